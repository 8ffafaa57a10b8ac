"""What a customer says after sending a bill: it corrects, confirms or cancels its figures."""

from collections.abc import Sequence

from bot.dialogue.core import record
from bot.dialogue.core.fact import entries_on
from bot.dialogue.core.turn import Turn
from bot.dialogue.facts.bill import BILL
from bot.dialogue.goals.documents.figures import NAMES
from bot.records.bills import ONE_SITTING, SentBill, Stage
from bot.records.commands import (
    Ask,
    AtHome,
    Cancel,
    Choose,
    Command,
    Deny,
    Scope,
    Tell,
    Unsure,
)
from bot.records.customer import Customer, HomeRecord

# Goals that want the bill's figures. Asking for one under those figures agrees with them.
_USING_THE_FIGURES = frozenset(
    ("quote", "offers", "saving", "own_cost", "price_good", "deposit", "verdict", "deadline")
)


def about_the_bill(turn: Turn, commands: Sequence[Command]) -> Sequence[Command]:
    """What is told after a bill wins over it. A correction under its figures confirms the rest."""
    customer = turn.customer
    home = _home_meant(customer, commands)
    entry = entries_on(home, turn.today).get(BILL.name) if home else None
    sent = BILL.parse(entry.value) if entry else None
    if (
        home is None
        or sent is None
        or any(isinstance(c, Tell) and c.fact == BILL.name for c in commands)
    ):
        return commands
    if corrected := corrected_by(_with_choices(customer, commands)):
        changed = Tell(fact=BILL.name, value=sent.model_copy(update={"corrected": corrected}))
        record.apply(home, [changed], turn.today, record.Changes())
    if sent.stage is Stage.CONFIRMED or turn.today - sent.read_on > ONE_SITTING:
        return commands
    last = next((each.goal for each in customer.shown if each.home == home.id), "")
    if last in ("bill", "bill_check"):
        return _under_the_bill(
            turn, home, sent, commands, amends=last == "bill" and bool(corrected)
        )
    # Rather than be asked for what the bill says, they are shown its figures.
    is_needed = sent.stage is Stage.READ or "consumption" not in (*home.facts, *corrected)
    wanted = is_needed and _goals(commands) & _USING_THE_FIGURES
    return (
        _showing(home, commands)
        if wanted and "bill_confirmed" not in _goals(commands)
        else commands
    )


def corrected_by(commands: Sequence[Command]) -> tuple[str, ...]:
    told = {each.fact for each in commands if isinstance(each, Tell | Unsure)}
    return tuple(name for name in NAMES if name in told)


def asking(goal: str, detail: str = "") -> Ask:
    return Ask(goal=goal, scope=Scope(detail=detail))


def _under_the_bill(
    turn: Turn, home: HomeRecord, sent: SentBill, commands: Sequence[Command], *, amends: bool
) -> Sequence[Command]:
    """What is said straight after the bill's figures or its check, while they are unconfirmed."""
    goals = _goals(commands)
    if "cancelled" in goals or Cancel() in commands:
        record.apply(home, [Deny(fact=BILL.name)], turn.today, record.Changes())
        return commands
    wanted = bool(goals & _USING_THE_FIGURES)
    if Choose(option="yes") in commands and turn.text.endswith("?") and not (amends or wanted):
        # "Is it right?" reads much like "it is right".
        return [asking("bill_check", "file")]
    if len(commands) > 1:
        # A yes or a no that only opens a correction or a question picks no button.
        commands = [each for each in commands if not _is_yes_or_no(each)]
    only_amends = amends and not goals and not any(isinstance(c, Unsure) for c in commands)
    if "bill_confirmed" in goals or not (wanted or only_amends):
        return commands
    if sent.stage is Stage.READ:
        return _showing(home, commands)
    rest = [each for each in commands if not isinstance(each, AtHome)]
    then = [] if goals else [asking("from_bill")]
    return [AtHome(home=home.id), asking("bill_confirmed", sent.key), *rest, *then]


def _showing(home: HomeRecord, commands: Sequence[Command]) -> list[Command]:
    told = (each for each in commands if not isinstance(each, Ask | AtHome))
    return [AtHome(home=home.id), *told, asking("bill")]


def _goals(commands: Sequence[Command]) -> set[str]:
    return {each.goal for each in commands if isinstance(each, Ask)}


def _with_choices(customer: Customer, commands: Sequence[Command]) -> list[Command]:
    """The commands, and those of the options that they pick by place."""
    places = {each.option for each in commands if isinstance(each, Choose)}
    picked = (option for place, option in enumerate(customer.options) if place in places)
    return [*commands, *(each for option in picked for each in option.commands)]


def _home_meant(customer: Customer, commands: Sequence[Command]) -> HomeRecord | None:
    named = next((each.home for each in commands if isinstance(each, AtHome)), customer.home)
    if isinstance(named, int):
        return customer.home_with(named)
    return customer.home_in_hand if named == "same" else None


def _is_yes_or_no(command: Command) -> bool:
    return isinstance(command, Choose) and isinstance(command.option, str)
