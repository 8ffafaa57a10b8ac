"""What a release stored opens whole in this one. The files in releases/ are never regenerated."""

import json
import shutil
import sqlite3
from contextlib import closing
from datetime import date
from decimal import Decimal
from pathlib import Path

import pytest

from bot.chat.events import Written
from bot.chat.messages import plain
from bot.dialogue.core.fact import values_of
from bot.records import Enquiry, Reply, Watched
from bot.store import Store, StoreError
from bot.store.channel import TELEGRAM
from tariffs.format import Document
from tariffs.publication import Publication
from tests.scenes import Bot

RELEASES = sorted((Path(__file__).parent / "releases").glob("*.sql"))
# Up to 1.1.0 a customer had one household, which a migration turns into homes and facts.
BEFORE_HOMES, WITH_HOMES = RELEASES[:2], RELEASES[2:]
JSON_COLUMNS = {
    ("quotes", "enquiry"): Enquiry,
    ("watches", "subject"): Watched,
    ("outbox", "body"): Reply,
    ("publications", "content"): Publication,
    ("snapshots", "catalogue"): Document,
}
# Copies of the conversation in a quote's enquiry. They stay in its row, and nothing reads them.
UNREAD = {"about_contract", "given", "rising", "deposit", "offered"}


@pytest.fixture(params=RELEASES, ids=lambda path: path.stem)
def old(request, tmp_path):
    with closing(sqlite3.connect(tmp_path / "old.db")) as connection:
        connection.executescript(request.param.read_text(encoding="utf-8"))
    return tmp_path / "old.db"


def only(releases):
    return pytest.mark.parametrize("old", releases, ids=lambda path: path.stem, indirect=True)


def counts(path):
    with closing(sqlite3.connect(path)) as db:
        tables = db.execute(
            "SELECT name FROM sqlite_master WHERE name NOT GLOB '*sqlite*' AND type = 'table'"
        )
        return {
            t: db.execute(f"SELECT count(*) FROM {t}").fetchone()[0] for (t,) in tables.fetchall()
        }


def holds(new, stored):
    if isinstance(stored, dict):
        return all(
            key in new and holds(new[key], value)
            for key, value in stored.items()
            if key not in UNREAD
        )
    if isinstance(stored, list):
        return len(new) == len(stored) and all(map(holds, new, stored))
    return new == stored


def test_no_row_and_no_field_is_lost(old, request):
    before = counts(old)
    store = Store(old)
    assert all(before.values())
    if request.node.callspec.params["old"] in BEFORE_HOMES:
        # The reminder of the watcher's term moves from the watch to a row of its own.
        before["reminders"] = before.get("reminders", 0) + 1
    assert before.items() <= counts(old).items()
    for (table, column), model in JSON_COLUMNS.items():
        for (text,) in store.db.execute(f"SELECT {column} FROM {table} WHERE {column} NOT NULL"):
            assert holds(model.model_validate_json(text).model_dump(mode="json"), json.loads(text))


def values(home):
    return {name: entry.value for name, entry in home.facts.items()}


@only(BEFORE_HOMES)
def test_a_watchers_record_is_whole(old):
    store = Store(old)
    [home] = store.customers.get(1).homes
    facts = values(home)
    assert Decimal(facts.pop("deposit")) == 2000
    assert facts == {
        "consumption": {"amount": "10", "unit": "mwh", "source": "stated"},
        "place": {"area": "gasnet", "name": "Brno", "others": []},
        "price": "1500",
        "fee": "120",
        "with_vat": False,
        "contract": "term",
        "end": {"first": "2028-05-31", "last": "2028-05-31"},
    }
    assert store.watches.get(1, home.id).subject.term_end == date(2028, 5, 31)
    assert store.reminders.of(1) == [(1, home.id, "term", date(2028, 2, 29))]


@only(WITH_HOMES)
def test_two_homes_keep_their_reading_reminder_and_watch(old):
    with closing(sqlite3.connect(old)) as db:
        states = db.execute("SELECT chat, state FROM customers").fetchall()
    store = Store(old)
    for chat, state in states:
        assert holds(store.customers.get(chat).model_dump(mode="json"), json.loads(state))
    brno, olomouc = sorted(store.customers.get(9).homes, key=lambda home: home.id)
    assert [values(home)["place"]["name"] for home in (brno, olomouc)] == ["Brno", "Olomouc"]
    assert [(each["day"], each["m3"]) for each in values(brno)["readings"]] == [
        ("2026-12-21", "4710")
    ]
    assert store.reminders.of(9) == [(9, brno.id, "asked", date(2027, 3, 1))]
    assert [watch.home for watch in store.watches.of(9)] == [olomouc.id]


def migrated(old, **state):
    with closing(sqlite3.connect(old)) as db, db:
        db.execute(
            "UPDATE customers SET state = json_patch(state, ?) WHERE chat = 1", [json.dumps(state)]
        )
    return Store(old)


@only(BEFORE_HOMES)
def test_a_watch_that_stayed_behind_gets_its_own_home(old):
    store = migrated(old, draft={"area": "ppd", "place": "Praha"})
    customer, [watch] = store.customers.get(1), store.watches.of(1)
    assert values(customer.home_in_hand)["place"]["name"] == "Praha"
    watched = values(customer.home_with(watch.home))
    assert (watched["place"]["name"], watched["price"]) == ("Brno", "1500")
    assert [each.home for each in store.reminders.of(1)] == [watch.home]


@only(BEFORE_HOMES)
def test_every_part_of_a_position_becomes_a_declared_fact(old):
    position = {
        "party": "company", "tie": "term", "penalty": "300", "penalty_per": "month",
        "situation": "rise", "told_on": "2026-12-01", "day": "2027-02-01", "venue": "afar",
        "announced": {"price": "1.9", "price_unit": "kwh", "fee": "130", "fee_assumed": True},
        "term_from": "2025-06-01", "floating": True, "hedging": "55", "notice_months": 2,
        "notice": {"told_on": "2026-12-02", "on": "2026-11-30"}, "announced_on": "2026-11-28",
        "end_between": ["2028-05-01", "2028-05-31"], "supply_from": "2027-03-01",
    }  # fmt: skip
    more = {"payments": 11, "yearly_total": "30000", "target": {"amount": "900", "unit": "mwh"}}
    [home] = migrated(old, position=position, **more).customers.get(1).homes
    said = [plain(fact.said(value)) for fact, value in values_of(home, date(2026, 12, 21))]
    assert len(said) == len(home.facts) == 24
    for part in (
        "pokuta 300 Kč měsíčně",
        "nová cena 1 900 Kč/MWh",
        "zdražení od 1. 2. 2027",
        "výpověď 30. 11. 2026",
        "roční platba 30 000 Kč",
    ):
        assert part in [each.replace("\u00a0", " ") for each in said]
    assert "new_fee" not in home.facts
    assert values(home)["end"] == {"first": "2028-05-01", "last": "2028-05-31"}
    assert home.facts["events"].day == date(2026, 12, 1)


def test_every_conversation_goes_on(old):
    bot = Bot(path=old, agents=(91,))
    watcher, asker, undecided, biller, lister, agent = map(bot.person, (1, 2, 3, 4, 5, 91))
    bot.work()
    assert "Vzorový plyn · Fix za 20 105 Kč" in watcher.unread()[0].text
    assert asker.unread()[0].reply.chart.household.ztp
    [waiting] = agent.unread()
    assert "Děkuji" in waiting.text
    if "Brno" in watcher.say("/prehled").buttons:
        watcher.press("Brno")
    assert "27 147 Kč" in watcher.say("/smlouva").text
    assert "Platí <to> & kdy?" in asker.say("/udaje").text
    card = bot.store.tickets.last_message(91, 1)
    agent.send(Written(chat=91, text="Prosím.", reply_to=card))
    assert "Prosím." in asker.unread()[0].text
    assert "Planá" in undecided.say("kubíků").text
    assert "9 MWh" in biller.say("ano").text
    assert "22 525 Kč" in lister.say("10 MWh Brno").text
    assert (bot.store.inbox.depth(), bot.store.outbox.depth(TELEGRAM)) == (1, (0, 0))


@only(RELEASES[1:])
def test_so_do_advice_checks_reminders_notes_and_samples(old):
    bot = Bot(path=old, agents=(91,))
    asker, adviser, checker = map(bot.person, (2, 7, 8))
    bot.work()
    asker.unread()
    assert "Volat až odpoledne." in asker.say("/udaje").text
    assert [sample.text for sample in bot.store.samples.everyones()] == ["asdfghj"]
    assert "o 1 815 Kč vyšší" in checker.say("/kontrola").text
    bot.wait(days=25)
    assert "22. 1. 2027" in adviser.unread()[0].text


def test_a_newer_or_foreign_database_is_refused_untouched(old, tmp_path):
    foreign = tmp_path / "foreign.db"
    changes = {
        old: "INSERT INTO _sqlite_migrations (migration_set, name) VALUES ('plynobot', 'm999')",
        foreign: "CREATE TABLE recipes (name)",
    }
    for (path, change), why in zip(
        changes.items(), ("newer release", "not a Plynobot"), strict=True
    ):
        with closing(sqlite3.connect(path)) as connection, connection:
            connection.execute(change)
        before = path.read_bytes()
        with pytest.raises(StoreError, match=why):
            Store(path)
        assert path.read_bytes() == before


def test_so_is_one_that_a_newer_release_was_killed_on(old, tmp_path):
    store, killed = Store(old), tmp_path / "killed.db"
    store.db.execute(
        "INSERT INTO _sqlite_migrations (migration_set, name) VALUES ('plynobot', 'm999')"
    )
    for suffix in ("", "-wal"):
        shutil.copy(f"{old}{suffix}", f"{killed}{suffix}")
    before = killed.read_bytes()
    with pytest.raises(StoreError, match="newer release"):
        Store(killed)
    assert killed.read_bytes() == before


@only(BEFORE_HOMES)
def test_the_buttons_of_a_waiting_bill_and_a_sent_list_work(old, request):
    bot = Bot(path=old)
    key = {"1.0.0": "", "1.1.0": "f9a88dc1e94c"}[request.node.callspec.id]
    assert "9 MWh" in bot.person(4).push(f"bill:{key}:1" if key else "bill:1")[0].text
    bot.person(5).push("list")
    assert "22 525 Kč" in bot.person(5).say("10 MWh Brno").text


@only(BEFORE_HOMES)
def test_a_correction_that_waited_with_a_bill_still_wins_over_it(old):
    read = {"consumption": {"amount": "9", "unit": "mwh"}, "area": "gasnet", "price": "1690"}
    said = {"consumption": {"amount": "14", "unit": "mwh"}, "source": "stated", "area": "gasnet"}
    waiting = {"household": said, "contract": {"price": "1690"}, "key": "abc"}
    migrated(old, question="bill", bill=waiting, bill_check={"pages": [read]}).close()
    bot = Bot(path=old)
    bot.work()
    bot.person(1).push("bill:abc:1")
    facts = values(bot.store.customers.get(1).home_in_hand)
    assert (facts["consumption"]["amount"], facts["price"]) == ("14", "1690")
