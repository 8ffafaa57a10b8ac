"""How fast messages are understood, and the memory that takes: python -m benchmarks.language"""

import re
import statistics
import sys
import time
from datetime import date
from functools import cache
from importlib import import_module
from pathlib import Path

import psutil

from bot import language
from bot.records.commands import Context
from tariffs import load_shipped

CONTEXT = Context(today=date(2026, 12, 21))
CASES = Path(__file__).resolve().parent.parent / "tests" / "bot" / "language" / "cases"
ROUNDS = 5
LIBRARIES = ("tariffs", "rapidfuzz", "stdnum.eu.eic")
MOST_MEDIAN_MS, MOST_LONGEST_MS = 2, 50
# A table of towns alone takes 8 MB, and the villages may add 10.
MOST_MEGABYTES = {"the place table": 18, "the models": 15, "everything": 65}
FILLINGS = (
    "1", "1 ", "1,", "a", "a ", "Praha ", "Xyzov, ", "12 m3 ", "12 m3 vody ", "100 Kč ", "1.1. ",
    "tisíc ", "sto", "cítím ", "39001 ", "v Lhotě u ", "jak se ", "ano ", "fixace ", "😀",
    "smrdí plyn, ", "kotel nejde ", "cena uniká ", "nic ", "hoří a ", "Nová Ves ", "Dolní Lhota u ",
    "Ústí nad ", "platím 1290 do 1. 1. 2027, ", "газ ", "ČEZ nebo E.ON ",
    "Nová Ves ", "u ČEZu ", "za rok ", "ten první ", "Optimal 36 ", "one hundred ", "тисяча ",
    "o třetinu ", "Brno 12 MWh, ",
)  # fmt: skip
market = cache(load_shipped)


def milliseconds(text: str) -> float:
    """Processor time, so that other work on the machine does not count."""
    start = time.process_time()
    language.understand(text, CONTEXT, market())
    return (time.process_time() - start) * 1000


def resident_megabytes() -> float:
    return psutil.Process().memory_info().rss / 1e6


def messages() -> list[str]:
    text = "\n".join(path.read_text(encoding="utf-8") for path in sorted(CASES.glob("*.txt")))
    return re.findall(r"^([^#\[\n].*) =>", text, re.MULTILINE)


def megabytes_added(texts: list[str]) -> dict[str, float]:
    """The parts are loaded one after another, and the last is what reading the texts leaves."""
    parts = {
        "libraries": lambda: [import_module(library) for library in LIBRARIES],
        "rules": lambda: import_module("bot.language.commands.message"),
        "the place table": lambda: import_module("bot.language.places.reading").warm_up(),
        "the models": language.warm_up,
        "word lists and caches": lambda: [milliseconds(text) for text in texts],
    }
    added = {}
    for name, load in parts.items():
        before = resident_megabytes()
        load()
        added[name] = resident_megabytes() - before
    return added | {"everything": sum(added.values())}


def main() -> list[str]:
    """The targets that were missed."""
    texts = messages()
    market()
    added = megabytes_added(texts)
    for name, megabytes in added.items():
        print(f"{name:<22}{megabytes:5.1f} MB")
    times = sorted(milliseconds(text) for _ in range(ROUNDS) for text in texts)
    median, late = statistics.median(times), times[len(times) * 99 // 100]
    print(f"{len(texts):,} messages: median {median:.2f} ms, 99th percentile {late:.2f} ms")
    longest, filling = max((milliseconds((part * 4096)[:4096]), part) for part in FILLINGS)
    print(f"4,096 characters: at worst {longest:.0f} ms ({filling!r} repeated)")
    met = {f"memory of {name}": added[name] <= most for name, most in MOST_MEGABYTES.items()}
    met |= {"median": median <= MOST_MEDIAN_MS, "longest": longest <= MOST_LONGEST_MS}
    return [name for name in met if not met[name]]


if __name__ == "__main__":
    # The other benchmarks' rig would load libraries that are to be counted here.
    sys.exit(f"MISSED: {', '.join(missed)}" if (missed := main()) else 0)
