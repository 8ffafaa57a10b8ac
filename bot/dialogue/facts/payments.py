"""What the household pays and owes."""

from datetime import timedelta
from decimal import Decimal

from bot.dialogue.core.fact import Fact
from bot.dialogue.core.request import Request
from bot.dialogue.facts.contract import START
from bot.dialogue.facts.kinds import PAYMENTS, between, crowns
from bot.views import questions
from pricing.seasons import year_after

_MOST_A_MONTH, _MOST_A_YEAR = 100_000, 2_000_000
_UNTIL_THE_NEXT_BILL = timedelta(330)

DEPOSIT = crowns(
    "deposit",
    "záloha",
    _MOST_A_MONTH,
    group=PAYMENTS,
    question=questions.DEPOSIT,
    goal="deposit",
)
NEW_DEPOSIT = crowns(
    "new_deposit", "nová záloha", _MOST_A_MONTH, group=PAYMENTS, goal="deposit", lasts=timedelta(90)
)
INSTALMENT = crowns("instalment", "splátka", _MOST_A_MONTH, group=PAYMENTS, lasts=timedelta(120))
WANTED_DEPOSIT = crowns(
    "wanted_deposit",
    "požadovaná záloha",
    _MOST_A_MONTH,
    group=PAYMENTS,
    goal="deposit",
    lasts=timedelta(90),
)
PAYMENT_COUNT = Fact(
    "payments", int, "záloh za rok", str, group=PAYMENTS, plausible=between(1, 12), goal="deposit"
)
TOTAL = crowns("total", "roční platba", _MOST_A_YEAR, group=PAYMENTS, goal="price_good")
DEPOSITS_PAID = crowns(
    "deposits_paid",
    "zaplacené zálohy",
    _MOST_A_YEAR,
    group=PAYMENTS,
    question=questions.DEPOSITS_PAID,
    lasts=_UNTIL_THE_NEXT_BILL,
)
ARREARS = crowns(
    "arrears",
    "nedoplatek",
    _MOST_A_YEAR,
    group=PAYMENTS,
    goal="deposit",
    lasts=_UNTIL_THE_NEXT_BILL,
)
OVERPAYMENT = crowns(
    "overpayment",
    "přeplatek",
    _MOST_A_YEAR,
    group=PAYMENTS,
    goal="deposit",
    lasts=_UNTIL_THE_NEXT_BILL,
)


def payment_count(request: Request) -> int:
    return request.known(PAYMENT_COUNT) or 12


def yearly_deposits(request: Request) -> Decimal | None:
    deposit = request.known(DEPOSIT)
    return deposit * payment_count(request) if deposit else request.known(DEPOSITS_PAID)


def last_years_deposits(request: Request) -> Decimal | None:
    """The deposit of a contract that is under a year old is not what the last bill settled."""
    start = request.known(START)
    is_new = start is not None and request.today < year_after(start.first)
    return request.known(DEPOSITS_PAID) or (None if is_new else yearly_deposits(request))


def last_years_cost(request: Request) -> Decimal | None:
    """A total that they named, or their deposits settled by the last bill."""
    if total := request.known(TOTAL):
        return total
    settled = (request.known(ARREARS) or 0) - (request.known(OVERPAYMENT) or 0)
    paid = last_years_deposits(request)
    return paid + settled if paid and settled and paid + settled > 0 else None


def yearly_payments(request: Request) -> Decimal | None:
    """What a year of gas costs them, as far as they have told us."""
    return last_years_cost(request) or yearly_deposits(request)
