"""`plynobot quote` from a cold interpreter, beside importing python-telegram-bot."""

import os
import subprocess
import sys
import time
from pathlib import Path
from statistics import median
from tempfile import TemporaryDirectory

from bot.store import Store

RUNS = 15
QUOTE = ("-c", "from bot.cli import main; main()", "quote", "--m3", "1200", "--area", "gasnet")


def milliseconds(arguments, database):
    began = time.perf_counter()
    environment = os.environ | {"PLYNOBOT_DB": str(database)}
    subprocess.run([sys.executable, *arguments], check=True, capture_output=True, env=environment)
    return (time.perf_counter() - began) * 1000


if __name__ == "__main__":
    with TemporaryDirectory() as folder:
        absent, present = Path(folder) / "absent.db", Path(folder) / "present.db"
        Store(present).close()
        dated = (*QUOTE, "--on", "2026-12-21")
        cases = {
            "import telegram.ext": (("-c", "import telegram.ext"), absent),
            "quote": (dated, absent),
            "quote with a database": (dated, present),
        }
        rounds = [[milliseconds(*case) for case in cases.values()] for _ in range(RUNS)]
    times = [median(column) for column in zip(*rounds, strict=True)]
    for name, taken in zip(cases, times, strict=True):
        print(f"{name}: {taken:.0f} ms, {taken / times[0]:.2f}×")
