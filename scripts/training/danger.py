"""Fit the models of danger and spelling to their examples: python -m scripts.training.danger"""

import re
from collections.abc import Iterator
from itertools import chain
from pathlib import Path
from random import Random

from bot.language.safety import judging, passages, spelling
from bot.language.safety.facts import Emergency
from bot.language.text import Message
from scripts.training import meaning

EXAMPLES = Path(judging.__file__).with_name("examples")
LABELS = (*map(str, Emergency), judging.HARMLESS)

_CHOICE = re.compile(r"\{([^{}]*)\}")


def written(name: str) -> list[str]:
    """The file's examples. A line with `{this|that}` stands for several, drawn by its own seed."""
    lines = (EXAMPLES / f"{name}.txt").read_text("utf-8").splitlines()
    return [text for line in lines if line and line[0] != "#" for text in wordings(line)]


def wordings(line: str) -> list[str]:
    random = Random(line)
    choices = [found.split("|") for found in _CHOICE.findall(line)]
    for options in choices:
        random.shuffle(options)
    form = _CHOICE.sub("{}", line)
    # Every option is used at least once.
    turns = range(max(map(len, choices), default=1))
    return [form.format(*(options[i % len(options)] for options in choices)) for i in turns]


def _amid_other_talk(text: str, requests: list[str]) -> str:
    random = Random(text)
    request, gap = random.choice(requests), random.choice([", ", ". ", " ", " a "])
    return random.choice([request + gap + text, text + gap + request])


def _given(label: str, text: str) -> Iterator[str]:
    sentences = passages.sentences_of(Message(text))
    yield passages.as_given(tuple(chain(*sentences)))
    if label == judging.HARMLESS and len(sentences) > 1:
        yield from map(passages.as_given, sentences)


def examples() -> list[tuple[str, str]]:
    """Each as written and amid a request, so that talk of prices alone excuses nothing."""
    requests = written("requests")
    texts = [(label, text) for label in LABELS for text in written(label)]
    texts += [(label, _amid_other_talk(text, requests)) for label, text in texts]
    texts += [(judging.HARMLESS, text) for text in requests]
    return sorted({(label, given) for label, text in texts for given in _given(label, text)})


def spellings() -> list[tuple[str, str]]:
    """Every text whole and in runs of three words, since it is short messages that are hard."""
    texts = [(spelling.OURS, text) for name in (*LABELS, "requests") for text in written(name)]
    texts += [(spelling.OURS, text) for _, text in meaning.written()]
    texts += [(spelling.UNREADABLE, text) for text in written(spelling.UNREADABLE)]
    found: set[tuple[str, str]] = set()
    for label, text in texts:
        words = spelling.words_of(passages.sentences_of(Message(text)))
        runs = [words, *(words[i : i + 3] for i in range(0, len(words) - 1, 3))]
        found.update((label, " ".join(run)) for run in runs if run)
    return sorted(found)


def weights(given: list[tuple[str, str]]) -> bytes:
    from scripts.training.fitting import fit

    return fit(given, strength=15, most_pieces=12_000, balanced=False)


def spelling_weights(given: list[tuple[str, str]]) -> bytes:
    from scripts.training.fitting import fit

    return fit(given, strength=5, most_pieces=6_000)


if __name__ == "__main__":
    given, spelt = examples(), spellings()
    Path(str(judging.WEIGHTS)).write_bytes(weights(given))
    Path(str(spelling.WEIGHTS)).write_bytes(spelling_weights(spelt))
    print(f"Fitted to {len(given)} examples of danger and {len(spelt)} of spelling.")
