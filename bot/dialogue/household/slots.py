"""What any flow asks for when it needs the household."""

from dataclasses import replace

from bot.chat.messages import Message
from bot.dialogue import flows
from bot.dialogue.flows import Slot
from bot.dialogue.household import estimating
from bot.dialogue.household.drafts import set_consumption, set_place
from bot.dialogue.turn import Turn
from bot.language import Doubt, DoubtfulFigure, Expecting, Facts, Intent, Place, PlaceDoubt
from bot.records import Question, Source
from bot.views import questions
from pricing import Area, Consumption, Unit


def _ask_consumption(turn: Turn) -> Message:
    draft = turn.state.draft
    if draft.figure_doubt:
        return questions.doubtful_figure(draft.figure_doubt, draft)
    return questions.consumption(draft, pays=estimating.can_go_by_money(turn))


def _settle_figure(turn: Turn, facts: Facts) -> bool:
    """Take a typed unit, a yes to the only reading offered, or a no, as a button would be taken."""
    draft, unit = turn.state.draft, facts.bare_unit
    doubt = draft.figure_doubt
    if doubt is None or facts.figure:
        return False
    said = facts.terms
    sums = (facts.threshold, said.deposit, said.price, said.fee, said.yearly_total, said.penalty)
    was_money = any(option.amount in sums for option in doubt.options)
    if was_money or (Intent.NO in facts.intents and not unit):
        draft.consumption, draft.former, draft.figure_doubt = draft.former, None, None
        if was_money and draft.consumption:
            flows.leave(turn)
        return not was_money
    agreed = Intent.YES in facts.intents and not unit
    chosen = [option for option in doubt.options if agreed or option.unit == unit]
    if doubt.options and not chosen and unit and doubt.doubt is Doubt.NO_UNIT:
        # The unit was not offered because it is unlikely for that number, so confirm it.
        unlikely = Consumption(doubt.options[0].amount, Unit(unit))
        draft.figure_doubt = DoubtfulFigure(Doubt.UNLIKELY, (unlikely, *doubt.options[:3]))
        return True
    if len(chosen) == 1:
        set_consumption(draft, chosen[0], questions.doubt_source(doubt, chosen[0]))
    return len(chosen) == 1


def _estimate_instead(turn: Turn) -> None:
    estimating.start(turn)
    turn.state.skipped = ()


def _ask_place(turn: Turn) -> Message:
    draft = turn.state.draft
    doubt = draft.place_doubt
    return questions.doubtful_place(doubt, draft) if doubt else questions.place(draft)


def _assume_area(turn: Turn) -> None:
    """The likeliest area, which for an unknown place is the largest; the quote shows the others."""
    draft = turn.state.draft
    doubt = draft.place_doubt
    turn.state.skipped = ()
    if doubt and doubt.doubt is PlaceDoubt.LOCAL_NETWORK:
        draft.place_doubt = None
    elif doubt and doubt.likeliest:
        set_place(draft, doubt.likeliest)
        draft.other_areas = (doubt.other,) if doubt.other else ()
    else:
        set_place(draft, Place(Area.GASNET))
        draft.other_areas = (Area.PPD, Area.GASD)


def _place_comes_first(turn: Turn) -> bool:
    """A doubt is settled while it is fresh, and money buys a different amount in each area."""
    draft = turn.state.draft
    if draft.area or draft.figure_doubt:
        return False
    return draft.place_doubt is not None or draft.estimating is Source.MONEY


def _fill_business(turn: Turn, facts: Facts) -> bool:
    if said := facts.intents & {Intent.YES, Intent.NO}:
        choose_business(turn, Intent.YES in said)
    return bool(said)


def choose_business(turn: Turn, business: int) -> None:
    draft = turn.state.draft
    draft.business, draft.maybe_business = bool(business), False


CONSUMPTION = Slot(
    Question.CONSUMPTION,
    _ask_consumption,
    lambda turn: turn.state.draft.consumption is None,
    Expecting.CONSUMPTION,
    _settle_figure,
    unknown=_estimate_instead,
    work_out=estimating.work_out,
)
PLACE = Slot(
    Question.PLACE,
    _ask_place,
    lambda turn: turn.state.draft.area is None,
    Expecting.PLACE,
    unknown=_assume_area,
)
BUSINESS = Slot(
    "business",
    lambda _turn: questions.BUSINESS,
    lambda turn: turn.state.draft.maybe_business,
    fill=_fill_business,
    unknown=lambda turn: choose_business(turn, False),
)
SLOTS = (
    *estimating.SLOTS,
    replace(PLACE, missing=_place_comes_first),
    CONSUMPTION,
    PLACE,
    BUSINESS,
)
