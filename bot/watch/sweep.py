"""Going through all watchers to decide whom to tell, a few at a time."""

from collections.abc import Callable, Iterator
from datetime import date
from functools import lru_cache

from bot.store import Store
from bot.store.channel import EVERYONE, Channel
from bot.store.watches import CatalogueVersion, Watch
from bot.watch.news import misled, news_for
from bot.watch.retractions import Retractions
from bot.watch.snapshot import snapshot_of
from pricing import Market
from tariffs.format import Document

# Small enough that a reply never waits long behind one step.
STEP = 100


def old_markets(store: Store) -> Callable[[str], Market]:
    @lru_cache(maxsize=32)
    def load(digest: str) -> Market:
        return Document.from_json(store.watches.snapshot(digest)).market()

    return load


def sweep(store: Store, market: Market, today: date, channel: Channel) -> Iterator[list[int]]:
    """Yields the chats with news, step by step. Holds no transaction open between steps."""
    restored = Retractions(store).restored
    for old, watches in _steps(store, channel, but=snapshot_of(market).version_on(today)):
        yield [
            watch.chat
            for watch in watches
            if news_for(watch, old, market, today)
            or misled(watch, old, restored(watch.subject.publication), today)
        ]


def count_to_tell(store: Store, market_after: Market, today: date) -> int:
    """How many people would get an alert if this were the catalogue."""
    return len({chat for step in sweep(store, market_after, today, EVERYONE) for chat in step})


def count_misled(store: Store, number: int, today: date) -> int:
    """How many would get a correction if that publication and all later ones were rolled back."""
    restored = Retractions(store, first_doomed=number).restored
    return len(
        {
            watch.chat
            for old, watches in _steps(store, EVERYONE)
            for watch in watches
            if misled(watch, old, restored(watch.subject.publication), today)
        }
    )


def _steps(
    store: Store, channel: Channel, but: CatalogueVersion | None = None
) -> Iterator[tuple[Market, list[Watch]]]:
    """A few watchers at a time, with the catalogue that they were last told about."""
    load = old_markets(store)
    for version in store.watches.groups():
        last = None
        while version != but and (
            watches := store.watches.at_version(version, channel, last, STEP)
        ):
            yield load(version.snapshot), watches
            last = watches[-1]
