"""The examples are what the model was fitted to, so these guard against slips, not for accuracy."""

import re

import pytest

from bot.language import danger_in
from bot.language.detection import Language
from bot.language.model import fingerprint
from bot.language.safety import judging
from bot.language.safety.facts import Danger, Emergency
from bot.language.text import fold
from bot.views import safety
from scripts import score_safety
from scripts.training import danger as training

GAS, MONOXIDE = Emergency.GAS, Emergency.CARBON_MONOXIDE
SPOKEN = [language for language in Language if language is not Language.OTHER]


def as_forwarded(html):
    return re.sub(r"</?b>", "", html)


def test_the_weights_were_fitted_to_todays_examples_and_cues():
    inputs = training.danger_inputs(training.own_examples(), training.ordinary_turns())
    assert judging.model().fingerprint == fingerprint(inputs), (
        "run: python -m scripts.training.danger"
    )


def test_no_blind_line_is_among_the_examples():
    def words(text):
        return tuple(re.findall(r"\w+", fold(text)))

    blind = {
        words(line.split("\t")[1]) for line in score_safety.BLIND.read_text("utf-8").splitlines()
    }
    examples = [*(text for _, text in training.own_examples()), *training.ordinary_turns()]
    assert [text for text in examples if words(text) in blind] == []


def test_no_turn_that_gets_the_alarm_is_learned_as_harmless():
    alarming = [text for text in training.ordinary_turns() if score_safety.outcome(text) == "alarm"]
    assert alarming == [], "if they tell of a danger, add them to safety/examples/doubtful.txt"


def test_every_option_of_a_line_is_used():
    wordings = training.wordings("{a|b|c} {x|y}")
    assert sorted(text[0] for text in wordings) == ["a", "b", "c"]
    assert {text[2] for text in wordings} == {"x", "y"}


@pytest.mark.parametrize(
    ("text", "kind", "language"),
    [
        ("v kuchini smrdi plin", GAS, Language.CS),
        ("SMRDÍÍÍ TU PLYN", GAS, Language.CS),
        ("manžel vrtal poličku a teď ze zdi něco fouká a divně to voní", GAS, Language.CS),
        ("alarm na CO začal řvát", MONOXIDE, Language.CS),
        ("Dcera zvrací a motá se. V koupelně máme karmu.", MONOXIDE, Language.CS),
        ("z kotla nám ide dym do izby a je mi nevoľno", MONOXIDE, Language.SK),
        ("у нас пахне газом на кухні", GAS, Language.UK),
        ("в квартире сильный запах газа, помогите", GAS, Language.RU),
        ("my carbon monoxide alarm is going off and I feel dizzy", MONOXIDE, Language.EN),
        ("nhà tôi có mùi gas, phải làm sao", GAS, Language.VI),
        ("es riecht nach Gas im Keller", GAS, Language.DE),
        ("the oven caught fire", GAS, Language.EN),
        ("neuniká nám plyn? je to tu cítit", GAS, Language.CS),
        ("czuć gaz w mieszkaniu", GAS, Language.PL),
    ],
)
def test_the_alarm_is_of_the_right_kind_and_language(text, kind, language):
    assert danger_in(text) == Danger(kind, True, language)


@pytest.mark.parametrize("around", ["{}", "Loni 1200 m3, Brno. Platím moc. {}", "1200 m3 brno {}"])
def test_neither_other_talk_nor_capitals_hide_a_danger(around):
    texts = [text for kind in Emergency for text in training.read(kind)[::5] if text < "а"]
    missed = [text for text in texts if not danger_in(around.format(fold(text).upper()))]
    assert len(missed) <= len(texts) / 50, missed


@pytest.mark.parametrize(
    "text",
    [
        "Mám plyn od CPI Energo, 12 MWh, Brno",
        "Je to šicí dílna v přízemí, 15 MWh, Brno",
        "Senzor mi za rok naměřil 1200 m3, Brno",
        "Kafe s pěnou mám rád, ale pěna mi vždycky spadne",
        "1500 m3, Bublava",
        "z cen plynu mě bolí hlava",
        "",
        "RXK4NG",
        "mám byt v Brně s plynovým kotlem, ročně asi 950 kubíků",
        "we use 12,500 kWh of gas a year in Brno",
        "ми спалюємо 1100 кубів газу на рік у Брно",
        "Zemřel mi tatínek a plyn je na něj.",
        "Zavrtěla hlavou a zadívala se do ohně.",
        "No idea, it's a 60 m2 flat with a gas boiler, two people",
        "Добрий день, я живу в Плзні, квартира з газовим котлом. Який газ найдешевший?",
        "Vyúčtování je na 27 000 Kč, přitom kotel jel jen od 7 h do 21 h",
        "smazat moje data",
        "Přišel mi dopis, že od ledna zdražují plyn. Je mi 78 let a nevím co mám dělat.",
        "Při úniku plynu otevřete okna. Pohotovost: 1239",
    ],
)
def test_look_alikes_get_nothing(text):
    assert danger_in(text) is None


@pytest.mark.parametrize(
    "text", ["Máme povodeň a bojím se, že do trubek s plynem nateče voda.", "cítím divný zápach"]
)
def test_a_worry_gets_at_least_the_line(text):
    assert danger_in(text)


@pytest.mark.parametrize(
    "text",
    [
        "huele a gas en la cocina",
        "家里有煤气味",
        "Gázszag van a lakásban",
        "Keittiössä haisee kaasu, mitä teen",
        "Гэрт хий үнэртэж байна",
        "Tem cheiro de gás",
        "Huele a gas",
    ],
)
def test_a_language_that_we_cannot_read_gets_the_number(text):
    assert danger_in(text).language is Language.OTHER


@pytest.mark.parametrize("language", SPOKEN)
@pytest.mark.parametrize("kind", Emergency)
def test_our_own_warnings_sent_back_are_no_danger_and_hide_none(kind, language):
    danger = Danger(kind, True, language)
    for ours in map(as_forwarded, (safety.alarm(danger).html, safety.line(danger))):
        assert danger_in(ours) is None
        assert danger_in(f"{ours}\npořád tu smrdí plyn").sure


def test_printed_advice_is_no_danger_but_a_call_to_the_number_is():
    assert danger_in("Při úniku plynu volejte nonstop linku 1239.") is None
    assert danger_in("volal jsem 1239, neberou to a plyn pořád uniká").sure
    assert danger_in("při vaření cítím plyn a na 1239 se nemůžu dovolat").sure


def test_the_score_counts_each_outcome_of_each_label():
    lines = ["danger\tuniká nám plyn", "danger\t12 MWh", "", "dobrý den"]
    assert score_safety.score(lines) == {
        ("danger", "alarm"): 1,
        ("danger", "nothing"): 1,
        ("harmless", "nothing"): 1,
    }


@pytest.mark.parametrize("text", ["Gas Distribution", "sipo inkaso", "hmm aha", "save_gas"])
def test_a_name_or_a_murmur_is_no_unknown_language(text):
    assert danger_in(text) is None
