"""The last bill: the pages that were sent, or single figures that were typed from it."""

from datetime import timedelta
from decimal import Decimal

from bot.dialogue.core.fact import Fact
from bot.dialogue.facts.kinds import between
from bot.records.bills import SentBill
from bot.views.bills import held
from bot.views.czech import NBSP, number

GROUP = "Doklad"


def _typed(name: str, title: str, unit: str, most: int) -> Fact[Decimal]:
    return Fact(
        name,
        Decimal,
        title,
        lambda value: f"{number(value, 2)}{NBSP}{unit}",
        group=GROUP,
        plausible=between(1, most),
        goal="bill_check",
        news=True,
        lasts=timedelta(90),
    )


BILL = Fact(
    "bill",
    SentBill,
    "vyúčtování",
    held.in_full,
    phrase=held.summary,
    group=GROUP,
    plausible=lambda sent, _today: bool(sent.pages),
    merge=SentBill.followed_by,
)
BILLED_READING = _typed("billed_reading", "stav ve vyúčtování", "m³", 10**9)
BILLED_M3 = _typed("billed_m3", "vyúčtovaný objem", "m³", 10**6)
BILLED_KWH = _typed("billed_kwh", "vyúčtovaná energie", "kWh", 10**7)
TYPED = (BILLED_READING, BILLED_M3, BILLED_KWH)
