"""Which of a customer's homes a message is about.

A new town with a new consumption opens another home at once, so that nothing is overwritten and
no contract is priced for the wrong house. The customer is asked, and a correction folds it back.
"""

from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import Any

from bot.dialogue.core.fact import FACTS
from bot.dialogue.core.turn import StaleButtonError
from bot.records.commands import AtHome, Command, Option, Tell, Unsure
from bot.records.customer import Customer, HomeRecord
from bot.views import answers

MOST_HOMES = 5
WHICH_HOME = Unsure(
    why=answers.WHICH_HOME,
    options=(
        Option(label=answers.OTHER_HOME, commands=(AtHome(home="other"),)),
        Option(label=answers.SAME_HOME, commands=(AtHome(home="same"),)),
    ),
)


@dataclass
class Arrival:
    """What choosing the home adds to the message: `commands` to apply, and a `remark`."""

    commands: list[Command] = field(default_factory=list)
    remark: str = ""


def name_of(home: HomeRecord) -> str:
    names = _names({name: entry.value for name, entry in home.facts.items()})
    return names or answers.unnamed_home(home.id)


def enter(customer: Customer, at: AtHome | None, commands: Sequence[Command]) -> Arrival:
    """Make the home that the commands are about the one in hand."""
    here, wanted = customer.home_in_hand, at.home if at else None
    told = {c.fact: c.value for c in commands if isinstance(c, Tell) and c.fact in FACTS}
    name = _names(told)
    if isinstance(wanted, int):
        if customer.home_with(wanted) is None:
            raise StaleButtonError
        customer.home = wanted
    elif wanted == "same":
        return _fold_back(customer, here)
    elif wanted == "own" and not name:
        return _go_to(customer, min(customer.homes, key=lambda home: home.id))
    elif named := next((home for home in customer.homes if name_of(home) == name), None):
        is_twin = wanted == "other" and named is here and _is_whole(told) and _is_whole(here.facts)
        return _open(customer, here, sure=True) if is_twin else _go_to(customer, named)
    elif wanted == "other":
        return _other(customer, here, describes=any(FACTS[each].identifies for each in told))
    elif name and _is_whole(told) and _is_whole(here.facts):
        return _open(customer, here, sure=False)
    return Arrival()


def _other(customer: Customer, here: HomeRecord, *, describes: bool) -> Arrival:
    others = [home for home in customer.homes if home is not here]
    if here.split_from is not None and not describes:
        here.split_from = None
    elif len(others) == 1 and not describes:
        return _go_to(customer, others[0])
    elif any(FACTS[name].identifies for name in here.facts if name in FACTS):
        return _open(customer, here, sure=True)
    return Arrival()


def _go_to(customer: Customer, home: HomeRecord) -> Arrival:
    customer.home = home.id
    return Arrival()


def _open(customer: Customer, here: HomeRecord, *, sure: bool) -> Arrival:
    """Someone who only tries one town after another keeps reusing the same unconfirmed home."""
    spare = here.split_from is not None and all(
        FACTS[name].identifies for name in here.facts if name in FACTS
    )
    full = not spare and len(customer.homes) == MOST_HOMES
    number = here.id if spare or full else max(home.id for home in customer.homes) + 1
    origin = here.split_from if spare else None if full else here.id
    home = HomeRecord(id=number, split_from=None if sure else origin)
    customer.homes = [*(each for each in customer.homes if each.id != number), home]
    customer.shown = [each for each in customer.shown if each.home != number]
    customer.home = number
    return Arrival([WHICH_HOME] * bool(home.split_from), answers.TOO_MANY_HOMES * full)


def _fold_back(customer: Customer, here: HomeRecord) -> Arrival:
    if here.split_from is None or customer.home_with(here.split_from) is None:
        return Arrival()
    customer.homes = [home for home in customer.homes if home is not here]
    customer.home = here.split_from
    return Arrival([Tell(fact=n, value=e.value, origin=e.origin) for n, e in here.facts.items()])


def _is_whole(facts: dict[str, Any]) -> bool:
    return all(name in facts for name, fact in FACTS.items() if fact.identifies)


def _names(values: dict[str, Any]) -> str:
    for name, held in values.items():
        fact = FACTS.get(name)
        if fact and fact.names and (value := fact.parse(held)) is not None:
            return fact.names(value)
    return ""
