"""What a check can say of a bill."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from decimal import Decimal
from enum import StrEnum

from pricing.bands import Band
from pricing.bill_check.invoice import Metered, Row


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


@dataclass(frozen=True, slots=True)
class Passed:
    subject: Subject


@dataclass(frozen=True, slots=True)
class Gap:
    """`years` are those whose regulated prices are not known."""

    subject: Subject
    why: Why
    row: Row | None = None
    years: tuple[int, ...] = ()


@dataclass(frozen=True, slots=True)
class Difference:
    """`crowns` is what it costs the customer with VAT; it is negative where it favours them.

    One that is not `sure` may be our misreading, and is a question until the customer has
    compared it with the paper. One that is not `carried` did not reach the sums after it.
    `elsewhere` is a figure of the same size that the paper prints outside its rows.
    """

    subject: Subject
    printed: Decimal
    expected: Decimal
    crowns: Decimal | None
    row: Row | None = None
    meter: Metered | None = None
    band: Band | None = None
    sure: bool = True
    carried: bool = True
    elsewhere: Decimal | None = None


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
    def overcharges(self) -> list[Difference]:
        """The differences that reached the result, if together they are worth a complaint."""
        carried = [each for each in self.differences if each.carried]
        return carried if self.excess >= 1 or any(d.crowns is None for d in carried) else []

    @property
    def excess(self) -> Decimal:
        """What the bill asks too much, less what it asks too little."""
        return sum((d.crowns for d in self.differences if d.carried and d.crowns), Decimal(0))

    def passed(self, subject: Subject) -> int:
        return self.findings.count(Passed(subject))

    def answered(self, is_so: Callable[[Difference], bool | None]) -> "Report":
        """With each doubt that the customer has compared with the paper settled either way."""
        misread = any(is_so(doubt) is False for doubt in self.doubts)

        def settled(finding: Finding) -> Finding:
            if not isinstance(finding, Difference) or finding.sure:
                return finding
            # One misread figure explains why the sums over it are off.
            overall = finding.subject in (Subject.SUM, Subject.QUANTITY)
            if is_so(finding) is False or (misread and overall):
                return Gap(finding.subject, Why.MISREAD, finding.row)
            return replace(finding, sure=True) if is_so(finding) else finding

        return Report(tuple(map(settled, self.findings)))
