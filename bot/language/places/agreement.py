"""The one area that a message's places, postcodes and distributors agree on."""

import re
from dataclasses import replace

from bot.language.amounts.commodities import ELECTRICITY_WORD, GAS_WORD
from bot.language.amounts.corrections import CORRECTS
from bot.language.places.areas import options_for, place_named
from bot.language.places.distributors import distributors_in
from bot.language.places.facts import DoubtfulPlace, Place, PlaceDoubt
from bot.language.places.gazetteer import WELL_KNOWN
from bot.language.places.mentions import CITY, Mention, resembling
from bot.language.places.not_home import is_bystander
from bot.language.text import Message, clause_around
from pricing import Area
from tariffs.places.table import Locality, Rank, likely

Found = Place | DoubtfulPlace

_AROUND_PRAGUE = Locality("okolí Prahy", (Area.GASNET, Area.PPD), Rank.REGION, population=CITY)
_NEAR_BEFORE = re.compile(r"\b(?:u|od|za|pobliz|nedaleko|blizko|okoli|vedle|kolem|okolo|pri) $")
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
_INSTEAD = re.compile(r"(?<!odberne )\b(?:na)?misto (?:ve? )?$")
_MOVED = re.compile(r"steh\w+(?: \w+){0,3} ze? $")
_QUALIFIES = re.compile(
    r"[ ,(§-]*(?:(?:to je|coz je|kousek|kus|hned|tesne|mala|obec|vesnice) )*"
    r"(?P<link>u|od|za|pobliz|nedaleko|blizko|vedle|pri|(?:v |ve )?(?:okr\w*\.?|kraji?)"
    r"|posta)?[ :]*(?:(?:ve?|na|cast|ctvrt|mestska cast) )?"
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
    chains = _chains(message, _standing(message, sorted(mentions, key=lambda m: m.start)))
    strong = [chain for chain in chains if len(chain) > 1 or not chain[0].weak]
    known = [chain for chain in chains if any(mention.localities for mention in chain)]
    found = _agreed([_of_chain(message, chain) for chain in (strong or known or chains)[:8]])
    areas = list(dict.fromkeys(area for area, _ in distributors))
    if not areas:
        return found
    if isinstance(found, Place) and strong:
        # EG.D carries electricity in south Moravia, where the gas is GasNet's.
        areas = [area for area, also_power in distributors if not also_power]
        options = [Place(area) for area in dict.fromkeys(areas) if area is not found.area]
        agrees = not options or found.area in areas
        return found if agrees else DoubtfulPlace(PlaceDoubt.SEVERAL, None, (found, *options))
    if len(areas) > 1:
        return DoubtfulPlace(PlaceDoubt.SEVERAL, None, tuple(map(Place, areas)))
    return found if isinstance(found, Place) and found.area is areas[0] else Place(areas[0])


def _standing(message: Message, mentions: list[Mention]) -> list[Mention]:
    """Without the places that are denied, left behind, corrected or only worked in."""
    kept: list[Mention] = []
    bystanders: list[Mention] = []
    for mention in mentions:
        before = message.before(mention.start, 45)
        instead = len(mentions) > 1 and _INSTEAD.search(before)
        if instead or _ELSEWHERE.search(before) or _MOVED.search(before):
            # A lone "ne Brno" may as well mean "ne, Brno", so it still has to be asked about.
            if len(mentions) == 1 and re.fullmatch(r"ne (?:ve? )?", before):
                kept.append(Mention((), mention.start, mention.end, resembles=mention.localities))
            continue
        if is_bystander(message, mention, alone=len(mentions) == 1):
            bystanders.append(mention)
            continue
        if (
            kept
            and not mention.weak
            and CORRECTS.search(message.plain, kept[-1].end, mention.start)
        ):
            kept.pop()
        if before.endswith("na ") and len(mention.localities) > 1:
            mention = replace(mention, localities=tuple(map(_favouring_prague, mention.localities)))
        if _FAR_FROM.search(before):
            mention = Mention((), mention.start, mention.end, resembles=mention.localities)
        elif _NEAR_BEFORE.search(before) and any(p.name == "Praha" for p in mention.localities):
            mention = replace(mention, localities=(_AROUND_PRAGUE,))
        kept.append(mention)
    # With no other place named, a workplace or a surname is still the best suggestion.
    return kept or [
        Mention((), m.start, m.end, weak=True, resembles=m.localities)
        for m in bystanders
        if m.localities
    ]


def _favouring_prague(place: Locality) -> Locality:
    """People live "na Chodově" in Prague, but "v Chodově" in the town."""
    quarter = place.rank is Rank.QUARTER and place.population >= WELL_KNOWN
    return replace(place, population=place.population * 10) if quarter else place


def _chains(message: Message, mentions: list[Mention]) -> list[list[Mention]]:
    """Mentions that make one address: "Praha Chodov", "Planá u Tachova", "Kámen, 394 13"."""
    chains: list[list[Mention]] = []
    for mention in mentions:
        last = chains[-1][-1] if chains else None
        if last and (
            _link(message, last, mention) is not None or _is_postal(last) or _is_postal(mention)
        ):
            chains[-1].append(mention)
        else:
            chains.append([mention])
    return chains


def _is_postal(mention: Mention) -> bool:
    return bool(mention.localities and mention.typed)


def _link(message: Message, first: Mention, second: Mention) -> str | None:
    """The word that ties two neighbours, "" if they only stand together, None if they do not."""
    gap = message.plain[first.end : second.start]
    found = _QUALIFIES.fullmatch(re.sub(r"^ ?\d\d?\b", "", gap)) if len(gap) < 40 else None
    return (found["link"] or "") if found else None


def _of_chain(message: Message, chain: list[Mention]) -> Found:
    known = [mention for mention in chain if mention.localities]
    if not known:
        first = chain[0]
        like = first.resembles or resembling(message.plain[first.start : first.end])
        return DoubtfulPlace(
            PlaceDoubt.UNKNOWN, first.typed, options_for(likely(like)) if like else ()
        )
    # The smallest place is the address, and the others say where to look for it.
    head, *others = sorted(known, key=lambda m: (m.is_region, _is_vague(m), _size_as_town(m)))
    if others and not known[0].is_region and _link(message, known[0], known[1]):
        head, *others = known
    places = list(head.localities)
    for other in others:
        first, second = sorted((head, other), key=lambda m: m.start)
        narrowed = _narrowed(places, head, other, near=bool(_link(message, first, second)))
        if narrowed is None:
            both = [*likely(places), *likely(other.localities)]
            return DoubtfulPlace(PlaceDoubt.SEVERAL, None, options_for(both))
        places = narrowed
    return place_named(
        places, confirmed=any(not _is_vague(other) and not other.weak for other in others)
    )


def _size_as_town(mention: Mention) -> int:
    return max(
        0 if place.rank is Rank.QUARTER else place.population for place in mention.localities
    )


def _is_vague(mention: Mention) -> bool:
    return mention.is_region and mention.localities[0].on_border


def _narrowed(
    places: list[Locality], head: Mention, other: Mention, *, near: bool
) -> list[Locality] | None:
    around = likely(other.localities)
    areas = {area for place in around for area in place.areas}
    if not areas:
        return places
    tied = near or other.is_region
    if not tied and _size_as_town(head) >= CITY and areas.isdisjoint(likely(places)[0].areas):
        # Two cities side by side are two places, whatever hamlet shares the name of one.
        return None
    fitting = [place for place in places if areas.intersection(place.areas)]
    if around[0].areas == _AROUND_PRAGUE.areas and around[0].name != "Středočeský kraj":
        ring = [place for place in fitting if place.on_border or place.rank is Rank.QUARTER]
        return ring or (fitting if fitting and head.population >= WELL_KNOWN else around)
    if not fitting:
        # A village or a quarter that is not in the table has a namesake that is.
        return around if (near or head.population < WELL_KNOWN) and not head.is_region else None
    regions = {place.region or place.name for place in around}
    nearby = [place for place in fitting if place.region in regions] or fitting
    certain = [place for place in nearby if not place.on_border]
    return certain if certain and (near or not likely(nearby)[0].on_border) else nearby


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
    return DoubtfulPlace(PlaceDoubt.SEVERAL, None, tuple(dict.fromkeys(options))[:4])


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
