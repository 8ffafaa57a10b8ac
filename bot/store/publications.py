"""What the operator has published on top of the shipped prices."""

from sqlite_utils import Database


class Publications:
    def __init__(self, db: Database) -> None:
        self._db = db

    def revision(self) -> tuple[int, int]:
        """Changes with every publication and every rollback."""
        query = "SELECT count(*), count(rolled_back_at) FROM publications"
        published, rolled_back = self._db.execute(query).fetchone()
        return published, rolled_back
