"""The places that a message names, each with how sure its wording makes it."""

import re
from dataclasses import dataclass
from enum import Enum, auto

from bot.language.places.gazetteer import WELL_KNOWN, Name, gazetteer, ordinary_words
from bot.language.text import Message, fold
from bot.language.vocabulary import FILLER
from tariffs.places.table import Locality, Rank

CITY = 20_000
_SMALL_TOWN, _TOWN, _LARGEST_CITIES = 2_000, 7_000, 100_000
_LONGEST_NAME = 6
_WORD = re.compile(r"[a-z]+")
_JOINS = frozenset({" ", "-", ".", ". ", " - ", "/", " -", "- ", "\n"})
_INSIDE = frozenset({"v", "ve", "z", "ze", "zo", "vo"})
_PREPOSITIONS = _INSIDE | {
    "u",
    "na",
    "do",
    "od",
    "pri",
    "okres",
    "obec",
    "pobliz",
    "nedaleko",
    "za",
}
_SIGNING_OFF = frozenset({"diky", "dik", "dekuji", "dekuju", "predem", "zdravi"})
_HOME = re.compile(
    r"\b(?:(?:bydl\w+|zij\w+|byva\w+|dum|domek|byt|barak|chalup\w|chat\w)(?: \w+)? (?:ve?|na|u)"
    r"|(?:j?sem|j?sme|som|pochazim) ze?|obec|obci|vesnic[ei]|mest[oe]|mestys|okres\w?):? $"
)
_NOT_A_PLACE = re.compile(
    # After "v Dlouhé ulici" the street is named already, and a town may follow.
    r"\b(?:ulice|(?<![a-z]{3}e )ulici|ul\.|namesti|nam\.|trid[ae]|pan|pani|pana"
    r"|jmenuj[iu] se|pozdravem,?)\s(?:na |u |v )?$"
)
_ADJECTIVE = re.compile(
    r"horni\w*|dolni\w*|predni\w*|zadni[mh]\w*|(?:velk|mal|nov|star|cesk|moravsk|dlouh|vysok"
    r"|cern|bil|cerven|uhersk|svat|mlad|kamenn|such|lesn|panensk|zlat)(?:[aeyi]|ou|em|eho|ych|ym)"
)
_RIVER = re.compile(r" (?:nad|pod|n\.) ?[a-z]+(?:ou|em|i|y)\b")
_LIKE_A_PLACE = re.compile(r"[a-z]{2,}(?:ov|[^l]ice|lice|icich|ovic|any|anech|sko|sku|lhota)")
_LIKE_A_PLACE_INFLECTED = re.compile(r"[a-z]{2,}(?:ov[aeu]|in[ae]?|ic[ie]?|ci|ec|ach|ech|ich)")
# Names and nouns that look like places and are not.
_NO_PLACE = re.compile(
    r"cez\w*|eon\w*|innog\w+|centropol\w*|bohemi\w+|armex\w*|tedom\w*|lam[aeyu]|epet\w*"
    r"|e?yell\w+|elimon\w*|prazsk\w+|plynar\w+|energ\w+|cesk\w+|cech\w*|republi\w+|evrop\w+"
    r"|telegram\w*|kc|[mk]wh|dph|eru|ote|vesnic\w*|ulic\w*|domov\w*|rodin\w*|polovin\w*"
    r"|polovic\w*|budov\w*|vetsin\w*|hodin\w*|investic\w*|\w*mesic\w*|dispozic\w*|elektrin\w*"
    r"|plynov\w*|panelov\w*|bytov\w*|cihlov\w*|radov\w*|venkov\w*|celkov\w*|kubik\w*|korun\w*"
    r"|faktur\w*|vyuctovan\w*|vanoc\w*|prosinc\w*|cervenc\w*|\w+ovany|\w+ovanych|spotreb\w*"
    r"|nejvice|entri|quantum|fonergy|corast\w+|virteg\w+|vemex\w*|electree|sworp\w*|hadic\w*"
    r"|silnic\w*|dalnic\w*|stanic\w*|trosku|kousku|nov[aey]|velice|sice|vice|kamnech|letech"
    r"|mestech|datech|cenach|zalohach|novinach|tisic\w*|nemocnic\w*"
)
_COMPANY = re.compile(r"(?:dobr|\w+[sc]k)(?:a|e|ou|eho|ych) (?:energ|plynar|tepl[oa]\b|naftov)")
_FIRST_NAMES = re.compile(
    r"(?:martin|jaroslav|miroslav|bohuslav|vladislav|bohumil|ivan|radim|libus|borek|herman|cech"
    r"|vit)[aeuy]?"
)


@dataclass(frozen=True, slots=True)
class Mention:
    """`localities` are all that go by the name, none if it is unknown. A weak one may be chance."""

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
        return any(place.rank is Rank.REGION for place in self.localities)


class Trust(Enum):
    NONE = auto()
    ASK = auto()  # worth a "did you mean"
    LIKELY = auto()  # good unless the message names another place more clearly
    SURE = auto()


class Scanner:
    """Walks the words that no other reader has taken. `asked` means that a place is expected."""

    def __init__(self, message: Message, *, asked: bool) -> None:
        self.message = message
        self.asked = asked
        self.names = gazetteer()
        self.ordinary = ordinary_words()
        found = list(_WORD.finditer(message.rest))
        self.words = [word[0] for word in found]
        self.spans = [word.span() for word in found]
        self.shouting = message.raw.isupper()
        self.respelt: dict[int, list[str]] = {}

    def mentions(self) -> list[Mention]:
        self._respell()
        found = []
        i = 0
        while i < len(self.words):
            names = self._names_at(i)
            last = i + len(names[0].tail) if names else i
            mention = self._known(i, last, names) if names else self._unknown(i)
            if mention and not _NOT_A_PLACE.search(self.message.before(mention.start, 20)):
                found.append(mention)
            i = last + 1 if mention else i + 1
        return found

    def _respell(self) -> None:
        for i, word in enumerate(self.words):
            strange = 4 <= len(word) <= 20 and not self.names.knows(word) and not self._everyday(i)
            if strange and (near := self.names.respelt(word)):
                self.words[i], *self.respelt[i] = near

    def _gap(self, i: int) -> str:
        """What lies between word `i` and the one before it."""
        start = self.spans[i - 1][1] if i else 0
        return self.message.rest[start : self.spans[i][0] if i < len(self.spans) else None]

    def _typed(self, i: int) -> str:
        return self.message.raw[slice(*self.spans[i])]

    def _names_at(self, i: int) -> list[Name]:
        word = self.words[i]
        if self._gap(i + 1)[:1] == "." and self.names.starts_name(word + "."):
            word += "."
        elif not self.names.starts_name(word):
            return []
        run = [word]
        for j in range(i + 1, min(i + _LONGEST_NAME, len(self.words))):
            if self._gap(j) not in _JOINS:
                break
            run.append(self.words[j])
        exact = self.names.longest(run) or self.names.longest([self.words[i]])
        covered = len(exact[0].tail) + 1 if exact else 1
        if (
            len(run) > covered
            and self._typed(i)[0].isupper()
            and any(map(self._capital, range(i + 1, i + len(run))))
        ):
            return self.names.despite_a_slip(run, covered) or exact
        return exact

    def _everyday(self, i: int) -> bool:
        word = self.words[i]
        return word in FILLER or word in self.ordinary or bool(_NO_PLACE.fullmatch(word))

    def _preposition(self, i: int) -> str:
        near = i > 0 and self._gap(i) in {" ", ": "} and self.words[i - 1] in _PREPOSITIONS
        return self.words[i - 1] if near else ""

    def _capital(self, i: int) -> bool:
        """A capital that the start of a sentence does not explain."""
        if self.shouting or not self._typed(i)[0].isupper():
            return False
        return self.spans[i][0] > 0 and not re.search(r"[.!?\n] ?$", self._gap(i))

    def _alone(self, i: int, last: int) -> bool:
        left = i == 0 or self._gap(i) != " " or self.words[i - 1] in FILLER
        return left and (
            last + 1 == len(self.words)
            or self._gap(last + 1) != " "
            or self.words[last + 1] in FILLER
        )

    def _apart(self, i: int) -> bool:
        return (i == 0 or self._gap(i) != " ") and (
            i + 1 == len(self.words) or self._gap(i + 1) != " "
        )

    def _at_home(self, i: int) -> bool:
        return bool(_HOME.search(self.message.before(self.spans[i][0], 35)))

    def _known(self, i: int, last: int, names: list[Name]) -> Mention | None:
        if i == last:
            # "Straknice" is as near to Strašnice as to Strakonice.
            names = names + [n for w in self.respelt.get(i, ()) for n in self.names.longest([w])]
        places = tuple(dict.fromkeys(name.locality for name in names))
        if any(place.rank is Rank.TOWN and place.population >= WELL_KNOWN for place in places):
            places = tuple(place for place in places if place.rank is not Rank.REGION)
        size = max(place.population for place in places)
        if i == last and (self._is_street(i, places) or self._is_company(i)):
            return None
        if any(j in self.respelt for j in range(i, last + 1)):
            trust = self._trust_in_slip(i, last, size)
        elif i == last and self._is_word(i):
            trust = self._trust_in_word(i, places, size)
        else:
            trust = self._trust_in_name(i, last, size)
        if trust is Trust.NONE:
            return None
        if size < _LARGEST_CITIES and (whole := self._longer_name(i, last, size)):
            return Mention((), *whole)
        start, end = self.spans[i][0], self.spans[last][1]
        if trust is Trust.ASK:
            return Mention((), start, end, weak=True, resembles=places)
        return Mention(places, start, end, weak=trust is Trust.LIKELY)

    def _is_street(self, i: int, places: tuple[Locality, ...]) -> bool:
        """A district is left "z Táborska", but "Táborská" is a street."""
        district = self.words[i].endswith(("ska", "cka")) and not places[0].name.endswith(
            ("á", "a")
        )
        district = district and places[0].rank in {Rank.REGION, Rank.FOREIGN}
        return district and self._preposition(i) not in {"z", "ze", "zo", "u", "do", "od"}

    def _is_company(self, i: int) -> bool:
        """Dobrá Energie and Karlovarská plynárenská sell everywhere."""
        return bool(_COMPANY.match(self.message.rest, self.spans[i][0]))

    def _is_word(self, i: int) -> bool:
        typed = self._typed(i).lower()
        if typed in {"aš", "aši", "žďár"}:
            return False
        if typed in self.ordinary or len(typed) <= 3 or self.words[i] in FILLER:
            return True
        return bool(_FIRST_NAMES.fullmatch(self.words[i]))

    def _trust_in_name(self, i: int, last: int, size: int) -> Trust:
        if size >= WELL_KNOWN or self._at_home(i) or self._capital(last):
            return Trust.SURE
        long_name = i < last and size >= _SMALL_TOWN
        if self._preposition(i) or self._alone(i, last):
            return Trust.SURE if long_name else Trust.LIKELY
        return Trust.LIKELY if self.asked or long_name else Trust.NONE

    def _trust_in_slip(self, i: int, last: int, size: int) -> Trust:
        capital = self._typed(i)[0].isupper()
        if i < last:
            return Trust.SURE if size >= _SMALL_TOWN else Trust.ASK
        if size < WELL_KNOWN or not (self._capital(i) or self._preposition(i) or self._alone(i, i)):
            return Trust.NONE
        if size < CITY and (self.words[i] in self.ordinary or len(self.words[i]) < 6):
            return Trust.ASK if capital or self.asked else Trust.NONE
        # A village that is not in the table can be one letter from a small town that is.
        if size < _TOWN:
            return Trust.ASK
        return Trust.SURE if capital or self._at_home(i) else Trust.LIKELY

    def _trust_in_word(self, i: int, places: tuple[Locality, ...], size: int) -> Trust:
        """For a name that is also an everyday word: Most, Písek, Teplá, Zásada."""
        word, typed, preposition = self.words[i], self._typed(i), self._preposition(i)
        if self._capital(i) and preposition and not _NO_PLACE.fullmatch(word):
            return Trust.SURE
        if word in FILLER or _FIRST_NAMES.fullmatch(word) or _NO_PLACE.fullmatch(word):
            named = len(self.words) == 1 and any(typed == place.name for place in places)
            return Trust.LIKELY if self.asked and named else Trust.NONE
        if size >= CITY and len(word) <= 3 and (typed.isupper() or self._apart(i)):
            return Trust.LIKELY
        inflected = bool(preposition) or (size >= CITY and self._capital(i))
        if len(word) <= 2 or not _is_spelt_like(typed.lower(), places, inflected=inflected):
            return Trust.NONE
        inside = preposition in _INSIDE or self._at_home(i)
        if size >= CITY and (inside or self._capital(i) or self._apart(i)):
            return Trust.SURE
        if size >= _TOWN and (inside or self._capital(i)):
            return Trust.SURE if self._at_home(i) or self._capital(i) else Trust.LIKELY
        if self._alone(i, i) and (
            self.asked or size >= CITY or (size >= WELL_KNOWN and not preposition)
        ):
            return Trust.LIKELY
        if self._apart(i) and typed[0].isupper():
            return Trust.LIKELY if size >= _SMALL_TOWN else Trust.ASK
        offered = self._at_home(i) or self._apart(i)
        return Trust.ASK if size >= _SMALL_TOWN and offered else Trust.NONE

    def _longer_name(self, i: int, last: int, size: int) -> tuple[int, int] | None:
        """The span of "Horní Tábor" or "Lhota nad Řekou", which only contain a known name."""
        start, end = self.spans[i][0], self.spans[last][1]
        if i and self._gap(i) == " " and _ADJECTIVE.fullmatch(self.words[i - 1]):
            return self.spans[i - 1][0], end
        if size < CITY and (river := _RIVER.match(self.message.rest, end)):
            return start, river.end()
        return None

    def _unknown(self, i: int) -> Mention | None:
        trust = self._trust_in_unknown(i)
        if trust is Trust.NONE:
            return None
        last = i
        while last + 1 < len(self.words) and self._gap(last + 1) == " " and self._capital(last + 1):
            if self._names_at(last + 1) and not _ADJECTIVE.fullmatch(self.words[i]):
                break
            last += 1
        start, end = self.spans[i][0], self.spans[last][1]
        typed = None if self._preposition(i) else self.message.raw[start:end][:40]
        return Mention((), start, end, trust is Trust.LIKELY, typed)

    def _trust_in_unknown(self, i: int) -> Trust:
        word = self.words[i]
        if len(word) < 3 or word in FILLER or (i and self.words[i - 1] in _SIGNING_OFF):
            return Trust.NONE
        preposition = self._preposition(i)
        proper = self._capital(i) and not self._typed(i).isupper()
        like_a_place = bool(_LIKE_A_PLACE.fullmatch(word))
        if not (proper or like_a_place or preposition) or _NO_PLACE.fullmatch(word):
            return Trust.NONE
        if proper:
            inflected = like_a_place or _LIKE_A_PLACE_INFLECTED.fullmatch(word)
            if self._at_home(i) or (preposition in _INSIDE and inflected):
                return Trust.SURE
            likely = preposition in _INSIDE or (inflected if preposition else self._apart(i))
            return Trust.LIKELY if likely or (like_a_place and self._alone(i, i)) else Trust.NONE
        if word in self.ordinary or not self._alone(i, i):
            return Trust.NONE
        if self._at_home(i) and (like_a_place or re.fullmatch(r".{3,}(?:ov[ea]|ine)", word)):
            return Trust.SURE
        inside = preposition in _INSIDE and re.fullmatch(r".{3,}ove", word)
        return Trust.LIKELY if like_a_place or inside else Trust.NONE


def _is_spelt_like(typed: str, places: tuple[Locality, ...], *, inflected: bool) -> bool:
    """Diacritics tell "výškové" from Vyškov, and only a preposition explains an ending."""
    words = {word for place in places for word in re.findall(r"\w+", place.name.lower())}
    if typed.isascii():
        words = set(map(fold, words))
    if not inflected:
        return typed in words or not any(fold(word)[:2] == fold(typed)[:2] for word in words)
    return any(word[:3] == typed[:3] for word in words)


def resembling(word: str) -> tuple[Locality, ...]:
    names = gazetteer()
    near = names.resembling(word) if 7 <= len(word) <= 20 else None
    return tuple(name.locality for name in names.longest([near])) if near else ()
