"""What a handler has to hand while it answers one event."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from datetime import date, datetime

from bot.chat.events import Written
from bot.chat.messages import MAX_TEXT, InlineAnswer, Message, length
from bot.dialogue.suppliers import suppliers
from bot.language import Danger, Expecting, Facts, Language, understand
from bot.process.settings import Operator
from bot.records import Reply, State
from bot.store import Store
from bot.store.channel import Channel
from bot.store.customers import SavedQuote
from bot.store.tickets import Ticket
from bot.views import foreign, safety
from pricing import Market, Supplier

# The topics that a question such as "which is better?" is taken for.
ABOUT_CHOOSING = frozenset({"fix_or_not", "unit_price"})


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
    `text` is the message, or a command's argument, for passing on: what it means is in its facts.
    `pending` has the flow run once the handlers are done.
    `opening` marks a message that gives a consumption unasked.
    `translated` spares a foreigner's reply the line that says it is in Czech.
    `covered` are the topics that need no answer of their own, since figures will give it.
    `footnote` goes under the first reply, if there is one, and unlike a preface is no answer.
    """

    scene: Scene
    chat: int
    state: State
    read_ahead: Mapping[str, Facts]
    remember: bool = True
    pressed_message: int | None = None
    inline_answer: InlineAnswer | None = None
    prefaces: list[str] = field(default_factory=list)
    event: Written | None = None
    text: str = ""
    replied: Ticket | None = None
    pending: bool = False
    opening: bool = False
    asked: bool = False
    replies: int = 0
    caution: str = ""
    translated: bool = False
    covered: frozenset[str | None] = frozenset()
    footnote: str = ""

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

    @property
    def suppliers(self) -> tuple[Supplier, ...]:
        return suppliers(self.market)

    @property
    def foreign(self) -> Language | None:
        """The customer's language, if the main job is done in it and it is not Czech."""
        return self.state.language if self.state.language in foreign.SPOKEN else None

    @property
    def busy(self) -> bool:
        """Something in the event has been answered already, or will be."""
        return self.pending or self.replies > 0

    def read(self, text: str, expecting: Expecting | None = None) -> Facts:
        if not (expecting or self.state.topic) and (known := self.read_ahead.get(text)):
            return known
        return understand(
            text,
            today=self.today,
            expecting=expecting,
            suppliers=self.suppliers,
            recent=self.state.topic,
        )

    def warn(self, danger: Danger | None) -> None:
        """The alarm goes out at once. A mere possibility is a line above the first reply."""
        if danger and danger.sure:
            self.scene.queue(self.chat, Reply.of(safety.alarm(danger), urgent=True))
        elif danger:
            self.caution = safety.line(danger)

    def say_caution(self) -> None:
        """For a turn that had no reply to put the line above."""
        if self.caution:
            self.translated = True
            self.send(Reply(html=""))

    def preface(self, html: str) -> None:
        """A line to go at the top of the next message rather than in one of its own."""
        self.prefaces.append(html)

    def prefaced(self, html: str) -> str:
        whole = "\n\n".join((*self.prefaces, html))
        self.prefaces.clear()
        return whole

    def say(self, message: Message, *, in_place: bool = False, choice: bool = False) -> None:
        """`in_place` replaces the message whose button was pressed.

        The buttons of a `choice` can be picked by their place, or by a word of their label.
        """
        edit = self.pressed_message if in_place else None
        self.send(Reply(html=self.prefaced(message.html), buttons=message.buttons, edit=edit))
        self.state.choosing = choice

    def send(self, reply: Reply) -> None:
        if language := self.foreign:
            line = "" if self.translated else f"{foreign.in_czech(language)}\n\n"
            buttons = foreign.labelled(language, reply.buttons)
            reply = reply.model_copy(update={"html": line + reply.html, "buttons": buttons})
            self.translated = True
        if self.caution:
            html, self.caution = f"{self.caution}\n\n{reply.html}".rstrip(), ""
            reply = reply.model_copy(update={"html": html})
        if self.footnote and length(html := f"{reply.html}\n\n{self.footnote}") <= MAX_TEXT:
            reply, self.footnote = reply.model_copy(update={"html": html}), ""
        self.scene.queue(self.chat, reply)
        self.state.options = tuple(each for row in reply.buttons for each in row)
        self.replies += 1

    def ask(self, question: str, message: Message, *, in_place: bool = False) -> None:
        """The question ends the turn: a flow that was to run waits for the answer."""
        self.state.question = question
        self.asked, self.pending = True, False
        self.say(message, in_place=in_place, choice=True)

    def own_quote(self, reference: str) -> SavedQuote:
        saved = self.store.quotes.get(reference)
        if saved is None or saved.chat != self.chat:
            raise StaleButtonError
        return saved

    def last_quote(self) -> SavedQuote | None:
        return self.store.quotes.get(self.state.reference) if self.state.reference else None
