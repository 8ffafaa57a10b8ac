"""When a list's own prices begin, and when the regulated ones do."""

import re
from collections.abc import Iterator
from datetime import date

from tariffs.documents.plain import Dated, dates_in

_BEGINS = re.compile(r"(?:plat[ní]|plati|ucinn|vydan)[^\n]{0,70}\s{0,3}$")
_FROM = re.compile(r"\b(?:od|dnem|k)(?: dne)?[\s:|]{0,4}$")
_REGULATED = re.compile(
    r"regulovan|distribucnich cen|distribucni c[ea]|rozhodnuti|\beru\b"
    r"|(?:cen|sazb)\w? (?:za )?(?:sluz\w{2,3} )?distribuc"
)
_UNTIL = re.compile(r"\bdo(?: dne)?[\s:|]{0,4}$")
# What follows " a " is about the list itself again: "nahrazuje starší a platí od".
_ANOTHER_DOCUMENT = re.compile(
    r"(?:nahrazuj|\brusi\b|predchoz|dosavadn|puvodn|obchodn\w{1,3} podmink|\bvop\b)"
    r"(?:(?! a )[^.,\n]){0,70}$"
)
_ISSUED = re.compile(r"vydan(?:(?!plat|ucinn).){0,40}$")
_OWN = re.compile(r"obchodn|neregul|cenik|nabidk")


def valid_from(folded: str) -> date | None:
    """The supplier's own date, rather than that of the regulated prices."""
    scored = [(_score(folded, dated), dated.first) for dated in dates_in(folded)]
    best = max(scored, key=lambda pair: pair[0], default=None)
    return best[1] if best and best[0] > 0 else None


def _lead(folded: str, dated: Dated) -> str:
    lead = folded[max(0, dated.start - 110) : dated.start]
    return str(re.split(r"20\d\d|\n(?=[^\n]{12})", lead)[-1])


def _is_regulators(lead: str) -> bool:
    regulated = _REGULATED.search(lead.replace("neregulovan", ""))
    return regulated is not None and not _OWN.search(lead, regulated.end())


def _score(folded: str, dated: Dated) -> int:
    lead = _lead(folded, dated)
    begins, since = bool(_BEGINS.search(lead)), bool(_FROM.search(lead) or dated.last)
    if not (begins or since) or _UNTIL.search(lead) or _ANOTHER_DOCUMENT.search(lead):
        return 0
    if _is_regulators(lead):
        return int(bool(_OWN.search(lead)))
    if _ISSUED.search(lead):
        return 2
    return 2 + 2 * begins + since + bool(_OWN.search(lead))


def regulated_from(folded: str) -> date | None:
    """The day that the list gives for its distribution prices, if it gives just one."""
    days = {d.first for d in dates_in(folded) if _opens(folded, d) and _is_for_carriage(folded, d)}
    return days.pop() if len(days) == 1 else None


def _is_for_carriage(folded: str, dated: Dated) -> bool:
    return _is_regulators(_lead(folded, dated))


def _opens(folded: str, dated: Dated) -> bool:
    return bool(dated.last or _FROM.search(folded[max(0, dated.start - 12) : dated.start]))


def days_heading(folded: str, first_day: date | None) -> Iterator[tuple[date, int, int]]:
    """The days on which the text lets a period of the supplier's begin, and where each stands.

    A period that is told only by its last day is the first.
    """
    own = [dated for dated in dates_in(folded) if not _is_for_carriage(folded, dated)]
    starts = [dated.first for dated in own if _opens(folded, dated) and dated.first != first_day]
    for dated in own:
        if _opens(folded, dated):
            yield dated.first, dated.start, dated.end
        elif first_day and starts and (min(starts) - dated.first).days == 1:
            yield first_day, dated.start, dated.end
