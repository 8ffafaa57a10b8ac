"""No test sees the developer's settings or database, the real date, or a real service."""

import os
import sys
from collections import namedtuple
from datetime import datetime
from pathlib import Path

import pytest
from hypothesis import settings

from bot import cli, wiring
from tariffs import load_shipped

ROOT = Path(__file__).parent.parent
NOW = datetime(2026, 12, 21, 10, tzinfo=wiring.PRAGUE)
NOWHERE = "http://127.0.0.1:9"

settings.register_profile("seeded", derandomize=True, deadline=None, database=None)
settings.load_profile("seeded")

Result = namedtuple("Result", "code out err")


@pytest.fixture(autouse=True)
def isolated(monkeypatch, tmp_path):
    for name in list(os.environ):
        if name.startswith(("PLYNOBOT_", "TELEGRAM_")) or name.upper().endswith("_PROXY"):
            monkeypatch.delenv(name)
    monkeypatch.setenv("PLYNOBOT_DB", str(tmp_path / "plynobot.db"))
    monkeypatch.setenv("TELEGRAM_API_URL", NOWHERE)
    monkeypatch.setenv("PLYNOBOT_REGULATOR_URL", NOWHERE)
    monkeypatch.setenv("PLYNOBOT_HEALTH_LISTEN", "off")
    monkeypatch.setenv("PYTHONPATH", str(ROOT))
    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr(wiring, "now", lambda: NOW)


@pytest.fixture(scope="session")
def market():
    return load_shipped()


@pytest.fixture
def plynobot(monkeypatch, capsys):
    """Run the command in this process."""

    def run(*arguments, typed=""):
        Path("typed.txt").write_text(typed, encoding="utf-8")
        monkeypatch.setattr(sys, "argv", ["plynobot", *map(str, arguments)])
        with Path("typed.txt").open(encoding="utf-8") as stdin, pytest.raises(SystemExit) as end:
            monkeypatch.setattr(sys, "stdin", stdin)
            cli.main()
        out, err = capsys.readouterr()
        code = end.value.code or 0
        return Result(1, out, err + code) if isinstance(code, str) else Result(code, out, err)

    return run
