"""A document's text without its markup, and the dates in it."""

import re
import unicodedata
from dataclasses import dataclass
from datetime import date


def _base(character: str) -> str:
    return unicodedata.normalize("NFD", character)[0].lower()


# One character for one, so that a match in folded text can be cut out of the original.
_FOLD = {code: _base(chr(code)) for code in range(0x41, 0x180) if chr(code).isalpha()}
_FOLD[ord("¢")] = "c"
_TIDY = str.maketrans(
    dict.fromkeys("\u00a0\u2007\u2009\u200a\u202f", " ")
    | dict.fromkeys("‐‑‒–—―−", "-")
    | dict.fromkeys("\r\f\v\x85\u2028\u2029", "\n")
    | dict.fromkeys("\u00ad\u200b\ufeff\0*", "")
)
_FOOTNOTE = re.compile(r"[¹²³⁴⁵⁶⁷⁸⁹]{1,2}[⁾)]|<sup>\d\)</sup>|(?<=[\s|])\d\)(?=[\s|])")
_COLOUR = re.compile(r"\x1b\[[\d;]{0,20}m")
_CELL_END = re.compile(r"</t[dh]>", re.IGNORECASE)
_TAG = re.compile(r"</?[a-z][a-z0-9]{0,9}(?: [^<>]{0,200})?/?>", re.IGNORECASE)


def tidy(text: str) -> str:
    text = unicodedata.normalize("NFC", text.replace("\r\n", "\n")).translate(_TIDY)
    text = _CELL_END.sub("\t", _FOOTNOTE.sub("", text)).replace("<br>", " ")
    return _TAG.sub("", _COLOUR.sub("", text)).replace("&nbsp;", " ").replace("³", "3")


def fold(text: str) -> str:
    """Lower case without accents, at the same length."""
    return text.translate(_FOLD)


_MONTHS = (
    "led",
    "unor",
    "brez",
    "dub",
    "kvet",
    "cervn",
    "cervenc",
    "srp",
    "zar",
    "rij",
    "listopad",
    "prosin",
)
DATE = re.compile(
    r"(?<![\d.,])([0-3]?\d)(?: ?[./] ?([01]?\d) ?[./,]|\.? ?("
    + "|".join(_MONTHS)
    + r")[a-z]{1,3})\s?(20\d\d)(?!\d)|(?<!\d)(20\d\d)-(\d\d)-(\d\d)(?!\d)"
)
_BETWEEN = re.compile(r"[\s|]{0,6}(?:-{1,2}|do|az)?[\s|:]{0,6}")


@dataclass(frozen=True, slots=True)
class Dated:
    """A day, or a period if `last` is set, and where it is printed."""

    first: date
    last: date | None
    start: int
    end: int


def dates_in(folded: str) -> list[Dated]:
    found: list[Dated] = []
    for match in DATE.finditer(folded):
        day = _day(match)
        if day is None:
            continue
        before = found[-1] if found else None
        if (
            before
            and before.last is None
            and (day - before.first).days > 1
            and _BETWEEN.fullmatch(folded, before.end, match.start())
        ):
            found[-1] = Dated(before.first, day, before.start, match.end())
        else:
            found.append(Dated(day, None, match.start(), match.end()))
    return found


def _day(match: re.Match[str]) -> date | None:
    day, month, name, year, *iso = match.groups()
    try:
        if day is None:
            return date(*map(int, iso))
        return date(int(year), _MONTHS.index(name) + 1 if name else int(month), int(day))
    except ValueError:
        return None


def blank(pattern: re.Pattern[str], text: str, filler: str = " ") -> str:
    """Wipe out every match, and keep the places of all the rest."""
    return pattern.sub(lambda match: filler * len(match[0]), text)
