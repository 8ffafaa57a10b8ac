"""Every number of a message, handed to the reader that it belongs to."""

from dataclasses import replace
from datetime import date
from decimal import Decimal

from bot.language.amounts.changes import take_change, take_step, weather_in
from bot.language.amounts.commodities import counts_something_else
from bot.language.amounts.conversions import bare_unit, take_wanted_unit
from bot.language.amounts.dates import Day, take_dates
from bot.language.amounts.facts import Unmet
from bot.language.amounts.figures import figure_in
from bot.language.amounts.glossary import glossed
from bot.language.amounts.likelihood import plainly
from bot.language.amounts.quantities import Measure, Quantity, quantities_in
from bot.language.amounts.when import take_when
from bot.language.contract import term as terms
from bot.language.contract.ownership import take_staying
from bot.language.contract.payments import MONEY_QUESTIONS, take_payments
from bot.language.contract.price_moves import take_price_move
from bot.language.contract.targets import asks_when_alerted, take_target
from bot.language.contract.term_bounds import take_bounded_term
from bot.language.expecting import Expecting
from bot.language.household.home import take_home, uses_no_gas
from bot.language.household.options import business_in, hints_at_business, take_factor, ztp_in
from bot.language.places.codes import take_postcodes
from bot.language.places.mentions import Mention
from bot.language.text import Message
from bot.language.values import Numbers
from pricing import Consumption

# Under these questions a number with no unit is the answer or nothing, never a consumption.
_OTHER_QUESTIONS = set(Expecting) - {Expecting.CONSUMPTION, Expecting.PLACE}
# More than this is a pasted table, of which only the amounts of gas are read.
_MOST_NUMBERS = 30
_ABOUT_THE_CONTRACT = {Expecting.CONTRACT, Expecting.TERM_END}


def read(
    message: Message, today: date, expecting: Expecting | None
) -> tuple[Numbers, list[Mention]]:
    """The numbers and the postcodes. All that is read is taken out of `message.rest`."""
    if (czech := glossed(message)) is None:
        return _read(message, today, expecting)
    numbers, postcodes = _read(czech, today, expecting)
    czech.take_from(message)
    spans = [czech.origin(code.start, code.end) for code in postcodes]
    return numbers, [
        replace(code, start=start, end=end)
        for code, (start, end) in zip(postcodes, spans, strict=True)
    ]


def _read(
    message: Message, today: date, expecting: Expecting | None
) -> tuple[Numbers, list[Mention]]:
    if unit := bare_unit(message.plain):
        message.take(0, len(message.plain))
        return Numbers(terms=take_payments(message, [], expecting).terms, bare_unit=str(unit)), []
    days = take_dates(message)
    postcodes = take_postcodes(message, expecting)
    quantities = found = quantities_in(message.rest)
    if len(quantities) > _MOST_NUMBERS:
        quantities = [quantity for quantity in found if quantity.measure is Measure.GAS]
    numbers = _numbers(message, quantities[:_MOST_NUMBERS], days, today, expecting)
    for quantity in found:
        # A small number in words may be a village, or no number at all.
        if quantity.value >= 10 or quantity.unit or not quantity.number.in_words:
            message.take(quantity.start, quantity.end)
    return numbers, postcodes


def _numbers(
    message: Message,
    quantities: list[Quantity],
    days: list[Day],
    today: date,
    expecting: Expecting | None,
) -> Numbers:
    """Each reader removes its own from `quantities` and `days`; the consumption has the rest."""
    plain = message.plain
    factor = take_factor(message, quantities)
    mentioned = _mentioned(quantities)
    until = term = None
    asked_end = expecting is Expecting.TERM_END
    bounded = None if asked_end else take_bounded_term(message, quantities)
    if of_a_term := asked_end or terms.speaks_of_a_term(plain):
        until = terms.take_term_end(message, days, quantities, today, asked=asked_end)
        priced = any(q.unit and q.measure is Measure.MONEY for q in quantities)
        described = bool(until or priced or expecting in _ABOUT_THE_CONTRACT)
        term = terms.take_term(message, quantities, described=described)
    home = take_home(message, quantities, expecting)
    target = take_target(message, quantities, asked=expecting is Expecting.THRESHOLD)
    price_move = None if expecting is Expecting.THRESHOLD else take_price_move(message, quantities)
    paid = take_payments(message, quantities, expecting)
    wanted_unit = take_wanted_unit(message, quantities)
    number = paid.answer if paid.answer is not None else _only_number(quantities)
    step = take_step(message, quantities)
    told = None if expecting in MONEY_QUESTIONS else take_change(message, quantities)
    if expecting in _OTHER_QUESTIONS and not any(quantity.unit for quantity in quantities):
        quantities = []
    figure = figure_in(message, quantities, days, today, told)
    not_gas = figure is None and counts_something_else(message, quantities)
    contract = replace(paid.terms, with_vat=None) if target and not paid.terms.price else paid.terms
    if of_a_term:
        not_fixed = not until and terms.is_not_fixed(plain, asked=asked_end)
        spot = terms.is_on_spot(plain)
        contract = replace(contract, fixed_until=until, not_fixed=not_fixed, spot=spot)
    business = business_in(plain)
    return Numbers(
        figure=figure,
        change=told.change if told and figure is None else step or weather_in(plain),
        price_move=price_move,
        no_gas=figure is None and uses_no_gas(plain) and not home.uses_gas,
        mentioned=mentioned,
        wanted_unit=wanted_unit,
        factor=factor,
        ztp=ztp_in(plain),
        business=business,
        business_hint=business is None and hints_at_business(plain),
        term=bounded or term,
        stays=take_staying(message),
        home=home,
        terms=contract,
        present=paid.present,
        threshold=paid.threshold,
        target=target,
        asks_when_alerted=asks_when_alerted(plain),
        when=take_when(message, days, today),
        number=number,
        unmet=paid.unmet or (Unmet.NOT_GAS if not_gas else None),
    )


def _mentioned(quantities: list[Quantity]) -> Consumption | None:
    for quantity in quantities:
        if quantity.measure is Measure.GAS and quantity.unit:
            # Nobody converts thousands of megawatt-hours, so "12,500 MWh" is twelve and a half.
            small = quantity.number.other if quantity.unit.value == "mwh" else None
            return Consumption(plainly(small or quantity.value), quantity.unit)
    return None


def _only_number(quantities: list[Quantity]) -> Decimal | None:
    alone = len(quantities) == 1 and quantities[0].measure is Measure.BARE
    return plainly(quantities[0].value) if alone else None
