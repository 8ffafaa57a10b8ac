"""The flow that ends in a quote, and the ways into it."""

from collections.abc import Callable
from decimal import Decimal

from bot.dialogue import flows, quoting
from bot.dialogue.flows import Flow
from bot.dialogue.household import sent_lists
from bot.dialogue.household.drafts import enquiry_of, known, set_consumption, set_place
from bot.dialogue.household.slots import SLOTS
from bot.dialogue.turn import Turn
from bot.language import Place
from bot.records import Source
from pricing import Area, Consumption, Unit


def _finish(turn: Turn) -> None:
    state = turn.state
    wishes = dict(state.narrowing or ())
    if state.sent_list:
        wishes["sent_list"] = state.sent_list
    state.sent_list = state.narrowing = None
    if enquiry := enquiry_of(turn, state.draft):
        quoting.give(turn, enquiry.model_copy(update=wishes) if wishes else enquiry)


QUOTE = Flow("quote", (*SLOTS, sent_lists.SLOT), _finish)


def advance(turn: Turn) -> None:
    """Ask for what the quote lacks, or give it."""
    flows.pursue(turn, QUOTE)


def quote_in_passing(turn: Turn) -> None:
    """Give the quote if it lacks nothing, and leave the flow under way as it is."""
    if flows.first_missing(turn, QUOTE) is None:
        _finish(turn)


def go_on(turn: Turn) -> None:
    """After news of the household: on with the flow that was asking for it, else a quote."""
    state = turn.state
    if state.flow and any(slot.name == state.question for slot in SLOTS):
        flows.resume(turn)
    else:
        advance(turn)


def wait_for(turn: Turn, wish: str) -> bool:
    """Hold a topic or an intent until the household is known and quoted; False if it already is."""
    due = turn.pending and turn.state.flow == QUOTE.name
    if known(turn) and turn.state.reference and not due:
        return False
    turn.state.held = wish
    advance(turn)
    return True


def recall(turn: Turn) -> None:
    """The price is asked for: a quote that has not changed is summed up and not repeated."""
    enquiry = enquiry_of(turn, turn.state.draft)
    if turn.state.narrowing or not (enquiry and quoting.sum_up_if_unchanged(turn, enquiry)):
        advance(turn)


def _recall_unless_answered(turn: Turn) -> None:
    if turn.state.narrowing or not turn.replies:
        recall(turn)


# For a message that only repeats what is known.
RECALL = Flow("recall", (), _recall_unless_answered)


def answering(choose: Callable[..., None]) -> Callable[..., None]:
    """A button that answers one of the household's questions, even when it is pressed late."""

    def press(turn: Turn, *arguments: object) -> None:
        choose(turn, *arguments)
        go_on(turn)

    return press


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
        held = draft.consumption or draft.former
        if held is None or held.unit is not unit or abs(held.amount - amount) > amount / 10**10:
            set_consumption(draft, Consumption(amount, unit), source)
        else:
            set_consumption(draft, held, source, draft.days)
    if area is not None and area is not draft.area:
        offered = draft.place_doubt.options if draft.place_doubt else ()
        named = offered[option] if option is not None and option < len(offered) else None
        set_place(draft, named if named and named.area is area else Place(area))
    go_on(turn)
