"""One offer priced for one household over the twelve months from a day."""

from collections.abc import Iterable
from dataclasses import dataclass
from datetime import date
from decimal import Decimal
from enum import StrEnum

from pricing.bands import Band
from pricing.charges import Year
from pricing.household import Household, Usage, usage_of
from pricing.lines import Charge, Line, LineKind, Part
from pricing.market import Market
from pricing.money import ZERO, round_money
from pricing.offer import Kind, Offer
from pricing.refusal import Refusal, RefusalReason
from pricing.seasons import DAY

LAST_DAY = date(9000, 1, 1)


class Note(StrEnum):
    """What a figure assumes."""

    REGULATED_CARRIED = "regulated_carried"
    REGULATED_OUTDATED = "regulated_outdated"
    HOUSEHOLD_LISTS = "household_lists"
    FIXATION_ENDS = "fixation_ends"
    OFFERS_STALE = "offers_stale"


@dataclass(frozen=True, slots=True)
class Quote:
    """What one offer costs a household over twelve months.

    `band` is the distributor's; `regulated_year` is that of the newest prices used.
    """

    offer: Offer
    household: Household
    on: date
    mwh: Decimal
    factor: Decimal
    band: Band
    lines: tuple[Line, ...]
    net: Decimal
    vat_percent: Decimal
    vat: Decimal
    total: Decimal
    notes: frozenset[Note]
    regulated_year: int

    @property
    def monthly(self) -> Decimal:
        return round_money(self.total / 12)

    def part(self, part: Part) -> Decimal:
        return sum((line.amount for line in self.lines if line.kind.part is part), ZERO)

    def amount(self, *kinds: LineKind) -> Decimal:
        return sum((line.amount for line in self.lines if line.kind in kinds), ZERO)

    def with_vat(self, net: Decimal) -> Decimal:
        return net + vat_on(net, self.vat_percent)


def vat_on(net: Decimal, percent: Decimal) -> Decimal:
    return round_money(net * percent / 100)


def check_day(day: date) -> None:
    if day > LAST_DAY:
        raise Refusal(RefusalReason.NO_REGULATED_PRICES, f"no prices are known for {day}")


def quote(market: Market, offer: Offer, household: Household, on: date) -> Quote:
    """Price one list, with its own m³ factor unless the household has one.

    The list need not be on sale: a customer's present contract is priced this way too.
    """
    if household.area not in offer.areas:
        message = f"{offer.id} is not sold in the area {household.area}"
        raise Refusal(RefusalReason.NOT_IN_AREA, message)
    check_day(on)
    usage = usage_of(household, offer.factor)
    year = Year.of(
        market, household.area, on, usage.mwh, ztp=household.ztp, business=household.business
    )
    regulated = year.regulated_charges()
    return assemble(year, offer, household, usage, year.supply_charges(offer) + regulated)


def assemble(
    year: Year, offer: Offer, household: Household, usage: Usage, charges: Iterable[Charge]
) -> Quote:
    lines = tuple(charge.line(usage) for charge in charges)
    net = sum((line.amount for line in lines), ZERO)
    vat = vat_on(net, year.taxes.vat_percent)
    return Quote(
        offer=offer,
        household=household,
        on=year.day,
        mwh=usage.mwh,
        factor=usage.factor,
        band=year.regulated_band(year.regulated[0]),
        lines=lines,
        net=net,
        vat_percent=year.taxes.vat_percent,
        vat=vat,
        total=net + vat,
        notes=_notes(year, offer),
        regulated_year=year.regulated[-1].valid_to.year,
    )


def _notes(year: Year, offer: Offer) -> frozenset[Note]:
    notes = set()
    if year.regulated[-1].valid_to < year.day:
        notes.add(Note.REGULATED_OUTDATED)
    elif year.carried:
        notes.add(Note.REGULATED_CARRIED)
    if year.business and not offer.open_to_business:
        notes.add(Note.HOUSEHOLD_LISTS)
    if offer.kind is Kind.FIXED and _fixation_ends(offer, year):
        notes.add(Note.FIXATION_ENDS)
    return frozenset(notes)


def _fixation_ends(offer: Offer, year: Year) -> bool:
    if offer.fixed_until:
        return offer.fixed_until + DAY < year.stop
    return (offer.term_months or 12) < 12
