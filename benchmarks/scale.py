"""Ranking ten times the offers, and a turn among 100,000 stored customers."""

import time
from dataclasses import replace
from decimal import Decimal
from pathlib import Path
from statistics import median
from tempfile import TemporaryDirectory

from benchmarks.rig import message, verdict
from bot.chat.events import Written
from pricing import rank
from tariffs import load_shipped
from tests.scenes import TODAY, Bot, household

CUSTOMERS = 100_000


def microseconds(work, *arguments):
    began = time.perf_counter()
    work(*arguments)
    return (time.perf_counter() - began) * 1e6


def ten_times(market):
    def dearer(band, by):
        return replace(band, price=band.price and band.price + by)

    offers = (
        replace(o, id=f"{o.id}-{n}", bands=tuple(dearer(band, 7 * n) for band in o.bands))
        for n in range(10)
        for o in market.offers
    )
    return replace(market, offers=tuple(offers))


def ranking_times():
    markets = (load_shipped(), ten_times(load_shipped()))
    homes = [household(Decimal(n) / 40) for n in range(1, 2001)]

    def best(market, home):
        return rank(market, home, TODAY).best

    times = [[microseconds(best, market, home) for market in markets] for home in homes]
    return [median(column) for column in zip(*times, strict=True)]


def turn_times(folder):
    """Turns alternate between the two databases, so that both meet the same noise."""
    empty, full = Bot(path=folder / "empty.db"), Bot(path=folder / "full.db")
    for first in range(0, CUSTOMERS, 1000):
        with full.store.transaction():
            for chat in range(first + 1, first + 1001):
                full.app.handle(Written(chat=chat, text=message(chat)))
    events = [Written(chat=chat, text=message(chat + 1)) for chat in range(1, CUSTOMERS, 50)]
    for event in events:
        empty.app.handle(event)
    times = [[microseconds(bot.app.handle, event) for bot in (empty, full)] for event in events]
    return [median(column) for column in zip(*times, strict=True)]


if __name__ == "__main__":
    few, many = ranking_times()
    print(f"ranking: {few:.0f} µs; ten times the offers {many:.0f} µs, {many / few:.1f}×")
    with TemporaryDirectory() as folder:
        small, large = turn_times(Path(folder))
    print(f"a turn with its commit: {small:.0f} µs among 2,000 customers,", end=" ")
    print(f"{large:.0f} µs among {CUSTOMERS:,}, {large / small:.2f}×")
    verdict(ranking=many / few <= 10, turn=large / small <= 1.1)
