"""What Windows lacks, taken away here: POSIX's modules and signals, and UTF-8 as the default."""

import os
import subprocess
import sys

LIKE_WINDOWS = """
import os, runpy, signal, sys
for name in ("resource", "pwd", "grp", "termios", "uvloop"):
    sys.modules[name] = None
del signal.SIGXCPU, signal.SIGKILL, os.killpg, os.fork, os.nice
runpy.run_module("tests.pinned", run_name="__main__", alter_sys=True)
"""
NOT_UTF8 = {"LC_ALL": "C", "PYTHONCOERCECLOCALE": "0", "PYTHONUTF8": "0"}


def plynobot(*arguments, typed=b""):
    done = subprocess.run(
        [sys.executable, "-c", LIKE_WINDOWS, "2026-12-21T10:00", *arguments],
        input=typed,
        env=os.environ | NOT_UTF8 | {"PYTHONIOENCODING": "cp1252"},
        capture_output=True,
        check=False,
    )
    assert (done.returncode, done.stderr) == (0, b"")
    return " ".join(done.stdout.decode().split())


def test_the_chat_takes_czech_in_windows_own_code_page_and_prints_it_whole():
    said = plynobot("chat", typed="10 MWh Třebíč\r\ncítím plyn\r\n".encode("cp1250"))
    assert "Třebíč" in said
    assert "21 303 Kč" in said
    assert "🚨" in said


def test_quote_prints_czech_names_whole():
    assert "Pražská plynárenská" in plynobot("quote", "--mwh", "10", "--area", "gasnet")
