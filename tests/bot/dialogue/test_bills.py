"""A customer's own papers, from their text to the saving, the advice and the check."""

from itertools import permutations

import pytest

from bot.chat.messages import Attachment
from bot.records import State
from tariffs.documents import Unreadable, UnreadableReason, read_text
from tests.scenes import Bot
from tests.tariffs.documents.test_papers import changed, paper

PHOTO = Attachment("photo", "file-1")
LOST = Unreadable(UnreadableReason.NOT_DOWNLOADED, "")
WHOLE = ("18 240 kWh", "E.ON Energie", "1 690,00 Kč/MWh a 139,00", "4 300 Kč", "31. 3. 2027")


@pytest.fixture
def person():
    return Bot().person(1)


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
    person.say("Brno, fixace do 30. 6. 2027, záloha 3 000 Kč")
    send("page2", caption="" if confirmed else "bereme 14 MWh")
    if confirmed:
        person.say("ne, 14 MWh")
    send(changed("page1", ("Nová výše měsíční zálohy\t4 300 Kč", "")))
    person.press("Ano, souhlasí")
    held = person.say("/udaje").text.partition("Čísla z posledního")[0]
    assert all(part in held for part in ("14 MWh", "Brno", "30. 6. 2027", "E.ON", "1 690,00"))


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
    position = person.bot.store.customers.state(1).position
    assert (position.situation, position.raised.price) == ("rise", int(new.replace(" ", "")))


def test_a_fall_is_the_price_to_compare_with(person, send):
    shown = send(changed("bill-announces-new-price", ("2 090", "1 290"))).text
    assert "Cena: 1 290,00" in shown
    assert "6 396 Kč" in person.say("ano").text


def test_the_check_says_what_holds_what_it_could_not_see_and_why_there_are_arrears(person, send):
    send("page1", "page2", "page3")
    report = person.press("Zkontrolovat vyúčtování").text
    expected = ("v pořádku", "(10 řádků)", "za rok 2025: nemám", "nedoplatek 8 206 Kč", "−9 116 Kč")
    assert all(part in report for part in expected)


def test_the_check_may_be_asked_for_first_and_ends_in_a_complaint(person, send):
    assert "Pošlete mi vyúčtování" in person.say("/kontrola").text
    assert "o 1 815 Kč vyšší" in send("bill-overcharged").text
    letter = person.press("Napsat reklamaci").text
    assert all(part in letter for part in ("Reklamace", "441,52", "341,52", "1 815,00"))
    person.press("Kolik ušetřím?")
    assert "15 108 Kč" in person.press("Ano, souhlasí").text


@pytest.mark.parametrize("answer", ["ano", "ne", "ne, je tam 341,52", "nevím"])
def test_no_answer_turns_a_doubt_in_a_photo_into_a_complaint(person, send, answer):
    assert "1 815" not in send("bill-overcharged", scanned=True).text
    assert "15,00000 MWh × 441,52 Kč = 6 622,80 Kč" in person.say("/kontrola").text
    assert "vyšší, než má být" not in person.say(answer).text
    assert "441,52" not in person.press("Napsat reklamaci").text


def test_a_rows_name_stays_text(send):
    text = paper("bill-discount-row") + "Úkon <b> & spol 1 ks 30,00 Kč 30,00 Kč\n"
    assert "„Úkon" in send(text).text


def test_only_figures_are_kept_and_they_are_shown_and_erased(person, send):
    send("page1", "page2")
    customers = person.bot.store.customers
    assert not any(
        word in customers.state(1).model_dump_json() for word in ("Vzorový", "27ZG", "100001")
    )
    assert "15,00000 MWh × 341,52 Kč" in person.say("/udaje").text
    person.say("/smazat")
    person.press("Ano, smazat")
    assert customers.state(1) == State()
    assert "Pošlete mi vyúčtování" in person.say("/kontrola").text


def test_a_meters_photo_asks_for_a_second_reading_in_words_that_are_understood(person, send):
    example = send("BK-G4\n05742 318 m3\nQmax 6 m3/h").text.partition("třeba ")[2]
    assert "1 442 m³" in person.say(example).text


@pytest.mark.parametrize("words", ["zkontroluj to", "je to správně?", "sedí to?"])
def test_asking_whether_it_is_right_is_no_yes(person, send, words):
    assert "Sedí:" in send("bill-whole", caption=words).text
    person.press("Kolik ušetřím?")
    assert "Sedí:" in person.say(words).text
    assert person.bot.store.customers.state(1).contract is None


@pytest.mark.parametrize(
    ("words", "old", "new", "month"),
    [
        ("ne, nová cena je 1820 Kč/MWh", 1305, 1820, 2),
        ("ne, teď platím 1400 Kč/MWh", 1400, 1720, 2),
        ("ne, platí to od 1. 3. 2027", 1305, 1720, 3),
    ],
)
def test_a_letters_figures_are_corrected_each_on_its_own(person, send, words, old, new, month):
    send("letter-price-rise")
    assert "Bez pokuty odejdete" in person.say(words).text
    state = person.bot.store.customers.state(1)
    position = state.position
    assert (state.contract.price, position.raised.price, position.day.month) == (old, new, month)


def test_after_the_check_the_bills_figures_are_not_asked_for_again(person, send):
    person.say("/kontrola")
    send("bill-discount-row")
    assert "1 290,00" in person.say("ano").text
    assert "6 396 Kč" in person.say("kolik bych ušetřil jinde?").text
