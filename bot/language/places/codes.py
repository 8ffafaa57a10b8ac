"""Places given as codes: an EIC, a postcode, the number of a Prague district."""

import re
from itertools import islice

from bot.language.places.mentions import Mention
from bot.language.text import Message
from bot.language.values.quantities import UNIT, unit_follows
from pricing import Area
from tariffs.places.postcodes import is_postcode, postal_area
from tariffs.places.table import Locality, Rank

ASKS_PLACE = "ask:place"
_MONEY_QUESTIONS = {
    f"ask:{what}"
    for what in (
        "price",
        "fee",
        "deposit",
        "threshold",
        "new_price",
        "offered",
        "penalty",
        "reading",
    )
}
_EIC = re.compile(r"27 ?zg(?:(?:[ -]?[0-9a-z]){12}(?![0-9a-z])|[0-9a-z-]*)")
_POSTCODE = re.compile(
    r"(?P<label>\b(?:psc|smerovac\w+(?: cisl\w+)?)(?: je| mam| mame)?[ :.]*)?(?<![\d/+])"
    r"(?<!\d[,.])(?P<code>\d{3} ?\d\d)(?!\d|[,.]\d{1,2}\b)"
)
_DISTRICT = re.compile(
    r"\b(?:pra(?:ha|ze|hy|hu|hou|gue)|pha)[ -]?(2[0-2]|1\d|[1-9])(?!\d|[,.]\d\d?\b|[,.]\d{3})"
    r"|\b(p(?:10|[1-9]))\b"
)
_GOES_ON = re.compile(
    rf" \d{{3}}(?!\d)(?! \d{{3}}\b)| ?(?:tis|k\b|set\b|a pul|osob|lid)| ?(?:-|az) ?\d\d? ?{UNIT}"
)
_STATED = re.compile(rf"[\da-z] ?{UNIT}")
_AMOUNT_BEFORE = re.compile(
    r"\b(?:spotreb\w+|plat\w+|zaloh\w+|stal\w?|stav\w?|odec\w+|pl[yi]nomer\w*|cca|asi|kolem"
    rf"|rocne|za rok|ne|ale|az|mezi|ted|loni|{UNIT}:)(?: [a-z]+){{0,2}}[ :]*$|\d ?- ?$|\d{{4}}: ?$"
)
_AMOUNT_AFTER = re.compile(r" ?(?:rocne|mesicne|za rok|/|,-|tis|m2|(?:-|az|ale|nebo) ?\d{4})")
_METER = re.compile(r"\b(?:stav|odec[ei]?t|pl[yi]nomer)")
_MOST_POSTCODES = 8
_PRAGUE = Locality("Praha", (Area.PPD,), Rank.REGION, "Praha")


def take_eic(message: Message) -> str | None:
    if found := _EIC.search(message.rest):
        message.take(*found.span())
        return found[0].replace("-", "")
    return None


def take_districts(message: Message) -> list[Mention]:
    """The 6 of "Praha 6" counts nothing; the 14 of "Praha 14 MWh" does."""
    mentions = []
    for found in _DISTRICT.finditer(message.rest):
        if found[2]:
            message.take(*found.span())
            mentions.append(Mention((_PRAGUE,), *found.span()))
        elif _is_district(message.rest, found):
            message.take(*found.span(1))
    return mentions


def _is_district(rest: str, found: re.Match[str]) -> bool:
    if unit_follows(rest, found.end()):
        return False
    attached = rest[found.start(1) - 1].isalpha()
    return not _GOES_ON.match(rest, found.end()) or (attached and rest[found.end() + 1].isdigit())


def take_postcodes(message: Message, after: str) -> list[Mention]:
    """Find the postcodes in a message.

    `after` is what the bot showed last: five digits may answer a question about a sum.
    """
    mentions = []
    for found in islice(_POSTCODE.finditer(message.rest), _MOST_POSTCODES):
        code = found["code"].replace(" ", "")
        if _is_meant(message, found, code, after):
            message.take(*found.span())
            place = postal_area(code)
            known = (place,) if place.areas else ()
            mentions.append(Mention(known, *found.span(), typed=place.name))
    return mentions


def _is_meant(message: Message, found: re.Match[str], code: str, after: str) -> bool:
    rest = message.rest
    if unit_follows(rest, found.end()):
        return False
    if found["label"]:
        return True
    if after in _MONEY_QUESTIONS or _AMOUNT_AFTER.match(rest, found.end()):
        return False
    if " " in found["code"]:
        # "Nádražní 123 12 500 kWh" holds no postcode.
        return is_postcode(code) or (after == ASKS_PLACE and len(rest) <= 7)
    if _AMOUNT_BEFORE.search(message.before(found.start(), 35)) or _METER.search(rest):
        return False
    if after == ASKS_PLACE:
        return True
    if not is_postcode(code):
        return False
    # Alone, a round number such as 15000 is likelier a consumption than Prague 5.
    round_number = code.endswith("000") or (code.endswith("00") and code < "45000")
    return bool(_STATED.search(rest)) or not (round_number or after == "ask:use")
