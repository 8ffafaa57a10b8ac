"""Meter readings: what they show, and the question about one that cannot be right."""

from collections.abc import Sequence
from decimal import Decimal

from bot.records.buttons import ask, tell
from bot.records.commands import Option
from bot.records.values import Gas, MeterReading
from bot.views import options, words
from bot.views.answers import Answer
from bot.views.czech import NBSP, counted, day, number
from bot.views.year.questions import m3, reading
from pricing.diary.costs import METER_FACTOR, GasCost
from pricing.diary.readings import Cause, Doubt, Explanation, Problem, Reading, Span, spans
from pricing.diary.yearly import Shortcoming, YearlyGas

MOST_LISTED = 14

NO_READINGS = (
    "<b>Zatím od vás žádný odečet nemám.</b> Ze dvou spočítám spotřebu a řeknu, zda stačí záloha."
)
IS_RIGHT = "Stav je správně"
REMIND = ask("Připomínat odečty", "remind_readings")
LIST = ask("Moje odečty", "readings", "list")
_WILL_IT_DO = ask("Stačí mi záloha?", "deposit")
_SHORTCOMINGS = {
    Shortcoming.TOO_FEW: "Rok odhadnu po dalším odečtu.",
    Shortcoming.TOO_SHORT: "Na odhad celého roku je to zatím krátká doba.",
    Shortcoming.TOO_SUMMERY: "Z letních odečtů rok neodhadnu, chybí v nich topení.",
    Shortcoming.NO_GAS: "Plynoměr se nepohnul, rok z toho neodhadnu.",
    Shortcoming.USE_UNKNOWN: "Rok z toho odhadnu, až budu vědět, na co plyn máte.",
}
_PROBLEMS = {
    Problem.LOWER: "je nižší než",
    Problem.TOO_HIGH: "je nezvykle vysoko nad stavem",
    Problem.ABOVE_LATER: "je vyšší než pozdější",
}


def first(kept: Reading) -> Answer:
    return Answer(
        f"<b>Zapsal jsem stav {_reading(kept)}.</b>",
        [
            "Spotřebu spočítám ze dvou odečtů. Pošlete další třeba za měsíc, nebo připište "
            "starší stav z vyúčtování i s datem."
        ],
        options=[REMIND, _removal(kept)],
    )


def so_far(
    last: Reading,
    span: Span | None,
    cost: GasCost | None,
    year: YearlyGas | Shortcoming,
    stated: Gas | None,
) -> Answer:
    """The gas used up to the last reading, and its cost.

    `span` ends with the last reading; there is none across an exchange of the meter.
    """
    noted = f"Poslední stav je {_reading(last)}."
    if span:
        days = counted((span.stop - span.start).days, "den", "dny", "dní")
        price = f", asi za {words.roughly(cost.total)}" if cost else ""
        verdict = f"<b>Od {day(span.start)} jste spotřebovali {m3(span.m3)}</b>{price} ({days})."
    else:
        verdict = "<b>Spotřebu na novém plynoměru spočítám od příštího odečtu.</b>"
    measured = isinstance(year, YearlyGas)
    return Answer(
        verdict,
        [noted, _year(year)],
        [
            "Cena je s distribucí, stálými platy a DPH." if cost else None,
            factor_used(cost.factor) if cost else None,
            "Rok počítám podle toho, jaká část topení na které měsíce obvykle připadá." * measured,
            f"V nabídkách dál počítám s vaší roční spotřebou {words.amount(stated.consumption)}."
            if stated
            else None,
        ],
        [_WILL_IT_DO, LIST, REMIND, _removal(last) if stated else options.QUOTE],
    )


def factor_used(factor: Decimal) -> str:
    used = f"Kubíky přepočítávám {number(factor, 4)}{NBSP}kWh na m³"
    if factor != METER_FACTOR:
        return f"{used}, podle vašeho údaje."
    return f"{used}, jak to bývá na vyúčtování; ceníkových 10,55 by náklady podhodnotilo."


def listing(kept: Sequence[Reading]) -> Answer:
    used = {span.stop: f" (+{number(span.m3, 3)})" for span in spans(kept)}
    rows = [
        f"{day(each.day)}: {m3(each.m3)}{used.get(each.day, '')}"
        + ", nový plynoměr" * each.new_meter
        for each in kept[-MOST_LISTED:]
    ]
    shown = f", tady je posledních {MOST_LISTED}" * (len(kept) > MOST_LISTED)
    return Answer(
        f"<b>Mám od vás {counted(len(kept), 'odečet', 'odečty', 'odečtů')}</b>{shown}:",
        [*rows, "Stav opravíte tak, že ho napíšete znovu se stejným datem."],
        options=[_removal(each) for each in reversed(kept[-3:])] + [_WILL_IT_DO],
    )


def doubtful(new: MeterReading, doubt: Doubt) -> Answer:
    return Answer(
        f"<b>Stav {reading(new)} {_PROBLEMS[doubt.problem]} {_reading(doubt.neighbour)}</b>, "
        "proto jsem ho zatím nezapsal.",
        ["Je-li to překlep, napište ho znovu, bez číslic za desetinnou čárkou. Jinak vyberte:"],
    )


def cause(explanation: Explanation) -> str:
    """A button's label."""
    mended = m3(explanation.readings[0].m3)
    return {
        Cause.DECIMALS: f"Má být {mended}",
        Cause.EARLIER_DECIMALS: f"Dřívější měl být {mended}",
        Cause.ROLLOVER: "Počítadlo se přetočilo",
        Cause.EXCHANGED_METER: "Máme nový plynoměr",
    }[explanation.cause]


def removed(gone: MeterReading) -> Answer:
    return Answer(
        f"<b>Smazal jsem stav {reading(gone)}.</b>",
        options=[tell("Vrátit zpět", readings=[gone]), LIST],
    )


def nothing_to_remove(*, any_kept: bool) -> Answer:
    verdict = "<b>Takový odečet už nemám.</b>" if any_kept else "<b>Žádný odečet od vás nemám.</b>"
    return Answer(verdict, options=[LIST if any_kept else ask("Zapsat odečet", "readings")])


def _reading(kept: Reading) -> str:
    return reading(MeterReading(day=kept.day, m3=kept.m3))


def _removal(kept: Reading) -> Option:
    label = f"Smazat stav z {kept.day.day}. {kept.day.month}."
    return ask(label, "remove_reading", kept.day.isoformat())


def _year(year: YearlyGas | Shortcoming) -> str:
    if isinstance(year, Shortcoming):
        return _SHORTCOMINGS[year]
    gas = year.m3
    return (
        f"Za celý rok to odpovídá asi {m3(gas.likely)} (mezi {number(gas.low)} a {m3(gas.high)})."
    )
