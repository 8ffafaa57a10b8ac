"""How a fact is declared. Saying back, asking, the overview and the agent's card all read this."""

from collections.abc import Callable
from dataclasses import KW_ONLY, dataclass
from datetime import date, timedelta
from functools import cached_property
from typing import TYPE_CHECKING, Any, Generic, TypeVar

from pydantic import TypeAdapter, ValidationError

from bot.records.commands import Unsure
from bot.records.customer import Entry, HomeRecord
from bot.views.answers import Prompt

if TYPE_CHECKING:
    from bot.dialogue.core.request import Request

T = TypeVar("T")

# By name, in the order declared. Names are stored, so they never change.
FACTS: dict[str, "Fact[Any]"] = {}


@dataclass(frozen=True, eq=False)
class Fact(Generic[T]):
    """Something that a home's record can hold. Making one declares it.

    `title` is its Czech name and `show` writes a value as HTML. `phrase` says both together,
    where one after the other would read badly. `group` is its heading in the overview.

    `default` gives a value where there is an honest one, and `assumed` then names it.
    `doubt` words the question for an `Unsure` about this fact.

    `goal` is what telling it, with no question, asks for. `news` asks for that goal even when
    another waits or could be repeated.

    `merge` adds a value to a list and `remove` takes one out. A changed value forgets the facts
    that it `resets`, as does a denied list. A value is forgotten once it is older than it `lasts`.
    A value that its `twin` holds is being quoted back, and is not stored.
    Facts that `identify` a home tell a second one from the first; the one that `names` it is shown
    with its answers.
    """

    name: str
    kind: type[T]
    title: str
    show: Callable[[T], str]
    _: KW_ONLY
    group: str = ""
    phrase: Callable[[T], str] | None = None
    question: "Prompt | Callable[[Request], Prompt] | None" = None
    doubt: Callable[[Unsure], Prompt] | None = None
    plausible: Callable[[T, date], bool] = lambda _value, _today: True
    default: "Callable[[Request], T | None] | None" = None
    assumed: Callable[[T], str] | None = None
    goal: str = ""
    news: bool = False
    merge: Callable[[T, T], T] | None = None
    remove: Callable[[T, T], T] | None = None
    resets: tuple[str, ...] = ()
    lasts: timedelta | None = None
    twin: str = ""
    identifies: bool = False
    names: Callable[[T], str] | None = None

    def __post_init__(self) -> None:
        if FACTS.setdefault(self.name, self) is not self:
            raise ValueError(f"the fact {self.name} is declared twice")

    @cached_property
    def _adapter(self) -> TypeAdapter[T]:
        return TypeAdapter(self.kind)

    def parse(self, value: object) -> T | None:
        """The typed value of what is held as JSON; None if it is not of this fact's kind."""
        try:
            return None if value is None else self._adapter.validate_python(value)
        except ValidationError:
            return None

    def said(self, value: T) -> str:
        return self.phrase(value) if self.phrase else f"{self.title} {self.show(value)}"


def entries_on(home: HomeRecord, day: date) -> dict[str, Entry]:
    """A home's facts as they stand on a day: with what has come by then, without what expired."""
    entries = dict(home.facts)
    for tell in sorted(home.coming, key=lambda each: each.from_day or day):
        if tell.from_day and tell.from_day <= day:
            entries[tell.fact] = Entry(value=tell.value, origin=tell.origin, day=tell.from_day)
    return {name: entry for name, entry in entries.items() if _holds(name, entry, day)}


def values_of(home: HomeRecord, day: date) -> list[tuple[Fact[Any], Any]]:
    """Every fact that a home has on a day, with its value, in the order declared."""
    entries = entries_on(home, day)
    parsed = ((f, f.parse(entries[name].value)) for name, f in FACTS.items() if name in entries)
    return [(fact, value) for fact, value in parsed if value is not None]


def _holds(name: str, entry: Entry, day: date) -> bool:
    lasts = FACTS[name].lasts if name in FACTS else None
    return entry.value is not None and not (lasts and day - entry.day > lasts)
