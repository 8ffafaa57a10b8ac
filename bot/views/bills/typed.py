"""The check of figures that were typed from a bill."""

from collections.abc import Iterator, Sequence
from decimal import Decimal

from bot.views import options, words
from bot.views.answers import Answer
from bot.views.bills import findings
from bot.views.bills.check import COMPLAIN, PAY_MEANWHILE
from bot.views.czech import NBSP, crowns, number
from bot.views.deposits import Paying
from pricing import Quote
from pricing.bill_check import Difference, Finding, Passed, Subject

# People round what they type.
_ROUNDING = Decimal("0.01")
# Last year's prices were other than today's, so only a sum this far above them is remarked on.
_DEAR = Decimal("1.15")
_SEND_IT = "Pošlete-li vyúčtování jako PDF nebo fotku, projdu ho celé."


def figures(
    found: Sequence[Finding],
    m3: Decimal | None,
    kwh: Decimal | None,
    factor: Decimal | None,
    arrears: Decimal | None,
    priced: str,
) -> Answer:
    """The check of a bill's typed figures, the worst finding first."""
    first, *others = sorted(found, key=lambda each: not isinstance(each, Difference))
    faults = [each for each in found if isinstance(each, Difference)]
    lead, _, rest = findings.typed(first).partition(". ")
    too_high = any(each.subject is Subject.METER and each.sure for each in faults)
    return Answer(
        f"<b>{lead.removesuffix('.')}.</b> {rest}".strip(),
        [
            *map(findings.typed, others),
            *(_conversion(m3, kwh, factor) if m3 and kwh else ()),
            "Stav bývá odhadnutý. Vyfoťte plynoměr a vyúčtování reklamujte." * too_high,
            PAY_MEANWHILE if faults and arrears else None,
        ],
        [priced if any(each.crowns for each in faults) else None, _SEND_IT],
        [COMPLAIN if faults else None, options.SAVING, options.SUPPORT],
        shows=["readings"] * any(not isinstance(each, Passed) for each in found),
    )


def priced_at(mwh_cost: Decimal, *, own: bool) -> str:
    price = "vaše cena" if own else "běžná dnešní cena"
    return f"Za MWh počítám {crowns(mwh_cost)}: {price} s distribucí a DPH."


def needs_deposits(balance: Decimal) -> Answer:
    return Answer(
        f"<b>{_named(balance)} je rozdíl mezi cenou plynu a zálohami.</b> Chybu neznamená.",
        [_SEND_IT],
        shows=["arrears", "overpayment"],
    )


def settlement(
    cost: Decimal, paid: Decimal, balance: Decimal, paying: Paying, lists: Sequence[Quote]
) -> Answer:
    """Explain how the arrears or the overpayment arose.

    `balance` is 0 where they named none. `lists` are the large suppliers', cheapest first.
    """
    gap = balance - (cost - paid) if balance else Decimal(0)
    sums = f"Plyn stál {crowns(cost)}, na zálohách jste zaplatili {crowns(paid)}"
    if abs(gap) > max(Decimal(1), cost * _ROUNDING):
        return Answer(
            f"<b>Možná je tam chyba, čísla se liší o {crowns(abs(gap))}.</b>",
            [
                f"{sums}. Z toho vychází {_named(cost - paid).lower()}, ne {crowns(abs(balance))}.",
                f"Rozdíl může být starší dluh nebo nezapočtená záloha. {_SEND_IT}",
            ],
            options=[COMPLAIN, options.SUPPORT],
        )
    why = "zálohy na spotřebu nestačily" if cost > paid else "zálohy byly vyšší, než bylo třeba"
    return Answer(
        f"<b>{_named(balance or cost - paid)} vznikl tím, že {why}.</b> {sums}.",
        [
            _against_the_market(cost, lists) if lists else None,
            f"Při stejné ceně stačí záloha <b>{crowns(paying.covering(cost))}</b>.",
            _SEND_IT,
        ],
        [f"Počítám se stejnou spotřebou i cenou; záloh za rok: {paying.count}."],
        [options.SAVING, options.topic("Nemám na zaplacení", "debt") if cost > paid else None],
    )


def _against_the_market(cost: Decimal, lists: Sequence[Quote]) -> str:
    usual = f"u velkých dodavatelů dnes stojí {words.span(lists[0].total, lists[-1].total)}"
    gas = words.mwh(lists[0].mwh)
    if cost > lists[-1].total * _DEAR:
        return f"⚠️ Za {gas} je to hodně, {usual}. Ověřte na vyúčtování cenu a stav plynoměru."
    return (
        f"Za {gas} to není přehnané, {usual}. Zdá-li se vám vysoká spotřeba, "
        "porovnejte konečný stav na vyúčtování s plynoměrem; bývá odhadnutý."
    )


def _conversion(m3: Decimal, kwh: Decimal, factor: Decimal | None) -> Iterator[str]:
    yield (
        f"U vás {number(kwh)}{NBSP}kWh ÷ {number(m3)}{NBSP}m³ = {number(kwh / m3, 2)}. "
        "Platí se za energii, ne za objem, a té je v kubíku podle místa a měsíce různě."
    )
    if factor and abs(m3 * factor - kwh) <= kwh * _ROUNDING:
        yield f"S přepočtem {number(factor, 4)} z vašeho vyúčtování to souhlasí."
    elif factor:
        yield (
            f"S přepočtem {number(factor, 4)} mi ale vychází {number(m3 * factor)}{NBSP}kWh. "
            "Podívejte se, zda se tam nenásobí ještě objemovým koeficientem."
        )


def _named(balance: Decimal) -> str:
    return f"{'Nedoplatek' if balance > 0 else 'Přeplatek'} {crowns(abs(balance))}"
