"""Which suppliers a text names."""

import re
from functools import lru_cache
from itertools import islice

from bot.language.text import Message, any_of, fold, words
from bot.language.values.distributors import without_distributors
from pricing import Supplier

_LEGAL_FORM = re.compile(r",? (?:a\. ?s|s\. ?r\. ?o|k\. ?s|spol)\b.*")
_TRADE_WORDS = frozenset({"energie", "energy", "energo", "prodej", "cz", "smart", "group"})
# Alone these say something else, so they name a supplier only with the rest of its name.
_EVERYDAY = re.compile(r"dobr|rodinn|prazsk|cesk|prvn|karlovarsk|slovack|free|easy|in$|green|one$")
_CZECH_PHRASE = re.compile(r"dobr|rodinn|cesk|prvn")
# Also words of Czech or Slovak: they count in capitals, after "u" or "od", or all alone.
_ALSO_WORDS = frozenset({"pre", "cez", "ces", "pp", "ego", "ap", "cpi", "in energie"})
_NICKNAMES = {
    "cez": ("ces",),
    "innogy": ("inoggy", "inodzi"),
    "mnd": ("moravske naftove doly",),
    "eyello": ("yello", "yell"),
    "prazska energetika": ("pre",),
    "prazska plynarenska": ("ppas", "pp", "prazska"),
}
# An adjective stands for its supplier where it is pointed at, and no noun follows.
_POINTED_AT = re.compile(r"\b(?:t[aeu]|tou|u|k|od|s|takze|tak|chci|beru|radsi|nebo|a) $")
_NO_NOUN = re.compile(r"\s*(?:$|[,.;!?]|(?:a|nebo|uz|by\w*|je|to|se|mi|na|za|js\w+|mame?)\b)")
_MOST_MENTIONS = 6
_ENDING = r"(?:[aeiuy]|ou|em|om|ovi|eho|emu|ym|ych|ami|ach)?"


def take_suppliers(message: Message, suppliers: tuple[Supplier, ...]) -> dict[tuple[int, int], str]:
    """Legal names by where they stand. Where two names overlap, the longer is meant."""
    any_name, rules = _index(suppliers)
    if not (suppliers and any_name.search(message.plain)):
        return {}
    plain = without_distributors(message.plain)
    initials = {found[0][0] for found in any_name.finditer(plain)}
    hits = [
        (found.span(), supplier.name)
        for name, rule, supplier in rules
        if name[0] in initials
        for found in islice(rule.finditer(plain), _MOST_MENTIONS)
        if _is_meant(name, message.raw, found)
    ]
    spans: dict[tuple[int, int], str] = {}
    for (start, end), name in sorted(hits, key=lambda hit: (hit[0][0], -hit[0][1])):
        if not spans or start >= next(reversed(spans))[1]:
            spans[start, end] = name
            message.take(start, end)
    return spans


def _is_meant(name: str, raw: str, found: re.Match[str]) -> bool:
    typed = raw[found.start() : found.end()]
    if name.startswith("bezdodavatel"):
        return " " not in typed
    before = found.string[: found.start()]
    if name == "prazska":
        return bool(_POINTED_AT.search(before) and _NO_NOUN.match(found.string, found.end()))
    if name not in _ALSO_WORDS and not _CZECH_PHRASE.match(name):
        return True
    if re.search(r"\b(?:u|od|k|ke|dodavatel\w*|mam|mame|a|co) $", before):
        return (
            name != "pre"
            or before.endswith(("u ", "od "))
            or typed.isupper()
            or not re.match(r" \w", raw[found.end() :])
        )
    if typed[:2].isupper() or typed.lower().startswith("čez") or len(typed) + 1 >= len(raw):
        return True
    if name == "cez":
        return not re.match(r" (?:zim|let|den|noc|rok|vikend)", found.string[found.end() :])
    return " " in name and (typed[0].isupper() or "plyn" in name)


@lru_cache(maxsize=4)
def _index(
    suppliers: tuple[Supplier, ...],
) -> tuple[re.Pattern[str], list[tuple[str, re.Pattern[str], Supplier]]]:
    """A rule that finds any name, which most messages fail at once, and a rule for each."""
    rules = [(name, _rule(name), each) for each in suppliers for name in sorted(_names(each))]
    return any_of(rule for _, rule, _ in rules), rules


def _names(supplier: Supplier) -> set[str]:
    names = set()
    for name in (supplier.name, supplier.short_name):
        parts = re.findall(r"[a-z0-9]+", _LEGAL_FORM.sub("", fold(name)))
        names.add(" ".join(parts))
        own = [part for part in parts if part not in _TRADE_WORDS]
        if own and (len(own) > 1 or not _EVERYDAY.match(own[0])):
            names.add(" ".join(own))
        if len(own) > 1 and len(own[0]) > 2 and not _EVERYDAY.match(own[0]):
            names.add(own[0])
    return names.union(*(_NICKNAMES.get(name, ()) for name in names)) - {""}


def _rule(name: str) -> re.Pattern[str]:
    parts = []
    for part in re.findall(r"[a-z]+|\d+", name):
        stem = part[:-1] if len(part) > 3 and part[-1] in "aeiy" else part
        stem = re.sub(r"([a-z])\1", r"\1\1?", stem)
        parts.append(stem + _ENDING if len(part) > 2 or part == "on" else part)
    return words(r"[ .\-]{0,2}".join(parts))
