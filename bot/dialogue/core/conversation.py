"""One turn of a conversation: commands in, the record changed, one reply out.

Nothing here touches the store. The caller applies the effects and sends the replies.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field

from bot.dialogue.core import agenda, homes, record, reply
from bot.dialogue.core.agenda import Results
from bot.dialogue.core.fact import FACTS
from bot.dialogue.core.goal import GOALS, ROLES, Role
from bot.dialogue.core.record import Changes
from bot.dialogue.core.references import completed
from bot.dialogue.core.turn import Effect, Services, StaleButtonError
from bot.records import Reply
from bot.records.buttons import options_key
from bot.records.commands import (
    Ask,
    AtHome,
    Cancel,
    Choose,
    Command,
    Context,
    Deny,
    Option,
    Tell,
    Unknown,
    Unsure,
)
from bot.records.customer import Customer, Waiting


@dataclass
class Outcome:
    """What one turn of the conversation gave.

    `changed` says whether any fact did. The last of the `replies` has the buttons.
    """

    replies: list[Reply]
    effects: list[Effect] = field(default_factory=list)
    changed: bool = False


def context_of(customer: Customer, services: Services, expecting: str = "") -> Context:
    """What the language needs to know of the conversation so far."""
    home, question = customer.home_in_hand, customer.question
    last = next((each for each in customer.shown if each.home == home.id), None)
    goal = next((each.ask.goal for each in customer.agenda if not each.turns), "")
    doubt = customer.doubts[0] if customer.doubts and question else None
    asked = doubt.fact if doubt else question.fact if question else ""
    offers_a_yes = any(option.means for option in customer.options)
    return Context(
        today=services.today,
        goal=goal or (last.goal if last else ""),
        detail=last.scope.detail if last else "",
        asked=expecting or asked or ("confirm" if offers_a_yes else ""),
        why=doubt.why if doubt and doubt.fact else None,
        options=tuple(option.label for option in customer.options),
        known=frozenset(home.facts),
    )


def converse(
    services: Services,
    chat: int,
    customer: Customer,
    commands: Sequence[Command],
    *,
    pressed: int | None = None,
    typed: bool = False,
) -> Outcome:
    """Apply a message's commands and make the replies.

    Changes `customer` in place. `pressed` is the message whose button gave the commands.
    """
    for home in customer.homes:
        record.bring_up_to_date(home, services.today)
    # A doubt on a fact's value stands until it is settled; any other is put only once.
    put = next((doubt for doubt in customer.doubts[:1] if not doubt.fact), None)
    commands = _spelled_out(customer, commands)
    customer.doubts = [doubt for doubt in customer.doubts if doubt is not put]
    commands = [kept for each in commands for kept in _unless_settled(customer, each)]
    cancelled = any(isinstance(each, Cancel) for each in commands)
    if cancelled:
        commands = _after_cancelling(customer, commands)
    changes, asked, remarks = Changes(), [], []
    parts = list(_by_home(commands))
    for at, part in parts:
        if sum(map(_describes_a_home, (each for _, each in parts))) > 1:
            asks = any(isinstance(each, Ask) for each in part)
            part += [] if asks else [Ask(goal=ROLES[Role.MAIN].name)]
        arrival = homes.enter(customer, at, part)
        remarks.append(arrival.remark)
        asked += _take_in(services, customer, [*arrival.commands, *part], changes)
    if cancelled and not (asked or changes.touched):
        asked = [_waiting(services, customer, Ask(goal=ROLES[Role.CANCELLED].name))]
    results = agenda.run(services, chat, customer, asked, changes)
    if typed and _is_only_a_repeat(results):
        again = [_waiting(services, customer, Ask(goal=ROLES[Role.REPEATED].name))]
        results = agenda.run(services, chat, customer, again, Changes())
    replies = reply.compose(services, chat, customer, results, changes, remarks, pressed)
    effects = [effect for done in results.answered for effect in done.answer.effects]
    told = any(done.answer.tells for done in results.answered)
    return Outcome(replies, effects, changed=bool(changes.touched) or told)


def _spelled_out(customer: Customer, commands: Sequence[Command]) -> list[Command]:
    """With each choice replaced by its option's commands, and "I do not know" given its fact."""
    alone = len(commands) == 1
    spelled: list[Command] = []
    for command in commands:
        if isinstance(command, Choose):
            option = _chosen(customer.options, command, alone=alone)
            if option and any(option.commands == o.commands for o in _doubt_options(customer)):
                customer.doubts = customer.doubts[1:]
            spelled += _spelled_out(customer, option.commands) if option else []
        elif isinstance(command, Unknown) and not command.fact:
            spelled += _not_known(customer)
        else:
            spelled.append(command)
    return spelled


def _chosen(options: Sequence[Option], choice: Choose, *, alone: bool) -> Option | None:
    """A yes that only opens a longer message consents to nothing."""
    if isinstance(choice.option, str):
        meant = (each for each in options if each.means == choice.option)
        return next((each for each in meant if alone or not each.consent), None)
    if choice.key not in ("", options_key(options)) or not 0 <= choice.option < len(options):
        raise StaleButtonError
    return options[choice.option]


def _doubt_options(customer: Customer) -> Sequence[Option]:
    return customer.doubts[0].options if customer.doubts else ()


def _not_known(customer: Customer) -> list[Command]:
    if customer.question is None:
        return []
    if not customer.doubts:
        return [Unknown(fact=customer.question.fact)]
    doubt, *customer.doubts = customer.doubts
    return list(doubt.fallback) or [Unknown(fact=doubt.fact)]


def _unless_settled(customer: Customer, command: Command) -> list[Command]:
    """The command, unless it only quotes the record, or is a doubt that the record answers.

    A value that we already hold as one of the facts in doubt is only being quoted. Of several
    towns, the one where they have a home is meant.
    """
    if isinstance(command, Tell) and command.fact in FACTS and (twin := FACTS[command.fact].twin):
        of_the_twin = Tell(fact=twin, value=command.value)
        return [] if record.holds(customer.home_in_hand, of_the_twin) else [command]
    if not isinstance(command, Unsure):
        return [command]
    tells = [first for each in command.options if isinstance(first := each.commands[0], Tell)]
    for tell in (each for each in tells if each.fact in FACTS):
        fact = FACTS[tell.fact]
        if fact.names and any(record.holds(home, tell) for home in customer.homes):
            return [tell]
        quoted = not command.fact and all(each.value == tell.value for each in tells)
        if quoted and record.holds(customer.home_in_hand, tell):
            return []
    return [command]


def _after_cancelling(customer: Customer, commands: Sequence[Command]) -> list[Command]:
    customer.agenda, customer.doubts, customer.question = [], [], None
    last = max(place for place, each in enumerate(commands) if isinstance(each, Cancel))
    return [c for place, c in enumerate(commands) if place > last or not isinstance(c, Ask)]


def _by_home(commands: Sequence[Command]) -> Iterator[tuple[AtHome | None, list[Command]]]:
    at: AtHome | None = None
    part: list[Command] = []
    for command in commands:
        if isinstance(command, AtHome):
            if part or at:
                yield at, part
            at, part = command, []
        else:
            part.append(command)
    yield at, part


def _describes_a_home(commands: Sequence[Command]) -> bool:
    told = {each.fact for each in commands if isinstance(each, Tell)}
    return any(fact.identifies and fact.name in told for fact in FACTS.values())


def _take_in(
    services: Services, customer: Customer, commands: Sequence[Command], changes: Changes
) -> list[Waiting]:
    """Apply what is said of the home in hand, and return what is asked about it."""
    home, today = customer.home_in_hand, services.today
    record.apply(home, commands, today, changes)
    settled = {each.fact for each in commands if isinstance(each, Tell | Deny | Unknown)}
    fresh = [*(each for each in commands if isinstance(each, Unsure)), *changes.doubts]
    settled |= {doubt.fact for doubt in fresh if doubt.fact}
    waits = any(isinstance(each, Tell) for each in commands)
    kept = [d for d in customer.doubts if (d.fact not in settled if d.fact else waits)]
    customer.doubts = [*fresh, *kept]
    changes.doubts = []
    changes.doubted |= bool(fresh)

    shown = [each for each in customer.shown if each.home == home.id]
    asks = []
    for ask in (each for each in commands if isinstance(each, Ask)):
        odd = [tell for tell in ask.scope.supposed if not _may_be_supposed(tell, services)]
        changes.refused += [FACTS[tell.fact] for tell in odd if tell.fact in FACTS]
        if not odd:
            asks.append(completed(ask, shown, services.market))
    return [_waiting(services, customer, ask) for ask in asks]


def _may_be_supposed(tell: Tell, services: Services) -> bool:
    return tell.value is None or record.is_plausible(tell, services.today)


def _waiting(services: Services, customer: Customer, ask: Ask) -> Waiting:
    return Waiting(ask=ask, home=customer.home, since=services.today)


def _is_only_a_repeat(results: Results) -> bool:
    """Someone who asks again in words was not helped by the first answer."""
    done = results.answered
    return len(done) == 1 and done[0].repeated and not GOALS[done[0].waiting.ask.goal].acts
