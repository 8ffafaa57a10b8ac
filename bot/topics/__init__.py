"""What people ask, one data file a topic. The file's name is the topic's public id."""

import tomllib
from collections.abc import Mapping
from datetime import date
from enum import StrEnum
from functools import cache
from importlib.resources import files
from typing import Any

from pydantic import BaseModel, ConfigDict, Field


class Group(StrEnum):
    HOUSEHOLD = "household"
    DECIDING = "deciding"
    SWITCHING = "switching"
    BILLS = "bills"
    OTHER = "other"
    US = "us"


class Provision(BaseModel):
    """`act` is in the genitive, to follow the section; `wording` is the day of the text read."""

    model_config = ConfigDict(frozen=True, extra="forbid")

    section: str
    act: str
    wording: date


class Topic(BaseModel):
    """`answer` is Telegram's HTML. `next` names the buttons: topics' ids or values of `Intent`.

    The customer sees `law`; `source` is for the editor, and backs any other figure.
    """

    model_config = ConfigDict(frozen=True, extra="forbid", str_strip_whitespace=True)

    id: str
    title: str = Field(max_length=28)
    group: Group
    answer: str
    law: tuple[Provision, ...] = ()
    source: str = ""
    next: tuple[str, ...] = Field(max_length=3)


@cache
def topics() -> Mapping[str, Topic]:
    """By id. The examples are for training only, so they are not kept."""
    return {
        name: Topic(id=name, **{key: data[key] for key in data.keys() - {"examples"}})
        for name, data in _files().items()
    }


def examples() -> dict[str, list[str]]:
    return {name: data["examples"].strip().splitlines() for name, data in _files().items()}


def _files() -> dict[str, dict[str, Any]]:
    found = {each.name: each for each in files(__name__).iterdir() if each.name.endswith(".toml")}
    return {
        name.removesuffix(".toml"): tomllib.loads(found[name].read_text("utf-8"))
        for name in sorted(found)
    }
