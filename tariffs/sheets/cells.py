"""Numbers, days and words as they are typed. What could mean two things is refused."""

import re
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from datetime import date, timedelta
from decimal import Decimal
from enum import StrEnum
from typing import TypeVar

from pricing import Area, Customers, Kind, Reason, Standing
from tariffs.naming import folded
from tariffs.sheets.grid import Cell

E = TypeVar("E", bound=StrEnum)

FORMULA_STARTS = ("=", "+", "-", "@")

_UNIT = re.compile(r"^(kč|czk) ?| ?(kč|czk)( ?/ ?(mwh|měs\.?|měsíc|m3|m³))?$", re.I)
_NO_HALERS = re.compile(r"[,.] ?[-–—]{1,2}$")
_SPACED = re.compile(r"[-+]?\d{1,3}([ '’]\d{3})+([.,]\d+)?")
_GROUPED = re.compile(r"[-+]?\d{1,3}([.,])\d{3}(?:\1\d{3})*(?!\1)[.,]\d+")
_PLAIN = re.compile(r"[-+]?[0-9]{1,12}([.,][0-9]{0,20})?([eE][-+]?[0-9]{1,2})?")
_THOUSAND_OR_NOT = re.compile(r"[1-9]([.,])\d{3}")
_DECIMAL_MARK = re.compile(r"\d+([.,])(\d\d?|\d{4,})(?: ?kč)?", re.I)
_TIME = re.compile(r"[ T]\d\d?:\d\d(:\d\d(\.\d+)?)?( ?[AP]M)?(Z|[-+]\d\d:?\d\d)?$", re.I)
_YEAR_FIRST = re.compile(r"(\d{4})[-/.] ?(\d\d?)[-/.] ?(\d\d?)|(20\d\d)(\d\d)(\d\d)")
_DAY_FIRST = re.compile(r"(\d\d?) ?([-/.]) ?(\d\d?) ?\2 ?(\d{4}|\d\d)")
_NAMED_MONTH = re.compile(r"(\d\d?)[-. ]+([^\W\d]+)[-., ]+(\d{4}|\d\d)")
_MONTH_NAMED_FIRST = re.compile(r"([^\W\d]+)\.? (\d\d?),? (\d{4})")
_MONTH_NAMES = (
    "ledna unora brezna dubna kvetna cervna cervence srpna zari rijna listopadu prosince",
    "leden unor brezen duben kveten cerven cervenec srpen zari rijen listopad prosinec",
    "january february march april may june july august september october november december",
    "jan feb mar apr may jun jul aug sep oct nov dec",
)
_MONTHS = {name: n for names in _MONTH_NAMES for n, name in enumerate(names.split(), 1)}
_EXCEL_EPOCH = date(1899, 12, 30)
_NOTHING = {"-", "–", "—", "n/a", "na", "#n/a", "null", "none", "nan", "?", "neuvedeno"}


def _words(kind: type[E], others: Mapping[E, str]) -> dict[str, E]:
    return {
        folded(word): member
        for member in kind
        for word in (member.value, *others.get(member, member.value).split(", "))
    }


KINDS = _words(
    Kind,
    {
        Kind.FIXED: "fix, fixní, fixace, fixovaná, pevná, pevná cena, fixní cena",
        Kind.INDEFINITE: "neurčitá, neurčito, na dobu neurčitou, doba neurčitá, bez fixace",
        Kind.MONTHLY: "měsíční",
        Kind.SPOT: "spotová, spotový",
    },
)
CUSTOMERS = _words(
    Customers,
    {
        Customers.ALL: "všichni, vše, všechny, pro všechny",
        Customers.NEW: "noví, nový, nové, noví zákazníci",
        Customers.EXISTING: "stávající, stávající zákazníci",
        Customers.RESTRICTED: "omezeno, omezení, omezené, omezená, vybraní",
    },
)
STANDINGS = _words(
    Standing,
    {
        Standing.RANKABLE: "y, true, 1, ano, a, pravda",
        Standing.UNCONFIRMED: "nepotvrzeno, nepotvrzená, nepotvrzené, neověřeno, neověřená",
        Standing.EXCLUDED: "n, false, 0, ne, nepravda",
    },
)
REASONS = _words(Reason, {})
AREAS = _words(
    Area,
    {
        Area.GASD: "Gas Distribution, EG.D",
        Area.PPD: "Pražská plynárenská Distribuce, Praha",
    },
)


@dataclass(frozen=True, slots=True)
class Habits:
    """What a sheet's unambiguous cells say about its ambiguous ones; None where they do not."""

    decimal_mark: str | None = None
    day_first: bool | None = None

    @classmethod
    def of(cls, figures: Iterable[Cell], days: Iterable[Cell]) -> "Habits":
        texts = (cell for cell in figures if isinstance(cell, str))
        marks = {found[1] for text in texts if (found := _DECIMAL_MARK.fullmatch(text))}
        orders = set()
        for cell in days:
            found = _DAY_FIRST.fullmatch(_TIME.sub("", str(cell)[:40]))
            if found and found[2] != "." and (int(found[1]) > 12) != (int(found[3]) > 12):
                orders.add(int(found[1]) > 12)
        return cls(
            marks.pop() if len(marks) == 1 else None, orders.pop() if len(orders) == 1 else None
        )

    def number(self, cell: Cell) -> Decimal:
        if isinstance(cell, date):
            raise ValueError(f"the spreadsheet has turned this number into the date {cell}")
        if isinstance(cell, Decimal):
            cell = f"{cell:f}" if cell.is_finite() and abs(cell.adjusted()) < 12 else str(cell)
            if _PLAIN.fullmatch(cell):
                return Decimal(cell)
        text = _NO_HALERS.sub("", _UNIT.sub("", cell[:60].lstrip("'"))).replace("−", "-")
        if _SPACED.fullmatch(text):
            text = re.sub(r"[ '’]", "", text)
        elif found := _GROUPED.fullmatch(text):
            text = text.replace(found[1], "")
        elif found := _THOUSAND_OR_NOT.fullmatch(text):
            if self.decimal_mark is None:
                raise ValueError(
                    f"{text} is ambiguous: a thousands separator, or a price in Kč/kWh? "
                    f"Write {text.replace(found[1], '')} if that is the figure; prices are per MWh"
                )
            text = text if found[1] == self.decimal_mark else text.replace(found[1], "")
        if not _PLAIN.fullmatch(text):
            raise ValueError(f"{quoted(cell)} is not a number")
        return Decimal(f"{Decimal(text.replace(',', '.')) + 0:f}")

    def whole(self, cell: Cell) -> int:
        number = self.number(cell)
        if number != int(number):
            raise ValueError(f"{number} is not a whole number")
        return int(number)

    def months(self, cell: Cell) -> int | None:
        text = folded(str(cell))
        if text in ("neurcito", "nadobuneurcitou", "dobaneurcita", "bezfixace", "bezzavazku"):
            return None
        if found := re.fullmatch(r"(\d{1,3}) ?(?:(m|měs|mes|month)|rok|let|year)\w*\.?", str(cell)):
            return int(found[1]) * (1 if found[2] else 12)
        return self.whole(cell) or None

    def day(self, cell: Cell) -> date:
        try:
            day = cell if isinstance(cell, date) else self._day(_TIME.sub("", str(cell)[:40]))
        except (KeyError, OverflowError):
            day = None
        if day is None or not 2000 <= day.year <= 2100:
            raise ValueError(f"{quoted(cell)} is not a day such as 2027-01-31 or 31. 1. 2027")
        return day

    def _day(self, text: str) -> date | None:
        if re.fullmatch(r"[3-7]\d{4}([.,]\d+)?", text):
            return _EXCEL_EPOCH + timedelta(int(text[:5]))
        if found := _YEAR_FIRST.fullmatch(text):
            year, month, day = map(int, filter(None, found.groups()))
        elif found := _DAY_FIRST.fullmatch(text):
            day, month, year = int(found[1]), int(found[3]), int(found[4])
            if found[2] != "." and day != month and day <= 12:
                if month <= 12 and self.day_first is None:
                    raise ValueError(f"{text} is ambiguous: day or month first? Write YYYY-MM-DD")
                day, month = (day, month) if month <= 12 and self.day_first else (month, day)
        elif found := _NAMED_MONTH.fullmatch(text):
            day, month, year = int(found[1]), _MONTHS[folded(found[2])], int(found[3])
        elif found := _MONTH_NAMED_FIRST.fullmatch(text):
            day, month, year = int(found[2]), _MONTHS[folded(found[1])], int(found[3])
        else:
            return None
        try:
            return date(year + 2000 if year < 100 else year, month, day)
        except ValueError:
            return None


def says_nothing(cell: Cell) -> bool:
    return isinstance(cell, str) and (not cell or cell.casefold() in _NOTHING)


def text_of(cell: Cell) -> str:
    """A cell's text.

    Without the apostrophe that keeps a spreadsheet from running text as a formula.
    """
    text = str(cell)
    return text[1:] if text.startswith("'") and needs_guard(text[1:]) else text


def needs_guard(text: str) -> bool:
    return text.lstrip("' ").startswith(FORMULA_STARTS)


def word(words: Mapping[str, E], cell: Cell) -> E:
    if (member := words.get(folded(str(cell)[:80]))) is None:
        raise ValueError(
            f"{quoted(cell)} is not one of: {', '.join(dict.fromkeys(words.values()))}"
        )
    return member


def areas(cell: Cell) -> tuple[Area, ...]:
    if folded(str(cell)[:80]) in ("all", "vse", "vsechny", "vsechna", "celacr"):
        return tuple(Area)
    found: set[Area] = set()
    for part in filter(str.strip, re.split(r"[,;/|+]", str(cell))):
        names = [part] if folded(part[:80]) in AREAS else part.split()
        found.update(word(AREAS, name) for name in names)
    if not found:
        raise ValueError(f"{quoted(cell)} names no area")
    return tuple(area for area in Area if area in found)


def quoted(cell: Cell) -> str:
    text = str(cell)
    return repr(text if len(text) <= 40 else f"{text[:40]}…")
