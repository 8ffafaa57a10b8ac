"""Which offers the customer has said that they want. Every answer that these narrow says so."""

from datetime import timedelta

from bot.dialogue.core.fact import Fact
from bot.dialogue.facts.kinds import WISHES, flag
from bot.views import words
from bot.views.czech import counted, listed
from pricing import Term

_LASTS = timedelta(90)


def _joined(old: tuple[str, ...], new: tuple[str, ...]) -> tuple[str, ...]:
    return tuple(sorted({*old, *new}))


def _without(old: tuple[str, ...], names: tuple[str, ...]) -> tuple[str, ...]:
    return tuple(name for name in old if name not in names)


TERM = Fact(
    "term",
    Term,
    "chcete nabídky",
    lambda term: words.TERMS[term] or "s jakoukoli fixací",
    group=WISHES,
    goal="quote",
    lasts=_LASTS,
)
AVOIDED = Fact(
    "avoided",
    tuple[str, ...],
    "nechcete dodavatele",
    lambda names: listed([words.supplier(name) for name in names], "ani"),
    group=WISHES,
    plausible=lambda names, _today: 0 < len(names) <= 50,
    goal="quote",
    merge=_joined,
    remove=_without,
)
ONLY_LARGE = flag(
    "only_large",
    "velikost dodavatele",
    "chcete jen velké dodavatele",
    "dodavatel může být i menší",
    group=WISHES,
    goal="quote",
    lasts=_LASTS,
)
STAYS = flag(
    "stays",
    "změna dodavatele",
    "chcete zůstat u svého dodavatele",
    "změně dodavatele se nebráníte",
    group=WISHES,
    lasts=_LASTS,
)
GONE = Fact(
    "gone",
    tuple[str, ...],
    "podle vás už neplatí",
    lambda ids: counted(len(ids), "nabídka", "nabídky", "nabídek"),
    group=WISHES,
    merge=_joined,
    lasts=timedelta(30),
)
