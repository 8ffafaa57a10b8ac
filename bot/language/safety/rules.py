"""The few things about danger that are decided by rule and not left to the model."""

import re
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
# Advice as bills print it, and our own line: a condition or an order, with the number.
_SENTENCE = re.compile(r"[^.!?\n]+[.!?]?")
_ADVICE = re.compile(
    r"^\W*(?:je-li|ak|if you|akso|esli|bei|jesli|neu|pri|v pripade|pokud|u?citite)\b"
    r"|\b(?:(?:za)?volejte|(?:na|o)?hlaste|kontaktujte|nonstop|nepretrzit\w+)\b"
)
_ESCAPING = frozenset({"smell", "leak", "hiss"})
_EXCUSES = frozenset(
    {"money", "past", "denial", "wondering", "water", "goods", "advice", "illness"}
)
_TELLING = SIGNS | THINGS - {"gas"}
_AT_HOME = THINGS | {"room", "here", "heating", "asking", "person"}
_STIRRING = SIGNS | FAINT_SIGNS | {"going", "asking", "room", "digging", "odorant", "monoxide"}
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
    if "1239" not in message.plain:
        return message
    plain = _OUR_ALARM.sub(_blank, message.plain)
    own = Message(message.raw)
    own.plain = _SENTENCE.sub(lambda s: _blank(s) if _is_advice(s[0]) else s[0], plain)
    own.raw, own.rest = message.raw, message.rest
    return own


def _is_advice(sentence: str) -> bool:
    return "1239" in sentence and not sentence.endswith("?") and bool(_ADVICE.search(sentence))


def _blank(found: re.Match[str]) -> str:
    return "." * len(found[0])


def worth_judging(passage: Passage) -> bool:
    """Gas that is only burnt or paid for, as in most first messages, is not."""
    cues = cues_across(passage)
    return (
        not cues.isdisjoint(_TELLING)
        or len(cues & FAINT_SIGNS) + bool(cues & {"gas", "heating", "person", "room"}) > 1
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
    excused = not cues.isdisjoint(_EXCUSES)
    if cues & {"gas", "monoxide"} or (cues & SOURCES and not bought):
        if cues.isdisjoint(_STIRRING):
            return Bars(0.3)
        return Bars(0.15 if excused else 0.01 if cues & SIGNS else 0.07, 0.8)
    if bought:
        return Bars(0.4 if cues & SOURCES and brief else 0.9)
    if cues & _AT_HOME if cues & SIGNS else len(cues & (THINGS | {"damage"})) > 1:
        return Bars(0.15, 0.8) if brief else Bars(0.4, 0.97)
    return Bars(0.2 if brief and cues & SIGNS else 0.6)
