"""The learned model's reading, and how sure of it we must be."""

from dataclasses import replace
from functools import cache
from importlib.resources import files

from bot.language.meaning.details import detail_in, follow_up_in, standing_in
from bot.language.meaning.facts import Intent, Meaning
from bot.language.model import Model

WEIGHTS = files(__package__) / "weights.bin"
# The label of messages that tell or answer something, and ask nothing.
STATEMENT = "statement"
# "Co doporučíte?" wants the price beside a consumption, and otherwise help with choosing.
RECOMMENDATION = "recommendation"

_SURE = 0.5
# Where the words more likely give values, answer our question or speak of something else.
_SURE_IN_PASSING = 0.75
_MAYBE_OFF_FIELD = 0.05
# The most that statements and wishes together may have.
_SURELY_A_TOPIC = 0.1
_WORTH_A_BUTTON = 0.005
_FOLLOW_UP_WORDS = 5
_LEAN = 2
# For a question that would otherwise go unanswered.
_LEAN_WHEN_UNSURE = 8
_INTENTS = {intent.value: intent for intent in Intent}
# These start only from a plain request, so the model's best is a button.
_ONLY_OFFERED = {Intent.HUMAN, Intent.WRONG_PRICE, Intent.WATCH, Intent.UNWATCH, Intent.ERASE}
# These change what is stored.
_CAREFUL = {Intent.DENY_CONTRACT, Intent.REMIND}
# A wish that belongs to a topic comes with the likeliest of these, unless it follows one.
_BELONGS_TO = {
    Intent.LETTER: (
        "notice",
        "withdrawal",
        "complaint",
        "brokers",
        "debt",
        "refund",
        "deposit_raised",
    ),
    Intent.MY_DATA: ("privacy",),
}


@cache
def model() -> Model:
    return Model(WEIGHTS.read_bytes())


def guess(clauses: list[str], *, recent: str | None, in_passing: bool, has_figure: bool) -> Meaning:
    text = " ".join(clauses)
    chances = model().chances(text)
    chances[Intent.PRICE if has_figure else "fix_or_not"] += chances.pop(RECOMMENDATION)
    if has_figure:
        chances = _leaning(chances, Intent.PRICE)
    elif recent in chances and text.count(" ") < _FOLLOW_UP_WORDS:
        chances = _leaning(chances, recent)
    meant = _decided(chances, recent, in_passing=in_passing)
    if recent and not (has_figure or meant.tells):
        rival = max(chance for label, chance in chances.items() if label != recent)
        may_follow = meant.topic == recent or not in_passing
        if may_follow and (detail := follow_up_in(text, recent, rival=rival)):
            return Meaning(topic=recent, detail=detail)
        if detail := standing_in(recent, meant.topic):
            return Meaning(topic=recent, detail=detail)
        if recent in meant.guesses:
            chances = _leaning(chances, recent, _LEAN_WHEN_UNSURE)
            leant = _decided(chances, recent, in_passing=in_passing)
            meant = leant if leant.topic else meant
    if meant.topic and not meant.intents:
        return replace(meant, detail=detail_in(text, meant.topic))
    return meant


def _decided(chances: dict[str, float], recent: str | None, *, in_passing: bool) -> Meaning:
    best = max(chances, key=chances.__getitem__)
    astray = chances[Intent.OFF_FIELD] > _MAYBE_OFF_FIELD
    needed = _SURE_IN_PASSING if in_passing or astray or best in _CAREFUL else _SURE
    if best == Intent.OFF_FIELD:
        needed = _SURE
    if chances[best] < needed or best == STATEMENT:
        no_topic = chances[STATEMENT] + sum(chances.get(intent, 0) for intent in _INTENTS)
        return Meaning(
            guesses=_likeliest(chances),
            tells=chances[STATEMENT] >= _SURE_IN_PASSING,
            puzzling=no_topic < _SURELY_A_TOPIC,
        )
    if best in _ONLY_OFFERED:
        return Meaning(guesses=(best,))
    if intent := _INTENTS.get(best):
        kin = _BELONGS_TO.get(intent, ())
        topic = None if recent in kin else max(kin, key=chances.__getitem__, default=None)
        return Meaning(frozenset({intent}), topic)
    return Meaning(topic=best)


def _leaning(chances: dict[str, float], label: str, lean: int = _LEAN) -> dict[str, float]:
    total = 1 + chances[label] * (lean - 1)
    return {each: chances[each] * (lean if each == label else 1) / total for each in chances}


def _likeliest(chances: dict[str, float]) -> tuple[str, ...]:
    labels = chances.keys() - {STATEMENT, Intent.OFF_FIELD, Intent.DISPLEASED, Intent.DENY_CONTRACT}
    ordered = sorted(labels, key=lambda label: (-chances[label], label))
    return tuple(label for label in ordered[:3] if chances[label] >= _WORTH_A_BUTTON)
