"""An offer that leaves while its double arrives may be one offer under a new name.

Only the operator can tell. Taken for two offers, the first one's customers would not hear of
the new price; taken for one, they would hear of a price that is not theirs.
"""

import re
from collections.abc import Collection, Sequence
from dataclasses import dataclass

from rapidfuzz import fuzz

from pricing import Kind, Offer
from tariffs.changes.completing import known_bands
from tariffs.changes.effects import title
from tariffs.changes.slips.columns import Row
from tariffs.format import Problem
from tariffs.naming import folded, slug

_ALIKE = 75
_COMMON_WORDS = frozenset(("plyn", "energie", "energy"))
_EDITION = re.compile(
    r"\d+|\b(leden|unor|brezen|duben|kveten|cerven|cervenec|srpen|zari|rijen|listopad|prosinec"
    r"|jaro|leto|podzim|zima)\b"
)


@dataclass(frozen=True, slots=True)
class Answers:
    """The ids of the old offers that the operator says were renamed, and were not."""

    renamed: Collection[str] = ()
    not_renamed: Collection[str] = ()


def renames(
    rows: Sequence[Row], absent: Sequence[Offer], leaving: Collection[str], answers: Answers
) -> tuple[dict[str, str], list[Problem]]:
    """The old id for each new one that is confirmed as its rename, and the open questions.

    `absent` are the offers that no row names; of those, the `leaving` ones are missed.
    """
    arrivals = {row.offer.id: row for row in rows if row.known is None}
    pairs = [
        (_likeness(old, row), old, row)
        for old in absent
        if old.id in answers.renamed or (old.id in leaving and old.id not in answers.not_renamed)
        for row in arrivals.values()
        if _may_succeed(old, row.offer)
    ]
    pairs.sort(key=lambda pair: (pair[1].id in answers.renamed, pair[0]), reverse=True)
    confirmed, problems, paired = {}, [], set[str]()
    for likeness, old, row in pairs:
        only = old.id in answers.renamed and sum(old is other for _, other, _ in pairs) == 1
        if (likeness >= _ALIKE or only) and not paired & {old.id, row.offer.id}:
            paired |= {old.id, row.offer.id}
            if old.id in answers.renamed:
                confirmed[row.offer.id] = old.id
            else:
                problems.append(row.entry.origin.problem("product", _question(old, row.offer)))
    for old in absent:
        if old.id in answers.renamed and old.id not in paired:
            message = f"no one new row of the same supplier and term can be {title(old)}"
            problems.append(Problem("", f"--renamed {old.id}", message))
    return confirmed, problems


def _question(old: Offer, new: Offer) -> str:
    return (
        f"{title(new)} is new and {title(old)} is missing: is it a rename? If so, add "
        f"--renamed {old.id}, and its customers follow it. If not, add --not-renamed {old.id}"
    )


def _may_succeed(old: Offer, new: Offer) -> bool:
    if old.term_months != new.term_months:
        return False
    if old.supplier.name == new.supplier.name:
        return True
    # Many suppliers sell a Standard, so a supplier's new name needs more than that.
    names = (slug(offer.supplier.short_name) for offer in (old, new))
    return folded(old.product) == folded(new.product) and (
        _same_prices(old, new) or _similarity(*names) >= _ALIKE
    )


def _likeness(old: Offer, row: Row) -> float:
    """From `_ALIKE` on, it is a likely rename."""
    new = row.offer
    was, now = slug(old.product), slug(new.product)
    if old.kind is not new.kind or (old.kind is not Kind.INDEFINITE and _next_edition(was, now)):
        return 0
    # A row that was edited in place still has the old list's prices, or its date.
    signs = _same_prices(old, new) + (row.entry.stated.get("valid_from") == old.valid_from)
    return _similarity(was, now, slug(old.supplier.short_name)) + _ALIKE * signs


def _next_edition(was: str, now: str) -> bool:
    """Fixed prices come in series, such as Garant 11/2026 and Garant 12/2026."""
    return was != now and _EDITION.sub("#", was) == _EDITION.sub("#", now)


def _same_prices(old: Offer, new: Offer) -> bool:
    return known_bands(old.bands[:6]) == known_bands(new.bands[:6])


def _similarity(one: str, other: str, ignored: str = "") -> float:
    common = _COMMON_WORDS.union(ignored.split("-"))
    first, second = (
        " ".join(word for word in name.split("-") if word not in common) or name
        for name in (one, other)
    )
    return fuzz.token_set_ratio(first, second)
