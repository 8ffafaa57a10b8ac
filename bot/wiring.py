"""Where the parts are put together. Nothing else reads the environment or the clock."""

import sys
from datetime import datetime
from typing import TYPE_CHECKING
from zoneinfo import ZoneInfo

from bot.process.errors import OperatorError
from bot.process.settings import Settings, read_settings
from pricing import Market
from tariffs import load_shipped

if TYPE_CHECKING:
    from asyncio import AbstractEventLoop

    from filelock import BaseFileLock

    from bot.app import App
    from bot.store import Store
    from bot.store.channel import Channel

PRAGUE = ZoneInfo("Europe/Prague")


def now() -> datetime:
    return datetime.now(PRAGUE)


def local(stamp: int) -> datetime:
    return datetime.fromtimestamp(stamp, PRAGUE)


def settings() -> Settings:
    return read_settings()


def open_store(wait_seconds: float = 30) -> "Store":
    from bot.store import Store

    return Store(settings().db, wait_seconds)


def current_market() -> Market:
    """For commands that only read: they create no database where there is none."""
    if not settings().db.exists():
        return load_shipped()
    from bot.prices.catalogue import Catalogue

    return Catalogue(open_store()).market()


def telegram_app() -> "App":
    from bot.store.channel import TELEGRAM

    # Waiting for a lock stops the event loop, so the bot waits briefly and tries again.
    return _app(open_store(wait_seconds=0.1), TELEGRAM, settings().agents)


def terminal_app(agents: tuple[int, ...]) -> "App":
    from bot.store.channel import TERMINAL

    return _app(open_store(), TERMINAL, agents)


def event_loop() -> "AbstractEventLoop":
    if sys.platform == "win32":
        from asyncio import new_event_loop
    else:
        from uvloop import new_event_loop
    return new_event_loop()


def run_lock() -> "BaseFileLock | None":
    """Held by the running bot and freed by the system however it ends; None if another has it."""
    from filelock import FileLock, Timeout

    path = settings().db.resolve()
    lock = FileLock(path.with_name(f"{path.name}.lock"))
    try:
        lock.acquire(timeout=0.5)
    except Timeout:
        return None
    except OSError as error:
        raise OperatorError(f"cannot write beside {path}: {error.strerror}") from None
    return lock


def _app(store: "Store", channel: "Channel", agents: tuple[int, ...]) -> "App":
    from bot.app import App
    from bot.prices.catalogue import Catalogue

    return App(store, Catalogue(store), settings(), now, channel, agents)
