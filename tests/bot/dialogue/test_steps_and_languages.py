"""An offer that is cheap for a year only; and the catalogues of the other languages."""

import json
from string import Formatter

import pytest

from bot.cli.quote_report import as_json
from bot.prices.publishing import PriceState, publish
from bot.views import foreign
from pricing import rank
from tariffs.changes import plan_import
from tariffs.reading import read_prices
from tests.scenes import TODAY, Bot, household

TEASER = """
[supplier]
name = "Lákadlo s.r.o."
short_name = "Lákadlo"
[[offer]]
id = "lakadlo-start-36m"
product = "Start 36"
kind = "fixed"
term_months = 36
valid_from = 2026-12-01
bands = [{ over = 0, price = 950, fee = 120 }]
[[offer.steps]]
after_months = 12
bands = [{ over = 0, price = 1900, fee = 120 }]
"""


@pytest.fixture
def bot():
    bot = Bot()
    basis = PriceState.read(bot.store)
    plan = plan_import(basis.market, read_prices(TEASER.encode(), "teaser.toml"), TODAY)
    publish(bot.store, basis, plan, "teaser.toml", bot.now)
    return bot


def test_the_headline_names_the_offer_that_wins_over_the_term(bot):
    # 23,694.03 and twice 37,488.03, against three times 24,623.31.
    person = bot.person(1)
    head = person.say("12 MWh Brno").text.split("\n\n")[0]
    assert "Lákadlo · Start 36" in head
    assert "za celou fixaci asi 98 670 Kč" in head
    assert "od 13. měsíce 1 900 Kč/MWh" in head
    assert "o 24 800 Kč levněji Pražská plynárenská · NaPevno 3R" in head
    assert "od 13. měsíce 1 900 Kč/MWh" in person.press("Další nabídky").text


def test_the_json_has_the_steps(bot):
    market = bot.app.catalogue.market()
    ranking = rank(market, household(12), TODAY)
    first, second = json.loads(json.dumps(as_json(market, list(ranking), ranking)))["offers"][:2]
    [step] = first["later"]
    assert (step["valid_from"], step["after_months"], step["price"]) == (None, 12, "1900")
    assert first["whole_term"] == {"months": 36, "total": "98670.09"}
    assert second["later"] == []


def test_the_catalogues_have_the_same_keys_and_fields():
    def fields(language):
        texts = foreign.catalogue(language).items()
        return {key: {part[1] for part in Formatter().parse(text)} - {None} for key, text in texts}

    english, ukrainian = map(fields, foreign.SPOKEN)
    assert english == ukrainian


def test_telegrams_language_counts_only_for_start():
    person = Bot().person(1)
    assert "I am Plynobot" in person.say("/start", locale="en-GB").text
    assert person.say("12 MWh Brno", locale="en-GB").text.startswith("Nejlevnější nabídka")

    other = Bot().person(2)
    other.say("/start", locale="en-GB")
    assert "What do you use gas for?" in other.press("I don't know how much").text
