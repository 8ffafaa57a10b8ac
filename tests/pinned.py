"""The `plynobot` command with its clock set: python -m tests.pinned 2026-12-21T10:00 quote ..."""

import sys
import time
from datetime import datetime, timedelta

from bot import cli, wiring

if __name__ == "__main__":
    start = datetime.fromisoformat(sys.argv.pop(1)).replace(tzinfo=wiring.PRAGUE)
    began = time.monotonic()
    wiring.now = lambda: start + timedelta(seconds=time.monotonic() - began)
    cli.main()
