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
    """A year's total, or the price of a `unit`: the supplier's alone, unless it is `all_in`."""

    amount: Decimal
    unit: Unit | None = None
    all_in: bool = False
    with_vat: bool = True

    def yearly(self, year: Quote) -> Decimal:
        """With VAT, in whole crowns. All but the price of gas stays as it is in `year`."""
        cost = self.amount
        if self.unit:
            cost *= year.mwh * 1000 / Consumption(Decimal(1), self.unit).kwh(year.factor)
        net = without_vat(cost, year.vat_percent) if self.with_vat else round_money(cost)
        if self.unit and not self.all_in:
            net += year.net - year.amount(LineKind.SUPPLY_ENERGY)
        return round(year.with_vat(net), 0)
