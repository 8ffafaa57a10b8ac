"""Completing a question from what was shown: its goal, its scope, and the offers that it means."""

from collections.abc import Iterable, Sequence

from bot.chat.messages import short_key
from bot.dialogue.core.fact import FACTS
from bot.dialogue.core.goal import GOALS, ROLES, Role
from bot.dialogue.core.turn import StaleButtonError
from bot.records.commands import Ask, Reference, Scope
from bot.records.customer import Shown
from pricing import Market, Offer


def completed(ask: Ask, shown: Sequence[Shown], market: Market) -> Ask:
    """The request, with what it leaves unsaid taken from earlier answers.

    `shown` are the answers for the same home, newest first.
    """
    shown = sorted(shown, key=lambda each: each.number != ask.after)
    last = shown[0] if shown else None
    goal, scope = ask.goal or _goal_for(ask.scope, last), ask.scope
    if goal not in GOALS:
        raise StaleButtonError
    if scope.references:
        scope = _resolved(scope, shown, market)
    if last and ask.after == last.number:
        scope = scope.model_copy(update={"supposed": _supposed(last.scope, scope)})
    elif last and ask.after is None and _continues(goal, scope, last):
        scope = _leaning(scope, last.scope) if scope != Scope() else scope
    return Ask(goal=goal, scope=scope, after=ask.after)


def _continues(goal: str, scope: Scope, last: Shown) -> bool:
    """The same question again, or a term named after another term or after a comparison."""
    narrows = bool(scope.term and (last.scope.term or len(last.scope.suppliers) > 1))
    return GOALS[goal].scoped and (last.goal == goal or narrows)


def _goal_for(scope: Scope, last: Shown | None) -> str:
    """A follow-up with no goal repeats the last, unless that has no use for what it supposes."""
    facts = [FACTS[tell.fact] for tell in scope.supposed if tell.fact in FACTS]
    repeatable = last is not None and last.goal in GOALS and GOALS[last.goal].scoped
    # After advice, a supplier's name alone asks what they charge.
    repeatable = repeatable and not (last and scope.suppliers and GOALS[last.goal].urgent)
    if last and repeatable and all(fact.name in last.reads for fact in facts):
        return last.goal
    return next((fact.goal for fact in facts if fact.goal in GOALS), ROLES[Role.MAIN].name)


def _leaning(scope: Scope, earlier: Scope) -> Scope:
    """The scope, with the parts that it lacks taken from the earlier one."""
    other_offers = bool(scope.offers or scope.suppliers or scope.term)
    return Scope(
        suppliers=scope.suppliers or (() if scope.offers else earlier.suppliers),
        offers=scope.offers if other_offers else earlier.offers,
        term=scope.term or (None if scope.offers else earlier.term),
        supposed=_supposed(earlier, scope),
        detail=scope.detail or earlier.detail,
    )


def _supposed(earlier: Scope, scope: Scope) -> tuple[object, ...]:
    return tuple({tell.fact: tell for tell in (*earlier.supposed, *scope.supposed)}.values())


def _resolved(scope: Scope, shown: Sequence[Shown], market: Market) -> Scope:
    """A term that no offer shown has is left as the scope's own."""
    by_id = {offer.id: offer for offer in market.offers}
    lists = [(each.first_place, [by_id[n] for n in each.offers if n in by_id]) for each in shown]
    if len(scope.suppliers) == 1 and any(each.term or each.product for each in scope.references):
        by_id = {n: offer for n, offer in by_id.items() if offer.supplier.name in scope.suppliers}
    offers, term = [], scope.term
    for reference in scope.references:
        if reference.term and len(scope.suppliers) > 1:
            term = reference.term
        elif offer := _offer(reference, lists, by_id):
            offers.append(offer)
        else:
            term = reference.term or term
    covered = {offer.supplier.name for offer in offers}
    return Scope(
        suppliers=tuple(name for name in scope.suppliers if name not in covered),
        offers=tuple(dict.fromkeys((*scope.offers, *(offer.id for offer in offers)))),
        term=term,
        supposed=scope.supposed,
        detail=scope.detail,
    )


def _offer(
    reference: Reference, lists: Sequence[tuple[int, list[Offer]]], allowed: dict[str, Offer]
) -> Offer | None:
    seen = [offer for _, offers in lists for offer in offers if offer.id in allowed]
    if reference.key:
        found = _first(o for o in allowed.values() if short_key(o.id) == reference.key)
        if found is None:
            raise StaleButtonError
        return found
    if reference.product:
        newest = sorted(allowed.values(), key=lambda offer: offer.valid_from, reverse=True)
        wanted = reference.product.casefold()
        named = [each for each in (*seen, *newest) if each.product.casefold().startswith(wanted)]
        return _first(each for each in named if each.product.casefold() == wanted) or _first(named)
    if reference.term:
        return _first(filter(reference.term.admits, seen))
    if reference.place is None:
        return _first(seen)
    for first_place, offers in lists:
        index = reference.place - first_place if reference.place >= 0 else len(offers) - 1
        if len(offers) > 1 and 0 <= index < len(offers):
            return offers[index]
    return _first(seen) if reference.place == 0 else None


def _first(offers: Iterable[Offer]) -> Offer | None:
    return next(iter(offers), None)
