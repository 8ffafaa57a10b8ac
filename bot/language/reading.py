"""One message in, its facts out. Each reader takes its words away from those that follow."""

import re
from dataclasses import replace
from datetime import date

from bot.language.amounts.dates import take_dates
from bot.language.amounts.facts import Doubt, DoubtfulFigure, Figure
from bot.language.amounts.figures import figure_in
from bot.language.amounts.qualifiers import changes_the_last_figure
from bot.language.amounts.quantities import UNIT, Measure, quantities_in, take_noise, unit_at
from bot.language.contract.payments import Payments, take_term_end, with_no_fee
from bot.language.expecting import Expecting
from bot.language.facts import Facts
from bot.language.household.home import take_home
from bot.language.household.options import business_in, take_factor, term_in, ztp_in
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

_BARE_UNIT = re.compile(
    r"\W*(?:(?:v|ve|to|je|jsou|byly|myslim|myslel\w* jsem|samozrejme|asi|ano|jo|ne|pardon|teda"
    rf"|jasne|ty)\W+)*({UNIT}|kilowat\w+ hodin\w*)"
    r"(?:\W+(?:za rok|rocne|plynu|prosim|samozrejme))*\W*"
)
# An amount that could not be read must not leave the place to be quoted on an earlier one.
_UNREAD_AMOUNT = re.compile(
    r"(?:\b(?:set|stovek|stovky|desitky|par|nekolik|hodne|malo)"
    rf"|[a-z](?:ct|cet|sat|sic|sto|set)) {UNIT}|§ ?(?:gwh|wh|mj)\b"
)
_COUNTRY = re.compile(
    r"\b(?:cr|cesk\w+|cech\w*|republi\w+|cez\w*|e\.?on\w*|innogy|mnd|prazsk\w+|plynaren\w+)\b"
)
# The "1 m3" of these questions is not a consumption.
_ASKS_ABOUT_UNITS = {Intent.COST_OF_M3, Intent.WHAT_IS_FACTOR}
# Under these questions a number with no unit is the answer or nothing, never a consumption.
_OTHER_QUESTIONS = set(Expecting) - {Expecting.CONSUMPTION, Expecting.PLACE}
_ABOUT_THE_CONTRACT = {Expecting.CONTRACT, Expecting.TERM_END}


def understand(text: str, *, today: date, expecting: Expecting | None = None) -> Facts:
    message = Message(text)
    plain = message.plain
    intents = intents_in(plain, expecting)
    emergency = emergency_of(plain)
    if len(plain) < 50 and (bare := _BARE_UNIT.fullmatch(plain)) and (unit := unit_at(bare[1], 0)):
        per_unit = Payments(message, expecting).terms()
        return Facts(intents=frozenset(intents), terms=per_unit, bare_unit=unit[0].value)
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
    plain = message.plain
    days = take_dates(message)
    postcodes = take_postcodes(message, expecting)
    quantities = quantities_in(message.rest)
    spans = [
        (q.start, q.end) for q in quantities if q.value >= 10 or not q.number.in_words or q.unit
    ]
    factor = take_factor(message, quantities)
    until = take_term_end(message, days, quantities, today, asked=expecting is Expecting.TERM_END)
    home = take_home(message, quantities, expecting)
    term = None if until or expecting in _ABOUT_THE_CONTRACT else term_in(plain, quantities)
    payments = Payments(message, expecting)
    quantities = payments.take(quantities)
    if expecting in _OTHER_QUESTIONS:
        quantities = [quantity for quantity in quantities if quantity.measure is Measure.GAS]
    figure = figure_in(message, quantities, days, today) if quantities else None
    for span in spans:
        message.take(*span)
    if not isinstance(figure, Figure) and _UNREAD_AMOUNT.search(message.rest):
        figure = DoubtfulFigure(Doubt.UNLIKELY)
    elif figure is None and expecting not in _OTHER_QUESTIONS and changes_the_last_figure(plain):
        figure = DoubtfulFigure(Doubt.SEVERAL)
    facts = Facts(
        figure=figure,
        factor=factor,
        ztp=ztp_in(plain),
        business=business_in(plain),
        term=term,
        home=home,
        terms=with_no_fee(replace(payments.terms(), fixed_until=until), plain, expecting),
        threshold=payments.sums.get("threshold"),
    )
    return facts, postcodes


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
