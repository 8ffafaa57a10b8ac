"""Amounts of gas → a consumption, meter readings or a bill's figures.

The model says which numbers are gas. The rules in `consumption/` then make a year of them, or a
question, and the model can only add to their doubt.
"""

import re
from collections.abc import Iterator
from copy import copy
from dataclasses import replace
from decimal import Decimal

from bot.language.commands import converting as to
from bot.language.commands.context import Said
from bot.language.commands.facts import SURE, Teller
from bot.language.consumption.commodities import counts_something_else
from bot.language.consumption.facts import Change, Doubt, DoubtfulFigure, Figure, Origin
from bot.language.consumption.figures import figure_in
from bot.language.consumption.leftovers import is_rival
from bot.language.consumption.likelihood import doubtful, in_likely_units, plainly
from bot.language.finding import Shape
from bot.language.models.labels import DENIED, OTHER, STATED, SUPPOSED
from bot.language.models.roles import Role
from bot.language.values import dates
from bot.language.values.quantities import UNIT, Quantity
from bot.language.values.shares import Share
from bot.records.commands import Ask, Command, Deny, Option, Tell, Unsure
from bot.records.values import Gas, MeterReading, Source
from pricing import Consumption, Unit

_USES = {"use", "use.part"}
_GAS = {*_USES, "reading", "reading.billed"}
_OF_THE_FIGURE = {"cheapest", "price_good", "saving", "topic:other_energy"}
_MONEY = {Shape.MONEY, Shape.UNIT_PRICE}
# Above this chance an amount of gas is surely not the writer's, and is not even asked about.
_SURELY_OTHER = 0.8
_SURELY_NOT_GAS = 0.6
_A_UNIT = re.compile(rf"(?<!za) {UNIT}")
_JOINED = re.compile(r" ?(?:-+|/|a|az|do|nebo|ci)? ?")
# Where a consumption is known, a bare number in this range can only be megawatt-hours.
_LEAST_MWH, _MOST_MWH = 3, 60


def gas_in(teller: Teller) -> list[Said]:
    if billed := _billed_in_both_units(teller):
        return billed
    readings = list(_readings(teller))
    uses = [role for role in teller.roles if role.name in _USES]
    # Beside one that is stated, an amount that is supposed or denied is read by itself.
    beside = [role for role in uses if role.mood == SUPPOSED]
    beside = beside if len(beside) < len(uses) else []
    denied = uses if all(role.mood == DENIED for role in uses) and _is_known(teller) else []
    found = readings + [said for role in beside + denied for said in _by_itself(role, uses)]
    year = list(_consumption(teller, {*map(id, beside + denied)}, bool(readings)))
    if year:
        # The year is what was wanted, so a doubt about the diary is not worth a question.
        found = [each for each in found if not isinstance(each.command, Unsure)]
    return found + year


def _is_known(teller: Teller) -> bool:
    return "consumption" in teller.context.known and teller.context.asked != "consumption"


def _wants(teller: Teller, *labels: str) -> bool:
    return any(want.label in labels for want in teller.reading.meaning.wants)


def _quantity(role: Role) -> Quantity:
    assert isinstance(role.value.parsed, Quantity)
    return role.value.parsed


def _billed_in_both_units(teller: Teller) -> list[Said]:
    uses = [role for role in teller.roles if role.name in _USES and role.value.shape is Shape.GAS]
    if len(uses) != 2 or not _wants(teller, "bill_right", "topic:conversion"):
        return []
    volume, energy = sorted(uses, key=lambda role: _quantity(role).unit is not Unit.M3)
    unit = _quantity(energy).unit
    if _quantity(volume).unit is not Unit.M3 or unit is None or unit is Unit.M3:
        return []
    kwh = Consumption(_quantity(energy).value, unit).kwh()
    return [
        Said(Tell(fact="billed_m3", value=plainly(_quantity(volume).value)), (volume,)),
        Said(Tell(fact="billed_kwh", value=plainly(kwh)), (energy,)),
    ]


def _readings(teller: Teller) -> Iterator[Said]:
    """Each with its day. One without is today's, but two without cannot be placed."""
    roles = [role for role in teller.roles if role.name == "reading" and role.mood == STATED]
    days = [role for role in teller.roles if role.name == "read" and role.mood == STATED]
    if not roles or len(roles) > len(days) + 1:
        return
    dated: dict[int, Role] = {}
    for index, day in enumerate(days):
        free = [role for role in roles if id(role) not in dated]
        nearest = sorted(free, key=lambda role: abs(role.value.start - day.value.start))
        for role in [roles[index]] if len(roles) == len(days) else nearest[:1]:
            dated[id(role)] = day
    readings = []
    for role in roles:
        when = to.past_day(teller.source(dated[id(role)])) if id(role) in dated else None
        if id(role) in dated and not (when and when.exact):
            return
        on = when.first if when else teller.context.today
        readings.append(MeterReading(day=on, m3=plainly(_quantity(role).value)))
    if len({reading.day for reading in readings}) == len(readings):
        tell = Tell(fact="readings", value=readings)
        sure = max(role.chance for role in roles) >= SURE
        yield Said(tell if sure else Unsure(options=(Option(commands=(tell,)),)), tuple(roles))


def _by_itself(role: Role, uses: list[Role]) -> Iterator[Said]:
    quantity = _quantity(role)
    units = [quantity.unit, *(_quantity(each).unit for each in uses)]
    units += [each.unit for each in in_likely_units(quantity.value)]
    if unit := next(filter(None, units), None):
        gas = Gas(amount=plainly(quantity.value), unit=unit)
        if role.mood == DENIED:
            yield Said(Deny(fact="consumption", value=gas), (role,))
        else:
            yield Said(Tell(fact="consumption", value=gas), (role,), supposed=True)


def _is_for_the_rules(role: Role, teller: Teller) -> bool:
    """Whether a value may bear on the consumption. What the rules are not given, they never see."""
    shape, known = role.value.shape, _is_known(teller)
    if shape in _MONEY:
        return False
    if shape is Shape.REFERENCE or _adjoins_an_amount(role, teller):
        return True
    if shape in {Shape.DAY, Shape.LENGTH, Shape.SHARE} and role.chance < SURE:
        return True
    if role.name.startswith("reading"):
        readings = {each.name for each in teller.roles if each.name.startswith("reading")}
        return not known and len(readings) == 1
    if role.name == OTHER:
        if shape is Shape.GAS and _quantity(role).value == 1:
            # "1 m3 = 10,8 kWh"
            return not any(each.name == "factor" for each in teller.roles)
        measured = shape in {Shape.GAS, Shape.NUMBER}
        # Later in a conversation people quote our figures, and last year's beside this year's.
        has_use = any(each.name == "use" and each.chance >= SURE for each in teller.roles)
        if teller.context.goal and has_use and measured and role.chance >= _SURELY_NOT_GAS:
            return False
        return not (known and measured and role.chance >= _SURELY_OTHER)
    if shape is Shape.GAS:
        return role.name in _USES or role.chance < SURE or role.name == "price.own"
    return role.name in {*_USES, "read", "change"}


def _adjoins_an_amount(role: Role, teller: Teller) -> bool:
    """Whatever the model takes it for, a number or a share right beside an amount may change it."""
    if role.value.shape not in {Shape.NUMBER, Shape.SHARE} or role.name in _GAS:
        return False
    amounts = [each.value for each in teller.roles if each.value.shape is Shape.GAS]
    gaps = (max(each.start - role.value.end, role.value.start - each.end) for each in amounts)
    return any(gap <= 1 for gap in gaps)


def with_rivals(roles: list[Role], plain: str) -> list[Role]:
    """A bare number that could be the other end of a range, or another year's figure, is gas."""
    amounts = [role for role in roles if role.value.shape is Shape.GAS and role.name in _USES]

    def is_gas(role: Role) -> bool:
        if role.value.shape is not Shape.NUMBER or role.name in _GAS:
            return False
        for amount in amounts:
            between = plain[role.value.end : amount.value.start]
            joined = role.value.end <= amount.value.start and _JOINED.fullmatch(between)
            if (joined or role.chance < _SURELY_NOT_GAS) and is_rival(
                *map(_quantity, (role, amount))
            ):
                return True
        return False

    return [replace(role, chances={"use": 1.0}) if is_gas(role) else role for role in roles]


def _figure(teller: Teller, given: list[Role]) -> Figure | DoubtfulFigure | None:
    found = teller.reading.found
    message = copy(found.message)
    for role in teller.roles:
        if role not in given:
            message.take(role.value.start, role.value.end)
            is_sum = role.value.shape in {*_MONEY, Shape.NUMBER}
            if is_sum and (period := to.period_beside(message, role.value)):
                message.take(period.start, period.end)
    change = None
    for role in given:
        if role.name == "change" and isinstance(share := role.value.parsed, Share) and share.factor:
            message.take(share.start, share.end)
            change = Change(share.factor, share.start, lasting=role.mood == STATED)
    if change and change.factor <= 0:
        return doubtful(Doubt.NOT_POSITIVE)
    quantities = [q for q in found.quantities if message.rest[q.start] == message.plain[q.start]]
    days = [role.value.parsed for role in given if isinstance(role.value.parsed, dates.Day)]
    return figure_in(message, quantities, days, teller.context.today, change)


def _consumption(teller: Teller, done: set[int], has_readings: bool) -> Iterator[Said]:
    given = [r for r in teller.roles if id(r) not in done and _is_for_the_rules(r, teller)]
    roles = tuple(r for r in given if r.name in _GAS or r.value.shape is Shape.GAS)
    known, found = _is_known(teller), teller.reading.found
    of_gas = teller.context.asked == "consumption" or _A_UNIT.search(found.message.plain)
    has_numbers = any(role.value.shape is Shape.NUMBER for role in given)
    if not roles and (known or (has_numbers and not of_gas)):
        return
    figure = _figure(teller, given)
    if figure is None:
        only_prices = all(want.label in _OF_THE_FIGURE for want in teller.reading.meaning.wants)
        if only_prices and counts_something_else(found.message, found.quantities):
            yield Said(Ask(goal="not_gas"))
        return
    converted = _wants(teller, "topic:conversion")
    supposed = converted or (known and any(role.mood == SUPPOSED for role in roles))
    wants = teller.reading.meaning.wants
    # An amount in a general question must not replace theirs.
    supposed |= known and bool(wants) and all(want.label.startswith("topic:") for want in wants)
    of_a_meter = any(role.name.startswith("reading") for role in roles)
    if isinstance(figure, Figure) and figure.origin is Origin.READINGS and not of_a_meter:
        amounts = [_quantity(role) for role in roles if role.value.shape is Shape.GAS]
        years = [Consumption(plainly(each.value), each.unit) for each in amounts if each.unit]
        figure = doubtful(Doubt.SEVERAL, years)
    if isinstance(figure, DoubtfulFigure):
        units = [_quantity(role).unit for role in teller.roles if id(role) in done]
        beside = next(filter(None, units), None)
        figure = _settled(figure, roles, beside, known=known, converted=converted)
    elif known and sum(role.chances.get(name, 0) for role in roles for name in _USES) < SURE:
        figure = figure if supposed else doubtful(Doubt.SEVERAL, [figure.consumption])
    if isinstance(figure, Figure):
        amount, unit = figure.consumption.amount, figure.consumption.unit
        gas = Gas(amount=amount, unit=unit, source=Source(figure.origin), days=figure.days)
        yield Said(Tell(fact="consumption", value=gas), roles, supposed)
    elif _is_worth_asking(teller, roles, has_readings):
        yield Said(_question(figure), roles)


def _settled(
    doubt: DoubtfulFigure,
    roles: tuple[Role, ...],
    beside: Unit | None,
    *,
    known: bool,
    converted: bool,
) -> Figure | DoubtfulFigure:
    """Doubts that the conversation settles: an amount only to convert, or the unit of "dej 15".

    `beside` is the unit of a supposed amount, which a bare one shares: "z 25 na 15 MWh".
    """
    if len(roles) == 1 and isinstance(quantity := roles[0].value.parsed, Quantity):
        if converted and quantity.unit:
            return Figure(Consumption(plainly(quantity.value), quantity.unit))
        if beside and doubt.doubt is Doubt.NO_UNIT:
            return Figure(Consumption(plainly(quantity.value), beside))
        in_mwh = Decimal(_LEAST_MWH) <= quantity.value <= _MOST_MWH and roles[0].chance >= SURE
        if known and in_mwh and doubt.doubt is Doubt.NO_UNIT:
            return Figure(Consumption(plainly(quantity.value), Unit.MWH))
    return doubt


def _is_worth_asking(teller: Teller, roles: tuple[Role, ...], has_readings: bool) -> bool:
    """A question about the year's gas must not get in the way of another that was asked."""
    wants = teller.reading.meaning.wants
    if _is_known(teller):
        return any(role.name == "use" or (role.name in _USES and not wants) for role in roles)
    if has_readings and len(roles) > 1 and all(role.name == "reading" for role in roles):
        return False  # The diary makes a year of them.
    meter_only = has_readings and len(roles) == 1 and teller.context.asked != "consumption"
    general = bool(wants) and all(want.label.startswith("topic:") for want in wants)
    if meter_only:
        return not wants and teller.reading.found.place is not None
    return not general or any(role.name == "use" for role in roles)


def _question(doubt: DoubtfulFigure) -> Command:
    tells = (Tell(fact="consumption", value=Gas.of(option)) for option in doubt.options)
    options = tuple(Option(commands=(tell,)) for tell in tells)
    return Unsure(fact="consumption", why=doubt.doubt, options=options)
