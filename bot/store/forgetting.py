"""Erasing one customer, and everything that has outlived its retention period."""

from datetime import datetime, timedelta

from sqlite_utils import Database

from bot.store import retention

BATCH = 500
# Emptying the log waits for the disk, so a busy bot does it only at every so many calls.
SCRUB_EVERY = 30
_OLDEST = f"id IN (SELECT id FROM {{table}} ORDER BY id LIMIT {BATCH})"
_EXPIRY = (
    ("inbox", f"{_OLDEST} AND body IS NULL AND received_at < ?", retention.UPDATE_IDS),
    ("outbox", "body IS NOT NULL AND queued_at < ?", retention.UNDELIVERED),
    ("quotes", f"{_OLDEST} AND made_at < ?", retention.QUOTES),
    ("audit", f"{_OLDEST} AND done_at < ?", retention.AUDIT),
    ("samples", "sent_at < ?", retention.SAMPLES),
    ("tickets", "closed_at < ?", retention.CLOSED_TICKETS),
    (
        "customers",
        "chat IN (SELECT chat FROM customers WHERE active_at < ?"
        " AND chat NOT IN (SELECT chat FROM reminders)"
        f" AND chat NOT IN (SELECT chat FROM watches) LIMIT {BATCH})",
        retention.CUSTOMERS,
    ),
)


class Forgetting:
    def __init__(self, db: Database) -> None:
        self._db = db
        self._changes_seen = self._changes_scrubbed = -1
        self._calls_left = 0

    def erase(self, chat: int) -> None:
        """Delete what is stored about a chat.

        Handled updates need nothing: they lost their chat and body when they were handled.
        """
        for statement in (
            "DELETE FROM outbox WHERE chat = :chat OR (body IS NOT NULL AND"
            " json_extract(body, '$.ticket') IN (SELECT id FROM tickets WHERE customer = :chat))",
            "DELETE FROM tickets WHERE customer = :chat",
            "DELETE FROM watches WHERE chat = :chat",
            "DELETE FROM reminders WHERE chat = :chat",
            "DELETE FROM samples WHERE chat = :chat",
            "DELETE FROM quotes WHERE chat = :chat",
            "DELETE FROM customers WHERE chat = :chat",
            "UPDATE audit SET customer = NULL WHERE customer = :chat",
        ):
            self._db.execute(statement, {"chat": chat})
        self.scrub_soon()

    def scrub_soon(self) -> None:
        self._calls_left = 0

    def scrub_log(self) -> None:
        """Empty the write-ahead log, where handled messages and erased rows would linger.

        Call about once a second, and not inside a transaction.
        """
        changes = self._db.conn.total_changes
        idle, self._changes_seen = changes == self._changes_seen, changes
        self._calls_left -= 1
        if changes != self._changes_scrubbed and (idle or self._calls_left < 0):
            busy = self._db.execute("PRAGMA wal_checkpoint(TRUNCATE)").fetchone()[0]
            if not busy:
                self._changes_scrubbed, self._calls_left = changes, SCRUB_EVERY

    def expire(self, now: datetime) -> int:
        """Delete one batch of what is too old, and say how many rows went."""
        deleted = 0
        for table, condition, days in _EXPIRY:
            limit = int((now - timedelta(days)).timestamp())
            statement = f"DELETE FROM {table} WHERE {condition.format(table=table)}"
            deleted += self._db.execute(statement, (limit,)).rowcount
        oldest = (now - timedelta(retention.COUNTS)).date().isoformat()
        self._db.execute("DELETE FROM counts WHERE day < ?", (oldest,))
        self._db.execute(
            "DELETE FROM snapshots WHERE NOT EXISTS"
            " (SELECT 1 FROM watches WHERE told_snapshot = digest)"
        )
        return deleted
