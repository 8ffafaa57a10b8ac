"""Which yearly figures a household can have, and what an unlikely one may have meant."""

from collections.abc import Iterable
from decimal import Decimal
from fractions import Fraction

from bot.language.consumption.facts import Doubt, DoubtfulFigure, Figure, Origin
from bot.language.text import words
from pricing import Consumption, Unit

# One person's stove takes about 200 kWh; no heated home gets by on a few hundred.
LEAST_KWH, LEAST_HEATING_KWH, LEAST_HOUSE_KWH = 100, 500, 2_500
MOST_KWH_IN_A_FLAT = 45_000
# The top of what price lists cover.
MOST_KWH = 630_000
# Beyond these the figure is likelier to be in the next smaller unit.
_MOST = {Unit.M3: 9_999, Unit.KWH: 300_000, Unit.MWH: 200, Unit.GJ: 720}
_TYPICAL_KWH, _USUAL_KWH = 12_000, 100_000

_FLAT = words(r"byt|byte|bytu|bytecek|garson\w+")
_LARGE = words(
    r"bytov\w+ d[uo]m\w*|bytovk\w+|svj|cinzak\w*|cinzovn\w+|pen[sz]ion\w*|hotel\w*|firm\w+"
    r"|koteln\w+|provozovn\w+|restaurac\w+|skol\w+|\d+ byt[uy]|statek|zamek"
)
_HEATED = words(r"(?:topime?|vytapime?)(?: plynem| cely|(?=[,.]|$))|plynem (?:topime?|vytapime?)")
_HOUSE = words(r"dum|dome|domek|domku|barak\w*|rd")


def is_likely(consumption: Consumption, plain: str = "") -> bool:
    kwh = consumption.kwh()
    if kwh < LEAST_HEATING_KWH:
        return kwh >= LEAST_KWH and not _HEATED.search(plain)
    if kwh < LEAST_HOUSE_KWH:
        return not (_HEATED.search(plain) and _HOUSE.search(plain))
    if kwh <= MOST_KWH_IN_A_FLAT:
        return True
    if _LARGE.search(plain):
        return kwh <= MOST_KWH
    return consumption.amount <= _MOST[consumption.unit] and not _FLAT.search(plain)


def is_heated(plain: str) -> bool:
    return bool(_HEATED.search(plain))


def doubtful(doubt: Doubt, options: Iterable[Consumption] = ()) -> DoubtfulFigure:
    priceable = (option for option in options if 1 <= option.kwh() <= MOST_KWH)
    return DoubtfulFigure(doubt, tuple(dict.fromkeys(priceable))[:4])


def in_likely_units(amount: Decimal) -> list[Consumption]:
    """The amount in each unit that makes a likely year of it, the most typical first."""
    readings = [Consumption(amount, unit) for unit in (Unit.M3, Unit.KWH, Unit.MWH)]
    usual = [reading for reading in readings if LEAST_KWH <= reading.kwh() <= _USUAL_KWH]
    return sorted(
        usual or filter(is_likely, readings),
        key=lambda reading: max(reading.kwh() / _TYPICAL_KWH, _TYPICAL_KWH / reading.kwh()),
    )


def judged(
    consumption: Consumption, plain: str, origin: Origin = Origin.STATED, days: int | None = None
) -> Figure | DoubtfulFigure:
    if consumption.amount <= 0:
        return doubtful(Doubt.NOT_POSITIVE)
    if is_likely(consumption, plain):
        return Figure(consumption, origin, days)
    others = in_likely_units(consumption.amount) if origin is Origin.STATED else []
    others = [other for other in others if other != consumption]
    return doubtful(Doubt.UNLIKELY, [*others, consumption])


def scaled(consumption: Consumption, part_of_year: Fraction) -> Consumption:
    amount = consumption.amount * part_of_year.denominator / part_of_year.numerator
    places = 2 if consumption.unit in {Unit.MWH, Unit.GJ} else 0
    return Consumption(plainly(round(amount, places)), consumption.unit)


def plainly(amount: Decimal) -> Decimal:
    """With no trailing zeros and no exponent, as it would be typed."""
    return Decimal(f"{amount.normalize():f}")
