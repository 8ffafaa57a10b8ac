"""Whole copies of a database that may be in use. Copying the file itself would miss its log."""

import sqlite3
from contextlib import closing
from itertools import count
from pathlib import Path

from sqlite_utils import Database

from bot.store.database import StoreError, check_release, check_sqlite, connect, transaction
from bot.store.ledger import Ledger
from bot.store.publications import Publications

_LEFT_ALONE = {"inbox", "outbox", "sqlite_sequence", "_sqlite_migrations"}


def check(path: Path) -> None:
    """Raise unless the file is a whole Plynobot database that this release can open."""
    check_sqlite()
    if not path.is_file():
        raise StoreError(f"{path} does not exist")
    try:
        check_release(path)
        with closing(_open(path)) as connection:
            db = Database(connection, execute_plugins=False)
            if not db.table_names():
                raise StoreError(f"{path} is empty")
            verdict = db.execute("PRAGMA integrity_check(1)").fetchone()[0]
    except sqlite3.Error as error:
        raise StoreError(f"{path} cannot be read as a database: {error}") from None
    if verdict != "ok":
        raise StoreError(f"{path} is damaged: {' '.join(verdict.split())}")


def back_up(path: Path, target: Path) -> None:
    """Copy the database to a file, which appears only once it is whole."""
    if target.exists():
        raise StoreError(f"{target} already exists; choose another name")
    partial = target.with_name(f"{target.name}.partial")
    try:
        partial.unlink(missing_ok=True)
        partial.touch(mode=0o600)
        with closing(_open(path)) as source, closing(_open(partial)) as copy:
            source.backup(copy)
            copy.execute("PRAGMA journal_mode = DELETE")
        partial.replace(target)
    except (OSError, sqlite3.Error) as error:
        if partial.exists():
            partial.unlink()
        raise StoreError(f"cannot back up to {target}: {error}") from None


def refill(backup: Path, path: Path) -> None:
    """Take the backup's contents in one transaction, which a running bot then sees.

    The queues stay as they are, so no message is lost, answered twice or sent again.
    """
    migrated = unused(path, "restoring")
    back_up(backup, migrated)
    try:
        connect(migrated, 0).close()
        with closing(connect(path, 30).conn) as connection:
            db = Database(connection, execute_plugins=False)
            db.execute("PRAGMA foreign_keys = OFF")
            db.execute("ATTACH ? AS backup", (str(migrated),))
            with transaction(db):
                rollbacks = Publications(db).revision()[1]
                for table in set(db.table_names()) - _LEFT_ALONE:
                    db.execute(f'DELETE FROM main."{table}"')
                    db.execute(f'INSERT INTO main."{table}" SELECT * FROM backup."{table}"')
                # Other publications may have the same numbers, and the bot must still reload.
                rollbacks = max(rollbacks, Publications(db).revision()[1]) + 1
                Ledger(db).set_mark("rollbacks", str(rollbacks))
    except sqlite3.Error as error:
        raise StoreError(f"cannot restore {path}: {error}") from None
    finally:
        migrated.unlink()


def replace(backup: Path, path: Path, aside: Path) -> None:
    """Put a backup in place of a missing or broken database. No bot may be running on it."""
    whole = unused(path, "restoring")
    back_up(backup, whole)
    try:
        for suffix in ("", "-wal", "-shm"):
            if (old := path.with_name(path.name + suffix)).exists():
                old.rename(aside.with_name(aside.name + suffix))
        whole.rename(path)
    except OSError as error:
        whole.unlink()
        raise StoreError(f"cannot restore {path}: {error.strerror}") from None


def unused(path: Path, label: str) -> Path:
    names = (path.with_name(f"{path.stem}-{label}{f'-{n}' * (n > 1)}.db") for n in count(1))
    return next(name for name in names if not name.exists())


def _open(path: Path) -> sqlite3.Connection:
    return sqlite3.connect(path, timeout=30)
