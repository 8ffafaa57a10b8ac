"""Who watches prices, and which catalogue each of them was last told about."""

from dataclasses import dataclass
from datetime import date
from typing import Any, NamedTuple

from sqlite_utils import Database

from bot.records import Watched
from bot.store.channel import Channel


class Told(NamedTuple):
    """A catalogue, and the day that says which of its offers were on sale."""

    snapshot: str
    sold_on: date


@dataclass(frozen=True, slots=True)
class Watch:
    chat: int
    subject: Watched
    told: Told
    remind_on: date | None


class Watches:
    _SELECT = "SELECT chat, subject, told_snapshot, told_on, remind_on FROM watches"

    def __init__(self, db: Database) -> None:
        self._db = db

    def get(self, chat: int) -> Watch | None:
        row = self._db.execute(f"{self._SELECT} WHERE chat = ?", (chat,)).fetchone()
        return _watch(row) if row else None

    def save(self, watch: Watch) -> None:
        self._db.execute(
            "INSERT OR REPLACE INTO watches VALUES (?, ?, ?, ?, ?)",
            (
                watch.chat,
                watch.subject.model_dump_json(exclude_none=True),
                watch.told.snapshot,
                watch.told.sold_on.isoformat(),
                watch.remind_on and watch.remind_on.isoformat(),
            ),
        )

    def remove(self, chat: int) -> bool:
        self._db.execute("DELETE FROM outbox WHERE chat = ? AND body IS NULL", (chat,))
        return self._db.execute("DELETE FROM watches WHERE chat = ?", (chat,)).rowcount > 0

    def count(self, channel: Channel) -> int:
        query = "SELECT count(*) FROM watches WHERE chat BETWEEN ? AND ?"
        return int(self._db.execute(query, channel).fetchone()[0])

    def groups(self) -> list[Told]:
        found = self._db.execute("SELECT DISTINCT told_snapshot, told_on FROM watches")
        return [Told(snapshot, date.fromisoformat(day)) for snapshot, day in found]

    def told_of(self, told: Told, channel: Channel, limit: int) -> list[Watch]:
        query = (
            f"{self._SELECT} WHERE told_snapshot = ? AND told_on = ? AND chat BETWEEN ? AND ?"
            " ORDER BY chat LIMIT ?"
        )
        values = (told.snapshot, told.sold_on.isoformat(), *channel, limit)
        return [_watch(row) for row in self._db.execute(query, values)]

    def to_remind(self, channel: Channel, today: date) -> list[int]:
        query = "SELECT chat FROM watches WHERE remind_on <= ? AND +chat BETWEEN ? AND ?"
        return [chat for (chat,) in self._db.execute(query, (today.isoformat(), *channel))]

    def keep_snapshot(self, digest: str, catalogue: str) -> None:
        if not self._db.execute("SELECT 1 FROM snapshots WHERE digest = ?", (digest,)).fetchone():
            self._db.execute("INSERT INTO snapshots VALUES (?, ?)", (digest, catalogue))

    def snapshot(self, digest: str) -> str:
        query = "SELECT catalogue FROM snapshots WHERE digest = ?"
        return str(self._db.execute(query, (digest,)).fetchone()[0])


def _watch(row: tuple[Any, ...]) -> Watch:
    chat, subject, snapshot, told_on, remind_on = row
    told = Told(snapshot, date.fromisoformat(told_on))
    reminder = date.fromisoformat(remind_on) if remind_on else None
    return Watch(chat, Watched.model_validate_json(subject), told, reminder)
