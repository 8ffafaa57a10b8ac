"""Import time and memory by the number of rows, and the catalogue after years of daily syncs.

    python benchmarks/importing.py

An import is the whole of the command's work, in this process, on a new database: read, check,
price every change and publish. Every row is a new offer, the dearest case.
"""

import sys
import time
import tracemalloc
from collections.abc import Callable
from contextlib import closing
from dataclasses import replace
from datetime import date, datetime, timedelta
from pathlib import Path
from tempfile import TemporaryDirectory

from bot.prices.catalogue import Catalogue
from bot.prices.publishing import PriceState, publish
from bot.store import Store
from bot.wiring import PRAGUE
from pricing import Area, Offer
from tariffs import load_shipped
from tariffs.changes import plan_import
from tariffs.publication import Publication, Sighting, list_name
from tariffs.reading import read_prices
from tariffs.sheets.writing import offer_rows, to_csv, to_xlsx

NOW = datetime(2026, 12, 21, 10, tzinfo=PRAGUE)
MARKET = load_shipped().on_sale(Area.GASNET, NOW.date())
RUNS = 5
YEARS = 3
REPRICED_A_DAY = 5


def copies(times: int) -> list[Offer]:
    return [replace(o, product=f"{o.product} copy {n}") for n in range(times) for o in MARKET]


def import_once(data: bytes) -> None:
    with TemporaryDirectory() as folder, closing(Store(Path(folder) / "bench.db")) as store:
        basis = PriceState.read(store)
        plan = plan_import(basis.market, read_prices(data, "sheet"), NOW.date())
        publish(store, basis, plan, "benchmark", NOW)


def best_seconds(work: Callable[[], object]) -> float:
    """Processor time, which other work on the machine disturbs least."""

    def once() -> float:
        start = time.process_time()
        work()
        return time.process_time() - start

    return min(once() for _ in range(RUNS))


def measure_import(data: bytes) -> tuple[float, float]:
    seconds = best_seconds(lambda: import_once(data))
    tracemalloc.start()
    import_once(data)
    _, peak = tracemalloc.get_traced_memory()
    tracemalloc.stop()
    return seconds, peak / 2**20


def daily_sync(day: date, number: int, offers: list[Offer]) -> Publication:
    """Reprices a few offers, in place, and sees all the others again."""
    changed = [(number * REPRICED_A_DAY + n) % len(offers) for n in range(REPRICED_A_DAY)]
    for index in changed:
        offers[index] = replace(offers[index], valid_from=day, seen_on=day)
    seen = (list_name(o.id, o.valid_from, o.areas) for o in offers if o.valid_from != day)
    lists = tuple(offers[index] for index in changed)
    return Publication(on=day, lists=lists, sightings=(Sighting(day, tuple(seen)),))


def measure_years() -> str:
    offers, sighted = list(MARKET), frozenset[str]()
    with TemporaryDirectory() as folder, closing(Store(Path(folder) / "bench.db")) as store:
        with store.transaction():
            for number in range(365 * YEARS):
                publication = daily_sync(NOW.date() + timedelta(number), number, offers)
                store.publications.add(0, "sync", "", publication.to_json(sighted))
                sighted = frozenset(publication.sightings[-1].lists)
        stored = sum(len(content) for _, content in store.publications.contents()) / 2**20
        rebuild = best_seconds(lambda: Catalogue(store).market())
        catalogue = Catalogue(store)
        unchanged = best_seconds(lambda: [catalogue.market() for _ in range(1000)]) * 1000
    return (
        f"{YEARS} years of daily syncs, {REPRICED_A_DAY} new lists each: {stored:.1f} MB stored, "
        f"{rebuild:.2f} s to rebuild, {unchanged:.0f} µs to find it unchanged"
    )


def main() -> None:
    print("File   Rows  Seconds  Peak MB")
    in_line = True
    for name, write in (("CSV", to_csv), ("XLSX", to_xlsx)):
        results = []
        for times in (1, 10):
            seconds, peak = measure_import(write(offer_rows(copies(times), NOW.date())))
            print(f"{name:<5}{times * len(MARKET):>6}{seconds:>9.2f}{peak:>9.1f}")
            results.append((seconds, peak))
        slower, larger = (large / small for small, large in zip(*results, strict=True))
        print(f"{name}: ten times the rows take {slower:.1f}× the time, {larger:.1f}× the memory")
        in_line &= max(slower, larger) < 15
    print(measure_years())
    sys.exit(0 if in_line else "the import grows faster than its rows")


if __name__ == "__main__":
    main()
