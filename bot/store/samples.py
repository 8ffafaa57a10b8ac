"""Messages that their writers sent us for improving the bot."""

from typing import NamedTuple

from sqlite_utils import Database


class Sample(NamedTuple):
    text: str
    sent_at: int


class Samples:
    def __init__(self, db: Database) -> None:
        self._db = db

    def add(self, chat: int, sample: Sample) -> None:
        self._db.execute("INSERT OR IGNORE INTO samples VALUES (NULL, ?, ?, ?)", (chat, *sample))

    def of(self, chat: int) -> list[Sample]:
        query = "SELECT text, sent_at FROM samples WHERE chat = ? ORDER BY id"
        return [Sample(*row) for row in self._db.execute(query, (chat,))]

    def everyones(self) -> list[Sample]:
        query = "SELECT text, sent_at FROM samples ORDER BY id"
        return [Sample(*row) for row in self._db.execute(query)]
