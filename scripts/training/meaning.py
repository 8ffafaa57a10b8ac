"""Fit the models of topics, wishes and details: python -m scripts.training.meaning"""

from pathlib import Path
from random import Random

from bot import topics
from bot.language.meaning import details, guessing
from bot.language.meaning.courtesies import take_courtesies
from bot.language.meaning.facts import Intent
from bot.language.text import fold, tidy

EXAMPLES = Path(guessing.__file__).with_name("examples")
# One example in so many is also shown after a statement, which must not change its meaning.
AMID_OTHER_TALK = 3
OF_ALL_ELSE = 2


def written() -> list[tuple[str, str]]:
    """A label and a text. Outside the topics' files, a line `## label` heads its examples."""
    found = [(topic, text) for (topic, _), texts in topics.examples().items() for text in texts]
    for path in sorted(EXAMPLES.glob("*.txt")):
        for section in path.read_text("utf-8").split("\n## ")[1:]:
            label, *texts = filter(None, section.splitlines())
            found += [(label, text) for text in texts]
    return found


def examples(texts: list[tuple[str, str]]) -> list[tuple[str, str]]:
    """As the model is given them. Each draws by its own seed, so a new one moves few others."""
    texts = [(label, _as_read(text)) for label, text in texts]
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


def detail_examples() -> list[tuple[str, str]]:
    """Beside the details stand their topics' general examples, and a sample of all else."""
    detailed = {name for name, topic in topics.topics().items() if topic.details}
    given = [
        (details.label_of(topic, detail), text)
        for key in ("examples", "follow_ups")
        for (topic, detail), texts in topics.examples(key).items()
        if topic in detailed
        for text in texts
    ]
    given += [
        (details.ELSE, text)
        for label, text in written()
        if label not in detailed and not Random(text).randrange(OF_ALL_ELSE)
    ]
    return sorted((label, _as_read(text)) for label, text in given)


def _as_read(text: str) -> str:
    return take_courtesies(fold(tidy(text)))[1]


def weights(given: list[tuple[str, str]]) -> bytes:
    from scripts.training.fitting import fit

    return fit(given, strength=1.5, most_pieces=17_000, balanced=False, sharpness=2.5)


def detail_weights(given: list[tuple[str, str]]) -> bytes:
    from scripts.training.fitting import fit

    return fit(given, strength=1.5, most_pieces=8_000, sharpness=2.5)


if __name__ == "__main__":
    texts = written()
    Path(str(guessing.WEIGHTS)).write_bytes(weights(examples(texts)))
    Path(str(details.WEIGHTS)).write_bytes(detail_weights(detail_examples()))
    print(f"Fitted to {len(texts)} examples.")
