"""Numbers that name something and measure nothing: a year, a house, a model, an item of a list."""

import re

from bot.language.places.gazetteer import gazetteer
from bot.language.text import Message
from bot.language.values.quantities import Measure, Quantity
from bot.language.vocabulary import FILLER

_A_YEAR = re.compile(r"(?:\b(?:ro[kc]\w*|r\.|od|do|z|v|za|postaven\w*|leta|obdobi|sezon\w+) |/|^)$")
# "cena 2027" may be a price, but not "ceny 2027".
_OF_A_YEAR = re.compile(
    r"\b(?:cen(?:y|ach|ami|ik\w*)?|vyhled)(?: plynu| distribuce)?(?: pro| na)? $"
)
_A_TOWN = 5_000
_RECENT = range(2015, 2036)
_MODEL = re.compile(
    r"\b(?i:kot[el]\w*|bojler\w*|karm\w+|spor[aá]k\w*|termostat\w*)(?: [A-Z][\w-]*){1,3} $"
    r"|(?<![^\W\d])[A-Z]{1,2}$"
)
_NUMBERED = re.compile(
    r"\b(?:je (?:mi|mu|ji|nam)(?: uz| obema| pres| skoro)*|cislo|c\.|chyb[auy]|kod|linku"
    r"|bod):? ?$|\b20[12]\d/$"
)
_ITEM = re.compile(r"\.[a-z]|\)|\. [a-z]")
_WORD_BEFORE = re.compile(r"([a-z]+)(?:[.:]? |-)(?:\d+/)?$")
_WORD_AFTER = re.compile(r"[ -]?([a-z]{2,})")
# Streets are named after someone (Husova) or by an adjective (Pražská, Nádražní).
_STREET = re.compile(
    r"(?:(?<!\bz )(?<!\bze )(?<!\bu )(?<!\bod )(?<!\bv )(?<!\bve )\b(?!(?:celo)?rocni|aktualni"
    r"|posledni|letosni|lonska|(?:v|pred)?loni|mesicni)"
    r"[a-z]{2,}(?:ova|[sc]ka|ni|eho)|\b(?:ulic[ei]|ul\.|namesti|nam\.|trida)(?: [a-z.]+){1,3}"
    r"|\b(?:28\. ?rijna|17\. ?listopadu|1\. ?maje|[589]\. ?kvetna)) $"
)
_BY_SOMETHING = re.compile(r"[\w,] (?:U|Na|Pod|Nad|Za|Ke?|Ve?) [^\W\d]+ $")
_NO_STREET = re.compile(
    r"(?:topeni|vareni|vytapeni|vyuctovani|bydleni|dneska|\bcini|\bneni|nyni) $"
)


def is_year(message: Message, quantity: Quantity) -> bool:
    if quantity.end - quantity.start != 4 or not 1850 <= quantity.value <= 2040:
        return False
    before = message.before(quantity.start, 12)
    if not before or before.endswith(("za rok ", "rocne ", "od ")):
        # "2000" and "za rok 1900" are consumption; "za rok 2025" is not.
        return quantity.value in _RECENT and len(message.plain) > 4
    if quantity.value in _RECENT and _OF_A_YEAR.search(message.before(quantity.start, 30)):
        return True
    return bool(_A_YEAR.search(before))


def is_label(message: Message, quantity: Quantity) -> bool:
    """Whether a bare number cannot be an amount, even one that lacks its unit."""
    start, end = quantity.start, quantity.end
    if quantity.measure is not Measure.BARE:
        return False
    if (
        quantity.value < 10
        and _ITEM.match(message.plain, end)
        and not (message.raw[end] == "." and message.raw[end + 2 : end + 3].isupper())
    ):
        return True
    return bool(
        message.plain.startswith((". let", ".let", ". hod"), end)
        or is_year(message, quantity)
        or _MODEL.search(message.raw, max(0, start - 50), start)
        or _NUMBERED.search(message.plain, max(0, start - 24), start)
    )


def follows_a_street(message: Message, position: int) -> bool:
    before = message.before(position, 40)
    if _BY_SOMETHING.search(message.raw, max(0, position - 40), position):
        return True
    return bool(_STREET.search(before)) and not _NO_STREET.search(before)


def is_a_house_number(message: Message, position: int) -> bool:
    """Orlová sounds like a street, but is a town."""
    if not follows_a_street(message, position):
        return False
    said = message.raw[max(0, position - 40) : position].split()
    if (
        said[-1].endswith("ní")
        and said[-1].islower()
        and any(map(str.istitle, message.raw.split()))
    ):
        return False  # "normální" is no street to one who types capitals
    named = (gazetteer().named(" ".join(said[-count:])) for count in (1, 2))
    return not any(place.population >= _A_TOWN for places in named for place in places)


def name_before(message: Message, quantity: Quantity) -> str:
    """The word that a number may belong to, as typed: "Husova 12", "Optimal 36"."""
    word = _WORD_BEFORE.search(message.plain, max(0, quantity.start - 30), quantity.start)
    return message.raw[slice(*word.span(1))] if word and word[1] not in FILLER else ""


def counts_a_thing(message: Message, quantity: Quantity) -> bool:
    """As in "dvě koupelny". Behind "za" the thing may be a period that we do not know."""
    word = _WORD_AFTER.match(message.plain, quantity.end)
    if word is None or word[1] in FILLER or message.plain.endswith("za ", 0, quantity.start):
        return False
    return message.raw[word.start(1)].islower() or message.raw.isupper()
