"""Is the bill right? From its pages, or from a few figures that were typed."""

from dataclasses import dataclass, fields, replace
from datetime import date
from decimal import Decimal
from typing import Any, TypeVar

from bot.dialogue.core.fact import Fact
from bot.dialogue.core.goal import Goal
from bot.dialogue.core.request import Request
from bot.dialogue.facts import contract, household, payments
from bot.dialogue.facts.bill import BILL, BILLED_KWH, BILLED_M3, BILLED_READING, TYPED
from bot.dialogue.facts.contract import START
from bot.dialogue.facts.diary import READINGS
from bot.dialogue.goals.documents import typed
from bot.dialogue.goals.documents.figures import readings_on
from bot.records.bills import SentBill
from bot.records.commands import Ask, Origin, Scope, Tell
from bot.views.advice.requests import wrong_reading
from bot.views.answers import Answer
from bot.views.bills import check as views
from bot.views.bills import findings
from pricing.advice import Party
from pricing.advice.terms import ContractKind
from pricing.bill_check import Difference, Known, MeterReading, Needed, Report, settlement
from pricing.contract import without_vat
from tariffs.documents import Bill
from tariffs.documents.bills.checking import checked, taxes_of

T = TypeVar("T")

# The contract's price is not asked for, as they would copy it from the very bill.
_ASKED_FOR: dict[Needed, Fact[Any]] = {
    Needed.HOUSEHOLD: household.PARTY,
    Needed.PRICE_FROM: START,
    Needed.FIXED_UNTIL: contract.END,
    Needed.READINGS: READINGS,
    Needed.DEPOSITS_PAID: payments.DEPOSITS_PAID,
    Needed.AREA: household.PLACE,
}
# Unless crowns are already at stake.
MOST_QUESTIONS = 2


@dataclass(frozen=True, slots=True)
class Complaint:
    """What a letter of complaint can say. The `findings` are plain sentences."""

    findings: list[str]
    period: tuple[date, date] | None = None
    supplier: str | None = None
    arrears: Decimal | None = None


@Goal("bill_check", "Zkontrolovat vyúčtování", commands=("kontrola",))
def bill_check(request: Request) -> Answer:
    """Figures typed since the pages came go first, unless the scope's detail is "file"."""
    sent = request.known(BILL)
    has_typed = any(map(request.known, TYPED)) and request.scope.detail != "file"
    if sent and sent.bill.invoice.checkable and not has_typed:
        answer = _of_the_pages(request, sent)
    else:
        answer = typed.answer(request) or views.nothing_to_check(sent.bill if sent else None)
    return replace(answer, shows=[BILL.name, *(fact.name for fact in TYPED), *answer.shows])


def report_on(request: Request, sent: SentBill) -> Report:
    return checked(sent.bill, request.market, known_apart(request, sent))


def known_apart(request: Request, sent: SentBill) -> Known:
    """What the customer has told us, now or before the bill's figures took its place."""
    bill, kind = sent.bill, _own(request, contract.KIND)
    price, fee = _own(request, contract.PRICE), _own(request, contract.FEE)
    percent = taxes_of(bill, request.market).vat_percent * bool(request.known(contract.WITH_VAT))
    start, place = request.known(START), _own(request, household.PLACE)
    end = request.known(contract.PRICE_END) or request.known(contract.END)
    party, paid = request.known(household.PARTY), request.entry(payments.DEPOSITS_PAID)
    is_of_this_bill = paid and paid.day >= (bill.period[1] if bill.period else sent.read_on)
    same_supplier = bill.supplier is None or request.known(contract.SUPPLIER) in (
        None,
        bill.supplier,
    )
    printed = readings_on(bill)
    now = Known(
        price=without_vat(price, percent) if price and same_supplier else None,
        fee=without_vat(fee, percent) if fee is not None and same_supplier else None,
        # Of a month that was named, the days that claim the least.
        price_from=start.last if start else None,
        fixed=False if kind in (ContractKind.OPEN_ENDED, ContractKind.SPOT) and not end else None,
        fixed_until=end.first if end else bill.fixed_until,
        deposits_paid=_own(request, payments.DEPOSITS_PAID) if is_of_this_bill else None,
        readings=tuple(
            MeterReading(each.day, each.m3)
            for each in request.known(READINGS) or ()
            if each not in printed
        ),
        area=place.area if place and not place.others else None,
        household=None if party is None else party is Party.CONSUMER,
    )
    lacking = (each.name for each in fields(Known) if getattr(now, each.name) is None)
    earlier: dict[str, Any] = {name: getattr(sent.before, name, None) for name in lacking}
    return replace(now, **earlier)


def complaint(request: Request) -> Complaint:
    """The claims for a complaint about the bill.

    Only what is sure is claimed. A typed figure is the customer's own word.
    """
    sent, arrears = request.known(BILL), request.known(payments.ARREARS)
    billed = request.known(BILLED_READING)
    said = [wrong_reading(billed, typed.later_reading(request))] if billed else []
    if request.known(BILLED_M3) and request.known(BILLED_KWH):
        odd = [each for each in typed.conversion(request) if isinstance(each, Difference)]
        said += [findings.to_explain(each, Bill()) for each in odd]
    if sent is None:
        return Complaint(said, arrears=arrears)
    bill, owed = sent.bill, sent.bill.invoice.totals.balance
    said += [findings.difference(each, bill) for each in report_on(request, sent).overcharges]
    return Complaint(said, bill.period, bill.supplier, owed if owed and owed > 0 else arrears)


def _of_the_pages(request: Request, sent: SentBill) -> Answer:
    bill, report = sent.bill, report_on(request, sent)
    settled = settlement(bill.invoice, bill.period, taxes_of(bill, request.market).vat_percent)
    asked = request.customer.question.fact if request.customer.question else None
    # The arrears are not explained again after the answer to a question of the check.
    follows = sent.checks and any(
        each.name == asked and not request.is_unanswered(each) for each in _ASKED_FOR.values()
    )
    answer = views.verdict(bill, report, None if follows else settled)
    counted = Tell(fact=BILL.name, value=sent.model_copy(update={"checks": sent.checks + 1}))
    fact = _next_fact(request, report, only_costly=sent.checks >= MOST_QUESTIONS)
    if fact is None:
        return replace(answer, tells=[counted])
    again = Ask(goal="bill_check", scope=Scope(detail="file")) if request.entry(fact) else None
    return replace(answer, tells=[counted], question=fact.name, then=again)


def _next_fact(request: Request, report: Report, *, only_costly: bool) -> Fact[Any] | None:
    """A fact may be held and still be needed: an earlier reading, or the bill's own word."""
    costly = {gap.needs for gap in report.gaps if gap.crowns}
    needs = (each for each in report.needs if each in costly or not only_costly)
    facts = (_ASKED_FOR[each] for each in needs if each in _ASKED_FOR)
    return next((fact for fact in facts if not request.declined(fact)), None)


def _own(request: Request, fact: Fact[T]) -> T | None:
    entry = request.entry(fact)
    return request.known(fact) if entry and entry.origin is not Origin.BILL else None
