"""What the bot can say, in a form that any transport can show."""

from collections.abc import Iterable
from dataclasses import dataclass
from enum import StrEnum
from hashlib import blake2s
from html import unescape
from re import compile as regex
from typing import NamedTuple

MAX_TEXT = 4096
MAX_CAPTION = 1024
_TAG = regex(r"<[^>]*>")


class Action(StrEnum):
    """What a button of the desk does. Never reuse a value, nor one of `old_buttons`."""

    SUPPORT = "support"
    WRONG_PRICE = "wrong"
    TAKE = "take"
    PASS = "pass"
    CLOSE = "close"
    LOOK_UP = "lookup"
    SEND = "send"
    REOPEN = "reopen"
    TICKET = "ticket"
    SEND_TOPIC = "sendtopic"
    PRICES = "prices"


class Button(NamedTuple):
    label: str
    data: str


Rows = tuple[tuple[Button, ...], ...]


@dataclass(frozen=True, slots=True)
class Message:
    """A text with its buttons.

    `html` is Telegram's subset, with everything that came from outside escaped.
    """

    html: str
    buttons: Rows = ()


@dataclass(frozen=True, slots=True)
class Attachment:
    """A file that stays with the transport. `kind` is Telegram's word: photo, document, voice."""

    kind: str
    file_id: str
    size: int | None = None


@dataclass(frozen=True, slots=True)
class InlineAnswer:
    """The answer to an inline query.

    With `html` a result to insert; without it `title` is a hint.
    """

    query_id: str
    title: str
    description: str = ""
    html: str | None = None


def button(label: str, action: Action, *arguments: object) -> Button:
    data = str(action)
    for argument in arguments:
        data += ":" if argument is None else f":{argument!s}"
    return Button(label, data)


def rows(*buttons: Button | None, width: int = 2) -> Rows:
    present = tuple(filter(None, buttons))
    return tuple([present[i : i + width] for i in range(0, len(present), width)])


def short_key(name: str) -> str:
    """Stands for an id or a name inside the 64 bytes that a button can carry."""
    return blake2s(name.encode(), digest_size=6).hexdigest()


def plain(html: str) -> str:
    return unescape(_TAG.sub("", html))


def length(html: str) -> int:
    """A message's length. As Telegram counts it: UTF-16 units of the text without its tags."""
    return len(plain(html).encode("utf-16-le", "surrogatepass")) // 2


def paged(lines: Iterable[str]) -> list[str]:
    """As few messages as will hold the lines, each of which must fit in one."""
    pages: list[list[str]] = [[]]
    used = 0
    for line in lines:
        size = length(line) + 1
        if used + size > MAX_TEXT and pages[-1]:
            pages.append([])
            used = 0
        pages[-1].append(line)
        used += size
    return ["\n".join(page) for page in pages]
