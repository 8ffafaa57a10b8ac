"""What a topic has to hand while it answers one event."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from datetime import date, datetime

from bot.chat.messages import InlineAnswer, Message
from bot.language import Facts
from bot.process.settings import Operator
from bot.records import Question, Reply, State
from bot.store import Store
from bot.store.channel import Channel
from bot.store.customers import SavedQuote
from pricing import Market


class StaleButtonError(Exception):
    """The button's data is not ours, or what it stood for is gone."""


@dataclass(frozen=True, slots=True)
class Scene:
    """One moment of the bot's world, inside one transaction."""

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
    """`read_ahead` has what some texts say where they answer no question.

    `remember` is cleared where the state must not be saved, as after an erasure.
    """

    scene: Scene
    chat: int
    state: State
    read_ahead: Mapping[str, Facts]
    remember: bool = True
    pressed_message: int | None = None
    inline_answer: InlineAnswer | None = None
    prefaces: list[str] = field(default_factory=list)

    @property
    def store(self) -> Store:
        return self.scene.store

    @property
    def market(self) -> Market:
        return self.scene.market

    @property
    def today(self) -> date:
        return self.scene.today

    @property
    def is_agent(self) -> bool:
        return self.chat in self.scene.agents

    def preface(self, html: str) -> None:
        """A line to go at the top of the next message rather than in one of its own."""
        self.prefaces.append(html)

    def prefaced(self, html: str) -> str:
        whole = "\n\n".join((*self.prefaces, html))
        self.prefaces.clear()
        return whole

    def say(self, message: Message, *, in_place: bool = False) -> None:
        """`in_place` replaces the message whose button was pressed."""
        edit = self.pressed_message if in_place else None
        reply = Reply(html=self.prefaced(message.html), buttons=message.buttons, edit=edit)
        self.scene.queue(self.chat, reply)

    def ask(self, question: Question, message: Message, *, in_place: bool = False) -> None:
        self.state.question = question
        self.say(message, in_place=in_place)

    def own_quote(self, reference: str) -> SavedQuote:
        saved = self.store.quotes.get(reference)
        if saved is None or saved.chat != self.chat:
            raise StaleButtonError
        return saved

    def last_quote(self) -> SavedQuote | None:
        return self.store.quotes.get(self.state.reference) if self.state.reference else None
