"""A change that an editor has asked for, and the plan that would carry it out."""

from collections.abc import Sequence
from datetime import date
from decimal import Decimal
from enum import StrEnum

from bot.chat.messages import short_key
from bot.prices.checking import plan_confirming, plan_repricing
from bot.prices.finding import current_lists
from bot.records.values import Frozen
from pricing import Market, Offer
from tariffs.changes import Plan, plan_withdrawal


class Kind(StrEnum):
    CONFIRM = "confirm"
    REPRICE = "reprice"
    WITHDRAW = "withdraw"


class Order(Frozen):
    """A change to the prices that an editor asked for.

    `keys` name the lists as the editor saw them. `shown` is the digest of the preview.
    """

    kind: Kind
    keys: tuple[str, ...]
    prices: tuple[Decimal, ...] = ()
    fees: tuple[Decimal, ...] = ()
    allow_outliers: bool = False
    shown: str = ""

    @property
    def key(self) -> str:
        return short_key(self.model_dump_json())

    @property
    def lacks_figures(self) -> bool:
        return self.kind is Kind.REPRICE and not (self.prices or self.fees)

    def plan(self, market: Market, lists: Sequence[Offer], today: date) -> Plan:
        """Plan the change. Raises what the command line's checks raise."""
        if self.kind is Kind.CONFIRM:
            return plan_confirming(market, lists, today)
        if self.kind is Kind.WITHDRAW:
            return plan_withdrawal(market, [lists[0].id], lists[0].areas, today)
        figures = {"price": self.prices, "fee": self.fees}
        return plan_repricing(market, lists, figures, today, allow_outliers=self.allow_outliers)


def key_of(*lists: Offer) -> str:
    """Changes with their prices, so that an old button cannot confirm what nobody has checked."""
    return short_key(repr([(each.id, each.valid_from, each.areas, each.bands) for each in lists]))


def on_sale(market: Market, today: date) -> dict[str, Offer]:
    """Today's lists, by their keys."""
    lists = current_lists(market, today)
    return {key_of(each): each for each in lists if each.valid_from <= today}
