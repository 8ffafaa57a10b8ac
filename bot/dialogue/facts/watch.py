"""When the customer wants to hear from the bot."""

from decimal import Decimal

from bot.dialogue.core.fact import Fact
from bot.dialogue.facts.kinds import crowns, day, length
from bot.views import alerts, reminders
from pricing.target import Target

USUAL_THRESHOLD = Decimal(200)

THRESHOLD = crowns(
    "threshold",
    "hlásit změnu od",
    100_000,
    group=alerts.GROUP,
    question=alerts.ASK_THRESHOLD,
    default=lambda _request: USUAL_THRESHOLD,
    goal="watch_limit",
    news=True,
)
TARGET = Fact(
    "target",
    Target,
    "cílová cena",
    alerts.target,
    group=alerts.GROUP,
    plausible=lambda target, _today: 0 < target.amount < 2_000_000,
    goal="watch_limit",
    news=True,
)
# These two are never kept: the goal that reads them turns them into a reminder.
REMIND_DAY = day(
    "remind_day",
    "den připomínky",
    0,
    reminders.MOST_YEARS,
    question=lambda request: reminders.when(request.today),
    goal="remind",
    news=True,
)
REMIND_OFFSET = length("remind_offset", "předstih připomínky", 12, goal="remind", news=True)
