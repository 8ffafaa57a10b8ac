"""The shipped legal figures and the Czech calendar, as the `Law` that advice is given."""

import tomllib
from datetime import date
from functools import cache, lru_cache
from pathlib import Path

from pydantic import BaseModel, ConfigDict

from pricing.advice import Law, Rule

FILE = Path(__file__).parent / "data" / "law.toml"


class _Statutes(BaseModel):
    model_config = ConfigDict(extra="forbid")

    known_to: date
    rule: tuple[Rule, ...]


@lru_cache(maxsize=4)
def law_on(day: date) -> Law:
    statutes = _shipped()
    return Law.on(day, statutes.rule, statutes.known_to, is_working_day)


def is_working_day(day: date) -> bool:
    return day.weekday() < 5 and day not in _holidays(day.year)


@cache
def _shipped() -> _Statutes:
    return _Statutes.model_validate(tomllib.loads(FILE.read_text(encoding="utf-8")))


@lru_cache(maxsize=16)
def _holidays(year: int) -> frozenset[date]:
    from holidays import country_holidays

    return frozenset(country_holidays("CZ", years=year))
