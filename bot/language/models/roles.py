"""What each value is for. Its kind, its owner and its mood are three separate decisions."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from functools import cache
from importlib.resources import files

from bot.language.finding import Found, Value
from bot.language.model import Model, softmax
from bot.language.models.features import Token, value_features
from bot.language.models.labels import (
    DENIED,
    FAMILIES,
    KINDS,
    OTHER,
    OWNER_GROUPS,
    OWNERS,
    STATED,
    SUPPOSED,
)

WEIGHTS = files(__package__) / "roles.bin"
# Few values are supposed or denied, and taking one for stated stores a wrong fact.
_MOOD_LEAN = 1.5
_HINT_STEPS = (-0.7, -0.4, 0.0)
_NEVER = -20.0


@dataclass(frozen=True, slots=True)
class Role:
    """A value with the probability of each role, the likeliest first."""

    value: Value
    chances: dict[str, float]
    mood: str
    sentence: int

    @property
    def name(self) -> str:
        return next(iter(self.chances))

    @property
    def chance(self) -> float:
        return self.chances[self.name]


@cache
def model() -> Model:
    return Model(WEIGHTS.read_bytes())


def hints_from(scores: Mapping[str, float]) -> set[str]:
    """What the whole message seems to want and tell, as features of each of its values."""
    likely = [(label, score) for label, score in scores.items() if score > _HINT_STEPS[0]]
    return {f"{label}>{step}" for label, score in likely for step in _HINT_STEPS if score > step}


def roles_of(found: Found, tokens: Sequence[Token], after: str, hints: set[str]) -> list[Role]:
    """Label what each value is for.

    From left to right, so that each value knows the roles of those before it.
    """
    roles: list[Role] = []
    for index, token in enumerate(tokens):
        if token.value:
            earlier = [role.name for role in roles if role.name != OTHER]
            scores = model().scores(value_features(tokens, index, found, after, earlier) | hints)
            roles.append(
                Role(token.value, _chances(token.value, scores), _mood(scores), token.sentence)
            )
    return roles


def _head(scores: dict[str, float], head: str, among: Iterable[str]) -> dict[str, float]:
    return softmax({name: scores.get(f"{head}:{name}", _NEVER) for name in among})


def _chances(value: Value, scores: dict[str, float]) -> dict[str, float]:
    chances = {}
    for kind, chance in _head(scores, FAMILIES[value.shape], (*KINDS[value.shape], OTHER)).items():
        if kind not in OWNERS:
            chances[kind] = chance
            continue
        for owner, share in _head(scores, OWNER_GROUPS.get(kind, kind), OWNERS[kind]).items():
            chances[OWNERS[kind][owner]] = chance * share
    return dict(sorted(chances.items(), key=lambda each: -each[1]))


def _mood(scores: dict[str, float]) -> str:
    leans = {STATED: 0, SUPPOSED: _MOOD_LEAN, DENIED: _MOOD_LEAN}
    return max(leans, key=lambda mood: scores[f"mood:{mood}"] + leans[mood])
