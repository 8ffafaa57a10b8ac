"""A message as a row of words, and what stands around each: the evidence that it names a place."""

import re

from bot.language.text import Message
from bot.language.vocabulary import FILLER

_WORD = re.compile(r"[a-z]+")
_JOINS = frozenset({" ", "-", ".", ". ", " - ", "/", " -", "- ", "\n"})
_LONGEST_NAME = 6
INSIDE = frozenset({"v", "ve", "z", "ze", "zo", "vo", "in"})
_PREPOSITIONS = INSIDE | {
    "u", "na", "do", "od", "pri", "za", "okres", "obec", "pobliz", "nedaleko",
    "near", "from", "bei", "aus", "bila", "poblizu", "pid", "vozle", "iz",
}  # fmt: skip
# Words other than prepositions after which a name declines: "na kraji Volyně".
_GOVERNS = re.compile(r"okoli|okolo|kolem|blizko|vedle|centr\w+|o?kraji?|okres\w|mest[ae]|obc[ei]")
_HOME = re.compile(
    r"\b(?:(?:bydl\w+|zij\w+|byva\w+|dum|domek|byt|barak|chalup\w|chat\w)(?: \w+)? (?:ve?|na|u)"
    r"|(?:j?sem|j?sme|som|pochazim) ze?|obec|obci|vesnic[ei]|mest[oe]|mestys|okres\w?"
    r"|(?:li(?:ves?|ving)|house|flat|apartment|based|wohnen?) in|(?:town|village|city)(?: of)?"
    r"|(?:(?:pro)?z[iy]v\w+|meska\w+|kvartir\w+|budin\w+) [uv]|m[ie]st[io]|horode?):? $"
)
_DISTRICT_BEFORE = re.compile(r"\bokr(?:es[eu]?:? |\. ?| )$")
_ADDRESS_GOES_ON = re.compile(
    r"[ ,(-]{1,3}(?:(?:v )?okr(?:es[eu]?\b|[. ])|na \w+[sc]ku\b|psc|\d{3} ?\d\d(?: ?[,.;)]|$))"
)
_SENTENCE_END = re.compile(r"[.!?\n] ?$")


class Words:
    """The words that no other reader has taken. `folded` may be changed to put a slip right."""

    def __init__(self, message: Message) -> None:
        self.message = message
        found = list(_WORD.finditer(message.rest))
        self.folded = [word[0] for word in found]
        self.spans = [word.span() for word in found]
        self._shouting = message.raw.isupper()

    def span(self, first: int, last: int) -> tuple[int, int]:
        return self.spans[first][0], self.spans[last][1]

    def typed(self, i: int) -> str:
        return self.message.raw[slice(*self.spans[i])]

    def gap(self, i: int) -> str:
        """What lies between word `i` and the one before it."""
        start = self.spans[i - 1][1] if i else 0
        return self.message.rest[start : self.spans[i][0] if i < len(self.spans) else None]

    def previous(self, i: int) -> str:
        """The word right before, unless more than a space or a colon parts the two."""
        return self.folded[i - 1] if i and self.gap(i) in {" ", ": "} else ""

    def run_from(self, i: int) -> list[str]:
        """The words from `i` on that could be one name."""
        end = i + 1
        while end < min(i + _LONGEST_NAME, len(self.folded)) and self.gap(end) in _JOINS:
            end += 1
        return self.folded[i:end]

    def is_cyrillic(self, i: int) -> bool:
        return "\u0400" <= self.message.raw[self.spans[i][0]] <= "\u04ff"

    def preposition(self, i: int) -> str:
        word = self.previous(i)
        return word if word in _PREPOSITIONS else ""

    def may_decline(self, i: int) -> bool:
        word = self.previous(i)
        return word in _PREPOSITIONS - {"obec", "okres"} or bool(_GOVERNS.fullmatch(word))

    def is_capitalised(self, i: int) -> bool:
        return self.message.raw[self.spans[i][0]].isupper()

    def all_lower_case(self) -> bool:
        return not any(map(self.is_capitalised, range(len(self.spans))))

    def is_proper(self, i: int) -> bool:
        """It has a capital that the start of a sentence does not explain."""
        if self._shouting or not self.is_capitalised(i):
            return False
        return self.spans[i][0] > 0 and not _SENTENCE_END.search(self.gap(i))

    def is_alone(self, first: int, last: int) -> bool:
        """Nothing but filler stands right beside it."""
        left = first == 0 or self.gap(first) != " " or self.folded[first - 1] in FILLER
        return left and (self.ends_clause(last) or self.folded[last + 1] in FILLER)

    def is_apart(self, first: int, last: int) -> bool:
        """No word at all stands right beside it."""
        return (first == 0 or self.gap(first) != " ") and self.ends_clause(last)

    def ends_clause(self, i: int) -> bool:
        return i + 1 == len(self.folded) or self.gap(i + 1) != " "

    def is_home(self, i: int) -> bool:
        """Whether the word follows "bydlím v" or the like."""
        return bool(_HOME.search(self.message.before(self.spans[i][0], 35)))

    def is_district(self, i: int) -> bool:
        return bool(_DISTRICT_BEFORE.search(self.message.before(self.spans[i][0], 9)))

    def heads_address(self, first: int, last: int) -> bool:
        """A district, a postcode or "u" and a town follow it."""
        if _ADDRESS_GOES_ON.match(self.message.plain, self.spans[last][1]):
            return self.is_capitalised(first) or self.is_apart(first, last)
        beside = last + 2 < len(self.folded) and self.previous(last + 2) == "u"
        return beside and self.is_capitalised(first) and self.is_proper(last + 2)
