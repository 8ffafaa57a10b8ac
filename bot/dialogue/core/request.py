"""What a goal is given: the facts of one home, seen through the scope of one question."""

from collections.abc import Callable
from dataclasses import dataclass, field, replace
from datetime import date
from functools import cached_property
from typing import Any, TypeVar

from bot.dialogue.core.fact import Fact, entries_on
from bot.dialogue.core.goal import GOALS
from bot.dialogue.core.turn import Services
from bot.records.commands import Scope, Tell
from bot.records.customer import Customer, Entry, HomeRecord, Shown
from bot.store import Store
from bot.views.answers import Answer
from pricing import Market

T = TypeVar("T")


class MissingFactError(Exception):
    """Stops a goal until the customer has answered the question for this fact."""

    def __init__(self, fact: Fact[Any]) -> None:
        super().__init__(fact.name)
        self.fact = fact


@dataclass(frozen=True)
class Request:
    """A goal's read-only view of the facts, which records those read and the defaults taken.

    `after` is the number of the answer whose button was pressed. `day` is the one for which the
    facts are read, where that is not today.
    """

    services: Services
    chat: int
    customer: Customer
    home: HomeRecord
    scope: Scope = field(default_factory=Scope)
    after: int | None = None
    day: date | None = None
    reads: set[str] = field(default_factory=set)
    assumptions: list[str] = field(default_factory=list)

    @property
    def market(self) -> Market:
        return self.services.market

    @property
    def store(self) -> Store:
        return self.services.store

    @cached_property
    def today(self) -> date:
        return self.services.today

    @cached_property
    def shown(self) -> list[Shown]:
        """This home's earlier answers, the one that the question follows first."""
        theirs = [each for each in self.customer.shown if each.home == self.home.id]
        return sorted(theirs, key=lambda each: each.number != self.after)

    @property
    def last(self) -> Shown | None:
        return self.shown[0] if self.shown else None

    def known(self, fact: Fact[T]) -> T | None:
        """The value that was told or is supposed, if any. Never a default, never a question."""
        entry = self.entry(fact)
        return fact.parse(entry.value) if entry else None

    def get(self, fact: Fact[T]) -> T:
        """The value, else the default, which the answer will name. Otherwise stops the goal."""
        if self._in_doubt(fact):
            raise MissingFactError(fact)
        value = self.known(fact)
        if value is None and fact.default:
            value = fact.default(self)
            if value is not None and fact.assumed:
                self.assumptions.append(fact.assumed(value))
        if value is None:
            raise MissingFactError(fact)
        return value

    def ask(self, fact: Fact[T]) -> T | None:
        """The value, asked for even if it has a default; None if the customer does not know it."""
        if self._in_doubt(fact) or self.is_unanswered(fact):
            raise MissingFactError(fact)
        return self.known(fact)

    def declined(self, fact: Fact[Any]) -> bool:
        """Whether the customer has said that they do not know it."""
        self.reads.add(fact.name)
        return fact.name in self.home.declined

    def is_unanswered(self, fact: Fact[Any]) -> bool:
        """Whether the fact has no value and the customer has not said that they do not know it."""
        return self.known(fact) is None and not self.declined(fact)

    def entry(self, fact: Fact[Any]) -> Entry | None:
        """The value with its origin and the day on which it was told."""
        self.reads.add(fact.name)
        return self._entries.get(fact.name)

    def supposes(self, fact: Fact[Any]) -> bool:
        return any(tell.fact == fact.name for tell in self.scope.supposed)

    def supposing(self, **values: object) -> "Request":
        """The same request with other values, for working out what would change."""
        tells = (Tell(fact=name, value=value) for name, value in values.items())
        return self.scoped(supposed=(*self.scope.supposed, *tells), apart=True)

    def scoped(self, *, apart: bool = False, **changes: object) -> "Request":
        """The request in another scope. Worked out `apart`, its defaults are not named."""
        assumptions = [] if apart else self.assumptions
        return replace(self, scope=self.scope.model_copy(update=changes), assumptions=assumptions)

    def on(self, day: date) -> "Request":
        """The request with the facts as they will stand on a later day."""
        return replace(self, day=day, assumptions=[])

    def unless_missing(self, read: "Callable[[Request], T]") -> T | None:
        """What a function makes of the request, or None where it would have asked a question."""
        try:
            return read(self)
        except MissingFactError:
            return None

    def run(self, goal: str) -> Answer:
        """Another goal's answer to this request."""
        return GOALS[goal].run(self)

    @cached_property
    def _entries(self) -> dict[str, Entry]:
        entries = entries_on(self.home, self.day or self.today)
        for tell in self.scope.supposed:
            entries[tell.fact] = Entry(value=tell.value, origin=tell.origin, day=self.today)
        return entries

    def _in_doubt(self, fact: Fact[Any]) -> bool:
        self.reads.add(fact.name)
        return any(doubt.fact == fact.name for doubt in self.customer.doubts)
