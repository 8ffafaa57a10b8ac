"""Where an event goes: safety first, then commands, then the desk, then the conversation."""

import re

from bot.chat.events import Blocked, Event, InlineQuery, Pressed, Written
from bot.dialogue import advice, aftermath, buttons, conversation, documents, household, public
from bot.dialogue.desk import agents, tickets
from bot.dialogue.features import COMMANDS
from bot.dialogue.turn import Scene, StaleButtonError, Turn
from bot.language import Danger, Facts, danger_in, emergency_in, place_at
from bot.language.text import words_around_a_paste
from bot.records import Question
from bot.store import Store
from bot.store.channel import Channel
from bot.views import desk, pages, quotes
from pricing import Refusal
from tariffs.documents import Reading, Unreadable, UnreadableReason, looks_like_document
from tariffs.naming import slug

READABLE = ("photo", "document")
_COMMAND = re.compile(r"\s*/(\w+)(?:@\w+)?(?:\s+|$)(.*)", re.S)


def respond(turn: Turn, event: Event) -> None:
    try:
        advice.catch_up(turn)
        match event:
            case Written(private=True):
                _written(turn, event)
            case Written():
                public.in_group(turn, event)
            case Pressed(private=True):
                turn.pressed_message = event.message_id
                buttons.press(turn, event.data)
            case InlineQuery():
                public.inline(turn, event)
            case Blocked():
                turn.remember = False
                unreachable(turn.scene, turn.chat)
            case _:
                turn.remember = False
        conversation.conclude(turn)
    except StaleButtonError:
        turn.say(pages.STALE_BUTTON)
    except Refusal as refusal:
        turn.say(quotes.refused(refusal))
    turn.say_caution()


def unreachable(scene: Scene, chat: int) -> None:
    """The chat has blocked the bot, or is gone."""
    scene.store.watches.remove(chat)
    scene.store.reminders.remove(chat)
    tickets.customer_unreachable(scene, chat)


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
        and command_in(event.text) is None
    )


def command_in(text: str) -> tuple[str, str] | None:
    """The name, without diacritics as the menu has it, and the rest."""
    found = _COMMAND.fullmatch(text)
    return (slug(found[1]), found[2].strip()) if found else None


def _written(turn: Turn, event: Written) -> None:
    turn.event = event
    turn.replied = agents.replied_ticket(turn.store, turn.scene.channel, event)
    if turn.replied and not turn.is_agent:
        turn.warn(danger_in(event.text))
        turn.say(desk.AGENTS_ONLY)
    elif command := command_in(event.text):
        _command(turn, *command)
    elif turn.replied:
        agents.answer(turn, turn.replied, event)
    else:
        _message(turn, event)


def _command(turn: Turn, name: str, text: str) -> None:
    command, turn.text = COMMANDS.get(name), text
    facts = turn.read(text, command.expecting if command else None) if text else Facts()
    turn.warn(facts.danger)
    if command is None:
        turn.say(pages.UNKNOWN_COMMAND)
    elif command.for_agents and not turn.is_agent:
        turn.say(desk.AGENTS_ONLY)
    else:
        if command.keeps:
            conversation.keep(turn, facts)
        command.run(turn, facts)


def _message(turn: Turn, event: Written) -> None:
    reading, slot = _document(event), conversation.standing(turn)
    if reading and not event.attachment:
        facts = Facts(danger=danger_in(words_around_a_paste(event.text)))
    else:
        turn.text = event.text
        facts = turn.read(event.text, slot.expecting if slot else None)
    turn.state.language = facts.language or turn.state.language
    turn.warn(facts.danger)
    aftermath.note(turn, facts)
    if not _confirms_erasure(turn, facts) and tickets.relay(turn, event):
        return
    if _is_sure(facts.danger) and not reading:
        # The alarm stands alone. What else was said is kept for later.
        if news := conversation.keep(turn, facts):
            turn.state.flow = turn.state.flow or news.name
        turn.prefaces.clear()
        turn.pending = False
        return
    if turn.is_agent and (event.reply_to or agents.within_reach(turn)):
        turn.preface(desk.NOT_SENT)
    if reading:
        documents.take(turn, reading, facts)
    elif event.more_to_come:
        turn.prefaces.clear()
    elif event.location:
        household.set_place(turn.state.draft, place_at(*event.location))
        household.go_on(turn)
    elif not event.text.strip():
        conversation.carry_on(turn, pages.CANNOT_READ)
    elif not aftermath.answered(turn, facts):
        conversation.converse(turn, facts)


def _document(event: Written) -> Reading | None:
    """Pasted text that turns out to be no document is the customer's own words."""
    reading = event.reading
    if isinstance(reading, Unreadable) and not event.attachment:
        return reading if reading.reason is UnreadableReason.ELECTRICITY else None
    return reading


def _is_sure(danger: Danger | None) -> bool:
    return danger is not None and danger.sure


def _confirms_erasure(turn: Turn, facts: Facts) -> bool:
    """The typed answer to /smazat is for the bot even while a ticket is open."""
    if turn.state.question == Question.ERASE and not facts.meaning.bare:
        turn.state.question = None
    return turn.state.question == Question.ERASE
