"""Wants → questions for the dialogue, each with the scope that its sentence gives it."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import takewhile

from bot.language.commands.context import Said
from bot.language.commands.converting import term_of, wanted_term
from bot.language.commands.facts import Teller, vat_not_said
from bot.language.commands.statements import products_named
from bot.language.finding import Shape
from bot.language.models.labels import DENIED, OTHER, OWN_CASE, REQUESTS, TALK, broad
from bot.language.models.roles import Role
from bot.language.models.wants import Meaning, Want, instead_of
from bot.language.reading import Reading
from bot.language.values import references
from bot.language.values.quantities import Quantity
from bot.records.commands import Ask, Context, Reference, Scope, Tell
from bot.topics import topics
from pricing import Market, Term

# Any other label is the name of its goal.
_GOALS = {
    "cheapest": "quote",
    "more_offers": "offers",
    "why_cheapest": "why",
    "how_to_sign": "sign",
    "event.accepted": "signed",
    "deposit_right": "deposit",
    "hard_winter": "quote",
    "mild_winter": "quote",
    "should_switch": "verdict:worth",
    "what_to_do": "verdict",
    "bill_right": "bill_check",
    "other_heating": "heating",
    "reading.remove": "remove_reading",
    "remind.readings": "remind_readings",
}
# A want, a role that is there and one that is not → the want that is then meant.
_BETTER = {
    ("price_good", "price.offered", "price.own"): "offer_good",
    ("not_this", "avoided", "ref"): "cheapest",
    ("topic:deposit", "deposit", ""): "deposit_right",
}
# A want is dropped beside one whose answer has it all.
_ANSWERED_BY = OWN_CASE | {
    "cheapest": {"offer_good", "same_supplier", "about_offer", "compare", "more_offers"},
    "bottom_line": REQUESTS - {"bottom_line"},
    "price_good": {"deposit_right", "bill_right"},
    "explain": {"deadline"},
    "should_switch": {"leave_early", "offer_good"},
}
_BEGIN_WITH_A_QUOTE = {"cheapest", "saving", "should_switch", "price_good", "offer_good"}
_OWN_SUMS = {"price.own", "fee.own", "deposit"}
_PLAINLY = 0.35
_LONGEST_LIST = 20
_NOT_GOALS = {"cancel", "deny.contract"}
# Degree days in Prague: the long-term mean is 15 % above a mild season such as 2014/15 (TZB-info).
_WINTERS = {"hard_winter": "1.15", "mild_winter": "0.87"}
_ASKED_AGAIN_FOR_A_WINTER = {"deposit", "saving", "own_cost"}
# A supposed move of the price is what these then ask about.
_ABOUT_A_PRICE_MOVE = {"quote", "saving", "own_cost", "topic:fix_or_not", "topic:outlook", ""}
# These name their own dates, so a day in the message is not one on which they would act.
_FOR_TODAY = {"letter", "leave_early", "how_to_send", "remind", "topic"}
_QUALITIES = {
    "middle": Reference(place=1),
    "longer": Reference(term=Term.FROM_2),
    "shorter": Reference(term=Term.UP_TO_1),
    "fixed": Reference(term=Term.FIXED),
}
_OF_A_SCOPE = {"asked", "ref", "product.asked", "term.wanted"}
# What they have just signed is told as theirs, but it is the offer that is meant.
_OF_THE_SIGNED = {"own", "offering", "product.own", "term.own", "term.offered"}


def ask_for(label: str) -> Ask:
    goal, _, detail = _GOALS.get(label, label).partition(":")
    supposed = (Tell(fact="use_change", value=_WINTERS[label]),) if label in _WINTERS else ()
    return Ask(goal=goal, scope=Scope(detail=detail, supposed=supposed))


def beside_values(reading: Reading, context: Context) -> Meaning:
    """The wants, put right by what the values turned out to be."""
    roles = {role.name for role in reading.roles}
    wants = reading.meaning.wants
    amounts = [r for r in reading.roles if r.value.shape is Shape.GAS and r.name == "use"]
    place = reading.found.place
    is_a_question = any(token.word == "?" for token in reading.tokens)
    if amounts or (place and context.asked == "place" and not is_a_question):
        wants = tuple(want for want in wants if want.label != "off_field")
    converts = any(want.label == "topic:conversion" for want in wants) and is_a_question
    if amounts and place and not converts and "consumption" not in context.known:
        # Who introduces their home wants a quote, unless they plainly ask for something else.
        wants = tuple(w for w in wants if w.score > _PLAINLY or w.label in _BEGIN_WITH_A_QUOTE)
    if not (is_a_question or roles.isdisjoint(_OWN_SUMS)):
        # "cena je 1400 Kč/MWh" has the words of a topic, but only tells.
        wants = tuple(w for w in wants if w.score > _PLAINLY or not w.label.startswith("topic:"))
    of_vat = not reading.meaning.said.isdisjoint({"vat.net", "vat.gross"})
    if of_vat and not is_a_question and vat_not_said(context):
        wants = tuple(want for want in wants if broad(want.label) != "topic:all_in")
    if "target" in roles and "watch" in reading.meaning.guesses[:1]:
        wants = (Want("watch", 0),)
    better = {
        label: instead
        for (label, present, absent), instead in _BETTER.items()
        if present in roles and absent not in roles
    }
    wants = tuple(replace(want, label=better.get(want.label, want.label)) for want in wants)
    tells_nothing = roles <= {OTHER, "ref"} and not place and reading.meaning.said <= TALK
    if len(wants) == 1 and tells_nothing and _was_just_answered(wants[0], context):
        wants = (instead_of(wants[0], reading.meaning),)
    given = {broad(want.label) for want in wants}
    wants = tuple(want for want in wants if given.isdisjoint(_ANSWERED_BY.get(want.label, ())))
    return replace(reading.meaning, wants=wants)


def _was_just_answered(want: Want, context: Context) -> bool:
    ask = ask_for(want.label)
    same = (ask.goal, ask.scope.detail) == (context.goal, context.detail) and not ask.scope.supposed
    return same and not (context.asked and context.asked != "confirm") and ask.goal != "offers"


def asks(teller: Teller, market: Market, supposed: Sequence[Said]) -> list[Ask]:
    """With no want, a scope alone asks the last question again."""
    wants = [want for want in teller.reading.meaning.wants if want.label not in _NOT_GOALS]
    if not (wants or supposed or any(role.name in _OF_A_SCOPE for role in teller.roles)):
        return []
    asked_in = {want.sentence for want in wants}
    found = []
    for want in wants or [Want("", 0)]:
        ask = ask_for(_after_topic(want.label, teller))
        if want.label in _WINTERS and teller.context.goal in _ASKED_AGAIN_FOR_A_WINTER:
            ask = Ask(scope=ask.scope)
        foreign = asked_in - {want.sentence}
        roles = [role for role in teller.roles if role.sentence not in foreign]
        tells = [
            each.command
            for each in supposed
            if isinstance(each.command, Tell) and all(role in roles for role in each.roles)
        ]
        ask = _with_scope(ask, roles, tells, teller, market)
        if (
            ask.goal
            or ask.scope.model_copy(update={"references": ()}) != Scope()
            or any(reference != Reference() for reference in ask.scope.references)
        ):
            found.append(ask)
    return [ask for index, ask in enumerate(found) if ask not in found[:index]]


def _after_topic(label: str, teller: Teller) -> str:
    """Right after some topics a detail answers for another topic, as a landlord's refund does."""
    recent = topics().get(teller.context.detail.partition("/")[0])
    if teller.context.goal == "topic" and recent:
        for name, detail in recent.details.items():
            if label.removeprefix("topic:") in detail.instead_of and label.startswith("topic:"):
                return f"topic:{recent.id}/{name}"
    return label


def _with_scope(
    ask: Ask, roles: list[Role], supposed: list[Tell], teller: Teller, market: Market
) -> Ask:
    names = _OF_A_SCOPE | _OF_THE_SIGNED if ask.goal == "signed" else _OF_A_SCOPE
    roles = [role for role in roles if role.name in names and role.mood != DENIED]
    suppliers = [role.value.parsed for role in roles if isinstance(role.value.parsed, str)]
    terms = [wanted_term(teller.source(role)) for role in roles if role.name.startswith("term.")]
    pointed = [
        reference
        for role in roles
        if not role.name.startswith("term.")
        for reference in _references(role, teller, market)
    ]
    if len(set(terms)) > 1:
        pointed, terms = pointed + [Reference(term=term) for term in terms if term], []
    if suppliers or len(set(pointed)) > 1:
        pointed = [each for each in pointed if each != Reference() or ask.goal == "compare"]
    if ask.goal == "remind" and all(tell.fact != "remind_day" for tell in supposed):
        # "I will post it on Monday. Will you remind me?"
        days = [tell for tell in supposed if tell.fact == "act_day"]
        supposed = [*supposed, *(Tell(fact="remind_day", value=tell.value) for tell in days)]
    if ask.goal in _FOR_TODAY:
        supposed = [tell for tell in supposed if tell.fact != "act_day"]
    facts = {tell.fact for tell in supposed}
    goal, detail = ask.goal, ask.scope.detail
    subject = f"topic:{detail.partition('/')[0]}" if goal == "topic" else goal
    if "price_move" in facts and subject in _ABOUT_A_PRICE_MOVE:
        goal, detail = "price_move", ""
    scope = Scope(
        suppliers=tuple(dict.fromkeys(suppliers)),
        references=tuple(dict.fromkeys(pointed)),
        term=terms[0] if terms else None,
        supposed=(*(tell for tell in ask.scope.supposed if tell.fact not in facts), *supposed),
        detail=detail,
    )
    return Ask(goal=goal, scope=scope)


def _references(role: Role, teller: Teller, market: Market) -> Iterator[Reference]:
    said = role.value.parsed
    if isinstance(said, Quantity):
        yield Reference(place=int(said.value) - 1 if 1 <= said.value <= _LONGEST_LIST else None)
    elif not isinstance(said, references.Reference):
        # Of a family of products, the dialogue takes the one that it has shown.
        if names := products_named(role, teller, market):
            yield Reference(product=_family(names))
    elif said.places or said.count == 3:
        yield from (Reference(place=place) for place in said.places or range(3))
    elif said.months is not None:
        yield Reference(term=term_of(said.months))
    elif not said.count:
        yield _QUALITIES.get(said.quality or "", Reference())


def _family(names: list[str]) -> str:
    """The first words that the names share; if none, the first name."""
    columns = zip(*map(str.split, names), strict=False)
    shared = takewhile(lambda column: len(set(column)) == 1, columns)
    return " ".join(column[0] for column in shared) or names[0]
