"""Read a folder of catalogue files into a market, or refuse it whole."""

import tomllib
from dataclasses import replace
from decimal import Decimal
from functools import cache
from pathlib import Path
from typing import TypeVar

from pydantic import TypeAdapter

from pricing import Market
from pricing.market import WholesaleMonth
from tariffs.checks import problems_in
from tariffs.decoding import decode
from tariffs.format import CatalogueError, Document, Problem, parse_toml

__all__ = ["CatalogueError", "load_directory", "load_shipped"]

T = TypeVar("T")

DATA = Path(__file__).parent / "data"
# Files that are not in the catalogue's format, and have readers of their own.
OTHER_DATA = ("law.toml", "wholesale.toml", "electricity.toml")


def load_directory(folder: Path) -> Market:
    documents: dict[str, Document] = {}
    problems: list[Problem] = []
    for path in sorted(folder.rglob("*.toml")):
        name = path.relative_to(folder).as_posix()
        if name.startswith(("places/", "past/")) or name in OTHER_DATA:
            continue
        try:
            documents[name] = parse_toml(decode(path.read_bytes()), name)
        except UnicodeDecodeError as error:
            problems.append(Problem(name, "", f"not valid {error.encoding} text"))
        except CatalogueError as error:
            problems += error.problems
    if problems := problems + problems_in(documents):
        raise CatalogueError(problems)
    files = documents.values()
    return Market(
        offers=tuple(offer for file in files for offer in file.offer),
        regulated=tuple(prices for file in files for prices in file.regulated),
        taxes=tuple(taxes for file in files for taxes in file.taxes),
    )


@cache
def load_shipped() -> Market:
    """The prices that ship in the package, without anything the operator has published."""
    months = shipped_rows("wholesale.toml", "months", tuple[WholesaleMonth, ...])
    return replace(load_directory(DATA), wholesale=months)


def shipped_rows(file: str, table: str, shape: type[T]) -> T:
    """One table of a shipped file that is not in the catalogue's format."""
    data = tomllib.loads((DATA / file).read_text("utf-8"), parse_float=Decimal)
    return TypeAdapter(shape).validate_python(data[table])
