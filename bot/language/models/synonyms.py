"""The groups of `synonyms.txt` that a word belongs to."""

from functools import cache, lru_cache
from importlib.resources import files

SYNONYMS = files(__package__) / "synonyms.txt"


@cache
def _groups() -> dict[str, tuple[str, ...]]:
    groups: dict[str, tuple[str, ...]] = {}
    for line in SYNONYMS.read_text("utf-8").splitlines():
        if line and not line.startswith("#"):
            name, *beginnings = line.split()
            for beginning in beginnings:
                groups[beginning] = (*groups.get(beginning, ()), name)
    return groups


@lru_cache(maxsize=2048)
def groups_of(word: str) -> tuple[str, ...]:
    """The groups of synonyms that a word belongs to.

    By the longest beginning that is listed. The groups of a negated word start with `!`.
    """
    for length in range(len(word) + 1, 1, -1):
        if found := _groups().get(f"{word}$"[:length]):
            return found
    return tuple(f"!{name}" for name in groups_of(word[2:])) if word.startswith("ne") else ()
