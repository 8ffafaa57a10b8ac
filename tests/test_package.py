"""Installed outside the checkout, the package gives a quote. No registry is asked."""

import json
import os
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

from bot.store import Store

ROOT = Path(__file__).parent.parent
PIP = [sys.executable, "-m", "pip", "--quiet", "--disable-pip-version-check"]
OFFLINE = ["--no-index", "--no-deps", "--no-build-isolation"]


def run(*command, **more):
    return subprocess.run(command, check=True, capture_output=True, text=True, **more).stdout


@pytest.fixture
def source(tmp_path):
    copy = tmp_path / "source"
    for package in ("bot", "pricing", "tariffs"):
        shutil.copytree(ROOT / package, copy / package)
    for file in ("pyproject.toml", "README.md", "LICENSE", ".gitignore"):
        shutil.copy(ROOT / file, copy)
    return copy


def assert_it_quotes(requirement, target):
    run(*PIP, "install", *OFFLINE, "--target", target, requirement)
    environment = os.environ | {"PYTHONPATH": str(target)}
    where = "import bot, pricing, tariffs; print(bot.__file__, pricing.__file__, tariffs.__file__)"
    assert run(sys.executable, "-c", where, env=environment).count(str(target)) == 3
    arguments = ["quote", "--m3", "1200", "--place", "Brno", "--on", "2026-12-21", "--json"]
    answer = json.loads(
        run(sys.executable, target / "bin" / "plynobot", *arguments, env=environment)
    )
    assert answer["offers"][0]["total"] == "25719.12"


def test_from_a_wheel(source, tmp_path):
    run(*PIP, "wheel", *OFFLINE, "--wheel-dir", tmp_path, source)
    assert_it_quotes(next(tmp_path.glob("plynobot-*.whl")), tmp_path / "site")


@pytest.mark.skipif(not shutil.which("git"), reason="git is not installed")
def test_from_a_git_url(source, tmp_path):
    git = ["git", "-C", source, "-c", "user.name=Test", "-c", "user.email=test@example.org"]
    for step in (["init"], ["add", "."], ["commit", "--no-gpg-sign", "-m", "Copy"]):
        run(*git, *step)
    assert_it_quotes(f"git+{source.as_uri()}", tmp_path / "site")


def test_a_quote_loads_no_heavy_library():
    Store(Path("plynobot.db")).close()
    script = (
        "import sys; from bot.cli import app;"
        "app('quote --mwh 9 --area ppd --on 2026-12-21'.split(), standalone_mode=False);"
        "print(*sys.modules)"
    )
    loaded = set(run(sys.executable, "-c", script).split())
    assert "pricing.ranking" in loaded
    assert not loaded & {"telegram", "aiohttp", "matplotlib", "numpy", "openpyxl", "pypdfium2"}
