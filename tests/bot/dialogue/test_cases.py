"""What an agent sees of a case, the order of the queue, the counts, and customers' reports."""

from datetime import timedelta
from decimal import Decimal

import pytest

from bot.prices.publishing import PriceState, publish
from bot.records.buttons import as_button, ask
from bot.records.commands import Option, Origin, Tell
from bot.records.customer import Entry, HomeRecord, Shown
from bot.store.ledger import Count
from pricing import Area
from tariffs.changes import plan_withdrawal
from tests.scenes import TODAY, Bot

WINNER = "NaPevno 3R"
GONE = as_button(ask("", "gone")).data


@pytest.fixture
def bot():
    return Bot(agents=(91,))


def store(bot, chat, **fields):
    customer = bot.store.customers.get(chat).model_copy(update=fields)
    bot.store.customers.save(chat, customer, int(bot.now.timestamp()))


def home(number=1, origin=Origin.SAID, **facts):
    entries = {name: Entry(value=v, origin=origin, day=TODAY) for name, v in facts.items()}
    return HomeRecord(id=number, facts=entries)


def due_in(days):
    deadline = TODAY + timedelta(days)
    return [Shown(number=1, home=1, day=TODAY, goal="verdict", deadline=deadline)]


def test_a_ticket_shows_every_home_and_what_a_bill_showed_confirmed_or_not(bot):
    bot.person(1).write("/podpora Sedí to?")
    read = Tell(fact="fee", value=140, origin=Origin.BILL)
    store(
        bot,
        1,
        homes=[home(deposit=2500), home(2, Origin.BILL, price=1500)],
        options=[Option(commands=(read,), means="yes")],
        shown=[Shown(number=1, home=2, day=TODAY, goal="x", verdict="<b>Účtují o 310 Kč víc.</b>")],
    )
    agent = bot.person(91)
    agent.unread()
    first, second = agent.write("/tiket 1")[0].text.split("Domácnost 2")
    known, unconfirmed = second.split("Zatím nepotvrzeno")
    assert "2 500 Kč" in first
    assert "1 500 Kč/MWh (z vyúčtování)" in known
    assert "140 Kč" in unconfirmed
    assert "21. 12. 2026: Účtují o 310 Kč víc." in second


def test_the_longest_question_arrives_whole_before_the_cards_buttons(bot):
    question = "<&" * 2040
    bot.person(1).write(f"/podpora {question}")
    card = bot.person(91).unread()
    assert question in "".join(message.text for message in card)
    assert "Převzít" in card[-1].buttons


def test_a_disconnection_and_near_deadlines_lead_the_queue(bot):
    cases = [
        {},
        {"shown": due_in(8)},
        {"shown": due_in(7)},
        {"shown": due_in(-1)},
        {"shown": due_in(0)},
        {"homes": [home(), home(2, events=["debt", "cutoff"])]},
    ]
    for chat, fields in enumerate(cases, 1):
        store(bot, chat, **fields)
        bot.person(chat).write("/podpora")
    agent = bot.person(91)
    assert "hrozí odpojení" in agent.unread()[-1].text
    queue = agent.say("/fronta")
    assert [label[-1] for label in queue.buttons] == list("653124")
    assert queue.text.count("🔴") == 3
    assert "#3 🔴 lhůta do 28. 12. 2026" in queue.text


def test_the_statistics(bot):
    first, second, agent = map(bot.person, (1, 2, 91))
    first.write("10 MWh Brno")
    bot.now += timedelta(days=1)
    first.write("/poradit")
    first.write("/podpora Platí to?")
    second.write("asdfghj")
    second.write("15 MWh Praha")
    [card] = agent.unread()
    agent.write("/poznamka zjistím", reply_to=card)
    for minutes in (12, 30):
        bot.now += timedelta(minutes=minutes)
        agent.write("Platí.", reply_to=card)
    for saving in (Decimal("5844.40"), None, Decimal(1000)):
        bot.store.ledger.count_signed(saving, bot.now.date())
    assert agent.say("/statistika").text.splitlines() == [
        "Dnes / za 30 dní",
        "Noví zákazníci: 1 / 2",
        "Návraty v jiný den: 1 / 1",
        "Zprávy: 3 / 4",
        "Kalkulace: 1 / 2",
        "Rady: 1 / 1",
        "Podepsané smlouvy: 3 / 3",
        "Jejich úspora, Kč ročně: 6 844 / 6 844",
        "Nové tikety: 1 / 1",
        "Nepochopené zprávy, %: 33,3 / 25",
        "První odpověď na tiket, průměr v minutách: 12 / 12",
        "",
        "Hlídá ceny: 0",
        "Otevřené tikety: 1",
    ]


def test_a_vanished_offer_is_left_out_for_that_customer_alone_and_counted(bot):
    customer, neighbour = bot.person(1), bot.person(2)
    customer.write("10 MWh Brno")
    market = bot.app.catalogue.market()
    [answer] = customer.push(GONE)
    thanks, quote = answer.text.split("\n", 1)
    # Centropol's, which is 1,779 Kč over the winner's 21,303 Kč.
    assert (WINNER in thanks, WINNER in quote, "23 081 Kč" in quote) == (True, False, True)
    assert WINNER not in customer.say("12 MWh").text
    assert WINNER in neighbour.say("10 MWh Brno").text
    assert bot.app.catalogue.market() is market
    [(offer_id, count)] = bot.store.ledger.reports(TODAY).items()
    assert count == 1
    offer = next(each for each in market.offers if each.id == offer_id)
    for person in (customer, neighbour):
        person.push(as_button(ask("", "gone", offer=offer)).data)
    assert bot.store.ledger.reports(TODAY) == {offer_id: 2}, "each customer counts once"


def test_with_no_offer_spoken_of_nothing_is_reported(bot):
    assert "O kterou nabídku jde" in bot.person(1).push(GONE)[0].text
    assert bot.store.ledger.reports(TODAY) == {}
    assert bot.store.ledger.counts(TODAY)[Count.TICKETS] == 0


def test_an_offer_that_was_withdrawn_meanwhile_is_the_one_reported(bot):
    customer = bot.person(1)
    customer.write("10 MWh Brno")
    basis, winner = PriceState.read(bot.store), bot.store.customers.get(1).shown[0].offers[0]
    publish(bot.store, basis, plan_withdrawal(basis.market, [winner], Area, TODAY), "test", bot.now)
    assert "23 081 Kč" in customer.push(GONE)[0].text
    assert bot.store.ledger.reports(TODAY) == {winner: 1}


def test_a_disconnection_told_in_the_call_for_support_marks_the_card(bot):
    bot.person(1).write("/podpora chtějí mě odpojit od plynu")
    assert "hrozí odpojení" in bot.person(91).unread()[0].text
