"""All that is kept of one customer's homes and conversation."""

from datetime import date

from pydantic import BaseModel, Field

from bot.records.commands import Ask, Command, Json, Option, Origin, Scope, Tell, Unsure
from bot.records.values import Frozen


class Entry(Frozen):
    """A fact's value, where it came from, and the day on which it was told."""

    value: Json
    origin: Origin = Origin.SAID
    day: date


class HomeRecord(BaseModel):
    """The facts of one supply point.

    `coming` hold from a later day, and `declined` are those that the customer does not know.
    `split_from` is the home of which this one may be only a correction, until they say which.
    """

    id: int = 1
    facts: dict[str, Entry] = {}
    coming: list[Tell] = []
    declined: list[str] = []
    split_from: int | None = None


class Waiting(Frozen):
    """A goal on the agenda. `turns` counts the messages that have passed it by."""

    ask: Ask
    home: int
    since: date
    turns: int = 0


class Question(Frozen):
    """The standing question: for a `fact`, or about the first doubt. `then` follows its answer."""

    fact: str = ""
    then: Ask | None = None
    repeats: int = 0


class Shown(Frozen):
    """An answer that was given.

    `offers` are ids in the order shown, and the first of them had the place `first_place`.
    `reads` are the facts that it rests on, and `changes` what was noted just before it.
    """

    number: int
    home: int
    day: date
    goal: str
    scope: Scope = Scope()
    verdict: str = ""
    digest: str = ""
    offers: tuple[str, ...] = ()
    first_place: int = 0
    reads: tuple[str, ...] = ()
    changes: tuple[str, ...] = ()
    deadline: date | None = None


class Customer(BaseModel):
    """All that is remembered about one chat.

    `home` is the id of the home in hand, and `shown` the last answers, newest first. `options` are
    those under the last reply. `reference` is the last full quote's. `alarm` is the last emergency
    and its day.
    """

    homes: list[HomeRecord] = Field(default_factory=lambda: [HomeRecord()])
    home: int = 1
    agenda: list[Waiting] = []
    doubts: list[Unsure] = []
    question: Question | None = None
    shown: list[Shown] = []
    options: list[Option] = []
    # What the files of an album have given, until its last one comes.
    album: list[Command] = []
    reference: str | None = None
    language: str | None = None
    # The language that their Telegram is set to.
    locale: str = ""
    alarm: tuple[str, date] | None = None

    def home_with(self, number: int) -> HomeRecord | None:
        return next((home for home in self.homes if home.id == number), None)

    @property
    def home_in_hand(self) -> HomeRecord:
        return self.home_with(self.home) or self.homes[0]
