"""The customer's own figures for a spot price and for heating with electricity."""

from decimal import Decimal

from bot.dialogue.core.fact import Fact
from bot.dialogue.facts.kinds import CONTRACT, HOME, between
from bot.views import words
from bot.views.czech import NBSP, number
from bot.views.year import questions

MARGIN = Fact(
    "margin",
    Decimal,
    "přirážka ke spotu",
    lambda margin: f"{number(margin, 2)}{NBSP}Kč/MWh",
    group=CONTRACT,
    question=questions.MARGIN,
    plausible=between(0, 2000),
    goal="spot",
)
POWER_USE = Fact(
    "power_use",
    Decimal,
    "elektřina pro čerpadlo",
    lambda mwh: f"{words.mwh(mwh)} ročně",
    group=HOME,
    plausible=between(Decimal("0.1"), 200),
    goal="heating",
)
POWER_PRICE = Fact(
    "power_price",
    Decimal,
    "cena elektřiny",
    lambda price: f"{number(price, 2)}{NBSP}Kč/MWh",
    group=HOME,
    plausible=between(500, 20_000),
    goal="heating",
)
