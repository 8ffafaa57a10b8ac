"""The running cost of gas against a heat pump and direct electric heating."""

from decimal import Decimal

from bot.views import options, words
from bot.views.answers import Answer
from bot.views.czech import NBSP, crowns, day, number
from pricing import Quote
from pricing.heating import BOILER_EFFICIENCY, PUMP_EFFICIENCY, HeatingComparison, OwnFigures
from pricing.ranges import Range

_ONLY_RUNNING = (
    "Je to jen provoz. Cenu zařízení vám řekne montážní firma, dotace Státní fond životního "
    "prostředí. Chystáte-li změnu, nefixujte plyn nadlouho."
)


def nothing_to_replace() -> Answer:
    return Answer(
        "<b>Plynem podle mých údajů netopíte ani neohříváte vodu</b>, čerpadlo by tedy nemělo "
        "co nahradit.",
        options=[options.CORRECT, options.QUOTE],
    )


def answer(compared: HeatingComparison, gas: Quote, own: OwnFigures, *, theirs: bool) -> Answer:
    pump, direct = compared.pump, compared.direct
    whose = "na vaší smlouvě" if theirs else "v nejlevnější nabídce"
    what = "Plyn bez vaření" if compared.gas_kept else "Plyn"
    price = f"{crowns(compared.per_mwh)}/MWh"
    return Answer(
        f"<b>Provoz tepelného čerpadla by vyšel {_against_gas(pump.saving.likely)}</b> než plyn."
        f"{_spread(pump.saving)}",
        [
            f"• {what} {whose}: {words.roughly(compared.gas_ending)}",
            f"• Čerpadlo: {words.roughly(pump.cost.likely)} ({_mwh(pump.mwh.likely)} po {price})",
            f"• Přímotop nebo elektrokotel: {words.roughly(direct.cost.likely)}",
            _gas_fees(compared),
            _ONLY_RUNNING,
        ],
        _basis(compared, own),
        [options.topic("Fixovat, nebo ne?", "fix_or_not"), options.SAVING, options.CORRECT],
        steps=[
            f"Plyn: {crowns(compared.gas_ending)}",
            f"Čerpadlo: {words.mwh(round(pump.mwh.likely, 3))} × {price} = "
            f"{crowns(pump.cost.likely)}",
            f"Rozdíl: {crowns(pump.saving.likely)}",
        ],
        offers=[] if theirs else [gas.offer],
    )


def _mwh(amount: Decimal) -> str:
    return f"{number(amount, 1)}{NBSP}MWh"


def _against_gas(saving: Decimal) -> str:
    return f"asi o {words.roughly(abs(saving))} ročně {'levněji' if saving >= 0 else 'dráž'}"


def _spread(saving: Range) -> str:
    if saving.low == saving.high:
        return ""
    if saving.low < 0 < saving.high:
        return (
            f" Podle kotle a čerpadla ale může být o {words.roughly(-saving.low)} dražší "
            f"i o {words.roughly(saving.high)} levnější."
        )
    least, most = sorted((abs(saving.low), abs(saving.high)))
    return f" Podle kotle a čerpadla může být rozdíl {words.span(least, most)}."


def _gas_fees(compared: HeatingComparison) -> str:
    if compared.gas_kept:
        kept = words.roughly(compared.gas_kept.total)
        return f"Za vaření byste dál platili asi {kept} ročně i se stálými platy."
    return (
        f"Počítám, že plyn zrušíte úplně a skončí i stálé platy ({words.roughly(compared.gas_fees)}"
        " ročně). Necháte-li si sporák, část jich zůstane."
    )


def _basis(compared: HeatingComparison, own: OwnFigures) -> list[str]:
    boiler, pump = BOILER_EFFICIENCY, PUMP_EFFICIENCY
    prices = ", ".join(f"{crowns(p.per_mwh)}/MWh od {day(p.valid_from)}" for p in compared.prices)
    return [
        f"Účinnost kotle předpokládám {number(boiler.likely * 100)}{NBSP}% "
        f"({number(boiler.low * 100)} až {number(boiler.high * 100)}{NBSP}%).",
        "Spotřebu čerpadla beru podle vás."
        if own.pump_mwh
        else f"Topný faktor čerpadla předpokládám {number(pump.likely, 1)} "
        f"({number(pump.low, 1)} až {number(pump.high, 1)}).",
        f"Elektřina v nízkém tarifu pro topení, s distribucí a DPH: {prices} (ceník ČEZ, převzatý "
        "z druhé ruky). Můžete mi napsat svou cenu."
        if prices
        else "Vaši cenu elektřiny beru jako konečnou, s distribucí a DPH.",
        "Stálé platy za elektřinu nepočítám; s větším jističem by vzrostly.",
    ]
