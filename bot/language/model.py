"""A learned model at run time: logistic regression on pieces of words, in plain Python.

`scripts/training/` fits it with scikit-learn. A piece's weights for all labels are packed into one
integer, a lane each, so that scoring a text is one addition a piece.
"""

import json
import re
import zlib
from collections.abc import Iterable
from functools import lru_cache
from hashlib import blake2s
from itertools import pairwise
from math import exp, sqrt
from struct import unpack

# A weight is stored in one byte, around this zero. Three bytes hold the sum of any message's.
ZERO = 128
MARK = "#"
_LANE = 3
_WORD = re.compile(r"[^\W\d_]+|\?")
_LONGEST_WORD = 24


@lru_cache(maxsize=1024)
def _pieces_of(word: str) -> tuple[str, ...]:
    padded = f" {word} "
    pieces = (padded[i : i + n] for n in range(2, 6) for i in range(len(padded) - n + 1))
    return (padded, *pieces)


def pieces(text: str) -> set[str]:
    """Each word's runs of two to five letters, and each pair of words. Digits count for nothing.

    After a tab come marks: what the caller knows of the text, each a piece as it stands.
    """
    text, _, marks = text.partition("\t")
    words = [word[:_LONGEST_WORD] for word in _WORD.findall(text)]
    found = {f"{first}_{second}" for first, second in pairwise(words)}
    found.update(MARK + mark for mark in marks.split())
    return found.union(*map(_pieces_of, words))


def fingerprint(examples: Iterable[tuple[str, str]]) -> str:
    """Tells whether shipped weights were fitted to today's examples."""
    return blake2s(json.dumps(sorted(examples)).encode(), digest_size=8).hexdigest()


class Model:
    """The file is compressed: a line of JSON, then for each piece a byte a label and its rarity."""

    def __init__(self, packed: bytes) -> None:
        line, _, table = zlib.decompress(packed).partition(b"\n")
        header = json.loads(line)
        self.labels: list[str] = header["labels"]
        self.fingerprint: str = header["fingerprint"]
        self._bias: list[float] = header["bias"]
        self._step: float = header["step"]
        width = len(self.labels) + 1
        lanes = bytearray(width * _LANE)
        self._weights: dict[str, int] = {}
        for row, piece in enumerate(header["pieces"].split("\t")):
            lanes[::_LANE] = table[row * width : (row + 1) * width]
            self._weights[piece] = int.from_bytes(lanes, "little")

    def chances(self, text: str) -> dict[str, float]:
        """Each label's probability."""
        known = list(filter(None, map(self._weights.get, pieces(text))))
        *sums, rarity = _lanes_of(sum(known), len(self.labels) + 1)
        zero, step = ZERO * len(known), self._step / sqrt(rarity or 1)
        scores = [bias + (lane - zero) * step for bias, lane in zip(self._bias, sums, strict=True)]
        top = max(scores)
        odds = [exp(score - top) for score in scores]
        total = sum(odds)
        return {label: each / total for label, each in zip(self.labels, odds, strict=True)}


def _lanes_of(packed: int, count: int) -> tuple[int, ...]:
    """Widened to four bytes each, they can all be unpacked at once."""
    narrow, wide = packed.to_bytes(count * _LANE, "little"), bytearray(count * 4)
    for byte in range(_LANE):
        wide[byte::4] = narrow[byte::_LANE]
    return unpack(f"<{count}I", wide)
