"""The household as far as it is known, and the enquiry that it makes once it is whole."""

from bot.dialogue.turn import Turn
from bot.language import DoubtfulFigure, DoubtfulPlace, Facts, Figure, Place, narrowed
from bot.records import Draft, Enquiry, Source
from pricing import Consumption, Household, Term
from pricing.estimate import Home

_OPTIONS = ("factor", "ztp", "business", "term")


def concerns(facts: Facts) -> bool:
    return any(getattr(facts, name) is not None for name in ("figure", "place", *_OPTIONS))


def absorb(draft: Draft, facts: Facts) -> None:
    """Change only what the message says. A doubt unsets the old value, which must not be quoted."""
    if facts.figure and facts.place:
        draft.term = Term.ANY
    match facts.figure:
        case Figure(consumption, origin, days):
            set_consumption(draft, consumption, Source(origin), days)
        case DoubtfulFigure() as doubt:
            draft.former = draft.consumption or draft.former
            draft.consumption, draft.figure_doubt, draft.estimating = None, doubt, None
    if facts.place:
        open_ = draft.place_doubt
        set_place(draft, narrowed(open_, facts.place) if open_ else facts.place)
    draft.home = draft.home.updated(facts.home)
    for name in _OPTIONS:
        if (value := getattr(facts, name)) is not None:
            setattr(draft, name, value)


def set_consumption(
    draft: Draft, consumption: Consumption, source: Source, days: int | None = None
) -> None:
    draft.consumption, draft.source, draft.days = consumption, source, days
    draft.figure_doubt = draft.former = draft.estimating = None


def set_place(draft: Draft, place: Place | DoubtfulPlace) -> None:
    draft.other_areas = ()
    if isinstance(place, Place):
        draft.area, draft.place, draft.place_doubt = place.area, place.name, None
    else:
        draft.area, draft.place, draft.place_doubt = None, None, place


def known(turn: Turn) -> bool:
    draft = turn.state.draft
    return draft.consumption is not None and draft.area is not None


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
        other_areas=draft.other_areas,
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
        other_areas=enquiry.other_areas,
    )
