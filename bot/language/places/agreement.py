"""The one area that a message's places, postcodes and distributors agree on."""

import re
from dataclasses import replace

from bot.language.places.addresses import AROUND_PRAGUE, addresses_in, place_of_address
from bot.language.places.areas import doubt_between
from bot.language.places.facts import DoubtfulPlace, Found, Place, PlaceDoubt
from bot.language.places.mentions import Mention
from bot.language.places.not_home import is_not_home, is_person
from bot.language.text import Message, clause_around
from bot.language.values.distributors import distributors_in
from bot.language.vocabulary import CORRECTS, ELECTRICITY_WORD, GAS_WORD
from pricing import Area
from tariffs.places.table import SMALL_TOWN, WELL_KNOWN, Locality, Rank

_NEAR_BEFORE = re.compile(
    r"\b(?:u|od|za|pobliz|nedaleko|blizko|okoli|vedle|kolem|okolo|pri"
    r"|near|outside(?: of)?|(?:close|next) to|(?:km|minutes|far) from|bei"
    r"|bila|poblizu|p[io]d|vozle|radom s|poruc z|nedaleko (?:vid|ot)) $"
)
_FAR_FROM = re.compile(
    r"(?:[2-9]\d|\d{3}) ?(?:km|kilometr\w+|minut) (?:\w+ )?(?:od|za) $|\bdaleko od $"
)
_ELSEWHERE = re.compile(
    r"\b(?:ne|nikoliv?|mimo|krome|nez"
    r"|ne(?:bydlim\w*|jsem|jsme|ni|mam\w*|ziju|zijeme)(?: to| uz)?"
    r"|(?:driv\w*|predtim|puvodne|kdysi|pracuj\w+|dojizdi\w+|studuj\w+"
    r"|(?<!bych )(?<!chom )(?<!sme )bydlel\w*|(?<!bych )zili?|narodil\w*|do prace)"
    r"(?: (?!domu|domova|bydlim|zij)[a-z]+){0,3})(?: (?:ve?|ze?|u|na|do))? $"
)
_LETTER = re.compile("[a-z]")
_INSTEAD = re.compile(r"(?<!odberne )\b(?:na)?misto (?:ve? )?$")
_MOVED = re.compile(
    r"steh\w+(?: \w+){0,3} ze? $|\bpere[ie]h\w+ i?z $|\b(?:pracu\w+|rabota\w+) [uv] $"
    r"|\b(?:mov(?:ed|ing)(?: \w+)? from|not(?: live)?(?: in)?"
    r"|(?:work\w*|used to live|(?<!ve )lived) in) $"
)


def take_distributors(message: Message) -> list[tuple[Area, bool]]:
    """Each with whether the name is also that of an electricity network."""
    named = []
    for area, found in distributors_in(message.rest):
        message.take(*found.span())
        start, end = clause_around(message.plain, *found.span())
        clause = message.plain[start:end]
        of_power = ELECTRICITY_WORD.search(clause) and not GAS_WORD.search(clause)
        if not of_power and not _ELSEWHERE.search(message.before(found.start(), 30)):
            named.append(
                (area, area is Area.GASD and bool(re.search(r"\beg|\be[. -]?on", found[0])))
            )
    return named


def place_in(
    message: Message, mentions: list[Mention], distributors: list[tuple[Area, bool]]
) -> Found | None:
    if not mentions and not distributors:
        return None
    lone = len(mentions) == 1 and not distributors and not _LETTER.search(message.rest)
    if lone and (mentions[0].typed or mentions[0].population >= SMALL_TOWN):
        # No word is left that could deny or qualify it, and it is too well known for a surname.
        return place_of_address(message, mentions)
    named = addresses_in(message, _standing(message, sorted(mentions, key=lambda m: m.start)))
    strong = [address for address in named if len(address) > 1 or not address[0].weak]
    known = [address for address in named if any(mention.localities for mention in address)]
    found = _agreed([place_of_address(message, each) for each in (strong or known or named)[:8]])
    return _with_distributors(found, distributors, sure=bool(strong)) if distributors else found


def _with_distributors(
    found: Found | None, distributors: list[tuple[Area, bool]], *, sure: bool
) -> Found:
    areas = list(dict.fromkeys(area for area, _ in distributors))
    if isinstance(found, Place) and sure:
        # EG.D carries electricity in south Moravia, where the gas is GasNet's.
        areas = [area for area, also_power in distributors if not also_power]
        options = [Place(area) for area in dict.fromkeys(areas) if area is not found.area]
        agrees = not options or found.area in areas
        return found if agrees else doubt_between(PlaceDoubt.SEVERAL, None, (found, *options))
    if len(areas) > 1:
        return doubt_between(PlaceDoubt.SEVERAL, None, tuple(map(Place, areas)))
    return found if isinstance(found, Place) and found.area is areas[0] else Place(areas[0])


def _standing(message: Message, mentions: list[Mention]) -> list[Mention]:
    """Without the places that are denied, left behind, corrected or only worked in."""
    mentions = [mention for mention in mentions if not is_person(message, mention)]
    alone = len(mentions) == 1
    kept: list[Mention] = []
    not_home: list[Mention] = []
    for mention in mentions:
        before = message.before(mention.start, 45)
        if (
            _ELSEWHERE.search(before)
            or _MOVED.search(before)
            or (not alone and _INSTEAD.search(before))
        ):
            # A lone "ne Brno" may as well mean "ne, Brno", so it still has to be asked about.
            if alone and re.fullmatch(r"ne (?:ve? )?", before):
                kept.append(_suggested(mention))
        elif is_not_home(message, mention, alone=alone):
            not_home.append(mention)
        else:
            if (
                kept
                and not mention.weak
                and CORRECTS.search(message.plain, kept[-1].end, mention.start)
            ):
                kept.pop()
            kept.append(_as_placed(message, mention, alone=alone))
    # With no other place named, a workplace is still the best suggestion.
    return kept or [replace(_suggested(m), weak=True) for m in not_home if m.localities]


def _suggested(mention: Mention) -> Mention:
    return Mention((), mention.start, mention.end, resembles=mention.localities)


def _as_placed(message: Message, mention: Mention, *, alone: bool) -> Mention:
    """What the words before a name make of it: "na Chodově", "u Prahy", "daleko od Brna"."""
    before = message.before(mention.start, 45)
    if _FAR_FROM.search(before):
        return _suggested(mention)
    # Ukrainian has a "u" too, in its own alphabet, and it means "in".
    inside = before.endswith("u ") and not message.raw[mention.start - 2].isascii()
    if (
        _NEAR_BEFORE.search(before)
        and not inside
        and any(p.name == "Praha" for p in mention.localities)
    ):
        return replace(mention, localities=(AROUND_PRAGUE,))
    if alone and before.endswith("na "):
        return replace(mention, localities=_favouring_prague(mention.localities))
    return mention


def _favouring_prague(places: tuple[Locality, ...]) -> tuple[Locality, ...]:
    """People live "na Chodově" in Prague, but "v Chodově" in the town."""
    return (
        tuple(p for p in places if p.rank is Rank.QUARTER and p.population >= WELL_KNOWN) or places
    )


def _agreed(found: list[Found]) -> Found | None:
    if len(found) <= 1:
        return found[0] if found else None
    places = [place for place in found if isinstance(place, Place)]
    doubts = [doubt for doubt in found if isinstance(doubt, DoubtfulPlace)]
    if len({place.area for place in places}) == 1 and all(
        _yields(doubt, places[0]) for doubt in doubts
    ):
        return places[0]
    options = [*places, *(option for doubt in doubts for option in doubt.options)]
    return doubt_between(PlaceDoubt.SEVERAL, None, options)


def _yields(doubt: DoubtfulPlace, place: Place) -> bool:
    """A foreign birthplace or a wide region takes nothing from a town named beside it."""
    wide = doubt.name in {
        "Vysočina",
        "Kraj Vysočina",
        "Šumava",
        "Středočeský kraj",
        "střední Čechy",
    }
    return doubt.doubt is PlaceDoubt.ABROAD or (wide and Place(place.area) in doubt.options)
