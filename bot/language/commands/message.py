"""All the commands of one message, in the order in which the dialogue should take them."""

import re
from dataclasses import dataclass, replace
from itertools import islice

from bot.language.commands import choices
from bot.language.commands.asks import ask_for, asks, beside_values
from bot.language.commands.clauses import clauses, lone_day
from bot.language.commands.context import Said, after_of
from bot.language.commands.facts import Teller, as_answered, as_expected, asked_if_unsure
from bot.language.commands.gas import gas_in, with_rivals
from bot.language.commands.place import in_context, place_command
from bot.language.commands.statements import statements
from bot.language.consumption.commodities import includes_power
from bot.language.finding import Shape
from bot.language.models.roles import Role
from bot.language.models.synonyms import groups_of
from bot.language.places.facts import DoubtfulPlace, PlaceDoubt
from bot.language.places.reading import unknown_place
from bot.language.reading import Reading, read
from bot.language.text import words
from bot.language.values.quantities import FOREIGN_CURRENCY
from bot.records.commands import (
    Ask,
    AtHome,
    Cancel,
    Choose,
    Command,
    Context,
    Tell,
    Unknown,
    Unsure,
)
from pricing import Market

_CONSENTING = """
ano jo jj jasne urcite opravdu fakt ok yes tak chci potvrzuji potvrzuju souhlasim prosim dekuji diky
smaz smazat smazte vymaz vymazat vymazte to vse vsechno moje udaje data
"""
_FOREIGN_CURRENCY = words(FOREIGN_CURRENCY)
_BETWEEN_HOMES = re.compile(r"[;\n]|[,.] | (?:a|and|plus) ")
_MOST_SPLITS, _LONGEST_PAIR = 6, 300
_ANSWERS: dict[str, Command] = {
    "yes": Choose(option="yes"),
    "no": Choose(option="no"),
    "dont_know": Unknown(),
}
_HOMES = {
    "home.own": AtHome(home="own"),
    "home.other": AtHome(home="other"),
    "home.fix": AtHome(home="same"),
}
# A yes with a reservation confirms nothing, and one to an erasure has no other words than these.
_RESERVATIONS = {"ale", "nebo", "nejdriv", "pokud"}
_CONSENT = frozenset(_CONSENTING.split())
_LONGEST_NAME = 5
# Said alone, these get a reply. Beside anything else they are only manners.
_COURTESIES = ("objection", "later", "thanks", "hello")


@dataclass(frozen=True, slots=True)
class Interpretation:
    """`said` includes what is only supposed, which the `Ask`s among them also carry."""

    reading: Reading
    said: list[Said]
    guesses: tuple[Ask, ...] = ()


def interpret(text: str, context: Context, market: Market) -> Interpretation:
    reading = read(text, after_of(context, text), market)
    if (option := choices.option_picked(reading, context)) is not None:
        return Interpretation(reading, [Said(Choose(option=option))])
    roles = as_expected(as_answered(reading, context.asked), context.known)
    reading = replace(reading, roles=roles)
    said = _two_homes(reading, context, market) or _commands(reading, context, market)
    meaning = reading.meaning
    asked = any(isinstance(each.command, Ask) and each.command.goal for each in said)
    unanswered = not said or (meaning.asks and not asked)
    return Interpretation(reading, said, tuple(map(ask_for, meaning.guesses * unanswered)))


def _commands(reading: Reading, context: Context, market: Market) -> list[Said]:
    reading = replace(reading, roles=with_rivals(reading.roles, reading.found.message.plain))
    reading = replace(reading, roles=[asked_if_unsure(role) for role in reading.roles])
    reading = replace(reading, meaning=beside_values(reading, context))
    teller, meaning = Teller(reading, reading.roles, context), reading.meaning
    labels = [want.label for want in meaning.wants]
    if labels == ["off_field"]:
        # A lone word may as well be a slip of the hand, so it is only not understood.
        off_field = [Said(ask_for("off_field"))] * (len(reading.tokens) > 1)
        return _place_not_known(reading, context) or off_field
    remarks = [_why_unusable(role, reading) for role in reading.roles]
    roles = [role for role, remark in zip(reading.roles, remarks, strict=True) if not remark]
    refused = [Said(Ask(goal=remark)) for remark in dict.fromkeys(remarks) if remark]
    told = clauses(reading)
    roles = [role for role in roles if not any(role in each.roles for each in told)]
    facts = gas_in(teller) + _place(reading, context) + replace(teller, roles=roles).said() + told
    already = {getattr(each.command, "fact", "") for each in facts}
    facts += statements(teller, market, already)
    questions = [Said(ask) for ask in asks(teller, market, [f for f in facts if f.supposed])]
    not_gas = any(isinstance(each.command, Ask) for each in facts)
    if not_gas or "hedging" in already:
        questions = []
    said = [Said(command) for label, command in _HOMES.items() if label in meaning.said]
    content = facts + refused + questions
    # With nothing to answer, a yes or a no before other words only opens them.
    answers = _answer(reading, context) if context.asked or context.options or not content else []
    said += answers + content + _consumption_not_known(reading, context)
    if context.asked == "confirm" and context.goal == "erase":
        # "ano, smazat" and "ne, nemazat" answer the question, and do not raise it again.
        said = [each for each in said if not (answers and each.command == ask_for("erase"))]
    if "cancel" in labels:
        # It drops what was asked before it, and not what is asked instead.
        last = meaning.wants[-1].label == "cancel"
        said.insert(len(said) if last else 0, Said(Cancel()))
    courtesy = [Said(ask_for(label)) for label in _COURTESIES if label in meaning.said]
    return (
        said
        or lone_day(teller)
        or courtesy[: not meaning.asks or "objection" in meaning.said]
        or _place_not_known(reading, context)
    )


def _consumption_not_known(reading: Reading, context: Context) -> list[Said]:
    """As in "nevím, kolik spálíme", before we have asked."""
    if context.asked or "consumption" in context.known or "dont_know" not in reading.meaning.said:
        return []
    named = any("use" in groups_of(token.word) for token in reading.tokens)
    given = any(role.name == "use" for role in reading.roles)
    return [Said(Unknown(fact="consumption"))] if named and not given else []


def _why_unusable(role: Role, reading: Reading) -> str | None:
    """The goal that says why a value is left out."""
    value, message = role.value, reading.found.message
    is_a_sum = value.shape in {Shape.MONEY, Shape.UNIT_PRICE, Shape.NUMBER}
    if is_a_sum and _FOREIGN_CURRENCY.search(message.plain, max(0, value.start - 4), value.end):
        return "foreign_currency"
    if role.name == "threshold" and value.shape is Shape.SHARE:
        return "percent_threshold"
    if role.name == "deposit" and includes_power(message, value.start, value.end):
        amounts = [each for each in reading.roles if each.value.shape is value.shape]
        # Of two sums, each is for one of the two.
        return "joint_deposit" if len(amounts) == 1 else None
    return None


def _answer(reading: Reading, context: Context) -> list[Said]:
    said = reading.meaning.said
    typed = {token.word for token in reading.tokens}
    if context.asked == "confirm" and context.goal == "erase" and not typed <= _CONSENT:
        said -= {"yes"}
    elif context.asked == "confirm" and context.goal == "erase" and typed & {"ano", "jo"}:
        said |= {"yes"}
    if context.asked == "confirm" and not typed.isdisjoint(_RESERVATIONS):
        said -= {"yes"}
    return [Said(command) for label, command in _ANSWERS.items() if label in said]


def _place(reading: Reading, context: Context) -> list[Said]:
    """Where a place is known, one that is only asked about ("a v Táboře?") does not replace it."""
    if reading.found.place is None or _is_in_passing(reading, context):
        return []
    command = place_command(in_context(reading.found.place, context))
    if "place" not in context.known or context.asked == "place":
        return [Said(command)]
    places = {token.clause for token in reading.tokens if token.word == "<place>"}
    asked_about = any(token.word == "?" and token.clause in places for token in reading.tokens)
    asked_about = asked_about or (reading.tokens[0].word == "a" and len(reading.tokens) <= 4)
    asked_about = asked_about or _is_general(reading)
    new_home = not reading.meaning.said.isdisjoint(_HOMES) or any(
        role.name == "use" and not role.mood for role in reading.roles
    )
    if new_home or not asked_about:
        return [Said(command)]
    return [Said(command, supposed=isinstance(command, Tell))]


def _is_general(reading: Reading) -> bool:
    return any(want.label.startswith("topic:") for want in reading.meaning.wants)


def _is_in_passing(reading: Reading, context: Context) -> bool:
    """An unknown capitalised word is no town unless a consumption stands beside it."""
    place = reading.found.place
    unknown = isinstance(place, DoubtfulPlace) and place.doubt is PlaceDoubt.UNKNOWN
    has_gas = any(role.name == "use" for role in reading.roles)
    told = context.asked == "place" or (has_gas and not _is_general(reading))
    return unknown and not told and bool(reading.meaning.wants or "place" in context.known)


def _place_not_known(reading: Reading, context: Context) -> list[Said]:
    """An answer about the place that says nothing else is a name that we lack."""
    asks_something = any(token.word == "?" for token in reading.tokens)
    if context.asked != "place" or asks_something or len(reading.tokens) > _LONGEST_NAME:
        return []
    place = unknown_place(reading.found.unread)
    return [Said(place_command(in_context(place, context)))] if place else []


def _two_homes(reading: Reading, context: Context, market: Market) -> list[Said]:
    """Two figures are two homes where the text parts into halves, each with its own place."""
    message = reading.found.unread
    amounts = [role.value for role in reading.roles if role.value.shape is Shape.GAS]
    if len(amounts) != 2 or len(reading.found.place_spans) < 2 or len(message.raw) > _LONGEST_PAIR:
        return []
    start, end = reading.found.message.origin(amounts[0].end - 1, amounts[1].start + 1)
    pairs: dict[str, list[Said]] = {}
    for gap in islice(_BETWEEN_HOMES.finditer(message.plain, start, end), _MOST_SPLITS):
        halves = (message.raw[: gap.start()], message.raw[gap.end() :])
        first, second = (
            _commands(read(half, after_of(context, half), market), context, market)
            for half in halves
        )
        homes = _household(first), _household(second)
        if all(len(home) == 2 for home in homes) and homes[0]["place"] != homes[1]["place"]:
            rest = [each for each in second if not isinstance(each.command, AtHome)]
            first = [each for each in first if not isinstance(each.command, AtHome | Unsure)]
            pairs[repr(homes)] = [*first, Said(AtHome(home="other")), *rest]
    return pairs.popitem()[1] if len(pairs) == 1 else []


def _household(said: list[Said]) -> dict[str, object]:
    tells = [each.command for each in said if isinstance(each.command, Tell) and not each.supposed]
    return {tell.fact: tell.value for tell in tells if tell.fact in {"consumption", "place"}}
