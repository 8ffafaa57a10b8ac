"""Turning what was read from a file into commands, and words about a bill into its correction."""

from collections.abc import Sequence
from datetime import date
from functools import reduce

from bot.dialogue.core import record
from bot.dialogue.core.fact import entries_on
from bot.dialogue.core.turn import Turn
from bot.dialogue.facts.bill import BILL, TYPED
from bot.dialogue.facts.offered import OFFERED_LIST, OFFERED_PRICE
from bot.dialogue.goals.documents.figures import NAMES
from bot.language import DoubtfulPlace, PlaceDoubt, Understood
from bot.records import SentList
from bot.records.bills import ONE_SITTING, SentBill, Stage
from bot.records.commands import (
    Ask,
    AtHome,
    Cancel,
    Choose,
    Command,
    Deny,
    Origin,
    Scope,
    Tell,
    Unsure,
)
from bot.records.customer import Customer, HomeRecord
from bot.views.documents import INDEXED, METER
from pricing import Step
from tariffs.documents import Paper, PriceList, Reading, Unreadable, UnreadableReason, WarningKind

# Goals that want the bill's figures. Asking for one under those figures agrees with them.
_USING_THE_FIGURES = frozenset(
    ("quote", "offers", "saving", "own_cost", "price_good", "deposit", "verdict", "deadline")
)
_TOPICS_OF_THE_CHECK = ("arrears", "complaint")
_LOCAL_NETWORK = Unsure(fact="place", why=DoubtfulPlace(PlaceDoubt.LOCAL_NETWORK))


def arrived(
    turn: Turn, reading: Reading | None, caption: Understood, *, more_to_come: bool
) -> list[Command]:
    """Nothing until an album's last file, which gives the commands of them all."""
    customer = turn.customer
    if isinstance(reading, Unreadable) and reading.reason is UnreadableReason.ELECTRICITY:
        caption = Understood()
    customer.album += [each for each in caption.commands if not isinstance(each, Choose)]
    customer.album += filter(_asks_for_the_check, caption.guesses[:1])
    customer.album += [_command_for(reading, turn.today)] if reading else []
    if more_to_come:
        return []
    parts, customer.album = customer.album, []
    unread = [each for each in parts if isinstance(each, Ask) and each.goal == "unread"]
    bills, lists = _told(parts, BILL.name), _told(parts, OFFERED_LIST.name)
    said = [each for each in parts if each not in (*unread, *bills, *lists)]
    if not (bills or lists):
        return [*said, *unread[-1:]]
    lost = [_ask("unread", f"{each.scope.detail}/{len(unread)}") for each in unread[:1]]
    if bills:
        return [*_for_a_bill(turn, bills, said), *lost]
    best = max(lists, key=lambda tell: tell.value["proven"])
    return [*said, Deny(fact=OFFERED_PRICE.name), best, _ask("offer_good"), *lost]


def about_the_bill(turn: Turn, commands: Sequence[Command]) -> Sequence[Command]:
    """What is told after a bill wins over it. A correction under its figures confirms the rest."""
    customer = turn.customer
    home = _home_meant(customer, commands)
    entry = entries_on(home, turn.today).get(BILL.name) if home else None
    sent = BILL.parse(entry.value) if entry else None
    if home is None or sent is None or _told(commands, BILL.name):
        return commands
    if corrected := _corrected(_with_choices(customer, commands)):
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
        return [_ask("bill_check", "file")]
    if len(commands) > 1:
        # A yes or a no that only opens a correction or a question picks no button.
        commands = [each for each in commands if not _is_yes_or_no(each)]
    only_amends = amends and not goals and not any(isinstance(c, Unsure) for c in commands)
    if "bill_confirmed" in goals or not (wanted or only_amends):
        return commands
    if sent.stage is Stage.READ:
        return _showing(home, commands)
    rest = [each for each in commands if not isinstance(each, AtHome)]
    then = [] if goals else [_ask("from_bill")]
    return [AtHome(home=home.id), _ask("bill_confirmed", sent.key), *rest, *then]


def _showing(home: HomeRecord, commands: Sequence[Command]) -> list[Command]:
    told = (each for each in commands if not isinstance(each, Ask | AtHome))
    return [AtHome(home=home.id), *told, _ask("bill")]


def _goals(commands: Sequence[Command]) -> set[str]:
    return {each.goal for each in commands if isinstance(each, Ask)}


def _command_for(reading: Reading, today: date) -> Tell | Ask:
    if isinstance(reading, Unreadable):
        return _ask("unread", f"{reading.reason}/{reading.format or ''}")
    if isinstance(reading, PriceList):
        if any(warning.kind is WarningKind.INDEXED for warning in reading.warnings):
            return _ask("unread", f"{INDEXED}/")
        sent = _sent_list(reading, today)
        return Tell(fact=OFFERED_LIST.name, value=sent, origin=Origin.PRICE_LIST)
    if reading.paper is Paper.METER:
        return _ask("unread", f"{METER}/")
    return Tell(fact=BILL.name, value=SentBill(pages=(reading,), read_on=today))


def _sent_list(read: PriceList, today: date) -> SentList:
    warned = {warning.kind for warning in read.warnings}
    steps = tuple(
        Step(each.bands, on=each.valid_from, after_months=each.after_months)
        for each in read.later
        if each.valid_from or each.after_months
    )
    begun = [step for step in steps if (step.on or date.max) <= today]
    return SentList(
        bands=begun[-1].bands if begun else read.bands,
        steps=steps[len(begun) :],
        area=read.area,
        valid_from=read.valid_from,
        # With no totals only a column's size says what it is, so the customer checks it.
        proven=read.proven and WarningKind.NO_TOTALS not in warned,
        top_proven=WarningKind.TOP_BAND not in warned,
    )


def _for_a_bill(turn: Turn, pages: Sequence[Tell], said: Sequence[Command]) -> list[Command]:
    """The figures are shown, unless the caption or the last question asked for the check."""
    customer = turn.customer
    sent = reduce(SentBill.followed_by, (SentBill.model_validate(each.value) for each in pages))
    sent = sent.model_copy(update={"corrected": _corrected(said)})
    awaited = any(s.goal == "bill_check" and s.day == turn.today for s in customer.shown[:1])
    if sent.bill.invoice.checkable and (awaited or any(map(_asks_for_the_check, said))):
        then: Command = _ask("bill_check", "file")
    else:
        then = _LOCAL_NETWORK if sent.bill.local_network else _ask("bill")
    kept = [
        each
        for each in said
        if not isinstance(each, Ask) or (each.goal == "topic" and not _asks_for_the_check(each))
    ]
    superseded = [Deny(fact=fact.name) for fact in TYPED]
    told = Tell(fact=BILL.name, value=sent, origin=Origin.BILL)
    return [AtHome(home=customer.home), *kept, *superseded, told, then]


def _asks_for_the_check(command: Command) -> bool:
    return isinstance(command, Ask) and (
        command.goal in ("bill_check", "bottom_line", "explain")
        or command.scope.detail.partition("/")[0] in _TOPICS_OF_THE_CHECK
    )


def _corrected(commands: Sequence[Command]) -> tuple[str, ...]:
    told = {each.fact for each in commands if isinstance(each, Tell | Unsure)}
    return tuple(name for name in NAMES if name in told)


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


def _told(commands: Sequence[Command], fact: str) -> list[Tell]:
    return [each for each in commands if isinstance(each, Tell) and each.fact == fact]


def _ask(goal: str, detail: str = "") -> Ask:
    return Ask(goal=goal, scope=Scope(detail=detail))
