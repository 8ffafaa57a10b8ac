"""Language will fail sometimes, so buttons must be enough for the whole job."""

from tests.commanding import CHRISTMAS_EVE
from tests.scenes import Bot


def test_from_start_to_a_quote_a_saving_a_verdict_a_letter_and_a_watch():
    person = Bot(now=CHRISTMAS_EVE).person(1)
    person.say("/start")
    person.press("Spotřebu nevím")
    person.press("Topení a ohřev vody")
    person.press("80 m²")
    # 80 m² at 110 kWh, and two people's hot water at 1,430 kWh.
    assert "11 660 kWh" in person.say("Brno").text
    person.press("Kolik ušetřím?")
    assert "Ušetříte asi" in person.press("MND").text
    person.press("Opravit údaje")
    person.press("Vaše cena")
    person.say("1500")
    # (11.66 × (1500 − 999) + 12 × (130 − 135)) × 1.21
    assert "Ušetříte asi 7 000 Kč" in person.press("Bez DPH").text
    person.press("Co mám udělat?")
    assert "Změňte dodavatele" in person.press("Na dobu neurčitou").text
    assert "MND Energie a.s." in person.press("Napsat výpověď").text
    assert "Hlídám" in person.press("Hlídat ceny").text


def test_a_reply_to_an_answer_is_about_its_home():
    bot = Bot(now=CHRISTMAS_EVE)
    person = bot.person(1)
    first = person.say("12 MWh, Brno")
    person.say("30 MWh Praha")
    watched = person.say("/hlidat", reply_to=first, reply_buttons=tuple(first.buttons.values()))
    assert "Brno" in watched.text
    assert "Praha" not in watched.text
