"""One message in, its facts out."""

import re
from datetime import date
from decimal import Decimal

from bot.language.distributors import distributors_in
from bot.language.emergency import emergency_of
from bot.language.facts import (
    Doubt,
    DoubtfulFigure,
    DoubtfulPlace,
    Expecting,
    Facts,
    Figure,
    Place,
    PlaceDoubt,
)
from bot.language.intents import intents_in
from bot.language.text import Message
from pricing import Area, Consumption, Unit

_TOWNS = {
    "pra[hz]": Place(Area.PPD, "Praha"),
    "brn": Place(Area.GASNET, "Brno"),
    "ostrav": Place(Area.GASNET, "Ostrava"),
    "plze?n": Place(Area.GASNET, "Plzeň"),
    "tabor": Place(Area.GASD, "Tábor"),
    "budejovic": Place(Area.GASD, "České Budějovice"),
}


def understand(text: str, *, today: date, expecting: Expecting | None = None) -> Facts:
    plain = Message(text).plain
    figure: Figure | DoubtfulFigure | None = None
    if found := re.search(r"(\d+(?: \d{3})*(?:,\d+)?) ?(m3|kubik|kwh|mwh|gj)?", plain):
        amount = Decimal(found[1].replace(" ", "").replace(",", "."))
        if found[2]:
            figure = Figure(Consumption(amount, Unit(found[2].replace("kubik", "m3"))))
        else:
            options = (Consumption(amount, Unit.M3), Consumption(amount, Unit.KWH))
            figure = DoubtfulFigure(Doubt.NO_UNIT, options)
    return Facts(emergency_of(plain), figure, find_place(text), frozenset(intents_in(plain)))


def find_place(text: str) -> Place | DoubtfulPlace | None:
    plain = Message(text).plain
    for area, _ in distributors_in(plain):
        return Place(area)
    return next((place for stem, place in _TOWNS.items() if re.search(stem, plain)), None)


def place_at(latitude: float, longitude: float) -> Place | DoubtfulPlace:
    return DoubtfulPlace(PlaceDoubt.UNKNOWN)


def place_of_eic(code: str) -> Place | DoubtfulPlace:
    return DoubtfulPlace(PlaceDoubt.UNKNOWN)


def warm_up() -> None:
    """Load the dictionaries."""
