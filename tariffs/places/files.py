"""The shipped place files, as rows and lists."""

import tomllib
from collections.abc import Iterator
from functools import cache
from importlib.resources import files
from typing import Any

from pricing import Area

_FOLDER = files("tariffs") / "data" / "places"


def rows(name: str) -> Iterator[list[str]]:
    with (_FOLDER / name).open(encoding="utf-8") as file:
        next(file)
        yield from (line.rstrip("\n").split("\t") for line in file)


@cache
def own_names() -> dict[str, Any]:
    return tomllib.loads((_FOLDER / "names.toml").read_text(encoding="utf-8"))


def listed(names: str) -> list[str]:
    return [name.strip() for name in names.split(",")]


@cache
def areas_from(text: str) -> tuple[Area, ...]:
    return tuple(Area(word) for word in text.split())
