"""Starting, cancelling, help, and the wishes that take a line to answer."""

from bot.chat.messages import Action, Message, rows
from bot.dialogue import flows, household
from bot.dialogue.desk import tickets
from bot.dialogue.feature import Command, Feature, simply
from bot.dialogue.turn import Turn
from bot.language import Facts, Intent
from bot.records import Draft
from bot.store.channel import public_id
from bot.views import desk, foreign, pages, quotes, words
from pricing import Area

# Heard only where the message holds nothing else: "prosím o pomoc, 12 MWh Brno" wants no help page.
WEAK = frozenset({Intent.PRICE, Intent.HELP, Intent.CANCEL, Intent.DISPLEASED, Intent.LATER})


def start(turn: Turn, facts: Facts) -> None:
    _forget_drafts(turn)
    if facts.figure and household.keep(turn, facts):
        household.advance(turn)
        return
    setting = turn.event.locale.partition("-")[0] if turn.event else ""
    language = turn.foreign or next((each for each in foreign.SPOKEN if each == setting), None)
    turn.state.language = None
    turn.say(foreign.welcome(language, pages.WELCOME) if language else pages.WELCOME)


def cancel(turn: Turn) -> None:
    """Leaving a side question or a ticket keeps the household; otherwise it starts over."""
    state = turn.state
    side = state.question is not None and all(s.name != state.question for s in household.SLOTS)
    kept, in_ticket = state.draft, turn.store.tickets.open_of(turn.chat)
    _forget_drafts(turn)
    if side or in_ticket:
        state.draft = kept
    if in_ticket:
        tickets.leave(turn)
    else:
        turn.preface(pages.CANCELLED)


def say_next_step(turn: Turn) -> None:
    """Ends a turn that has only a remark to make, with what can be done next."""
    remark = turn.prefaces.pop()
    last = turn.last_quote()
    if last and household.known(turn):
        turn.say(Message(pages.next_step(remark, last.enquiry), quotes.next_steps(last.reference)))
    elif known := household.enquiry_of(turn, turn.state.draft):
        turn.say(Message(pages.next_step(remark, known), rows(words.advice(None), words.TOPICS)))
    elif remark in pages.PARTING:
        turn.say(Message(remark, rows(words.TOPICS)))
    else:
        turn.say(pages.first_step(remark))


def passed_on(turn: Turn) -> bool:
    """What the bot does not understand, while a ticket waits, was meant for the agent."""
    waits = turn.store.tickets.open_of(turn.chat) is not None
    if waits:
        turn.footnote = ""
        turn.say(desk.PASSED_ON)
    return waits


def about(turn: Turn) -> None:
    on_sale = {o.id: o for area in Area for o in turn.market.on_sale(area, turn.today)}.values()
    suppliers = {offer.supplier.name for offer in on_sale}
    turn.say(pages.about(turn.scene.operator, turn.market, len(on_sale), len(suppliers)))


def _help(turn: Turn) -> None:
    turn.say(pages.HELP)


def _own_id(turn: Turn) -> None:
    turn.say(pages.own_id(public_id(turn.chat)))


def _export(turn: Turn) -> None:
    turn.preface(pages.NO_EXPORT)


def _later(turn: Turn) -> None:
    flows.leave(turn)
    turn.say(pages.later(turn.state.reference))


def _displeased(turn: Turn) -> None:
    turn.say(Message(pages.SORRY, rows(words.TOPICS, words.SUPPORT)))


def _forget_drafts(turn: Turn) -> None:
    state = turn.state
    flows.leave(turn)
    state.draft = Draft()
    state.contract_draft = state.offer_draft = state.bill = state.sent_list = state.narrowing = None


FEATURE = Feature(
    wishes={
        Intent.MY_ID: simply(_own_id),
        Intent.EXPORT: simply(_export),
        Intent.CANCEL: simply(cancel),
        Intent.HELP: simply(_help),
        Intent.LATER: simply(_later),
        Intent.DISPLEASED: simply(_displeased),
        Intent.PRICE: simply(household.recall),
    },
    commands={
        "start": Command(start),
        "napoveda": Command(simply(_help)),
        "help": Command(simply(_help)),
        "zrusit": Command(simply(cancel)),
        "info": Command(simply(about)),
        "id": Command(simply(_own_id)),
    },
    buttons={Action.HELP: (_help,), Action.ABOUT: (about,), Action.CANCEL: (cancel,)},
)
