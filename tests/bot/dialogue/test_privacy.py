import pytest

from bot.store import retention
from bot.store.samples import Sample
from bot.views import pages
from tests.scenes import Bot

CHAT = 700700700
SECRET = "tajná otázka o Třeboni"
NOTE = "poznámka o kotli"
SAMPLE = "věta &amp; k učení"


@pytest.fixture
def known(tmp_path):
    bot = Bot(agents=(91,), path=tmp_path / "known.db")
    person, agent = bot.person(CHAT), bot.person(91)
    quote = person.say("13579 kWh Třeboň")
    person.say("platím 1500 Kč/MWh a 120 Kč měsíčně bez DPH")
    person.say("/hlidat")
    person.say(f"/podpora {SECRET}")
    agent.write("odpověď", reply_to=agent.unread()[0])
    agent.write(f"/kalkulace {quote.reference}")
    agent.write(f"/poznamka 1 {NOTE}")
    bot.store.samples.add(CHAT, Sample(SAMPLE, int(bot.now.timestamp())))
    person.push("!?remind:2027-02-03")
    person.push('!=penalty:{"amount":86420}')
    person.unread()
    return bot, person


def dump(bot):
    return "\n".join(bot.store.db.iterdump())


def test_a_customer_sees_what_is_held(known):
    _, person = known
    text = person.say("/udaje").text
    for part in (
        "13 579 kWh",
        "Třeboň",
        "1 500 Kč/MWh",
        "Hlídání cen",
        SECRET,
        "odpověď",
        NOTE,
        SAMPLE,
        "Připomínka: 3. 2. 2027",
        "pokuta 86 420 Kč",
        person.history[0].reference,
    ):
        assert part in text


def test_much_data_takes_several_messages(known):
    _, person = known
    for _ in range(3):
        person.write("<" * 4096)
    assert "".join(message.text for message in person.write("/udaje")).count("<") == 3 * 4096


@pytest.mark.parametrize("typed", [False, True])
def test_erasing_leaves_no_trace_even_in_the_files(known, tmp_path, typed):
    bot, person = known
    bot.person(2).say("10 MWh Brno")
    person.say("/smazat")
    assert str(CHAT) in dump(bot)
    reply = person.say("Ano, smazat") if typed else person.press("Ano, smazat")
    assert "smazal" in reply.text
    bot.work()
    assert str(CHAT) not in dump(bot)
    stored = b"".join(path.read_bytes() for path in tmp_path.glob("known.db*"))
    told = (SECRET, NOTE, SAMPLE, "13579", "Třeboň", "86420", "2027-02-03")
    assert [word for word in told if word.encode() in stored] == []
    assert [record.customer for record in bot.store.ledger.audit_trail()] == [None] * 3
    assert len(bot.store.quotes.of(2)) == 1


def test_a_confirmation_counts_only_while_the_question_stands(known):
    bot, person = known
    question = person.say("/smazat")
    person.press("Ne, ponechat")
    assert person.press("Ano, smazat", question).reply.html == pages.STALE_BUTTON.html
    for data in ("erase:1", "!?erase:yes"):
        assert "Smazat všechno" in person.push(data)[0].text
        person.press("Ne, ponechat")
    assert bot.store.quotes.of(CHAT)


def test_everything_expires_but_a_watch(known):
    bot, person = known
    bot.person(2).say("10 MWh Brno")
    person.say("/konec")
    bot.wait(days=retention.CLOSED_TICKETS - 1)
    assert SECRET in dump(bot)
    bot.wait(days=2)
    assert SECRET not in dump(bot)
    bot.wait(days=retention.QUOTES)
    left = {table.name for table in bot.store.db.tables if table.count}
    assert left == {
        "_sqlite_migrations",
        "sqlite_sequence",
        "marks",
        "watches",
        "snapshots",
        "customers",
    }
    assert bot.store.db["customers"].count == 1
    person.unread()
    person.say("/nehlidat")
    bot.wait(days=retention.CUSTOMERS + 1)
    assert bot.store.db["customers"].count == bot.store.db["snapshots"].count == 0
