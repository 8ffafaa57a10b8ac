"""When a list's prices begin."""

import re
from datetime import date, timedelta

from tariffs.documents.plain import Dated, dates_in

_BEGINS = re.compile(r"(?:plat[ní]|plati|ucinn|vydan)[^\n]{0,70}\s{0,3}$")
_FROM = re.compile(r"\b(?:od|dnem|k)(?: dne)?[\s:|]{0,4}$")
_REGULATED = re.compile(
    r"regulovan|distribucnich cen|distribucni c[ea]|cen\w? (?:za )?distribuc|rozhodnuti|\beru\b"
)
_UNTIL = re.compile(r"\bdo(?: dne)?[\s:|]{0,4}$")
# What follows " a " is about the list itself again: "nahrazuje starší a platí od".
_ANOTHER_DOCUMENT = re.compile(
    r"(?:nahrazuj|\brusi\b|predchoz|dosavadn|puvodn|obchodn\w{1,3} podmink|\bvop\b)"
    r"(?:(?! a )[^.,\n]){0,70}$"
)
_ISSUED = re.compile(r"vydan(?:(?!plat|ucinn).){0,40}$")
_OWN = re.compile(r"obchodn|neregul|cenik|nabidk")
_YEAR = re.compile(r"\b(?:rok|roce|roku|cena|obdobi|dodavk\w)\s+(20\d\d)\b(?![/.]\d)")
_YEARS = re.compile(r"(?<![\d/.,])(20\d\d)(?:[\s|]{1,6}20\d\d){1,5}(?![\d/,])")
_CONTRACT_YEARS = re.compile(
    r"\b[23]\. ?(?:rok|roce|obdobi)|druh\w{1,3} ro[kc]|\b13\. ?(?:mesic|-|az)"
)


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


def _starts(folded: str) -> list[tuple[int, date]]:
    """Where the text lets some period of the supplier's begin, and on which day."""
    days = [
        (dated.start, dated.first)
        for dated in dates_in(folded)
        if dated.last or _FROM.search(folded[max(0, dated.start - 12) : dated.start])
        if not _is_regulators(_lead(folded, dated))
    ]
    years = [
        (match.start() + year.start(), date(int(year[0]), 1, 1))
        for match in (*_YEAR.finditer(folded), *_YEARS.finditer(folded))
        for year in re.finditer(r"\d{4}", match[0])
    ]
    return sorted(days + years)


def later_starts(folded: str, first: date | None) -> list[date]:
    starts = {day for _, day in _starts(folded)}
    first = first or min(starts, default=None)
    horizon = timedelta(days=6 * 366)
    return sorted(start for start in starts if first and first < start < first + horizon)


def printed_order(folded: str, days: list[date | None], stop: int) -> list[date | None] | None:
    """The periods as the headings before `stop` give them; None if a later one heads nothing."""
    places: dict[date | None, int] = {day: at for at, day in _starts(folded) if at < stop}
    if any(day not in places for day in days[1:]):
        return None
    return sorted(days, key=lambda day: places.get(day, -1))


def has_contract_years(folded: str) -> bool:
    """Whether the periods count from the contract's start, as in "2. rok"."""
    return bool(_CONTRACT_YEARS.search(folded))
