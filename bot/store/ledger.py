"""The operator's books: the audit trail, daily counts, and marks of recurring work."""

from datetime import date
from enum import StrEnum
from typing import NamedTuple

from sqlite_utils import Database


class Count(StrEnum):
    QUOTES = "quotes"
    TICKETS = "tickets"
    NOT_UNDERSTOOD = "not_understood"
    UNSURE = "unsure"


_TOPIC = "topic:"


class AuditRecord(NamedTuple):
    done_at: int
    agent: int | None
    action: str
    subject: str
    customer: int | None


class Ledger:
    def __init__(self, db: Database) -> None:
        self._db = db

    def audit(self, record: AuditRecord) -> None:
        self._db.execute("INSERT INTO audit VALUES (NULL, ?, ?, ?, ?, ?)", record)

    def audit_trail(self, *, since: int = 0, customer: int | None = None) -> list[AuditRecord]:
        query = "SELECT done_at, agent, action, subject, customer FROM audit WHERE done_at >= ?"
        if customer is None:
            found = self._db.execute(f"{query} ORDER BY id", (since,))
        else:
            found = self._db.execute(f"{query} AND customer = ? ORDER BY id", (since, customer))
        return [AuditRecord(*row) for row in found]

    def count(self, name: str, day: date) -> None:
        self._db.execute(
            "INSERT INTO counts VALUES (?, ?, 1)"
            " ON CONFLICT (day, name) DO UPDATE SET count = count + 1",
            (day.isoformat(), name),
        )

    def counts(self, since: date) -> dict[Count, int]:
        query = "SELECT name, sum(count) FROM counts WHERE day >= ? GROUP BY name"
        sums = dict(self._db.execute(query, (since.isoformat(),)).fetchall())
        return {name: sums.get(name, 0) for name in Count}

    def count_topic(self, topic: str, day: date) -> None:
        self.count(_TOPIC + topic, day)

    def topic_counts(self, since: date) -> dict[str, int]:
        """The most asked first."""
        query = (
            "SELECT name, sum(count) FROM counts WHERE day >= ? AND name LIKE ?"
            " GROUP BY name ORDER BY 2 DESC, name"
        )
        found = self._db.execute(query, (since.isoformat(), f"{_TOPIC}%"))
        return {name.removeprefix(_TOPIC): count for name, count in found}

    def mark(self, name: str) -> str | None:
        row = self._db.execute("SELECT value FROM marks WHERE name = ?", (name,)).fetchone()
        return row[0] if row else None

    def set_mark(self, name: str, value: str) -> None:
        self._db.execute("INSERT OR REPLACE INTO marks VALUES (?, ?)", (name, value))
