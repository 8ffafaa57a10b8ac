"""The operator's books: the audit trail, daily counts, and marks of recurring work."""

from datetime import date
from decimal import Decimal
from enum import StrEnum
from typing import NamedTuple

from sqlite_utils import Database


class Count(StrEnum):
    """What is counted for each day. The values are stored, so they never change."""

    NEW_CUSTOMERS = "new_customers"
    # Once for each day on which someone came back.
    RETURNING_CUSTOMERS = "returning_customers"
    # Messages in words: a button cannot be misunderstood.
    MESSAGES = "messages"
    QUOTES = "quotes"
    VERDICTS = "verdicts"
    SIGNED = "signed"
    # Whole crowns a year, summed over the signed contracts whose saving is known.
    SIGNED_SAVING = "signed_saving"
    TICKETS = "tickets"
    FIRST_ANSWERS = "first_answers"
    # Summed over the first answers.
    SECONDS_TO_FIRST_ANSWER = "seconds_to_first_answer"
    NOT_UNDERSTOOD = "not_understood"
    UNSURE = "unsure"


_TOPIC = "topic:"
_REPORT = "report:"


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

    def count(self, name: str, day: date, amount: int = 1) -> None:
        self._db.execute(
            "INSERT INTO counts VALUES (?, ?, ?)"
            " ON CONFLICT (day, name) DO UPDATE SET count = count + excluded.count",
            (day.isoformat(), name, amount),
        )

    def count_signed(self, saving: Decimal | None, today: date) -> None:
        """Count a signed contract. `saving` is in crowns a year, if it is known."""
        self.count(Count.SIGNED, today)
        if saving is not None:
            self.count(Count.SIGNED_SAVING, today, round(saving))

    def counts(self, since: date) -> dict[Count, int]:
        query = "SELECT name, sum(count) FROM counts WHERE day >= ? GROUP BY name"
        sums = dict(self._db.execute(query, (since.isoformat(),)).fetchall())
        return {name: sums.get(name, 0) for name in Count}

    def count_topic(self, topic: str, day: date) -> None:
        self.count(_TOPIC + topic, day)

    def topic_counts(self, since: date) -> dict[str, int]:
        """How often each topic was asked about, the most asked first."""
        return self._counts_under(_TOPIC, since)

    def count_report(self, offer_id: str, day: date) -> None:
        """Count a report that the offer is off sale, or costs something else."""
        self.count(_REPORT + offer_id, day)

    def reports(self, since: date) -> dict[str, int]:
        """The number of reports on each offer, by its id, the most reported first."""
        return self._counts_under(_REPORT, since)

    def _counts_under(self, prefix: str, since: date) -> dict[str, int]:
        query = (
            "SELECT name, sum(count) FROM counts WHERE day >= ? AND name LIKE ?"
            " GROUP BY name ORDER BY 2 DESC, name"
        )
        found = self._db.execute(query, (since.isoformat(), f"{prefix}%"))
        return {name.removeprefix(prefix): count for name, count in found}

    def mark(self, name: str) -> str | None:
        row = self._db.execute("SELECT value FROM marks WHERE name = ?", (name,)).fetchone()
        return row[0] if row else None

    def set_mark(self, name: str, value: str) -> None:
        self._db.execute("INSERT OR REPLACE INTO marks VALUES (?, ?)", (name, value))
