"""SQLite through sqlite-utils: schema, migrations and queries. All SQL is in this package."""

from contextlib import AbstractContextManager
from pathlib import Path

from bot.store.database import StorageFault, StoreError, connect, transaction
from bot.store.publications import Publications

__all__ = ["StorageFault", "Store", "StoreError"]


class Store:
    """One connection, for one thread. `path` None keeps the database in memory."""

    def __init__(self, path: Path | None, wait_seconds: float = 30) -> None:
        self.path = path
        self.db = db = connect(path, wait_seconds)
        self.publications = Publications(db)

    def transaction(self) -> AbstractContextManager[None]:
        return transaction(self.db)

    def close(self) -> None:
        self.db.close()
