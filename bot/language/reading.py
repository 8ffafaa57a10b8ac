"""One message in, its facts out. Each reader takes its words away from those that follow."""

import re
from dataclasses import fields, replace
from datetime import date

from bot.language import numbers
from bot.language.amounts.facts import Doubt, DoubtfulFigure
from bot.language.amounts.quantities import take_noise
from bot.language.expecting import Expecting
from bot.language.facts import Facts
from bot.language.meaning.facts import Intent
from bot.language.meaning.intents import intents_in
from bot.language.meaning.relevance import is_about_electricity, is_on_topic
from bot.language.places.agreement import place_in, take_distributors
from bot.language.places.areas import options_for, place_at, place_of_eic
from bot.language.places.codes import take_districts, take_eic, take_postcodes
from bot.language.places.facts import DoubtfulPlace, Place, PlaceDoubt
from bot.language.places.mentions import Mention, Scanner, resembling
from bot.language.safety.rules import emergency_of
from bot.language.text import Message
from bot.language.vocabulary import only_filler
from tariffs.places.table import likely

_COUNTRY = re.compile(
    r"\b(?:cr|cesk\w+|cech\w*|republi\w+|cez\w*|e\.?on\w*|innogy|mnd|prazsk\w+|plynaren\w+)\b"
)
# The "1 m3" of these questions is not a consumption.
_ASKS_ABOUT_UNITS = {Intent.COST_OF_M3, Intent.WHAT_IS_FACTOR}


def understand(text: str, *, today: date, expecting: Expecting | None = None) -> Facts:
    message = Message(text)
    plain = message.plain
    intents = intents_in(plain, expecting)
    emergency = emergency_of(plain)
    facts = _particulars(message, today, expecting)
    if intents & _ASKS_ABOUT_UNITS and isinstance(facts.figure, DoubtfulFigure):
        facts = replace(facts, figure=None)
    if is_about_electricity(plain, facts):
        facts, intents = Facts(), (intents | {Intent.ELECTRICITY}) - {Intent.PRICE}
    elif not is_on_topic(message, facts, expecting):
        facts = replace(facts, place=None, figure=None)
    elif expecting is Expecting.PLACE and facts == Facts() and not (intents or emergency):
        facts = Facts(place=_unknown_place(message))
    return replace(facts, emergency=emergency, intents=frozenset(intents))


def _particulars(message: Message, today: date, expecting: Expecting | None) -> Facts:
    eic = take_eic(message)
    take_noise(message)
    distributors = take_distributors(message)
    districts = take_districts(message)
    facts, postcodes = _numbers(message, today, expecting)
    mentions = Scanner(message, asked=expecting is Expecting.PLACE).mentions()
    for mention in mentions:
        message.take(mention.start, mention.end)
    if eic:
        return replace(facts, place=place_of_eic(eic))
    return replace(facts, place=place_in(message, districts + postcodes + mentions, distributors))


def _numbers(
    message: Message, today: date, expecting: Expecting | None
) -> tuple[Facts, list[Mention]]:
    read, postcodes = numbers.read(message, today, expecting)
    said = {f.name: getattr(read, f.name) for f in fields(Facts) if hasattr(read, f.name)}
    if read.change and not read.figure:
        said["figure"] = DoubtfulFigure(Doubt.SEVERAL)
    return Facts(**said), postcodes


def _unknown_place(message: Message) -> DoubtfulPlace | None:
    rest = _COUNTRY.sub("", message.rest)
    if only_filler(rest):
        return None
    like = resembling(message.plain)
    return DoubtfulPlace(PlaceDoubt.UNKNOWN, options=options_for(likely(like)) if like else ())


def find_place(text: str) -> Place | DoubtfulPlace | None:
    message = Message(text)
    if eic := take_eic(message):
        return place_of_eic(eic)
    distributors = take_distributors(message)
    mentions = take_districts(message) + take_postcodes(message, Expecting.PLACE)
    mentions += Scanner(message, asked=True).mentions()
    return place_in(message, mentions, distributors) or _unknown_place(message)


def warm_up() -> None:
    find_place("390 99")
    place_at(50.0, 15.0)
