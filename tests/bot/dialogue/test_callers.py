"""Answers worked out by an agent. Totals are for 10 MWh in Brno, as in tests/e2e/figures.py."""

from datetime import timedelta

import pytest

from bot.dialogue.core.goal import SLASH_COMMANDS
from tests.e2e.figures import SHIPPED
from tests.scenes import Bot

PRICE = "1500 Kč/MWh a 120 Kč měsíčně bez DPH"
# (10 × 1,500 + 12 × 120 + 5,995.50) × 1.21, and that less the cheapest offer
OWN, SAVING = "27 147 Kč", "5 844 Kč"


@pytest.fixture
def bot():
    return Bot(agents=(91,))


@pytest.fixture
def agent(bot):
    return bot.person(91)


@pytest.fixture
def ticket(bot, agent):
    """A customer with a contract, and the card of their ticket."""
    customer = bot.person(1)
    customer.write(f"10 MWh Brno, platím {PRICE}")
    customer.write("/podpora Co s tím?")
    return customer, agent.unread()[0]


def test_a_callers_price_gives_the_saving_and_advice_and_leaves_the_agent_alone(bot, agent):
    agent.write("15 MWh Praha")
    agent.write("/hlidat")
    before = bot.store.customers.get(91), bot.store.watches.of(91)
    _, quote, advice = agent.write(f"/spocitat 10 MWh Brno, je u ČEZ, platí {PRICE}, nemám fixaci")
    assert [part for part in (SHIPPED, SAVING) if part not in quote.text] == []
    assert "Změňte dodavatele" in advice.text
    assert (bot.store.customers.get(91), bot.store.watches.of(91)) == before


@pytest.mark.parametrize("day", ["", "2026-12-21 "])
def test_the_end_of_a_term_is_not_the_day_of_the_quote(agent, day):
    read, quote, advice = agent.write(
        f"/spocitat {day}10 MWh Brno, platí {PRICE}, fixace do 31. 3. 2028"
    )
    assert "31. 3. 2028" in read.text
    assert SHIPPED in quote.text
    assert "2028" in advice.text


def test_an_unlikely_price_is_left_out_and_said_so(agent):
    read, quote, *_ = agent.write("/spocitat 10 MWh Brno, platím 15000 Kč/MWh bez DPH")
    assert "nesedí" in read.text or "nepočítám" in read.text
    assert SHIPPED in quote.text


def test_a_deadline_needs_no_price(agent):
    *_, advice = agent.write("/spocitat 10 MWh Brno, fixace do 31. 3. 2027")
    assert "11. 3. 2027" in advice.text


def test_a_topic_goes_into_a_ticket_after_a_preview(bot, agent, ticket):
    customer, card = ticket
    assert "/tema deposit" in "".join(page.text for page in agent.write("/tema", reply_to=card))
    preview = agent.say("/tema jakou si mám nastavit zálohu?", reply_to=card)
    assert customer.unread() == []
    agent.press("Poslat do #1", preview)
    agent.press("Poslat do #1", agent.say("/tema deposit", reply_to=card))
    assert [sent.text for sent in customer.unread()] == [f"Podpora:\n{preview.text}"] * 2
    assert "2 263 Kč" in preview.text, "a twelfth of their own year, rounded up"


def test_an_offered_price_is_priced(agent):
    assert OWN in agent.write(f"/spocitat 10 MWh Brno, nabízejí {PRICE}")[-1].text


def test_as_a_reply_it_starts_from_the_ticket_and_changes_nothing_there(bot, agent, ticket):
    customer, card = ticket
    before = bot.store.customers.get(1)
    quote, advice = agent.write("/spocitat", reply_to=card)
    assert SAVING in quote.text
    assert "15 MWh" in agent.write("/spocitat 15 MWh", reply_to=card)[1].text
    assert (bot.store.customers.get(1), customer.unread()) == (before, [])
    agent.press("Poslat do #1", advice)
    assert customer.unread()[0].text == f"Podpora:\n{advice.text}"


def test_what_rests_on_a_ticket_goes_to_nobody_else_and_is_erased_with_it(bot, agent, ticket):
    customer, card = ticket
    neighbour = bot.person(2)
    neighbour.write("/podpora")
    agent.unread()
    quote, _ = agent.write("/spocitat", reply_to=card)
    assert list(quote.buttons) == ["Poslat do #1"]
    assert "neplatí" in agent.push(f"send:{quote.reference}:2")[0].text
    assert neighbour.unread() == []
    customer.write("/smazat")
    customer.press("Ano, smazat")
    assert bot.store.db["quotes"].count == 0


@pytest.mark.parametrize("command", sorted(SLASH_COMMANDS))
def test_no_command_in_a_reply_changes_the_customer_or_the_agent(bot, agent, command):
    customer = bot.person(73519)
    customer.write(f"10 MWh Brno, platím {PRICE}")
    customer.write("/podpora")
    [card] = agent.unread()
    agent.write("/fronta")

    def stored():
        tables = ("customers", "watches", "reminders", "tickets", "ticket_entries")
        return [list(bot.store.db[name].rows) for name in tables]

    before = stored()
    replies = agent.write(f"/{command} 15 MWh", reply_to=card)
    assert (stored(), customer.unread()) == (before, [])
    assert (
        "Poslat do #1" in replies[-1].buttons or "jen on" in replies[-1].text or command == "tema"
    )
    assert not any("73519" in reply.text for reply in replies)


def test_advice_in_a_reply_is_for_the_customer_and_is_kept_in_the_ticket(agent, ticket):
    customer, card = ticket
    advice = agent.say("/poradit", reply_to=card)
    assert SAVING in advice.text
    agent.press("Poslat do #1")
    assert customer.unread()[0].text == f"Podpora:\n{advice.text}"
    assert SAVING in agent.write("/tiket 1")[-1].text


def test_an_answer_cannot_be_sent_to_another_customer_or_after_an_hour(bot, agent, ticket):
    customer, card = ticket
    neighbour = bot.person(2)
    neighbour.write("/podpora")
    agent.unread()
    send = agent.say("/poradit", reply_to=card).buttons["Poslat do #1"]
    assert "neplatí" in agent.push(send.removesuffix("1") + "2")[0].text
    bot.now += timedelta(hours=1)
    assert "neplatí" in agent.push(send)[0].text
    assert customer.unread() == neighbour.unread() == []
