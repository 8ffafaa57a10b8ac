"""What every topic's file must hold."""

import re
from collections import Counter

import pytest

from bot import topics as data
from bot.dialogue import goals  # noqa: F401 - declares them
from bot.dialogue.core.goal import GOALS
from bot.dialogue.goals.topics import INTENTS
from bot.language.text import fold
from bot.views import topics as views
from tests.botapi.markup import message_text

FEWEST_EXAMPLES = 30
FEWEST_OF_A_DETAIL = 6
LONGEST_ANSWER = 600
LEGAL_CLAIM = re.compile(
    r"\b(?:zákon\w*|práv[ou]|(?:ne)?sm(?:í|íte|ějí)|musí|bez pokuty|výpovědní|\d+ dn[íů])\b"
)
FIGURE = re.compile(r"\d ?(?:Kč|%|MWh|kWh)")

ANSWERS = {
    "/".join(filter(None, (topic.id, name))): answer
    for topic in data.topics().values()
    for name, answer in {None: topic, **topic.details}.items()
}
every_answer = pytest.mark.parametrize("label", ANSWERS)


def test_every_topic_and_detail_has_enough_examples():
    counts = Counter()
    for (topic, detail), texts in data.examples().items():
        counts[topic] += len(set(texts))
        assert not detail or len(set(texts)) >= FEWEST_OF_A_DETAIL, (topic, detail)
    assert {name: count for name, count in counts.items() if count < FEWEST_EXAMPLES} == {}


def test_no_wording_teaches_two_things():
    taught = {(fold(text), name) for (name, _), texts in data.examples().items() for text in texts}
    assert [text for text, count in Counter(text for text, _ in taught).items() if count > 1] == []


def test_titles_are_unambiguous():
    assert len({topic.title for topic in data.topics().values()}) == len(data.topics())


@every_answer
def test_a_legal_claim_or_a_figure_has_a_source(label):
    said = ANSWERS[label]
    assert said.law or not LEGAL_CLAIM.search(said.answer)
    without_examples = re.sub(r"<i>.*?</i>", "", said.answer)
    assert said.law or said.source or not FIGURE.search(without_examples)


@every_answer
def test_an_answer_is_short_and_its_buttons_exist(label):
    said, topic = ANSWERS[label], data.topics()[label.partition("/")[0]]
    message_text(views.answer(topic, None if said is topic else said).html, "HTML")
    assert len(said.answer) <= LONGEST_ANSWER
    steps = {name if name in data.topics() else INTENTS.get(name, name) for name in said.next}
    labelled = {name for name, goal in GOALS.items() if goal.title}
    assert steps <= (data.topics().keys() | labelled) - {topic.id}
    assert set(getattr(said, "instead_of", ())) <= data.topics().keys()
