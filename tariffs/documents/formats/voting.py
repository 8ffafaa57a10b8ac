"""One reading of a page out of several, word by word. Each pass of OCR errs in other places."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, replace

from tariffs.documents.geometry import Box

# In Tesseract's per cent, for a word that no other pass saw.
_LEAST_ALONE = 40


@dataclass(frozen=True, slots=True)
class Word:
    """A word as one pass of OCR read it.

    `box` has the level of the word's line, and `middle` is that of its own ink.
    """

    box: Box
    middle: float
    confidence: float


def voted(passes: Sequence[list[Word]]) -> list[Box]:
    """Merge several passes of OCR.

    In each place, what most passes read there, or else what was read most surely.
    """
    boxes = []
    for place in _places(passes):
        readings = [
            own for number in range(len(passes)) if (own := [w for n, w in place if n == number])
        ]
        votes = Counter(map(_letters, readings))
        longest = max(len(text) for text in votes)
        best = max(
            readings,
            key=lambda own: (
                votes[_letters(own)],
                min(word.confidence for word in own) * len(_letters(own)) / longest,
            ),
        )
        if len(readings) > 1 or place[0][0] == 0 or best[0].confidence >= _LEAST_ALONE:
            # The first pass says on which line the words lie.
            level = readings[0][0].box
            boxes += [replace(w.box, middle=level.middle, height=level.height) for w in best]
    return boxes


def _letters(words: list[Word]) -> str:
    return "".join(word.box.text for word in sorted(words, key=lambda word: word.box.left))


def _places(passes: Sequence[list[Word]]) -> list[list[tuple[int, Word]]]:
    """The words that cover each other, each with the number of its pass."""
    places: list[list[tuple[int, Word]]] = []
    for number, words in enumerate(passes):
        for word in words:
            covered = (
                [p for p in places if any(n != number and _covers(word, w) for n, w in p)]
                if number
                else []
            )
            places = (
                [p for p in places if all(p is not other for other in covered)]
                if covered
                else places
            )
            places.append([*(each for place in covered for each in place), (number, word)])
    return places


def _covers(word: Word, earlier: Word) -> bool:
    one, other = word.box, earlier.box
    if abs(word.middle - earlier.middle) > min(one.height, other.height) / 2:
        return False
    shared = min(one.right, other.right) - max(one.left, other.left)
    return shared > min(one.right - one.left, other.right - other.left) / 2
