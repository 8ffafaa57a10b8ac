import json

import pytest

from bot.dialogue import router
from bot.language import Understood
from bot.store.ledger import Count
from bot.topics import topics
from tests.scenes import TODAY, Bot

TEACH = "Poslat mou zprávu ke zlepšení bota"
UNCLEAR = "asdfghj"
# These are answered with the household's own figures, and not with the topic's text.
WORKED_OUT = {"deposit", "deposit_raised", "how_to_sign", "outlook"}


@pytest.fixture(autouse=True)
def no_guess_at_unclear_words(monkeypatch):
    """The model may guess at anything, and these tests are about what follows when it does not."""
    understand = router.understand
    monkeypatch.setattr(
        router,
        "understand",
        lambda text, *rest: Understood() if UNCLEAR in text else understand(text, *rest),
    )


@pytest.fixture
def bot():
    return Bot()


@pytest.mark.parametrize("household", [None, "12 MWh Brno", "80 m3 Praha", "70 MWh Brno"])
def test_every_topic_opens_with_its_title_and_leads_on(bot, household):
    for chat, (name, topic) in enumerate(topics().items(), 1):
        person = bot.person(chat)
        if household:
            person.write(household)
        *_chart, reply = person.write(f"/tema {name}")
        if name not in (WORKED_OUT if household else {"outlook"}):
            assert reply.text.splitlines()[0] == topic.title
        assert reply.buttons


def test_the_menu_reaches_every_topic_under_its_title(bot):
    person = bot.person(1)
    groups = person.say("/temata").buttons
    listed = {label: data for each in groups for label, data in person.press(each).buttons.items()}
    opened = {label: data.partition("^")[0] for label, data in listed.items()}
    wanted = {each.title: f"!?topic:{name}" for name, each in topics().items()}
    assert wanted.items() < opened.items()


@pytest.mark.parametrize(
    ("data", "start"),
    [
        ("explain:where_on_bill", "Kde to je na vyúčtování"),
        ("explain:what_is_ote", "Poplatek OTE"),
        ("topic:gone", "Takové téma nemám"),
        ("topics:gone", "Témata"),
    ],
)
def test_old_and_forged_buttons(bot, data, start):
    [reply] = bot.person(1).push(data)
    assert reply.text.startswith(start)


def test_an_agents_copy_has_the_customers_figures():
    bot = Bot(agents=(900,))
    agent = bot.person(900)
    bot.person(1).write("12 MWh Brno")
    for chat, has_figures in ((1, True), (2, False)):
        bot.person(chat).write("/podpora dobrý den")
        card = agent.unread()[0]
        copy = "\n".join(each.text for each in agent.write("/tema band", reply_to=card))
        assert topics()["band"].title in copy
        assert ("7,56–15" in copy) is has_figures


def test_words_are_kept_only_when_sent_and_until_erased(bot):
    person = bot.person(1)
    person.say(UNCLEAR)
    assert UNCLEAR not in "".join(bot.store.db.conn.iterdump())
    assert "uložil" in person.press(TEACH).text
    person.press(TEACH)
    assert [sample.text for sample in bot.store.samples.everyones()] == [UNCLEAR]
    person.say("/smazat")
    person.press("Ano, smazat")
    assert "už nemám" in person.press(TEACH).text
    assert bot.store.samples.everyones() == []


def test_the_button_sends_its_own_message_or_none(bot):
    person = bot.person(1)
    first = person.say(UNCLEAR)
    second = person.say("xcvbnm")
    assert "už nemám" in person.press(TEACH, first).text
    assert "už nemám" in bot.person(2).push(second.buttons[TEACH])[0].text
    bot.wait(hours=2)
    assert "už nemám" in person.press(TEACH, second).text
    assert bot.store.samples.everyones() == []


def test_a_question_that_waits_is_counted_once(bot):
    person = bot.person(1)
    for text in ("co je spot?", "/tema deposit", "12 MWh Brno", "/tema spot", UNCLEAR):
        person.write(text)
    assert bot.store.ledger.topic_counts(TODAY) == {"spot": 2, "deposit": 1}
    assert bot.store.ledger.counts(TODAY)[Count.NOT_UNDERSTOOD] == 1


def test_the_operators_commands(plynobot):
    assert "No message" in plynobot("topics", "export").err
    plynobot("chat", typed=f"{UNCLEAR}\u009b\n{TEACH}\nco je spot?")
    counts = plynobot("topics", "counts", "--days", "1").out
    assert "answered 1, unsure 0, lost 1" in counts
    assert "1  spot" in counts
    exported = plynobot("topics", "export").out
    assert "\u009b" not in exported
    assert json.loads(exported)["text"] == f"{UNCLEAR}\u009b"
