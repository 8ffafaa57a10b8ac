"""What is asked. `questions.tsv` is for development: not trained on, but its misses are read."""

from datetime import date
from pathlib import Path

import pytest

from bot.language import Expecting, Intent, understand
from bot.language.meaning import guessing
from scripts.score_topics import score

ACTING = {Intent.HUMAN, Intent.WRONG_PRICE, Intent.WATCH, Intent.UNWATCH, Intent.ERASE}


def meaning(text, **context):
    return understand(text, today=date(2026, 12, 21), **context).meaning


def test_most_questions_are_answered_at_once_and_few_wrongly():
    tally = score(Path(__file__).with_name("questions.tsv").read_text("utf-8").splitlines())
    assert tally["answered"] >= 0.9 * tally.total()
    assert tally["another topic"] <= 0.03 * tally.total()


@pytest.mark.parametrize("text", ["12 MWh Brno", "Dobrý den, asi 1200 kubíků, Brno. Děkuji"])
def test_a_plain_first_message_leaves_the_model_nothing_to_read(text, monkeypatch):
    monkeypatch.setattr(guessing, "model", lambda: pytest.fail("the model was asked"))
    assert meaning(text).topic is None


@pytest.mark.parametrize(
    "text",
    [
        "Dobrý den, máme domek v Brně a za rok spotřebujeme 1200 m3. Co doporučíte?",
        "Byt s kotlem v Plzni, 8 MWh, koho byste vybrali?",
        "stav plynoměru 1.12.2025: 8300, 1.12.2026: 9750, Písek",
        "elektřina 3 MWh, plyn 12 MWh, Klatovy",
        "platím zálohu 2700 měsíčně",
        "Plzen, byt, plynovy kotel",
        "a co Tábor",
    ],
)
def test_a_household_told_with_no_question_of_its_own_has_no_topic(text):
    assert meaning(text).topic is None


@pytest.mark.parametrize(
    ("text", "intent"),
    [
        ("Nevyznám se v tom. Chci mluvit s člověkem, prosím.", Intent.HUMAN),
        ("I want to talk to a human", Intent.HUMAN),
        ("Můžeš mi dát vědět, až bude plyn levnější? Mám 10 MWh, Praha", Intent.WATCH),
        ("už nechci hlídat ceny", Intent.UNWATCH),
        ("prosím smažte všechny moje údaje", Intent.ERASE),
    ],
)
def test_a_plain_request_acts(text, intent):
    assert meaning(text).intents & ACTING == {intent}


@pytest.mark.parametrize(
    "text",
    [
        "Volal jsem na zákaznickou linku innogy a nic. Máme 14 MWh, Brno",
        "Kontaktoval jsem podporu svého dodavatele, ale neozvali se",
        "Poslala jsem vám fakturu, dejte vědět, jestli dorazila",
        "U mého dodavatele cena neodpovídá službám",
        "Operátor mi řekl, ať si ceny hlídám",
        "Vadí mi dvě věci: výdrž, podpora.",
    ],
)
def test_a_passing_remark_does_not(text):
    assert not meaning(text).intents & ACTING


def test_a_guess_at_what_has_consequences_is_only_offered():
    meant = meaning("šlo by to probrat s někým živým od vás?")
    assert (meant.intents, meant.guesses[0]) == (frozenset(), Intent.HUMAN)


@pytest.mark.parametrize(
    ("text", "intent"),
    [
        ("no", Intent.NO),
        ("Так", Intent.YES),
        ("да", Intent.YES),
        ("ні", Intent.NO),
        ("I don't know", Intent.DONT_KNOW),
        ("не знаю", Intent.DONT_KNOW),
        ("дякую", Intent.THANKS),
        ("I need cheaper gas", Intent.PRICE),
    ],
)
def test_short_answers_in_other_languages(text, intent):
    assert intent in meaning(text).intents


def test_a_bare_value_asks_the_last_question_again():
    assert meaning("a v Táboře?", recent="distributor").topic == "distributor"
    assert meaning("a v Táboře?", recent="spot").topic is None


def test_a_strange_answer_to_our_question_is_not_off_our_field():
    assert meaning("recept na bábovku").intents == {Intent.OFF_FIELD}
    assert meaning("recept na bábovku", expecting=Expecting.PLACE).intents == set()
