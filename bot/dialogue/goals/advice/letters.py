"""Writing the letter that is asked for, or that the conversation has led to, and sending it."""

from collections.abc import Callable
from dataclasses import replace
from datetime import date
from decimal import Decimal

from bot.dialogue.core.goal import Goal
from bot.dialogue.core.request import Request
from bot.dialogue.facts import bill, contract, diary, events, household, offered, payments
from bot.dialogue.facts.events import Event
from bot.dialogue.facts.situation import PENALTY, case_of, first_day
from bot.dialogue.goals.advice import penalty, situations
from bot.dialogue.goals.advice.weighing import own_suppliers_offer, paying_early_leave
from bot.dialogue.goals.documents import checking
from bot.dialogue.goals.shared.passing import in_passing
from bot.dialogue.goals.shared.position import (
    assumes_open_ended,
    completed,
    missing_fact,
    position_of,
)
from bot.records.values import Day
from bot.views.advice import closed, exits, letters, product, requests
from bot.views.advice.letters import Particulars
from bot.views.advice.position import Position
from bot.views.answers import Answer
from pricing import Supplier
from pricing.advice import Exit, Ground, Party, Right, Situation
from pricing.advice.exits import NEED_NO_LETTER
from pricing.advice.switching import early_switch
from pricing.advice.verdict import penalty_cap
from pricing.contract import covering_deposit, own_quote
from pricing.household import usage_of

_NOTICE = "notice"
# Letters that end the contract, and the situation that asking for one shows.
_LEAVING = {
    _NOTICE: None,
    "prolongation": None,
    "rise": Situation.RISE,
    "withdrawal": Situation.SIGNED,
    "moving": Situation.MOVING,
}
_AFTER_EVENT = {
    Event.BROKER: "mandate",
    Event.CUTOFF: "instalments",
    Event.DEBT: "instalments",
    Event.REFUND_LATE: "refund",
    Event.DEPOSIT_RAISED: "deposit",
    Event.DEATH: "transfer",
    Event.MOVING_IN: "transfer",
}
# By the goal just answered, or by the topic.
_AFTER_ANSWER = {
    "bill_check": "complaint",
    "complaint": "complaint",
    "deposit": "deposit",
    "deposit_raised": "deposit",
    "brokers": "mandate",
    "debt": "instalments",
    "moving/before_probate": "transfer",
    "moving/moving_in": "transfer",
    "moving/papers": "transfer",
    "moving/penalty": "transfer",
    "moving/to_owner": "transfer",
    "moving/partner": "transfer",
    "moving/cost": "transfer",
    "refund": "refund",
    "end_supply": "end_supply",
    "withdrawal": "withdrawal",
    "price_rise": "rise",
    "end_of_fix": "prolongation",
}


@Goal("letter", "Napsat dopis", commands=("vypoved", "dopis"), urgent=True)
def letter(request: Request) -> Answer:
    # A letter rests on no default, so none is named.
    request = request.scoped(apart=True)
    kind, sum_ = _kind(request), request.known(PENALTY)
    is_disputed = kind in ("penalty", "complaint", _NOTICE) and penalty.demanded(request)
    if sum_ and is_disputed and request.get(household.PARTY) is Party.CONSUMER:
        former = request.known(events.FORMER_SUPPLIER)
        known = replace(
            _particulars(request), supplier=_supplier(request, former) if former else None
        )
        return requests.disputed_penalty(known, sum_.amount)
    return _leaving(request, kind) if kind in _LEAVING else _OTHERS[kind](request)


@Goal("how_to_send", "Jak dopis poslat?")
def how_to_send(request: Request) -> Answer:
    kind = _kind(request)
    if kind not in _LEAVING:
        supplier = None if kind == "mandate" else _addressee(request)
        return letters.how_to_send(None, supplier, of_a_transfer=kind == "transfer")
    at = Position.of(case_of(request, _LEAVING[kind]), request.today)
    return letters.how_to_send(at, _addressee(request, at))


def _kind(request: Request) -> str:
    """The one named, else the one just written or spoken of, else the one their position needs."""
    event = situations.leading_event(request)
    earlier = [each for each in request.shown if each.goal != "how_to_send"]
    for detail in (
        request.scope.detail,
        *(e.scope.detail for e in earlier[:1] if e.goal == "letter"),
    ):
        if detail in _LEAVING or detail in _OTHERS:
            # Someone who has only a broker to get rid of calls that a notice too.
            if (
                detail == "mandate"
                and event is Event.SIGNED
                and not any(each.goal == "letter" for each in earlier)
            ):
                return "withdrawal"  # It revokes the mandate too, and has the deadline.
            return "mandate" if detail == _NOTICE and event is Event.BROKER else detail
    if named := _AFTER_ANSWER.get(_subject(request.scope.detail)):
        return named
    if event in _AFTER_EVENT:
        return _AFTER_EVENT[event]
    last = next((each for each in earlier if each.goal != "letter"), None)
    said = (last.scope.detail if last.goal == "topic" else last.goal) if last else ""
    subject = _subject(said)
    if subject in _AFTER_ANSWER and not (event and subject == "deposit"):
        return _AFTER_ANSWER[subject]
    if event is None and request.entry(bill.BILLED_READING):
        return "complaint"
    at = Position.of(case_of(request), request.today)
    if at.fixed_price_raised or at.announced_late:
        return "objection"
    if own_suppliers_offer(request) and at.case.situation in (None, Situation.RISE):
        return "product"
    return "penalty" if paying_early_leave(request, at) else _NOTICE


def _subject(said: str) -> str:
    """A topic's detail, unless only the topic as a whole has a letter."""
    return said if said in _AFTER_ANSWER else said.partition("/")[0]


def _leaving(request: Request, kind: str) -> Answer:
    """A letter is only written once its dates are known, or they cannot say."""
    if kind == "prolongation" and request.known(contract.KIND) is None:
        request = request.supposing(contract="term")
    just_signed = situations.leading_event(request) is Event.SIGNED
    if just_signed and request.scope.detail == _NOTICE and request.last is None:
        return letters.WHICH_CONTRACT
    if request.scope.detail in _LEAVING and request.known(events.NOTICE_DAY) is None:
        # Whoever asks for a notice has given none, whatever we took them to say.
        others = [
            each for each in request.known(events.EVENTS) or () if each is not Event.NOTICE_GIVEN
        ]
        request = request.supposing(events=others or None)
    at = position_of(request, _LEAVING[kind])
    if at.fixed_price_raised and kind != "rise":
        return _objection(request)
    if fact := missing_fact(request, at):
        request.ask(fact)
    way = at.route.exit
    if way is None and at.route.term and not at.route.term.overlong:
        # Whoever does not know when their term ends can still refuse its prolongation.
        way = Exit(Ground.PROLONGATION)
    if way is None or way.ground in NEED_NO_LETTER:
        answer = exits.way_out(at)
        details = [answer.verdict, *answer.details]
        return replace(answer, verdict=letters.NONE_NEEDED, details=details) if way else answer
    answer = letters.leaving(at, way, _particulars(request, at))
    return completed(request, at, answer) if assumes_open_ended(request, at) else answer


def _objection(request: Request) -> Answer:
    request.ask(events.RISE_DAY)
    at = Position.of(case_of(request, Situation.RISE), request.today)
    if not (at.fixed_price_raised or at.law.gives(Right.RISE_ANNOUNCED, at.case.party)):
        return Answer(closed.COMPANY)
    if at.case.rise_is_a_renewal(at.law, at.today):
        answer = exits.way_out(at)
        return replace(answer, verdict=letters.NO_OBJECTION, details=exits.told(at))
    return letters.objection(at, _particulars(request, at))


def _penalty(request: Request) -> Answer:
    at, enquiry = position_of(request), household.known_enquiry(request)
    term, own = at.route.term, at.case.contract
    if term is None and not assumes_open_ended(request, at):
        return _leaving(request, _NOTICE)
    switch, cap = early_switch(at.law, at.today), None
    is_their_price = term is not None and term.renewed_after is None
    if (
        is_their_price
        and term
        and term.end
        and own
        and own.price
        and enquiry
        and not enquiry.source.is_a_guess
    ):
        cap = penalty_cap(
            at.law, own.price, usage_of(enquiry.household).mwh, switch.start, term.end
        )
    return letters.penalty(at, switch, cap, _particulars(request, at))


def _mandate(request: Request) -> Answer:
    signed, fine = request.known(events.SIGNED_DAY), request.known(PENALTY)
    demanded = fine and not fine.per and Event.BROKER in events.current(request)
    return requests.mandate(
        request.today,
        _exact(signed),
        fine.amount if fine and demanded else None,
    )


def _complaint(request: Request) -> Answer:
    known, found = _particulars(request), checking.complaint(request)
    if found.supplier:
        known = replace(known, supplier=_supplier(request, found.supplier))
    return requests.complaint(known, found.findings, found.period, found.arrears)


def _refund(request: Request) -> Answer:
    known = _particulars(request)
    if former := request.known(events.FORMER_SUPPLIER):
        known = replace(known, supplier=_supplier(request, former))
    days = (_exact(request.known(fact)) for fact in (events.RECEIVED_DAY, events.DUE_DAY))
    return requests.refund(known, request.known(payments.OVERPAYMENT), *days)


def _deposit(request: Request) -> Answer:
    present = request.known(payments.NEW_DEPOSIT) or request.known(payments.DEPOSIT)
    wanted = request.known(payments.WANTED_DEPOSIT)
    return requests.deposit(_particulars(request), present, wanted, _enough(request))


def _enough(request: Request) -> Decimal | None:
    """A letter names no sum that rests on a guessed consumption, or on a price about to rise."""
    enquiry = household.known_enquiry(request)
    if enquiry is None or enquiry.source.is_a_guess or Event.RISE in events.current(request):
        return None
    own = contract.own_contract(request, enquiry.household.area)
    year = own_quote(request.market, own, enquiry.household, request.today)
    return covering_deposit(year, payments.payment_count(request)) if year else None


def _instalments(request: Request) -> Answer:
    debt, due = request.known(payments.ARREARS), first_day(request, events.DUE_DAY)
    party, instalment = request.get(household.PARTY), request.known(payments.INSTALMENT)
    warning = situations.warning(request)
    return requests.instalments(_particulars(request), debt, instalment, due, warning, party=party)


def _transfer(request: Request) -> Answer:
    moving, death = request.known(events.MOVING_DAY), Event.DEATH in events.current(request)
    on = _exact(moving)
    if situations.leading_event(request) is Event.MOVING_OUT:
        return requests.handing_over(_particulars(request), on)
    return requests.transfer(_particulars(request), on, after_a_death=death)


def _product(request: Request) -> Answer:
    """With any deadline that runs while they wait for the reply."""
    answer = product.request(own_suppliers_offer(request), _particulars(request))
    return replace(answer, details=[in_passing(request), *answer.details])


def _exact(day: Day | None) -> date | None:
    """The date for a letter. One that is known only by its month stays blank."""
    return day.first if day and day.exact else None


def _particulars(request: Request, at: Position | None = None) -> Particulars:
    readings = request.known(diary.READINGS)
    return Particulars(
        _addressee(request, at),
        request.today,
        request.known(contract.PRICE),
        request.known(events.NEW_PRICE),
        max(readings, key=lambda each: each.day) if readings else None,
    )


def _addressee(request: Request, at: Position | None = None) -> Supplier | None:
    """A contract just signed need not be with the supplier that we know of."""
    own = request.known(contract.SUPPLIER)
    if at and at.case.situation is Situation.SIGNED:
        own = request.known(offered.OFFERED_BY) or (
            own if request.known(events.FORMER_SUPPLIER) else None
        )
    name = own or next(iter(request.scope.suppliers), None)
    return _supplier(request, name) if name else None


def _supplier(request: Request, name: str) -> Supplier:
    return request.market.suppliers.get(name) or Supplier(name, name)


_OTHERS: dict[str, Callable[[Request], Answer]] = {
    "objection": _objection,
    "penalty": _penalty,
    "mandate": _mandate,
    "complaint": _complaint,
    "refund": _refund,
    "deposit": _deposit,
    "instalments": _instalments,
    "transfer": _transfer,
    "product": _product,
    "end_supply": lambda request: requests.end_of_supply(_particulars(request)),
}
