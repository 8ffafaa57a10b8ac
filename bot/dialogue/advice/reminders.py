"""The one reminder that anyone may ask for."""

from datetime import date

from bot.dialogue import flows, household
from bot.dialogue.advice import cases, keeping
from bot.dialogue.flows import Slot
from bot.dialogue.turn import Turn
from bot.language import Expecting, Facts, Intent
from bot.records import Question
from bot.views.advice import reminders
from pricing.advice import Exit, Ground
from pricing.advice.exits import WITHDRAWALS
from pricing.seasons import add_months

# As long as a fixed term can run.
FURTHEST_MONTHS = 36


def request(turn: Turn, facts: Facts) -> None:
    if turn.state.question is None and not household.concerns(facts):
        # A term's end that only explains the reminder asks for no quote.
        flows.leave(turn)
    if facts.told.drops_reminder:
        drop(turn)
    else:
        set_for(turn, facts.when.coming if facts.when else None)


def set_for(turn: Turn, day: date | None) -> None:
    if day and turn.today < day <= add_months(turn.today, FURTHEST_MONTHS):
        before = turn.store.reminders.get(turn.chat)
        turn.store.reminders.set(turn.chat, day)
        if turn.state.question == Question.REMINDER:
            turn.state.question = None
        turn.say(reminders.promised(day, before, _running_out(turn)))
        return
    if day:
        turn.preface(reminders.ODD_DAY)
    flows.ask(turn, SLOT)


def drop(turn: Turn) -> None:
    turn.preface(reminders.DROPPED if turn.store.reminders.remove(turn.chat) else reminders.NONE)


def _running_out(turn: Turn) -> Exit | None:
    """A chance that is lost on its deadline, which a notice's month is not."""
    way = cases.way(turn).exit
    lost = (Ground.RISE, Ground.PROLONGATION, Ground.NEW_SUPPLY, *WITHDRAWALS)
    return way if way and way.ground in lost else None


def _may_end_on(way: Exit, day: date) -> bool:
    return bool(way.earliest_end and way.ends and way.earliest_end <= day <= way.ends)


def warn_if_late(turn: Turn) -> None:
    """A deadline that we have just learnt of may come before their reminder."""
    set_on = turn.store.reminders.get(turn.chat)
    if set_on and reminders.is_late(set_on, _running_out(turn)):
        turn.preface(reminders.comes_late(set_on))


def _fill(turn: Turn, facts: Facts) -> bool:
    if Intent.REMIND in facts.intents:
        return False
    way = _running_out(turn)
    if facts.when and facts.when.exact and way and _may_end_on(way, facts.when.coming):
        keeping.set_end(turn, facts.when)  # The question asked for that day too.
        flows.ask(turn, SLOT)
    elif facts.when:
        set_for(turn, facts.when.coming)
    elif Intent.DONT_KNOW in facts.intents:
        turn.say(reminders.ANOTHER_TIME)
    return turn.replies > 0


SLOT = Slot(
    Question.REMINDER,
    lambda turn: reminders.when(
        turn.today, _running_out(turn), turn.store.reminders.get(turn.chat)
    ),
    expecting=Expecting.DAY,
    fill=_fill,
    unknown=lambda turn: turn.say(reminders.ANOTHER_TIME),
    fleeting=True,
)
