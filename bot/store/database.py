"""One SQLite file, opened safely, and the one way to write to it."""

import sqlite3
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from sqlite_utils import Database

from bot.errors import OperatorError
from bot.store.schema import MIGRATIONS, is_foreign, is_newer

# Locked, full or failing: the same work will succeed later.
StorageFault = sqlite3.OperationalError


class StoreError(OperatorError):
    """The database cannot be used; the message says why and what to do."""


def connect(path: Path | None, wait_seconds: float) -> Database:
    """Open and migrate a database; None keeps it in memory."""
    try:
        if path is not None and not path.exists():
            path.parent.mkdir(parents=True, exist_ok=True)
            path.touch(mode=0o600)
        db = Database(sqlite3.connect(path or ":memory:", timeout=30), execute_plugins=False)
        try:
            _prepare(db, path)
        except BaseException:
            db.close()
            raise
    except (OSError, sqlite3.Error) as error:
        raise StoreError(f"cannot open the database {path}: {error}") from None
    db.execute(f"PRAGMA busy_timeout = {int(wait_seconds * 1000)}")
    return db


def check_release(db: Database, path: Path | None) -> None:
    if is_foreign(db):
        raise StoreError(f"{path} is not a Plynobot database; it was left untouched")
    if is_newer(db):
        raise StoreError(
            f"{path} was written by a newer release and was left untouched; "
            "upgrade Plynobot or restore an older backup"
        )


def _prepare(db: Database, path: Path | None) -> None:
    check_release(db, path)
    db.execute("PRAGMA journal_mode = WAL")
    # Telegram forgets an update once it is confirmed, so a commit must outlive a power cut.
    db.execute("PRAGMA synchronous = FULL")
    db.execute("PRAGMA foreign_keys = ON")
    db.execute("PRAGMA secure_delete = ON")
    if MIGRATIONS.pending(db):
        with transaction(db):
            MIGRATIONS.apply(db)


@contextmanager
def transaction(db: Database) -> Iterator[None]:
    """All or nothing; nested use makes a savepoint. Never await inside.

    It takes the write lock at once: sqlite-utils begins deferred, and a read followed by a
    write would then fail whenever another process had written in between.
    """
    nested = db.conn.in_transaction
    db.conn.execute("SAVEPOINT part" if nested else "BEGIN IMMEDIATE")
    try:
        yield
        db.conn.execute("RELEASE part" if nested else "COMMIT")
    except BaseException:
        # A full disk may already have ended the whole transaction.
        if nested and db.conn.in_transaction:
            db.conn.execute("ROLLBACK TO part")
            db.conn.execute("RELEASE part")
        elif db.conn.in_transaction:
            db.conn.execute("ROLLBACK")
        raise
