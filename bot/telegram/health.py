"""What the health route reports."""

from bot.app import App
from bot.process.logs import RecentErrors
from pricing import Area
from pricing.offer import last_seen
from tariffs.status import needs, ranked_offers


def report(
    app: App, errors: RecentErrors, *, telegram: bool, database: bool, emergencies: bool, stuck: int
) -> dict[str, object]:
    """The body of the health route.

    `ok` says that customers are served. Old prices leave it true: no restart cures them.
    """
    market, today = app.catalogue.market(), app.clock().date()
    seen = min(
        filter(None, (last_seen(ranked_offers(market, a, today)) for a in Area)), default=None
    )
    replies, alerts = app.store.outbox.depth(app.channel)
    return {
        "ok": telegram and database,
        "telegram": telegram,
        "database": database,
        "emergencies": emergencies,
        "queues": {"inbox": app.store.inbox.depth(), "replies": replies, "alerts": alerts},
        "stuck": stuck,
        "recent_errors": errors.recent(),
        "prices": {
            "age_days": (today - seen).days if seen else None,
            "needs": [need.message for need in needs(market, today)],
        },
    }
