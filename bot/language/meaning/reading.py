"""What is left of a message, once its values are taken → what it asks."""

import re
from dataclasses import replace

from bot.language.expecting import Expecting
from bot.language.meaning import guessing
from bot.language.meaning.answers import answer_in, does_not_know
from bot.language.meaning.courtesies import take_courtesies
from bot.language.meaning.facts import Intent, Meaning
from bot.language.meaning.passages import clauses_to_read
from bot.language.meaning.requests import request_in
from bot.language.text import TAKEN, Message, words

_SHORT = 60
_SOFTENER = words(r"moc|tak|no|ted[ay]|radsi|radeji|uz|pak|hned|bych|si|jen|rada?")
_ASIDES = frozenset({"", "nevim", "ano", "jo", "ne"})
# The dialogue knows whether these put a price right or ask for the total.
_OF_A_PRICE = frozenset({"s dph", "bez dph", "vcetne dph"})
_GRIEF = words(r"(?:ze|u|zo)mrel\w*|umrti|po smrti|ovdovel\w*")
_ALONE = {"no": "ne", "так": "ano"}
_WORD = re.compile(r"[a-z0-9]+")
_ASKS = re.compile(
    r"\?|\b(?:jak\w*|kolik|kolko|kd[eyo]|kam|proc|co|vyplati|muzu|jestli|zda|moc|hodne)\b"
)
# After these, "a v Táboře?" asks the same again with another value.
_ASKED_OF_A_VALUE = frozenset({"distributor", "conversion"})


def meaning_of(
    message: Message, expecting: Expecting | None, *, recent: str | None, has_figure: bool = False
) -> Meaning:
    """`recent` is the topic just answered, on which a short follow-up leans."""
    found, plain = take_courtesies(message.plain)
    asks = _ASKS.search(plain) is not None
    if len(plain) <= _SHORT:
        # An English "no" and a Ukrainian "так" are spelt as Czech words that say nothing.
        bare = _bare(plain) or _ALONE.get(message.raw.lower().partition(",")[0].strip(".! "), "")
        if answer := answer_in(bare, expecting):
            found.add(answer)
            if answer is Intent.YES and (asked := request_in(bare.partition(" ")[2], whole=False)):
                found.add(asked)
            return Meaning(frozenset(found), bare=True)
        if request := request_in(bare, whole=True):
            return Meaning(frozenset(found | {request}))
        if does_not_know(plain) and not asks and (expecting or "spotreb" in plain):
            return Meaning(frozenset(found | {Intent.DONT_KNOW}))
        if bare in _OF_A_PRICE and not asks:
            return Meaning(frozenset(found))
    unread = []
    for clause in clauses_to_read(plain, message.rest, beside_values=asks or not has_figure):
        if request := request_in(_bare(clause), whole=False):
            found.add(request)
        elif _bare(clause) not in _ASIDES:
            unread.append(clause)
    if unread:
        in_passing = not asks and (expecting is not None or TAKEN in message.rest)
        meant = guessing.guess(unread, recent=recent, in_passing=in_passing, has_figure=has_figure)
        if Intent.OFF_FIELD in meant.intents and (" " not in plain or (expecting and not asks)):
            # One strange word, or a try at our question's answer, such as a village that we lack.
            meant = Meaning()
        elif asks:
            meant = replace(meant, tells=False)
    else:
        again = recent in _ASKED_OF_A_VALUE and plain.startswith("a ")
        meant = Meaning(topic=recent if again else None)
    if meant.topic is None and does_not_know(plain):
        found.add(Intent.DONT_KNOW)
    grieving = meant.topic is not None and _GRIEF.search(plain) is not None
    return replace(meant, intents=meant.intents | found, grieving=grieving)


def _bare(text: str) -> str:
    return " ".join(_WORD.findall(_SOFTENER.sub("", text)))


def warm_up() -> None:
    """Load the model now, so that no customer waits for it."""
    guessing.model()
