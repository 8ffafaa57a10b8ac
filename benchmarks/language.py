"""How fast messages are understood, and the memory that takes: python -m benchmarks.language"""

import re
import statistics
import sys
import time
from datetime import date
from importlib import import_module
from pathlib import Path

import psutil

from bot import language

TODAY = date(2026, 12, 21)
CASES = Path(__file__).resolve().parent.parent / "tests" / "bot" / "language" / "cases"
ROUNDS = 5
LIBRARIES = ("tariffs", "rapidfuzz", "stdnum.eu.eic")
MOST_MEDIAN_MS, MOST_MEGABYTES, MOST_LONGEST_MS = 2, 40, 250
FILLINGS = (
    "1", "1 ", "1,", "a", "a ", "Praha ", "Xyzov, ", "12 m3 ", "12 m3 vody ", "100 Kč ", "1.1. ",
    "tisíc ", "sto", "cítím ", "39001 ", "v Lhotě u ", "jak se ", "ano ", "fixace ", "😀",
    "smrdí plyn, ", "kotel nejde ", "cena uniká ", "nic ", "hoří a ",
)  # fmt: skip


def milliseconds(text: str) -> float:
    """Processor time, so that other work on the machine does not count."""
    start = time.process_time()
    language.understand(text, today=TODAY)
    return (time.process_time() - start) * 1000


def resident_megabytes() -> float:
    return psutil.Process().memory_info().rss / 1e6


def messages() -> list[str]:
    text = "\n".join(path.read_text(encoding="utf-8") for path in sorted(CASES.glob("*.txt")))
    return re.findall(r"^([^#\[\n].*) =>", text, re.MULTILINE)


def main() -> int:
    bare = resident_megabytes()
    for library in LIBRARIES:
        import_module(library)
    before, start = resident_megabytes(), time.process_time()
    language.warm_up()
    loading = time.process_time() - start
    texts = messages()
    times = sorted(milliseconds(text) for _ in range(ROUNDS) for text in texts)
    megabytes = resident_megabytes() - before
    median = statistics.median(times)
    longest, filling = max((milliseconds((part * 4096)[:4096]), part) for part in FILLINGS)
    print(f"libraries          {before - bare:.1f} MB")
    print(f"loading            {loading:.2f} s, {megabytes:.1f} MB")
    print(f"{len(texts)} messages       median {median:.2f} ms, 99th percentile ", end="")
    print(f"{times[len(times) * 99 // 100]:.2f} ms")
    print(f"4,096 characters   at worst {longest:.0f} ms ({filling!r} repeated)")
    in_all = megabytes + before - bare
    return int(median > MOST_MEDIAN_MS or in_all > MOST_MEGABYTES or longest > MOST_LONGEST_MS)


if __name__ == "__main__":
    sys.exit(main())
