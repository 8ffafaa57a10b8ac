"""What is left of a message, once its values are taken → what it asks."""

import re
from dataclasses import replace

from bot.language.amounts.facts import Doubt, DoubtfulFigure
from bot.language.contract.facts import Terms, Whose
from bot.language.expecting import Expecting
from bot.language.meaning import details
from bot.language.meaning.answers import answer_in, does_not_know, opening_answer
from bot.language.meaning.courtesies import take_courtesies
from bot.language.meaning.facts import Intent, Meaning
from bot.language.meaning.guessing import guess, model
from bot.language.meaning.passages import clauses_to_read
from bot.language.meaning.requests import request_in
from bot.language.text import Message, words
from bot.language.values import Numbers

_SHORT = 60
_NO_TERMS = Terms()
_OF_ANY_NUMBER = (Doubt.NO_UNIT, Doubt.UNLIKELY, Doubt.SINGLE_READING)
_SOFTENER = words(r"moc|tak|no|ted[ay]|radsi|radeji|uz|pak|hned|bych|si|jen|rada?")
_ASIDES = frozenset({"", "nevim", "ano", "jo", "ne"})
# The dialogue knows whether these put a price right or ask for the total.
_OF_A_PRICE = frozenset({"s dph", "bez dph", "vcetne dph"})
_GRIEF = words(r"(?:ze|u|zo)mrel\w*|umrti|po smrti|ovdovel\w*")
_ALONE = {"no": "ne", "так": "ano"}
_WORD = re.compile(r"[a-z0-9]+")
_ASKS = re.compile(
    r"\?|\b(?:jak\w*|kolik|kolko|kd[eyo]|kam|proc|co|vyplati|muzu|jestli|zda|moc|hodne|normalni)\b"
)
# After these, "a v Táboře?" asks the same again with another value.
_ASKED_OF_A_VALUE = frozenset({"distributor", "conversion"})
_OF_MORE_OR_LESS_GAS = frozenset(
    {"season", "standing_fee", "saving_gas", "heating_choice", "usual_use", "band", "whole_term"}
)


def meaning_of(
    message: Message,
    expecting: Expecting | None,
    values: Numbers,
    *,
    recent: str | None,
    has_place: bool,
    has_supplier: bool,
) -> Meaning:
    """`recent` is the topic just answered, on which a follow-up leans."""
    found, plain = take_courtesies(message.plain)
    asks = _ASKS.search(plain) is not None
    if len(plain) <= _SHORT and (meant := _as_a_whole(message.raw, plain, expecting, asks=asks)):
        return replace(meant, intents=meant.intents | found)
    has_news = bool(has_place or values.figure or values.terms != _NO_TERMS)
    # A date or a period is taken as a value too, but alone it is the question: "a v lednu?"
    has_value = has_news or has_supplier or values.term or values.change or expecting
    unread, rest = [], message.rest if has_value else plain
    for clause in clauses_to_read(plain, rest, beside_values=asks or not _tells(values)):
        if request := request_in(bare := _bare(clause), whole=False):
            found.add(request)
        elif bare not in _ASIDES:
            unread.append(clause)
    if unread:
        in_passing = not asks and (expecting is not None or has_news)
        meant = guess(unread, recent=recent, in_passing=in_passing, has_figure=bool(values.figure))
        if Intent.OFF_FIELD in meant.intents and (" " not in plain or (expecting and not asks)):
            # One strange word, or a try at our question's answer, such as a village that we lack.
            meant = Meaning()
    else:
        again = recent in _ASKED_OF_A_VALUE and plain.startswith("a ")
        meant = Meaning(topic=recent if again else None)
    if meant.topic is None and does_not_know(plain):
        found.add(Intent.DONT_KNOW)
    if expecting is Expecting.USES and (answer := opening_answer(plain)):
        found.add(answer)
    if not (found or unread):
        return meant
    return replace(
        meant,
        intents=meant.intents | found,
        tells=meant.tells and not asks,
        puzzling=meant.puzzling and asks,
        grieving=meant.topic is not None and _GRIEF.search(plain) is not None,
    )


def apart_from(meant: Meaning, values: Numbers) -> Numbers:
    """In a story, "trojnásobná spotřeba" is no what-if, and a stray number no consumption."""
    stray = isinstance(values.figure, DoubtfulFigure) and not _tells(values)
    if stray and (meant.puzzling or meant.detail):
        values = replace(values, figure=None)
    if meant.topic and meant.topic not in _OF_MORE_OR_LESS_GAS:
        return replace(values, change=None, no_gas=values.no_gas and meant.topic == "end_supply")
    return values


def _as_a_whole(raw: str, plain: str, expecting: Expecting | None, *, asks: bool) -> Meaning | None:
    """A short message that is all one answer or one request."""
    # An English "no" and a Ukrainian "так" are spelt as Czech words that say nothing.
    bare = _bare(plain) or _ALONE.get(raw.lower().partition(",")[0].strip(".! "), "")
    if answer := answer_in(bare, expecting):
        asked = answer is Intent.YES and request_in(bare.partition(" ")[2], whole=False)
        return Meaning(frozenset({answer, asked or answer}), bare=True)
    if request := request_in(bare, whole=True):
        return Meaning(frozenset({request}))
    if not asks and (expecting or "spotreb" in plain) and does_not_know(plain):
        return Meaning(frozenset({Intent.DONT_KNOW}))
    return Meaning() if bare in _OF_A_PRICE and not asks else None


def _tells(values: Numbers) -> bool:
    """A consumption or their own price, which is what its clause is about unless it asks."""
    figure, terms = values.figure, values.terms
    any_number = isinstance(figure, DoubtfulFigure) and figure.doubt in _OF_ANY_NUMBER
    return bool(
        (figure and not any_number) or (terms.whose is Whose.OWN and (terms.price or terms.fee))
    )


def _bare(text: str) -> str:
    return " ".join(_WORD.findall(_SOFTENER.sub("", text)))


def warm_up() -> None:
    """Load the models now, so that no customer waits for them."""
    model()
    details.model()
