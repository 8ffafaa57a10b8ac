"""What each button does. Its data comes from the client, so every argument is checked here."""

import re
from collections.abc import Callable
from decimal import Decimal
from typing import Any

from bot.chat.messages import Action
from bot.dialogue import (
    browsing,
    contract,
    conversation,
    documents,
    explaining,
    household,
    privacy,
    watching,
)
from bot.dialogue.desk import agents, lookups, tickets
from bot.dialogue.turn import StaleButtonError, Turn
from bot.language import Intent
from bot.records import Question, Source
from bot.views import desk
from pricing import Area, Term, Unit

Reader = Callable[[str], Any]
Handling = tuple[Callable[..., None], *tuple[Reader, ...]]


def whole(text: str) -> int:
    if not re.fullmatch(r"[0-9]{1,18}", text):
        raise ValueError(text)
    return int(text)


def _amount(text: str) -> Decimal:
    if not re.fullmatch(r"[0-9]{1,13}(\.[0-9]{1,20})?(e[+-][0-9]{1,2})?", text):
        raise ValueError(text)
    return Decimal(text)


def _word(text: str) -> str:
    if not re.fullmatch(r"[A-Za-z0-9]*", text):
        raise ValueError(text)
    return text


def _maybe(reader: Reader) -> Reader:
    return lambda text: reader(text) if text else None


def _ask(turn: Turn, question: Question) -> None:
    if question is Question.THRESHOLD:
        watching.ask_threshold(turn)
    elif question is Question.SENT_LIST:
        household.drop_list(turn)
    else:
        contract.ask_for(turn, question)


FOR_EVERYONE: dict[str, Handling] = {
    Action.PICK: (
        household.pick,
        _maybe(_amount),
        _maybe(Unit),
        Source,
        _maybe(Area),
        _maybe(whole),
    ),
    Action.ESTIMATE: (household.start_estimate,),
    Action.USES: (household.choose_uses, _word),
    Action.PEOPLE: (household.choose_people, whole),
    Action.FLOOR_AREA: (household.choose_floor_area, whole),
    Action.OFFERS: (browsing.show_offers, _word, Term),
    Action.PAGE: (browsing.turn_page, _word, Term, whole),
    Action.UNRANKED: (browsing.show_unranked, _word, whole),
    Action.OFFER: (browsing.open_offer, _word, _word),
    Action.CHANGE: (browsing.change, _word, _word),
    Action.CHART: (browsing.show_chart, _word),
    Action.HELP: (conversation.show_help,),
    Action.ABOUT: (explaining.about,),
    Action.PRIVACY: (privacy.notice,),
    Action.EXPLAIN: (explaining.explain, Intent),
    Action.CANCEL: (conversation.cancel,),
    Action.CONTRACT: (contract.begin, _word),
    Action.NEW_CONTRACT: (contract.begin_anew,),
    Action.FORGET_CONTRACT: (contract.forget,),
    Action.SUPPLIERS: (contract.show_suppliers, whole),
    Action.SUPPLIER: (contract.choose_supplier, _word),
    Action.PRODUCT: (contract.choose_product, _word),
    Action.ASK: (_ask, Question),
    Action.VAT: (contract.choose_vat, whole),
    Action.NO_FEE: (contract.choose_no_fee,),
    Action.NOT_FIXED: (contract.choose_not_fixed,),
    Action.BILL: (documents.confirm, _word, whole),
    Action.SENT_LIST: (household.confirm_list, _word),
    Action.WATCH: (watching.subscribe, _word),
    Action.UNWATCH: (watching.unsubscribe,),
    Action.THRESHOLD: (watching.set_threshold, _amount),
    Action.WATCHED: (watching.show_watched,),
    Action.SUPPORT: (tickets.ask_support, _word),
    Action.WRONG_PRICE: (tickets.report_price, _word),
    Action.LEAVE: (tickets.leave,),
    Action.MY_DATA: (privacy.show,),
    Action.ERASE: (privacy.erase, whole),
}
FOR_AGENTS: dict[str, Handling] = {
    Action.TAKE: (agents.take, whole),
    Action.PASS: (agents.pass_on, whole, _maybe(whole)),
    Action.CLOSE: (agents.close, whole),
    Action.REOPEN: (agents.reopen, whole),
    Action.TICKET: (agents.show_ticket, whole),
    Action.LOOK_UP: (lookups.look_up, _word, whole),
    Action.SEND: (lookups.send_into, _word, whole),
}


def press(turn: Turn, data: str) -> None:
    action, *words = data.split(":")
    if action in FOR_AGENTS and not turn.is_agent:
        turn.say(desk.AGENTS_ONLY)
        return
    handling = FOR_EVERYONE.get(action) or FOR_AGENTS.get(action)
    if handling is None or len(words) >= len(handling):
        raise StaleButtonError
    readers = handling[1:]
    words += [""] * (len(readers) - len(words))
    try:
        arguments = [read(word) for read, word in zip(readers, words, strict=True)]
    except ValueError:
        raise StaleButtonError from None
    handling[0](turn, *arguments)
