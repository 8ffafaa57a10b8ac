"""A price that a customer is waiting for, and the yearly total that it comes to."""

from dataclasses import dataclass
from decimal import Decimal

from pricing.contract import without_vat
from pricing.household import Consumption, Unit
from pricing.lines import LineKind
from pricing.money import round_money
from pricing.quote import Quote


@dataclass(frozen=True, slots=True)
class Target:
    """A price to wait for: a yearly total or, with `unit`, a unit price.

    A unit price is the supplier's part alone, unless `all_in` is set.
    """

    amount: Decimal
    unit: Unit | None = None
    all_in: bool = False
    with_vat: bool = True

    def yearly(self, year: Quote) -> Decimal:
        """The target as a yearly total with VAT, in whole crowns.

        Every charge but the price of gas stays as it is in `year`.
        """
        cost = self.amount
        if self.unit:
            cost *= year.mwh * 1000 / Consumption(Decimal(1), self.unit).kwh(year.factor)
        net = without_vat(cost, year.vat_percent) if self.with_vat else round_money(cost)
        if self.unit and not self.all_in:
            net += year.net - year.amount(LineKind.SUPPLY_ENERGY)
        return round(year.with_vat(net), 0)
