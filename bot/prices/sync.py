"""Publish from a source with nobody watching: all that it says, or nothing."""

import asyncio
import hashlib
from collections.abc import Callable
from dataclasses import dataclass
from datetime import date, datetime

from bot.prices.publishing import OvertakenError, PriceState, publish
from bot.process.errors import OperatorError
from bot.process.settings import Settings
from bot.store import Store
from pricing import Area, Market
from tariffs import CatalogueError, load_shipped
from tariffs.changes import Plan, Submission, plan_import
from tariffs.changes.register import Register
from tariffs.reading import MAX_BYTES, read_prices
from tariffs.sources.harvest import harvest
from tariffs.sources.plausibility import doubts
from tariffs.sources.regulator import Progress
from tariffs.sources.web import SourceError, polite_client, public_name

REGULATOR = "regulator"
MAX_REPLY_BYTES = 20 * 1024 * 1024
PROBLEMS_SHOWN = 10


class SyncError(OperatorError):
    """Nothing was published; the message says why."""


@dataclass(frozen=True, slots=True)
class Synced:
    """The result of a sync. `number` is the publication's, if there was one."""

    source: str
    plan: Plan
    number: int | None

    def __str__(self) -> str:
        published = f"; published as number {self.number}" if self.number else ""
        return f"{self.source}: {self.plan.summary}{published}"


async def sync_once(
    store: Store, settings: Settings, now: datetime, progress: Progress | None = None
) -> str:
    return str(await sync(store, settings, now, progress))


async def sync(
    store: Store,
    settings: Settings,
    now: datetime,
    progress: Progress | None = None,
    *,
    dry_run: bool = False,
    trusting: bool = False,
) -> Synced:
    """Fetch the source's prices and publish the changes.

    `trusting` publishes even what looks implausible.
    """
    source = settings.sync_source
    if source is None:
        raise SyncError("no source is set; set PLYNOBOT_SYNC_SOURCE, or name one after `sync`")
    name = "the source"
    try:
        name = "the regulator's comparator" if source == REGULATOR else public_name(source)
        read = await _fetch(store, source, name, settings, now, progress or (lambda *_: None))
        mark = hashlib.sha256(source.encode()).hexdigest()[:16]
        while True:
            basis, listed = PriceState.read(store), store.publications.listed_by(mark)
            whole = source == REGULATOR
            plan = await asyncio.to_thread(_plan, basis, read, listed, now.date(), whole, trusting)
            if dry_run:
                return Synced(name, plan, None)
            try:
                with store.transaction():
                    ids = listed | {offer_id for offer_id, _ in plan.listed}
                    if ids != listed:
                        store.publications.set_listed_by(mark, ids)
                    if plan.publication.empty:
                        return Synced(name, plan, None)
                    return Synced(name, plan, publish(store, basis, plan, f"sync {name}", now))
            except OvertakenError:
                continue
    except (SourceError, CatalogueError) as error:
        raise SyncError(f"the sync from {name} published nothing: {_reason(error)}") from None


async def _fetch(
    store: Store, source: str, name: str, settings: Settings, now: datetime, progress: Progress
) -> Callable[[Market], Submission]:
    """What the source says. The comparator's names can only be read against a market."""
    if source == REGULATOR:
        basis = PriceState.read(store)
        market = await asyncio.to_thread(lambda: basis.market)
        async with polite_client(now, MAX_REPLY_BYTES) as client:
            found = await harvest(client, settings.regulator_url, market, now.date(), progress)
        return found.submission
    progress("fetching the sheet", 0, 1)
    async with polite_client(now, MAX_BYTES) as client:
        reply = await client.request(source)
    submission = await asyncio.to_thread(read_prices, reply.body, name)
    progress("read the sheet", 1, 1)
    return lambda _: submission


def _plan(
    basis: PriceState,
    read: Callable[[Market], Submission],
    listed: frozenset[str],
    today: date,
    whole: bool,
    trusting: bool,
) -> Plan:
    """A source answers for the offers that it has listed, and for the shipped ones if it is broad.

    So it never withdraws what the operator added by hand, and a short sheet is not a market.
    """
    submission = read(basis.market)
    register = Register(basis.market)
    named = {o.id for e in submission.entries for o in register.namesakes(e.supplier, e.product)}
    # A list that we know only from its supplier's site was never a source's to list.
    seen = {offer.id for offer in load_shipped().offers if offer.seen_on}
    shipped = seen & {offer.id for area in Area for offer in load_shipped().on_sale(area, today)}
    covered = listed | shipped if whole or len(named & shipped) * 2 > len(shipped) else listed
    plan = plan_import(basis.market, submission, today, covers=covered, allow_outliers=trusting)
    if not trusting and (found := list(doubts(plan, covered))):
        raise SourceError(
            f"it looks implausible: {'; '.join(found[:PROBLEMS_SHOWN])}. "
            "If that is right, repeat `plynobot tariffs sync` for this source with --allow-outliers"
        )
    return plan


def _reason(error: SourceError | CatalogueError) -> str:
    lines = [str(error)]
    if isinstance(error, CatalogueError):
        lines = [": ".join(filter(None, (p.field, p.message))) for p in error.problems]
    if len(lines) > PROBLEMS_SHOWN:
        lines[PROBLEMS_SHOWN:] = [f"and {len(lines) - PROBLEMS_SHOWN} more"]
    return "\n".join("".join(filter(str.isprintable, line[:1500])) for line in lines)
