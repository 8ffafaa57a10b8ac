"""Reads and checks files of labelled turns: python -m scripts.training.turns [FILE ...]

`bot/language/examples/README.md` describes the format.
"""

import re
import sys
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from pathlib import Path

from bot import topics
from bot.language.finding import Shape, Value
from bot.language.model import fingerprint
from bot.language.models import labels
from bot.language.models.synonyms import SYNONYMS
from bot.language.text import tidy

EXAMPLES = Path(__file__).parents[2] / "bot" / "language" / "examples"
# What a file's `# known:` line can say of how fully it is labelled.
ALL, COARSE, WANTS_ONLY = "all", "coarse", "wants"
# An `after` for turns that read the same after any answer.
ANY = "any"
_MARK = re.compile(r"\[([^][]+)\]\(([?!]?)([^()]*)\)")


@dataclass(frozen=True)
class Mark:
    start: int
    end: int
    mood: str
    role: str


@dataclass(frozen=True)
class Turn:
    """`text` is without its marks. `source` is the file and the line."""

    after: str
    text: str
    marks: tuple[Mark, ...]
    labels: tuple[str, ...]
    known: str = ALL
    source: str = ""


def parse(line: str, known: str = ALL, source: str = "") -> Turn:
    columns = line.split("\t")
    if len(columns) != 3:
        raise ValueError(f"{source}: expected three columns parted by tabs, found {len(columns)}")
    after, marked, named = columns
    marked, text, marks, done = tidy(marked), "", [], 0
    for found in _MARK.finditer(marked):
        text += marked[done : found.start()]
        marks.append(Mark(len(text), len(text) + len(found[1]), found[2], found[3]))
        text, done = text + found[1], found.end()
    said = tuple(label for label in named.split() if label != "-")
    return Turn(after, text + marked[done:], tuple(marks), said, known, source)


def read(path: Path) -> list[Turn]:
    known, turns = ALL, []
    for number, line in enumerate(path.read_text("utf-8").splitlines(), 1):
        if line.startswith("# known:"):
            known = line.partition(":")[2].strip()
        elif line.strip() and not line.startswith("#"):
            turns.append(parse(line, known, f"{path.name}:{number}"))
    return turns


def of_topics() -> list[Turn]:
    """The examples in the topics' own files."""
    return [
        Turn(
            f"topic:{topic}" if key == "follow_ups" else ANY,
            tidy(text),
            (),
            (f"topic:{topic}/{detail}" if detail else f"topic:{topic}",),
            WANTS_ONLY,
            f"{topic}.toml",
        )
        for key in ("examples", "follow_ups")
        for (topic, detail), texts in topics.examples(key).items()
        for text in texts
    ]


def examples() -> list[Turn]:
    return [turn for path in sorted(EXAMPLES.glob("*.tsv")) for turn in read(path)] + of_topics()


def fingerprint_of(turns: Sequence[Turn]) -> str:
    """Tells whether the shipped weights were fitted to today's examples and synonyms."""
    written = [(turn.text, repr(replace(turn, source=""))) for turn in turns]
    return fingerprint([*written, ("", SYNONYMS.read_text("utf-8"))])


def mark_at(turn: Turn, start: int, end: int) -> Mark | None:
    """The mark that overlaps a span of the text most."""
    overlapping = [mark for mark in turn.marks if mark.start < end and start < mark.end]
    return max(overlapping, key=lambda m: min(m.end, end) - max(m.start, start), default=None)


def role_of(value: Value, mark: Mark | None) -> str:
    """A name inside a reference ("ta od MND") is the supplier or the product asked about."""
    if mark and mark.role == "ref":
        return {Shape.SUPPLIER: "asked", Shape.PRODUCT: "product.asked"}.get(value.shape, "ref")
    return mark.role if mark else labels.OTHER


def _is_topic(label: str) -> bool:
    topic, _, detail = label.removeprefix("topic:").partition("/")
    known = topics.topics().get(topic) if label.startswith("topic:") else None
    return known is not None and (not detail or detail in known.details)


def problems(turn: Turn) -> Iterator[str]:
    asked = turn.after.startswith("ask:") and turn.after[4:] in labels.QUESTIONS
    if not (asked or turn.after in {ANY, *labels.ANSWERS} or _is_topic(turn.after)):
        yield f"unknown `after` {turn.after!r}"
    if turn.known not in {ALL, COARSE, WANTS_ONLY}:
        yield f"unknown `# known:` {turn.known!r}"
    if not turn.text or "](" in turn.text or "[" in turn.text:
        yield "an empty text or a broken mark"
    yield from (f"unknown role {m.role!r}" for m in turn.marks if m.role not in labels.ROLES)
    plain = labels.REQUESTS | labels.TALK | labels.STATEMENTS | {"home"}
    for label in turn.labels:
        letter = label.startswith("letter:") and label[7:] in labels.LETTERS
        if not (label in plain or letter or _is_topic(label)):
            yield f"unknown label {label!r}"


def check(turns: list[Turn]) -> list[str]:
    return [f"{turn.source}: {problem}" for turn in turns for problem in problems(turn)]


if __name__ == "__main__":
    given = [turn for name in sys.argv[1:] for turn in read(Path(name))] or examples()
    sys.exit("\n".join(check(given)) or print(f"{len(given)} turns are in order."))
