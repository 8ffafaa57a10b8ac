"""SQLite through sqlite-utils: schema, migrations and queries. All SQL is in this package."""

from contextlib import AbstractContextManager
from functools import cached_property
from pathlib import Path
from typing import TYPE_CHECKING

from bot.store import _lean_import  # noqa: F401 - must run before sqlite-utils is imported
from bot.store.database import (
    StorageFault,
    StoreError,
    connect,
    hasty_transaction,
    rehearsal,
    transaction,
)
from bot.store.drafts import Drafts
from bot.store.forgetting import Forgetting
from bot.store.ledger import Ledger
from bot.store.publications import Publications
from bot.store.reminders import Reminders
from bot.store.samples import Samples
from bot.store.tickets import Tickets

if TYPE_CHECKING:
    from bot.store.customers import Customers, Quotes
    from bot.store.queues import Inbox, Outbox
    from bot.store.watches import Watches

__all__ = ["StorageFault", "Store", "StoreError"]


class Store:
    """One connection, for one thread. `path` None keeps the database in memory.

    The tables of records open on first use: their models take long to import, and a command that
    only reads prices needs none.
    """

    def __init__(self, path: Path | None, wait_seconds: float = 30) -> None:
        self.path = path
        self.db = db = connect(path, wait_seconds)
        self.publications = Publications(db)
        self.reminders = Reminders(db)
        self.samples = Samples(db)
        self.tickets = Tickets(db)
        self.drafts = Drafts()
        self.ledger = Ledger(db)
        self.forgetting = Forgetting(db)

    @cached_property
    def inbox(self) -> "Inbox":
        from bot.store.queues import Inbox

        return Inbox(self.db)

    @cached_property
    def outbox(self) -> "Outbox":
        from bot.store.queues import Outbox

        return Outbox(self.db)

    @cached_property
    def customers(self) -> "Customers":
        from bot.store.customers import Customers

        return Customers(self.db)

    @cached_property
    def quotes(self) -> "Quotes":
        from bot.store.customers import Quotes

        return Quotes(self.db)

    @cached_property
    def watches(self) -> "Watches":
        from bot.store.watches import Watches

        return Watches(self.db)

    def transaction(self, *, hasty: bool = False) -> AbstractContextManager[None]:
        return (hasty_transaction if hasty else transaction)(self.db)

    def rehearsal(self) -> AbstractContextManager[None]:
        return rehearsal(self.db)

    def close(self) -> None:
        self.db.close()
