"""Fit the models of roles, wants and details: python -m scripts.training.understanding"""

import sys
from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace
from math import log
from pathlib import Path
from random import Random

import numpy as np
from scipy.sparse import csr_matrix
from sklearn.linear_model import LogisticRegression
from sklearn.preprocessing import normalize
from sklearn.svm import LinearSVC

from bot.language.models import labels, roles, wants
from bot.language.models.features import Token, passage_features, tokens_of, value_features
from bot.language.reading import names_in
from bot.language.values.finding import Found, Shape, find_values
from scripts.training import turns
from scripts.training.fitting import SEED, packed
from scripts.training.turns import ALL, COARSE, WANTS_ONLY, Turn
from tariffs import load_shipped

MOST_ROLE_FEATURES, MOST_WANT_FEATURES, MOST_DETAIL_FEATURES = 20_000, 28_000, 6_000
# A mark is one feature where a word is twenty, so it counts as much as the rarest do.
MARK_RARITY = 100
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
    ]
)
# A topic's examples do not say whether they also ask about the writer's own case.
OWN_CASE = {
    "topic:deposit": {"deposit_right"},
    "topic:deposit_raised": {"deposit_right"},
    "topic:exit_penalty": {"leave_early"},
    "topic:end_of_fix": {"what_to_do", "deadline"},
    "topic:price_rise": {"what_to_do", "deadline", "leave_early"},
    "topic:arrears": {"bill_right"},
    "topic:heating_choice": {"other_heating"},
    "topic:notice": {"how_to_send", "letter", "deadline"},
    "topic:switching": {"when_start"},
    "topic:privacy": {"my_data"},
}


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


def _table(rows: Sequence[set[str]], most: int) -> tuple[list[str], Counter[str], csr_matrix]:
    """The commonest features, how often each is seen, and which rows have which."""
    seen = Counter(feature for row in rows for feature in row)
    kept = sorted((f for f in seen if seen[f] > 1), key=lambda f: (-seen[f], f))[:most]
    column = {feature: i for i, feature in enumerate(kept)}
    indices = [sorted(column[f] for f in row if f in column) for row in rows]
    starts = np.cumsum([0, *map(len, indices)], dtype=np.int32)
    flat = np.fromiter((i for row in indices for i in row), dtype=np.int32)
    return kept, seen, csr_matrix((np.ones(len(flat)), flat, starts), (len(rows), len(kept)))


def _role_examples(each: Parsed) -> Iterator[tuple[set[str], dict[str, str]]]:
    """Each value's features and what each head should say. One with no mark is `other`."""
    earlier: list[str] = []
    for index, token in enumerate(each.tokens):
        if (value := token.value) is None:
            continue
        mark = turns.mark_at(each.turn, *each.found.message.origin(value.start, value.end))
        role = mark.role if mark else labels.OTHER
        kind, owner = labels.ROLES[role]
        fits = kind in (*labels.KINDS[value.shape], labels.OTHER)
        if fits and not (value.shape is Shape.PRODUCT and each.turn.known == COARSE):
            heads = {labels.FAMILIES[value.shape]: kind}
            if owner:
                heads[labels.OWNER_GROUPS.get(kind, kind)] = owner
            if mark and role != labels.OTHER:
                heads["mood"] = mark.mood
            yield value_features(each.tokens, index, each.found, each.turn.after, earlier), heads
        if role != labels.OTHER:
            earlier.append(role)


def role_weights(given: Sequence[Parsed], fingerprint: str) -> bytes:
    marked = (each for each in given if each.turn.known != WANTS_ONLY)
    rows, answers = zip(*(row for each in marked for row in _role_examples(each)), strict=True)
    features, _, table = _table(rows, MOST_ROLE_FEATURES)
    # A word from anywhere in the message says less than one beside the value.
    scale = np.array([0.5 if feature.startswith("m:") else 1 for feature in features])
    table = table.multiply(scale).tocsr()
    names, weights, bias = [], [], []
    for head in sorted({head for each in answers for head in each}):
        chosen = [i for i, each in enumerate(answers) if head in each]
        fitted = LogisticRegression(C=1.5, max_iter=150, tol=3e-4, random_state=SEED)
        fitted.fit(table[chosen], [answers[i][head] for i in chosen])
        two = np.array([[-0.5], [0.5]]) if len(fitted.classes_) == 2 else np.ones((1, 1))
        names += [f"{head}:{name}" for name in fitted.classes_]
        weights.append(fitted.coef_ * two * scale)
        bias += list(fitted.intercept_ * two[:, 0])
    return packed(names, features, np.vstack(weights).T, bias, [0] * len(features), fingerprint)


def _has(turn: Turn, said: set[str], label: str) -> bool | None:
    """Whether a turn has a label; None where its file does not say."""
    if label in said:
        return True
    if label == wants.ASKS:
        return not said.isdisjoint(labels.wants())
    if turn.known == WANTS_ONLY:
        unknown = label not in labels.wants() and "off_field" not in said
        return None if unknown or any(label in OWN_CASE.get(each, ()) for each in said) else False
    if (label in labels.HOME and "home" in said) or (turn.known == COARSE and label in FINE):
        return None
    return False


def _has_detail(turn: Turn, said: set[str], label: str) -> bool | None:
    if labels.broad(label) not in said or turn.known == COARSE:
        return None
    if label.startswith("letter") and turn.known != ALL:
        return None
    return label in turn.labels


def _passage_weights(
    given: Sequence[Parsed],
    rows: Sequence[set[str]],
    names: Sequence[str],
    has: Callable[[Turn, set[str], str], bool | None],
    most: int,
    fingerprint: str,
) -> bytes:
    features, seen, table = _table(rows, most)
    # The squared inverse document frequency, as the whole number that is stored.
    rarity = [
        MARK_RARITY if f[0] == "#" else min(255, round((1 + log(len(rows) / seen[f])) ** 2))
        for f in features
    ]
    scale = np.sqrt(rarity)
    table = normalize(table.multiply(scale).tocsr())
    said = [set(map(labels.broad, each.turn.labels)) for each in given]
    weights, bias = np.zeros((len(names), len(features))), np.full(len(names), -2.0)
    for i, name in enumerate(names):
        answers = [has(each.turn, own, name) for each, own in zip(given, said, strict=True)]
        chosen = [row for row, answer in enumerate(answers) if answer is not None]
        if len(set(answers) - {None}) == 2:
            fitted = LinearSVC(C=1, tol=0.03, dual=True, random_state=SEED)
            fitted.fit(table[chosen], [answers[row] for row in chosen])
            weights[i], bias[i] = fitted.coef_[0] * scale, fitted.intercept_[0]
    return packed(names, features, weights.T, bias, rarity, fingerprint)


def want_weights(given: Sequence[Parsed], fingerprint: str) -> tuple[bytes, bytes]:
    """The wants and the details. They learn from the roles that the fitted model gives."""
    rows = []
    for each in given:
        found = roles.roles_of(each.found, each.tokens, each.turn.after)
        named = {role.value: role.mood + role.name for role in found}
        rows.append(passage_features(each.tokens, each.found.message.plain, each.turn.after, named))
    names = sorted({*labels.wants(), *labels.TALK, *labels.STATEMENTS, wants.ASKS})
    details = sorted(
        {label for each in given for label in each.turn.labels if ":" in label}
        - {*names, *labels.MERGED}
    )
    broad = set(map(labels.broad, details))
    some = [i for i, each in enumerate(given) if broad & set(map(labels.broad, each.turn.labels))]
    detailed, their_rows = [given[i] for i in some], [rows[i] for i in some]
    return (
        _passage_weights(given, rows, names, _has, MOST_WANT_FEATURES, fingerprint),
        _passage_weights(
            detailed, their_rows, details, _has_detail, MOST_DETAIL_FEATURES, fingerprint
        ),
    )


def train(examples: Sequence[Turn]) -> None:
    given, fingerprint = parsed(examples), turns.fingerprint_of(examples)
    Path(str(roles.WEIGHTS)).write_bytes(role_weights(given, fingerprint))
    roles.model.cache_clear()
    weights = want_weights(given, fingerprint)
    for path, each in zip((wants.WEIGHTS, wants.DETAIL_WEIGHTS), weights, strict=True):
        Path(str(path)).write_bytes(each)


if __name__ == "__main__":
    written = turns.examples()
    if problems := turns.check(written):
        sys.exit("\n".join(problems))
    train(written)
    print(f"Fitted to {len(written)} examples.")
