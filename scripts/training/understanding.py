"""Fit the models of roles, wants and details: python -m scripts.training.understanding"""

import re
import sys
import textwrap
from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from math import log
from pathlib import Path
from random import Random

import numpy as np
from scipy.sparse import csr_matrix, vstack
from sklearn.preprocessing import normalize
from sklearn.svm import LinearSVC

from bot.language.finding import Found, Shape, find_values
from bot.language.models import labels, roles, wants
from bot.language.models.features import (
    Token,
    parts_of,
    passage_features,
    tokens_of,
    value_features,
)
from bot.language.reading import names_in
from bot.language.values.products import EVERYDAY_STEMS, stems_in
from bot.language.values.references import Reference
from scripts.training import turns
from scripts.training.fitting import SEED, packed
from scripts.training.turns import ALL, COARSE, WANTS_ONLY, Turn
from tariffs import load_shipped

MOST_ROLE_FEATURES, MOST_WANT_FEATURES, MOST_DETAIL_FEATURES = 12_000, 22_000, 7_000
# So many times as many features are tried, and those that weigh most are kept.
TRIED = 3
# A mark is one feature where a word is twenty, so it counts as much as the rarest do.
MARK_RARITY, WHOLE_MESSAGE_RARITY = 60, 200
# The topics' files hold many questions with no context, which must not drown the turns.
TOPIC_WEIGHT = 0.65
# A turn that was really misread must come out right, also among many that resemble it.
CORRECTED_WEIGHT = 3
FOLDS = 3
ANYWHERE = (labels.TALK - {"objection"}) | {"cancel", "help", "human", "chart", "watch", "overview"}
# Turns the margins of the roles into log-odds; chosen on examples that were held out.
SHARPNESS = 3.5
ANY_AFTER = ("start", "start", "quote", "quote", "advice", "saving", "list", "deposit", "letter")
# The early files have none of these labels, so there they are unknown and not absent.
FINE = frozenset(
    [
        "how_to_send",
        "readings",
        "reading.remove",
        "remind.readings",
        "unremind",
        "gone",
        "not_this",
        "dearest",
        "hard_winter",
        "mild_winter",
        "is.no_ztp",
        "has.no_penalty",
        "cancel",
        "help",
        "my_data",
        "my_id",
        "wrong_price",
        "event.accepted",
        "event.notice_given",
        "event.cutoff",
        "event.deposit_raised",
        "event.refund_late",
        "has.renews",
        "has.no_renewal",
        "has.no_new_terms",
        "signed.door",
        "signed.distance",
        "signed.branch",
        "is.tenant",
        "is.trader",
        "is.company",
        "is.household",
        "is.ztp",
        "want.any",
        "deny.contract",
        "price.all_in",
        "home.other",
        "home.fix",
        "home.own",
        "has.new_terms",
        "event.dismissed",
    ]
)
Has = Callable[[Turn, set[str], str], bool | None]


@dataclass(frozen=True)
class Parsed:
    turn: Turn
    found: Found
    tokens: list[Token]


def parsed(given: Sequence[Turn]) -> list[Parsed]:
    names, result = names_in(load_shipped()), []
    for turn in given:
        if turn.after == turns.ANY:
            turn = replace(turn, after=Random(turn.text).choice(ANY_AFTER))
        turn = replace(turn, after=turn.after.partition("/")[0])
        found = find_values(turn.text, turn.after, *names)
        result.append(Parsed(turn, found, tokens_of(found)))
    return result


def _weight_of(turn: Turn) -> float:
    if turn.source.startswith("corrected-"):
        return CORRECTED_WEIGHT
    return TOPIC_WEIGHT if ".toml" in turn.source else 1


def _commonest(rows: Sequence[set[str]], most: int) -> tuple[list[str], Counter[str]]:
    """The features, and how often each is seen."""
    seen = Counter(feature for row in rows for feature in row)
    return sorted((f for f in seen if seen[f] > 1), key=lambda f: (-seen[f], f))[:most], seen


def _rows(rows: Iterable[set[str]], features: Sequence[str]) -> csr_matrix:
    column = {feature: i for i, feature in enumerate(features)}
    indices = [sorted(column[f] for f in row if f in column) for row in rows]
    starts = np.cumsum([0, *map(len, indices)], dtype=np.int32)
    flat = np.fromiter((i for row in indices for i in row), dtype=np.int32)
    return csr_matrix((np.ones(len(flat)), flat, starts), (len(indices), len(features)))


def _role_examples(each: Parsed) -> Iterator[tuple[set[str], dict[str, str]]]:
    """Each value's features and what each head should say. One with no mark is `other`."""
    earlier: list[str] = []
    for index, token in enumerate(each.tokens):
        if (value := token.value) is None:
            continue
        mark = turns.mark_at(each.turn, *each.found.message.origin(value.start, value.end))
        role = turns.role_of(value, mark)
        kind, owner = labels.ROLES[role]
        fits = kind in (*labels.KINDS[value.shape], labels.OTHER)
        # The early files mark no products, and no file marks every pronoun.
        unknown = value.shape is Shape.PRODUCT and each.turn.known == COARSE
        unknown |= not mark and value.parsed == Reference(value.start, value.end)
        if fits and not unknown:
            heads = {labels.FAMILIES[value.shape]: kind}
            if owner:
                heads[labels.OWNER_GROUPS.get(kind, kind)] = owner
            if mark and role != labels.OTHER:
                heads["mood"] = mark.mood
            yield value_features(each.tokens, index, each.found, each.turn.after, earlier), heads
        if role != labels.OTHER:
            earlier.append(role)


def _weightiest(
    features: list[str], seen: Counter[str], weights: np.ndarray, most: int
) -> list[str]:
    worth = np.linalg.norm(weights, axis=1) * np.array([seen[f] for f in features]) ** 0.25
    return [features[i] for i in np.argsort(-worth, kind="stable")[:most]]


def _fit_roles(
    rows: Sequence[set[str]], answers: Sequence[dict[str, str]], features: list[str]
) -> tuple[list[str], np.ndarray, list[float]]:
    # A word from anywhere in the message says less than one beside the value.
    scale = np.array([0.5 if feature.startswith("m:") else 1 for feature in features])
    table = _rows(rows, features).multiply(scale).tocsr()
    names, weights, bias = [], [], []
    for head in sorted({head for each in answers for head in each}):
        chosen = [i for i, each in enumerate(answers) if head in each]
        fitted = LinearSVC(C=0.04, tol=0.01, dual=True, random_state=SEED)
        fitted.fit(table[chosen], [answers[i][head] for i in chosen])
        signs = np.array([[-1], [1]] if len(fitted.classes_) == 2 else [[1]]) * SHARPNESS
        names += [f"{head}:{name}" for name in fitted.classes_]
        weights.append(fitted.coef_ * signs * scale)
        bias += list(fitted.intercept_ * signs[:, 0])
    return names, np.vstack(weights).T, bias


def role_weights(given: Sequence[Parsed], hints: Sequence[set[str]], fingerprint: str) -> bytes:
    rows, answers = [], []
    for each, its_hints in zip(given, hints, strict=True):
        for row, heads in _role_examples(each) if each.turn.known != WANTS_ONLY else ():
            times = max(1, round(_weight_of(each.turn)))
            rows += [row | its_hints] * times
            answers += [heads] * times
    features, seen = _commonest(rows, MOST_ROLE_FEATURES * TRIED)
    features = _weightiest(
        features, seen, _fit_roles(rows, answers, features)[1], MOST_ROLE_FEATURES
    )
    names, weights, bias = _fit_roles(rows, answers, features)
    return packed(names, features, weights, bias, [0] * len(features), fingerprint)


def _has(turn: Turn, said: set[str], label: str) -> bool | None:
    """Whether a turn has a label; None where its file does not say."""
    if label in said:
        return True
    if label == wants.ASKS:
        return not said.isdisjoint(labels.wants())
    if turn.known == WANTS_ONLY:
        unknown = label not in labels.wants() and "off_field" not in said
        return (
            None
            if unknown or any(label in labels.OWN_CASE.get(each, ()) for each in said)
            else False
        )
    if (label in labels.HOME and "home" in said) or (turn.known == COARSE and label in FINE):
        return None
    return False


def _has_detail(turn: Turn, said: set[str], label: str) -> bool | None:
    if labels.broad(label) not in said or turn.known == COARSE:
        return None
    if label.startswith("letter") and turn.known != ALL:
        return None
    return label in turn.labels


class Passages:
    """Messages as a table of features, to which a classifier for each label is fitted."""

    def __init__(self, given: Sequence[Parsed], names: Sequence[str], has: Has, most: int) -> None:
        rows = [passage_features(p.tokens, p.found.message.plain, p.turn.after) for p in given]
        self.names = names
        self.weight = np.array([_weight_of(each.turn) for each in given])
        said = [(each.turn, set(map(labels.broad, each.turn.labels))) for each in given]
        codes = {True: 1, False: 0, None: -1}
        self.answers = np.array([[codes[has(*each, name)] for each in said] for name in names])
        self.features, self.seen = _commonest(rows, most * TRIED)
        self.table = self._table(rows)
        weights, _ = self.fit(np.ones(len(rows), dtype=bool))
        self.features = _weightiest(self.features, self.seen, weights, most)
        self.table = self._table(rows)
        parts = [(i, part) for i, each in enumerate(given) for part in parts_of(each.tokens)]
        self.message_of = np.array([i for i, _ in parts])
        self.parts = self._table(
            passage_features(part, given[i].found.message.plain, given[i].turn.after)
            for i, part in parts
        )

    @property
    def rarity(self) -> list[int]:
        return [_rarity(f, len(self.weight) / self.seen[f]) for f in self.features]

    def _table(self, rows: Iterable[set[str]]) -> csr_matrix:
        return normalize(_rows(rows, self.features).multiply(np.sqrt(self.rarity)).tocsr())

    def fit(self, rows: np.ndarray, *, with_parts: bool = False) -> tuple[np.ndarray, np.ndarray]:
        """Weights and biases from the chosen rows. A label with no example is never given."""
        weights = np.zeros((len(self.features), len(self.names)))
        bias = np.full(len(self.names), -2.0)
        for index, answers in enumerate(self.answers):
            known = rows & (answers >= 0)
            if len(set(answers[known])) == 2:
                fitted = _classifier(self.table[known], answers[known], self.weight[known])
                if with_parts:
                    parts = self._telling_parts(fitted, answers)
                    whose = self.message_of[parts]
                    fitted = _classifier(
                        vstack([self.table[known], self.parts[parts]]).tocsr(),
                        np.concatenate([answers[known], answers[whose]]),
                        np.concatenate([self.weight[known], self.weight[whose] / 2]),
                    )
                weights[:, index], bias[index] = fitted.coef_[0], fitted.intercept_[0]
        return weights, bias

    def _telling_parts(self, fitted: LinearSVC, answers: np.ndarray) -> np.ndarray:
        """Labels are a whole message's, but its parts are scored too, and so are learned from.

        These are the best part of each message that has the label, and any near miss of the rest.
        """
        scores, theirs = fitted.decision_function(self.parts), answers[self.message_of]
        ranked = np.argsort(-scores, kind="stable")
        ranked = ranked[theirs[ranked] == 1]
        best = ranked[np.unique(self.message_of[ranked], return_index=True)[1]]
        return np.concatenate([best, np.flatnonzero((theirs == 0) & (scores > -0.8))])

    def packed(self, fingerprint: str) -> bytes:
        weights, bias = self.fit(np.ones(len(self.weight), dtype=bool), with_parts=True)
        weights *= np.sqrt(self.rarity)[:, None]
        return packed(self.names, self.features, weights, bias, self.rarity, fingerprint)

    def hints(self) -> list[set[str]]:
        """Each message's, from a model that has not seen it, so that they err as in real use."""
        scores = np.zeros(self.answers.T.shape)
        # Neighbouring turns are of one conversation, and stay together.
        folds = np.arange(len(scores)) // 12 % FOLDS
        for fold in range(FOLDS):
            weights, bias = self.fit(folds != fold)
            scores[folds == fold] = self.table[folds == fold] @ weights + bias
        return [roles.hints_from(dict(zip(self.names, row, strict=True))) for row in scores]


def _classifier(table: csr_matrix, answers: np.ndarray, weight: np.ndarray) -> LinearSVC:
    return LinearSVC(C=1, tol=0.1, dual=True, random_state=SEED).fit(table, answers, weight)


def _rarity(feature: str, one_in: float) -> int:
    """The square of a feature's weight: its inverse document frequency, as a whole number.

    A piece of a word counts less than a word, and a word of the clause that asks counts more.
    """
    if feature.startswith("#"):
        return WHOLE_MESSAGE_RARITY if feature.startswith("#all=") else MARK_RARITY
    is_piece = re.fullmatch(" ?[a-z]+|[a-z]+ ", feature) is not None
    return round((1 + log(one_in)) * (3.6 if is_piece else 20 if feature[0] == "?" else 10))


def elsewhere(examples: Sequence[Turn]) -> Iterator[Turn]:
    """A few words that mean the same anywhere, shown again after something else."""
    shown = sorted(labels.ANSWERS) + [f"ask:{name}" for name in sorted(labels.QUESTIONS)]
    for turn in examples:
        short = turn.known == ALL and turn.text.count(" ") < 3 and not turn.marks
        if short and turn.labels and ANYWHERE.issuperset(turn.labels):
            random = Random(turn.text + turn.after)
            yield replace(turn, after=random.choice(("quote", random.choice(shown))))


def everyday_stems(examples: Sequence[Turn]) -> str:
    """Those that the examples use more often outside products' names than in them."""
    named: Counter[str] = Counter()
    fully, anywhere = Counter(), Counter()
    for turn in examples:
        products = [mark for mark in turn.marks if mark.role.startswith("product")]
        named.update(stem for m in products for stem in stems_in(turn.text[m.start : m.end]))
        anywhere.update(stems := stems_in(turn.text))
        fully.update(stems if turn.known == ALL else ())
    everyday = [stem for stem in anywhere if stem.isalpha() and anywhere[stem] > 1]
    everyday = [stem for stem in everyday if not named[stem] or fully[stem] > 2 * named[stem]]
    return "\n".join(textwrap.wrap(" ".join(sorted(everyday)), 100)) + "\n"


def train(examples: Sequence[Turn]) -> None:
    Path(str(EVERYDAY_STEMS)).write_text(everyday_stems(examples), "utf-8")
    given, fingerprint = parsed([*examples, *elsewhere(examples)]), turns.fingerprint_of(examples)
    names = sorted({*labels.wants(), *labels.TALK, *labels.STATEMENTS, wants.ASKS})
    passages = Passages(given, names, _has, MOST_WANT_FEATURES)
    used = {label for each in given for label in each.turn.labels}
    details = sorted(label for label in used - labels.MERGED.keys() if labels.broad(label) != label)
    broad = set(map(labels.broad, details))
    detailed = [each for each in given if broad & set(map(labels.broad, each.turn.labels))]
    for path, weights in {
        wants.WEIGHTS: passages.packed(fingerprint),
        wants.DETAIL_WEIGHTS: Passages(detailed, details, _has_detail, MOST_DETAIL_FEATURES).packed(
            fingerprint
        ),
        roles.WEIGHTS: role_weights(given, passages.hints(), fingerprint),
    }.items():
        Path(str(path)).write_bytes(weights)


if __name__ == "__main__":
    written = turns.examples()
    if problems := turns.check(written):
        sys.exit("\n".join(problems))
    train(written)
    print(f"Fitted to {len(written)} examples.")
