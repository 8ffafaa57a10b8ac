"""Narrowing down an ambiguous place with the customer's next message."""

import re
from dataclasses import replace

from bot.language.places.addresses import AROUND_PRAGUE, lying_by
from bot.language.places.areas import place_named
from bot.language.places.facts import Clue, DoubtfulPlace, Found, Place, PlaceDoubt
from bot.language.places.gazetteer import gazetteer
from tariffs.places.postcodes import postal_area
from tariffs.places.table import Locality, Rank, districts

_OPEN_TO_CLUES = frozenset({PlaceDoubt.NAMESAKES, PlaceDoubt.BORDER})
_POSTCODE = re.compile(r"PSČ (\d{3}) (\d\d)")
# What tells the options of a doubt apart: "Lhota (okres Kladno)".
_LABEL = re.compile(r" \(.*\)$")


def narrowed(doubt: DoubtfulPlace, answer: Found) -> Found:
    """The place after an answer, which narrows the doubt if it fits and else replaces it."""
    if doubt.doubt not in _OPEN_TO_CLUES:
        return answer
    if isinstance(answer, DoubtfulPlace) and answer.doubt not in _OPEN_TO_CLUES:
        return doubt if answer == DoubtfulPlace(PlaceDoubt.UNKNOWN) else answer
    asked_about, clues = _localities(doubt), _localities(answer)
    if not asked_about or not clues:
        return _with_name_of(doubt, answer)
    if set(asked_about) & set(clues):
        same = isinstance(answer, DoubtfulPlace) and answer.options == doubt.options
        return _asking_only_for(answer, _unused_clues(doubt)) if same else answer
    if asked_about[0].is_region and not clues[0].is_region:
        return _in_region(answer, clues, asked_about)
    places = _within(asked_about, clues)
    # At a border nobody is asked for a town nearby, so a certain place is meant in its stead.
    unsettled = doubt.doubt is PlaceDoubt.BORDER and all(place.on_border for place in places)
    if not places or (unsettled and isinstance(answer, Place)):
        return answer
    return _asking_only_for(place_named(places), _unused_clues(doubt) - {_kind_of(clues[0])})


def _in_region(answer: Found, named: list[Locality], regions: list[Locality]) -> Found:
    """The town that was asked for when only its postcode or region was known."""
    places = _within(named, regions)
    if not places:
        return answer
    given = {Clue.POSTCODE} if regions[0].rank is Rank.POSTCODE else set()
    return _asking_only_for(place_named(places), set(Clue) - given)


def _localities(found: Found) -> list[Locality]:
    """The places behind a fact, by the names that it carries, so that a stored one serves too."""
    if found.name and found.name == AROUND_PRAGUE.name:
        return [AROUND_PRAGUE]
    options = found.options if isinstance(found, DoubtfulPlace) else ()
    names = [found.name] if found.name else [_LABEL.sub("", o.name) for o in options if o.name]
    places = [place for name in names for place in _named(name)]
    if isinstance(found, Place):
        return [place for place in places if found.area in place.areas]
    # Vysočina is also a village, but the doubt was about the region.
    regions = [place for place in places if place.is_region and place.on_border]
    return regions or places


def _named(name: str) -> tuple[Locality, ...]:
    if postcode := _POSTCODE.fullmatch(name):
        return (postal_area(postcode[1] + postcode[2]),)
    if name.startswith("okres ") and (district := districts().get(name.removeprefix("okres "))):
        return (district,)
    return gazetteer().named(name) or gazetteer().named(name.removeprefix("Praha-"))


def _within(places: list[Locality], landmarks: list[Locality]) -> list[Locality]:
    """The places that lie by the landmarks, or in the areas of a wide region."""
    region = landmarks[0]
    if region.is_region and not (region.district or region.spot):
        return [place for place in places if set(place.areas) <= set(region.areas)]
    return lying_by(places, landmarks)


def _kind_of(clue: Locality) -> Clue:
    if clue.rank is Rank.POSTCODE:
        return Clue.POSTCODE
    return Clue.DISTRICT if clue.is_region and not clue.spot else Clue.NEIGHBOUR


def _with_name_of(doubt: DoubtfulPlace, answer: Found) -> Found:
    """The answer, under the doubted place's name if it chose an offered distributor."""
    offered = {option.area for option in doubt.options}
    if isinstance(answer, Place) and answer.name is None and answer.area in offered:
        return Place(answer.area, doubt.name)
    return answer


def _unused_clues(doubt: DoubtfulPlace) -> set[Clue]:
    """The kinds of clue that may still be asked for; all, if the stored doubt names none."""
    return set(doubt.settled_by if doubt.likeliest else Clue)


def _asking_only_for(found: Found, clues: set[Clue]) -> Found:
    """The same result, with any remaining doubt asking only for these kinds of clue."""
    if isinstance(found, Place):
        return found
    return replace(found, settled_by=tuple(clue for clue in found.settled_by if clue in clues))
