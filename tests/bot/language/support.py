"""Understands a message in a context, and writes its commands in the notation of `cases/`."""

from datetime import date
from functools import cache

from bot.language import understand
from bot.language.reading import read
from bot.records.commands import Ask, AtHome, Cancel, Choose, Context, Deny, Tell, Unknown, Unsure
from bot.records.values import Gas
from tariffs import load_shipped

TODAY = date(2026, 12, 21)
HOUSEHOLD = {"consumption", "place", "heating", "people", "floor_area"}
market = cache(load_shipped)


def context(shown=""):
    """`shown` is the last answer's goal (`topic:ID` for a topic), and after `?` the fact asked."""
    goal, _, asked = shown.partition("?")
    goal, _, detail = goal.partition(":")
    known = {"consumption", "place"} if goal or (asked and asked not in HOUSEHOLD) else ()
    return Context(today=TODAY, goal=goal, detail=detail, asked=asked, known=frozenset(known))


def understood(text, shown=""):
    return understand(text, context(shown), market())


def place_in(text):
    return read(text, "start", market()).found.place


def consumption_in(text):
    """The year's consumption that a first message tells, if it leaves no doubt."""
    for command in understood(text).commands:
        if isinstance(command, Tell) and command.fact == "consumption":
            return Gas.model_validate(command.value).consumption
    return None


def written(value):
    match value:
        case {"first": first, "last": last}:
            return first if first == last else f"{first}..{last}"
        case {"area": area}:
            return area
        case {"amount": amount}:
            return f"{amount} {value.get('unit') or value.get('per') or ''}".strip()
        case dict():
            return " ".join(f"{number} {name}" for name, number in value.items() if number)
        case list():
            return ", ".join(map(written, value))
    return str(value)


def _doubt(command):
    if command.fact == "place":
        doubt = command.why["doubt"]
        yield "?several_places" if doubt == "several" else f"?{doubt}"
    elif command.fact == "consumption":
        yield f"?{command.why}"
        yield "options=" + ", ".join(written(o.commands[0].value) for o in command.options)
    else:
        yield "unsure=" + "/".join(sorted({each.commands[0].fact for each in command.options}))


def _ask(command):
    scope = command.scope
    yield "ask=" + ":".join(filter(None, (command.goal or "again", scope.detail)))
    yield from (f"about={name.split()[0]}" for name in scope.suppliers)
    yield from (f"if:{tell.fact}={written(tell.value)}" for tell in scope.supposed)
    for reference in scope.references:
        said = reference.model_dump(exclude_none=True).items()
        yield "offer=" + ("".join(f"{name} {value}" for name, value in said) or "this")
    if scope.term:
        yield f"for={scope.term}"


def described(commands):
    for command in commands:
        match command:
            case Tell(fact="consumption", value=gas):
                yield from (written(gas), f"origin={gas['source']}")
            case Tell(fact="place", value=place):
                yield written(place)
            case Tell(fact=fact, value=value):
                yield f"{fact}={written(value)}"
            case Deny(fact=fact):
                yield f"not={fact}"
            case Unsure():
                yield from _doubt(command)
            case Ask():
                yield from _ask(command)
            case Choose(option=option):
                yield f"choose={option}"
            case AtHome(home=home):
                yield f"home={home}"
            case Unknown() | Cancel():
                yield f"do={command.kind}"
