from datetime import date
from decimal import Decimal

import pytest

from bot.chat.events import Written
from bot.chat.messages import Attachment
from pricing import Area, Consumption, Unit
from pricing.bill_check import Invoice, Totals
from tariffs.documents import (
    Basis,
    Bill,
    ListWarning,
    PriceList,
    Unreadable,
    UnreadableReason,
    WarningKind,
)
from tests.scenes import Bot, flat

BILL = {
    "consumption": Consumption(Decimal(10), Unit.MWH),
    "basis": Basis.BAND,
    "area": Area.GASNET,
    "price": Decimal(1500),
    "fee": Decimal(120),
    "deposit": Decimal(2000),
}
FILE = Attachment("document", "file-1")


@pytest.fixture
def person():
    return Bot().person(1)


def send(person, reading, caption=""):
    return person.say(caption, attachment=FILE, reading=reading)


def test_a_bill_is_shown_and_then_confirmed(person):
    shown = send(person, Bill(**BILL)).text
    assert all(part in shown for part in ("10 MWh", "GasNet", "1 500 Kč/MWh", "2 000 Kč"))
    assert "Nejlevnější" not in shown
    answer = person.press("Ano, souhlasí").text
    assert "Ušetříte 5 844 Kč" in answer
    assert "27 147 Kč" in answer
    assert "nedoplatek asi 3 100 Kč" in answer


@pytest.mark.parametrize(
    ("correction", "expected"),
    [("ne, 15 MWh", "29 604 Kč"), ("ano", "27 147 Kč"), ("cena je 1400 Kč/MWh", "25 937 Kč")],
)
def test_a_word_corrects_it(person, correction, expected):
    send(person, Bill(**BILL))
    assert expected in person.say(correction).text


def test_a_caption_counts_and_what_is_missing_is_asked_for(person):
    send(person, Bill(**BILL | {"area": None}), "máme 15 MWh")
    assert "Kde plyn odebíráte?" in person.press("Ano, souhlasí").text
    assert "30 891 Kč" in person.say("Praha").text


def test_an_earlier_bills_button_does_not_confirm_a_later_one(person):
    first = send(person, Bill(**BILL))
    send(person, Bill(**BILL | {"price": Decimal(2000)}))
    assert "neplatí" in person.press("Ano, souhlasí", first).text


def test_a_bill_at_todays_list_price_follows_the_list(person):
    known = {"supplier": "ČEZ Prodej, a.s.", "product": "Plyn na dobu neurčitou"}
    send(person, Bill(**BILL | known | {"price": Decimal("1289.26"), "fee": Decimal(135)}))
    assert "1 438,02" in person.say("ne, 11 MWh").text


@pytest.mark.parametrize("reason", UnreadableReason)
def test_every_refusal_says_what_to_do(person, reason):
    assert "napište roční spotřebu" in send(person, Unreadable(reason, "")).text


def test_a_whole_caption_is_quoted_though_the_file_is_not_read(person):
    text = send(person, Unreadable(UnreadableReason.PASSWORD, ""), "10 MWh Brno").text
    assert "heslem" in text
    assert "21 303 Kč" in text


def test_danger_in_a_caption_does_not_wait_for_the_file(person):
    event = Written(chat=1, text="cítím plyn", attachment=FILE)
    assert not person.bot.app.wants_read(event)
    assert "1239" in person.send(event)[0].text


def test_a_salesmans_list_is_ranked_and_not_published(person):
    assert (
        "Kolik plynu"
        in send(person, PriceList(bands=flat(1100, 135), valid_from=date(2026, 12, 1))).text
    )
    answer = person.say("10 MWh Brno").text
    assert "22 525 Kč" in answer
    assert "o 1 222 Kč ročně dráž" in answer
    assert "22 525" not in person.say("další nabídky").text


@pytest.mark.parametrize("kind", [WarningKind.UNPROVEN, WarningKind.NO_TOTALS])
def test_figures_that_no_sum_proves_are_confirmed_first(person, kind):
    person.say("10 MWh Brno")
    doubtful = PriceList(bands=flat(1100, 135), warnings=(ListWarning(kind, ""),))
    assert "1 100,00 Kč/MWh" in send(person, doubtful).text
    assert "22 525 Kč" in person.press("Ano, souhlasí").text


def test_an_old_list_is_flagged_first(person):
    person.say("10 MWh Brno")
    old = PriceList(bands=flat(755, 99), valid_from=date(2015, 1, 1))
    assert send(person, old).text.startswith("⚠️ Ceník je z 1. 1. 2015")


@pytest.mark.parametrize(("use", "asks"), [("10 MWh", False), ("70 MWh", True)])
def test_a_doubtful_top_band_concerns_only_those_in_it(person, use, asks):
    person.say(f"{use} Brno")
    read = PriceList(bands=flat(1100, 135), warnings=(ListWarning(WarningKind.TOP_BAND, ""),))
    assert ("Souhlasí to?" in send(person, read).text) is asks


def test_a_years_deposits_give_the_monthly_one(person):
    paid = Invoice(totals=Totals(deposits=Decimal(24000)))
    year = {"invoice": paid, "period": (date(2025, 10, 9), date(2026, 10, 7))}
    assert (
        "2 000 Kč měsíčně (dvanáctina" in send(person, Bill(**BILL | year | {"deposit": None})).text
    )


@pytest.mark.parametrize(
    ("paste", "alarms"),
    [
        ("cítím plyn!\nVyúčtování\nSpotřeba 10 MWh", True),
        ("Vyúčtování\nSpotřeba 10 MWh\na smrdí nám tu plyn", True),
        ("Vyúčtování\nCítíte plyn? Otevřete okna.\nÚnik plynu hlaste na 1239", False),
    ],
)
def test_danger_typed_around_a_pasted_bill_is_answered_first(person, paste, alarms):
    *before, shown = person.write(paste, reading=Bill(**BILL))
    assert ["1239" in message.text for message in before] == [True] * alarms
    assert "Z vyúčtování jsem přečetl" in shown.text


def test_a_page_with_no_figures_does_not_hold_up_typed_ones(person):
    assert "nevidím" in send(person, Bill()).text
    assert "21 303 Kč" in person.say("10 MWh Brno").text


def test_a_local_network_gets_no_price_of_the_area_around_it(person):
    person.say("10 MWh Brno")
    assert "lokální" in send(person, Bill(**BILL | {"area": None, "local_network": True})).text
    assert "21 303" not in person.say("kolik ušetřím?").text


def test_a_bill_of_another_area_warns_before_it_replaces_the_place(person):
    person.say("10 MWh Praha")
    assert "z jiné distribuční sítě než Praha" in send(person, Bill(**BILL)).text


def test_a_list_that_they_do_not_find_so_on_the_paper_is_dropped(person):
    person.say("10 MWh Brno")
    send(
        person, PriceList(bands=flat(1100, 135), warnings=(ListWarning(WarningKind.UNPROVEN, ""),))
    )
    assert "Jakou cenu za MWh" in person.say("ne").text
    assert "poslaný ceník" not in person.say("/prehled").text


def test_a_guarantee_is_no_term_and_a_quarterly_deposit_is_shown_as_such(person):
    terms = {"open_ended": True, "fixed_until": date(2027, 6, 30), "deposit_months": 3}
    assert "6 000 Kč čtvrtletně, tedy 2 000 Kč" in send(person, Bill(**BILL | terms)).text
    person.press("Ano, souhlasí")
    facts = person.bot.store.customers.get(1).home_in_hand.facts
    assert (facts["contract"].value, facts["contract"].origin) == ("open_ended", "bill")
    assert facts["price_end"].value["last"] == "2027-06-30"
    assert "end" not in facts


def test_a_photos_figure_that_no_sum_bears_out_is_marked(person):
    assert "bez DPH ❓" in send(person, Bill(**BILL, invoice=Invoice(scanned=True))).text
