"""/spocitat: a quote for any household, on any day, from any price lists."""

import re
from contextlib import suppress
from dataclasses import replace
from datetime import date, datetime

from bot.chat.messages import Message
from bot.dialogue import quoting
from bot.dialogue.core.fact import values_of
from bot.dialogue.core.request import Request
from bot.dialogue.core.turn import Turn
from bot.dialogue.desk import agents, lookups, on_behalf
from bot.dialogue.facts.household import PLACE, enquiry
from bot.dialogue.facts.kinds import CONTRACT, EVENTS
from bot.dialogue.facts.offered import OFFERED_PRICE
from bot.language import understand
from bot.records import NamedList, Reply
from bot.records.commands import Ask, Context, Scope, Tell, Unsure
from bot.records.values import Location
from bot.views import lookups as views
from pricing import Area, Market, Refusal

# A date after "do" or "od" belongs to the contract.
_DAY = re.compile(r"(?<!\b[do][od] )\b(?:(\d{4})-(\d\d)-(\d\d)|(\d\d?)\. ?(\d\d?)\. ?(\d{4}))\b")
_LIKE_AN_ID = re.compile(r"\b[a-z][a-z0-9]*(?:-[a-z0-9]+){2,}\b")


def quote(turn: Turn) -> None:
    """The quote, and for today also the advice, if anything is known of their contract."""
    ids = {offer.id for offer in turn.market.offers}
    words = [(word, word.strip(",;").lower()) for word in turn.text.split()]
    text = " ".join(word for word, bare in words if bare not in ids)
    if unknown := _LIKE_AN_ID.search(text):
        return agents.reply(turn, views.unknown_list(unknown[0]))
    try:
        day, text = _split_off_day(turn, text)
    except ValueError:
        return agents.reply(turn, views.USAGE)
    customer = on_behalf.copy_of_customer(turn)
    said = understand(text, Context(today=turn.today), turn.market).commands
    noted, rest = on_behalf.take_facts(turn, customer, said)
    customer.doubts = [each for each in rest if isinstance(each, Unsure)]
    now = datetime.combine(day or turn.today, turn.services.now.timetz())
    request = Request(replace(turn.services, now=now), turn.chat, customer, customer.home_in_hand)
    if named := [bare for _, bare in words if bare in ids]:
        return _quote_lists(turn, request, named, day)
    if request.unless_missing(enquiry) is None:
        return agents.reply(turn, views.USAGE)
    scope = next((a.scope for a in rest if isinstance(a, Ask) and a.goal in ("", "quote")), Scope())
    for goal in _goals(request, advise=request.today == turn.today):
        asked = Ask(goal=goal, scope=scope if goal == "quote" else Scope())
        on_behalf.offer_answer(turn, request.services, customer, [asked], noted)
        noted = ""
    return None


def _goals(request: Request, *, advise: bool) -> list[str]:
    groups = {fact.group for fact, _ in values_of(request.home, request.today)}
    offered = ["offer_good"] if request.known(OFFERED_PRICE) else []
    return ["quote", *offered, *(["verdict"] if advise and groups & {CONTRACT, EVENTS} else [])]


def _split_off_day(turn: Turn, text: str) -> tuple[date | None, str]:
    """The day to quote for is the one date that is no fact's value. ValueError if impossible."""
    said = understand(text, Context(today=turn.today), turn.market).commands
    told = "".join(each.model_dump_json() for each in said if isinstance(each, Tell))
    for found in _DAY.finditer(text):
        day = date(*map(int, found.group(1, 2, 3) if found[1] else found.group(6, 5, 4)))
        if found[1] or str(day) not in told:
            return day, f"{text[: found.start()]} {text[found.end() :]}".strip()
    return None, text


def _quote_lists(turn: Turn, request: Request, ids: list[str], day: date | None) -> None:
    """One list, or two side by side. With no place, each is priced in its only area."""
    place = request.known(PLACE)
    found = [_named_list(turn, each, place.area if place else None, day) for each in ids]
    lists = tuple(filter(None, found))
    if lists and not place:
        request = request.supposing(place=Location(area=lists[0].area))
    asked = request.unless_missing(enquiry)
    if asked is None or len(found) > 2 or None in found:
        return agents.reply(turn, views.USAGE)
    kept = quoting.SaveQuote(
        turn.store.quotes.new_reference(), asked.model_copy(update={"lists": lists})
    )
    try:
        html = lookups.worded(turn.market, kept.enquiry, kept.reference)
    except Refusal as refusal:
        return agents.reply(turn, Message(views.refused(refusal)))
    return on_behalf.offer(turn, Reply(html=html), kept)


def _named_list(turn: Turn, offer_id: str, area: Area | None, day: date | None) -> NamedList | None:
    """With no day, today; or for a list that has ended, its own time."""
    areas = {a for offer in turn.market.offers if offer.id == offer_id for a in offer.areas}
    if area is None and len(areas) > 1:
        return None
    area = area or areas.pop()
    latest = turn.market.latest(offer_id, area, turn.today)
    if day is None and latest and latest.expired(turn.today):
        day = _first_priced_day(turn.market, area, latest.valid_from)
    return NamedList(offer_id, area, day or turn.today)


def _first_priced_day(market: Market, area: Area, start: date) -> date:
    """The first day from `start` on for which the regulated prices are known."""
    with suppress(Refusal):
        market.regulated_from(area, start)
        return start
    later = (prices.valid_from for prices in market.regulated if prices.area is area)
    return min((day for day in later if day > start), default=start)
