"""When a list's prices begin."""

import re
from datetime import date, timedelta

from tariffs.documents.plain import Dated, dates_in

_BEGINS = re.compile(r"(?:plat[ní]|plati|ucinn|vydan)[^\n]{0,70}\s{0,3}$")
_FROM = re.compile(r"\b(?:od|dnem|k)(?: dne)?[\s:|]{0,4}$")
_REGULATED = re.compile(
    r"regulovan|distribucnich cen|distribucni c[ea]|cen\w? (?:za )?distribuc|rozhodnuti|\beru\b"
)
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


def _score(folded: str, dated: Dated) -> int:
    lead = folded[max(0, dated.start - 110) : dated.start]
    lead = re.split(r"20\d\d|\n(?=[^\n]{12})", lead)[-1]
    begins, since = bool(_BEGINS.search(lead)), bool(_FROM.search(lead) or dated.last)
    if not begins and not since:
        return 0
    regulated = _REGULATED.search(lead.replace("neregulovan", ""))
    if regulated and not _OWN.search(lead, regulated.end()):
        return 1
    return 2 + 2 * begins + since + bool(_OWN.search(lead))


def later_starts(folded: str, first: date | None) -> list[date]:
    """The days after the first on which the text lets some period begin."""
    dates = dates_in(folded)
    starts = {
        d.first for d in dates if d.last or _FROM.search(folded[max(0, d.start - 12) : d.start])
    }
    years = _YEAR.findall(folded) + [
        y for m in _YEARS.finditer(folded) for y in re.findall(r"\d+", m[0])
    ]
    starts |= {date(int(year), 1, 1) for year in years}
    first = first or min(starts, default=None)
    horizon = timedelta(days=6 * 366)
    return sorted(start for start in starts if first and first < start < first + horizon)


def has_contract_years(folded: str) -> bool:
    """Whether the periods count from the contract's start, as in "2. rok"."""
    return bool(_CONTRACT_YEARS.search(folded))
