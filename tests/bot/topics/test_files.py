"""What every topic's file must hold, and that the shipped weights know of it."""

import re
from collections import Counter

import pytest

from bot import topics as data
from bot.dialogue.features import WISHES
from bot.language import Intent
from bot.language.meaning import details, guessing
from bot.language.model import fingerprint
from bot.language.text import fold
from bot.views import topics as views
from scripts.training import meaning as training
from tests.botapi.markup import message_text

FEWEST_EXAMPLES = 30
FEWEST_OF_A_DETAIL = 6
LONGEST_ANSWER = 600
LEGAL_CLAIM = re.compile(
    r"\b(?:zákon\w*|práv[ou]|(?:ne)?sm(?:í|íte|ějí)|musí|bez pokuty|výpovědní|\d+ dn[íů])\b"
)
FIGURE = re.compile(r"\d ?(?:Kč|%|MWh|kWh)")

ANSWERS = {
    details.label_of(topic.id, name): answer
    for topic in data.topics().values()
    for name, answer in {None: topic, **topic.details}.items()
}
every_answer = pytest.mark.parametrize("label", ANSWERS)


def test_the_weights_were_fitted_to_todays_examples():
    todays = fingerprint(training.examples(training.written()))
    assert guessing.model().fingerprint == todays, "run: python -m scripts.training.meaning"
    assert details.model().fingerprint == fingerprint(training.detail_examples())


def test_every_topic_and_detail_has_enough_examples():
    counts = Counter()
    for (topic, detail), texts in data.examples().items():
        counts[topic] += len(set(texts))
        assert not detail or len(set(texts)) >= FEWEST_OF_A_DETAIL, (topic, detail)
    assert {name: count for name, count in counts.items() if count < FEWEST_EXAMPLES} == {}


def test_no_wording_teaches_two_things():
    taught = {(fold(text), label) for label, text in training.written()}
    assert [text for text, count in Counter(text for text, _ in taught).items() if count > 1] == []


def test_every_label_leads_somewhere():
    own = {guessing.STATEMENT, guessing.RECOMMENDATION, Intent.OFF_FIELD}
    own |= {Intent.DENY_CONTRACT, Intent.NOT_THIS, Intent.ONLY_LARGE}  # kept as news
    assert set(guessing.model().labels) - own - data.topics().keys() - WISHES.keys() == set()
    assert views.WISHES.keys() <= WISHES.keys()


def test_titles_and_ids_are_unambiguous():
    assert len({topic.title for topic in data.topics().values()}) == len(data.topics())
    assert not data.topics().keys() & set(Intent)


@every_answer
def test_a_legal_claim_or_a_figure_has_a_source(label):
    said = ANSWERS[label]
    assert said.law or not LEGAL_CLAIM.search(said.answer)
    without_examples = re.sub(r"<i>.*?</i>", "", said.answer)
    assert said.law or said.source or not FIGURE.search(without_examples)


@every_answer
def test_an_answer_is_short_and_its_buttons_exist(label):
    said, topic = ANSWERS[label], data.topics()[label.partition(".")[0]]
    message_text(views.answer(topic) if said is topic else views.detail(topic, said), "HTML")
    assert len(said.answer) <= LONGEST_ANSWER
    assert set(said.next) <= (data.topics().keys() | views.WISHES.keys()) - {topic.id}
    assert set(getattr(said, "instead_of", ())) <= data.topics().keys()
