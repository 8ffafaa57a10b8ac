"""The examples are well formed, the weights are theirs, and no blind set shares a line."""

import re
from pathlib import Path

import pytest

from bot.language.models import labels, roles, wants
from bot.language.text import fold
from scripts import score_topics, score_turns
from scripts.training import turns

BLIND = Path(__file__).parents[2] / "blind"
# The column that holds the text, where it is not the second.
TEXT_COLUMN = {"questions.tsv": -1, "safety.tsv": -1}


@pytest.fixture(scope="module")
def examples():
    return turns.examples()


def test_every_mark_and_label_is_known(examples):
    blind = [turn for path in BLIND.glob("turns-*.tsv") for turn in turns.read(path)]
    assert turns.check(examples + blind) == []


@pytest.mark.parametrize(
    ("line", "problem"),
    [
        ("qoute\tdíky\tthanks", "unknown `after` 'qoute'"),
        ("quote\t[12](uses)\t-", "unknown role 'uses'"),
        ("quote\t[12(use)\t-", "an empty text or a broken mark"),
        ("quote\tco to je\ttopic:spot/none", "unknown label 'topic:spot/none'"),
    ],
)
def test_a_slip_in_an_example_is_named(line, problem):
    assert turns.check([turns.parse(line, source="a.tsv:3")]) == [f"a.tsv:3: {problem}"]


def test_the_weights_were_fitted_to_todays_examples(examples):
    fitted = {model.fingerprint for model in (roles.model(), wants.model(), wants.detail_model())}
    assert fitted == {turns.fingerprint_of(examples)}, "run: make train"


def test_every_label_and_role_has_examples_and_is_in_the_readme(examples):
    used = {labels.broad(label) for turn in examples for label in turn.labels}
    used |= {mark.role for turn in examples for mark in turn.marks}
    known = {*labels.REQUESTS, *labels.TALK, *labels.STATEMENTS, *labels.ROLES}
    assert known - used == set()
    readme = (turns.EXAMPLES / "README.md").read_text("utf-8")
    assert {name for name in known if f"`{name}`" not in readme} == set()


def wording(text):
    return " ".join(re.findall(r"\w+", fold(text)))


@pytest.mark.parametrize("path", sorted(BLIND.glob("*.tsv")), ids=lambda path: path.name)
def test_no_blind_line_is_an_example(path, examples):
    if path.name.startswith("turns-"):
        texts = [turn.text for turn in turns.read(path)]
    else:
        lines = [line for line in path.read_text("utf-8").splitlines() if line[:1] not in "#"]
        texts = [line.split("\t")[TEXT_COLUMN.get(path.name, 1)] for line in lines]
    learned = {wording(turn.text) for turn in examples}
    assert len(texts) > 50
    assert sum(wording(text) in learned for text in texts) == 0


def test_the_scorer_counts_a_wrong_want_role_and_fact():
    right = turns.parse("quote\tzáloha [2500](deposit), ukaž graf\tchart")
    wrong = turns.parse("quote\tzáloha [2500](penalty), ukaž graf\twatch")
    scores = score_turns.score([right, wrong])
    assert [scores[name] for name in ("wants", "roles", "wrong_facts", "asked")] == [0.5] * 3 + [0]


def test_most_general_questions_get_their_topic():
    lines = Path(__file__).with_name("questions.tsv").read_text("utf-8").splitlines()
    tally = score_topics.score(lines)
    assert tally["answered"] + tally["worked out"] >= 0.8 * len(lines)
