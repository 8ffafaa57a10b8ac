"""What words, buttons and documents all become before the dialogue sees them.

Facts and goals are named by strings, and declared in `bot.dialogue`. Values are held as JSON.
"""

from datetime import date
from enum import StrEnum
from typing import Annotated, Any, Literal

from pydantic import BeforeValidator, Field
from pydantic_core import to_jsonable_python

from bot.records.values import Frozen
from pricing import Term


def as_json(value: object) -> Any:
    return to_jsonable_python(value, exclude_none=True)


Json = Annotated[Any, BeforeValidator(as_json)]


class Origin(StrEnum):
    """Where the value of a fact came from."""

    SAID = "said"
    BILL = "bill"
    PRICE_LIST = "price_list"
    ASSUMED = "assumed"


class Tell(Frozen):
    """A fact has this value, now or from a day to come. A value of None ends the fact."""

    kind: Literal["tell"] = "tell"
    fact: str
    value: Json = None
    from_day: date | None = None
    origin: Origin = Origin.SAID


class Deny(Frozen):
    """A fact does not have this value; with no value, it is to be forgotten."""

    kind: Literal["deny"] = "deny"
    fact: str
    value: Json = None


class Unknown(Frozen):
    """The customer does not know a fact; with none named, the one that was asked for."""

    kind: Literal["unknown"] = "unknown"
    fact: str = ""


class Reference(Frozen):
    """Points at an offer that was shown. With nothing set, at the one last spoken of.

    `place` counts from 0, and -1 is the last. `key` is the `short_key` of an offer's id.
    """

    place: int | None = None
    term: Term | None = None
    product: str | None = None
    key: str | None = None


class Scope(Frozen):
    """What one question is about. It changes no fact.

    `suppliers` are legal names. `references` become `offers`, which are ids, as the question is
    taken in. `detail` is the goal's own: a topic's id, a kind of letter, a page.
    """

    suppliers: tuple[str, ...] = ()
    offers: tuple[str, ...] = ()
    references: tuple[Reference, ...] = ()
    term: Term | None = None
    supposed: tuple[Tell, ...] = ()
    detail: str = ""


class Ask(Frozen):
    """A question or request. With no `goal` it is the last one again, in another scope.

    `after` is the number of the answer whose button was pressed, or which was replied to.
    """

    kind: Literal["ask"] = "ask"
    goal: str = ""
    scope: Scope = Scope()
    after: int | None = None


class Choose(Frozen):
    """One of the options last offered, by its place; or a yes or a no.

    A button's `key` is the digest of those options, so that it cannot pick from later ones.
    """

    kind: Literal["choose"] = "choose"
    option: int | Literal["yes", "no"]
    key: str = ""


class AtHome(Frozen):
    """What follows is about the home with this id: an "other" one, the "same", or their "own"."""

    kind: Literal["home"] = "home"
    home: int | Literal["other", "same", "own"]


class Cancel(Frozen):
    """Drop what waits, and what was asked for earlier in the same message."""

    kind: Literal["cancel"] = "cancel"


class Option(Frozen):
    """Commands that the customer can pick: a button.

    A plain yes or no picks the option that `means` it. One that gives `consent` to something
    with consequences works only until the next message.
    """

    label: str = ""
    commands: tuple["Command", ...]
    means: Literal["yes", "no"] | None = None
    consent: bool = False


class Unsure(Frozen):
    """A reading in doubt: the commands of one of the options apply once it is chosen.

    `fact` is set where the doubt is about that fact's value, and `why` is then for the fact's own
    wording. `fallback` is what "I do not know" does. Options without labels are given some.
    """

    kind: Literal["unsure"] = "unsure"
    options: tuple[Option, ...] = ()
    fact: str = ""
    why: Json = None
    fallback: tuple["Command", ...] = ()


Command = Annotated[
    Tell | Deny | Unknown | Ask | Choose | AtHome | Cancel | Unsure, Field(discriminator="kind")
]
Option.model_rebuild()
Unsure.model_rebuild()


class Context(Frozen):
    """What the language is told of the conversation.

    `goal` and `detail` are the last answer's, `asked` is the fact of the standing question
    ("confirm" for any other), and `why` that of the doubt that it is about.
    """

    today: date
    goal: str = ""
    detail: str = ""
    asked: str = ""
    why: Json = None
    options: tuple[str, ...] = ()
    known: frozenset[str] = frozenset()
    # The ids of the offers in the last answer.
    offers: tuple[str, ...] = ()
