"""What a release stored opens whole in this one. The files in releases/ are never regenerated."""

import json
import shutil
import sqlite3
from contextlib import closing
from pathlib import Path

import pytest

from bot.chat.events import Written
from bot.records import Enquiry, Reply, State, Watched
from bot.store import Store, StoreError
from bot.store.channel import TELEGRAM
from tariffs.format import Document
from tariffs.publication import Publication
from tests.scenes import Bot

RELEASES = sorted((Path(__file__).parent / "releases").glob("*.sql"))
JSON_COLUMNS = {
    ("customers", "state"): State,
    ("quotes", "enquiry"): Enquiry,
    ("watches", "subject"): Watched,
    ("outbox", "body"): Reply,
    ("publications", "content"): Publication,
    ("snapshots", "catalogue"): Document,
}


@pytest.fixture(params=RELEASES, ids=lambda path: path.stem)
def old(request, tmp_path):
    with closing(sqlite3.connect(tmp_path / "old.db")) as connection:
        connection.executescript(request.param.read_text(encoding="utf-8"))
    return tmp_path / "old.db"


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
        return all(key in new and holds(new[key], value) for key, value in stored.items())
    if isinstance(stored, list):
        return len(new) == len(stored) and all(map(holds, new, stored))
    return new == stored


def test_no_row_and_no_field_is_lost(old):
    before = counts(old)
    store = Store(old)
    assert all(before.values())
    assert before.items() <= counts(old).items()
    for (table, column), model in JSON_COLUMNS.items():
        for (text,) in store.db.execute(f"SELECT {column} FROM {table} WHERE {column} NOT NULL"):
            assert holds(model.model_validate_json(text).model_dump(mode="json"), json.loads(text))


def test_every_conversation_goes_on(old):
    bot = Bot(path=old, agents=(91,))
    watcher, asker, undecided, biller, lister, agent = map(bot.person, (1, 2, 3, 4, 5, 91))
    bot.work()
    assert "Vzorový plyn · Fix za 20 105 Kč" in watcher.unread()[0].text
    assert asker.unread()[0].reply.chart.household.ztp
    [waiting] = agent.unread()
    assert "Děkuji" in waiting.text
    assert "Vaše smlouva: 27 147 Kč" in watcher.say("/smlouva").text
    assert "Platí <to> & kdy?" in asker.say("/udaje").text
    card = bot.store.tickets.last_message(91, 1)
    agent.send(Written(chat=91, text="Prosím.", reply_to=card))
    assert "Prosím." in asker.unread()[0].text
    assert "Planá" in undecided.say("kubíků").text
    assert "9 MWh" in biller.say("ano").text
    assert "poslaného ceníku: 22 525 Kč" in lister.say("10 MWh Brno").text
    assert (bot.store.inbox.depth(), bot.store.outbox.depth(TELEGRAM)) == (1, (0, 0))


@pytest.mark.parametrize("old", RELEASES[1:], ids=lambda path: path.stem, indirect=True)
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
