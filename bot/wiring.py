"""Where the parts are put together. Nothing else reads the environment or the clock."""

from datetime import datetime
from typing import TYPE_CHECKING
from zoneinfo import ZoneInfo

from bot.settings import Settings, read_settings
from pricing import Market
from tariffs import load_shipped

if TYPE_CHECKING:
    from bot.store import Store

PRAGUE = ZoneInfo("Europe/Prague")


def now() -> datetime:
    return datetime.now(PRAGUE)


def settings() -> Settings:
    return read_settings()


def open_store(wait_seconds: float = 30) -> "Store":
    from bot.store import Store

    return Store(settings().db, wait_seconds)


def current_market() -> Market:
    """For commands that only read: they create no database where there is none."""
    if not settings().db.exists():
        return load_shipped()
    from bot.catalogue import Catalogue

    return Catalogue(open_store()).market()
