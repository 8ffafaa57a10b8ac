"""Checking a bill of which a few figures were typed: a reading, the conversion, the arrears."""

from dataclasses import replace
from decimal import Decimal

from bot.dialogue.core.request import Request
from bot.dialogue.facts import contract, household, payments
from bot.dialogue.facts.bill import BILLED_KWH, BILLED_M3, BILLED_READING
from bot.dialogue.facts.diary import READINGS
from bot.dialogue.goals.shared.example import A_HEATED_HOME
from bot.dialogue.goals.shared.own import large_lists
from bot.records import Enquiry, values
from bot.records.commands import Ask, Origin
from bot.views.answers import Answer
from bot.views.bills import typed as views
from bot.views.deposits import Paying
from pricing import Household, rank
from pricing.bill_check import (
    Finding,
    MeterReading,
    check_energy,
    check_factor,
    check_reading,
    cost_of_mwh,
)
from pricing.portions import going_prices


def answer(request: Request) -> Answer | None:
    """The check of a bill's typed figures, or None if there are none to check."""
    billed, factor = request.known(BILLED_READING), request.known(household.FACTOR)
    m3, kwh = request.known(BILLED_M3), request.known(BILLED_KWH)
    found, meter = conversion(request), later_reading(request)
    if billed:
        own = [MeterReading(meter.day, meter.m3)] if meter else []
        found.insert(0, check_reading(billed, own, factor=factor, mwh_cost=_mwh_cost(request)))
    settled = _settlement(request)
    if not found or (settled and not (billed or m3)):
        return settled
    basis = views.priced_at(_mwh_cost(request), own=request.known(contract.PRICE) is not None)
    checked = views.figures(found, m3, kwh, factor, request.known(payments.ARREARS), basis)
    if billed and meter is None and not request.declined(READINGS):
        return replace(checked, question=READINGS.name, then=Ask(goal="bill_check"))
    return checked


def later_reading(request: Request) -> values.MeterReading | None:
    """Their first reading since they typed the bill's. An earlier one may precede the bill."""
    typed = request.entry(BILLED_READING)
    later = (each for each in request.known(READINGS) or () if typed and each.day >= typed.day)
    return min(later, key=lambda each: each.day, default=None)


def conversion(request: Request) -> list[Finding]:
    """Whether the kWh in a m³ are usual."""
    m3, kwh, factor = map(request.known, (BILLED_M3, BILLED_KWH, household.FACTOR))
    if m3 and kwh:
        return [check_energy(m3, kwh, mwh_cost=_mwh_cost(request))]
    told = request.entry(household.FACTOR)
    just_typed = told and told.origin is Origin.SAID and told.day == request.today
    return [check_factor(factor)] if factor and just_typed else []


def _settlement(request: Request) -> Answer | None:
    """Why there are arrears or an overpayment, and the deposit that would have covered the year."""
    balance = (request.known(payments.ARREARS) or 0) - (request.known(payments.OVERPAYMENT) or 0)
    total = request.known(payments.TOTAL)
    paid = request.known(payments.DEPOSITS_PAID)
    if not (balance or (total and paid)):
        return None
    paid = paid or (total - balance if total else payments.last_years_deposits(request))
    if paid is None or (total or paid + balance) <= 0:
        return replace(views.needs_deposits(Decimal(balance)), question=payments.DEPOSITS_PAID.name)
    gas, who = request.known(household.CONSUMPTION), _household(request)
    lists = large_lists(request, Enquiry(household=who, on=request.today)) if gas else []
    paying = Paying(payments.payment_count(request), None, None)
    explained = views.settlement(total or paid + balance, paid, Decimal(balance), paying, lists)
    return replace(explained, question=household.CONSUMPTION.name)


def _household(request: Request) -> Household:
    """An ordinary heated home in whatever they have not told us."""
    gas, place = request.known(household.CONSUMPTION), request.known(household.PLACE)
    return Household(
        gas.consumption if gas else A_HEATED_HOME.consumption,
        place.area if place else A_HEATED_HOME.area,
    )


def _mwh_cost(request: Request) -> Decimal:
    market, today, who = request.market, request.today, _household(request)
    if request.known(contract.PRICE):
        price = contract.own_contract(request.scoped(apart=True), who.area).price
    else:
        price = going_prices(rank(market, A_HEATED_HOME, today))[1]
    regulated = market.regulated_from(who.area, today)[0]
    mwh = who.consumption.kwh() / 1000
    return cost_of_mwh(price or Decimal(0), mwh, regulated, market.taxes_on(today))
