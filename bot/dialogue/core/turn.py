"""What is to hand while one event is answered."""

from collections.abc import Callable
from dataclasses import dataclass
from datetime import date, datetime

from bot.chat.messages import InlineAnswer, Message
from bot.process.settings import Operator
from bot.records import Reply
from bot.records.customer import Customer
from bot.store import Store
from bot.store.channel import Channel
from bot.store.tickets import Ticket
from pricing import Market


class StaleButtonError(Exception):
    """The button's data is not ours, or what it stood for is gone."""


@dataclass(frozen=True, slots=True)
class Services:
    """The store, the prices and the settings at one moment, inside one transaction."""

    store: Store
    market: Market
    now: datetime
    channel: Channel
    operator: Operator
    agents: tuple[int, ...]

    @property
    def today(self) -> date:
        return self.now.date()

    @property
    def stamp(self) -> int:
        return int(self.now.timestamp())

    def local(self, stamp: int) -> datetime:
        return datetime.fromtimestamp(stamp, self.now.tzinfo)

    def queue(self, chat: int, reply: Reply) -> None:
        self.store.outbox.add(chat, reply, self.stamp)

    def tell(self, chat: int, message: Message, *, ticket: int | None = None) -> None:
        self.queue(chat, Reply.of(message, ticket=ticket))


@dataclass(slots=True)
class Turn:
    """One event in one chat. Goals never see it; their effects and the desk do.

    `text` is the message, or a command's argument, for passing on to a person.
    `replied` is the ticket whose message an agent replied to.
    `reply_html` is the reply that is about to be sent, for an effect to keep.
    `remember` is cleared where the record must not be saved, as after an erasure.
    """

    services: Services
    chat: int
    customer: Customer
    text: str = ""
    replied: Ticket | None = None
    reply_html: str = ""
    remember: bool = True
    inline_answer: InlineAnswer | None = None

    @property
    def store(self) -> Store:
        return self.services.store

    @property
    def market(self) -> Market:
        return self.services.market

    @property
    def today(self) -> date:
        return self.services.today

    @property
    def is_agent(self) -> bool:
        return self.chat in self.services.agents

    def say(self, message: Message) -> None:
        """Send a message outside the conversation, which the record does not follow."""
        self.services.tell(self.chat, message)


Effect = Callable[[Turn], None]
