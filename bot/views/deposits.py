"""The deposit that would cover a year, against the one that is paid or proposed."""

from collections.abc import Sequence
from dataclasses import dataclass
from decimal import ROUND_CEILING, Decimal

from bot.views import money, options, words
from bot.views.answers import Answer
from bot.views.breakdown import breakdown
from bot.views.czech import NBSP, counted, crowns
from pricing import Quote, Supplier, Unit

# A deposit this near to the right one needs no change.
_NEAR = Decimal("0.05")
NOW_FROM_READINGS = (
    "Tohle platí místo předchozího odhadu. Ten byl na rok ode dneška; teď počítám jen do "
    "vyúčtování a spotřebu odhaduji znovu, pro toto období."
)


@dataclass(frozen=True, slots=True)
class Paying:
    """How many deposits a year, the present one, and one that either side has proposed."""

    count: int
    now: Decimal | None
    proposed: Decimal | None

    @property
    def judged(self) -> Decimal | None:
        return self.proposed or self.now

    def covering(self, total: Decimal) -> Decimal:
        return (total / self.count).quantize(Decimal(1), ROUND_CEILING)


def for_an_offer(year: Quote, count: int) -> Answer:
    paying = Paying(count, None, None)
    return Answer(
        f"<b>U nabídky {words.name(year.offer)} stačí záloha "
        f"{crowns(paying.covering(year.total))}</b> ({_payments(count)} ročně).",
        [_cubic_metres(year)],
        [_division(year.total, paying)],
        offers=[year.offer],
        steps=[breakdown(year)],
    )


def for_the_offered(year: Quote, paying: Paying) -> Answer:
    return Answer(
        f"<b>S cenou, kterou vám nabízejí, stačí záloha {crowns(paying.covering(year.total))}</b> "
        f"({_payments(paying.count)} ročně).",
        [_cubic_metres(year)],
        [_division(year.total, paying)],
        [options.QUOTE, options.ADVICE],
        steps=[breakdown(year)],
    )


def for_their_contract(year: Quote, paying: Paying, *, rough: bool) -> Answer:
    verdict, outcome = _judged(year.total, paying, rough=rough)
    on_a_list = f" na ceníku {words.name(year.offer)}" if year.offer.id else ""
    return Answer(
        verdict,
        [
            f"Rok vás{on_a_list} vyjde na {crowns(year.total)}. {outcome}".strip(),
            _cubic_metres(year),
        ],
        [_division(year.total, paying)],
        steps=[breakdown(year)],
    )


def from_last_year(total: Decimal, paying: Paying) -> Answer:
    verdict, outcome = _judged(total, paying, rough=True)
    return Answer(
        verdict,
        [
            f"Minulý rok vás stál {crowns(total)}. {outcome}".strip(),
            "Platí to při stejné spotřebě i ceně.",
        ],
        ["Beru zaplacené zálohy a k nim nedoplatek nebo přeplatek.", _division(total, paying)],
    )


def on_large_lists(lists: Sequence[Quote], paying: Paying) -> Answer:
    least, most = (paying.covering(each.total) for each in (lists[0], lists[-1]))
    verdict, _ = _judged(money.middle(lists).total, paying, rough=True)
    return Answer(
        f"{verdict} Je to jen odhad.",
        [
            "Vaši cenu neznám, beru střední z běžných ceníků velkých dodavatelů. Podle ceníku to "
            f"může být {words.span(least, most)}.",
            _cubic_metres(lists[0]),
        ],
        [money.lists_basis(lists), f"Počítám {_payments(paying.count)} ročně."],
    )


def at_the_cheapest(best: Quote, paying: Paying) -> str:
    return f"U nejlevnější nabídky by stačilo {crowns(paying.covering(best.total))}."


def how_to_change(supplier: Supplier | None) -> str:
    contact = words.reach(supplier.web, supplier.phone) if supplier else ""
    return f"Zálohu změníte v zákaznickém účtu nebo po telefonu{f': {contact}' * bool(contact)}."


def _judged(total: Decimal, paying: Paying, *, rough: bool) -> tuple[str, str]:
    """The verdict, and what the bill would say."""
    enough, judged = paying.covering(total), paying.judged
    right = f"asi {crowns(round(enough, -1))}" if rough else crowns(enough)
    if judged is None:
        return f"<b>Stačí záloha {right}</b> ({_payments(paying.count)} ročně).", ""
    left = judged * paying.count - total
    bill = f"Čekejte {'přeplatek' if left >= 0 else 'nedoplatek'} asi {words.roughly(abs(left))}."
    if abs(judged - enough) <= enough * _NEAR:
        return (
            f"<b>Záloha {crowns(judged)} je zhruba akorát</b>, "
            f"{'' if rough else 'přesně '}vychází {right}.",
            bill,
        )
    if left < 0:
        return f"<b>Záloha {crowns(judged)} nestačí, potřebujete {right}.</b>", bill
    return f"<b>Záloha {crowns(judged)} je vyšší, než je třeba: stačí {right}.</b>", bill


def _payments(count: int) -> str:
    return counted(count, "platba", "platby", "plateb")


def _division(total: Decimal, paying: Paying) -> str:
    return f"{crowns(total)} ÷ {paying.count} = {crowns(paying.covering(total))}"


def _cubic_metres(year: Quote) -> str:
    unsure = year.household.consumption.unit is Unit.M3 and not year.household.factor
    return f"Kvůli přepočtu z m³ může být vyúčtování asi o 6{NBSP}% vyšší." * unsure
