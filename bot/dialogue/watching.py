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
from bot.records import Enquiry, Question, Watched
from bot.store.watches import Watch
from bot.views import alerts, repair
from bot.watch.news import first_reminder, reminders_from
from bot.watch.retractions import Retractions
from bot.watch.snapshot import snapshot_of
from pricing import Term, Unit, cheapest
from pricing.target import Target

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
    before = turn.store.watches.get(turn.chat)
    same = before and threshold is None and before.subject.enquiry.household == enquiry.household
    subject = Watched(
        enquiry=enquiry,
        target=_take_target(turn, enquiry) or (before.subject.target if before and same else None),
        threshold=turn.state.threshold,
        publication=Retractions(turn.store).newest,
        term_end=_term_end(turn),
    )
    remind_on = before.remind_on if before else first_reminder(subject.fixed_until, turn.today)
    _start(turn, subject, remind_on)


def _start(turn: Turn, subject: Watched, remind_on: date | None) -> None:
    """From today's prices, which the confirmation tells."""
    snapshot = snapshot_of(turn.market)
    watch = Watch(turn.chat, subject, snapshot.told_on(turn.today), remind_on)
    confirmation = _confirmation(turn, watch)
    turn.store.watches.keep_snapshot(snapshot.digest, snapshot.text)
    _save(turn, watch)
    turn.state.question = None
    turn.say(confirmation)


def _take_target(turn: Turn, enquiry: Enquiry) -> Decimal | None:
    target, turn.state.target = turn.state.target, None
    if target is None:
        return None
    best = cheapest(turn.market, enquiry.household, turn.today).best
    if target.unit:
        turn.preface(alerts.converted(target, best))
    return target.yearly(best)


def _aim(turn: Turn, watch: Watch) -> None:
    target = _take_target(turn, watch.subject.enquiry)
    _start(turn, watch.subject.model_copy(update={"target": target}), watch.remind_on)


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
    subject = watch.subject.model_copy(update={"threshold": threshold, "target": None})
    turn.store.watches.save(watch := replace(watch, subject=subject))
    turn.say(_confirmation(turn, watch))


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


def _confirmation(turn: Turn, watch: Watch) -> Message:
    subject = watch.subject
    reminders = reminders_from(watch.remind_on, subject.fixed_until, turn.today)
    ranking = cheapest(turn.market, subject.enquiry.household, turn.today)
    return alerts.subscribed(subject, turn.market, ranking, reminders)


def _save(turn: Turn, watch: Watch) -> None:
    turn.store.watches.save(watch)
    if watch.remind_on and watch.remind_on <= turn.today:
        turn.store.outbox.add_alerts([turn.chat], turn.scene.stamp)


def _take_threshold(turn: Turn, threshold: Decimal) -> bool:
    if 1 <= threshold <= MAX_THRESHOLD:
        turn.state.threshold, turn.state.target = threshold, None
        return True
    turn.preface(alerts.ODD_THRESHOLD)
    ask_threshold(turn)
    return False


def _watch_as_commanded(turn: Turn, facts: Facts) -> None:
    facts = replace(facts, target=_target_of(facts))
    if facts.unmet:
        turn.preface(repair.UNMET[facts.unmet])
    if facts.figure or facts.place:
        household.absorb(turn.state.draft, replace(facts, term=None))
        household.advance(turn)
    elif turn.text and not (facts.unmet or _has_a_limit(facts) or _narrows(facts)):
        turn.preface(alerts.NOT_UNDERSTOOD)
    _watch(turn, facts)


def _has_a_limit(facts: Facts) -> bool:
    return facts.threshold is not None or facts.target is not None


def _target_of(facts: Facts) -> Target | None:
    """A bare price per unit, given to the watch, is one too."""
    said = facts.terms
    if said.price and said.price_unit and said.fee is None and not facts.named(Role.OWN):
        unit = Unit(said.price_unit)
        all_in = said.all_in or unit is Unit.M3
        return Target(said.price, unit, all_in, all_in if said.with_vat is None else said.with_vat)
    return facts.target


def _narrows(facts: Facts) -> bool:
    wanted = facts.named(Role.ASKED, Role.MENTIONED, Role.AVOIDED)
    return bool(wanted or facts.term not in (None, Term.ANY))


def _watch(turn: Turn, facts: Facts) -> None:
    if _narrows(facts):
        turn.preface(alerts.WHOLE_MARKET)
    turn.state.target = facts.target or turn.state.target
    if facts.threshold is not None and turn.store.watches.get(turn.chat) and not turn.pending:
        set_threshold(turn, facts.threshold)
    else:
        subscribe(turn, threshold=facts.threshold)


def _keep(turn: Turn, facts: Facts) -> None:
    """A threshold or a target alone changes that of a watch, and starts none."""
    if facts.terms.fixed_until or facts.terms.not_fixed:
        follow_contract(turn)
    alone = not (turn.replies or Intent.WATCH in facts.intents)
    if not (alone and (_has_a_limit(facts) or facts.asks_when_alerted)):
        return
    watch = turn.store.watches.get(turn.chat)
    if facts.target:
        turn.state.target = facts.target
        turn.covered |= {facts.topic}
    if watch is None:
        if facts.target or (facts.asks_when_alerted and turn.state.target):
            turn.covered |= {facts.topic}
            turn.say(alerts.offer_to_watch(turn.state.reference))
    elif facts.target:
        _aim(turn, watch)
    elif facts.threshold:
        set_threshold(turn, facts.threshold)
    elif facts.asks_when_alerted and not turn.store.tickets.open_of(turn.chat):
        turn.covered |= {facts.topic}
        turn.say(_confirmation(turn, watch))


def _fill_threshold(turn: Turn, facts: Facts) -> bool:
    if facts.threshold is not None:
        set_threshold(turn, facts.threshold)
    return _has_a_limit(facts)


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
