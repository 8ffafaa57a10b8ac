"""Commands written into the 64 bytes that a button carries, and read back.

Buttons stay in people's chats for years, so this format only ever grows:

    !?goal:detail:offer:term   Ask       !=fact:json   Tell      !-fact   Deny     !~fact   Unknown
    !#key:place                Choose    !@home        AtHome    !x       Cancel

Commands are joined by `|`. A closing `^home.answer` names the answer that the button was under.
"""

import json
import re
from collections.abc import Sequence

from bot.chat.messages import Button, short_key
from bot.records.commands import (
    Ask,
    AtHome,
    Cancel,
    Choose,
    Command,
    Deny,
    Option,
    Origin,
    Reference,
    Scope,
    Tell,
    Unknown,
)
from pricing import Offer, Term

MARK = "!"
MAX_BYTES = 64
_RESERVED = re.compile(r"[|^]")
_UNDER = re.compile(r"\^([0-9]{1,6})\.([0-9]{1,9})$")


def ask(
    label: str, goal: str, detail: str = "", offer: Offer | None = None, term: Term | None = None
) -> Option:
    """An option that asks for a goal."""
    references = (Reference(key=short_key(offer.id)),) if offer else ()
    scope = Scope(detail=detail, references=references, term=term)
    return Option(label=label, commands=(Ask(goal=goal, scope=scope),))


def tell(label: str, **facts: object) -> Option:
    """An option that tells facts."""
    return Option(label=label, commands=tuple(Tell(fact=n, value=v) for n, v in facts.items()))


def unknown(fact: str, label: str = "Nevím") -> Option:
    return Option(label=label, commands=(Unknown(fact=fact),))


def options_key(options: Sequence[Option]) -> str:
    return short_key("".join(option.model_dump_json() for option in options))


def written(option: Option, under: str = "") -> Button | None:
    """The option as a button that works by itself, or None if it does not fit in one."""
    parts = [_write(command) for command in option.commands]
    if option.consent or not all(parts) or any(map(_RESERVED.search, parts)):
        return None
    data = MARK + "|".join(parts) + under
    return Button(option.label, data) if len(data.encode()) <= MAX_BYTES else None


def as_button(option: Option, home: int | None = None) -> Button:
    """An option as a button that carries its own commands.

    For a message outside the conversation, such as an alert. The option must fit.
    """
    button = written(option, "" if home is None else f"^{home}.0")
    if button is None:
        raise ValueError(f"too long for a button: {option}")
    return button


def as_buttons(options: Sequence[Option], home: int, answer: int) -> list[Button]:
    """An option that does not fit points to its place among those that the record keeps."""
    buttons = [written(option, f"^{home}.{answer}") for option in options]
    key = "" if all(buttons) else options_key(options)
    return [
        button or Button(option.label, f"{MARK}#{key}:{place}")
        for place, (option, button) in enumerate(zip(options, buttons, strict=True))
    ]


def answer_of(data: str) -> tuple[int, int] | None:
    """The home and the number of the answer that a button was under."""
    found = _UNDER.search(data) if data.startswith(MARK) else None
    return (int(found[1]), int(found[2])) if found else None


def pinned(commands: Sequence[Command], home: int, answer: int) -> list[Command]:
    """The commands as said of an earlier answer and its home."""
    after = {"after": answer}
    return [
        AtHome(home=home),
        *(each.model_copy(update=after) if isinstance(each, Ask) else each for each in commands),
    ]


def read(data: str) -> list[Command]:
    """The commands that a button's data stands for.

    Raises ValueError: the data comes from the client, and may be anything.
    """
    under = answer_of(data)
    commands = [_read(part) for part in _UNDER.sub("", data.removeprefix(MARK)).split("|")]
    return pinned(commands, *under) if under else commands


def _write(command: Command) -> str:
    match command:
        case Ask(goal=goal, scope=scope):
            key = scope.references[0].key if scope.references else None
            references = (Reference(key=key),) if key else ()
            fits = scope == Scope(detail=scope.detail, references=references, term=scope.term)
            text = f"?{goal}:{scope.detail}:{key or ''}:{scope.term or ''}".rstrip(":")
            return text if fits and ":" not in scope.detail else ""
        case Tell(fact=fact, value=value, from_day=None, origin=Origin.SAID):
            return f"={fact}:{json.dumps(_brief(value), ensure_ascii=False, separators=(',', ':'))}"
        case Deny(fact=fact, value=None):
            return f"-{fact}"
        case Unknown(fact=fact):
            return f"~{fact}"
        case AtHome(home=home):
            return f"@{home}"
        case Cancel():
            return "x"
    return ""


def _brief(value: object) -> object:
    """Without the fields of a value that hold their defaults."""
    if not isinstance(value, dict):
        return value
    return {name: each for name, each in value.items() if each not in ([], "stated")}


def _read(part: str) -> Command:
    mark, rest = part[:1], part[1:]
    name, _, argument = rest.partition(":")
    match mark:
        case "?":
            detail, key, term = [*argument.split(":"), "", ""][:3]
            references = (Reference(key=key),) if key else ()
            scope = Scope(detail=detail, references=references, term=Term(term) if term else None)
            return Ask(goal=name, scope=scope)
        case "=":
            return Tell(fact=name, value=json.loads(argument))
        case "-":
            return Deny(fact=rest)
        case "~":
            return Unknown(fact=rest)
        case "#":
            return Choose(key=name or "none", option=int(argument))
        case "@":
            return AtHome.model_validate({"home": int(rest) if rest.isdigit() else rest})
        case "x":
            return Cancel()
    raise ValueError(part)
