"""What the standing question and its options make of a short message."""

import pytest

from bot.language import located, understand
from bot.records.commands import Choose, Context, Tell, Unsure
from tests.bot.language.support import TODAY, described, market, understood


def commands(text, **context):
    return understand(text, Context(today=TODAY, **context), market()).commands


@pytest.mark.parametrize(
    ("text", "option"),
    [("1 200 kWh", 1), ("kubíky", 0), ("to je v kWh", 1), ("ta druhá", 1), ("poslední", 2)],
)
def test_words_pick_an_option(text, option):
    options = ("1 200 m³", "1 200 kWh", "Nic z toho")
    assert commands(text, asked="consumption", options=options) == (Choose(option=option),)


def test_another_figure_picks_no_option():
    said = commands("14 MWh", asked="consumption", options=("1 200 m³", "1 200 kWh"))
    assert list(described(said)) == ["14 mwh", "origin=stated"]


def test_with_no_question_an_ordinal_is_an_offer_and_not_a_button():
    said = commands("rozepiš tu druhou", goal="offers", options=("Graf", "Další nabídky"))
    assert list(described(said)) == ["ask=breakdown", "offer=place 1"]


@pytest.mark.parametrize("text", ["ano", "Ano, smazat", "jo, všechno"])
def test_a_bare_yes_consents_to_an_erasure(text):
    assert Choose(option="yes") in understood(text, "erase?confirm").commands


@pytest.mark.parametrize(
    "text", ["ano, nemazat", "ano, ale až zítra", "jo a kolik ušetřím?", "ano, jen hlídání"]
)
def test_a_yes_with_more_to_it_does_not(text):
    assert Choose(option="yes") not in understood(text, "erase?confirm").commands


def test_the_next_message_narrows_a_place_in_doubt():
    (doubt,) = understood("Kámen", "?place").commands
    assert isinstance(doubt, Unsure)
    (told,) = commands("394 13", asked="place", why=doubt.why)
    assert told.value["name"].startswith("Kámen")


def test_a_shared_location_is_a_place():
    told = located(49.195, 16.608)
    assert isinstance(told, Tell)
    assert (told.fact, told.value["area"]) == ("place", "gasnet")


def test_a_price_of_nobodys_is_asked_about_with_its_fee():
    (doubt,) = understood("1250 a 130", "quote").commands
    readings = [[tell.fact for tell in option.commands] for option in doubt.options]
    assert ["price", "fee"] in readings
    assert ["offered_price", "offered_fee"] in readings
