"""The days on which the bot writes by itself: one of each kind for a home."""

from datetime import date
from typing import NamedTuple

from sqlite_utils import Database

from bot.store.channel import Channel


class Reminder(NamedTuple):
    chat: int
    home: int
    kind: str
    due_on: date


class Reminders:
    def __init__(self, db: Database) -> None:
        self._db = db

    def set(self, chat: int, home: int, kind: str, due_on: date | None) -> None:
        """Set a reminder's day or, with no day, remove it."""
        key = (chat, home, kind)
        self._db.execute("DELETE FROM reminders WHERE chat = ? AND home = ? AND kind = ?", key)
        if due_on:
            self._db.execute("INSERT INTO reminders VALUES (?, ?, ?, ?)", (*key, str(due_on)))

    def of(self, chat: int, home: int | None = None) -> list[Reminder]:
        """The reminders of one home, or all of the chat's, the earliest first."""
        query = (
            "SELECT home, kind, due_on FROM reminders WHERE chat = ? ORDER BY due_on, home, kind"
        )
        return [
            Reminder(chat, number, kind, date.fromisoformat(day))
            for number, kind, day in self._db.execute(query, (chat,))
            if home in (None, number)
        ]

    def remove(self, chat: int, home: int | None = None) -> None:
        """Remove the reminders of one home, or all of the chat's."""
        query = "DELETE FROM reminders WHERE chat = ? AND home = coalesce(?, home)"
        self._db.execute(query, (chat, home))

    def due(self, channel: Channel, today: date) -> list[int]:
        query = "SELECT DISTINCT +chat FROM reminders WHERE due_on <= ? AND +chat BETWEEN ? AND ?"
        return [row[0] for row in self._db.execute(query, (today.isoformat(), *channel))]
