"""After an alarm, a question about the appliance or the room is still about the danger."""

from datetime import timedelta

from bot.dialogue.turn import Turn
from bot.language import Facts, Intent, Language
from bot.views import safety

LASTS = timedelta(days=1)
_ABOUT_THE_HOME = frozenset({"appliance", "outage"})
_IDLE = frozenset({Intent.OFF_FIELD, Intent.HELP, Intent.ADVICE, Intent.VERDICT, Intent.GREETING})


def note(turn: Turn, facts: Facts) -> None:
    state = turn.state
    if facts.danger and facts.danger.sure:
        state.alarm = facts.danger.kind, turn.today
    elif state.alarm and turn.today > state.alarm[1] + LASTS:
        state.alarm = None


def answered(turn: Turn, facts: Facts) -> bool:
    """Better said once too often than "noted" or "I cannot help" in its place."""
    alarm = turn.state.alarm
    if alarm is None or not _may_be_about_it(facts):
        return False
    turn.caution, turn.translated = "", True
    turn.say(safety.aftermath(alarm[0], turn.state.language or Language.CS))
    return True


def _may_be_about_it(facts: Facts) -> bool:
    if facts.figure or facts.place or facts.suppliers or facts.intents - _IDLE:
        return False
    if facts.topic:
        return facts.topic in _ABOUT_THE_HOME
    return bool(facts.danger or facts.asks or Intent.OFF_FIELD in facts.intents)
