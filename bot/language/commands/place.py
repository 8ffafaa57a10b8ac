"""A place → a fact, or a question about it."""

from pydantic import TypeAdapter, ValidationError

from bot.language.places.facts import DoubtfulPlace, Place, PlaceDoubt
from bot.language.places.narrowing import narrowed
from bot.records.commands import Context, Option, Tell, Unsure
from bot.records.values import Location
from pricing import Area

_DOUBT = TypeAdapter(DoubtfulPlace)


def _tell(place: Place, others: tuple[Area, ...] = ()) -> Tell:
    return Tell(fact="place", value=Location(area=place.area, name=place.name, others=others))


def place_command(place: Place | DoubtfulPlace) -> Tell | Unsure:
    if isinstance(place, Place):
        return _tell(place)
    fallback: tuple[Tell, ...] = ()
    if place.likeliest:
        fallback = (_tell(place.likeliest, (place.other,) if place.other else ()),)
    elif place.doubt is PlaceDoubt.UNKNOWN:
        fallback = (_tell(Place(Area.GASNET), (Area.PPD, Area.GASD)),)
    options = tuple(Option(commands=(_tell(option),)) for option in place.options)
    return Unsure(fact="place", why=place, options=options, fallback=fallback)


def in_context(place: Place | DoubtfulPlace, context: Context) -> Place | DoubtfulPlace:
    """Narrowed by the doubt that we have just asked about, if there is one."""
    if context.asked != "place" or not context.why:
        return place
    try:
        return narrowed(_DOUBT.validate_python(context.why), place)
    except ValidationError:
        return place
