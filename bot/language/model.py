"""A learned model at run time: a linear one on pieces of words, in plain Python.

`scripts/training/` fits it with scikit-learn. A piece's weights for all labels are packed into one
integer, a byte each, so that scoring a text takes two additions a piece.
"""

import io
import json
import re
import zlib
from collections.abc import Iterable, Mapping
from functools import lru_cache
from hashlib import blake2s
from itertools import pairwise
from math import exp, sqrt
from operator import add
from struct import unpack
from typing import Any

# A weight is stored in one byte, around this zero. Two bytes hold the sum of 256 of them.
ZERO = 128
MARK = "#"
_MOST_ROWS = 256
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


class _Inflating(io.RawIOBase):
    def __init__(self, packed: bytes) -> None:
        self._packed, self._zlib = io.BytesIO(packed), zlib.decompressobj()

    def readable(self) -> bool:
        return True

    def readinto(self, buffer: Any) -> int:
        data = b""
        while not (data or self._zlib.eof):
            if not (more := self._zlib.unconsumed_tail or self._packed.read(len(buffer))):
                raise ValueError("a model's file is cut short; run: make train")
            data = self._zlib.decompress(more, len(buffer))
        buffer[: len(data)] = data
        return len(data)


class Model:
    """The file is compressed: a line of JSON, then for each piece a byte a label and its rarity."""

    def __init__(self, packed: bytes) -> None:
        # Row by row: the memory that a whole table takes is not always given back.
        file = io.BufferedReader(_Inflating(packed))
        header = json.loads(file.readline())
        self.labels: list[str] = header["labels"]
        self.fingerprint: str = header["fingerprint"]
        self._bias: list[float] = header["bias"]
        self._step: float = header["step"]
        width = len(self.labels) + 1
        self._pairs = (width + 1) // 2
        self._even_bytes = int.from_bytes(b"\xff\x00" * self._pairs, "little")
        self._weights = {
            piece: int.from_bytes(file.read(width), "little")
            for piece in header["pieces"].split("\t")
        }

    def scores(self, features: Iterable[str]) -> dict[str, float]:
        """Each label's linear score. Features that training never saw count for nothing."""
        rows = list(filter(None, map(self._weights.get, features)))
        sums = self._column_sums(rows[:_MOST_ROWS])
        for start in range(_MOST_ROWS, len(rows), _MOST_ROWS):
            sums = list(map(add, sums, self._column_sums(rows[start : start + _MOST_ROWS])))
        zero, step = ZERO * len(rows), self._step / sqrt(sums[len(self.labels)] or 1)
        return {
            label: bias + (total - zero) * step
            for label, bias, total in zip(self.labels, self._bias, sums, strict=False)
        }

    def chances(self, text: str) -> dict[str, float]:
        """Each label's probability."""
        return softmax(self.scores(pieces(text)))

    def _column_sums(self, rows: list[int]) -> list[int]:
        """Even and odd bytes are summed apart, so that each has two bytes to grow in."""
        even = sum(map(self._even_bytes.__and__, rows))
        odd = (sum(rows) - even) >> 8
        sums = [0] * (2 * self._pairs)
        for offset, half in enumerate((even, odd)):
            sums[offset::2] = unpack(f"<{self._pairs}H", half.to_bytes(2 * self._pairs, "little"))
        return sums


def softmax(scores: Mapping[str, float]) -> dict[str, float]:
    top = max(scores.values())
    odds = {label: exp(score - top) for label, score in scores.items()}
    total = sum(odds.values())
    return {label: each / total for label, each in odds.items()}
