"""Starting, adjusting and stopping the price watch."""

from dataclasses import replace
from datetime import date
from decimal import Decimal

from bot.chat.messages import Message
from bot.dialogue import household, quoting
from bot.dialogue.turn import StaleButtonError, Turn
from bot.records import Question, Watched
from bot.store.watches import Watch
from bot.views import alerts
from bot.watch.news import first_reminder
from bot.watch.retractions import Retractions
from bot.watch.snapshot import snapshot_of
from pricing import Term, cheapest

MAX_THRESHOLD = 100_000


def subscribe(turn: Turn, reference: str | None = None, threshold: Decimal | None = None) -> None:
    if threshold is not None and not _take_threshold(turn, threshold):
        return
    saved = turn.own_quote(reference) if reference else turn.last_quote()
    if saved is None:
        turn.preface(alerts.NEEDS_QUOTE)
        household.advance(turn)
        return
    enquiry = quoting.as_of_today(turn, quoting.for_all_offers(saved.enquiry))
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
    turn.ask(Question.THRESHOLD, alerts.ASK_THRESHOLD)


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
    return turn.state.position.term_end if turn.state.position else None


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
