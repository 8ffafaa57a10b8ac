"""One SQLite file, opened safely, and the one way to write to it."""

import sqlite3
from collections.abc import Iterator
from contextlib import closing, contextmanager, suppress
from pathlib import Path

from sqlite_utils import Database

from bot.process.errors import OperatorError
from bot.store.schema import MIGRATIONS, is_foreign, is_newer

# Locked, full or failing: the same work will succeed later.
StorageFault = sqlite3.OperationalError
# The first with STRICT tables.
OLDEST_SQLITE = (3, 37)


class StoreError(OperatorError):
    """The database cannot be used; the message says why and what to do."""


def check_sqlite() -> None:
    if sqlite3.sqlite_version_info < OLDEST_SQLITE:
        found = ".".join(map(str, sqlite3.sqlite_version_info))
        raise StoreError(
            "Plynobot needs SQLite {}.{} or newer".format(*OLDEST_SQLITE)
            + f", and this Python has {found}; use a Python that is built with a newer one"
        )


def connect(path: Path | None, wait_seconds: float) -> Database:
    """Open and migrate a database; None keeps it in memory."""
    check_sqlite()
    if path is not None and path.is_dir():
        raise StoreError(f"{path} is a directory; PLYNOBOT_DB must name a file")
    try:
        if path is not None and not path.exists():
            path.parent.mkdir(parents=True, exist_ok=True)
            path.touch(mode=0o600)
        elif path is not None:
            check_release(path)
        db = Database(sqlite3.connect(path or ":memory:", timeout=30), execute_plugins=False)
        try:
            _prepare(db)
        except BaseException:
            db.close()
            raise
    except (OSError, sqlite3.Error) as error:
        raise StoreError(f"cannot open the database {path}: {error}") from None
    db.execute(f"PRAGMA busy_timeout = {int(wait_seconds * 1000)}")
    return db


def _read_only(path: Path) -> sqlite3.Connection:
    """Closing any other kind of connection would fold a leftover log into the file."""
    return sqlite3.connect(f"{path.resolve().as_uri()}?mode=ro", uri=True, timeout=30)


def check_release(path: Path) -> None:
    with closing(_read_only(path)) as connection:
        db = Database(connection, execute_plugins=False)
        if is_foreign(db):
            raise StoreError(f"{path} is not a Plynobot database; it was left untouched")
        if is_newer(db):
            raise StoreError(
                f"{path} was written by a newer release and was left untouched; "
                "upgrade Plynobot or restore an older backup"
            )


def _prepare(db: Database) -> None:
    db.execute("PRAGMA journal_mode = WAL")
    # Telegram forgets an update once it is confirmed, so a commit must outlive a power cut.
    db.execute("PRAGMA synchronous = FULL")
    db.execute("PRAGMA foreign_keys = ON")
    db.execute("PRAGMA secure_delete = ON")
    # Savepoints would otherwise spill customers' rows into temporary files.
    db.execute("PRAGMA temp_store = MEMORY")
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


class _RehearsedError(Exception):
    pass


@contextmanager
def rehearsal(db: Database) -> Iterator[None]:
    """Whatever is written inside is undone."""
    with suppress(_RehearsedError), transaction(db):
        yield
        raise _RehearsedError


@contextmanager
def hasty_transaction(db: Database) -> Iterator[None]:
    """Survives a kill but does not wait for the disk, which the next ordinary one does for it."""
    db.conn.execute("PRAGMA synchronous = NORMAL")
    try:
        with transaction(db):
            yield
    finally:
        db.conn.execute("PRAGMA synchronous = FULL")
