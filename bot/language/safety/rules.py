"""The few things about danger that are decided by rule and not left to the model."""

import re
from copy import copy
from math import inf
from typing import NamedTuple

from bot.language.safety.cues import FAINT_SIGNS, SIGNS, SOURCES, THINGS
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
_WORTH_JUDGING = SIGNS | THINGS - {"gas"} | {"illness"}
_AT_HOME = THINGS | {"room", "here", "heating", "asking", "person"}
_SHORT_MESSAGE_WORDS = 20


class Thresholds(NamedTuple):
    """The model's chance of danger that gives the line, and the one that gives the alarm."""

    line: float
    alarm: float = inf


class Setting(NamedTuple):
    """Of the whole message. A review speaks of a thing bought, which may also smell or hiss."""

    is_long: bool
    is_review: bool


def without_quoted_advice(message: Message) -> Message:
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
    """Whether to ask the model at all. Gas that is only burnt or paid for needs no asking."""
    cues = cues_across(passage)
    return (
        not cues.isdisjoint(_WORTH_JUDGING)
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
    return Setting(words > _SHORT_MESSAGE_WORDS, "goods" in cues_across(message))


def thresholds(passage: Passage, setting: Setting) -> Thresholds:
    """The less a passage is about gas, the surer the model must be.

    A miss costs far more than a needless line, so most are well under a half.
    """
    if any(map(_says_it_outright, passage)):
        return Thresholds(0, 0.6)
    cues = cues_across(passage)
    has_sign = not cues.isdisjoint(SIGNS)
    is_long, is_review = setting
    if cues & {"gas", "monoxide"} or (cues & SOURCES and not is_review):
        if "money" in cues:
            return Thresholds(0.15 if has_sign else 0.3, 0.9)
        return Thresholds(0.04, 0.7) if has_sign else Thresholds(0.1, 0.88)
    at_home = not cues.isdisjoint(_AT_HOME)
    if is_review:
        return Thresholds(0.7 if cues & SOURCES or (at_home and not is_long) else 0.95)
    if is_long:
        return Thresholds(0.5 if at_home else 0.8)
    return Thresholds(0.15, 0.85 if has_sign else inf) if at_home else Thresholds(0.25)
