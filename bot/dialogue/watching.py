"""Starting, adjusting and stopping the price watch."""

from dataclasses import replace
from datetime import date
from decimal import Decimal

from bot.chat.messages import Action, Message
from bot.dialogue import composing, flows, household, quoting
from bot.dialogue.feature import Command, Feature, amount, simply, word
from bot.dialogue.flows import Slot
from bot.dialogue.turn import StaleButtonError, Turn
from bot.language import Expecting, Facts, Intent, Role
from bot.records import Question, Watched
from bot.store.watches import Watch
from bot.views import alerts, repair
from bot.watch.news import first_reminder
from bot.watch.retractions import Retractions
from bot.watch.snapshot import snapshot_of
from pricing import Term, cheapest

MAX_THRESHOLD = 100_000


def subscribe(turn: Turn, reference: str | None = None, threshold: Decimal | None = None) -> None:
    if threshold is not None and not _take_threshold(turn, threshold):
        return
    if not reference and household.wait_for(turn, Intent.WATCH):
        if not household.known(turn):
            turn.preface(alerts.NEEDS_QUOTE)
        return
    saved = turn.own_quote(reference or turn.state.reference or "")
    enquiry = quoting.as_of_today(turn, composing.for_all_offers(saved.enquiry))
    enquiry = enquiry.model_copy(update={"term": Term.ANY, "deposit": None})
    subject = Watched(
        enquiry=enquiry,
        threshold=turn.state.threshold,
        publication=Retractions(turn.store).newest,
        term_end=_term_end(turn),
    )
    confirmation = _confirmation(turn, subject)
    snapshot = snapshot_of(turn.market)
    turn.store.watches.keep_snapshot(snapshot.digest, snapshot.text)
    before = turn.store.watches.get(turn.chat)
    remind_on = before.remind_on if before else first_reminder(subject.fixed_until, turn.today)
    _save(turn, Watch(turn.chat, subject, snapshot.told_on(turn.today), remind_on))
    turn.state.question = None
    turn.say(confirmation)


def unsubscribe(turn: Turn) -> None:
    turn.say(alerts.STOPPED if turn.store.watches.remove(turn.chat) else alerts.NOT_WATCHING)


def ask_threshold(turn: Turn) -> None:
    flows.ask(turn, THRESHOLD)


def set_threshold(turn: Turn, threshold: Decimal) -> None:
    if not _take_threshold(turn, threshold):
        return
    turn.state.question = None
    watch = turn.store.watches.get(turn.chat)
    if watch is None:
        turn.say(alerts.NOT_WATCHING)
        return
    subject = watch.subject.model_copy(update={"threshold": threshold})
    turn.store.watches.save(replace(watch, subject=subject))
    turn.say(_confirmation(turn, subject))


def show_watched(turn: Turn) -> None:
    watch = turn.store.watches.get(turn.chat)
    if watch is None:
        raise StaleButtonError
    turn.state.draft = household.draft_of(watch.subject.enquiry)
    household.advance(turn)


def follow_contract(turn: Turn) -> None:
    """A watch stays with its household through what-ifs, but has the customer's one contract."""
    watch = turn.store.watches.get(turn.chat)
    if watch is None:
        return
    enquiry = watch.subject.enquiry.model_copy(update={"contract": turn.state.contract})
    subject = watch.subject.model_copy(update={"enquiry": enquiry, "term_end": _term_end(turn)})
    same_end = subject.fixed_until == watch.subject.fixed_until
    remind_on = watch.remind_on if same_end else first_reminder(subject.fixed_until, turn.today)
    _save(turn, replace(watch, subject=subject, remind_on=remind_on))


def _term_end(turn: Turn) -> date | None:
    draft = turn.state.contract_draft
    return draft.fixed_until if draft else None


def _confirmation(turn: Turn, subject: Watched) -> Message:
    ranking = cheapest(turn.market, subject.enquiry.household, turn.today)
    return alerts.subscribed(subject, turn.market, ranking)


def _save(turn: Turn, watch: Watch) -> None:
    turn.store.watches.save(watch)
    if watch.remind_on and watch.remind_on <= turn.today:
        turn.store.outbox.add_alerts([turn.chat], turn.scene.stamp)


def _take_threshold(turn: Turn, threshold: Decimal) -> bool:
    if 1 <= threshold <= MAX_THRESHOLD:
        turn.state.threshold = threshold
        return True
    turn.preface(alerts.ODD_THRESHOLD)
    ask_threshold(turn)
    return False


def _watch_as_commanded(turn: Turn, facts: Facts) -> None:
    if facts.unmet:
        turn.preface(repair.UNMET[facts.unmet])
    if facts.figure or facts.place:
        household.absorb(turn.state.draft, replace(facts, term=None))
        household.advance(turn)
    elif turn.text and not (facts.unmet or facts.threshold is not None or _narrows(facts)):
        turn.preface(alerts.NOT_UNDERSTOOD)
    _watch(turn, facts)


def _narrows(facts: Facts) -> bool:
    wanted = facts.named(Role.ASKED, Role.MENTIONED, Role.AVOIDED)
    target = facts.terms.price is not None and facts.terms.fee is None
    return bool(wanted or target or facts.term not in (None, Term.ANY))


def _watch(turn: Turn, facts: Facts) -> None:
    if _narrows(facts):
        turn.preface(alerts.WHOLE_MARKET)
    if facts.threshold is not None and turn.store.watches.get(turn.chat) and not turn.pending:
        set_threshold(turn, facts.threshold)
    else:
        subscribe(turn, threshold=facts.threshold)


def _keep(turn: Turn, facts: Facts) -> None:
    """A threshold alone changes that of a watch, and starts none."""
    if facts.terms.fixed_until or facts.terms.not_fixed:
        follow_contract(turn)
    alone = not (turn.replies or Intent.WATCH in facts.intents)
    if facts.threshold and alone and turn.store.watches.get(turn.chat):
        set_threshold(turn, facts.threshold)


def _fill_threshold(turn: Turn, facts: Facts) -> bool:
    if facts.threshold is not None:
        set_threshold(turn, facts.threshold)
    return facts.threshold is not None


THRESHOLD = Slot(
    Question.THRESHOLD,
    lambda _turn: alerts.ASK_THRESHOLD,
    expecting=Expecting.THRESHOLD,
    fill=_fill_threshold,
    unknown=lambda turn: set_threshold(turn, turn.state.threshold),
)
FEATURE = Feature(
    keep=_keep,
    wishes={Intent.WATCH: _watch, Intent.UNWATCH: simply(unsubscribe)},
    slots=(THRESHOLD,),
    commands={
        "hlidat": Command(_watch_as_commanded, Expecting.THRESHOLD),
        "nehlidat": Command(simply(unsubscribe)),
    },
    buttons={
        Action.WATCH: (subscribe, word),
        Action.UNWATCH: (unsubscribe,),
        Action.THRESHOLD: (set_threshold, amount),
        Action.WATCHED: (show_watched,),
        f"{Action.ASK}:{Question.THRESHOLD}": (ask_threshold,),
    },
)
