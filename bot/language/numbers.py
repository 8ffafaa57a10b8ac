"""Every number of a message, handed to the reader that it belongs to."""

import re
from dataclasses import replace
from datetime import date

from bot.language.amounts.dates import take_dates
from bot.language.amounts.facts import Doubt, DoubtfulFigure, Figure
from bot.language.amounts.figures import figure_in
from bot.language.amounts.qualifiers import changes_the_last_figure
from bot.language.amounts.quantities import UNIT, Measure, quantities_in, unit_at
from bot.language.contract.payments import Payments, take_term_end, with_no_fee
from bot.language.expecting import Expecting
from bot.language.household.home import take_home
from bot.language.household.options import business_in, take_factor, term_in, ztp_in
from bot.language.places.codes import take_postcodes
from bot.language.places.mentions import Mention
from bot.language.text import Message
from bot.language.values import Numbers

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
# Under these questions a number with no unit is the answer or nothing, never a consumption.
_OTHER_QUESTIONS = set(Expecting) - {Expecting.CONSUMPTION, Expecting.PLACE}
_ABOUT_THE_CONTRACT = {Expecting.CONTRACT, Expecting.TERM_END}


def read(
    message: Message, today: date, expecting: Expecting | None
) -> tuple[Numbers, list[Mention]]:
    """The numbers and the postcodes. All that is read is taken out of `message.rest`."""
    plain = message.plain
    if len(plain) < 50 and (bare := _BARE_UNIT.fullmatch(plain)) and (unit := unit_at(bare[1], 0)):
        message.take(0, len(plain))
        return Numbers(terms=Payments(message, expecting).terms(), bare_unit=unit[0].value), []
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
    numbers = Numbers(
        figure=figure,
        factor=factor,
        ztp=ztp_in(plain),
        business=business_in(plain),
        term=term,
        home=home,
        terms=with_no_fee(replace(payments.terms(), fixed_until=until), plain, expecting),
        threshold=payments.sums.get("threshold"),
    )
    return numbers, postcodes
