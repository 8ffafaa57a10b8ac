"""Publish a plan in one transaction, or take publications back.

Planning and asking take time, so they hold no lock. A plan is published only if the prices
are still those it was made from; otherwise the caller plans again, and no import is lost.
"""

from dataclasses import dataclass
from datetime import datetime
from functools import cached_property

from bot.prices.catalogue import rebuild
from bot.process.errors import OperatorError
from bot.store import Store
from bot.store.publications import Published
from pricing import Market
from tariffs import load_shipped
from tariffs.changes import Plan
from tariffs.overlay import Overlay


class OvertakenError(OperatorError):
    """The prices changed between making a plan and publishing it."""

    def __init__(self) -> None:
        super().__init__("someone else changed the prices meanwhile; nothing was done, try again")


@dataclass(frozen=True)
class PriceState:
    """The publications at one moment. Only `read` touches the store, so any thread can plan."""

    revision: tuple[int, int]
    contents: list[tuple[int, str]]

    @classmethod
    def read(cls, store: Store) -> "PriceState":
        # In this order, a publication between the two reads leaves the revision stale.
        return cls(store.publications.revision(), store.publications.contents())

    @cached_property
    def overlay(self) -> Overlay:
        return rebuild(load_shipped(), self.contents)

    @property
    def market(self) -> Market:
        return self.overlay.market


def publish(store: Store, basis: PriceState, plan: Plan, source: str, now: datetime) -> int:
    """Publish the plan and return its number. Raises OvertakenError if `basis` is out of date."""
    content = plan.publication.to_json(basis.overlay.last_sighted)
    with store.transaction():
        if store.publications.revision() != basis.revision:
            raise OvertakenError
        return store.publications.add(int(now.timestamp()), source, plan.summary, content)


def to_roll_back(store: Store, number: int | None = None) -> list[Published]:
    """The newest publication that stands, or the numbered one and all after it; newest first."""
    standing = [each for each in store.publications.history() if each.rolled_back_at is None]
    if number is None:
        if not standing:
            raise OperatorError("there is no publication to roll back")
        return standing[:1]
    if all(each.id != number for each in standing):
        raise OperatorError(f"no publication {number} stands; see `plynobot tariffs history`")
    return [each for each in standing if each.id >= number]


def roll_back(store: Store, publications: list[Published], now: datetime) -> None:
    """Undo the publications that `to_roll_back` listed, unless more have come since."""
    with store.transaction():
        if to_roll_back(store, publications[-1].id) != publications:
            raise OvertakenError
        store.publications.roll_back_from(publications[-1].id, int(now.timestamp()))
