"""What a message wants and tells. Each sentence is read, and so is the whole.

Every label has a classifier of its own, whose score is positive where the label applies.
"""

from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from functools import cache
from importlib.resources import files

from bot.language.model import Model
from bot.language.models.features import Token, parts_of, passage_features
from bot.language.models.labels import EXCLUSIVE, STATEMENTS, TALK, broad, wants

WEIGHTS = files(__package__) / "wants.bin"
DETAIL_WEIGHTS = files(__package__) / "details.bin"
# The label of a passage that has any want at all.
ASKS = "asks"

# The score that the likeliest want needs: where the message surely asks something, and where not.
_ENOUGH_IF_ASKING, _ENOUGH = -0.5, -0.3
_ENOUGH_FOR_ANOTHER = -0.1
# A weak want without this lead is right less often than not, so it is offered as a button.
_CLEAR_LEAD = 0.1
# Topics are many and each is rare, so their classifiers are too shy.
_TOPIC_LEAN = 0.15
_PLAINLY = 0.35
_ENOUGH_TO_TELL, _ENOUGH_OF_A_HOME = -0.15, -0.25
_ENOUGH_FOR_TALK = -0.25
# A detail is chosen among a topic's few, where even a weak score is more often right than not.
_ENOUGH_FOR_A_DETAIL = -0.5
# For someone who has just had the likeliest answer and asks on.
_ENOUGH_INSTEAD = -0.75
# Stored wrongly, one of these turns the advice, and seldom shows in the reply that notes it.
_WEIGHTY = {
    "want.stay",
    "want.large",
    "has.no_penalty",
    "has.no_renewal",
    "is.company",
    "is.trader",
}
_WEIGHTY |= {
    "event.notice_given",
    "event.cutoff",
    "event.broker",
    "has.no_new_terms",
    "has.new_terms",
}
_ENOUGH_IF_WEIGHTY = 0.0
# These have consequences, so anything short of a plain request is only a guess.
_CAREFUL = {"human", "wrong_price", "watch", "unwatch", "erase", "deny.contract", "event.accepted"}
_ENOUGH_IF_CAREFUL = -0.2
# Out of its message a sentence is easier to misread.
_ALONE_PENALTY = 0.15
_WORTH_A_BUTTON = -1.0
_NO_BUTTON = {"off_field", "cancel", "deny.contract", "event.accepted"}
_SURELY_ASKS = 0.5
_MOST_WANTS = 3
# These share their words, so the weaker of a pair must be plain.
_SELDOM_BOTH = ({"has.fixed", "has.open_ended"}, {"event.moving_in", "event.moving_out"})
# The answers within one of these say much the same, so a doubt between them is no doubt.
_ALIKE = (
    {"deadline", "when_start", "what_to_do", "should_switch"},
    {"cheapest", "saving", "price_good"},
)

Scores = dict[str, float]


@dataclass(frozen=True, slots=True)
class Want:
    """One thing that a message asks for.

    `label` has its detail, if any. `sentence` is None where the whole message asks it.
    """

    label: str
    score: float
    sentence: int | None = None


@dataclass(frozen=True, slots=True)
class Meaning:
    """What a message asks for and states.

    `wants` are in the order said. `guesses` are for when none is sure, likeliest first.
    """

    wants: tuple[Want, ...] = ()
    # Statements and talk.
    said: frozenset[str] = frozenset()
    guesses: tuple[str, ...] = ()
    # It surely asks something, whether or not we can tell what.
    asks: bool = False
    # Every label's score for the whole message.
    scores: Scores = field(default_factory=dict)
    # For choosing again: the second likeliest want, and what the models were given.
    runner_up: str | None = None
    features: set[str] = field(default_factory=set)


@cache
def model() -> Model:
    return Model(WEIGHTS.read_bytes())


@cache
def detail_model() -> Model:
    return Model(DETAIL_WEIGHTS.read_bytes())


def meaning_of(tokens: Sequence[Token], plain: str, after: str) -> Meaning:
    features = passage_features(tokens, plain, after)
    scores = model().scores(features)
    whole = dict(scores)
    parts = [
        (part[0].sentence, model().scores(passage_features(part, plain, after)))
        for part in parts_of(tokens)
    ]
    for label in _topics():
        whole[label] += _TOPIC_LEAN
    best = whole
    if parts:
        rows = zip(whole.items(), *(each.values() for _, each in parts), strict=True)
        best = {label: max(score, max(alone) - _ALONE_PENALTY) for (label, score), *alone in rows}
    ranked = sorted(wants() & best.keys(), key=lambda label: (-whole[label] - best[label], label))
    chosen = [
        Want(_with_detail(label, features), best[label], _sentence_of(label, parts))
        for label in _chosen(ranked, best, whole, parts)
    ]
    # A clause alone often seems to state what its sentence only asks or denies.
    said = {label for label in STATEMENTS if (best[label] + whole[label]) / 2 > _needed(label)}
    said |= {label for label in TALK if best[label] > _ENOUGH_FOR_TALK}
    for rivals in EXCLUSIVE:
        said -= set(sorted(said & rivals, key=lambda label: (best[label], label))[:-1])
    for pair in _SELDOM_BOTH:
        if said >= pair and best[weaker := min(sorted(pair), key=best.__getitem__)] < _PLAINLY:
            said.remove(weaker)
    guesses = [each for each in ranked if best[each] > _WORTH_A_BUTTON and each not in _NO_BUTTON]
    return Meaning(
        wants=tuple(sorted(chosen, key=lambda want: want.sentence or 0)),
        said=frozenset(said),
        guesses=() if chosen else tuple(guesses[:_MOST_WANTS]),
        asks=best[ASKS] > _SURELY_ASKS,
        scores=scores,
        runner_up=next((each for each in guesses[1:2] if best[each] > _ENOUGH_INSTEAD), None),
        features=features,
    )


def instead_of(want: Want, meaning: Meaning) -> Want:
    """The next likeliest, for a want that has just been answered: first of its topic's details."""
    others = [each for each in _details().get(broad(want.label), ()) if each != want.label]
    if others and want.label.startswith("topic:"):
        scores = detail_model().scores(meaning.features)
        if scores[best := max(others, key=scores.__getitem__)] > _ENOUGH_INSTEAD:
            return replace(want, label=best)
    if meaning.runner_up and meaning.runner_up not in _CAREFUL and want.score < _SURELY_ASKS:
        return replace(want, label=_with_detail(meaning.runner_up, meaning.features))
    return want


def _needed(statement: str) -> float:
    if statement in _WEIGHTY:
        return _ENOUGH_IF_WEIGHTY
    return _ENOUGH_OF_A_HOME if statement.startswith(("home.", "vat.")) else _ENOUGH_TO_TELL


def _chosen(
    ranked: list[str], best: Scores, whole: Scores, parts: list[tuple[int, Scores]]
) -> list[str]:
    """The likeliest want, and any other that stands on its own or wins a part of the message."""
    first = ranked[0]
    asking = max(0.0, min(1.0, whole[ASKS]))
    alike = any(each >= set(ranked[:2]) for each in _ALIKE)
    if alike and whole[ASKS] > _SURELY_ASKS and _ENOUGH_INSTEAD < best[first] < _ENOUGH_FOR_ANOTHER:
        return [first]
    needed = _ENOUGH + asking * (_ENOUGH_IF_ASKING - _ENOUGH)
    if best[first] < (_ENOUGH_IF_CAREFUL if first in _CAREFUL else needed):
        return []
    if best[first] < _ENOUGH_FOR_ANOTHER and whole[first] - whole[ranked[1]] < _CLEAR_LEAD:
        return []
    others = [
        label
        for label in ranked[1 : _MOST_WANTS + 1]
        if best[label] > _ENOUGH_FOR_ANOTHER
        and "off_field" not in (label, first)
        and (
            whole[label] > _PLAINLY
            or any(scores[label] > max(scores[first], 0) for _, scores in parts)
        )
    ]
    return [first, *others][:_MOST_WANTS]


def _sentence_of(label: str, parts: list[tuple[int, Scores]]) -> int | None:
    return max(parts, key=lambda part: part[1][label])[0] if parts else None


@cache
def _topics() -> list[str]:
    return [label for label in model().labels if label.startswith("topic:")]


@cache
def _details() -> dict[str, list[str]]:
    found: dict[str, list[str]] = {}
    for label in detail_model().labels:
        found.setdefault(broad(label), []).append(label)
    return found


def _with_detail(label: str, features: set[str]) -> str:
    if label not in _details():
        return label
    scores = detail_model().scores(features)
    best = max(_details()[label], key=scores.__getitem__)
    return best if scores[best] > _ENOUGH_FOR_A_DETAIL else label
