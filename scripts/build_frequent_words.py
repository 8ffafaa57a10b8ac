"""List the words that are also villages: python -m scripts.build_frequent_words PACKAGES

PACKAGES is a folder with `wordfreq`. Build the place tables first. See docs/data.md.
"""

import math
import sys
import textwrap
from collections import defaultdict
from collections.abc import Iterator
from importlib import import_module
from pathlib import Path

from bot.language.places.gazetteer import gazetteer
from bot.language.text import fold
from tariffs.places.table import WELL_KNOWN

FILE = Path(__file__).resolve().parent.parent / "bot/language/places/frequent_words.txt"
HEADER = """\
# Words that spell a village or nearly spell a town, after their frequency on the Zipf scale.
# Written by scripts/build_frequent_words.py from the Czech, Slovak and English lists of wordfreq
# (Robyn Speer, CC BY-SA 4.0); this file is under the same licence.
"""
# The least frequency that counts in each language.
RAREST = {"cs": 2.5, "sk": 3.5, "en": 3.3}
# A place's own name has about this frequency for each inhabitant, on the same scale.
PER_INHABITANT = -0.5


def frequencies(language: str) -> Iterator[tuple[str, float]]:
    for centibels, words in enumerate(import_module("wordfreq").get_frequency_list(language)):
        if (zipf := 9 - centibels / 100) >= RAREST[language]:
            yield from ((word, zipf) for word in words if word.isalpha() and len(word) > 3)


def is_mistakable(word: str, zipf: float, language: str) -> bool:
    """It names only villages and is thrice as frequent as they explain, or is a town's slip."""
    folded = fold(word)
    if not gazetteer().knows(folded):
        # A Slovak word one slip from a town is mostly that town.
        return language != "sk" and zipf >= 3 and bool(gazetteer().respelt(folded))
    people = [name.locality.population for name in gazetteer().longest([folded])]
    if not people:
        return False
    if max(people) >= WELL_KNOWN:
        # "Prices vary", but not "Prague". For Czech, ordinary_words.txt has these.
        return language == "en" and zipf >= 4
    return language == "en" or zipf > math.log10(3 * sum(people)) + PER_INHABITANT


def main() -> None:
    highest: dict[str, float] = {}
    for language in RAREST:
        for word, zipf in frequencies(language):
            if is_mistakable(word, zipf, language):
                highest[word] = max(highest.get(word, 0), zipf)
    bands = defaultdict(list)
    for word, zipf in sorted(highest.items()):
        bands[math.floor(zipf * 2) / 2].append(word)
    lines = [
        f"{zipf} {line}\n"
        for zipf, words in sorted(bands.items(), reverse=True)
        for line in textwrap.wrap(" ".join(words), 95)
    ]
    FILE.write_text(HEADER + "".join(lines), encoding="utf-8")


if __name__ == "__main__":
    sys.path.append(sys.argv[1])
    main()
