"""The catalogue's own format: TOML files, and the same fields as JSON in the database.

The fields are those of the `pricing` values, checked by pydantic. A file may give one
`[supplier]` for all its `[[offer]]` tables, and may hold `[[regulated]]` and `[[taxes]]`.
"""

import json
import tomllib
from dataclasses import dataclass
from decimal import Decimal
from typing import Any

from pydantic import BaseModel, ConfigDict, ValidationError

from pricing import Market, Offer, RegulatedPrices, Taxes


@dataclass(frozen=True, slots=True)
class Problem:
    file: str
    field: str
    message: str

    def __str__(self) -> str:
        return ": ".join(filter(None, (self.file, self.field, self.message)))


class CatalogueError(Exception):
    """Everything that is wrong with some prices, not only the first thing."""

    def __init__(self, problems: list[Problem]) -> None:
        super().__init__("\n".join(map(str, problems)))
        self.problems = problems


class Document(BaseModel):
    model_config = ConfigDict(extra="forbid", frozen=True)

    offer: tuple[Offer, ...] = ()
    regulated: tuple[RegulatedPrices, ...] = ()
    taxes: tuple[Taxes, ...] = ()

    @classmethod
    def of(cls, market: Market) -> "Document":
        return cls.model_construct(
            offer=market.offers, regulated=market.regulated, taxes=market.taxes
        )

    def market(self) -> Market:
        return Market(self.offer, self.regulated, self.taxes)

    def to_json(self) -> str:
        return self.model_dump_json()

    @classmethod
    def from_json(cls, text: str) -> "Document":
        return cls.model_validate_json(text)


def parse_toml(text: str, file: str) -> Document:
    """Check a file's shape. `tariffs.checks` judges its sense."""
    try:
        data: dict[str, Any] = tomllib.loads(text, parse_float=Decimal)
    except (ValueError, RecursionError) as error:
        raise CatalogueError([Problem(file, "", f"not valid TOML: {error}")]) from None
    supplier, offers = data.pop("supplier", None), data.get("offer")
    if supplier is not None and isinstance(offers, list):
        data["offer"] = [{"supplier": supplier, **o} if isinstance(o, dict) else o for o in offers]
    try:
        return Document.model_validate(data)
    except ValidationError as error:
        problems = [Problem(file, _field(each["loc"]), each["msg"]) for each in error.errors()]
        raise CatalogueError(problems) from None


def _field(path: tuple[int | str, ...]) -> str:
    """Positions count from 1, as a person reading the file would."""
    parts = (f"[{part + 1}]" if isinstance(part, int) else f".{part}" for part in path)
    return "".join(parts).lstrip(".")


def to_toml(document: Document) -> str:
    """The text that `parse_toml` reads back as the same document."""
    tables = document.model_dump(exclude_defaults=True)
    return "\n".join(
        f"[[{name}]]\n" + "".join(f"{key} = {_toml(value)}\n" for key, value in row.items())
        for name, rows in tables.items()
        for row in rows
    )


def _toml(value: object) -> str:
    match value:
        case bool():
            return str(value).lower()
        case str():
            return json.dumps(value, ensure_ascii=False).replace("\x7f", "\\u007f")
        case dict():
            return "{ " + ", ".join(f"{key} = {_toml(each)}" for key, each in value.items()) + " }"
        case (dict(), *_):
            return "[\n" + "".join(f"    {_toml(each)},\n" for each in value) + "]"
        case tuple():
            return "[" + ", ".join(map(_toml, value)) + "]"
    return str(value)
