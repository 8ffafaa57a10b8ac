"""Lengths of time: "rok a půl", "14 dní", "každý druhý měsíc".

The word before one says what it is: a period that an amount covers, a term, or the way to a day.
"""

import re
from dataclasses import dataclass, replace
from datetime import date, timedelta
from fractions import Fraction
from itertools import islice
from math import floor

from bot.language.values.numerals import numbers_in
from pricing.seasons import add_months

# The months and the days in one of each.
_NOUNS = {
    r"rok(?:y|u|a|em|ov)?|roce|let(?:a|y|ech)?": (12, 0),
    r"(?:p[uo]l)rok\w*|pololeti": (6, 0),
    r"ctvrtrok\w*|ctvrtleti|kvartal(?:u|y|em)?": (3, 0),
    r"m[ei]sic(?:e|u|i|em|ich)?|mesiac\w*|mes": (1, 0),
    r"t(?:y|ej)den|tydn(?:y|u|em|ech)": (0, 7),
    r"den|dn(?:y|u|i|em|ech)": (0, 1),
}
_NOUN = re.compile("(?<![a-z])(?=[rlpckmtd])(?:" + "|".join(f"({n})" for n in _NOUNS) + r")\b")
_LENGTHS = tuple(_NOUNS.values())
_ONE = re.compile(r"rok(?:em)?|m[ei]sic(?:em)?|mesiac|tyden|tydnem|den|dnem|[pck].*")
_ONE_AFTER_A_LEAD = {"roku", "roka", "mesice", "mes"}
_COUNT_WORDS = {
    r"tri ?ctvrte|3/4": Fraction(3, 4),
    r"ctvrt|1/4": Fraction(1, 4),
    r"1/2": Fraction(1, 2),
    r"ob|(?<=kazd. )druh\w+": Fraction(2),
    r"(?<=kazd. )treti": Fraction(3),
    r"par|nekolik\w*": None,
}
_COUNT_WORD = re.compile(r"\b(?:" + "|".join(f"({word})" for word in _COUNT_WORDS) + ") $")
_COUNTS = tuple(_COUNT_WORDS.values())
_AND_MORE = re.compile(r" a (?:(p[uo]l)|(ctvrt)|kousek|neco)\b")
_LEAD = re.compile(
    r"(?:\b(za|na|behem|pres|do|po|ve?|pred|kazd\w+|jeste)|(/)) ?"
    r"(?:(?:tu|ten|tento|tuhle|cel\w+|minul\w+|posledn\w+|lonsk\w+|letosn\w+|prvni\w*|druh\w+"
    r"|dalsi\w*|necel\w+|cca|asi|zhruba|skoro|tak) )*$"
)
_PREFIXES = {"jedno": 1, "dvou": 2, "tri": 3, "sesti": 6, "ctrnacti": 14, "triceti": 30}
_ADJECTIVE = re.compile(rf"\b(\d\d?|{'|'.join(_PREFIXES)})[ -]?(?:(?P<months>mesicni)|denni)\w*")
_AGO = re.compile(r" (?:zpatky|nazpet|zpet|dozadu)\b")
# More of them than this is an amount with its period: "120 měsíců" is nobody's contract.
_MOST = 400
_LONGEST_YEARS = 100
_MOST_READ = 40


@dataclass(frozen=True, slots=True)
class Duration:
    """A length of time in a message.

    `start` is that of the lead, if it has one. With no months and no days it is vague.
    """

    months: Fraction
    days: Fraction
    start: int
    end: int
    lead: str
    counted: bool
    count_start: int

    @property
    def years(self) -> Fraction:
        return self.months / 12 + self.days / 365

    def after(self, day: date, direction: int = 1) -> date | None:
        if not 0 < self.years <= _LONGEST_YEARS:
            return None
        whole = floor(self.months)
        days = round((self.months - whole) * 30 + self.days)
        return add_months(day, whole * direction) + timedelta(days * direction)


def adjectives_in(text: str) -> list[Duration]:
    """Lengths as adjectives: "tříměsíční", "14denní"."""
    found = []
    for said in islice(_ADJECTIVE.finditer(text), _MOST_READ):
        count = int(said[1]) if said[1].isdigit() else _PREFIXES[said[1]]
        months, days = (count, 0) if said["months"] else (0, count)
        start, end = said.span()
        found.append(Duration(Fraction(months), Fraction(days), start, end, "", True, start))
    return found


def durations_in(text: str) -> list[Duration]:
    found: list[Duration] = []
    for noun in islice(_NOUN.finditer(text), _MOST_READ):
        if (this := _duration(text, noun)) is None:
            continue
        last = found[-1] if found else None
        if last and text[last.end : this.start] == " a " and 0 < this.years < last.years:
            months, days = last.months + this.months, last.days + this.days
            found[-1] = replace(last, months=months, days=days, end=this.end, counted=True)
        else:
            found.append(this)
    return found


def _duration(text: str, noun: re.Match[str]) -> Duration | None:
    one = _ONE.fullmatch(noun[0]) is not None
    count, start = _count(text, noun.start(), one=one)
    counted, end = start < noun.start(), noun.end()
    lead = _LEAD.search(text, max(0, start - 30), start)
    word = (lead[1] or lead[2]) if lead else ""
    if not (counted or one or (noun[0] in _ONE_AFTER_A_LEAD and word)):
        return None
    if more := _AND_MORE.match(text, end):
        count = count + Fraction(1, 2 * more.lastindex) if count and more.lastindex else None
        counted, end = True, more.end()
    if ago := _AGO.match(text, end):
        word, end = "pred", ago.end()
    months, days = _LENGTHS[(noun.lastindex or 1) - 1]
    count = count or Fraction(0)
    return Duration(
        months * count, days * count, lead.start() if lead else start, end, word, counted, start
    )


def _count(text: str, noun: int, *, one: bool) -> tuple[Fraction | None, int]:
    """How many there are, and where that is said."""
    left = max(0, noun - 24)
    if word := _COUNT_WORD.search(text, left, noun):
        return _COUNTS[(word.lastindex or 1) - 1], word.start()
    if not text.endswith(("za ", "na ", "/"), 0, noun):
        for number in numbers_in(text[left:noun]):
            fits = number.value == 1 if one else number.value <= _MOST
            if fits and text[left + number.end : noun] in {"", " ", "ti ", "-ti "}:
                return Fraction(number.value), left + number.start
    return Fraction(1), noun
