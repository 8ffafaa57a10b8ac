"""Show what a plan changes, ask, and publish it: the steps that import and withdraw share."""

from collections.abc import Callable
from datetime import date
from typing import TYPE_CHECKING, Annotated

import typer

from bot import wiring
from bot.cli.tariffs.terminal import areas_text, confirm, crowns, opened_store, printable, say
from bot.process.errors import OperatorError
from pricing import Market

if TYPE_CHECKING:
    from bot.store import Store
    from tariffs.changes import Plan
    from tariffs.changes.effects import Effect

Yes = Annotated[bool, typer.Option("--yes", "-y", help="Do not ask first.")]
DryRun = Annotated[bool, typer.Option("--dry-run", help="Only show what would change.")]


def review_and_publish(
    make_plan: Callable[[Market, date], "Plan"], source: str, *, yes: bool, dry_run: bool
) -> None:
    from bot.prices.publishing import Basis, OvertakenError, publish

    now = wiring.now()
    with opened_store() as store:
        basis = Basis.read(store)
        plan = make_plan(basis.market, now.date())
        try:
            show_plan(store, plan)
        except BrokenPipeError:
            raise OperatorError("the output was closed, so nothing was published") from None
        if dry_run:
            say("Dry run: nothing was published.")
            return
        if not yes and not plan.publication.empty:
            confirm("Publish?")
        while not plan.publication.empty:
            try:
                number = publish(store, basis, plan, printable(source), now)
            except OvertakenError:
                basis, shown = Basis.read(store), plan
                plan = make_plan(basis.market, now.date())
                if plan.changes != shown.changes:
                    if not yes:
                        raise
                    say("Someone else has just published. This now changes:")
                    show_plan(store, plan)
            else:
                say(f"Published as number {number}. `plynobot tariffs rollback` takes it back.")
                return
        say("Nothing to publish.")


def show_plan(store: "Store", plan: "Plan") -> None:
    from bot.watch import count_to_tell

    for change in plan.changes:
        say(f"{change.kind:<10} {change.subject}, {areas_text(change.areas)}, from {change.start}")
        for line in (*_effect_text(change.effect), *change.remarks):
            say(f"{'':<10}   {line}")
    for remark in plan.remarks:
        say(f"Note: {remark}")
    say(f"In all: {plan.summary}.")
    if plan.changes:
        count = count_to_tell(store, plan.after, plan.publication.on)
        say(f"{count} {'person' if count == 1 else 'people'} will be told.")


def _effect_text(effect: "Effect") -> list[str]:
    costs = [crowns(cost) for cost in (effect.before, effect.after) if cost is not None]
    if not costs:
        return []
    basis = f"Kč a year for {effect.mwh} MWh, with VAT"
    if not effect.difference:
        return [f"{costs[0]} {basis}"]
    return [f"{' → '.join(costs)} ({crowns(effect.difference, '+')}) {basis}"]
