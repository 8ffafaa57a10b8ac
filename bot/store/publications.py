"""What the operator has published on top of the shipped prices."""

import json
from collections.abc import Iterable
from dataclasses import dataclass

from sqlite_utils import Database

from bot.store.ledger import Ledger


@dataclass(frozen=True, slots=True)
class Published:
    id: int
    published_at: int
    source: str
    summary: str
    rolled_back_at: int | None


class Publications:
    """The operator's published changes to the prices.

    Writes belong inside `Store.transaction()`.
    """

    def __init__(self, db: Database) -> None:
        self._db = db
        self._ledger = Ledger(db)

    def revision(self) -> tuple[int, int]:
        """A value that changes with every publication and every rollback.

        Asked on every turn, so rollbacks are counted in a mark rather than by reading the table.
        """
        published, rolled_back = self._db.execute(
            "SELECT (SELECT max(id) FROM publications),"
            " (SELECT value FROM marks WHERE name = 'rollbacks')"
        ).fetchone()
        return published or 0, int(rolled_back or 0)

    def contents(self) -> list[tuple[int, str]]:
        """The number and JSON of each publication that stands, oldest first."""
        query = "SELECT id, content FROM publications WHERE rolled_back_at IS NULL ORDER BY id"
        return self._db.execute(query).fetchall()

    def history(self) -> list[Published]:
        """All publications, newest first, including those that were rolled back."""
        rows = self._db.execute(
            "SELECT id, published_at, source, summary, rolled_back_at"
            " FROM publications ORDER BY id DESC"
        )
        return [Published(*row) for row in rows]

    def add(self, at: int, source: str, summary: str, content: str) -> int:
        self._db.conn.execute(
            "INSERT INTO publications (published_at, source, summary, content) VALUES (?, ?, ?, ?)",
            (at, source, summary, content),
        )
        return self.revision()[0]

    def roll_back_from(self, number: int, at: int) -> None:
        """Roll back a publication and all later ones, which are stored as differences from it."""
        self._db.conn.execute(
            "UPDATE publications SET rolled_back_at = ? WHERE id >= ? AND rolled_back_at IS NULL",
            (at, number),
        )
        self._ledger.set_mark("rollbacks", str(self.revision()[1] + 1))

    def listed_by(self, source: str) -> frozenset[str]:
        """The ids of the offers that a sync's source has listed."""
        return frozenset(json.loads(self._ledger.mark(f"listed by {source}") or "[]"))

    def set_listed_by(self, source: str, ids: Iterable[str]) -> None:
        self._ledger.set_mark(f"listed by {source}", json.dumps(sorted(ids)))
