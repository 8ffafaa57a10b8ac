"""The exchange's past prices beside today's fixes. Nothing here predicts."""

from collections.abc import Mapping, Sequence
from decimal import Decimal

from bot.views import options, words
from bot.views.answers import Answer
from bot.views.breakdown import breakdown
from bot.views.czech import NBSP, counted, crowns, number
from pricing import Household, Quote
from pricing.market import WholesaleMonth
from pricing.seasons import add_months
from pricing.wholesale import SpotCosts, supplier_price

CAPTION = "Cena plynu na burze a dnešní fixace"
_MEANS = "Burza: měsíční průměry vnitrodenního trhu OTE, bez marže dodavatele a bez DPH."


def no_means() -> Answer:
    return Answer(
        "<b>Burzovní ceny za poslední rok teď nemám.</b> Zveřejňuje je operátor trhu OTE.",
        options=[options.QUOTE, options.TOPICS],
    )


def outlook(
    months: Sequence[WholesaleMonth], fixes: Mapping[int, Quote], who: Household, *, theirs: bool
) -> Answer:
    last = months[-1]
    earlier = next((each for each in months if each.month == add_months(last.month, -12)), None)
    before = f", o rok dřív {crowns(earlier.price)}" if earlier else ""
    return Answer(
        f"<b>Kam ceny půjdou, nikdo neví.</b> Na burze stál plyn naposledy "
        f"{crowns(last.price)}/MWh ({_month(last)}){before}.",
        [
            "Nejlevnější fixace teď, bez DPH:" if fixes else None,
            *(
                f"• na {counted(years, 'rok', 'roky', 'let')}: {crowns(supplier_price(year))}/MWh, "
                f"{words.name(year.offer)}"
                for years, year in fixes.items()
            ),
        ],
        [
            _MEANS,
            f"Fixace vybírám {'pro vaši' if theirs else 'pro vzorovou'} spotřebu "
            f"{words.amount(who.consumption)} ročně. Před podpisem si cenu ověřte u dodavatele.",
        ],
        [options.topic("Fixovat, nebo ne?", "fix_or_not"), options.QUOTE, options.WATCH],
        offers=[year.offer for year in fixes.values()],
    )


def spot(costs: SpotCosts, margin: Decimal | None) -> Answer:
    fix, latest = costs.fix, costs.latest
    about = "asi" if margin is not None else "nejméně"
    on_a_fix = f", s fixací {words.roughly(costs.fix_january)}" if costs.fix_january else ""
    added = (
        f"Přičítám vaši přirážku {number(margin, 2)}{NBSP}Kč/MWh bez DPH."
        if margin is not None
        else "Přirážku dodavatele zatím nepočítám, skutečnost bude vyšší."
    )
    return Answer(
        f"<b>Za posledních 12 měsíců vychází spot {about} na "
        f"{words.roughly(costs.last_year.total)}</b> s DPH.",
        [
            f"Nejlevnější fixace, {words.name(fix.offer)} ({words.term(fix.offer)}), vyjde na "
            f"{crowns(fix.total)} ročně."
            if fix
            else None,
            f"Při poslední burzovní ceně {crowns(latest.price)}/MWh ({_month(latest)}) by vás "
            f"<b>samotný leden stál {about} {words.roughly(costs.january)}</b>{on_a_fix}.",
            added,
        ],
        [
            _MEANS,
            f"Beru měsíce {_month(costs.months[0])} až {_month(latest)}, obvyklý průběh topení "
            "a dnešní regulované ceny. Další vývoj nepředpovídám.",
        ],
        [
            options.ADVICE,
            options.signing(fix.offer) if fix else None,
            options.topic("Vývoj cen", "outlook"),
        ],
        steps=[breakdown(costs.last_year)],
        offers=[fix.offer] if fix else [],
    )


def _month(mean: WholesaleMonth) -> str:
    return f"{words.MONTHS[mean.month.month - 1]}{NBSP}{mean.month.year}"
