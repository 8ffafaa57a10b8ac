"""Messages that their writers sent us for improving the bot."""

from typing import NamedTuple

from sqlite_utils import Database

_HELD_SECONDS = 3600
_MOST_HELD = 500


class Sample(NamedTuple):
    text: str
    sent_at: int


class Samples:
    def __init__(self, db: Database) -> None:
        self._db = db
        self._held: dict[int, tuple[str, Sample]] = {}

    def hold(self, chat: int, key: str, sample: Sample) -> None:
        """A chat's last unanswered message waits in memory only, in case its writer sends it."""
        self.release(chat)
        fresh = [
            (other, entry)
            for other, entry in self._held.items()
            if entry[1].sent_at + _HELD_SECONDS > sample.sent_at
        ]
        self._held = dict([*fresh, (chat, (key, sample))][-_MOST_HELD:])

    def held(self, chat: int, key: str, now: int) -> Sample | None:
        its_key, sample = self._held.get(chat, (None, None))
        return (
            sample if sample and its_key == key and sample.sent_at + _HELD_SECONDS > now else None
        )

    def release(self, chat: int) -> None:
        self._held.pop(chat, None)

    def add(self, chat: int, sample: Sample) -> None:
        self._db.execute("INSERT OR IGNORE INTO samples VALUES (NULL, ?, ?, ?)", (chat, *sample))

    def of(self, chat: int) -> list[Sample]:
        query = "SELECT text, sent_at FROM samples WHERE chat = ? ORDER BY id"
        return [Sample(*row) for row in self._db.execute(query, (chat,))]

    def everyones(self) -> list[Sample]:
        query = "SELECT text, sent_at FROM samples ORDER BY id"
        return [Sample(*row) for row in self._db.execute(query)]
