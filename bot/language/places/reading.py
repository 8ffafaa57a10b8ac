"""A message's place, read in two steps: codes before its numbers, names after them."""

import re
from dataclasses import dataclass

from bot.language.places.agreement import place_in, take_distributors
from bot.language.places.areas import options_for, place_at, place_of_eic
from bot.language.places.codes import ASKS_PLACE, take_districts, take_eic, take_postcodes
from bot.language.places.facts import DoubtfulPlace, Place, PlaceDoubt
from bot.language.places.mentions import Mention, Scanner, resembling
from bot.language.text import Message
from bot.language.vocabulary import only_filler
from pricing import Area

_COUNTRY = re.compile(
    r"\b(?:cr|cesk\w+|cech\w*|republi\w+|cez\w*|e\.?on\w*|innogy|mnd|prazsk\w+|plynaren\w+)\b"
)


@dataclass(frozen=True, slots=True)
class Codes:
    """What holds digits or names that the readers of amounts and suppliers must not see."""

    eic: str | None
    distributors: list[tuple[Area, bool]]
    districts: list[Mention]


def take_codes(message: Message) -> Codes:
    return Codes(take_eic(message), take_distributors(message), take_districts(message))


def take_place(
    message: Message, codes: Codes, postcodes: list[Mention], *, asked: bool
) -> tuple[Place | DoubtfulPlace | None, list[tuple[int, int]]]:
    """The place, and where it is named. `asked` means that we have just asked for it."""
    mentions = Scanner(message, asked=asked).mentions()
    for mention in mentions:
        message.take(mention.start, mention.end)
    spans = [(each.start, each.end) for each in postcodes + mentions]
    if codes.eic:
        return place_of_eic(codes.eic), spans
    return place_in(message, codes.districts + postcodes + mentions, codes.distributors), spans


def unknown_place(message: Message) -> DoubtfulPlace | None:
    """For an answer that should have named a place and named none that is known."""
    if only_filler(_COUNTRY.sub("", message.rest)):
        return None
    like = resembling(message.plain)
    return DoubtfulPlace(PlaceDoubt.UNKNOWN, options=options_for(like))


def find_place(text: str) -> Place | DoubtfulPlace | None:
    message = Message(text)
    codes = take_codes(message)
    postcodes = take_postcodes(message, ASKS_PLACE)
    return take_place(message, codes, postcodes, asked=True)[0] or unknown_place(message)


def warm_up() -> None:
    find_place("Praha, 390 99, Прага")
    place_at(50.0, 15.0)
