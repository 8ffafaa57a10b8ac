"""Numbers in digits, in words, or in both: `1 200`, `12,5`, `12k`, `půl druhé`, `dvanáct set`."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from decimal import Decimal

from rapidfuzz.distance import OSA

HALF = Decimal("0.5")
_MOST_DIGITS = 15


def _values(spellings: str, first: int, step: int = 1) -> dict[str, int]:
    groups = enumerate(spellings.split(", "))
    return {word: first + i * step for i, group in groups for word in group.split()}


_ONES = _values(
    "nula, jeden jedna jedno jednu jedne jednoho, dva dve dvou dvema, tri trech tremi trema trem,"
    " ctyri ctyr ctyrech ctyrmi ctyrma ctyry"
    " styri, pet peti pat, sest sesti, sedm sedmi sedum sedem, osm osmi osum osem, devet deviti"
    " devat",
    0,
)
_TEENS = _values(
    "deset desiti desat, jedenact jedenast, dvanact dvanast, trinact trinast, ctrnact strnact"
    " strnast, patnact patnast, sestnact sestnast, sedmnact sedumnact sedemnast, osmnact osumnact"
    " osemnast, devatenact devatnast",
    10,
)
_TENS = _values(
    "dvacet dvaciti dvadsat, tricet tridsat, ctyricet styridsat, padesat patdesiat, sedesat"
    " sestdesiat, sedmdesat sedumdesat, osmdesat osumdesat, devadesat",
    20,
    10,
)
_SMALL = _ONES | {word + case: n for word, n in (_TEENS | _TENS).items() for case in ("", "i")}
_HUNDRED = (
    "sto",
    "ste",
    "sta",
    "set",
    "stovek",
    "stovky",
    "stovku",
    "stovka",
    "stovkam",
    "stovkami",
)
_THOUSAND = (
    *("tisic", "tisice", "tisici", "tisicu", "tisicum", "tisicema", "tis"),
    *("tisicovka", "tisicovku", "tisicovky", "tisicovek", "tisicovce"),
)
# "půl druhé" is half of the second: one and a half.
_HALF_OF = _values("druhe druheho druha, treti tretiho, ctvrte ctvrta, pate pata", 1)


_PART = "|".join(sorted((*_SMALL, *_HUNDRED, *_THOUSAND), key=len, reverse=True))
_SLIPPERY = (*_TEENS, *_TENS, "ctyri", "sedm", "devet", "tisic", "dveste", "trista")
# "jednadvacet" shares its "a" between the one and the "and".
_ONE_AND = re.compile(f"jedna(?={'|'.join(_TENS)})")
_PARTS = re.compile(rf"{_PART}|a")
_COMPOUND = re.compile(rf"(?:{_PART})(?:a?(?:{_PART})){{0,7}}")
_STARTS = frozenset(word[:3] for word in (*_SMALL, *_HUNDRED, *_THOUSAND, "pul", "pol"))
_DIGITS = (
    r"[1-9]\d{0,2}(?P<gap>[ .,'])\d{3}(?!\d)(?:(?P=gap)\d{3}(?!\d))*(?:[,.]\d+)?"
    r"|\d{1,3} 0{4,}|\d+(?:[,.]\d+)?"
)
# The digit of "m3" or "CO2" is part of a word.
_TOKEN = re.compile(
    rf"(?P<digits>{_DIGITS})|(?:m(?:\^| (?=3(?![,. ]?\d)))?[23](?!\d)"
    r"|[a-z]+(?:(?<=co)2|(?<=energie)2|(?<=q)[1-4])?)"
)
_NEXT_WORD = re.compile(r" ?([a-z]+)")
_REST = re.compile(r" (\d{3})(?![\d,.])")
_AND_PART = re.compile(
    r" (?:a p[uo]l|(?:a )?1/2|(?P<quarter>a ctvrt|(?:a )?1/4)|(?P<three>a tri ?ctvrte|(?:a )?3/4))"
    r"\b(?![/.]\d)"
)
# A comma or an "and" may stand between the thousands and the rest: "twelve thousand, five hundred".
_PAUSE = re.compile(r",(?= )| a(?= )")
_POINT = re.compile(r" (?:cel(?:a|e|ych|ejch)|carka|tecka) ((?:nula )*)")


@dataclass(frozen=True, slots=True)
class Number:
    """A number in a message.

    `other` is a second reading: `12.500` is 12500 to one writer and 12.5 to another.
    """

    value: Decimal
    start: int
    end: int
    other: Decimal | None = None
    in_words: bool = False


def numbers_in(plain: str) -> Iterator[Number]:
    position = 0
    while token := _TOKEN.search(plain, position):
        number = None
        if token["digits"]:
            number = _in_digits(plain, token)
        elif token[0][:3] in _STARTS:
            number = _in_words(plain, token.start())
        if number and (point := _POINT.match(plain, number.end)):
            number = _with_decimals(plain, number, point)
        position = number.end if number else token.end()
        if number:
            yield number


def part_at(plain: str, position: int) -> tuple[Decimal, int] | None:
    """The "a půl" that begins here, and its end."""
    if part := _AND_PART.match(plain, position):
        return Decimal(
            {"quarter": "0.25", "three": "0.75"}.get(str(part.lastgroup), HALF)
        ), part.end()
    return None


def _with_decimals(plain: str, whole: Number, point: re.Match[str]) -> Number:
    token = _TOKEN.match(plain, point.end())
    tail = token and (
        _in_digits(plain, token) if token["digits"] else _in_words(plain, point.end())
    )
    if not tail or whole.value % 1 or tail.value % 1:
        return whole
    times = 1000 if tail.value >= 1000 and not tail.value % 1000 else 1
    zeros = len(point[1].split()) + (plain[tail.start] == "0")
    decimals = Decimal(f"0.{'0' * zeros}{int(tail.value) // times}")
    return Number((whole.value + decimals) * times, whole.start, tail.end, in_words=whole.in_words)


def follows_a_slip(plain: str, number: Number) -> bool:
    """Whether words are only the end of a number: "dvanct tisíc", "několik tisíc"."""
    before = re.search(r"([a-z]+) $", plain[max(0, number.start - 20) : number.start])
    if plain[number.start : number.end] in {"tisice", "tisicu"}:
        return not before or before[1] not in {"kolem", "okolo", "do", "od"}
    if not (number.in_words and before):
        return False
    word = before[1]
    if word in {"nekolik", "par", "desitky", "stovky", *_HUNDRED, *_THOUSAND}:
        return True
    return len(word) > 3 and any(OSA.distance(word, known) <= 1 for known in _SLIPPERY)


def _in_digits(plain: str, token: re.Match[str]) -> Number:
    value, other = _digit_values(token["digits"], token["gap"])
    end = token.end()
    if part := part_at(plain, end):
        value, other, end = value + part[0], None, part[1]
    word = _NEXT_WORD.match(plain, end)
    if word and word[1] in _HUNDRED[2:] and value < 100:
        return Number(value * 100, token.start(), word.end())
    if word and (word[1] in _THOUSAND or (word[1] == "k" and _is_kilo(plain, word))):
        value, end = (other or value) * 1000, word.end()
        if word[1] == "tis" and plain.startswith(".", end):
            end += 1
        if word[1] != "k" and (rest := _REST.match(plain, end)):
            value, end = value + int(rest[1]), rest.end()
        elif (more := _in_words(plain, end + 1)) and 100 <= more.value < 1000:
            value, end = value + more.value, more.end
        return Number(value, token.start(), end)
    return Number(value, token.start(), end, other)


def _is_kilo(plain: str, word: re.Match[str]) -> bool:
    """Set apart from its number, "k" is also a preposition and half of "k Wh"."""
    attached = not word[0].startswith(" ")
    return attached or bool(re.match(r" (?:kw|kc|m3|kub)", plain[word.end() : word.end() + 4]))


def _digit_values(digits: str, gap: str | None) -> tuple[Decimal, Decimal | None]:
    if len(digits) > _MOST_DIGITS:
        return Decimal(10) ** _MOST_DIGITS, None
    if not gap:
        return Decimal(digits.replace(",", ".").replace(" ", "")), None
    value = Decimal(digits.replace(gap, "").replace(",", "."))
    two_ways = gap in ",." and len(re.findall(r"\D", digits)) == 1
    return value, Decimal(digits.replace(",", ".")) if two_ways else None


def _in_words(plain: str, start: int) -> Number | None:
    if half := re.match(r"p[uo]l(?: ?(\w+))?", plain[start : start + 20]):
        return _from_half(plain, start, half)
    parts: list[str] = []
    end, value = start, None
    while (word := _word_after(plain, end, parts)) and _COMPOUND.fullmatch(word[1]):
        longer = parts + _PARTS.findall(_ONE_AND.sub("jednoa", word[1]))
        if (total := _sum(longer)) is None:
            break
        parts, end, value = longer, word.end(), Decimal(total)
    if value is None:
        return None
    if part := part_at(plain, end):
        if parts[-1] in _THOUSAND:
            return Number(value + part[0] * 1000, start, part[1], in_words=True)
        return _times_thousand(plain, value + part[0], start, part[1])
    # In speech "tisíc dvě" is 1200.
    short = len(parts) > 1 and parts[-2] in _THOUSAND and parts[-1] in _ONES
    other = value + 99 * _ONES[parts[-1]] if short else None
    return Number(other or value, start, end, value if short else None, in_words=True)


def _word_after(plain: str, end: int, parts: list[str]) -> re.Match[str] | None:
    """The next word, past a pause if thousands are followed by hundreds or tens."""
    if parts and parts[-1] in _THOUSAND and (pause := _PAUSE.match(plain, end)):
        rest = _in_words(plain[pause.end() + 1 :][:40], 0)
        if rest and (100 if pause[0] == "," else 10) <= rest.value < 1000:
            end = pause.end()
    return _NEXT_WORD.match(plain, end)


def _from_half(plain: str, start: int, half: re.Match[str]) -> Number | None:
    if half[1] in _HALF_OF:
        return _times_thousand(plain, _HALF_OF[half[1]] + HALF, start, start + half.end())
    if half[1] and " " not in half[0]:
        return None
    return _times_thousand(plain, HALF, start, start + 3)


def _times_thousand(plain: str, value: Decimal, start: int, end: int) -> Number:
    if (word := _NEXT_WORD.match(plain, end)) and word[1] in _THOUSAND:
        value, end = value * 1000, word.end()
    return Number(value, start, end, in_words=True)


def _sum(parts: list[str]) -> int | None:
    """None where the words are not one number, as in "dva tři"."""
    thousands = group = 0
    room = 100
    for i, part in enumerate(parts):
        if part in _THOUSAND:
            if thousands:
                return None
            thousands, group, room = (group or 1) * 1000, 0, 100
        elif part in _HUNDRED:
            if group >= 100 or not (group or part.startswith("sto")):
                return None
            group, room = (group or 1) * 100, 100
        elif part == "a":
            # "pětadvacet" has its ones before its tens.
            room = 100 if i and parts[i - 1] in _ONES else 0
        elif _SMALL[part] < room:
            group += _SMALL[part]
            room = 10 if _SMALL[part] >= 20 and group % 10 == 0 else 0
        else:
            return None
    return thousands + group
