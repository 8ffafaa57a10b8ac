"""Fit the model of topics and wishes to its examples: python -m scripts.training.meaning"""

from pathlib import Path
from random import Random

from bot import topics
from bot.language.meaning import guessing
from bot.language.meaning.courtesies import take_courtesies
from bot.language.meaning.facts import Intent
from bot.language.text import fold, tidy

EXAMPLES = Path(guessing.__file__).with_name("examples")
# One example in so many is also shown after a statement, which must not change its meaning.
AMID_OTHER_TALK = 3


def written() -> list[tuple[str, str]]:
    """A label and a text. Outside the topics' files, a line `## label` heads its examples."""
    found = [(topic, text) for topic, texts in topics.examples().items() for text in texts]
    for path in sorted(EXAMPLES.glob("*.txt")):
        for section in path.read_text("utf-8").split("\n## ")[1:]:
            label, *texts = filter(None, section.splitlines())
            found += [(label, text) for text in texts]
    return found


def examples(texts: list[tuple[str, str]]) -> list[tuple[str, str]]:
    """As the model is given them. Each draws by its own seed, so a new one moves few others."""
    texts = [(label, take_courtesies(fold(tidy(text)))[1]) for label, text in texts]
    statements = [text for label, text in texts if label == guessing.STATEMENT]
    others = [text for label, text in texts if label == Intent.OFF_FIELD]
    given = set(texts)
    beside_a_household = (guessing.STATEMENT, guessing.RECOMMENDATION, Intent.PRICE)
    for label, text in texts:
        random = Random(text)
        if label == Intent.OFF_FIELD:
            given.add((label, " ".join([text, *random.sample(others, 2)])))
        elif label in beside_a_household or not random.randrange(AMID_OTHER_TALK):
            given.add((label, f"{random.choice(statements)} {text}"))
    return sorted(given)


def weights(given: list[tuple[str, str]]) -> bytes:
    from scripts.training.fitting import fit

    return fit(given, strength=1.5, most_pieces=17_000, balanced=False, sharpness=2.5)


if __name__ == "__main__":
    texts = written()
    Path(str(guessing.WEIGHTS)).write_bytes(weights(examples(texts)))
    print(f"Fitted to {len(texts)} examples.")
