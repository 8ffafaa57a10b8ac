"""What a check can say of a bill."""

from collections.abc import Callable
from dataclasses import dataclass
from decimal import Decimal
from enum import StrEnum

from pricing.bands import Band
from pricing.bill_check.invoice import Metered, Row
from pricing.bill_check.known import Needed


class Subject(StrEnum):
    """What is held against what."""

    READINGS = "readings"  # the meter's two readings give the m³
    ENERGY = "energy"  # m³ × factor give the kWh
    QUANTITY = "quantity"  # no more gas is charged than was metered
    MONTHS = "months"  # no more months are charged than the period has
    AMOUNT = "amount"  # quantity × price give the amount
    REGULATED = "regulated"
    GAS_TAX = "gas_tax"
    SUM = "sum"  # the rows give the price without VAT
    VAT = "vat"
    TOTAL = "total"  # those two give the price with VAT
    BALANCE = "balance"  # less the deposits, it gives what is left to pay
    PRICE = "price"  # the supplier's price is the contract's
    FEE = "fee"
    DEPOSITS = "deposits"  # those counted are those paid
    METER = "meter"  # the closing reading fits the customer's own
    FACTOR = "factor"  # the kWh in a m³ are usual


class Why(StrEnum):
    """Why something could not be checked."""

    NOT_PRINTED = "not_printed"
    ROWS_MISSING = "rows_missing"
    NOT_UNDERSTOOD = "not_understood"
    MISREAD = "misread"
    CORRECTIVE = "corrective"
    NO_AREA = "no_area"
    NO_PERIOD = "no_period"
    NO_PRICES = "no_prices"
    NO_BAND = "no_band"
    TOP_BAND = "top_band"
    NOT_KNOWN = "not_known"  # the customer has not told us
    OTHER_METER = "other_meter"  # their reading is far below the bill's
    OTHER_AREA = "other_area"  # the bill's distributor is not that of their home
    UNEXPLAINED = "unexplained"  # the paper prints what we read, and it does not add up


@dataclass(frozen=True, slots=True)
class Passed:
    subject: Subject


@dataclass(frozen=True, slots=True)
class Gap:
    """Something on a bill that could not be checked.

    `years` are those whose regulated prices are not known. `needs` would settle it, and `crowns` is
    then at stake, where the bill already looks too high.
    """

    subject: Subject
    why: Why
    row: Row | None = None
    years: tuple[int, ...] = ()
    needs: Needed | None = None
    crowns: Decimal | None = None


@dataclass(frozen=True, slots=True)
class Difference:
    """A printed figure that differs from the expected one.

    `crowns` is what it costs the customer with VAT; it is negative where it favours them. Only one
    that is `sure` is a claim. Any other is shown, to be compared with the paper.
    """

    subject: Subject
    printed: Decimal
    expected: Decimal
    crowns: Decimal | None
    row: Row | None = None
    meter: Metered | None = None
    band: Band | None = None
    sure: bool = True


Finding = Passed | Gap | Difference


@dataclass(frozen=True, slots=True)
class Report:
    findings: tuple[Finding, ...]

    @property
    def differences(self) -> list[Difference]:
        return [each for each in self.findings if isinstance(each, Difference) and each.sure]

    @property
    def doubts(self) -> list[Difference]:
        return [each for each in self.findings if isinstance(each, Difference) and not each.sure]

    @property
    def gaps(self) -> list[Gap]:
        return [each for each in self.findings if isinstance(each, Gap)]

    @property
    def needs(self) -> list[Needed]:
        """What to ask for; first what decides whether crowns were overcharged."""
        open_points = sorted(self.gaps, key=lambda gap: gap.crowns is None)
        return list(dict.fromkeys(gap.needs for gap in open_points if gap.needs))

    @property
    def overcharges(self) -> list[Difference]:
        """The claims, if together they are worth a complaint."""
        unpriced = any(d.crowns is None and d.printed > d.expected for d in self.differences)
        return self.differences if self.excess >= 1 or unpriced else []

    @property
    def excess(self) -> Decimal:
        """What the bill asks too much, less what it asks too little."""
        return sum((d.crowns for d in self.differences if d.crowns), Decimal(0))

    def passed(self, subject: Subject) -> int:
        return self.findings.count(Passed(subject))

    def answered(self, is_so: Callable[[Difference], bool | None]) -> "Report":
        """The report after the customer has compared its doubts with the paper.

        No doubt becomes a claim.
        """

        def settled(finding: Finding) -> Finding:
            if not isinstance(finding, Difference) or finding.sure or is_so(finding) is None:
                return finding
            why = Why.UNEXPLAINED if is_so(finding) else Why.MISREAD
            return Gap(finding.subject, why, finding.row)

        return Report(tuple(map(settled, self.findings)))
