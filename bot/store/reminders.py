"""The one reminder that each customer may ask for."""

from datetime import date

from sqlite_utils import Database

from bot.store.channel import Channel


class Reminders:
    def __init__(self, db: Database) -> None:
        self._db = db

    def set(self, chat: int, due_on: date) -> None:
        query = "INSERT OR REPLACE INTO reminders VALUES (?, ?)"
        self._db.execute(query, (chat, due_on.isoformat()))

    def get(self, chat: int) -> date | None:
        row = self._db.execute("SELECT due_on FROM reminders WHERE chat = ?", (chat,)).fetchone()
        return date.fromisoformat(row[0]) if row else None

    def remove(self, chat: int) -> bool:
        return bool(self._db.execute("DELETE FROM reminders WHERE chat = ?", (chat,)).rowcount)

    def due(self, channel: Channel, today: date) -> list[int]:
        query = "SELECT chat FROM reminders WHERE due_on <= ? AND chat BETWEEN ? AND ?"
        return [row[0] for row in self._db.execute(query, (today.isoformat(), *channel))]
