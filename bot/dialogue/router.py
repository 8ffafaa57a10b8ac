"""Where an event goes: safety first, then the desk, then the conversation."""

from collections.abc import Sequence
from datetime import timedelta

from bot.chat.events import Blocked, Event, InlineQuery, Pressed, Written
from bot.dialogue import documents, facts, goals, old_buttons, public
from bot.dialogue.core.conversation import context_of, converse
from bot.dialogue.core.goal import SLASH_COMMANDS
from bot.dialogue.core.turn import Services, StaleButtonError, Turn
from bot.dialogue.desk import agents, tickets
from bot.dialogue.desk import commands as desk_commands
from bot.dialogue.desk.tickets import Relay
from bot.dialogue.goals import watching
from bot.dialogue.goals.topics import unsure_of
from bot.dialogue.slash import commands_for, slash_command_in
from bot.language import (
    Danger,
    Emergency,
    Language,
    Understood,
    danger_in,
    emergency_in,
    located,
    understand,
)
from bot.language.text import words_around_a_paste
from bot.records import Reply, buttons
from bot.records.commands import Ask, Choose, Command, Tell
from bot.store import Store
from bot.store.channel import Channel
from bot.views import desk, pages, safety
from bot.views.answers import paragraphs
from tariffs.documents import Reading, Unreadable, UnreadableReason, looks_like_document

__all__ = ["facts", "goals", "respond", "unreachable", "wants_read"]

READABLE = ("photo", "document")
ALARM_LASTS = timedelta(days=1)
# After an alarm, these may well be about the appliance or the room.
_VAGUE = frozenset({"unsure", "off_field", "help", "verdict", "bottom_line", "hello", "objection"})
_ABOUT_THE_HOME = frozenset({"appliance", "outage"})
_USES = frozenset({"heating", "hot_water", "cooking"})


def respond(turn: Turn, event: Event) -> None:
    try:
        match event:
            case Written(private=True):
                _written(turn, event)
            case Written():
                public.in_group(turn, event)
            case Pressed(private=True):
                _pressed(turn, event)
            case InlineQuery():
                public.inline(turn, event)
            case Blocked():
                turn.remember = False
                unreachable(turn.services, turn.chat)
            case _:
                turn.remember = False
    except StaleButtonError:
        turn.remember = False
        turn.say(pages.STALE_BUTTON)


def unreachable(services: Services, chat: int) -> None:
    """Record that the chat has blocked the bot, or is gone."""
    services.store.watches.remove(chat)
    services.store.reminders.remove(chat)
    tickets.customer_unreachable(services, chat)


def wants_read(store: Store, channel: Channel, event: Written) -> bool:
    """Whether the transport should have a file, or a pasted document, read before the turn."""
    if event.attachment:
        readable = event.attachment.kind in READABLE and emergency_in(event.text) is None
    else:
        readable = looks_like_document(event.text)
    return (
        readable
        and event.private
        and not (event.edited and event.attachment)
        and agents.replied_ticket(store, channel, event) is None
        and not store.tickets.held(event.chat)
        and slash_command_in(event.text) is None
    )


def answer(
    turn: Turn,
    commands: Sequence[Command],
    *,
    above: str = "",
    below: str = "",
    pressed: int | None = None,
) -> None:
    """Run the conversation, apply its effects and queue its reply between two further lines."""
    commands = documents.about_the_bill(turn, commands)
    outcome = converse(
        turn.services, turn.chat, turn.customer, commands, pressed=pressed, typed=bool(turn.text)
    )
    *before, last = outcome.replies
    turn.reply_html = last.html
    for effect in outcome.effects:
        effect(turn)
    if outcome.changed:
        watching.follow(turn)
    for reply in (*before, last.model_copy(update={"html": paragraphs(above, last.html, below)})):
        turn.services.queue(turn.chat, reply)


def _pressed(turn: Turn, event: Pressed) -> None:
    if desk_commands.press(turn, event.data):
        return
    try:
        current = event.data.startswith(buttons.MARK)
        commands = buttons.read(event.data) if current else old_buttons.read(turn, event.data)
    except ValueError:
        raise StaleButtonError from None
    for command in commands:
        if isinstance(command, Tell) and command.fact == "language":
            turn.customer.language = str(command.value)
    answer(turn, commands, pressed=event.message_id)


def _written(turn: Turn, event: Written) -> None:
    turn.customer.locale = event.locale.partition("-")[0][:8]
    turn.replied = agents.replied_ticket(turn.store, turn.services.channel, event)
    if turn.replied and not turn.is_agent:
        _raise_alarm(turn, danger_in(event.text))
        turn.say(desk.AGENTS_ONLY)
    elif command := slash_command_in(event.text):
        _slash_command(turn, event, *command)
    elif turn.replied:
        agents.answer(turn, turn.replied, event)
    else:
        _message(turn, event)


def _slash_command(turn: Turn, event: Written, name: str, argument: str) -> None:
    goal, turn.text = SLASH_COMMANDS.get(name), argument
    understood = _understand(turn, argument, goal.expects if goal else "")
    caution = _raise_alarm(turn, understood.danger)
    if desk_commands.run(turn, name):
        return
    if goal is None:
        turn.say(pages.UNKNOWN_COMMAND)
    else:
        answer(turn, _in_reply(event, commands_for(goal, argument, understood)), above=caution)


def _message(turn: Turn, event: Written) -> None:
    reading = _document(event)
    if reading and not event.attachment:
        understood = Understood(danger=danger_in(words_around_a_paste(event.text)))
    else:
        turn.text = event.text
        understood = _understand(turn, event.text)
    turn.customer.language = understood.language or turn.customer.language
    caution = _raise_alarm(turn, understood.danger)
    commands = list(understood.commands)
    relay = Relay.NONE if _consents(turn, commands) else tickets.relay(turn, event)
    if relay is Relay.ONLY:
        return
    if understood.danger and understood.danger.sure and not reading:
        # The alarm stands alone. The facts that came with it are kept for later.
        if tells := [each for each in commands if isinstance(each, Tell)]:
            converse(turn.services, turn.chat, turn.customer, tells)
            turn.customer.question, turn.customer.options = None, []
        return
    if event.location:
        commands = [located(*event.location)]
    elif reading or event.more_to_come or (event.attachment and turn.customer.album):
        commands = documents.arrived(turn, reading, understood, more_to_come=event.more_to_come)
        if not commands:
            return
    elif relay is Relay.ALSO and not (commands or reading or caution):
        turn.say(desk.PASSED_ON)
        return
    elif not event.text.strip():
        commands = [Ask(goal="cannot_read")]
    elif not commands or understood.guesses:
        commands.append(unsure_of(understood.guesses))
    if not _warned_again(turn, commands):
        above = paragraphs(caution or _still_careful(turn, commands), agents.not_sent(turn, event))
        below = desk.ALSO_PASSED_ON if relay is Relay.ALSO else ""
        answer(turn, _in_reply(event, commands), above=above, below=below)


def _understand(turn: Turn, text: str, expecting: str = "") -> Understood:
    if not text.strip():
        return Understood()
    context, shown = context_of(turn.customer, turn.services, expecting), turn.customer.shown
    context = context.model_copy(update={"offers": shown[0].offers if shown else ()})
    return understand(text, context, turn.market)


def _in_reply(event: Written, commands: Sequence[Command]) -> Sequence[Command]:
    """A Telegram reply to one of our answers is about that answer and its home."""
    under = next(filter(None, map(buttons.answer_of, event.reply_buttons)), None)
    return buttons.pinned(commands, *under) if under else commands


def _document(event: Written) -> Reading | None:
    """Pasted text that turns out to be no document is the customer's own words."""
    reading = event.reading
    if isinstance(reading, Unreadable) and not event.attachment:
        return reading if reading.reason is UnreadableReason.ELECTRICITY else None
    return reading


def _consents(turn: Turn, commands: Sequence[Command]) -> bool:
    """A bare yes or no to a question of consent is for the bot, even while a ticket is open."""
    asked = any(option.consent for option in turn.customer.options)
    return asked and len(commands) == 1 and isinstance(commands[0], Choose)


def _raise_alarm(turn: Turn, danger: Danger | None) -> str:
    """A sure danger gets the alarm at once. A mere possibility returns a line for the reply."""
    if danger and danger.sure:
        turn.services.queue(turn.chat, Reply.of(safety.alarm(danger), urgent=True))
        turn.customer.alarm = danger.kind, turn.today
        return ""
    return safety.line(danger) if danger else ""


def _still_careful(turn: Turn, commands: Sequence[Command]) -> str:
    """Soon after an alarm any question may be a misread one about it.

    It gets the warning above its answer, or only the numbers once they have turned to prices.
    """
    alarm = turn.customer.alarm
    if alarm is None or any(isinstance(each, Tell) for each in commands):
        return ""
    language = Language(turn.customer.language or Language.CS)
    if not any(each.offers and each.day == turn.today for each in turn.customer.shown):
        return safety.after_alarm(Emergency(alarm[0]), language).html
    return safety.line(Danger(Emergency(alarm[0]), sure=False, language=language))


def _warned_again(turn: Turn, commands: Sequence[Command]) -> bool:
    """For a day after an alarm, a vague question gets the warning: better once too often."""
    alarm = turn.customer.alarm
    if alarm is None or turn.today > alarm[1] + ALARM_LASTS:
        turn.customer.alarm = None
        return False

    def may_be_about_it(command: Command) -> bool:
        return isinstance(command, Ask) and (
            command.goal in _VAGUE or command.scope.detail.partition("/")[0] in _ABOUT_THE_HOME
        )

    # Naming the boiler or the cooker also tells what gas is used for.
    rest = [each for each in commands if not (isinstance(each, Tell) and each.fact in _USES)]
    if warned := bool(rest) and all(map(may_be_about_it, rest)):
        language = Language(turn.customer.language or Language.CS)
        turn.say(safety.after_alarm(Emergency(alarm[0]), language))
    return warned
