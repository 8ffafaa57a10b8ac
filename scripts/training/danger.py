"""Fit the models of danger and spelling to their examples: python -m scripts.training.danger"""

import re
from collections.abc import Iterable, Iterator
from itertools import chain
from pathlib import Path
from random import Random

from bot.language.safety import judging, passages, rules, spelling
from bot.language.safety.facts import Emergency
from bot.language.text import Message
from scripts.training import turns

# A label and a text.
Example = tuple[str, str]

EXAMPLES = Path(judging.__file__).with_name("examples")
HARMLESS_FILES = ("harmless", "gas_talk", "fiction", "news", "chat", "requests")

_CHOICE = re.compile(r"\{([^{}]*)\}")


def read(name: str) -> list[str]:
    """The texts of one file of examples."""
    lines = (EXAMPLES / f"{name}.txt").read_text("utf-8").splitlines()
    return [text for line in lines if line and line[0] != "#" for text in wordings(line)]


def wordings(line: str) -> list[str]:
    """A line with `{this|that}` stands for several texts, which use every option at least once."""
    random = Random(line)
    choices = [found.split("|") for found in _CHOICE.findall(line)]
    for options in choices:
        random.shuffle(options)
    form = _CHOICE.sub("{}", line)
    count = max(map(len, choices), default=1)
    return [form.format(*(options[i % len(options)] for options in choices)) for i in range(count)]


def own_examples() -> list[Example]:
    """Those written for this model."""
    dangers = [(str(kind), text) for kind in Emergency for text in read(kind)]
    return dangers + [(judging.HARMLESS, text) for name in HARMLESS_FILES for text in read(name)]


def ordinary_turns() -> list[str]:
    """The examples of the other language models, less those that may tell of a danger."""
    return sorted({turn.text for turn in turns.examples()}.difference(read("doubtful")))


def danger_inputs(own: Iterable[Example], ordinary: Iterable[str]) -> list[Example]:
    """What the model is fitted to. Its own examples are also put beside an ordinary request.

    Otherwise it would learn that talk of prices makes a message harmless.
    """
    requests, texts = read("requests"), list(own)
    texts += [(label, _beside_a_request(text, requests)) for label, text in texts]
    texts += [(judging.HARMLESS, text) for text in ordinary]
    return sorted({(label, each) for label, text in texts for each in _inputs(label, text)})


def _beside_a_request(text: str, requests: list[str]) -> str:
    random = Random(text)
    request, gap = random.choice(requests), random.choice([", ", ". ", " ", " a "])
    return random.choice([request + gap + text, text + gap + request])


def _inputs(label: str, text: str) -> Iterator[str]:
    """A danger whole. Of a harmless text, every passage that the model would be asked about."""
    sentences = passages.sentences_of(Message(text))
    if label == judging.HARMLESS:
        judged = passages.neighbours(sentences) + passages.excerpts(sentences)
        return map(passages.model_input, filter(rules.worth_judging, judged))
    return iter([passages.model_input(tuple(chain(*sentences)))])


def spelling_inputs(readable: Iterable[str]) -> list[Example]:
    """Every text whole and in runs of three words, since it is short messages that are hard."""
    texts = [(spelling.OURS, text) for text in readable]
    texts += [(spelling.UNREADABLE, text) for text in read(spelling.UNREADABLE)]
    found: set[Example] = set()
    for label, text in texts:
        words = spelling.words_of(passages.sentences_of(Message(text)))
        runs = [words, *(words[i : i + 3] for i in range(0, len(words) - 1, 3))]
        found.update((label, " ".join(run)) for run in runs if run)
    return sorted(found)


def fit_danger(inputs: list[Example]) -> bytes:
    from scripts.training.fitting import fit

    return fit(inputs, strength=15, most_pieces=25_000)


def fit_spelling(inputs: list[Example]) -> bytes:
    from scripts.training.fitting import fit

    return fit(inputs, strength=5, most_pieces=6_000)


def main() -> None:
    own, ordinary = own_examples(), ordinary_turns()
    danger = danger_inputs(own, ordinary)
    spelt = spelling_inputs([*(text for _, text in own), *ordinary])
    Path(str(judging.WEIGHTS)).write_bytes(fit_danger(danger))
    Path(str(spelling.WEIGHTS)).write_bytes(fit_spelling(spelt))
    print(f"Fitted to {len(danger)} examples of danger and {len(spelt)} of spelling.")


if __name__ == "__main__":
    main()
