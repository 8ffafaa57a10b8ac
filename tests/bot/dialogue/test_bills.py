"""A customer's own papers, from their text to the saving, the advice and the check."""

from datetime import date
from decimal import Decimal
from itertools import permutations
from unittest.mock import patch

import pytest

from bot.chat.messages import Attachment
from bot.dialogue.core.fact import values_of
from bot.language import Understood
from bot.records.commands import Ask, Choose, Tell
from bot.records.values import Day, Gas, Location, MeterReading
from tariffs.documents import Unreadable, UnreadableReason, read_text
from tests.scenes import Bot
from tests.tariffs.documents.test_papers import changed, paper

PHOTO = Attachment("photo", "file-1")
LOST = Unreadable(UnreadableReason.NOT_DOWNLOADED, "")
CHECK = Ask(goal="bill_check")
WHOLE = ("18 240 kWh", "E.ON Energie", "1 690 Kč/MWh", "139 Kč", "4 300 Kč", "31. 3. 2027")


@pytest.fixture
def person():
    return Bot().person(1)


def held(person):
    """The facts of the home in hand, by name."""
    home = person.bot.store.customers.get(1).home_in_hand
    return {fact.name: value for fact, value in values_of(home, person.bot.now.date())}


def tell(person, *commands, **facts):
    """As a message that was understood, whatever the language makes of its words."""
    tells = [Tell(fact=name, value=value) for name, value in facts.items()]
    with patch("bot.dialogue.router.understand", return_value=Understood((*tells, *commands))):
        return person.say("…")


@pytest.fixture
def send(person, market):
    """Each part is a paper's name, a text or a reading. The whole must get one reply."""

    def read(part, scanned):
        if not isinstance(part, str):
            return part
        return read_text(part if "\n" in part else paper(part), market, scanned=scanned)

    def send(*parts, caption="", scanned=False):
        [reply] = [
            reply
            for number, part in enumerate(parts, 1)
            for reply in person.write(
                caption if number == 1 else "",
                attachment=PHOTO,
                reading=read(part, scanned),
                more_to_come=number < len(parts),
            )
        ]
        return reply

    return send


@pytest.mark.parametrize("order", list(permutations(("page1", "page2", "page3"))))
def test_pages_add_up_in_any_order_though_each_is_confirmed(person, send, order):
    for name in order[:2]:
        send(name)
        person.press("Ano, souhlasí")
    shown = send(order[2]).text
    assert all(part in shown for part in WHOLE)


def test_an_album_gets_one_reply_that_names_what_was_lost(send):
    shown = send("page2", "page1", "page3", LOST, caption="jsme v Brně").text
    assert all(part in shown for part in (*WHOLE, "Brno", "1 soubor z alba", "stáhnout"))
    assert "poškoz" not in shown


@pytest.mark.parametrize("confirmed", [False, True])
def test_a_further_page_keeps_what_the_customer_said(person, send, confirmed):
    tell(person, place=Location(area="gasnet", name="Brno"), deposit=3000)
    send("page2", caption="" if confirmed else "bereme 14 MWh")
    if confirmed:
        person.say("ne, 14 MWh")
    send(changed("page1", ("Nová výše měsíční zálohy\t4 300 Kč", "")))
    person.press("Ano, souhlasí")
    shown = person.say("/prehled").text
    assert all(part in shown for part in ("14 MWh", "Brno", "E.ON", "1 690 Kč"))


def test_pages_of_a_cancelled_or_old_bill_are_not_added_to(person, send):
    send("page1")
    person.say("/zrusit")
    assert "E.ON" not in send("page2").text
    person.bot.wait(days=8)
    assert "1 690" not in send("page1").text


def test_a_discount_is_in_the_saving(person, send):
    assert "1 690,00 − sleva 400,00" in send("bill-discount-row").text
    assert "6 396 Kč" in person.say("ano").text


@pytest.mark.parametrize(
    ("name", "said"),
    [
        ("bill-add-on-service", "„Asistenční služba“ (89 Kč měsíčně bez DPH) je služba navíc"),
        ("bill-rounded-by-the-kwh", "„Poplatek za papírovou fakturu 1 ks“ (30 Kč) nerozumím"),
        ("bill-spot-last-month", "spotovou cenu"),
        ("bill-two-part-price", "1 290,00 + 400,00"),
        ("bill-quantity-as-price", "zřejmě zahrnuje i distribuci"),
        ("bill-overcharged", "o 1 815 Kč vyšší"),
    ],
)
def test_what_the_price_does_not_show_is_said(send, name, said):
    assert said in send(name).text


@pytest.mark.parametrize(
    ("name", "new"), [("letter-price-rise", "1 720"), ("bill-announces-new-price", "2 090")]
)
def test_a_rise_leads_to_the_advice(person, send, name, new):
    assert new in send(name).text
    person.press("Ano, souhlasí")
    facts = held(person)
    assert (facts["events"], facts["new_price"]) == (("rise",), int(new.replace(" ", "")))


def test_a_fall_is_the_price_to_compare_with(person, send):
    shown = send(changed("bill-announces-new-price", ("2 090", "1 290"))).text
    assert "cena 1 290 Kč/MWh" in shown
    assert "6 396 Kč" in person.say("ano").text


def test_the_check_says_what_holds_what_it_could_not_see_and_why_there_are_arrears(person, send):
    send("page1", "page2", "page3")
    report = person.press("Zkontrolovat vyúčtování").text
    expected = ("v pořádku", "(10 řádků)", "za rok 2025: nemám", "nedoplatek 8 206 Kč", "−9 116 Kč")
    assert all(part in report for part in expected)


def test_the_check_may_be_asked_for_first_and_ends_in_a_complaint(person, send):
    assert "Pošlete mi vyúčtování" in person.say("/kontrola").text
    report = send("bill-overcharged")
    assert "o 1 815 Kč vyšší" in report.text
    letter = person.press("Napsat reklamaci").text
    assert all(part in letter for part in ("Reklamace", "441,52", "341,52", "1 815,00"))
    person.press("Kolik ušetřím?")
    assert "15 108 Kč" in person.press("Ano, souhlasí").text


@pytest.mark.parametrize("answer", ["ano", "ne", "nevím"])
def test_no_answer_turns_a_doubt_in_a_photo_into_a_complaint(person, send, answer):
    assert "1 815" not in send("bill-overcharged", scanned=True).text
    report = person.say("/kontrola")
    assert all(part in report.text for part in ("Porovnejte to s papírem", "441,52"))
    assert "vyšší, než má být" not in person.say(answer).text
    assert "441,52" not in person.press("Napsat reklamaci", report).text


def test_a_rows_name_stays_text(send):
    text = paper("bill-discount-row") + "Úkon <b> & spol 1 ks 30,00 Kč 30,00 Kč\n"
    assert "„Úkon" in send(text).text


def test_only_figures_are_kept_and_they_are_shown_and_erased(person, send):
    send("page1", "page2")
    stored = person.bot.store.customers.get(1).model_dump_json()
    assert not any(word in stored for word in ("Vzorový", "27ZG", "100001"))
    assert set(held(person)) == {"bill"}
    assert all(part in person.say("/prehled").text for part in ("nepotvrzeno", "1 690 Kč/MWh"))
    assert "15,00000 MWh × 341,52 Kč" in person.say("/udaje").text
    person.say("/smazat")
    person.press("Ano, smazat")
    assert "Pošlete mi vyúčtování" in person.say("/kontrola").text


def test_a_meters_photo_asks_for_the_digits(person, send):
    assert "Opište číslice" in send("BK-G4\n05742 318 m3\nQmax 6 m3/h").text
    person.say("5742")
    assert [each.m3 for each in held(person)["readings"]] == [5742]


@pytest.mark.parametrize("words", ["zkontroluj to", "je to správně?", "sedí to?"])
def test_asking_whether_it_is_right_is_no_yes(person, send, words):
    assert "Sedí:" in send("bill-whole", caption=words).text
    person.press("Kolik ušetřím?")
    assert "Sedí:" in person.say(words).text
    assert "price" not in held(person)


@pytest.mark.parametrize(
    ("correction", "old", "new", "month"),
    [
        ({"new_price": 1820}, 1305, 1820, 2),
        ({"price": 1400}, 1400, 1720, 2),
        ({"rise_day": Day.on(date(2027, 3, 1))}, 1305, 1720, 3),
    ],
)
def test_a_letters_figures_are_corrected_each_on_its_own(person, send, correction, old, new, month):
    send("letter-price-rise")
    assert "pokuty" in tell(person, Choose(option="no"), **correction).text
    facts = held(person)
    assert (facts["price"], facts["new_price"], facts["rise_day"].first.month) == (old, new, month)


def test_after_the_check_the_bills_figures_are_not_asked_for_again(person, send):
    person.say("/kontrola")
    send("bill-discount-row")
    assert "1 290 Kč/MWh" in person.press("Kolik ušetřím?").text
    assert "6 396 Kč" in person.say("kolik bych ušetřil jinde?").text


def test_a_correction_wins_even_if_it_repeats_what_was_said_before_the_bill(person, send):
    ten = Gas(amount=10, unit="mwh")
    tell(person, consumption=ten, supplier="ČEZ Prodej, a.s.")
    send("page1", "page2")
    tell(person, consumption=ten, price=1500)
    facts = held(person)
    assert (facts["consumption"], facts["price"], facts["fee"]) == (ten, 1500, 139)
    assert facts["supplier"].startswith("E.ON")


def test_a_corrected_price_with_vat_gets_the_bills_fee_with_vat(person, send):
    send("page1", "page2")
    tell(person, price=1815, with_vat=True)
    assert held(person)["fee"] == Decimal("168.19")  # 139 × 1.21


def test_a_confirmed_bill_fills_the_diary_and_does_not_vouch_for_itself(person, send):
    person.bot.wait(days=30)
    send("page1", "page2", "page3")
    person.press("Ano, souhlasí")
    facts = held(person)
    assert [each.m3 for each in facts["readings"]] == [4100, 5742]
    assert (facts["deposit"], facts["end"].last) == (4300, date(2027, 3, 31))
    unverified = "cena podle smlouvy, konečný stav proti plynoměru a započtené zálohy"
    assert unverified in person.say("/kontrola").text


def test_the_check_asks_two_questions_and_prices_their_answers(person, send):
    person.bot.wait(days=30)
    send("page1", "page2", "page3")
    assert "Kolik teď ukazuje" in person.say("/kontrola").text
    assert "zaplatili na zálohách" in person.say("5900").text
    report = person.say("45500").text
    assert "o 3 500 Kč vyšší" in report
    assert "?" not in report
    assert "45 500,00" in person.press("Napsat reklamaci").text


def test_the_signed_price_is_still_held_against_a_bill_that_replaced_it(person, send):
    tell(person, price=1290, with_vat=False, start=Day.on(date(2025, 4, 1)))
    send("page1", "page2", "page3")
    person.press("Ano, souhlasí")
    assert held(person)["price"] == 1690
    assert "sjednáno bylo 1 290,00" in person.say("/kontrola").text


def test_a_typed_reading_is_priced_and_goes_into_the_complaint(person):
    own = [MeterReading(day=person.bot.now.date(), m3=8710)]
    tell(person, price=1500, with_vat=False)
    # 210 m³ × 10.55 kWh at (1 500 + 369.11 + 4.06) × 1.21 Kč a MWh
    verdict = tell(person, CHECK, billed_reading=8920, readings=own).text
    assert verdict.startswith("Ano, je tam chyba, asi 5 022 Kč navíc.")
    letter = person.press("Napsat reklamaci").text
    assert all(part in letter for part in ("8 920 m³", "8 710 m³"))


def test_a_typed_reading_alone_asks_for_the_meter(person):
    assert "Kolik teď ukazuje" in tell(person, billed_reading=8920).text
    assert person.say("8990").text.startswith("Ne, chyba to není.")


@pytest.mark.parametrize(("kwh", "first"), [(11900, "Ne, chyba to není."), (14000, "Možná")])
def test_a_typed_conversion_is_never_a_claim(person, kwh, first):
    assert tell(person, CHECK, billed_m3=1100, billed_kwh=kwh).text.startswith(first)


def test_arrears_are_explained_from_the_deposits(person):
    assert "na zálohách celkem" in tell(person, CHECK, arrears=14200).text
    answer = tell(person, CHECK, deposit=2200, consumption=Gas(amount=19, unit="mwh")).text
    # 12 × 2 200 + 14 200, and a twelfth of it
    assert all(part in answer for part in ("40 600 Kč", "26 400 Kč", "3 384 Kč", "19 MWh"))


def test_a_reading_from_before_the_bill_accuses_nobody(person):
    tell(person, readings=[MeterReading(day=date(2026, 6, 1), m3=8100)])
    answer = tell(person, CHECK, billed_reading=8920).text
    assert answer.startswith("To zatím říct nedokážu.")
    assert "Kolik teď ukazuje" in answer


def test_a_fault_stays_one_after_the_meter_has_caught_up(person):
    tell(person, billed_reading=8920, readings=[MeterReading(day=person.bot.now.date(), m3=8710)])
    person.bot.wait(days=40)
    tell(person, readings=[MeterReading(day=person.bot.now.date(), m3=9000)])
    assert person.say("/kontrola").text.startswith("Ano, je tam chyba")


def test_the_meter_is_asked_for_though_the_diary_has_the_bills_readings(person, send):
    person.bot.wait(days=30)
    send("page1", "page2", "page3")
    person.press("Ano, souhlasí")
    assert "Kolik teď ukazuje" in person.say("/kontrola").text
    assert "plynoměr ukazoval i poté jen 5 500 m³" in person.say("5500").text
