"""Names that make one address, such as "Planá u Tachova": each narrows down the others."""

import re
from collections.abc import Sequence

from bot.language.places.areas import doubt_between, options_for, place_named
from bot.language.places.facts import DoubtfulPlace, Place, PlaceDoubt
from bot.language.places.mentions import Mention, resembling
from bot.language.text import Message
from pricing import Area
from tariffs.places.table import CITY, DOMINANCE, WELL_KNOWN, Locality, Rank, km, likely

AROUND_PRAGUE = Locality(
    "okolí Prahy", (Area.GASNET, Area.PPD), Rank.REGION, population=CITY, spot=(50.08, 14.44)
)
# How far a village may be from the town that it is said to lie by, and from its post.
_NEIGHBOUR_KM, _POST_KM = 30, 12
_QUALIFIES = re.compile(
    r"[ ,(§-]*(?:(?:to je|coz je|kousek|kus|hned|tesne|mala|obec|vesnice) )*"
    r"(?P<link>u|od|za|pobliz|nedaleko|blizko|vedle|pri|(?:v |ve )?(?:okr\w*\.?|kraji?)"
    r"|posta|near)?[ :]*(?:(?:ve?|na|cast|ctvrt|mestska cast) )?"
)


def addresses_in(message: Message, mentions: list[Mention]) -> list[list[Mention]]:
    """Mentions that make one address: "Praha Chodov", "Planá u Tachova", "Kámen, 394 13"."""
    addresses: list[list[Mention]] = []
    for mention in mentions:
        last = addresses[-1][-1] if addresses else None
        if last and (
            _link(message, last, mention) is not None or _is_postal(last) or _is_postal(mention)
        ):
            addresses[-1].append(mention)
        else:
            addresses.append([mention])
    return addresses


def _is_postal(mention: Mention) -> bool:
    return bool(mention.localities and mention.typed)


def _link(message: Message, first: Mention, second: Mention) -> str | None:
    """The word that ties two neighbours, "" if they only stand together, None if they do not."""
    gap = message.plain[first.end : second.start]
    found = _QUALIFIES.fullmatch(re.sub(r"^ ?\d\d?\b", "", gap)) if len(gap) < 40 else None
    return (found["link"] or "") if found else None


def place_of_address(message: Message, address: list[Mention]) -> Place | DoubtfulPlace:
    """The place that an address names, or the doubt that it leaves."""
    known = [mention for mention in address if mention.localities]
    if not known:
        first = address[0]
        like = first.resembles or resembling(message.plain[first.start : first.end])
        return DoubtfulPlace(PlaceDoubt.UNKNOWN, first.typed, options_for(like))
    if len(known) == 1:
        return place_named(known[0].localities)
    # The smallest place is the address, and the others say where to look for it.
    head, *others = sorted(known, key=lambda m: (m.is_region, _is_vague(m), _size_as_town(m)))
    if not known[0].is_region and _link(message, known[0], known[1]):
        head, *others = known
    places: Sequence[Locality] = head.localities
    for other in others:
        first, second = sorted((head, other), key=lambda m: m.start)
        tied = other.is_region or bool(_link(message, first, second))
        fitting = _fitting(places, head, other.localities, tied=tied)
        if not fitting:
            both = options_for(places) + options_for(other.localities)
            return doubt_between(PlaceDoubt.SEVERAL, None, both)
        places = fitting
    return place_named(places)


def _size_as_town(mention: Mention) -> int:
    return max(
        0 if place.rank is Rank.QUARTER else place.population for place in mention.localities
    )


def _is_vague(mention: Mention) -> bool:
    return mention.is_region and mention.localities[0].on_border


def _fitting(
    places: Sequence[Locality], head: Mention, others: Sequence[Locality], *, tied: bool
) -> Sequence[Locality]:
    """What is left of `places` beside `others`; nothing if the two contradict each other."""
    around = likely(others)
    areas = {area for place in around for area in place.areas}
    if not areas:
        return places
    if not tied and _size_as_town(head) >= CITY and areas.isdisjoint(likely(places)[0].areas):
        # Two cities side by side are two places, whatever hamlet shares the name of one.
        return ()
    if not tied and around[0].name == "Praha":
        return _in_prague(places, head, around)
    if near := lying_by(places, others):
        # "Brno-Bystrc" is called Brno.
        in_town = not tied and all(p.rank is Rank.PART and p.areas == around[0].areas for p in near)
        return around[:1] if in_town else near
    in_areas = [place for place in places if areas.intersection(place.areas)]
    if any(place.is_region for place in in_areas) and others[0].district:
        return around
    if head.is_region or head.population >= WELL_KNOWN:
        return in_areas or (around if tied and not others[0].is_region else ())
    # The table knows no such village there, so a namesake elsewhere proves nothing.
    wide = others[0].is_region and not (others[0].district or others[0].spot)
    return in_areas if wide and in_areas else around


def _in_prague(
    places: Sequence[Locality], head: Mention, prague: Sequence[Locality]
) -> Sequence[Locality]:
    own = [place for place in places if Area.PPD in place.areas]
    quarters = [place for place in own if not place.on_border]
    return quarters or own or (prague if head.population < WELL_KNOWN else ())


def lying_by(places: Sequence[Locality], landmarks: Sequence[Locality]) -> list[Locality]:
    """Those of the namesakes that lie in a district or a postcode, or by a town."""
    largest = max(landmark.population for landmark in landmarks)
    landmarks = [mark for mark in landmarks if mark.population * DOMINANCE > largest]
    inside = [place for place in places if any(_lies_in(place, mark) for mark in landmarks)]
    if inside:
        return [place for place in inside if place.rank is Rank.MUNICIPALITY] or inside
    reach = _POST_KM if landmarks[0].rank is Rank.POSTCODE else _NEIGHBOUR_KM
    distances = [(min(_km(place, mark) for mark in landmarks), place) for place in places]
    # Distances are rough, so a namesake twice as far off is still in the running.
    limit = min(reach, 2 * min(distance for distance, _ in distances) + 3)
    return [place for distance, place in distances if distance <= limit]


def _lies_in(place: Locality, region: Locality) -> bool:
    if region is AROUND_PRAGUE:
        return Area.PPD in place.areas
    if region.rank is Rank.POSTCODE:
        return region.postcodes in place.postcodes
    return region.rank is Rank.REGION and place.district == region.district != ""


def _km(place: Locality, landmark: Locality) -> float:
    if place.spot and landmark.spot:
        return km(place.spot, landmark.spot)
    return _NEIGHBOUR_KM / 2 if place.district == landmark.district != "" else float("inf")
