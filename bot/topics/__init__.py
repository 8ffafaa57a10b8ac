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


class Answer(BaseModel):
    """`answer` is Telegram's HTML. `next` names the buttons: topics' ids or goals' names.

    The customer sees `law`; `source` is for the editor, and backs any other figure.
    """

    model_config = ConfigDict(frozen=True, extra="forbid", str_strip_whitespace=True)

    answer: str
    law: tuple[Provision, ...] = ()
    source: str = ""
    next: tuple[str, ...] = Field(default=(), max_length=3)


class Detail(Answer):
    """The answer to one narrower question, under its topic's title.

    Right after that topic it is given `instead_of` those topics whose answers would mislead. One
    that is only true `after_event` gives way to `otherwise` for someone who has told of another.
    """

    question: str = Field(max_length=36)
    with_figures: bool = False
    instead_of: tuple[str, ...] = ()
    after_event: str = ""
    otherwise: str = ""


class Topic(Answer):
    """`refer` says who knows more than we do, where that is not the group's usual one."""

    id: str
    title: str = Field(max_length=28)
    group: Group
    refer: str = ""
    details: Mapping[str, Detail] = {}


@cache
def topics() -> Mapping[str, Topic]:
    """By id. The examples are for training only, so they are not kept."""
    found = _files()
    for data in found.values():
        for part in (data, *data.get("details", {}).values()):
            del part["examples"]
            part.pop("follow_ups", None)
    return {name: Topic(id=name, **data) for name, data in found.items()}


def examples(key: str = "examples") -> dict[tuple[str, str | None], list[str]]:
    """By topic and detail. The key `follow_ups` has those that make sense only after the topic."""
    return {
        (name, detail): part.get(key, "").strip().splitlines()
        for name, data in _files().items()
        for detail, part in {None: data, **data.get("details", {})}.items()
    }


def _files() -> dict[str, dict[str, Any]]:
    found = {each.name: each for each in files(__name__).iterdir() if each.name.endswith(".toml")}
    return {
        name.removesuffix(".toml"): tomllib.loads(found[name].read_text("utf-8"))
        for name in sorted(found)
    }
