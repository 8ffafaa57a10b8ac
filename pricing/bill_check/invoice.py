"""A bill's figures as they are printed. Their decimal places say how far they were rounded.

These are stored as JSON: add fields with defaults, and rename or remove none.
"""

from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass
from datetime import date
from decimal import Decimal
from enum import StrEnum

from pricing.money import HALER, ZERO

# The first day and the last, which is included.
Days = tuple[date, date]

DAYS_A_MONTH = Decimal(365) / 12


class Item(StrEnum):
    SUPPLY = "supply"
    SUPPLY_FEE = "supply_fee"
    DISCOUNT = "discount"
    ADD_ON = "add_on"
    DISTRIBUTION = "distribution"
    DISTRIBUTION_FEE = "distribution_fee"
    CAPACITY = "capacity"
    MARKET_OPERATOR = "market_operator"
    GAS_TAX = "gas_tax"
    UNKNOWN = "unknown"

    @property
    def regulated(self) -> bool:
        return self in (Item.DISTRIBUTION, Item.DISTRIBUTION_FEE, Item.MARKET_OPERATOR)


class Per(StrEnum):
    """What a row's quantity counts."""

    MWH = "mwh"
    KWH = "kwh"
    MONTH = "month"
    DAY = "day"
    PERCENT = "percent"
    PIECE = "piece"

    @property
    def energy(self) -> bool:
        return self in (Per.MWH, Per.KWH)

    @property
    def time(self) -> bool:
        return self in (Per.MONTH, Per.DAY)

    @property
    def scale(self) -> Decimal:
        """How many make a MWh or a month."""
        return {Per.KWH: Decimal(1000), Per.DAY: DAYS_A_MONTH}.get(self, Decimal(1))


def rounding(printed: Decimal) -> Decimal:
    """How far a figure may be from the one that was rounded to print it."""
    return Decimal("0.5").scaleb(min(int(printed.as_tuple().exponent), 0))


@dataclass(frozen=True, slots=True, kw_only=True)
class Row:
    """One charge on a bill.

    `quantity` × `price` should give `amount`; a discount's price and amount are negative. `period`
    is None where the row has no days of its own. `sure` is false where the reader had to guess
    which figure is which. `vat` divides a row that is printed with VAT.
    """

    item: Item
    name: str
    per: Per = Per.PIECE
    quantity: Decimal | None = None
    price: Decimal | None = None
    amount: Decimal | None = None
    period: Days | None = None
    vat: Decimal = Decimal(1)
    sure: bool = True

    @property
    def units(self) -> Decimal:
        """The quantity in MWh or months."""
        return (self.quantity or ZERO) / self.per.scale

    @property
    def rate(self) -> Decimal:
        """The price of a MWh or a month, without VAT."""
        return (self.price or ZERO) * self.per.scale / self.vat

    @property
    def net(self) -> Decimal:
        return (self.amount or ZERO) / self.vat

    @property
    def product(self) -> Decimal | None:
        return None if self.quantity is None or self.price is None else self.quantity * self.price

    @property
    def slack(self) -> Decimal:
        """What rounding can put between the product and the amount."""
        quantity, price = self.quantity or ZERO, self.price or ZERO
        counted = quantity.as_tuple().exponent == 0 and self.per is not Per.KWH
        # A price in haléře a MWh or month is the price itself; these others are derived from it.
        derived = self.per in (Per.KWH, Per.DAY) or self.vat != 1
        return (
            max(5 * HALER, rounding(self.amount or HALER))
            + (ZERO if counted else min(rounding(quantity), quantity / 50) * abs(price))
            + quantity * min(rounding(price), HALER / 2) * (derived or self.item is Item.SUPPLY)
        )

    @property
    def multiplies(self) -> bool:
        product = self.product
        return product is not None and abs(product - (self.amount or ZERO)) <= self.slack

    def overlaps(self, other: "Row") -> bool:
        if self.period is None or other.period is None:
            return True
        return self.period[0] < other.period[1] and other.period[0] < self.period[1]


@dataclass(frozen=True, slots=True, kw_only=True)
class Metered:
    """One stretch of a meter: m³ from `start` to `end`, and the kWh made of them."""

    start: Decimal | None = None
    end: Decimal | None = None
    volume: Decimal | None = None
    coefficient: Decimal | None = None
    calorific: Decimal | None = None
    kwh: Decimal | None = None
    period: Days | None = None
    sure: bool = True
    estimated: bool = False

    @property
    def passed(self) -> Decimal | None:
        """The m³ between the readings. A counter that is full goes on from zero."""
        if self.start is None or self.end is None:
            return None
        full = 10 ** len(str(int(self.start)))
        return self.end - self.start + (full if self.end < self.start else 0)

    @property
    def gives_volume(self) -> bool:
        """Whether the readings give the printed volume, with or without its coefficient."""
        passed, volume = self.passed, self.volume
        if passed is None or volume is None:
            return False
        return any(abs(passed * by - volume) < 1 for by in (1, self.coefficient or 1))

    @property
    def gives_energy(self) -> bool:
        return any(self._makes(volume) for volume in (self.volume, self.passed) if volume)

    def _makes(self, volume: Decimal) -> bool:
        if self.kwh is None or self.coefficient is None or self.calorific is None:
            return False
        kwh = volume * self.coefficient * self.calorific
        # Some bills round the corrected volume to a whole m³ on the way.
        slack = rounding(self.kwh) + self.calorific / 2 + volume * rounding(self.calorific)
        if self.coefficient != 1:
            slack += kwh * rounding(self.coefficient)
        return abs(kwh - self.kwh) <= slack

    @property
    def factor(self) -> Decimal | None:
        return self.calorific * self.coefficient if self.calorific and self.coefficient else None


@dataclass(frozen=True, slots=True, kw_only=True)
class Totals:
    """The sums printed on a bill.

    `balance` is what is left to pay, and negative for an overpayment. `others` are the sums among
    them that are none of these, such as an older debt.
    """

    net: Decimal | None = None
    vat: Decimal | None = None
    gross: Decimal | None = None
    deposits: Decimal | None = None
    balance: Decimal | None = None
    others: tuple[Row, ...] = ()

    @property
    def settles(self) -> bool:
        """Whether the price less the deposits and with the other sums is the balance."""
        if self.gross is None or self.deposits is None or self.balance is None:
            return False
        return abs(self.gross - self.deposits + cost_of(self.others) - self.balance) < 1


@dataclass(frozen=True, slots=True)
class Used:
    period: Days
    kwh: Decimal


@dataclass(frozen=True, slots=True, kw_only=True)
class Invoice:
    """The rows, meters and totals read from a bill.

    `band_kwh` is the printed consumption that sets the band, and `history` that of periods.
    `scanned` says that some of the digits were recognised in a picture. A `corrective` bill settles
    against one that we do not see, and one `of_a_trade` names a business as the customer.
    """

    rows: tuple[Row, ...] = ()
    meters: tuple[Metered, ...] = ()
    totals: Totals = Totals()
    band_kwh: Decimal | None = None
    history: tuple[Used, ...] = ()
    scanned: bool = False
    # Only release 1.1.0 filled it, with the figures printed outside the rows.
    loose: tuple[Decimal, ...] = ()
    corrective: bool = False
    of_a_trade: bool = False

    @property
    def checkable(self) -> bool:
        totals = self.totals
        summed = sum(each is not None for each in (totals.net, totals.gross, totals.balance)) > 1
        return summed or any(row.amount is not None for row in self.rows)

    def of(self, *items: Item) -> list[Row]:
        return [row for row in self.rows if row.item in items]


def cost_of(rows: Iterable[Row]) -> Decimal:
    """The sum of the rows without VAT."""
    return sum((row.net for row in rows), ZERO)


def mwh_in(rows: Iterable[Row]) -> Decimal:
    """The gas in some rows, where the parts of one price charge for the same gas."""
    named = Counter((row.period, row.units, row.name) for row in rows if row.per.energy)
    times: dict[tuple[Days | None, Decimal], int] = {}
    for (period, units, _), count in named.items():
        times[period, units] = max(count, times.get((period, units), 0))
    whole = [
        units * count
        for (period, units), count in times.items()
        # One part may be billed whole while another is split at a change of price.
        if not any(_within(other, period) for other, _ in times)
    ]
    return sum(whole, ZERO)


def _within(part: Days | None, whole: Days | None) -> bool:
    return bool(part and whole and part != whole and whole[0] <= part[0] and part[1] <= whole[1])


def covers(periods: Iterable[Days | None], whole: Days) -> bool:
    """Whether no day is left out, but for one at each edge. No period stands for the whole."""
    reached = whole[0]
    for first, last in sorted(period or whole for period in periods):
        if (first - reached).days > 2:
            return False
        reached = max(reached, last)
    return (whole[1] - reached).days <= 1
