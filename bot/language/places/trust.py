"""How far the wording shows a name to be meant as a place. The smaller it is, the more it takes."""

import re
from dataclasses import dataclass
from enum import Enum, auto

from bot.language.places.lexicon import FIRST_NAME, NEVER_A_PLACE, everyday_words, rarer_words
from bot.language.places.wording import INSIDE, Words
from bot.language.vocabulary import FILLER
from tariffs.places.table import CITY, LARGE_CITY, SMALL_TOWN, TOWN, WELL_KNOWN, Locality, Rank

_LIKE_A_PLACE = re.compile(r"[a-z]{2,}(?:ov|[^l]ice|lice|icich|ovic|any|anech|sko|sku|lhota)")
_LIKE_A_PLACE_DECLINED = re.compile(r"[a-z]{2,}(?:ov[aeu]|in[ae]?|ic[ie]?|ci|ec|ach|ech|ich)")
_SIGNING_OFF = frozenset({"diky", "dik", "dekuji", "dekuju", "predem", "zdravi"})
_MARKS_OF_DECLENSION = "ěíř"
# Short, but nothing else when typed with their diacritics.
_SHORT_NAMES = frozenset({"aš", "aši", "žďár"})


class Trust(Enum):
    NONE = auto()
    ASK = auto()  # worth a "did you mean"
    LIKELY = auto()  # good unless the message names another place more clearly
    SURE = auto()


@dataclass(frozen=True, slots=True)
class Candidate:
    """Words `first` to `last`, which spell a name of `places`. `asked`: a place is expected."""

    words: Words
    first: int
    last: int
    places: tuple[Locality, ...]
    asked: bool
    nominative: bool = True

    @property
    def people(self) -> int:
        return max(place.population for place in self.places)

    @property
    def only_hamlets(self) -> bool:
        return self.people < SMALL_TOWN and all(place.rank is Rank.PART for place in self.places)

    @property
    def word(self) -> str:
        return self.words.folded[self.first]

    @property
    def typed(self) -> str:
        return self.words.typed(self.first)

    @property
    def preposition(self) -> str:
        return self.words.preposition(self.first)

    @property
    def proper(self) -> bool:
        return self.words.is_proper(self.first)

    @property
    def capitalised(self) -> bool:
        return self.words.is_capitalised(self.first)

    @property
    def at_home(self) -> bool:
        return self.words.is_home(self.first)

    @property
    def alone(self) -> bool:
        return self.words.is_alone(self.first, self.last)

    @property
    def apart(self) -> bool:
        return self.words.is_apart(self.first, self.last)


def trust_in_name(name: Candidate) -> Trust:
    if name.nominative and _heads_address(name):
        return Trust.SURE
    if name.first == name.last and _is_everyday(name):
        return _in_everyday_word(name)
    if not (name.nominative or name.words.may_decline(name.first)):
        return _in_unexplained_case(name)
    if name.people >= WELL_KNOWN:
        return Trust.SURE
    return _in_village(name) if name.first == name.last else _in_long_village(name)


def _heads_address(name: Candidate) -> bool:
    filler = name.word in FILLER or name.word == "okres"
    return not filler and name.words.heads_address(name.first, name.last)


def _is_everyday(name: Candidate) -> bool:
    typed = name.typed.lower()
    if typed in _SHORT_NAMES:
        return False
    listed = typed in everyday_words() or name.word in FILLER
    return listed or len(typed) <= 3 or bool(FIRST_NAME.fullmatch(name.word))


def _in_unexplained_case(name: Candidate) -> Trust:
    """For a declined name where nothing calls for that case, as in "Benešová" and "strašný"."""
    if name.first == name.last and name.word.endswith("ova"):
        return Trust.NONE
    if name.people < WELL_KNOWN:
        return Trust.LIKELY if name.asked and name.apart else Trust.NONE
    marked = name.proper or name.apart or name.first < name.last
    return Trust.SURE if marked or name.asked or name.people >= LARGE_CITY else Trust.NONE


def _in_village(name: Candidate) -> Trust:
    # "dukovany" only ends as "doporučovaný" does, and stands where a place would.
    listed = name.apart and name.nominative
    if NEVER_A_PLACE.fullmatch(name.word) and not (name.capitalised or listed):
        return Trust.NONE
    if name.proper and name.preposition:
        return Trust.SURE
    if name.typed.lower() in rarer_words():
        return _in_rarer_word(name)
    if name.at_home or (name.proper and name.people >= SMALL_TOWN):
        return Trust.SURE
    if name.only_hamlets:
        placed = name.apart or (name.alone and (name.proper or name.preposition in {"v", "ve"}))
        return Trust.LIKELY if placed or name.asked else Trust.NONE
    placed = name.proper or bool(name.preposition) or name.alone
    return Trust.LIKELY if placed or name.asked else Trust.NONE


def _in_rarer_word(name: Candidate) -> Trust:
    """For a village that is also a surname or a less common word: Hájek, Studánka, Lipová."""
    if name.asked and name.alone:
        return Trust.LIKELY
    if name.only_hamlets:
        return Trust.ASK if name.at_home and name.capitalised else Trust.NONE
    # Where nothing has a capital, the lack of one says nothing.
    capitalised = name.capitalised or name.words.all_lower_case()
    if name.at_home or (capitalised and name.apart) or (name.proper and name.alone):
        return Trust.LIKELY
    return Trust.LIKELY if name.people >= SMALL_TOWN and name.alone else Trust.NONE


def _in_long_village(name: Candidate) -> Trust:
    """Several words, which may still be a phrase: "nová ves", "dobrá voda", "starý dům"."""
    if name.at_home or any(map(name.words.is_proper, range(name.first, name.last + 1))):
        return Trust.SURE
    if name.people >= SMALL_TOWN:
        return Trust.SURE if name.preposition or name.alone else Trust.LIKELY
    placed = not name.only_hamlets and (name.preposition or name.alone)
    return Trust.LIKELY if placed or name.asked else Trust.NONE


def _in_everyday_word(name: Candidate) -> Trust:
    """For a name that is also an everyday word: Most, Písek, Teplá, Zásada."""
    never = NEVER_A_PLACE.fullmatch(name.word)
    if name.proper and (name.preposition or name.at_home) and not never:
        return Trust.NONE if name.only_hamlets and not name.at_home else Trust.SURE
    if never or name.word in FILLER or FIRST_NAME.fullmatch(name.word):
        named = any(name.typed == place.name for place in name.places)
        return Trust.LIKELY if name.asked and named and len(name.words.folded) == 1 else Trust.NONE
    if name.people >= CITY:
        return _in_everyday_city(name)
    spelt_so = name.nominative or name.preposition
    if not spelt_so or name.only_hamlets or (len(name.word) <= 2 and not name.capitalised):
        return Trust.NONE
    return _in_everyday_town(name)


def _in_everyday_city(name: Candidate) -> Trust:
    if len(name.word) <= 3 and (name.typed.isupper() or name.apart):
        return Trust.LIKELY
    if len(name.word) <= 2 or not (name.nominative or name.preposition or name.proper):
        return Trust.NONE
    if name.preposition in INSIDE or name.at_home or name.proper or name.apart:
        return Trust.SURE
    return Trust.LIKELY if name.alone else Trust.NONE


def _in_everyday_town(name: Candidate) -> Trust:
    if name.people >= TOWN and (name.at_home or name.proper):
        return Trust.SURE
    if name.people >= TOWN and name.preposition in INSIDE:
        return Trust.LIKELY
    if name.alone and (name.asked or (name.people >= WELL_KNOWN and not name.preposition)):
        return Trust.LIKELY
    if name.apart and name.capitalised:
        # Svoboda is a surname sooner than short for Svoboda nad Úpou.
        towns = (place for place in name.places if place.population >= SMALL_TOWN)
        return Trust.LIKELY if any(" " not in town.name for town in towns) else Trust.ASK
    offered = name.at_home or name.apart
    return Trust.ASK if name.people >= SMALL_TOWN and offered else Trust.NONE


def trust_in_slip(name: Candidate) -> Trust:
    if name.first < name.last:
        return Trust.SURE if name.people >= SMALL_TOWN else Trust.ASK
    if name.people < WELL_KNOWN or not (name.proper or name.preposition or name.alone):
        return Trust.NONE
    if _has_marks_of_its_own(name) and not name.at_home:
        return Trust.ASK if name.asked or (name.apart and name.capitalised) else Trust.NONE
    if name.people < CITY and (name.word in everyday_words() or len(name.word) < 6):
        return Trust.ASK if name.capitalised or name.asked else Trust.NONE
    # The slip may as well be in the name of a village, which is never put right.
    short_quarter = len(name.word) < 7 and all(p.rank is Rank.QUARTER for p in name.places)
    if name.people < TOWN or short_quarter:
        return Trust.ASK
    return Trust.SURE if name.capitalised or name.at_home else Trust.LIKELY


def _has_marks_of_its_own(name: Candidate) -> bool:
    """Whoever types the diacritics of "litinovém" has not slipped on Litvínov."""
    explained = _MARKS_OF_DECLENSION + "".join(place.name.lower() for place in name.places)
    return any(not letter.isascii() and letter not in explained for letter in name.typed.lower())


def trust_in_cyrillic(name: Candidate) -> Trust:
    """Stems match loosely, so "тепло" is Teplá and "добре" Dobrá unless more is asked of them."""
    if name.proper or name.first < name.last:
        return Trust.SURE
    placed = name.preposition or name.apart or name.at_home
    if name.people >= CITY and (placed or name.capitalised):
        return Trust.SURE
    return Trust.LIKELY if name.people >= WELL_KNOWN and placed else Trust.NONE


def trust_in_unknown(words: Words, i: int) -> Trust:
    """For a word that is in no table, and may be a misspelt or a foreign place."""
    word = words.folded[i]
    if len(word) < 3 or word in FILLER or (i and words.folded[i - 1] in _SIGNING_OFF):
        return Trust.NONE
    proper = words.is_proper(i) and not words.typed(i).isupper()
    if not (proper or _LIKE_A_PLACE.fullmatch(word) or words.preposition(i)):
        return Trust.NONE
    if NEVER_A_PLACE.fullmatch(word) or (word.endswith("ova") and not words.may_decline(i)):
        return Trust.NONE
    if words.is_cyrillic(i) or words.preposition(i) == "in":
        return Trust.SURE if proper and words.is_home(i) else Trust.NONE
    return _in_unknown_proper_name(words, i) if proper else _in_unknown_word(words, i)


def _in_unknown_proper_name(words: Words, i: int) -> Trust:
    word, preposition = words.folded[i], words.preposition(i)
    like_a_place = _LIKE_A_PLACE.fullmatch(word)
    declined = like_a_place or _LIKE_A_PLACE_DECLINED.fullmatch(word)
    if words.is_home(i) or (preposition in INSIDE and declined):
        return Trust.SURE
    likely = preposition in INSIDE or (declined if preposition else words.is_apart(i, i))
    return Trust.LIKELY if likely or (like_a_place and words.is_alone(i, i)) else Trust.NONE


def _in_unknown_word(words: Words, i: int) -> Trust:
    word = words.folded[i]
    if word in everyday_words() or not words.is_alone(i, i):
        return Trust.NONE
    like_a_place = _LIKE_A_PLACE.fullmatch(word)
    if words.is_home(i) and (like_a_place or re.fullmatch(r".{3,}(?:ov[ea]|ine)", word)):
        return Trust.SURE
    inside = words.preposition(i) in INSIDE and re.fullmatch(r".{3,}ove", word)
    return Trust.LIKELY if like_a_place or inside else Trust.NONE
