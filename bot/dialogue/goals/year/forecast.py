"""The arrears or overpayment to expect at the next bill, from the meter and the contract."""

from contextlib import suppress
from dataclasses import replace
from datetime import date

from bot.dialogue.core.fact import FACTS
from bot.dialogue.core.request import Request
from bot.dialogue.facts import diary, events, home, payments
from bot.dialogue.facts.contract import PRICE, START, SUPPLIER, WITH_VAT, own_contract
from bot.dialogue.facts.household import CONSUMPTION, enquiry, without_payments
from bot.dialogue.facts.situation import first_day
from bot.dialogue.goals.reminders import READING, due_on
from bot.dialogue.goals.shared.own import own_year
from bot.records import Enquiry, Reply
from bot.records.charts import ForecastChart
from bot.views.answers import Answer
from bot.views.year import forecast as views
from bot.views.year.forecast import ExpectedBill
from bot.views.year.readings import REMIND
from pricing import Refusal
from pricing.contract import own_quote
from pricing.diary.costs import Supply
from pricing.diary.forecast import Account, billing_year_start
from pricing.diary.readings import Reading, spans
from pricing.seasons import DAY, add_months


def sound_readings(request: Request) -> tuple[Reading, ...]:
    stated = request.known(CONSUMPTION)
    told = request.known(diary.READINGS) or ()
    return diary.checked(told, stated.consumption if stated else None)[0]


def with_forecast(request: Request, plain: Answer) -> Answer:
    """The forecast if the readings allow one, else the plain answer and what is lacking."""
    if not _has_recent_gas(request):
        return plain
    found = _worked_out(request)
    if found is None:
        needs = (payments.DEPOSIT, diary.BILLING_DAY)
        wanted = (*([FACTS[plain.question]] if plain.question else []), *needs)
        return replace(
            plain, question=next((f.name for f in wanted if request.is_unanswered(f)), None)
        )
    chart, expected = found
    # A final bill cuts the year short, and the chart is of a whole one.
    attached = [] if expected.final else [Reply(html=views.CAPTION, chart=chart)]
    question = WITH_VAT.name if request.known(PRICE) else None
    answer = without_idle_buttons(request, views.answer(expected))
    return replace(answer, attached=attached, question=question)


def without_idle_buttons(request: Request, answer: Answer) -> Answer:
    """Reminders to read the meter are not offered to someone who gets them."""
    if due_on(request, READING) is None:
        return answer
    return replace(answer, options=[each for each in answer.options if each != REMIND])


def unasked(request: Request) -> ExpectedBill | None:
    """The forecast if it needs no question."""
    found = _worked_out(request) if _has_recent_gas(request) else None
    return found[1] if found else None


def supplies_of(request: Request, asked: Enquiry) -> tuple[Supply, ...]:
    """Their contract, a rise announced to them and a contract that they have signed.

    Empty if any of the prices is unknown.
    """
    who, apart = asked.household, request.scoped(apart=True)
    rise = first_day(request, events.RISE_DAY)
    before = apart.supposing(rise_day=None, new_price=None) if rise else apart
    supplies = [Supply(own_contract(before, who.area))]
    if rise:
        supplies.append(Supply(own_contract(request.on(rise), who.area), rise))
    if start := signed_from(request):
        supplies = [each for each in supplies if each.start < start]
        supplies.append(Supply(own_contract(request.on(start), who.area), start))
    priced = all(own_quote(request.market, each.contract, who, asked.on) for each in supplies)
    return tuple(supplies) if priced else ()


def signed_from(request: Request) -> date | None:
    """The first day of a contract that is signed and has not yet begun."""
    return next((each.from_day for each in request.home.coming if each.fact == PRICE.name), None)


def _has_recent_gas(request: Request) -> bool:
    measured = spans(sound_readings(request))
    return bool(measured) and measured[-1].stop > add_months(request.today, -12)


def _worked_out(request: Request) -> tuple[ForecastChart, ExpectedBill] | None:
    account = _account(request)
    asked = without_payments(request.scoped(apart=True)).unless_missing(enquiry)
    if account is None or asked is None:
        return None
    own, supplies = own_year(request, asked), supplies_of(request, asked)
    if own is None or not supplies:
        return None
    final = _final_bill(request, account)
    chart = ForecastChart(
        kind="forecast",
        household=asked.household,
        home=home.described(request),
        supplies=supplies,
        readings=sound_readings(request),
        account=account,
        on=request.today,
    )
    with suppress(Refusal):
        result = chart.worked_out(request.market)
        # The balance as it will stand on that day is the final bill's.
        closing = chart.model_copy(update={"on": final}) if final else None
        end = closing.worked_out(request.market).today if closing else None
        proposed = request.known(payments.WANTED_DEPOSIT) or request.known(payments.NEW_DEPOSIT)
        began = first_day(request, START)
        renewed = began if began and account.start < began <= request.today else None
        return chart, ExpectedBill(result, end, proposed, own.rough, tuple(own.basis), renewed)
    return None


def _account(request: Request) -> Account | None:
    deposit, billed = request.known(payments.DEPOSIT), request.known(diary.BILLING_DAY)
    if deposit is None or billed is None or billed.first.month != billed.last.month:
        return None
    start = billing_year_start(billed.last.month, request.today)
    if billed.exact:
        years = request.today.year - billed.last.year
        turns = (add_months(billed.last + DAY, 12 * (years - back)) for back in range(3))
        start = next(day for day in turns if day <= request.today)
    return Account(start, deposit, payments=payments.payment_count(request))


def _final_bill(request: Request, account: Account) -> date | None:
    """The day on which another supplier takes over, if that is before the yearly bill."""
    start = signed_from(request)
    if start is None or start > account.stop:
        return None
    leaves = request.on(start).known(SUPPLIER) != request.known(SUPPLIER)
    return start if leaves or request.known(SUPPLIER) is None else None
