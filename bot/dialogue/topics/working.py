"""Gathering what a topic's figures are worked out from."""

from contextlib import suppress
from datetime import date
from decimal import Decimal

from bot.dialogue import composing, focus, household
from bot.dialogue.turn import Turn
from bot.language import DoubtfulPlace, Facts, Place, Role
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
        case "how_to_sign" if facts.suppliers and not _has_an_offer(turn, facts):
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
    """With the offer in focus."""
    enquiry, subject = focus.enquiry(turn), turn.state.focus
    return _priced(turn.market, enquiry, stays=bool(subject and subject.stays)) if enquiry else None


def for_a_ticket(market: Market, today: date, topic: str, last: Enquiry | None) -> str:
    """A topic's answer for an agent to send, with the figures of the customer's last quote."""
    known = last and topic in PRICED and _priced(market, last.model_copy(update={"on": today}))
    return views.answer(topics()[topic], worded.for_topic(topic, known) if known else "")


def _has_an_offer(turn: Turn, facts: Facts) -> bool:
    """Whether the one supplier that is named has the offer in focus."""
    year = focus.shown(turn)
    names = facts.named(Role.ASKED, Role.MENTIONED)
    return year is not None and names == [year.offer.supplier.name]


def _is_a_network(place: Place | DoubtfulPlace) -> bool:
    """ "Není u nás GasNet?" asks about their own place."""
    return isinstance(place, Place) and place.name is None


def _of_the_household(turn: Turn, topic: str) -> str:
    known = priced(turn) if topic in PRICED else None
    return worded.for_topic(topic, known) if known else ""


def _priced(market: Market, enquiry: Enquiry, *, stays: bool = False) -> Priced | None:
    who, on, contract = enquiry.household, enquiry.on, enquiry.contract
    with suppress(Refusal):
        own = own_quote(market, contract, who, on) if contract else None
        supplier = enquiry.given.supplier if enquiry.given and not own else None
        listed = usual_contract(market, supplier, who, on) if supplier else None
        usual = (
            own_quote(market, listed, who, on) if listed and listed.supplier == supplier else None
        )
        shown = composing.leading(market, enquiry)
        return Priced(enquiry, rank(market, who, on), shown, own, usual, stays)
    return None
