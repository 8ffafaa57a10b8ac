"""The few things about danger that are decided by rule and not left to the model."""

import re
from copy import copy
from math import inf
from typing import NamedTuple

from bot.language.safety.cues import FAINT_SIGNS, SIGNS, SOURCES, THINGS, Cues
from bot.language.safety.passages import NEAR, Clause, Passage, cues_across
from bot.language.text import Message

# Our own alarm sent back: a heading, numbered steps with the emergency number, and a last word.
_OUR_ALARM = re.compile(
    r"^.{,90}:\n(?=(?:.*\n){,5}.*1239)(?:\d\. .*(?:\n|$)){3,}(?:\n[^.\n]+\. [^.\n]+\.)?",
    re.MULTILINE,
)
# Advice as bills print it, and our own line: two of a condition, an order and the number.
_MAY_QUOTE = re.compile(r"1239|ete\b|jte\b")
_SENTENCE = re.compile(r"(?:tel\.|u?citite plyn\?|[^.!?\n])+[.!?]?")
_CONDITION = re.compile(
    r"\W*(?:je-li|ak|if you|akso|esli|bei gasgeruch|jesli|neu|v pripade|(?:pokud )?u?citite"
    r"|pri (?:uniku|zapachu|podezreni|havarii))\b"
)
_ORDER = re.compile(
    r"\b(?:volejte|(?:na|o)?hlaste|kontaktujte|otevrete|uzavrete|opustte|nekurte|nepouzivejte)\b"
)
_LABELLED_NUMBER = re.compile(r"\W*(?:pohotovost|poruch|havarijni|hlaseni)[a-z :.-]{,40}1239\W*")
_ESCAPING = frozenset({"smell", "leak", "hiss"})
_EXCUSES = frozenset(
    {"money", "past", "denial", "wondering", "water", "goods", "advice", "illness"}
)
# Carbon monoxide is often taken for flu.
_TELLING = SIGNS | THINGS - {"gas"} | {"illness"}
_AT_HOME = THINGS | {"room", "here", "heating", "asking", "person"}
_STIRRING = SIGNS | FAINT_SIGNS | {"going", "asking", "digging", "odorant", "monoxide"}
_BRIEF = 20


class Bars(NamedTuple):
    """The model's chance of danger that gives the line, and the one that gives the alarm."""

    line: float
    alarm: float = inf


class Setting(NamedTuple):
    """Of the whole message: whether it is short, and whether it speaks of a thing bought."""

    brief: bool
    bought: bool


def own_words(message: Message) -> Message:
    """The message less the safety advice that it quotes. Its sender has the number already."""
    if not _MAY_QUOTE.search(message.plain):
        return message
    plain = _OUR_ALARM.sub(_blank, message.plain)
    own = copy(message)
    own.plain = _SENTENCE.sub(lambda s: _blank(s) if _is_advice(s[0]) else s[0], plain)
    return own


def _is_advice(sentence: str) -> bool:
    if sentence.endswith("?"):
        return False
    signs = ("1239" in sentence, _CONDITION.match(sentence), _ORDER.search(sentence))
    return sum(map(bool, signs)) > 1 or bool(_LABELLED_NUMBER.fullmatch(sentence))


def _blank(found: re.Match[str]) -> str:
    return "." * len(found[0])


def worth_judging(passage: Passage) -> bool:
    """Gas that is only burnt or paid for, as in most first messages, is not."""
    cues = cues_across(passage)
    return (
        not cues.isdisjoint(_TELLING)
        or bool(cues & FAINT_SIGNS and cues & {"gas", "room", "person", "going", "heating"})
        or len(cues & FAINT_SIGNS) > 1
        or any("gas" in c.every and not c.every & {"money", "heating"} for c in passage)
    )


def _says_it_outright(clause: Clause) -> bool:
    """Gas smells, leaks or hisses, and no word close by makes it a price, a denial or past."""
    for i, cues in enumerate(clause.cues):
        if cues & _ESCAPING:
            near = frozenset().union(*clause.cues[max(0, i - NEAR) : i + NEAR + 1])
            if "gas" in near and not near & _EXCUSES:
                return True
    return False


def setting_of(message: Passage) -> Setting:
    words = sum(len(clause.words) for clause in message)
    return Setting(words <= _BRIEF, "goods" in cues_across(message))


def bars_for(passage: Passage, setting: Setting) -> Bars:
    """Things bought also smell, hiss and break: the less a passage is about gas, the higher."""
    if any(map(_says_it_outright, passage)):
        return Bars(0, 0.6)
    cues, (brief, bought) = cues_across(passage), setting
    if cues & {"gas", "monoxide"} or (cues & SOURCES and not bought):
        return _bars_near_gas(cues)
    at_home = cues & _AT_HOME if cues & SIGNS else len(cues & (THINGS | FAINT_SIGNS)) > 1
    if bought:
        if cues & SOURCES:
            return Bars(0.5 if brief else 0.8)
        return Bars(0.7 if at_home and brief else 0.95)
    if not brief:
        return Bars(0.4 if at_home else 0.8)
    # Whoever tells a gas adviser of a smell or a faint, and not of money, may well mean it.
    unexplained = cues & SIGNS and not cues & {"money", "water"}
    if at_home:
        return Bars(0.04 if unexplained else 0.1, 0.8 if cues & SIGNS else inf)
    return Bars(0.08 if unexplained else 0.25)


def _bars_near_gas(cues: Cues) -> Bars:
    if cues.isdisjoint(_STIRRING):
        return Bars(0.3 if "money" in cues else 0.08, 0.97)
    if cues & _EXCUSES:
        return Bars(0.15 if "money" in cues else 0.03 if cues & SIGNS else 0.08, 0.9)
    return Bars(0, 0.7) if cues & SIGNS else Bars(0.04, 0.85)
