"""What a plan changes, on one screen: who wins, then the largest changes."""

from collections.abc import Iterator, Sequence
from decimal import Decimal

from bot.cli.tariffs.terminal import areas_text, crowns, say
from bot.store import Store
from bot.watch import count_to_tell
from pricing import Offer
from tariffs.changes import Plan
from tariffs.changes.effects import Change, ChangeKind, Effect, later_steps, title
from tariffs.changes.winners import Contest, contests

# A terminal's 24 lines, less the command and the question.
SCREEN = 22
NOTES_SHOWN = 3
# An offer that comes or goes weighs as much as a price that moves by so many per cent.
_COMING_OR_GOING = Decimal(10)
_INDENT = " " * 4


def show_plan(store: Store, plan: Plan, *, everything: bool = False) -> None:
    head = list(_winners(contests(plan)))
    notes = [f"Note: {remark}" for remark in plan.remarks]
    foot = [f"In all: {plan.summary}."]
    if plan.changes:
        count = count_to_tell(store, plan.after, plan.publication.on)
        foot.append(f"{count} {'person' if count == 1 else 'people'} will be told.")
    changes = sorted(plan.changes, key=_weight, reverse=True)
    body = [line for change in changes for line in _in_full(change)]
    room = SCREEN - len(head) - len(foot)
    if not everything and len(body) + len(notes) > room:
        if notes[NOTES_SHOWN + 1 :]:
            notes[NOTES_SHOWN:] = [f"{len(notes) - NOTES_SHOWN} more notes; --all shows them."]
        if len(body) + len(notes) > room:
            body = _in_brief(changes, room - len(notes))
    say("\n".join((*head, *body, *notes, *foot)))


def _winners(found: Sequence[Contest]) -> Iterator[str]:
    def name(offer: Offer | None) -> str:
        return title(offer) if offer else "no offer"

    if not found:
        return
    yield f"Who wins in {found[0].area} on {found[0].day}, before → after, Kč a year with VAT:"
    for each in found:
        costs = f"{crowns(each.effect.before):>9} → {crowns(each.effect.after):>9}"
        winner = name(each.after) if each.upset else f"still {name(each.after)}"
        yield f"{each.effect.mwh:>5} MWh {costs}  {winner}"
        if each.upset:
            yield f"{'':>33}was {name(each.before)}"
    for offer in dict.fromkeys(each.after for each in found):
        if offer and offer.steps:
            yield f"  {title(offer)} has a {next(later_steps(offer))}"


def _weight(change: Change) -> tuple[bool, bool, Decimal]:
    size = abs(change.worst.percent) if change.worst else Decimal(0)
    if change.kind in (ChangeKind.NEW, ChangeKind.WITHDRAWN):
        size = _COMING_OR_GOING
    for_all = change.kind in (ChangeKind.REGULATED, ChangeKind.TAXES)
    return for_all, bool(change.steps) and change.kind is not ChangeKind.UPDATED, size


def _in_full(change: Change) -> Iterator[str]:
    yield f"{change.kind:<10} {change.subject}, {areas_text(change.areas)}, from {change.start}"
    lines = [*_cost(change.effect)]
    if change.worst and change.worst != change.effect:
        lines.append(f"worst hit is {_move(change.worst)}")
    yield from (_INDENT + line for line in (*lines, *change.steps, *change.remarks))


def _in_brief(changes: Sequence[Change], room: int) -> list[str]:
    lines = ["The largest changes, each in its worst-hit band:"]
    shown = 0
    for change in changes:
        where = f", {areas_text(change.areas)}".removesuffix(", all areas")
        move = f"; {_move(change.worst)}" if change.worst else ""
        more = [f"{change.kind:<10} {change.subject}{where}{move}"]
        more += [_INDENT + step for step in change.steps[:2]]
        if len(lines) + len(more) >= room:
            break
        lines += more
        shown += 1
    rest = f"{len(changes) - shown} more changes; " if changes[shown:] else ""
    return [*lines, f"{rest}--all shows everything."]


def _cost(effect: Effect) -> Iterator[str]:
    costs = [crowns(cost) for cost in (effect.before, effect.after) if cost is not None]
    basis = f"Kč a year for {effect.mwh} MWh, with VAT"
    if effect.difference:
        difference = crowns(effect.difference, "+")
        yield f"{' → '.join(costs)} ({difference}) {basis}, {effect.percent:+.1f} %"
    elif costs:
        yield f"{costs[0]} {basis}"


def _move(effect: Effect) -> str:
    return f"{effect.mwh} MWh: {crowns(effect.difference, '+')} Kč, {effect.percent:+.1f} %"
