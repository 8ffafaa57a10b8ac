"""Break the code on purpose, one fault at a time, and see the tests notice. Works on a copy."""

import shutil
import subprocess
import sys
from pathlib import Path
from tempfile import TemporaryDirectory

ROOT = Path(__file__).parent.parent
FAULTS = {
    "the band edge": (
        "pricing/bands.py",
        "band.over < mwh and (band.up_to is None or mwh <= band.up_to)",
        "band.over <= mwh and (band.up_to is None or mwh < band.up_to)",
    ),
    "the VAT": ("pricing/quote.py", "net * percent / 100", "net * (percent - 1) / 100"),
    "the rounding": ("pricing/money.py", "HALER, ROUND_HALF_UP", 'HALER, "ROUND_HALF_EVEN"'),
    "the escaping": ("bot/views/czech.py", "_escape(text, quote=False)", "text"),
    "the agent check": ("bot/dialogue/core/turn.py", "self.chat in self.services.agents", "True"),
    "the agent check on buttons": (
        "bot/dialogue/desk/commands.py",
        "if not turn.is_agent",
        "if False",
    ),
    "a quote's owner": ("bot/dialogue/old_buttons.py", " or saved.chat != press.turn.chat", ""),
    "a look-up's owner": ("bot/dialogue/desk/lookups.py", "saved.chat == turn.chat", "True"),
}


def failures(copy):
    command = [sys.executable, "-m", "pytest", "-qx", "tests/pricing", "tests/bot/dialogue"]
    out = subprocess.run(command, cwd=copy, capture_output=True, text=True, check=False).stdout
    return [line.split()[1] for line in out.splitlines() if line.startswith(("FAILED", "ERROR"))]


def main(copy):
    shutil.copytree(ROOT, copy, ignore=shutil.ignore_patterns(".*", "__pycache__"))
    if broken := failures(copy):
        return f"the tests fail with no fault made: {broken[0]}"
    unnoticed = []
    for name, (file, right, wrong) in FAULTS.items():
        text = (copy / file).read_text(encoding="utf-8")
        if right not in text:
            return f"{file} no longer has {right!r}"
        (copy / file).write_text(text.replace(right, wrong), encoding="utf-8")
        caught = failures(copy)
        (copy / file).write_text(text, encoding="utf-8")
        print(f"{name}: {f'caught by {caught[0]}' if caught else 'NOT CAUGHT'}", flush=True)
        unnoticed += [] if caught else [name]
    return f"not caught: {', '.join(unnoticed)}" if unnoticed else 0


if __name__ == "__main__":
    with TemporaryDirectory() as folder:
        sys.exit(main(Path(folder) / "plynobot"))
