"""The shipped place files, as rows and lists."""

import tomllib
from functools import cache
from importlib.resources import files
from typing import Any

from pricing import Area


def _text(name: str) -> str:
    return (files("tariffs") / "data" / "places" / name).read_text(encoding="utf-8")


def rows(name: str) -> list[list[str]]:
    return [line.split("\t") for line in _text(name).splitlines()[1:]]


@cache
def own_names() -> dict[str, Any]:
    return tomllib.loads(_text("names.toml"))


def listed(names: str) -> list[str]:
    return [name.strip() for name in names.split(",")]


@cache
def areas_from(text: str) -> tuple[Area, ...]:
    return tuple(Area(word) for word in text.split())
