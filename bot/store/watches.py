"""Who watches prices, and which catalogue each of them was last told about."""

from dataclasses import dataclass
from datetime import date
from typing import Any, NamedTuple

from sqlite_utils import Database

from bot.records import Watched
from bot.store.channel import Channel


class CatalogueVersion(NamedTuple):
    """A catalogue, and the day that says which of its offers were on sale."""

    snapshot: str
    sold_on: date


@dataclass(frozen=True, slots=True)
class Watch:
    chat: int
    home: int
    subject: Watched
    last_seen: CatalogueVersion


class Watches:
    _SELECT = "SELECT chat, home, subject, told_snapshot, told_on FROM watches"

    def __init__(self, db: Database) -> None:
        self._db = db

    def get(self, chat: int, home: int) -> Watch | None:
        row = self._db.execute(
            f"{self._SELECT} WHERE chat = ? AND home = ?", (chat, home)
        ).fetchone()
        return _watch(row) if row else None

    def of(self, chat: int) -> list[Watch]:
        query = f"{self._SELECT} WHERE chat = ? ORDER BY home"
        return [_watch(row) for row in self._db.execute(query, (chat,))]

    def save(self, watch: Watch) -> None:
        subject, version = watch.subject.model_dump_json(exclude_none=True), watch.last_seen
        self._db.execute(
            "INSERT OR REPLACE INTO watches VALUES (?, ?, ?, ?, ?)",
            (watch.chat, watch.home, subject, version.snapshot, version.sold_on.isoformat()),
        )

    def remove(self, chat: int, home: int | None = None) -> None:
        """Remove the watch of one home, or all of the chat's."""
        query = "DELETE FROM watches WHERE chat = ? AND home = coalesce(?, home)"
        self._db.execute(query, (chat, home))

    def count(self, channel: Channel) -> int:
        """The number of people who watch, however many homes each of them has."""
        query = "SELECT count(DISTINCT chat) FROM watches WHERE chat BETWEEN ? AND ?"
        return int(self._db.execute(query, channel).fetchone()[0])

    def groups(self) -> list[CatalogueVersion]:
        """Every catalogue version that some watcher last heard of."""
        found = self._db.execute("SELECT DISTINCT told_snapshot, told_on FROM watches")
        return [CatalogueVersion(snapshot, date.fromisoformat(day)) for snapshot, day in found]

    def at_version(
        self, version: CatalogueVersion, channel: Channel, after: Watch | None, limit: int
    ) -> list[Watch]:
        """The next page of the watches whose owners last heard of this version."""
        query = (
            f"{self._SELECT} WHERE told_snapshot = ? AND told_on = ? AND chat BETWEEN ? AND ?"
            " AND (chat, home) > (?, ?) ORDER BY chat, home LIMIT ?"
        )
        chat, home = (after.chat, after.home) if after else (channel.first, 0)
        values = (
            version.snapshot,
            version.sold_on.isoformat(),
            chat,
            channel.last,
            chat,
            home,
            limit,
        )
        return [_watch(row) for row in self._db.execute(query, values)]

    def keep_snapshot(self, digest: str, catalogue: str) -> None:
        if not self._db.execute("SELECT 1 FROM snapshots WHERE digest = ?", (digest,)).fetchone():
            self._db.execute("INSERT INTO snapshots VALUES (?, ?)", (digest, catalogue))

    def snapshot(self, digest: str) -> str:
        query = "SELECT catalogue FROM snapshots WHERE digest = ?"
        return str(self._db.execute(query, (digest,)).fetchone()[0])


def _watch(row: tuple[Any, ...]) -> Watch:
    chat, home, subject, snapshot, told_on = row
    version = CatalogueVersion(snapshot, date.fromisoformat(told_on))
    return Watch(chat, home, Watched.model_validate_json(subject), version)
