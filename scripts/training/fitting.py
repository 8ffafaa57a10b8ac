"""Fit a model that `bot.language.model` can score with."""

import json
import zlib
from collections import Counter
from collections.abc import Sequence
from math import log

import numpy as np
from sklearn.feature_extraction import DictVectorizer
from sklearn.linear_model import LogisticRegression
from sklearn.naive_bayes import MultinomialNB
from sklearn.preprocessing import normalize
from sklearn.svm import LinearSVC

from bot.language.model import MARK, ZERO, fingerprint, pieces

SEED = 1239
_MARK_RARITY = 100
_BAYES = 0.12


def fit(
    examples: Sequence[tuple[str, str]],
    *,
    strength: float,
    most_pieces: int,
    balanced: bool = True,
    sharpness: float | None = None,
) -> bytes:
    """`examples` are a label and a text, the text as the model will be given it.

    With `sharpness`, the log-odds are that number times a blend of a linear SVM and naive Bayes.
    With many labels and few examples of each, this is more accurate and far quicker to fit.
    """
    examples = sorted(examples)
    labels, texts = zip(*examples, strict=True)
    found = [pieces(text) for text in texts]
    seen = Counter(piece for each in found for piece in each)
    kept = sorted((p for p in seen if seen[p] > 1), key=lambda p: (-seen[p], p))[:most_pieces]
    # The squared inverse document frequency, as the whole number that is stored.
    rarity = {p: min(255, round((1 + log(len(texts) / seen[p])) ** 2)) for p in kept}
    # A mark is one piece where a word is thirty, so it counts as much as the rarest do.
    rarity.update({p: _MARK_RARITY for p in kept if p.startswith(MARK)})
    vectorizer = DictVectorizer()
    rows = [{p: rarity[p] ** 0.5 for p in sorted(each) if p in rarity} for each in found]
    table = normalize(vectorizer.fit_transform(rows))
    table.indices, table.indptr = table.indices.astype(np.int32), table.indptr.astype(np.int32)
    settings = {"C": strength, "max_iter": 300, "random_state": SEED}
    settings["class_weight"] = "balanced" if balanced else None
    fitted = (LinearSVC if sharpness else LogisticRegression)(**settings).fit(table, labels)
    weights, bias = fitted.coef_.T, fitted.intercept_
    if sharpness:
        bayes = MultinomialNB(alpha=0.02).fit(table, labels).feature_log_prob_.T
        weights = sharpness * (weights + _BAYES * (bayes - bayes.mean(axis=1, keepdims=True)))
        bias = sharpness * bias
    if len(fitted.classes_) == 2:
        weights, bias = np.hstack([-weights, weights]) / 2, np.hstack([-bias, bias]) / 2
    squares = np.array([[rarity[p]] for p in vectorizer.feature_names_])
    weights = weights * np.sqrt(squares)
    names, kept = [str(label) for label in fitted.classes_], vectorizer.feature_names_
    return packed(names, kept, weights, bias, squares[:, 0], fingerprint(examples))


def packed(
    labels: Sequence[str],
    features: Sequence[str],
    weights: np.ndarray,
    bias: Sequence[float],
    rarity: Sequence[int],
    fitted_to: str,
) -> bytes:
    """A model's file. `weights` has a row a feature; with no `rarity`, rows are not normalised."""
    step = float(np.abs(weights).max()) / (ZERO - 1)
    header = {
        "labels": list(labels),
        "fingerprint": fitted_to,
        "bias": [round(float(each), 4) for each in bias],
        "step": step,
        "pieces": "\t".join(features),
    }
    table = np.column_stack([np.rint(weights / step) + ZERO, rarity]).astype(np.uint8).tobytes()
    return zlib.compress(json.dumps(header).encode() + b"\n" + table, 9)
