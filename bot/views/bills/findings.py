"""The findings of a bill's check, each as a sentence of plain text that also fits a letter."""

from collections.abc import Iterator, Sequence
from decimal import Decimal

from bot.views import words
from bot.views.czech import NBSP, capitalised, counted, crowns, day, halers, listed, number
from pricing.bill_check import (
    USUAL_FACTORS,
    Days,
    Difference,
    Finding,
    Gap,
    Metered,
    Needed,
    Per,
    Report,
    Row,
    Subject,
    Why,
)
from pricing.money import ZERO
from tariffs.documents import Bill

_UNITS = {Per.MWH: "MWh", Per.KWH: "kWh", Per.MONTH: "měs.", Per.DAY: "dní", Per.PERCENT: "%"}
SUBJECTS = {
    Subject.READINGS: "stavy plynoměru",
    Subject.ENERGY: "přepočet m³ na kWh",
    Subject.QUANTITY: "účtované množství plynu",
    Subject.MONTHS: "počet měsíců",
    Subject.AMOUNT: "množství × cena",
    Subject.REGULATED: "regulované ceny",
    Subject.GAS_TAX: "daň z plynu",
    Subject.SUM: "součet položek",
    Subject.VAT: "DPH",
    Subject.TOTAL: "cena s DPH",
    Subject.BALANCE: "odečtení záloh",
    Subject.PRICE: "cena podle smlouvy",
    Subject.FEE: "stálý plat podle smlouvy",
    Subject.DEPOSITS: "započtené zálohy",
    Subject.METER: "konečný stav proti plynoměru",
    Subject.FACTOR: "obvyklý počet kWh v m³",
}
_WHY = {
    Why.NOT_PRINTED: "potřebná čísla jsem na poslaných stránkách nenašel",
    Why.ROWS_MISSING: "nevidím nebo nepřečtu všechny položky, možná chybí stránka",
    Why.NOT_UNDERSTOOD: "nerozumím, za co to je",
    Why.MISREAD: "to jsem nepřečetl spolehlivě (u fotky pomůže ostřejší záběr nebo PDF)",
    Why.CORRECTIVE: "opravné vyúčtování navazuje na původní, které nevidím",
    Why.NO_AREA: "nepoznám distributora, prozradí ho stránka s kódem EIC",
    Why.NO_PERIOD: "nevidím, za jaké období jsou",
    Why.TOP_BAND: f"pro odběr nad 63{NBSP}MWh je neznám",
    Why.OTHER_METER: "stavy na sebe nenavazují, plynoměr byl asi vyměněn nebo se přetočil",
    Why.OTHER_AREA: "vyúčtování je z jiné distribuční sítě, než se kterou u vás počítám",
    Why.UNEXPLAINED: "nevychází mi to, požádejte dodavatele o vysvětlení",
}
_WOULD_SETTLE = {
    Needed.HOUSEHOLD: "nevím, zda je odběr vedený na domácnost, která ji neplatí",
    Needed.PRICE_FROM: "účtováno je víc, ale nevím, odkdy vaše sjednaná cena platí",
    Needed.FIXED_UNTIL: "účtováno je víc, ale nevím, zda a dokdy máte cenu fixovanou",
    Needed.READINGS: "nevím, kolik ukazuje váš plynoměr",
    Needed.PRICE: "nevím, jakou cenu máte ve smlouvě",
    Needed.DEPOSITS_PAID: "nevím, kolik jste na zálohách opravdu zaplatili",
}
TO_COMPARE = "Tohle mi nevychází, ale mohl jsem to špatně pochopit. Porovnejte to s papírem:"
_SUMS = {
    Subject.SUM: "Položky dávají bez DPH",
    Subject.VAT: "DPH vychází na",
    Subject.TOTAL: "Cena s DPH vychází na",
    Subject.BALANCE: "Cena po odečtení záloh vychází na",
}
_EXEMPTION = f"§{NBSP}8 části 45 zákona č.{NBSP}261/2007 Sb."
_MOST_NAMES = 4


def span(days: Days) -> str:
    return f"{day(days[0])} – {day(days[1])}"


def deposit(bill: Bill) -> str:
    """The new deposit as it is paid, and what that is a month."""
    monthly, months = bill.deposit or ZERO, bill.deposit_months
    if months == 1:
        return f"{crowns(monthly)} měsíčně"
    often = {3: "čtvrtletně", 6: "pololetně"}.get(months, f"za {months}{NBSP}měsíce")
    return f"{crowns(monthly * months)} {often}, tedy {crowns(monthly)} měsíčně"


def overcharged(report: Report) -> str:
    if report.excess < 1:
        return "Ve vyúčtování jsem našel chybu."
    return f"Vyúčtování je podle mě o {crowns(report.excess)} vyšší, než má být."


def headline(report: Report) -> str:
    """The verdict in one sentence of HTML."""
    whys = {gap.why for gap in report.gaps}
    if report.overcharges:
        return f"⚠️ <b>{overcharged(report)}</b>"
    if report.differences:
        return "<b>Něco ve vyúčtování nesedí, ale navíc kvůli tomu neplatíte.</b>"
    if report.doubts or Why.UNEXPLAINED in whys or any(gap.crowns for gap in report.gaps):
        return "<b>Jistou chybu jsem nenašel, něco je ale potřeba ověřit.</b>"
    if Why.MISREAD in whys:
        return "<b>Chybu jsem nenašel, část vyúčtování jsem ale nepřečetl spolehlivě.</b>"
    if not any(map(report.passed, Subject)):
        return "<b>Z těchto stránek vyúčtování ověřit nedokážu.</b>"
    if not report.passed(Subject.SUM) or Why.CORRECTIVE in whys:
        return "<b>Chybu jsem nenašel, celkovou částku jsem ale ověřit nemohl.</b>"
    return "✅ <b>V tom, co jsem mohl ověřit, je vyúčtování v pořádku.</b>"


def doubt(found: Difference, bill: Bill) -> str:
    """What does not fit and what it would come to, without saying that the bill is wrong."""
    if not found.crowns:
        return _what(found, bill)
    return f"{_what(found, bill)} Šlo by o {crowns(abs(found.crowns))} s DPH."


def usual_factors() -> str:
    return f"{number(USUAL_FACTORS[0], 1)} až {number(USUAL_FACTORS[1], 1)}{NBSP}kWh"


def typed(finding: Finding) -> str:
    """Whether one typed figure is a fault. The first sentence is the yes or no."""
    if isinstance(finding, Gap):
        return f"To zatím říct nedokážu. {next(gaps(Report((finding,))))}"
    if isinstance(finding, Difference):
        if not finding.sure:
            return f"Možná je tam chyba. {doubt(finding, Bill())}"
        more = "navíc" if (finding.crowns or ZERO) > 0 else "ve váš prospěch"
        sum_ = f", asi {crowns(abs(finding.crowns))} {more}" if finding.crowns else ""
        return f"Ano, je tam chyba{sum_}. {_what(finding, Bill())}"
    return {
        Subject.FACTOR: f"Ne, chyba to není. Z 1{NBSP}m³ bývá {usual_factors()}.",
        Subject.METER: "Ne, chyba to není. Stav ve vyúčtování vašemu plynoměru neodporuje.",
    }.get(finding.subject, "Ne, chyba to není.")


def to_explain(found: Difference, bill: Bill) -> str:
    """A letter's sentence asking the supplier to explain a finding that is not sure."""
    return f"{_what(found, bill)} Žádám o vysvětlení."


def difference(found: Difference, bill: Bill) -> str:
    if found.crowns is None:
        return _what(found, bill)
    if found.subject is Subject.DEPOSITS:
        return f"{_what(found, bill)} Rozdíl je {_money(abs(found.crowns))}."
    more = "víc" if found.crowns > 0 else "méně"
    return f"{_what(found, bill)} To je s DPH o {_money(abs(found.crowns))} {more}."


def as_read(row: Row) -> str:
    """A bill's row with every decimal that was printed, to be compared with the paper."""
    product = f"{_product(row)} = " if row.product is not None else ""
    return f"{_named(row)}: {product}{_money(row.amount or ZERO)}"


def meter_as_read(meter: Metered) -> str:
    figures = {
        "stav od": meter.start,
        "stav do": meter.end,
        "m³": meter.volume,
        "koeficient": meter.coefficient,
        "spalné teplo": meter.calorific,
        "kWh": meter.kwh,
    }
    return ", ".join(f"{name} {_printed(v)}" for name, v in figures.items() if v is not None)


def passed(report: Report) -> str:
    by_row = (Subject.AMOUNT, Subject.REGULATED)
    return ", ".join(
        name + f" ({counted(count, 'řádek', 'řádky', 'řádků')})" * (subject in by_row)
        for subject, name in SUBJECTS.items()
        if (count := report.passed(subject))
        and (subject in by_row or all(each.subject is not subject for each in report.differences))
    )


def gaps(report: Report) -> Iterator[str]:
    """One line for each reason."""
    for why in Why:
        if not (same := [gap for gap in report.gaps if gap.why is why]):
            continue
        if why is Why.NO_PRICES:
            years = [str(year) for year in sorted({year for gap in same for year in gap.years})]
            yield f"Regulované ceny za rok{'y' * (len(years) > 1)} {listed(years)}: nemám je."
        elif why is Why.NOT_KNOWN:
            yield from _open_points(same)
        elif why is Why.NO_BAND:
            yield "Zařazení do pásma: nevidím spotřebu, podle které se určuje."
        else:
            what = _things(same, by_name=why not in (Why.NO_PERIOD, Why.TOP_BAND))
            yield f"{capitalised(what)}: {_WHY[why]}."


def _open_points(points: Sequence[Gap]) -> Iterator[str]:
    for needed, reason in _WOULD_SETTLE.items():
        if same := [gap for gap in points if gap.needs is needed]:
            what = _things(same, by_name=False)
            at_stake = sum((gap.crowns or ZERO for gap in same), ZERO)
            sum_ = f" Jde o {crowns(at_stake)}." if at_stake else ""
            yield f"{capitalised(what)}: {reason}.{sum_}"


def _things(same: Sequence[Gap], *, by_name: bool) -> str:
    names = list(
        dict.fromkeys(
            f"položka „{gap.row.name}“" if gap.row and by_name else SUBJECTS[gap.subject]
            for gap in same
        )
    )
    most = _MOST_NAMES + sum(gap.row is None for gap in same)
    return listed(names[:most] + ["další"] * (len(names) > most))


def _what(found: Difference, bill: Bill) -> str:
    printed, right, row, meter = found.printed, found.expected, found.row, found.meter
    if row:
        return f"Položka {_named(row)}: {_in_a_row(found, row, bill)}."
    if found.subject is Subject.METER:
        guessed = " (odhad)" if meter and meter.estimated else ""
        own = "plynoměr ukazoval i poté jen" if found.sure else "podle vašich odečtů byl asi"
        return f"Vyúčtování končí stavem {_m3(printed)}{guessed}, {own} {_m3(right)}."
    if found.subject is Subject.FACTOR:
        return f"Z 1{NBSP}m³ je účtováno {_kwh(printed)}, obvyklé je {usual_factors()}."
    if found.subject is Subject.DEPOSITS:
        return f"Započtené zálohy jsou {_money(printed)}, zaplaceno bylo {_money(right)}."
    if meter and found.subject is Subject.READINGS:
        readings = f"{_printed(meter.start or ZERO)} a {_printed(meter.end or ZERO)}"
        return f"Stavy plynoměru {readings} dávají {_m3(right)}, účtováno je {_m3(printed)}."
    if meter:
        factors = f"{_printed(meter.coefficient or ZERO)} × {_printed(meter.calorific or ZERO)}"
        return f"Přepočet m³ × {factors} dává {_kwh(right)}, účtováno je {_kwh(printed)}."
    if found.subject is Subject.QUANTITY:
        return f"Naměřeno je {_kwh(right)}, účtováno {_kwh(printed)}."
    return f"{_SUMS[found.subject]} {_money(right)}, uvedeno je {_money(printed)}."


def _in_a_row(found: Difference, row: Row, bill: Bill) -> str:
    printed, right = found.printed, found.expected
    unit = "Kč měsíčně" if row.per.time else "Kč/MWh"
    match found.subject:
        case Subject.PRICE | Subject.FEE:
            return (
                f"účtováno je {halers(printed)}{NBSP}{unit} bez DPH, "
                f"sjednáno bylo {halers(right)}{NBSP}{unit}"
            )
        case Subject.REGULATED:
            area = words.AREAS[bill.area] if bill.area else ""
            whose = f" ({area}, pásmo {words.band(found.band)})" if found.band else ""
            return (
                f"účtováno je {halers(printed)}{NBSP}{unit} bez DPH, "
                f"regulovaná cena{whose} je {halers(right)}{NBSP}{unit}"
            )
        case Subject.MONTHS:
            return f"účtováno je {_printed(printed)} měs., období jich má nejvýš {number(right)}"
        case Subject.GAS_TAX if not right:
            return f"účtováno je {_money(printed)}, domácnost je ale osvobozena ({_EXEMPTION})"
        case Subject.GAS_TAX:
            return f"daň vychází na {_money(right)}, účtováno je {_money(printed)}"
    return f"{_product(row)} je {_money(right)}, účtováno je {_money(printed)}"


def _named(row: Row) -> str:
    return f"„{row.name}“" + (f" za {span(row.period)}" if row.period else "")


def _product(row: Row) -> str:
    quantity = f"{_printed(row.quantity or ZERO)}{NBSP}{_UNITS.get(row.per, 'ks')}"
    return f"{quantity} × {_printed(row.price or ZERO)}{NBSP}Kč"


def _printed(value: Decimal) -> str:
    places = max(0, -int(value.as_tuple().exponent))
    return number(value, places, places)


def _money(amount: Decimal) -> str:
    return f"{halers(amount)}{NBSP}Kč"


def _m3(volume: Decimal) -> str:
    return f"{number(volume, 2)}{NBSP}m³"


def _kwh(energy: Decimal) -> str:
    return f"{number(energy, 2)}{NBSP}kWh"
