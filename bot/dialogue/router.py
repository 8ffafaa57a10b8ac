"""Where an event goes first: safety, then commands, then the desk, then the conversation."""

from bot.dialogue import (
    agents,
    buttons,
    commands,
    conversation,
    documents,
    household,
    public,
    tickets,
)
from bot.dialogue.turn import Scene, StaleButtonError, Turn
from bot.events import Blocked, Event, InlineQuery, Pressed, Written
from bot.language import Facts, Intent, emergency_in, place_at
from bot.records import Question
from bot.views import desk, pages, quotes
from pricing import Refusal
from tariffs.documents import Unreadable, UnreadableReason, looks_like_document, read_text

READABLE = ("photo", "document")


def respond(turn: Turn, event: Event) -> None:
    try:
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
    except StaleButtonError:
        turn.say(pages.STALE_BUTTON)
    except Refusal as refusal:
        turn.say(quotes.refused(refusal))


def unreachable(scene: Scene, chat: int) -> None:
    """The chat has blocked the bot, or is gone."""
    scene.store.watches.remove(chat)
    tickets.customer_unreachable(scene, chat)


def wants_read(turn: Turn, event: Written) -> bool:
    """Whether a file is to be read, rather than passed on or left for an emergency."""
    return (
        event.private
        and not event.edited
        and event.attachment is not None
        and event.attachment.kind in READABLE
        and agents.replied_ticket(turn, event) is None
        and turn.store.tickets.open_of(turn.chat) is None
        and commands.parse(event.text) is None
        and emergency_in(event.text) is None
    )


def _written(turn: Turn, event: Written) -> None:
    command = commands.parse(event.text)
    replied = agents.replied_ticket(turn, event)
    if replied and not turn.is_agent:
        turn.say(desk.AGENTS_ONLY)
    elif command:
        _warn_of_danger(turn, command[1])
        commands.run(turn, *command, replied)
    elif replied:
        agents.answer(turn, replied, event)
    elif (ticket := turn.store.tickets.open_of(turn.chat)) and not _confirms_erasure(turn, event):
        _warn_of_danger(turn, event.text)
        tickets.forward(turn, ticket, event)
    else:
        if turn.is_agent and (event.reply_to or agents.within_reach(turn)):
            turn.preface(desk.NOT_SENT)
        _to_the_bot(turn, event)


def _to_the_bot(turn: Turn, event: Written) -> None:
    # A pasted bill comes before the search for danger: bills print what to do on smelling gas.
    if event.reading is None and looks_like_document(event.text):
        reading = read_text(event.text, turn.market)
        if not isinstance(reading, Unreadable) or reading.reason is UnreadableReason.ELECTRICITY:
            documents.take(turn, reading, Facts())
            return
    facts = conversation.facts_of(turn, event.text)
    if facts.emergency:
        turn.prefaces.clear()
        turn.say(pages.EMERGENCIES[facts.emergency])
    elif event.reading is not None:
        documents.take(turn, event.reading, facts)
    elif event.location:
        household.set_place(turn.state.draft, place_at(*event.location))
        household.advance(turn)
    elif event.text.strip():
        conversation.converse(turn, facts, event.text)
    else:
        conversation.carry_on(turn, pages.CANNOT_READ)


def _warn_of_danger(turn: Turn, text: str) -> None:
    if text and (emergency := emergency_in(text)):
        turn.say(pages.EMERGENCIES[emergency])


def _confirms_erasure(turn: Turn, event: Written) -> bool:
    """The typed answer to /smazat is for the bot even while a ticket is open."""
    if turn.state.question is not Question.ERASE:
        return False
    if conversation.facts_of(turn, event.text).intents & {Intent.YES, Intent.NO}:
        return True
    turn.state.question = None
    return False
