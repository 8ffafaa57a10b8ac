"""Whole copies of a database that may be in use. Copying the file itself would miss its log."""

import sqlite3
from contextlib import closing
from pathlib import Path

from sqlite_utils import Database

from bot.store.database import StoreError, check_release


def check(path: Path) -> None:
    """Raise unless the file is a whole Plynobot database that this release can open."""
    if not path.is_file():
        raise StoreError(f"{path} does not exist")
    try:
        with closing(_open(path)) as connection:
            db = Database(connection, execute_plugins=False)
            check_release(db, path)
            if not db.table_names():
                raise StoreError(f"{path} is empty")
            verdict = db.execute("PRAGMA integrity_check(1)").fetchone()[0]
    except sqlite3.Error as error:
        raise StoreError(f"{path} cannot be read as a database: {error}") from None
    if verdict != "ok":
        raise StoreError(f"{path} is damaged: {verdict}")


def back_up(path: Path, target: Path) -> None:
    """The target appears only once it is whole."""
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


def restore(backup: Path, path: Path) -> None:
    """Replace the database's contents in one transaction, which a running bot then sees."""
    try:
        path.parent.mkdir(parents=True, exist_ok=True)
        path.touch(mode=0o600)
        with closing(_open(backup)) as source, closing(_open(path)) as target:
            source.backup(target)
    except (OSError, sqlite3.Error) as error:
        raise StoreError(f"cannot restore {path}: {error}") from None


def _open(path: Path) -> sqlite3.Connection:
    return sqlite3.connect(path, timeout=30)
