"""Whether a message tells of danger, and how surely."""

from collections.abc import Iterator
from functools import cache
from importlib.resources import files
from itertools import chain
from typing import NamedTuple

from bot.language.detection import Language, likeliest_language
from bot.language.model import Model
from bot.language.safety import rules, spelling
from bot.language.safety.facts import Danger, Emergency
from bot.language.safety.passages import Passage, excerpts, model_input, neighbours, sentences_of
from bot.language.text import Message

WEIGHTS = files(__package__).joinpath("weights.bin")
HARMLESS = "harmless"


class _Finding(NamedTuple):
    sure: bool
    chance: float
    kind: Emergency


def danger_in(message: Message, language: Language | None) -> Danger | None:
    """A message in a language that we cannot read gets the line, since it may tell of one."""
    sentences = sentences_of(rules.without_quoted_advice(message))
    found = max(_findings(sentences), default=None)
    if not (found and language) and spelling.is_unreadable(sentences, message.raw):
        language = Language.OTHER
    if found:
        return Danger(found.kind, found.sure, language or likeliest_language(message.raw))
    return Danger(Emergency.GAS, False, language) if language is Language.OTHER else None


def _findings(sentences: list[Passage]) -> Iterator[_Finding]:
    """An excerpt alone can give the line. For the alarm, its context has an equal say."""
    everything = tuple(chain(*sentences))
    if not rules.worth_judging(everything):
        return
    together = neighbours(sentences)
    passages = filter(rules.worth_judging, dict.fromkeys(together + excerpts(sentences)))
    scored = {passage: model().chances(model_input(passage)) for passage in passages}
    in_context = max((1 - scored[each][HARMLESS] for each in together if each in scored), default=0)
    setting = rules.setting_of(everything)
    for passage, chances in scored.items():
        chance, needed = 1 - chances[HARMLESS], rules.thresholds(passage, setting)
        if chance >= needed.line:
            sure = min(chance, (chance + in_context) / 2) >= needed.alarm
            yield _Finding(sure, chance, max(Emergency, key=chances.__getitem__))


@cache
def model() -> Model:
    return Model(WEIGHTS.read_bytes())


def warm_up() -> None:
    model()
    spelling.model()
