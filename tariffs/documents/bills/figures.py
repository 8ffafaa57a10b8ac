"""What is taken from a customer's paper.

These are stored as JSON: add fields with defaults, and rename or remove none.
"""

from dataclasses import dataclass, field
from datetime import date
from decimal import Decimal
from enum import StrEnum

from pricing import Area, Consumption
from pricing.bill_check import Days, Invoice, Row
from pricing.bill_check.invoice import cost_of
from pricing.bill_check.totals import net_of
from tariffs.documents.bills.lines import VAT


class Paper(StrEnum):
    BILL = "bill"
    LETTER = "letter"  # announces a change of price
    SCHEDULE = "schedule"  # of deposits
    OVERVIEW = "overview"  # of a contract, as a supplier's app shows it
    METER = "meter"  # a photo of one


class Basis(StrEnum):
    """Where a yearly consumption comes from, the best first."""

    BAND = "band"  # the printed figure that sets the band
    BILLED = "billed"  # the amount billed over about a year
    YEARLY = "yearly"  # a figure printed as a year's, past or expected
    SCALED = "scaled"  # the amount billed over another period, scaled to a year by season


@dataclass(frozen=True, slots=True, kw_only=True)
class PriceChange:
    """The supplier's announced prices: without VAT, unless `vat_unknown`."""

    on: date | None = None
    price: Decimal | None = None
    fee: Decimal | None = None
    vat_unknown: bool = False


@dataclass(frozen=True, slots=True, kw_only=True)
class Bill:
    """A paper's figures and nothing personal; what was not found is None.

    `price` (per MWh) and `fee` (per month) are the supplier's latest, after discounts and without
    VAT unless `vat_unknown`. A `spot` price is the period's mean, and an `all_in` one seems to
    include distribution. `price_parts` add up to the price, and the rows `left_out` are in neither.
    `deposit` is a month's share of the new one, which is paid every `deposit_months`. `billed` is
    the gas of `period`, which is the span of the rows unless `period_printed`.
    `supplier` is a `Supplier.name` of the market.
    """

    paper: Paper = Paper.BILL
    consumption: Consumption | None = None
    basis: Basis | None = None
    billed: Consumption | None = None
    area: Area | None = None
    local_network: bool = False
    factor: Decimal | None = None
    supplier: str | None = None
    product: str | None = None
    price: Decimal | None = None
    fee: Decimal | None = None
    price_parts: tuple[Decimal, ...] = ()
    left_out: tuple[Row, ...] = ()
    spot: bool = False
    all_in: bool = False
    vat_unknown: bool = False
    change: PriceChange | None = None
    deposit: Decimal | None = None
    deposit_months: int = 1
    period: Days | None = None
    period_printed: bool = False
    fixed_until: date | None = None
    open_ended: bool = False
    several_points: bool = False
    meter_shows: Decimal | None = None
    invoice: Invoice = field(default_factory=Invoice)

    @property
    def deposits_paid(self) -> Decimal | None:
        return self.invoice.totals.deposits

    @property
    def unproven(self) -> tuple[str, ...]:
        """The fields that were read in a picture and that no sum bears out."""
        invoice = self.invoice
        totals, cost = invoice.totals, cost_of(invoice.rows)
        summed = any(abs(cost - net) <= 1 for net in net_of(totals, VAT))
        proven = {
            "consumption": summed and self.basis in (Basis.BILLED, Basis.SCALED),
            "price": summed,
            "fee": summed,
            "deposit": False,
            "fixed_until": False,
            "deposits_paid": totals.settles,
            "balance": totals.settles,
        }
        doubted = (name for name, is_so in proven.items() if not is_so)
        return tuple(n for n in doubted if invoice.scanned and getattr(self, n) is not None)

    @property
    def balance(self) -> Decimal | None:
        return self.invoice.totals.balance
