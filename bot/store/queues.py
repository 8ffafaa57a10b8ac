"""The inbox and the outbox, which let a message outlive the process."""

import json
from collections.abc import Iterable
from typing import Any, NamedTuple

from sqlite_utils import Database

from bot.records import Reply
from bot.store.channel import Channel


class Queued(NamedTuple):
    id: int
    chat: int


class Arrival(NamedTuple):
    """An update on its way in. `message` and `version` are keyed digests, which reveal nothing."""

    update_id: int
    chat: int
    body: str
    message: int | None = None
    version: int | None = None
    album: str | None = None


class StoredUpdate(NamedTuple):
    """An update as Telegram sent it, and how often handling it has been begun."""

    raw: dict[str, Any]
    attempts: int
    album: str | None


class Inbox:
    """Updates from Telegram. A handled one keeps only its id and digests, to spot repeats."""

    def __init__(self, db: Database) -> None:
        self._db = db

    def add(self, bot: int, arrival: Arrival, now: int) -> None:
        """An update that is already known, handled or not, is ignored."""
        self._db.execute(
            "INSERT OR IGNORE INTO inbox (bot, update_id, chat, body, message, version, album,"
            " received_at) VALUES (?, ?, ?, ?, ?, ?, ?, ?)",
            (bot, *arrival, now),
        )

    def last_version(self, message: int) -> int | None:
        query = "SELECT version FROM inbox WHERE message = ? ORDER BY id DESC LIMIT 1"
        row = self._db.execute(query, (message,)).fetchone()
        return row[0] if row else None

    def album_goes_on(self, entry: int, chat: int, album: str) -> bool:
        """Whether a later part of the album waits."""
        query = "SELECT 1 FROM inbox WHERE body IS NOT NULL AND id > ? AND chat = ? AND album = ?"
        return self._db.execute(query, (entry, chat, album)).fetchone() is not None

    def waiting(self, after: int, limit: int) -> list[Queued]:
        query = "SELECT id, chat FROM inbox WHERE body IS NOT NULL AND id > ? ORDER BY id LIMIT ?"
        return [Queued(*row) for row in self._db.execute(query, (after, limit))]

    def get(self, entry: int) -> StoredUpdate | None:
        """The waiting update, or None once it has been handled or erased."""
        query = "SELECT body, attempts, album FROM inbox WHERE body IS NOT NULL AND id = ?"
        row = self._db.execute(query, (entry,)).fetchone()
        return StoredUpdate(json.loads(row[0]), *row[1:]) if row else None

    def updates(self) -> list[dict[str, Any]]:
        """Every update that waits, as Telegram sent it."""
        query = "SELECT body FROM inbox WHERE body IS NOT NULL"
        return [json.loads(body) for (body,) in self._db.execute(query)]

    def count_attempt(self, entry: int) -> None:
        self._db.execute("UPDATE inbox SET attempts = attempts + 1 WHERE id = ?", (entry,))

    def done(self, entry: int) -> None:
        query = "UPDATE inbox SET body = NULL, chat = NULL, album = NULL WHERE id = ?"
        self._db.execute(query, (entry,))

    def depth(self) -> int:
        return int(
            self._db.execute("SELECT count(*) FROM inbox WHERE body IS NOT NULL").fetchone()[0]
        )


class Outbox:
    """Messages to send. A row with no body is a price alert, which is worded as it is sent."""

    def __init__(self, db: Database) -> None:
        self._db = db

    def add(self, chat: int, reply: Reply, now: int) -> int:
        body = reply.model_dump_json(exclude_none=True)
        query = "INSERT INTO outbox (chat, body, queued_at, urgent) VALUES (?, ?, ?, ?)"
        return self._db.execute(query, (chat, body, now, reply.urgent)).lastrowid or 0

    def last_entry(self) -> int:
        return int(self._db.execute("SELECT max(id) FROM outbox").fetchone()[0] or 0)

    def move_to_thread(self, chat: int, thread: int, *, after: int) -> None:
        self._db.execute(
            "UPDATE outbox SET body = json_set(body, '$.thread', ?)"
            " WHERE id > ? AND chat = ? AND body IS NOT NULL",
            (thread, after, chat),
        )

    def urgent(self, after: int) -> set[int]:
        query = "SELECT id FROM outbox INDEXED BY outbox_replies"
        found = self._db.execute(f"{query} WHERE body IS NOT NULL AND id > ? AND urgent", (after,))
        return {entry for (entry,) in found}

    def add_alerts(self, chats: Iterable[int], now: int) -> None:
        """Queue price alerts. A chat has at most one waiting."""
        query = "INSERT OR IGNORE INTO outbox (chat, queued_at) VALUES (?, ?)"
        for chat in chats:
            self._db.execute(query, (chat, now))

    def replies(self, channel: Channel, after: int = 0, limit: int = 1000) -> list[Queued]:
        query = (
            "SELECT id, chat FROM outbox INDEXED BY outbox_replies"
            " WHERE body IS NOT NULL AND id > ? AND chat BETWEEN ? AND ? ORDER BY id LIMIT ?"
        )
        return [Queued(*row) for row in self._db.execute(query, (after, *channel, limit))]

    def alerts(self, channel: Channel, limit: int = 1000) -> list[Queued]:
        query = (
            "SELECT id, chat FROM outbox INDEXED BY outbox_alerts"
            " WHERE body IS NULL AND chat BETWEEN ? AND ? ORDER BY chat LIMIT ?"
        )
        return [Queued(*row) for row in self._db.execute(query, (*channel, limit))]

    def reply(self, entry: int) -> Reply | None:
        """The queued reply, or None if it has been erased since it was listed."""
        row = self._db.execute("SELECT body FROM outbox WHERE id = ?", (entry,)).fetchone()
        return Reply.model_validate_json(row[0]) if row else None

    def remove(self, entry: int) -> None:
        self._db.execute("DELETE FROM outbox WHERE id = ?", (entry,))

    def depth(self, channel: Channel) -> tuple[int, int]:
        """How many replies, and how many alerts, wait."""
        query = "SELECT count(body), count(*) - count(body) FROM outbox WHERE chat BETWEEN ? AND ?"
        replies, alerts = self._db.execute(query, channel).fetchone()
        return replies, alerts
