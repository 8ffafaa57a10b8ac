"""How the facts of the diary, of electric heating and of a spot price are shown and asked for."""

from collections.abc import Sequence
from decimal import Decimal

from bot.records.values import MeterReading
from bot.views.answers import Prompt
from bot.views.czech import NBSP, day, listed, number

MOST_NAMED = 3

READING = Prompt(
    "<b>Kolik teď ukazuje plynoměr?</b> Opište číslice před desetinnou čárkou, třeba "
    f"<i>12{NBSP}450</i>. Ke staršímu stavu připište datum."
)
BILLING_DAY = Prompt("<b>Ve kterém měsíci míváte roční vyúčtování?</b> Třeba <i>v březnu</i>.")
FIRST_DAY = Prompt(
    "<b>Od kterého dne má nová smlouva platit?</b> Bývá to v potvrzení od dodavatele."
)
MARGIN = Prompt(
    "<b>Jakou přirážku k burzovní ceně platíte?</b> Je ve smlouvě, v Kč za MWh bez DPH."
)


def m3(amount: Decimal) -> str:
    return f"{number(amount, 3)}{NBSP}m³"


def reading(value: MeterReading) -> str:
    return f"{m3(value.m3)} k{NBSP}{day(value.day)}"


def readings(values: Sequence[MeterReading]) -> str:
    """The latest few, and how many more there are."""
    ordered = sorted(values, key=lambda each: each.day)
    named = listed([reading(each) for each in ordered[-MOST_NAMED:]])
    earlier = len(ordered) - MOST_NAMED
    return f"{named} (starších: {earlier})" if earlier > 0 else named
