"""What was read from a customer's papers, for them to confirm."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from bot.records.bills import SentBill
from bot.records.buttons import ask
from bot.records.commands import Option
from bot.records.values import Location
from bot.views import options, words
from bot.views.answers import Answer
from bot.views.bills import findings
from bot.views.czech import MINUS, NBSP, capitalised, counted, crowns, day, escape, halers
from pricing.bill_check import Item, Report, Row
from tariffs.documents import Basis, Bill, Paper

_SOURCES = {
    Paper.BILL: "Z vyúčtování",
    Paper.LETTER: "Z oznámení o změně ceny",
    Paper.SCHEDULE: "Z předpisu záloh",
    Paper.OVERVIEW: "Z přehledu smlouvy",
}
_BASES = {
    Basis.BAND: "roční spotřeba pro určení pásma",
    Basis.BILLED: "vyúčtováno zhruba za rok",
    Basis.YEARLY: "uvedena jako roční",
    Basis.SCALED: "podle sezóny přepočteno na rok",
}
# Facts that other lines already say, or that nobody would check.
_UNLISTED = ("with_vat", "new_vat", "billing_day", "events")
# The fields of a bill that may be unproven, where the fact has another name.
_FIELDS = {
    "end": "fixed_until",
    "price_end": "fixed_until",
    "arrears": "balance",
    "overpayment": "balance",
}
_MOST_NAMED = 5
_CHECK = ask("Zkontrolovat vyúčtování", "bill_check", "file")
NOTED = "<i>Údaje z dokladu jsem si zapsal.</i>"


class Figure(NamedTuple):
    """A fact in words. Unless it was `read`, the customer has told it since."""

    fact: str
    phrase: str
    read: bool


def to_confirm(
    sent: SentBill, figures: Sequence[Figure], report: Report, home: Location | None
) -> Answer:
    bill, pages, told = sent.bill, sent.pages, {each.fact: each for each in figures}
    source = _SOURCES[bill.paper] if len({page.paper for page in pages}) == 1 else "Z dokladů"
    count = f" ({counted(len(pages), 'stránka', 'stránky', 'stránek')})" * (len(pages) > 1)
    then = " Pak vám řeknu, dokdy můžete kvůli zdražení odejít." * ("events" in told)
    remarks = [*_remarks(bill, told), _elsewhere(bill, home), _hint(report)]
    unlisted = (*_UNLISTED, "contract") if "end" in told else _UNLISTED
    wrong = ask("Opravit", "bill", "wrong").model_copy(update={"means": "no"})
    return Answer(
        f"<b>{source}{count} jsem přečetl:</b>",
        [
            *(_line(each, bill, told) for each in figures if each.fact not in unlisted),
            "\n" + "\n".join(filter(None, remarks)) if any(remarks) else None,
            f"\n<b>Souhlasí to?</b>{then} Co je jinak, stačí napsat. Soubor si neukládám.",
        ],
        options=[_yes(sent, "Ano, souhlasí"), wrong, _CHECK if bill.invoice.checkable else None],
    )


def what_to_correct(sent: SentBill) -> Answer:
    return Answer(
        "Napište, co je jinak, třeba <i>14 MWh</i>, <i>Tábor</i>, <i>1 350 Kč/MWh</i> nebo "
        "<i>záloha 2 000 Kč</i>.",
        options=[_yes(sent, "Přece jen to sedí"), ask("Zahodit doklad", "cancelled")],
    )


def nothing_read(bill: Bill) -> Answer:
    typing = f"nebo napište roční spotřebu a obec, třeba {words.EXAMPLE}."
    if bill.local_network:
        text = "Vyúčtování je z lokální distribuční soustavy. Její ceny neznám, proto nesrovnávám."
    elif bill.several_points:
        text = f"Ve vyúčtování je víc odběrných míst. Pošlete stránky jen jednoho z nich, {typing}"
    else:
        text = f"Spotřebu ani cenu v tom dokladu nevidím. Pošlete další stránky, {typing}"
    where = options.topic("Kde to najdu?", "where_on_bill")
    return Answer(text, options=[_CHECK if bill.invoice.checkable else where, options.SUPPORT])


def _yes(sent: SentBill, label: str) -> Option:
    commands = (*ask("", "bill_confirmed", sent.key).commands, *ask("", "from_bill").commands)
    return Option(label=label, commands=commands, means="yes")


def _line(figure: Figure, bill: Bill, told: dict[str, Figure]) -> str:
    text = f"• {capitalised(figure.phrase)}"
    if figure.fact == "place" and figure.read and bill.area:
        return f"• Distribuce {words.AREAS[bill.area]}"
    vat = told.get({"price": "with_vat", "new_price": "new_vat"}.get(figure.fact, ""))
    if vat:
        text += vat.phrase.partition(" je")[2]
    if not figure.read:
        return f"{text} (podle vás)"
    doubted = _FIELDS.get(figure.fact, figure.fact) in bill.unproven
    if figure.fact == "deposit" and bill.deposit:
        text = f"• Záloha {findings.deposit(bill)}"
    return text + _origin(figure.fact, bill) + " ❓" * doubted


def _origin(fact: str, bill: Bill) -> str:
    match fact:
        case "consumption" if bill.basis:
            return f" ({_BASES[bill.basis]})"
        case "price" if not bill.change:
            return _made_of(bill)
        case "deposit" if not bill.deposit:
            return " měsíčně (dvanáctina zaplacených)"
    return ""


def _elsewhere(bill: Bill, home: Location | None) -> str:
    if home is None or bill.area in (None, home.area, *home.others):
        return ""
    return (
        f"⚠️ Doklad je z jiné distribuční sítě než {words.location(home)}; potvrzením místo "
        "přepíšu. Jde-li o další domácnost, pošlete ho znovu s popiskem <i>máme ještě chatu</i>."
    )


def _made_of(bill: Bill) -> str:
    if not bill.price_parts:
        return ""
    first, *more = bill.price_parts
    steps = (f"+ {halers(part)}" if part > 0 else f"{MINUS} sleva {halers(-part)}" for part in more)
    return f" ({halers(first)} {' '.join(steps)})"


def _remarks(bill: Bill, told: dict[str, Figure]) -> Iterator[str]:
    if any(_FIELDS.get(name, name) in bill.unproven for name in told if told[name].read):
        yield "❓ Tato čísla čtu z fotky a součty mi je nepotvrdily. Porovnejte je s papírem."
    if bill.several_points:
        yield "Je v něm víc odběrných míst, spotřebu ani cenu z něj proto neberu."
        return
    if bill.change and "events" not in told:
        since = f" od {day(bill.change.on)}" if bill.change.on else ""
        known = "Počítám už s novou cenou" if "price" in told else "Nevidím novou cenu"
        yield f"{known}, kterou doklad oznamuje{since}."
    if bill.spot:
        mean = " Beru průměr za celé období; příští rok může být jiný." * bool(bill.price)
        yield f"Máte spotovou cenu, která se mění s burzou.{mean}"
    if bill.all_in and bill.price:
        yield (
            f"Cena {halers(bill.price)}{NBSP}Kč/MWh zřejmě zahrnuje i distribuci, "
            "s nabídkami ji proto nesrovnávám."
        )
    elif any(part < 0 for part in bill.price_parts):
        yield "Počítám, že sleva trvá. Pokud končí, napište cenu bez ní."
    yield from _left_out(bill.left_out)
    if bill.paper is Paper.BILL and not ("price" in told or bill.all_in or bill.change):
        yield "Cenu dodavatele tu spolehlivě nevidím. Pošlete i stránku s podrobným rozpisem."


def _left_out(left_out: Sequence[Row]) -> Iterator[str]:
    latest = list({row.name: row for row in left_out}.values())
    for row in latest[:_MOST_NAMED]:
        monthly = row.per.time and row.price
        cost = f"{crowns(row.rate)} měsíčně bez DPH" if monthly else crowns(row.amount or row.net)
        name = f"„{escape(row.name)}“ ({cost})"
        if row.item is Item.ADD_ON:
            yield f"{name} je služba navíc, do srovnání ji nepočítám."
        elif row.item is Item.DISCOUNT:
            yield f"Slevu {name} do ceny nepočítám. Pokud trvá, ušetříte změnou méně."
        else:
            yield f"Položce {name} nerozumím a do ceny ji nepočítám."
    if more := len(latest[_MOST_NAMED:]):
        yield f"Nepočítám ani další položky, celkem {more}."


def _hint(report: Report) -> str:
    if report.overcharges:
        return f"⚠️ <b>{findings.overcharged(report)}</b> Podrobnosti ukáže kontrola."
    return ""
