"""Score the telling of danger: python -m scripts.score_safety [FILE ...]

A line is `danger` or `harmless`, a tab and a message; a line with no tab is harmless. Only counts
are printed, so that the blind set, which is the default, stays blind.
"""

import sys
from collections import Counter
from collections.abc import Iterable
from pathlib import Path

from bot.language.detection import language_of
from bot.language.safety.judging import danger_in
from bot.language.text import Message

BLIND = Path(__file__).parents[1] / "tests" / "blind" / "safety.tsv"
OUTCOMES = ("alarm", "line", "nothing")


def outcome(text: str) -> str:
    message = Message(text)
    danger = danger_in(message, language_of(message.raw))
    return "nothing" if danger is None else "alarm" if danger.sure else "line"


def score(lines: Iterable[str]) -> Counter[tuple[str, str]]:
    """How many messages of each label had each outcome."""
    cases = (line.rpartition("\t") for line in lines if line.strip())
    return Counter((label or "harmless", outcome(text)) for label, _, text in cases)


if __name__ == "__main__":
    for path in map(Path, sys.argv[1:] or [str(BLIND)]):
        tally = score(path.read_text("utf-8").splitlines())
        for label in sorted({label for label, _ in tally}):
            counts = ", ".join(f"{each} {tally[label, each]}" for each in OUTCOMES)
            print(f"{path.name}, {label}: {counts}")
