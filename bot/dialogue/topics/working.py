"""Gathering what a topic's figures are worked out from."""

from contextlib import suppress
from datetime import date
from decimal import Decimal

from bot.dialogue import composing, household, quoting
from bot.dialogue.turn import Turn
from bot.language import DoubtfulPlace, Facts, Place
from bot.records import Enquiry
from bot.topics import topics
from bot.views import pages
from bot.views import topics as views
from bot.views.topics import figures as worded
from bot.views.topics.figures import PRICED, Priced
from pricing import DEFAULT_FACTOR, Area, Consumption, Household, Market, Refusal, Unit, rank
from pricing.contract import own_quote
from pricing.from_money import usual_contract
from pricing.offer import last_seen

# Whose prices stand for the market's until we know who is asking.
_A_HEATED_HOME = Household(Consumption(Decimal(12), Unit.MWH), Area.GASNET)


def figures(turn: Turn, topic: str, facts: Facts) -> str:
    """The lines that are about this household or this message; there may be none."""
    draft = turn.state.draft
    factor = draft.factor or DEFAULT_FACTOR
    match topic:
        case "conversion" if gas := facts.mentioned or draft.consumption:
            return worded.conversion(gas, facts.wanted_unit, factor)
        case "usual_use" if draft.consumption:
            return worded.usual_use(draft.consumption, draft.home, draft.source, factor)
        case "distributor" if facts.place and not (draft.area and _is_a_network(facts.place)):
            return worded.network(facts.place)
        case "distributor" if draft.area:
            network = worded.network(Place(draft.area, draft.place))
            return f"{network} {_of_the_household(turn, topic)}".strip()
        case "unit_price" if not household.known(turn):
            with suppress(Refusal):
                return worded.for_example(rank(turn.market, _A_HEATED_HOME, turn.today))
        case "how_to_sign" if facts.suppliers:
            named = {each.name for each in facts.suppliers}
            return worded.contacts([each for each in turn.suppliers if each.name in named])
        case "data":
            offers = {o.id: o for a in Area for o in turn.market.on_sale(a, turn.today)}.values()
            suppliers = {offer.supplier.name for offer in offers}
            return worded.catalogue(len(offers), len(suppliers), last_seen(offers))
        case "about" if turn.scene.operator.name:
            return pages.operator_line(turn.scene.operator)
    return _of_the_household(turn, topic)


def priced(turn: Turn) -> Priced | None:
    """With the offer last shown, unless the household has changed since."""
    enquiry, last = household.enquiry_of(turn, turn.state.draft), turn.last_quote()
    if enquiry is None:
        return None
    if last and (last.enquiry.household, last.enquiry.term) == (enquiry.household, enquiry.term):
        enquiry = last.enquiry
    return _priced(turn.market, quoting.as_of_today(turn, enquiry))


def for_a_ticket(market: Market, today: date, topic: str, last: Enquiry | None) -> str:
    """A topic's answer for an agent to send, with the figures of the customer's last quote."""
    known = last and topic in PRICED and _priced(market, last.model_copy(update={"on": today}))
    return views.answer(topics()[topic], PRICED[topic](known) if known else "")


def _is_a_network(place: Place | DoubtfulPlace) -> bool:
    """ "Není u nás GasNet?" asks about their own place."""
    return isinstance(place, Place) and place.name is None


def _of_the_household(turn: Turn, topic: str) -> str:
    known = priced(turn) if topic in PRICED else None
    return PRICED[topic](known) if known else ""


def _priced(market: Market, enquiry: Enquiry) -> Priced | None:
    who, on, contract = enquiry.household, enquiry.on, enquiry.contract
    with suppress(Refusal):
        own = own_quote(market, contract, who, on) if contract else None
        supplier = enquiry.given.supplier if enquiry.given and not own else None
        listed = usual_contract(market, supplier, who, on) if supplier else None
        usual = (
            own_quote(market, listed, who, on) if listed and listed.supplier == supplier else None
        )
        shown = composing.leading(market, enquiry)
        return Priced(enquiry, rank(market, who, on), shown, own, usual)
    return None
