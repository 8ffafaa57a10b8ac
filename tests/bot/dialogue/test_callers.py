"""An agent's /spocitat. Totals are for 10 MWh in Brno, worked out as in tests/e2e/figures.py."""

import pytest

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
    before = bot.store.customers.state(91).draft, bot.store.watches.get(91)
    quote, advice = agent.write(f"/spocitat 10 MWh Brno, je u ČEZ, platí {PRICE}, nemám fixaci")
    assert [part for part in (SHIPPED, OWN, SAVING) if part not in quote.text] == []
    assert "Změňte dodavatele" in advice.text
    state = bot.store.customers.state(91)
    assert (state.draft, bot.store.watches.get(91), state.contract) == (*before, None)


@pytest.mark.parametrize("day", ["", "2026-12-21 "])
def test_the_end_of_a_term_is_not_the_day_of_the_quote(agent, day):
    quote, advice = agent.write(f"/spocitat {day}10 MWh Brno, platí {PRICE}, fixace do 31. 3. 2028")
    assert "fixace do 31. 3. 2028" in quote.text
    assert "ke dni" not in quote.text
    assert "2028" in advice.text


@pytest.mark.parametrize(
    ("price", "asked"),
    [
        ("platí 1500 Kč/MWh", "Doplňte stálý plat a zda je cena s DPH"),
        ("platí 1500 Kč/MWh bez DPH", "Doplňte stálý plat, třeba"),
        ("platí 150000 Kč/MWh a 120 Kč měsíčně bez DPH", "Doplňte cenu za MWh"),
    ],
)
def test_a_price_that_is_not_whole_is_asked_about(agent, price, asked):
    quote, remark = agent.write(f"/spocitat 10 MWh Brno, {price}")
    assert "Ušetřit" not in quote.text
    assert asked in remark.text


def test_a_deadline_needs_no_price(agent):
    _, advice = agent.write("/spocitat 10 MWh Brno, fixace do 31. 3. 2027")
    assert "11. 3. 2027" in advice.text


def test_a_topic_goes_into_a_ticket_by_its_id_or_after_a_preview(bot, agent, ticket):
    customer, card = ticket
    assert "/tema deposit" in "".join(page.text for page in agent.write("/tema", reply_to=card))
    preview = agent.say("/tema jakou si mám nastavit zálohu?", reply_to=card)
    assert customer.unread() == []
    agent.press("Poslat do #1", preview)
    assert "poslal téma" in agent.say("/tema deposit", reply_to=card).text
    assert [sent.text for sent in customer.unread()] == [f"Podpora:\n{preview.text}"] * 2
    assert "2 263 Kč" in preview.text, "a twelfth of their own year, rounded up"


def test_an_offered_price_is_priced(agent):
    assert OWN in agent.say(f"/spocitat 10 MWh Brno, nabízejí {PRICE}").text


def test_as_a_reply_it_starts_from_the_ticket_and_changes_nothing_there(bot, agent, ticket):
    customer, card = ticket
    before = bot.store.customers.state(1)
    quote, advice = agent.write("/spocitat", reply_to=card)
    assert SAVING in quote.text
    assert "15 MWh" in agent.write("/spocitat 15 MWh", reply_to=card)[0].text
    assert (bot.store.customers.state(1), customer.unread()) == (before, [])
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
