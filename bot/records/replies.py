"""What waits in the outbox."""

from bot.chat.messages import Attachment, Message, Rows
from bot.records.charts import Chart
from bot.records.values import Frozen


class Reply(Frozen):
    """A message in the outbox.

    `edit` is a message to replace. `ticket` marks one sent to an agent about that ticket.
    `chart` is drawn when the message is sent, with `html` as its caption.
    `urgent` is an answer to an emergency, which passes everything that waits.
    `thread` is the topic to write in. A `location` is sent alone, without `html`.
    `sender` is the chat whose words these are, and which hears if they cannot be delivered.
    """

    html: str
    buttons: Rows = ()
    edit: int | None = None
    ticket: int | None = None
    attachment: Attachment | None = None
    chart: Chart | None = None
    urgent: bool = False
    thread: int | None = None
    location: tuple[float, float] | None = None
    sender: int | None = None

    @classmethod
    def of(cls, message: Message, *, ticket: int | None = None, urgent: bool = False) -> "Reply":
        return cls(html=message.html, buttons=message.buttons, ticket=ticket, urgent=urgent)
