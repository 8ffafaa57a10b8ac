"""Which of a topic's narrower questions is asked, if any. A second model reads that."""

from functools import cache
from importlib.resources import files

from bot.language.model import Model
from bot.topics import topics

WEIGHTS = files(__package__) / "details.bin"
# The label of whatever is on no topic that has details.
ELSE = "else"

# The general answer is never wrong, so a detail must clearly beat it, and fit better than the
# details of other topics do.
_SURE = 0.7
_FITS = 0.15
# How much likelier a detail is once its topic has just been answered.
_LEAN = 20
_SURE_IN_A_FOLLOW_UP = 0.5


@cache
def model() -> Model:
    return Model(WEIGHTS.read_bytes())


def label_of(topic: str, detail: str | None) -> str:
    return f"{topic}.{detail or ''}"


def detail_in(text: str, topic: str) -> str | None:
    within = _within(text, topic)
    best = max(within, key=within.__getitem__, default="")
    return best if best and within[best] >= max(_SURE * sum(within.values()), _FITS) else None


def follow_up_in(text: str, recent: str, *, rival: float) -> str | None:
    """The detail that words such as "a kam?" ask for after the topic `recent`.

    `rival` is how sure the first model is that they mean something else.
    """
    within = _within(text, recent)
    best = max(within, key=within.__getitem__, default="")
    if not best:
        return None
    ours = sum(within.values())
    against = (1 - ours) / max(1 - rival, 1e-3) / _LEAN
    return best if within[best] >= _SURE_IN_A_FOLLOW_UP * (ours + against) else None


def standing_in(recent: str, topic: str | None) -> str | None:
    """The detail of `recent` that answers for `topic`: a landlord's refund is no supplier's."""
    details = topics()[recent].details if recent in topics() else {}
    return next((name for name, each in details.items() if topic in each.instead_of), None)


def _within(text: str, topic: str) -> dict[str, float]:
    """Each detail's probability. The general answer's is under the empty name."""
    general = label_of(topic, None)
    chances = model().chances(text) if general in model().labels else {}
    return {
        label.removeprefix(general): chance
        for label, chance in chances.items()
        if label.startswith(general)
    }
