"""Where an event goes first: safety, then commands, then the desk, then the conversation."""

from bot.chat.events import Blocked, Event, InlineQuery, Pressed, Written
from bot.dialogue import buttons, commands, conversation, documents, household, public
from bot.dialogue.desk import agents, tickets
from bot.dialogue.turn import Scene, StaleButtonError, Turn
from bot.language import Facts, Intent, emergency_in, place_at
from bot.language.text import words_around_a_paste
from bot.records import Question
from bot.store import Store
from bot.store.channel import Channel
from bot.views import desk, pages, quotes
from pricing import Refusal
from tariffs.documents import Unreadable, UnreadableReason, looks_like_document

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
        and commands.parse(event.text) is None
    )


def _written(turn: Turn, event: Written) -> None:
    command = commands.parse(event.text)
    replied = agents.replied_ticket(turn.store, turn.scene.channel, event)
    if replied and not turn.is_agent:
        turn.say(desk.AGENTS_ONLY)
    elif command:
        _warn_of_danger(turn, command[1])
        commands.run(turn, *command, replied)
    elif replied:
        agents.answer(turn, replied, event)
    elif not _confirms_erasure(turn, event) and tickets.relay(turn, event):
        _warn_of_danger(turn, event.text)
    else:
        if turn.is_agent and (event.reply_to or agents.within_reach(turn)):
            turn.preface(desk.NOT_SENT)
        _to_the_bot(turn, event)


def _to_the_bot(turn: Turn, event: Written) -> None:
    reading = event.reading
    if reading is not None and event.attachment is None:
        if not isinstance(reading, Unreadable) or reading.reason is UnreadableReason.ELECTRICITY:
            _warn_of_danger(turn, words_around_a_paste(event.text))
            documents.take(turn, reading, Facts())
            return
        reading = None
    facts = conversation.facts_of(turn, event.text)
    if facts.emergency:
        turn.prefaces.clear()
        turn.say(pages.EMERGENCIES[facts.emergency])
    elif reading is not None:
        documents.take(turn, reading, facts)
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
