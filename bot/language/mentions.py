"""The places that a message names, each with how sure its wording makes it."""

import re
from dataclasses import dataclass

from bot.language.gazetteer import WELL_KNOWN, Name, gazetteer, ordinary_words
from bot.language.text import Message
from bot.language.vocabulary import FILLER
from tariffs.places.table import Locality, Rank

CITY = 20_000
_SMALL_TOWN = 2_000
_LONGEST_NAME = 6
_WORD = re.compile(r"[a-z]+")
_JOINS = frozenset({" ", "-", ".", ". ", " - ", "/", " -", "- ", "\n"})
_INSIDE = frozenset({"v", "ve", "z", "ze", "zo", "vo"})
_PREPOSITIONS = _INSIDE | {"u", "na", "do", "od", "pri", "okres", "obec", "pobliz", "nedaleko"}
_HOME = re.compile(
    r"\b(?:(?:bydl\w+|zij\w+|byva\w+|dum|domek|byt|barak|chalup\w|chat\w)(?: \w+)? (?:ve?|na|u)"
    r"|(?:j?sem|j?sme|som|pochazim) ze?|obec|obci|vesnic[ei]|mest[oe]|mestys|okres\w?):? $"
)
_NOT_A_PLACE = re.compile(
    r"\b(?:ulic[ei]|ul\.|namesti|nam\.|trid[ae]|pan|pani|pana|jmenuj[iu] se|pozdravem,?)\s(?:na |u |v )?$"
)
_ADJECTIVE = re.compile(
    r"horni\w*|dolni\w*|predni\w*|zadni[mh]\w*|(?:velk|mal|nov|star|cesk|moravsk|dlouh|vysok|cern|bil|cerven"
    r"|uhersk|svat|mlad|kamenn|such|lesn|panensk|zlat)(?:[aeyi]|ou|em|eho|ych|ym)"
)
_RIVER = re.compile(r" (?:nad|pod|n\.) ?[a-z]+(?:ou|em|i|y)\b")
_LIKE_A_PLACE = re.compile(r"[a-z]{2,}(?:ov|[^l]ice|lice|icich|ovic|any|anech|sko|sku|lhota)")
_LIKE_A_PLACE_INFLECTED = re.compile(r"[a-z]{2,}(?:ov[aeu]|in[ae]?|ic[ie]?|ci|ec|ach|ech|ich)")
# Names and nouns that look like places and are not.
_NO_PLACE = re.compile(
    r"cez\w*|eon\w*|innog\w+|centropol\w*|bohemi\w+|armex\w*|tedom\w*|lam[aeyu]|epet\w*|e?yell\w+|elimon\w*"
    r"|prazsk\w+|plynar\w+|energ\w+|cesk\w+|cech\w*|republi\w+|evrop\w+|telegram\w*|kc|[mk]wh|dph|eru|ote"
    r"|vesnic\w*|ulic\w*|domov\w*|rodin\w*|polovin\w*|polovic\w*|budov\w*|vetsin\w*|hodin\w*|investic\w*"
    r"|\w*mesic\w*|dispozic\w*|elektrin\w*|plynov\w*|panelov\w*|bytov\w*|cihlov\w*|radov\w*|venkov\w*|celkov\w*"
    r"|kubik\w*|korun\w*|faktur\w*|vyuctovan\w*|vanoc\w*|prosinc\w*|cervenc\w*|\w+ovany|\w+ovanych|spotreb\w*"
    r"|nejvice|velice|sice|vice|kamnech|letech|mestech|datech|cenach|zalohach|novinach|tisic\w*|nemocnic\w*"
)
_FIRST_NAMES = re.compile(
    r"(?:martin|jaroslav|miroslav|bohuslav|vladislav|bohumil|ivan|radim|libus|borek|herman|cech|vit)[aeuy]?"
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
        self.respelt: set[int] = set()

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
            if 4 <= len(word) <= 20 and word not in self.names.words and not self._everyday(i):
                if better := self.names.respelt(word):
                    self.words[i] = better
                    self.respelt.add(i)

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
        return self.names.longest(run) or self.names.longest([self.words[i]])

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
        places = tuple(dict.fromkeys(name.locality for name in names))
        size = max(place.population for place in places)
        start, end = self.spans[i][0], self.spans[last][1]
        if i == last and self.words[i].endswith(("ska", "cka")) and places[0].rank is Rank.REGION:
            # "z Táborska" is a district, but "Táborská" is a street.
            if self._preposition(i) not in {"z", "ze", "u", "do", "od"}:
                return None
        sure = (
            self._is_meant(i, last, size)
            if i < last or not self._is_word(i)
            else self._is_not_the_word(i, size)
        )
        if sure is None:
            return None
        if size < 100_000 and (whole := self._longer_name(i, last, size)):
            return Mention((), *whole)
        if self.respelt and not self.respelt.isdisjoint(range(i, last + 1)):
            if size < WELL_KNOWN or not (
                i < last or self._capital(i) or self._preposition(i) or self._alone(i, last)
            ):
                return None
            # Two villages can be a letter apart, and this one is not in the table.
            if i == last and size < 7_000:
                return Mention((), start, end, weak=True, resembles=places)
            sure = sure and (i < last or self._typed(i)[0].isupper() or self._at_home(i))
        return Mention(places, start, end, weak=not sure)

    def _is_word(self, i: int) -> bool:
        typed = self._typed(i).lower()
        if typed in self.ordinary or typed in FILLER or len(typed) <= 3:
            return typed != "aš" and typed != "aši"
        return bool(_FIRST_NAMES.fullmatch(self.words[i])) or (
            self.words[i] in FILLER and typed != "žďár"
        )

    def _is_meant(self, i: int, last: int, size: int) -> bool | None:
        """True if surely a place, False if only likely, None if not."""
        if size >= WELL_KNOWN or self._at_home(i) or self._capital(last):
            return True
        if self._preposition(i) or self._alone(i, last):
            return i < last and size >= _SMALL_TOWN
        return False if self.asked or (i < last and size >= _SMALL_TOWN) else None

    def _is_not_the_word(self, i: int, size: int) -> bool | None:
        word, typed, preposition = self.words[i], self._typed(i), self._preposition(i)
        if self._capital(i) and preposition and not _NO_PLACE.fullmatch(word):
            return True
        if word in FILLER or _FIRST_NAMES.fullmatch(word) or _NO_PLACE.fullmatch(word):
            only_word = self.asked and len(self.words) == 1 and word not in {"asi", "uz", "dobre"}
            return (
                False
                if (only_word and typed[0].isupper()) or (word == "zdar" and preposition)
                else None
            )
        if len(word) <= 2 and not (
            size >= CITY and (typed.isupper() or self._apart(i) or preposition)
        ):
            return None
        if size >= CITY:
            if self._capital(i) or preposition in _INSIDE or self._apart(i) or self._at_home(i):
                return True
            return False if preposition or self._alone(i, i) else None
        if size >= _SMALL_TOWN and (self._at_home(i) or (size >= WELL_KNOWN and self._capital(i))):
            return True
        if self._apart(i) and (self.asked or size >= WELL_KNOWN or typed[0].isupper()):
            return False
        if self.asked and self._alone(i, i):
            return False
        inside = preposition in _INSIDE or (
            self._alone(i, i) and typed[0].isupper() and not preposition
        )
        return False if size >= WELL_KNOWN and inside else None

    def _longer_name(self, i: int, last: int, size: int) -> tuple[int, int] | None:
        """The span of "Horní Tábor" or "Lhota nad Řekou", which only contain a known name."""
        start, end = self.spans[i][0], self.spans[last][1]
        if i and self._gap(i) == " " and _ADJECTIVE.fullmatch(self.words[i - 1]):
            return self.spans[i - 1][0], end
        if size < CITY and (river := _RIVER.match(self.message.rest, end)):
            return start, river.end()
        return None

    def _unknown(self, i: int) -> Mention | None:
        word = self.words[i]
        if len(word) < 3 or word in FILLER:
            return None
        capital, preposition = self._capital(i), self._preposition(i)
        plain_name = _LIKE_A_PLACE.fullmatch(word)
        if not (capital or plain_name or preposition) or _NO_PLACE.fullmatch(word):
            return None
        if not capital and word in self.ordinary:
            return None
        name_like = plain_name or _LIKE_A_PLACE_INFLECTED.fullmatch(word)
        proper = capital and not self._typed(i).isupper()
        if self._at_home(i) and (proper or name_like):
            sure = True
        elif preposition in _INSIDE and (proper or plain_name or word.endswith("ove")):
            sure = proper and bool(name_like)
        elif (preposition and proper and name_like) or (
            not preposition and ((plain_name and self._alone(i, i)) or (proper and self._apart(i)))
        ):
            sure = False
        else:
            return None
        last = i
        while last + 1 < len(self.words) and self._gap(last + 1) == " " and self._capital(last + 1):
            if self._names_at(last + 1) and not _ADJECTIVE.fullmatch(word):
                break
            last += 1
        start, end = self.spans[i][0], self.spans[last][1]
        typed = None if preposition else self.message.raw[start:end][:40]
        return Mention((), start, end, not sure, typed)


def resembling(word: str) -> tuple[Locality, ...]:
    names = gazetteer()
    near = names.resembling(word) if 7 <= len(word) <= 20 else None
    return tuple(name.locality for name in names.longest([near])) if near else ()
