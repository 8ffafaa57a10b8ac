"""SQLite through sqlite-utils: schema, migrations and queries. All SQL is in this package."""

from contextlib import AbstractContextManager
from pathlib import Path

from bot.store import _lean_import  # noqa: F401 - must run before sqlite-utils is imported
from bot.store.customers import Customers, Quotes
from bot.store.database import (
    StorageFault,
    StoreError,
    connect,
    hasty_transaction,
    rehearsal,
    transaction,
)
from bot.store.forgetting import Forgetting
from bot.store.ledger import Ledger
from bot.store.publications import Publications
from bot.store.queues import Inbox, Outbox
from bot.store.reminders import Reminders
from bot.store.samples import Samples
from bot.store.tickets import Tickets
from bot.store.watches import Watches

__all__ = ["StorageFault", "Store", "StoreError"]


class Store:
    """One connection, for one thread. `path` None keeps the database in memory."""

    def __init__(self, path: Path | None, wait_seconds: float = 30) -> None:
        self.path = path
        self.db = db = connect(path, wait_seconds)
        self.inbox = Inbox(db)
        self.outbox = Outbox(db)
        self.customers = Customers(db)
        self.quotes = Quotes(db)
        self.publications = Publications(db)
        self.watches = Watches(db)
        self.reminders = Reminders(db)
        self.samples = Samples(db)
        self.tickets = Tickets(db)
        self.ledger = Ledger(db)
        self.forgetting = Forgetting(db)

    def transaction(self, *, hasty: bool = False) -> AbstractContextManager[None]:
        return (hasty_transaction if hasty else transaction)(self.db)

    def rehearsal(self) -> AbstractContextManager[None]:
        return rehearsal(self.db)

    def close(self) -> None:
        self.db.close()
