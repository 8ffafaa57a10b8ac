"""Slots, and the flows that collect them. Asking again and giving up are written here, once."""

from collections.abc import Callable
from dataclasses import dataclass

from bot.chat.messages import Message, short_key
from bot.dialogue.turn import Turn
from bot.language import Expecting, Facts
from bot.views import foreign, repair

# How often a question is put before we stop pressing it.
PATIENCE = 2


@dataclass(frozen=True, slots=True)
class Slot:
    """One thing that the bot may ask. Its `name` is stored, so it never changes.

    `missing` says whether a flow still needs it; a slot that is only asked on request has none.
    `fill` takes a typed answer that is no fact by itself, such as a yes, and says if it was one.
    `unknown` is what "nevím" does. Whatever it does, the flow then passes over the slot.
    `work_out` is tried before asking. A `fleeting` question lapses unless the next message answers.
    `construe` gives an answer the sense that the question lends it, before anything is kept.
    """

    name: str
    prompt: Callable[[Turn], Message]
    missing: Callable[[Turn], bool] = lambda _turn: False
    expecting: Expecting | None = None
    fill: Callable[[Turn, Facts], bool] = lambda _turn, _facts: False
    unknown: Callable[[Turn], None] = lambda _turn: None
    work_out: Callable[[Turn], None] = lambda _turn: None
    fleeting: bool = False
    construe: Callable[[Facts], Facts] = lambda facts: facts


@dataclass(frozen=True, slots=True)
class Flow:
    """`finish` runs once no slot is missing, and must cope with those that were passed over.

    News that calls for a flow which `has_priority` starts it even in the middle of another.
    """

    name: str
    slots: tuple[Slot, ...]
    finish: Callable[[Turn], None]
    has_priority: bool = False

    def has(self, slot: Slot | None) -> bool:
        return slot is not None and any(each.name == slot.name for each in self.slots)


def pursue(turn: Turn, flow: Flow) -> None:
    """Make it the goal. It runs when the turn's handlers are done, so the last one wins."""
    state = turn.state
    if state.flow != flow.name:
        state.flow, state.skipped = flow.name, ()
    turn.pending = True


def resume(turn: Turn) -> None:
    """Go on with whatever flow was under way, when the turn's handlers are done."""
    turn.pending = True


def leave(turn: Turn) -> None:
    state = turn.state
    state.flow = state.question = state.held = None
    state.skipped, turn.pending = (), False


def skip(turn: Turn, *names: str) -> None:
    turn.state.skipped += tuple(name for name in names if name not in turn.state.skipped)


def give_up(turn: Turn, slot: Slot) -> None:
    """The customer cannot answer."""
    turn.state.question = None
    skip(turn, slot.name)
    slot.unknown(turn)
    resume(turn)


def first_missing(turn: Turn, flow: Flow) -> Slot | None:
    for slot in flow.slots:
        if _is_open(turn, slot):
            slot.work_out(turn)
            if slot.missing(turn):
                # Trying may have opened an earlier question.
                return next(s for s in flow.slots if _is_open(turn, s) or s is slot)
    return None


def _is_open(turn: Turn, slot: Slot) -> bool:
    return slot.name not in turn.state.skipped and slot.missing(turn)


def finish(turn: Turn, flow: Flow) -> None:
    state = turn.state
    state.flow = state.question = None
    state.skipped = ()
    flow.finish(turn)


def ask(turn: Turn, slot: Slot) -> None:
    """A question that is put again says how to get past it, and never twice in the same words."""
    state, prompt = turn.state, slot.prompt(turn)
    key = short_key(prompt.html)
    again = state.question == slot.name and state.prompt == key
    state.prompt, state.repeats = key, state.repeats + 1 if again else 0
    prompt = repair.again(prompt, slot.name, state.repeats) if again else prompt
    language = turn.foreign
    if language and (html := foreign.question(language, slot.name, state.draft, state.repeats)):
        prompt, turn.translated = Message(html, prompt.buttons), True
        turn.prefaces.clear()
    turn.ask(slot.name, prompt)
