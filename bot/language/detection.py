"""Which language a message is in, by its script, its letters and its commonest words."""

import re
from collections.abc import Iterable
from enum import StrEnum
from importlib.resources import files

from bot.language.text import fold


class Language(StrEnum):
    CS = "cs"
    SK = "sk"
    EN = "en"
    UK = "uk"
    RU = "ru"
    DE = "de"
    PL = "pl"
    VI = "vi"
    OTHER = "other"


def _telling_words() -> dict[str, tuple[Language, ...]]:
    telling: dict[str, tuple[Language, ...]] = {}
    for line in files(__package__).joinpath("telling_words.txt").read_text("utf-8").splitlines():
        if not line.startswith("#"):
            code, *words = line.split()
            for word in words:
                telling[word] = (*telling.get(word, ()), Language(code))
    return telling


_TELLING = _telling_words()
# Letters that touch a digit belong to a code.
_WORD = re.compile(r"(?<![a-z\d])[a-z']{2,}(?![a-z\d])")
_CYRILLIC_WORD = re.compile(r"[\u0400-\u04ff]{2,}")
_PAST_LATIN = re.compile(r"[\u0370-\u1dff\u3040-\ud7ff]")
_OTHER_SCRIPT = re.compile(
    r"[\u0370-\u03ff\u0530-\u1cff]{3}|[\u3040-\u30ff\u4e00-\u9fff\uac00-\ud7a3]{2}"
)
_LATIN_LETTERS = {
    letter: language
    for language, letters in {
        Language.CS: "ěřů",
        Language.SK: "ľĺŕ",
        Language.DE: "ß",
        Language.PL: "ąęłńśźżć",
        Language.VI: "đơưạảấầẩẫậắằẳẵặẹẻẽếềểễệỉịọỏốồổỗộớờởỡợụủứừửữựỳỷỹ",
        Language.OTHER: "șțşţőűñ¿¡çğıãõåøæ",
    }.items()
    for letter in letters
}
_CYRILLIC_LETTERS = {Language.UK: "іїєґ", Language.RU: "ыэъё", Language.OTHER: "ђјљњћџөүқғңәў"}
_LETTER = re.compile(f"[{''.join(_LATIN_LETTERS)}]")
# A Czech town's letters say nothing of the sentence around it.
_NAME = re.compile(r"(?<=[ ,])[A-ZČŘŠŽÚ][^\W\d]+")
# One word decides only a message this short, since a longer one may just borrow it.
_FEW_WORDS = 3


def language_of(raw: str) -> Language | None:
    """The language of a text.

    None where the text does not tell. Another language must lead Czech clearly.
    """
    if _PAST_LATIN.search(raw) and (by_script := _by_script(raw.lower())):
        return by_script
    words = _WORD.findall(fold(raw))
    votes = _votes(raw, words)
    czech = votes.count(Language.CS)
    if czech * 2 < len(votes):
        best = max(Language, key=votes.count)
        lead = votes.count(best) - czech
        fewest = 2 if best is Language.OTHER else 1
        alone = not czech and fewest <= len(words) <= _FEW_WORDS
        if alone or lead >= max(2, len(set(words)) / 8):
            return best
    return Language.CS if czech else None


def likeliest_language(raw: str) -> Language:
    """The best guess at a text's language.

    For an alarm, which must be in some language where `language_of` does not tell.
    """
    return max(Language, key=_votes(raw, _WORD.findall(fold(raw))).count)


def is_plainly_czech(folded: Iterable[str]) -> bool:
    """Other languages share `se`, `na` or `je`, so it takes several such words."""
    return sum(Language.CS in _TELLING.get(word, ()) for word in set(folded)) >= _FEW_WORDS


def _votes(raw: str, words: list[str]) -> list[Language]:
    votes = [language for word in _TELLING.keys() & words for language in _TELLING[word]]
    if _LETTER.search(raw):
        votes += {_LATIN_LETTERS[letter] for letter in _LETTER.findall(_NAME.sub("", raw))}
    return votes


def _by_script(lower: str) -> Language | None:
    words = _CYRILLIC_WORD.findall(lower)
    if not words:
        return Language.OTHER if _OTHER_SCRIPT.search(lower) else None
    if len(words) * 2 < len(_WORD.findall(lower)):
        return None
    if any(letter in lower for letter in _CYRILLIC_LETTERS[Language.OTHER]):
        return Language.OTHER
    votes = [language for word in words for language in _TELLING.get(word, ())]
    for language, letters in _CYRILLIC_LETTERS.items():
        votes += [language for letter in letters if letter in lower] * 3
    # Ukrainians are the largest group of foreigners in Czechia, so a tie goes to them.
    return max(_CYRILLIC_LETTERS, key=votes.count)
