"""The check of a bill. What may be our own misreading is put to the customer before the verdict."""

from bot.chat.messages import Message
from bot.dialogue import flows
from bot.dialogue.flows import Flow, Slot
from bot.dialogue.turn import StaleButtonError, Turn
from bot.language import DoubtfulFigure, Facts, Intent, Terms
from bot.language.meaning.facts import Meaning
from bot.records import Question
from bot.records.bills import BillCheck, doubt_key
from bot.views.bills import check
from pricing.bill_check import Difference, Report, settlement
from tariffs.documents.bills.checking import taxes_of

# More doubts than this speak of a bad reading, and not of a bad bill.
MOST_IN_A_PICTURE, MOST_IN_A_TEXT = 3, 6
_DOUBTING = {Intent.YES, Intent.CHECK_BILL, "complaint"}


def is_meant(facts: Facts) -> bool:
    """Said of a bill, "is it right?" asks for the check, and is no yes."""
    likeliest = {*facts.intents, *facts.meaning.guesses[:1]}
    return Intent.CHECK_BILL in facts.intents or (facts.asks and bool(likeliest & _DOUBTING))


def begin(turn: Turn) -> None:
    kept = turn.state.bill_check = turn.state.bill_check or BillCheck()
    kept.asked_on = turn.today
    flows.pursue(turn, CHECK)


def press(turn: Turn, key: str, choice: str) -> None:
    """With no key, the button that asks for the check. An answer can be taken back."""
    kept = turn.state.bill_check
    if key:
        known = {*map(doubt_key, _report(turn).doubts), *(kept.answers if kept else ())}
        if kept is None or key not in known:
            raise StaleButtonError
        kept.answers[key] = choice == "1"
    begin(turn)


def complain(turn: Turn) -> None:
    turn.say(check.complaint(turn.state, turn.market, turn.today))


def _report(turn: Turn) -> Report:
    return check.report_of(turn.state, turn.market)


def _doubt(turn: Turn) -> Difference | None:
    kept, doubts = turn.state.bill_check, _report(turn).doubts
    scanned = kept is not None and any(page.invoice.scanned for page in kept.pages)
    return (
        doubts[0] if 0 < len(doubts) <= (MOST_IN_A_PICTURE if scanned else MOST_IN_A_TEXT) else None
    )


def _ask(turn: Turn) -> Message:
    kept, doubt = turn.state.bill_check, _doubt(turn)
    if doubt is None or kept is None or kept.bill is None:
        raise StaleButtonError
    return check.doubt(doubt, kept.bill, doubt_key(doubt))


def _yes_or_no(facts: Facts) -> Facts:
    """Only a plain yes vouches for our reading. A figure corrects the row, not the household."""
    said = facts.intents & {Intent.YES, Intent.NO}
    if facts.asks or not (said or isinstance(facts.figure, DoubtfulFigure)):
        return facts
    agrees = said == {Intent.YES} and facts.figure is None and facts.terms == Terms()
    return Facts(meaning=Meaning(frozenset({Intent.YES if agrees else Intent.NO})))


def _fill(turn: Turn, facts: Facts) -> bool:
    doubt = _doubt(turn)
    if doubt is None or facts.asks or not facts.intents & {Intent.YES, Intent.NO}:
        return False
    press(turn, doubt_key(doubt), str(int(Intent.YES in facts.intents)))
    return True


def _finish(turn: Turn) -> None:
    state = turn.state
    bill = state.bill_check.bill if state.bill_check else None
    if bill is None or not bill.invoice.checkable:
        turn.say(check.nothing_to_check(bill))
        return
    settled = settlement(bill.invoice, bill.period, taxes_of(bill, turn.market).vat_percent)
    turn.say(check.verdict(bill, _report(turn), settled))
    # The figures still wait to be confirmed, and a typed answer may do it.
    state.question = Question.BILL if state.bill else None


DOUBT = Slot(
    "bill_doubt", _ask, lambda turn: _doubt(turn) is not None, fill=_fill, construe=_yes_or_no
)
CHECK = Flow("bill_check", (DOUBT,), _finish)
