"""The places that a message names, each with how sure its wording makes it."""

import re
from dataclasses import dataclass
from functools import cache

from bot.language.places import cyrillic
from bot.language.places.declension import forms_of
from bot.language.places.gazetteer import Name, gazetteer
from bot.language.places.lexicon import everyday_words, is_everyday, rarer_words
from bot.language.places.trust import (
    Candidate,
    Trust,
    trust_in_cyrillic,
    trust_in_name,
    trust_in_slip,
    trust_in_unknown,
)
from bot.language.places.wording import Words
from bot.language.text import Message, fold
from tariffs.places.table import (
    CITY,
    LARGE_CITY,
    WELL_KNOWN,
    Locality,
    Rank,
    districts,
    other_names,
)

_STREET_OR_PERSON = re.compile(
    # After "v Dlouhé ulici" the street is named already, and a town may follow.
    r"\b(?:ulice|(?<![a-z]{3}e )(?:ulici|tride)|ul\.|namesti|nam\.|trida|pan|pani|pana"
    r"|jmenuj[iu] se|name is|zvat[iy]|zovut|pozdravem,?)\s(?:na |u |v )?$"
)
_A_STREET = re.compile(r"(?<=[sc]k[ae]) (?:ulic|trid)")
_ADJECTIVE = re.compile(
    r"horni\w*|dolni\w*|predni\w*|zadni[mh]\w*|(?:velk|mal|nov|star|cesk|moravsk|dlouh|vysok"
    r"|cern|bil|cerven|uhersk|svat|mlad|kamenn|such|lesn|panensk|zlat)(?:[aeyi]|ou|em|eho|ych|ym)"
)
_RIVER = re.compile(r" (?:nad|pod|n\.) ?[a-z]+(?:ou|em|i|y)\b")
_COMPANY = re.compile(r"(?:dobr|\w+[sc]k)(?:a|e|ou|eho|ych) (?:energ|plynar|tepl[oa]\b|naftov)")
# Not the feminine: "ta pražská" is a supplier.
_POINTS_AT = frozenset({"ten", "toho", "tom", "tomu"})
_DWELLING = re.compile(r" (?:byt|d[uo]m(?:ek|k)?|barak)(?:[ue]|em)?\b")
# These bound the time that a message can take.
_MOST_MENTIONS, _FIRST_WORDS, _LAST_WORDS = 8, 130, 40


@dataclass(frozen=True, slots=True)
class Mention:
    """A place's name in a message.

    `localities` are all that go by the name, none if it is unknown. A weak one may be chance.
    """

    localities: tuple[Locality, ...]
    start: int
    end: int
    weak: bool = False
    # An unknown name's spelling where it is in the nominative, and what it resembles.
    typed: str | None = None
    resembles: tuple[Locality, ...] = ()

    @property
    def population(self) -> int:
        return max((place.population for place in self.localities), default=0)

    @property
    def is_region(self) -> bool:
        return bool(self.localities) and all(place.is_region for place in self.localities)


class Scanner:
    """Walks the words that no other reader has taken. `asked` means that a place is expected."""

    def __init__(self, message: Message, *, asked: bool) -> None:
        self.message = message
        self.asked = asked
        self.words = Words(message)
        self.gazetteer = gazetteer()
        # The words that were put right, each with the other words that it may have been.
        self.respelt: dict[int, list[str]] = {}

    def mentions(self) -> list[Mention]:
        self._respell()
        found: list[Mention] = []
        end = 0
        tried = 0
        for i in self._read():
            if self.words.spans[i][0] >= end and (mention := self._mention_at(i)):
                if (tried := tried + 1) > _MOST_MENTIONS:
                    break
                end = mention.end
                before = self.message.before(mention.start, 20)
                if not (
                    _STREET_OR_PERSON.search(before) or _A_STREET.match(self.message.plain, end)
                ):
                    found.append(mention)
        return found

    def _read(self) -> list[int]:
        """Of a long paste, the words at its two ends."""
        count = len(self.words.spans)
        return [i for i in range(count) if i < _FIRST_WORDS or i >= count - _LAST_WORDS]

    def _respell(self) -> None:
        for i in self._read():
            word = self.words.folded[i]
            if not 4 <= len(word) <= 20 or not (near := self.gazetteer.respelt(word)):
                continue
            placed = self.words.is_proper(i) and self.words.preposition(i)
            ordinary = is_everyday(word) or (word in rarer_words() and not placed)
            if not (ordinary or self.gazetteer.knows(word) or self.words.is_cyrillic(i)):
                self.words.folded[i], *self.respelt[i] = near

    def _mention_at(self, i: int) -> Mention | None:
        if self.words.is_cyrillic(i):
            places, length = cyrillic.towns_at(self.words.run_from(i))
            if places:
                name = Candidate(self.words, i, i + length - 1, places, self.asked)
                return _mention(name, trust_in_cyrillic(name))
        elif town := self._town_of_adjective(i):
            return Mention((town,), *self.words.spans[i], weak=True)
        elif names := self._names_at(i):
            return self._known(i, names)
        return self._unknown(i)

    def _town_of_adjective(self, i: int) -> Locality | None:
        """ "Ten brněnský" and "v pražském bytě"."""
        town = _adjectives().get(self.words.folded[i])
        if town is None or _DWELLING.match(self.message.rest, self.words.spans[i][1]):
            return town
        pointed_at = self.words.previous(i) in _POINTS_AT and self.words.ends_clause(i)
        return town if pointed_at else None

    def _names_at(self, i: int) -> list[Name]:
        words = self.words
        if not self.gazetteer.knows(words.folded[i]) and len(words.folded[i]) > 2:
            return []
        run = words.run_from(i)
        if i in self.respelt:
            return [name for name in self.gazetteer.longest(run) if name.head]
        dotted = words.gap(i + 1)[:1] == "." and self.gazetteer.longest([run[0] + ".", *run[1:]])
        exact = dotted or self.gazetteer.longest(run)
        covered = len(exact[0].tail) + 1 if exact else 1
        goes_on = any(map(words.is_proper, range(i + covered, i + len(run))))
        if goes_on and words.is_capitalised(i) and not words.is_district(i + covered):
            return self.gazetteer.despite_a_slip(run, covered) or exact
        return exact

    def _known(self, i: int, names: list[Name]) -> Mention | None:
        last = i + len(names[0].tail)
        if self.respelt.keys() & range(i, last + 1):
            # "Straknice" is as near to Strašnice as to Strakonice.
            others = self.respelt[i] if i == last else []
            names = names + [name for word in others for name in self.gazetteer.longest([word])]
            name = Candidate(self.words, i, last, _places_of(names), self.asked)
            trust = trust_in_slip(name)
        else:
            names, nominative = _best_spelt(self.words, i, names)
            if not names:
                return None
            name = Candidate(self.words, i, last, _places_of(names), self.asked, nominative)
            trust = trust_in_name(name)
        if self.words.is_district(i) and (district := _district_of(name.places)):
            return Mention((district,), *self.words.span(i, last))
        if trust is Trust.NONE or (i == last and (_is_street(name) or _is_company(name))):
            return None
        whole = _longer_name(name)
        return Mention((), *whole) if whole else _mention(name, trust)

    def _unknown(self, i: int) -> Mention | None:
        words = self.words
        trust = trust_in_unknown(words, i)
        if trust is Trust.NONE:
            return None
        last = i
        while not words.ends_clause(last) and words.is_proper(last + 1):
            if self._names_at(last + 1) and not _ADJECTIVE.fullmatch(words.folded[i]):
                break
            last += 1
        start, end = words.span(i, last)
        typed = None if words.preposition(i) else self.message.raw[start:end][:40]
        return Mention((), start, end, trust is Trust.LIKELY, typed)


def resembling(word: str) -> tuple[Locality, ...]:
    return gazetteer().resembling(word)


@cache
def _adjectives() -> dict[str, Locality]:
    return {
        form: town for adjective, town in other_names("adjectives") for form in forms_of(adjective)
    }


def _mention(name: Candidate, trust: Trust) -> Mention | None:
    span = name.words.span(name.first, name.last)
    if trust is Trust.ASK:
        return Mention((), *span, weak=True, resembles=name.places)
    return None if trust is Trust.NONE else Mention(name.places, *span, weak=trust is Trust.LIKELY)


def _places_of(names: list[Name]) -> tuple[Locality, ...]:
    places = tuple(dict.fromkeys(name.locality for name in names))
    if any(p.rank is Rank.MUNICIPALITY and p.population >= WELL_KNOWN for p in places):
        return tuple(place for place in places if place.rank is not Rank.REGION)
    return places


def _best_spelt(words: Words, i: int, names: list[Name]) -> tuple[list[Name], bool]:
    """The names that fit the diacritics and the case, and whether that case is the nominative."""
    typed = " ".join(words.typed(j) for j in range(i, i + len(names[0].tail) + 1)).lower()
    if not typed.isascii():
        last = i + len(names[0].tail)
        placed = words.is_proper(i) or words.preposition(i) or words.is_apart(i, last) or last > i
        names = _best_marked(names, typed, placed=bool(placed))
    folded = f"{fold(typed)} "
    exact = [name for name in names if not name.head or folded.startswith(f"{fold(name.head)} ")]
    if not typed.isascii():
        marked = [name for name in exact if typed.startswith(name.head)]
        # "Světla" has its diacritics, and they are not those of Světlá.
        exact = marked if marked or typed in everyday_words() else exact
    return (exact if exact and not words.may_decline(i) else names), bool(exact)


def _best_marked(names: list[Name], typed: str, *, placed: bool) -> list[Name]:
    """Those with the diacritics as typed, or else with some that were left out."""
    wrong = [(name, _wrongly_marked(typed, name.head)) for name in names]
    # A stray mark is forgiven in a well-known name, unless it makes a word: "výškové".
    forgiven = placed and not is_everyday(typed) and typed not in rarer_words()
    return (
        [name for name, letters in wrong if not letters]
        or [name for name, letters in wrong if letters.isascii()]
        or [name for name in names if forgiven and name.locality.population >= WELL_KNOWN]
    )


def _wrongly_marked(typed: str, name: str) -> str:
    """The letters of the stems that differ from the name's only by a diacritic."""
    return "".join(
        letter
        for word, nominative in zip(typed.split(), name.split(), strict=False)
        for letter, right in zip(word, nominative[:-1], strict=False)
        if letter != right and fold(letter) == fold(right) and {letter, right} != {"ú", "ů"}
    )


def _district_of(places: tuple[Locality, ...]) -> Locality | None:
    seats = [place for place in places if place.name == place.district != "Praha"]
    return districts()[seats[0].district] if seats else None


def _is_street(name: Candidate) -> bool:
    """A district is left "z Táborska", but "Táborská" is a street."""
    place = name.places[0]
    if not name.word.endswith(("ska", "cka")) or place.name.endswith(("á", "a")):
        return False
    wide = place.rank in {Rank.REGION, Rank.FOREIGN}
    return wide and name.preposition not in {"z", "ze", "zo", "u", "do", "od"}


def _is_company(name: Candidate) -> bool:
    """Dobrá Energie and Karlovarská plynárenská sell everywhere."""
    return bool(_COMPANY.match(name.words.message.rest, name.words.spans[name.first][0]))


def _longer_name(name: Candidate) -> tuple[int, int] | None:
    """The span of "Horní Tábor" or "Lhota nad Řekou", which only contain a known name."""
    words = name.words
    start, end = words.span(name.first, name.last)
    if name.people < LARGE_CITY and _ADJECTIVE.fullmatch(words.previous(name.first)):
        return words.spans[name.first - 1][0], end
    if name.people < CITY and (river := _RIVER.match(words.message.rest, end)):
        return start, river.end()
    return None
