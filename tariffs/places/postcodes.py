"""The areas that a postcode may lie in."""

from functools import cache

from pricing import Area
from tariffs.places.files import areas_from, rows


@cache
def _table() -> dict[str, tuple[Area, ...]]:
    return {code: areas_from(areas) for code, areas, *_ in rows("postcodes.tsv")}


@cache
def _by_prefix() -> dict[str, tuple[Area, ...]]:
    prefixes: dict[str, tuple[Area, ...]] = {}
    for code, areas in _table().items():
        prefixes[code[:3]] = tuple(dict.fromkeys(prefixes.get(code[:3], ()) + areas))
    return prefixes


def is_postcode(code: str) -> bool:
    return code in _table()


def areas_of_postcode(code: str) -> tuple[Area, ...]:
    """Likeliest first. An unlisted code, such as a firm's, goes by its first three digits."""
    in_prague = (Area.PPD,) if code.startswith("1") else ()
    return _table().get(code) or _by_prefix().get(code[:3], in_prague)
