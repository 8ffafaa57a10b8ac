"""What waits in the outbox."""

from bot.chat.messages import Attachment, Message, Rows
from bot.records.enquiries import Enquiry, Frozen


class Reply(Frozen):
    """A message in the outbox.

    `edit` is a message to replace. `ticket` marks one sent to an agent about that ticket.
    `chart` is drawn when the message is sent, with `html` as its caption.
    """

    html: str
    buttons: Rows = ()
    edit: int | None = None
    ticket: int | None = None
    attachment: Attachment | None = None
    chart: Enquiry | None = None

    @classmethod
    def of(cls, message: Message, *, ticket: int | None = None) -> "Reply":
        return cls(html=message.html, buttons=message.buttons, ticket=ticket)
