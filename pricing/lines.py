"""A quote's lines, and the charges that make them once the consumption is known."""

from dataclasses import dataclass
from datetime import date
from decimal import Decimal
from enum import StrEnum
from functools import cached_property

from pricing.household import Usage
from pricing.money import round_money


class Part(StrEnum):
    SUPPLIER = "supplier"
    REGULATED = "regulated"


class Basis(StrEnum):
    """What a unit price is multiplied by."""

    MWH = "mwh"
    MONTHS = "months"
    CAPACITY = "capacity"


class LineKind(StrEnum):
    SUPPLY_ENERGY = "supply_energy"
    SUPPLY_FEE = "supply_fee"
    SUPPLY_CAPACITY = "supply_capacity"
    ZTP_DISCOUNT = "ztp_discount"
    DISTRIBUTION_ENERGY = "distribution_energy"
    DISTRIBUTION_FEE = "distribution_fee"
    DISTRIBUTION_CAPACITY = "distribution_capacity"
    MARKET_OPERATOR = "market_operator"
    GAS_TAX = "gas_tax"

    @cached_property
    def part(self) -> Part:
        return Part.SUPPLIER if self.startswith(("supply", "ztp")) else Part.REGULATED

    @cached_property
    def basis(self) -> Basis:
        if self.endswith("fee"):
            return Basis.MONTHS
        return Basis.CAPACITY if self.endswith("capacity") else Basis.MWH


@dataclass(frozen=True, slots=True)
class Line:
    """One charge of a quote.

    `quantity` × `unit_price` without VAT, for the days from `start` to `end` inclusive. The
    quantity is in MWh, months or m³ of daily capacity, as `kind.basis` says.
    """

    kind: LineKind
    quantity: Decimal
    unit_price: Decimal
    amount: Decimal
    start: date
    end: date


@dataclass(frozen=True, slots=True)
class Charge:
    """A line without its quantity: it takes `times` / `per` of the year's basis.

    Dividing last keeps an amount that ends in exactly half a haléř exact.
    """

    kind: LineKind
    basis: Basis
    unit_price: Decimal
    times: Decimal
    per: Decimal
    start: date
    end: date

    def _scaled(self, usage: Usage, price: Decimal) -> Decimal:
        if self.basis is Basis.MWH:
            return usage.mwh * price * self.times / self.per
        if self.basis is Basis.MONTHS:
            return 12 * price * self.times / self.per
        return usage.mwh * 1000 * price * self.times / (self.per * usage.factor)

    def amount(self, usage: Usage) -> Decimal:
        return round_money(self._scaled(usage, self.unit_price))

    def line(self, usage: Usage) -> Line:
        quantity = self._scaled(usage, Decimal(1))
        return Line(self.kind, quantity, self.unit_price, self.amount(usage), self.start, self.end)
