"""Gathering the consumption and the area, in any order, until there is enough to quote."""

from decimal import Decimal

from bot.chat.messages import short_key
from bot.dialogue import quoting
from bot.dialogue.turn import StaleButtonError, Turn
from bot.language import Doubt, DoubtfulFigure, DoubtfulPlace, Facts, Figure, Intent, Place
from bot.records import Draft, Enquiry, Question, SentList, Source
from bot.store.customers import SavedQuote
from bot.views import documents, questions
from pricing import STANDARD_BOUNDS, Area, Consumption, Household, Refusal, Term, Unit, band_for
from pricing.estimate import Home, estimate
from pricing.household import usage_of

ESTIMATING = (Question.USES, Question.HOT_WATER, Question.PEOPLE, Question.FLOOR_AREA)


def concerns(facts: Facts) -> bool:
    said = (facts.figure, facts.place, facts.factor, facts.ztp, facts.business, facts.term)
    return any(each is not None for each in said)


def absorb(draft: Draft, facts: Facts) -> None:
    """Change only what the message says. A doubt unsets the old value, which must not be quoted."""
    if facts.figure and facts.place:
        draft.term = Term.ANY
    match facts.figure:
        case Figure(consumption, origin, days):
            set_consumption(draft, consumption, Source(origin), days)
        case DoubtfulFigure() as doubt:
            draft.former = draft.consumption or draft.former
            draft.consumption, draft.figure_doubt = None, doubt
    if facts.place:
        set_place(draft, facts.place)
    draft.home = draft.home.updated(facts.home)
    for name in ("factor", "ztp", "business", "term"):
        if (value := getattr(facts, name)) is not None:
            setattr(draft, name, value)


def set_consumption(
    draft: Draft, consumption: Consumption, source: Source, days: int | None = None
) -> None:
    draft.consumption, draft.source, draft.days = consumption, source, days
    draft.figure_doubt = draft.former = None


def set_place(draft: Draft, place: Place | DoubtfulPlace) -> None:
    if isinstance(place, Place):
        draft.area, draft.place, draft.place_doubt = place.area, place.name, None
    else:
        draft.area, draft.place, draft.place_doubt = None, None, place


def settle_doubt(draft: Draft, unit: str | None, intents: frozenset[Intent]) -> bool:
    """Take a typed unit, a yes to the only reading offered, or a no, as a button would be taken."""
    doubt = draft.figure_doubt
    if doubt and Intent.NO in intents:
        draft.consumption, draft.former, draft.figure_doubt = draft.former, None, None
        return True
    if doubt is None or not doubt.options:
        return False
    chosen = [option for option in doubt.options if Intent.YES in intents or option.unit == unit]
    if not chosen and unit and doubt.doubt is Doubt.NO_UNIT:
        # The unit was not offered because it is unlikely for that number, so confirm it.
        unlikely = Consumption(doubt.options[0].amount, Unit(unit))
        draft.figure_doubt = DoubtfulFigure(Doubt.UNLIKELY, (unlikely, *doubt.options[:3]))
        return True
    if len(chosen) == 1:
        set_consumption(draft, chosen[0], Source.STATED)
    return len(chosen) == 1


def enquiry_of(turn: Turn, draft: Draft) -> Enquiry | None:
    if draft.consumption is None or draft.area is None:
        return None
    return Enquiry(
        household=Household(draft.consumption, draft.area, draft.factor, draft.ztp, draft.business),
        on=turn.today,
        place=draft.place,
        source=draft.source,
        days=draft.days,
        home=draft.home if draft.source is Source.ESTIMATE else None,
        term=draft.term,
    )


def draft_of(enquiry: Enquiry) -> Draft:
    household = enquiry.household
    return Draft(
        consumption=household.consumption,
        source=enquiry.source,
        days=enquiry.days,
        home=enquiry.home or Home(),
        area=household.area,
        place=enquiry.place,
        factor=household.factor,
        ztp=household.ztp,
        business=household.business,
        term=enquiry.term,
    )


def advance(turn: Turn, **narrowing: str | bool) -> SavedQuote | None:
    """Ask the next question, or give the quote. `narrowing` sets fields of its enquiry."""
    state, draft = turn.state, turn.state.draft
    enquiry = enquiry_of(turn, draft)
    if enquiry is None:
        _ask_what_is_missing(turn, draft)
        return None
    sent, state.question = state.sent_list, None
    if sent and not (sent.proven and sent.top_proven) and _ask_to_confirm(turn, sent, enquiry):
        return None
    state.sent_list = None
    if narrowing or sent:
        enquiry = enquiry.model_copy(update={**narrowing, "sent_list": sent})
    return quoting.give(turn, enquiry)


def pick(
    turn: Turn,
    amount: Decimal | None,
    unit: Unit | None,
    source: Source,
    area: Area | None,
    option: int | None,
) -> None:
    draft = turn.state.draft
    if amount is not None and unit is not None:
        known = draft.consumption or draft.former
        if known is None or known.unit is not unit or abs(known.amount - amount) > amount / 10**10:
            set_consumption(draft, Consumption(amount, unit), source)
        else:
            set_consumption(draft, known, source, draft.days)
    if area is not None and area is not draft.area:
        offered = draft.place_doubt.options if draft.place_doubt else ()
        named = offered[option] if option is not None and option < len(offered) else None
        set_place(draft, named if named and named.area is area else Place(area))
    advance(turn)


def start_estimate(turn: Turn) -> None:
    draft = turn.state.draft
    if draft.source is Source.ESTIMATE and draft.consumption:
        draft.home = Home()
    go_on_estimating(turn)


def go_on_estimating(turn: Turn, news: Home | None = None) -> None:
    draft = turn.state.draft
    home = draft.home = draft.home.updated(news or Home())
    draft.consumption = draft.figure_doubt = draft.former = None
    if not home.uses_gas:
        turn.ask(Question.USES, questions.uses())
    elif home.heating and home.hot_water is None:
        turn.ask(Question.HOT_WATER, questions.hot_water(home))
    elif home.lacks_people:
        turn.ask(Question.PEOPLE, questions.people())
    elif home.lacks_floor_area:
        turn.ask(Question.FLOOR_AREA, questions.floor_area())
    else:
        set_consumption(draft, estimate(home), Source.ESTIMATE)
        advance(turn)


def answer_estimate(turn: Turn, said: Home) -> None:
    """Uses that an answer leaves out are not used, but whoever heats is asked about hot water."""
    if turn.state.question is Question.USES and said.uses_gas:
        said = Home(cooking=False, heating=False).updated(said)
    go_on_estimating(turn, said)


def choose_uses(turn: Turn, uses: str) -> None:
    go_on_estimating(turn, Home("c" in uses, "w" in uses, "h" in uses))


def choose_people(turn: Turn, people: int) -> None:
    go_on_estimating(turn, Home(people=people))


def choose_floor_area(turn: Turn, floor_m2: int) -> None:
    go_on_estimating(turn, Home(floor_m2=floor_m2))


def confirm_list(turn: Turn, key: str | None = None) -> None:
    sent = turn.state.sent_list
    if sent is None or key not in (None, _key(sent)):
        raise StaleButtonError
    turn.state.sent_list = sent.model_copy(update={"proven": True, "top_proven": True})
    advance(turn)


def drop_list(turn: Turn) -> None:
    turn.state.sent_list = turn.state.question = None
    turn.say(documents.LIST_DROPPED)


def _ask_what_is_missing(turn: Turn, draft: Draft) -> None:
    if draft.figure_doubt:
        turn.ask(Question.CONSUMPTION, questions.doubtful_figure(draft.figure_doubt, draft))
    elif draft.place_doubt:
        turn.ask(Question.PLACE, questions.doubtful_place(draft.place_doubt, draft))
    elif draft.consumption is None:
        turn.ask(Question.CONSUMPTION, questions.consumption(draft))
    else:
        turn.ask(Question.PLACE, questions.place(draft))


def _ask_to_confirm(turn: Turn, sent: SentList, enquiry: Enquiry) -> bool:
    """False where the household's band is proven, or has no figure and will be refused."""
    try:
        band = band_for(sent.bands, usage_of(enquiry.household).mwh)
    except Refusal:
        return False
    if band is None or not band.priced:
        return False
    if sent.proven and band.over not in STANDARD_BOUNDS[-2:]:
        return False
    turn.ask(Question.SENT_LIST, documents.confirm_list(band, _key(sent)))
    return True


def _key(sent: SentList) -> str:
    return short_key(repr(sent.bands))
