"""The areas that a postcode may lie in."""

from functools import cache

from pricing import Area
from tariffs.places.files import areas_from, rows
from tariffs.places.table import Locality, Point, Rank


@cache
def _table() -> dict[str, tuple[tuple[Area, ...], Point]]:
    return {
        code: (areas_from(areas), (float(latitude), float(longitude)))
        for code, areas, latitude, longitude in rows("postcodes.tsv")
    }


@cache
def _by_prefix() -> dict[str, tuple[Area, ...]]:
    prefixes: dict[str, tuple[Area, ...]] = {}
    for code, (areas, _) in _table().items():
        prefixes[code[:3]] = tuple(dict.fromkeys(prefixes.get(code[:3], ()) + areas))
    return prefixes


def is_postcode(code: str) -> bool:
    return code in _table()


def postal_area(code: str) -> Locality:
    """An unlisted code, such as a firm's, goes by its first three digits, or else has no areas."""
    in_prague = (Area.PPD,) if code.startswith("1") else ()
    areas, spot = _table().get(code) or (_by_prefix().get(code[:3], in_prague), None)
    return Locality(f"PSČ {code[:3]} {code[3:]}", areas, Rank.POSTCODE, postcodes=code, spot=spot)
