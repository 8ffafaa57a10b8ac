"""Showing what was read from a file, and making it the customer's own once they agree."""

from dataclasses import replace

from bot.dialogue.core.fact import FACTS
from bot.dialogue.core.goal import Goal
from bot.dialogue.core.record import is_plausible
from bot.dialogue.core.request import Request
from bot.dialogue.core.turn import StaleButtonError
from bot.dialogue.facts import contract, events
from bot.dialogue.facts.bill import BILL, TYPED
from bot.dialogue.facts.diary import READINGS
from bot.dialogue.facts.household import CONSUMPTION, PLACE
from bot.dialogue.facts.payments import DEPOSIT
from bot.dialogue.goals.documents.checking import known_apart, report_on
from bot.dialogue.goals.documents.figures import NAMES, figures, for_the_diary, is_at_list_price
from bot.records.bills import SentBill, Stage
from bot.records.commands import Ask, Origin, Tell
from bot.views import documents
from bot.views.answers import Answer
from bot.views.bills import figures as views
from bot.views.bills.figures import Figure
from pricing.bill_check import Subject

_SAID_BACK = (BILL.name, *NAMES, *(fact.name for fact in TYPED))


@Goal("bill", "Údaje z dokladu", acts=True)
def show(request: Request) -> Answer:
    """The figures, to be confirmed. The scope's detail is "wrong" after a plain no."""
    sent = request.known(BILL)
    if sent is None:
        return request.run("bill_check")
    if request.scope.detail == "wrong":
        return views.what_to_correct(sent)
    tells = {each.fact: each for each in figures(request, sent)}
    ordered = (tells[name] for name in (*NAMES, events.EVENTS.name) if name in tells)
    listed = [_figure(each) for each in ordered if is_plausible(each, request.today)]
    if not any(each.read for each in listed):
        # With nothing to confirm, the pages must not hold up what is typed instead.
        done = _changed(sent, stage=Stage.CONFIRMED)
        return replace(views.nothing_read(sent.bill), shows=_SAID_BACK, tells=[done])
    answer = views.to_confirm(sent, listed, report_on(request, sent), request.known(PLACE))
    stage = Stage.SHOWN if sent.stage is Stage.READ else sent.stage
    return replace(answer, shows=_SAID_BACK, tells=[_changed(sent, stage=stage)])


@Goal("bill_confirmed", urgent=True, aside=True, acts=True)
def confirmed(request: Request) -> Answer:
    """Record a bill's figures as facts. The scope's detail is the key of the pages shown."""
    sent = request.known(BILL)
    if sent is None or request.scope.detail != sent.key:
        raise StaleButtonError
    if sent.stage is Stage.CONFIRMED:
        return Answer("")
    tells = figures(request, sent)
    if not {"price", "fee"} & set(sent.corrected) and is_at_list_price(request, sent.bill):
        tells = [Tell(fact=t.fact) if t.fact in ("price", "fee") else t for t in tells]
    report = report_on(request, sent)
    if all(each.subject is not Subject.METER for each in (*report.differences, *report.doubts)):
        tells += for_the_diary(request, sent.bill)
    done = _changed(sent, stage=Stage.CONFIRMED, before=known_apart(request, sent))
    return Answer(views.NOTED, tells=[*tells, done])


@Goal("from_bill", scoped=True)
def from_bill(request: Request) -> Answer:
    """What a confirmed paper calls for: advice on its rise, else the saving, else a quote."""
    sent = request.known(BILL)
    if sent and sent.bill.change and events.Event.RISE in events.current(request):
        return request.run("verdict")
    if not (request.known(contract.PRICE) or request.known(contract.SUPPLIER)):
        return request.run("quote")
    answer = request.run("saving")
    if not request.known(DEPOSIT):
        return answer
    deposit = request.scoped(apart=True).run("deposit")
    return replace(answer, details=[*answer.details, f"\n{deposit.visible}"])


@Goal("unread", urgent=True, remark=True, aside=True)
def unread(request: Request) -> Answer:
    """Say why a file could not be read.

    The detail is "REASON/FORMAT", and then "/COUNT" in an album of which the rest was read.
    """
    reason, file_format, count = [*request.scope.detail.split("/"), "", ""][:3]
    if reason not in documents.REFUSALS:
        raise StaleButtonError
    if count.isdecimal():
        return Answer(documents.left_unread(reason, int(count)))
    if reason == documents.METER:
        return Answer(documents.A_METER, question=READINGS.name, then=Ask(goal="readings"))
    return documents.unreadable(reason, file_format, knows_use=bool(request.known(CONSUMPTION)))


def _figure(tell: Tell) -> Figure:
    fact = FACTS[tell.fact]
    return Figure(fact.name, fact.said(fact.parse(tell.value)), tell.origin is Origin.BILL)


def _changed(sent: SentBill, **changes: object) -> Tell:
    return Tell(fact=BILL.name, value=sent.model_copy(update=changes), origin=Origin.BILL)
