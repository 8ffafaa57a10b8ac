"""Showing and erasing what is held about a customer."""

from bot.chat.messages import Action
from bot.dialogue.desk import tickets
from bot.dialogue.feature import Command, Feature, simply, whole
from bot.dialogue.flows import Slot
from bot.dialogue.turn import Turn
from bot.language import Facts, Intent
from bot.records import Question
from bot.store.channel import Channel, public_id
from bot.views import desk, privacy

ASK, CONFIRM, KEEP = range(3)


def notice(turn: Turn) -> None:
    turn.say(privacy.notice(turn.scene.operator))


def show(turn: Turn) -> None:
    store, chat = turn.store, turn.chat
    watch = store.watches.get(chat)
    held = privacy.Held(
        chat=public_id(chat),
        state=turn.state,
        watched=watch.subject if watch else None,
        reminder=store.reminders.get(chat),
        quotes=store.quotes.of(chat),
        samples=store.samples.of(chat),
        tickets=[(ticket, store.tickets.entries(ticket.id)) for ticket in store.tickets.of(chat)],
        audit=store.ledger.audit_trail(customer=chat),
        waiting=sum(store.outbox.depth(Channel(chat, chat))),
    )
    for message in privacy.held(held, turn.scene.local):
        turn.say(message)


def erase(turn: Turn, choice: int = ASK) -> None:
    """A confirming button counts only while the question stands: an old one asks again."""
    if choice == KEEP:
        turn.state.question = None
        turn.say(privacy.KEPT)
    elif choice == CONFIRM and turn.state.question == Question.ERASE:
        ticket = turn.store.tickets.open_of(turn.chat)
        turn.store.forgetting.erase(turn.chat)
        turn.store.samples.release(turn.chat)
        if ticket:
            for agent in tickets.audience(turn.scene, ticket):
                turn.scene.tell(agent, desk.closed(ticket, desk.BY_ERASURE))
        turn.remember = False
        turn.say(privacy.ERASED)
    else:
        turn.ask(Question.ERASE, privacy.CONFIRM_ERASE)


def _fill_erase(turn: Turn, facts: Facts) -> bool:
    said = facts.intents & {Intent.YES, Intent.NO} if facts.meaning.bare else None
    if said:
        erase(turn, CONFIRM if Intent.YES in said else KEEP)
    return bool(said)


FEATURE = Feature(
    wishes={Intent.ERASE: simply(erase), Intent.MY_DATA: simply(show)},
    slots=(
        Slot(Question.ERASE, lambda _turn: privacy.CONFIRM_ERASE, fill=_fill_erase, fleeting=True),
    ),
    commands={
        "soukromi": Command(simply(notice)),
        "privacy": Command(simply(notice)),
        "udaje": Command(simply(show)),
        "smazat": Command(simply(erase)),
    },
    buttons={Action.PRIVACY: (notice,), Action.MY_DATA: (show,), Action.ERASE: (erase, whole)},
)
