import pytest

from bot.chat.events import InlineQuery, Written
from bot.chat.messages import Attachment, Button, Message, rows
from bot.dialogue.desk.commands import BUTTONS, FOR_AGENTS
from bot.store.channel import TELEGRAM
from bot.views import options
from tests.scenes import Bot

SHEET = "supplier,product,term_months,price,fee\nLevný plyn s.r.o.,Fix,24,900,135\n"


@pytest.fixture
def desk():
    """The bot, a customer with a quote and a ticket, two agents, and their cards."""
    bot = Bot(agents=(91, 92), operator_contact="info@plyn.example")
    customer, first, second = map(bot.person, (1, 91, 92))
    customer.say("10 MWh Brno")
    assert "Uvidí" in customer.say("/podpora Platí <b>to</b> & kdy?").text
    [card], [other_card] = first.unread(), second.unread()
    return bot, customer, first, second, card, other_card


def texts(person):
    return [message.text for message in person.unread()]


def test_the_card(desk):
    _, customer, *_, card, _ = desk
    for part in (
        "Platí <b>to</b> & kdy?",
        "10 MWh",
        "Brno",
        "21 303 Kč",
        customer.history[0].reference,
    ):
        assert part in card.text


def test_the_first_to_answer_has_it(desk):
    _, customer, first, second, card, other_card = desk
    assert first.write("Platí.", reply_to=card) == []
    assert texts(customer) == ["Podpora:\nPlatí."]
    assert texts(second) == ["Tiket #1 řeší agent 91."]
    assert "řeší agent 91" in second.say("Neplatí.", reply_to=other_card).text
    assert customer.write("12 MWh Praha") == []
    assert texts(first) == ["Tiket #1 · zákazník:\n12 MWh Praha"]
    assert second.unread() == []


def test_several_tickets_never_cross(desk):
    bot, customer, first, _, card, _ = desk
    neighbour = bot.person(2)
    neighbour.say("chci mluvit s člověkem")
    [second_card] = first.unread()
    first.write("druhému", reply_to=second_card)
    first.write("prvnímu", reply_to=card)
    assert "žádnému zákazníkovi neposlal" in first.say("nikomu").text
    assert (texts(customer), texts(neighbour)) == (["Podpora:\nprvnímu"], ["Podpora:\ndruhému"])


@pytest.mark.parametrize("text", ["<&" * 2048, "😀" * 2048, "<b>" * 1360])
def test_long_messages_arrive_as_typed(desk, text):
    _, customer, first, _, card, _ = desk
    customer.write(text)
    assert texts(first)[-1].endswith(text)
    first.write(text, reply_to=card)
    assert texts(customer)[-1].endswith(text)


def test_a_file_is_passed_on_and_read_only_until_an_agent_has_the_ticket(desk):
    bot, customer, first, *_ = desk
    event = Written(chat=1, text="x" * 1024, attachment=Attachment("photo", "file-1"))
    assert bot.app.wants_read(event)
    first.press("Převzít")
    assert not bot.app.wants_read(event)
    customer.send(event)
    words, file = first.unread()
    assert (words.text.endswith("x" * 1024), file.reply.attachment.file_id) == (True, "file-1")


def test_safety_and_commands_come_before_the_ticket(desk):
    _, customer, first, *_ = desk
    assert "1239" in customer.say("cítím plyn").text
    assert texts(first) == ["Tiket #1 · zákazník:\ncítím plyn"]
    assert "/smlouva" in customer.say("/napoveda").text
    assert first.unread() == []


def test_passing_on_brings_the_whole_conversation(desk):
    _, customer, first, second, card, _ = desk
    first.write("Zjistím.", reply_to=card)
    second.unread()
    first.press("Předat", card)
    first.press("agent 92")
    assert "Zjistím." in "\n".join(texts(second))
    customer.write("Děkuji")
    assert (len(second.unread()), first.unread()) == (1, [])


def test_either_side_can_close(desk):
    _, customer, first, _, card, _ = desk
    customer.press("Ukončit rozhovor")
    assert "uzavřený" in texts(first)[0]
    assert "uzavřený" in first.say("Ještě…", reply_to=card).text
    assert "Nejlevnější" in customer.say("12 MWh").text
    customer.say("/podpora")
    first.write("/uzavrit", reply_to=first.unread()[0])
    assert "skončil" in texts(customer)[0]


def test_the_queue_is_oldest_first(desk):
    bot, _, first, *_ = desk
    bot.person(2).say("/podpora druhý")
    first.unread()
    queue = first.say("/fronta")
    assert queue.text.index("#1") < queue.text.index("#2")
    assert "je váš" in first.press("Převzít #2").text


def test_a_waiting_ticket_is_raised_and_a_forgotten_one_closed(desk):
    bot, customer, first, *_ = desk
    bot.wait(minutes=14)
    assert first.unread() == []
    bot.wait(minutes=1)
    assert "čeká na odpověď" in texts(first)[0]
    bot.wait(days=7)
    assert "uzavřel" in texts(customer)[-1]


def test_the_bot_answers_until_an_agent_has_the_ticket(desk):
    _, customer, first, second, *_ = desk
    reply = customer.say("15 MWh Praha").text
    assert "předal i podpoře" in reply
    assert "30 891 Kč" in reply
    assert texts(first) == texts(second) == ["Tiket #1 · zákazník:\n15 MWh Praha"]
    first.write("/prevzit 1")
    assert "ujala" in texts(customer)[0]
    assert customer.write("12 MWh Brno") == []


def test_what_is_meant_for_the_agent_is_passed_on_once_and_said_so_once(desk):
    _, customer, first, *_ = desk
    assert customer.say("asdfghj").text == "Předal jsem to podpoře, odpoví vám sem."
    assert "běží" in customer.say("chci mluvit s člověkem").text
    assert [text.split("\n")[1] for text in texts(first)] == ["asdfghj", "chci mluvit s člověkem"]


def test_the_customer_hears_the_hours_and_after_a_wait_the_contact_once():
    bot = Bot(agents=(91,), operator_contact="info@plyn.example", desk_hours="po–pá 9–17 <h>")
    customer = bot.person(1)
    assert "po–pá 9–17 <h>" in customer.say("/podpora Platí to?").text
    bot.wait(minutes=14)
    assert customer.unread() == []
    bot.wait(minutes=1)
    [apology] = texts(customer)
    assert "info@plyn.example" in apology
    bot.wait(days=3)
    assert customer.unread() == []


@pytest.mark.parametrize(
    ("setting", "offered"),
    [({}, False), ({"agents": (91,)}, True), ({"operator_contact": "a@plyn.example"}, True)],
)
def test_support_is_offered_only_where_it_leads_somewhere(setting, offered):
    bot = Bot(**setting)
    old = rows(Button("Podpora", "support:K7M2QX"), Button("Chyba", "wrong"))
    new = options.buttons(options.SUPPORT, options.WRONG_PRICE, options.HELP, home=1)
    bot.app.tell(1, Message("Co dál?", old + new))
    bot.deliver()
    [message] = bot.person(1).unread()
    kept = [button.label for row in message.reply.buttons for button in row]
    assert kept == ["Podpora", "Chyba", "Podpora", "Nahlásit chybu"] * offered + ["Nápověda"]


def test_a_note_reaches_the_holder_and_never_the_customer(desk):
    _, customer, first, second, card, other_card = desk
    first.write("Zjistím.", reply_to=card)
    customer.unread(), second.unread()
    assert "uložil" in second.say("/poznamka 2 odběrná místa", reply_to=other_card).text
    assert texts(first) == ["Tiket #1 · poznámka:\n2 odběrná místa"]
    assert "uložil" in first.say("/poznamka 1 zavolá v pátek").text
    for unclear in ("/poznamka 1", "/poznamka zavolá ve 12"):
        assert "Napište třeba" in first.say(unclear).text
    assert customer.unread() == []
    assert "Poznámka podpory:\nzavolá v pátek" in customer.say("/udaje").text


def test_a_card_shows_earlier_tickets(desk):
    _, customer, first, *_ = desk
    first.write("/poznamka 1 chce fixaci")
    customer.write("/konec")
    customer.write("/podpora A znovu")
    card = first.unread()[-1]
    assert "Dříve #1 z 21. 12. 2026: Platí <b>to</b> & kdy? (poznámka: chce fixaci)" in card.text
    assert "chce fixaci" in first.push(card.buttons["Tiket #1"])[-1].text


def test_a_closed_ticket_can_be_reopened_unless_another_is_open(desk):
    _, customer, first, _, card, _ = desk
    customer.write("/konec")
    first.unread()
    assert "je váš" in first.press("Znovu otevřít #1").text
    first.write("Ještě něco.", reply_to=card)
    resumed, words = texts(customer)
    assert ("se vrací" in resumed, words) == (True, "Podpora:\nJeště něco.")
    customer.write("/konec")
    customer.write("/podpora jiná věc")
    first.unread()
    assert "otevřený tiket #2" in first.say("/otevrit 1").text


def test_with_no_agent_reachable_the_customer_is_told(desk):
    bot, customer, _, _, card, _ = desk
    bot.app.undeliverable(0, 91, card.reply, gone=True)
    bot.deliver()
    assert customer.unread() == []
    bot.app.undeliverable(0, 92, card.reply, gone=True)
    bot.deliver()
    assert "info@plyn.example" in texts(customer)[0]


def test_a_lost_record_of_a_card_does_not_lose_the_answer(desk):
    _, customer, first, _, card, _ = desk
    first.send(
        Written(chat=91, text="Ano.", reply_to=999, reply_buttons=tuple(card.buttons.values()))
    )
    assert texts(customer) == ["Podpora:\nAno."]


@pytest.mark.parametrize("intruder", [2, 91], ids=["a stranger", "a removed agent"])
def test_the_desk_is_refused_to_anyone_else(desk, intruder):
    bot, customer, _, _, card, _ = desk
    bot.restart(agents=(92,))
    person, reference = bot.person(intruder), customer.history[0].reference
    forged = ["take:1", "pass:1:92", "close:1", "reopen:1", "ticket:1"]
    forged += [f"lookup:{reference}:1", f"send:{reference}:1", "sendtopic:deposit:1"]
    assert {data.split(":")[0] for data in forged} == set(BUTTONS)
    replies = [reply for data in forged for reply in person.push(data)]
    replies += [person.say(f"/{name} 1") for name in FOR_AGENTS]
    replies += person.write("Ahoj", reply_to=card, reply_buttons=tuple(card.buttons.values()))
    assert {reply.text for reply in replies} == {
        "Tohle může jen podpora. Člověka vám zavolá /podpora."
    }
    assert "nenašel" in person.say(f"/kalkulace {reference}").text
    assert not bot.inboxes
    assert bot.store.tickets.queue(TELEGRAM)[0].agent is None


def test_a_quote_as_it_was_sent_and_as_it_would_be_today(desk):
    bot, customer, first, _, card, _ = desk
    original = customer.history[0]
    bot.publish(SHEET)
    _, then, today = first.write(f"/kalkulace {original.reference.lower()}")
    assert then.reply.html == original.reply.html
    assert "20 105 Kč" in today.text
    assert customer.write(f"/kalkulace {original.reference}")[1].text == original.text
    first.write("Zlevnilo.", reply_to=card)
    trail = [(each.agent, each.action, each.customer) for each in bot.store.ledger.audit_trail()]
    assert trail == [(91, "look-up", 1), (91, "answer", 1)]


def test_a_quote_for_a_caller_leaves_the_agents_own_household(desk):
    bot, customer, first, *_ = desk
    first.say("1200 m3 Brno")
    before = bot.store.customers.get(91)
    assert "30 891 Kč" in first.write("/spocitat 15 MWh Praha")[-1].text
    assert bot.store.customers.get(91) == before
    first.press("Poslat do #1")
    [sent] = customer.unread()
    assert "30 891 Kč" in customer.write(f"/kalkulace {sent.reference}")[1].text


@pytest.mark.parametrize(
    ("request_", "expected"),
    [
        ("10 MWh carbounion-havelka-2016", ["13 643,38", "1. 5. 2016"]),
        ("10 MWh rwe-standard-2013", ["17 693,98", "1. 1. 2015"]),
        ("10 MWh carbounion-havelka-2016 one-energy-2018", ["13 643,38  18 569,36", "+4 926 Kč"]),
        ("10 MWh Brno 1. 6. 2020", ["KOMPLET", "1. 6. 2020"]),
        ("10 MWh Brno 2023-06-01", ["neznám regulované ceny"]),
        ("10 MWh Brno 2026-02-30", ["Potřebuji"]),
        ("10 MWh Brno no-such-list", ["neznám"]),
        ("1500 Brno", ["Potřebuji"]),
    ],
)
def test_any_day_and_any_named_list(desk, request_, expected):
    text = desk[2].write(f"/spocitat {request_}")[-1].text
    assert [part for part in expected if part not in text] == []


def test_the_agents_hear_of_stale_prices_once_a_day(desk):
    bot, _, first, *_ = desk
    bot.wait(days=16)
    bot.wait(hours=1)
    assert sum("zastaralé" in each for each in texts(first)) == 1


def test_inline_mode_and_groups_show_nothing_personal():
    bot = Bot()
    person = bot.person(1)
    person.say("10 MWh Brno, platím 1500 Kč/MWh a 120 Kč měsíčně bez DPH")
    answer = bot.app.handle(InlineQuery(chat=1, query_id="q", text="15 MWh Praha"))
    assert "30\u00a0891" in answer.title
    assert "smlouva" not in answer.html
    assert bot.app.handle(InlineQuery(chat=1, query_id="q", text="15 MWh")).html is None
    group = bot.person(-5)
    assert "30 891 Kč" in group.say("15 MWh Praha", private=False).text
    assert "soukromě" in group.say("/udaje", private=False).text
    assert group.write("15 MWh Praha", private=False, addressed=False) == []
