"""A consumption for someone who does not know theirs: from the home, or from what they pay."""

from collections.abc import Callable

from bot.dialogue.flows import Slot
from bot.dialogue.household.drafts import set_consumption
from bot.dialogue.turn import Turn
from bot.language import Expecting, Facts, Intent, Language
from bot.records import Question, Source
from bot.views import questions
from pricing.estimate import Building, Home, could_burn, estimate
from pricing.from_money import MEAN_HOUSEHOLD, consumption_for

USUAL_PEOPLE = 2
USUAL_FLOOR_M2 = {True: 65, False: 120, None: 90}


def start(turn: Turn, language: Language | None = None) -> None:
    """From the money if that is all we have; asked again, from the home, and then anew."""
    draft, turn.state.language = turn.state.draft, language or turn.state.language
    if draft.source is Source.ESTIMATE and draft.consumption:
        draft.home = Home()
    tried = draft.source is Source.MONEY and draft.consumption is not None
    begin(turn, Source.MONEY if can_go_by_money(turn) and not tried else Source.ESTIMATE)


def can_go_by_money(turn: Turn) -> bool:
    """Not where the question is whether that very money is too much."""
    return bool(turn.state.yearly_payments) and turn.state.held != "deposit"


def begin(turn: Turn, source: Source, news: Home | None = None) -> None:
    draft = turn.state.draft
    draft.home = draft.home.updated(news or Home())
    draft.consumption = draft.figure_doubt = draft.former = None
    draft.estimating = source


def choose_uses(turn: Turn, uses: str) -> None:
    begin(turn, Source.ESTIMATE, Home("c" in uses, "w" in uses, "h" in uses))


def choose_people(turn: Turn, people: int) -> None:
    begin(turn, Source.ESTIMATE, Home(people=people))


def choose_floor_area(turn: Turn, floor_m2: int) -> None:
    begin(turn, Source.ESTIMATE, Home(floor_m2=floor_m2))


def choose_building(turn: Turn, building: Building) -> None:
    begin(turn, Source.ESTIMATE, Home(building=building))


def work_out(turn: Turn) -> None:
    state, draft = turn.state, turn.state.draft
    if draft.estimating is Source.MONEY and draft.area and (paid := state.yearly_payments):
        supplier = state.contract_draft.supplier if state.contract_draft else None
        found = consumption_for(turn.market, paid, draft.area, turn.today, state.contract, supplier)
        if found and could_burn(draft.home, found):
            set_consumption(draft, found, Source.MONEY)
        else:
            turn.preface(questions.TOO_MUCH_MONEY if found else questions.NOT_FROM_MONEY)
            draft.estimating, state.skipped = Source.ESTIMATE, ()
    described = draft.home.uses_gas and not any(slot.missing(turn) for slot in SLOTS)
    if draft.estimating is Source.ESTIMATE and described:
        set_consumption(draft, estimate(draft.home), Source.ESTIMATE)


def _lacks(lack: Callable[[Home], object]) -> Callable[[Turn], bool]:
    def missing(turn: Turn) -> bool:
        draft = turn.state.draft
        return draft.estimating is Source.ESTIMATE and bool(lack(draft.home))

    return missing


def _assume(turn: Turn, news: Home) -> None:
    begin(turn, Source.ESTIMATE, news)
    turn.preface(questions.assumed(news))


def _fill_uses(turn: Turn, facts: Facts) -> bool:
    """Uses that an answer leaves out are not used, but whoever heats is asked about hot water."""
    if facts.home.uses_gas:
        begin(turn, Source.ESTIMATE, Home(cooking=False, heating=False))
    return facts.home.uses_gas


def _fill_hot_water(turn: Turn, facts: Facts) -> bool:
    said = facts.intents & {Intent.YES, Intent.NO}
    if said and facts.home.hot_water is None:
        begin(turn, Source.ESTIMATE, Home(hot_water=Intent.YES in said))
    return bool(said)


SLOTS = (
    Slot(
        Question.USES,
        lambda _turn: questions.uses(),
        _lacks(lambda home: not home.uses_gas),
        Expecting.USES,
        _fill_uses,
        unknown=lambda turn: set_consumption(turn.state.draft, MEAN_HOUSEHOLD, Source.MEAN),
    ),
    Slot(
        Question.HOT_WATER,
        lambda turn: questions.hot_water(turn.state.draft.home),
        _lacks(lambda home: home.heating and home.hot_water is None),
        Expecting.USES,
        _fill_hot_water,
        unknown=lambda turn: _assume(turn, Home(hot_water=True)),
    ),
    Slot(
        Question.PEOPLE,
        lambda _turn: questions.people(),
        _lacks(lambda home: home.lacks_people),
        Expecting.PEOPLE,
        unknown=lambda turn: _assume(turn, Home(people=USUAL_PEOPLE)),
    ),
    Slot(
        Question.FLOOR_AREA,
        lambda _turn: questions.floor_area(),
        _lacks(lambda home: home.lacks_floor_area),
        Expecting.FLOOR_AREA,
        unknown=lambda turn: _assume(
            turn, Home(floor_m2=USUAL_FLOOR_M2[turn.state.draft.home.flat])
        ),
    ),
)
