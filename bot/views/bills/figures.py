"""What was read from a customer's papers, for them to confirm."""

from collections.abc import Iterator, Sequence
from decimal import Decimal

from bot.chat.messages import Action, Message, Rows, button, rows
from bot.language import PriceUnit
from bot.records import ContractDraft, ReadBill
from bot.views import contracts, words
from bot.views.bills import findings
from bot.views.czech import MINUS, NBSP, counted, crowns, day, escape, halers, number
from bot.views.quotes import paragraphs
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
_PER = {PriceUnit.KWH: "Kč/kWh", PriceUnit.M3: "Kč/m³"}
_VAT = {True: " s DPH", False: " bez DPH", None: ""}
_MOST_NAMED = 5
_CHECK = button("Zkontrolovat vyúčtování", Action.CHECK)

WHAT_TO_CORRECT = Message(
    "Napište, co je jinak, třeba <i>14 MWh</i>, <i>Tábor</i>, <i>1 350 Kč/MWh</i> nebo "
    "<i>záloha 2 000 Kč</i>.",
    rows(words.CANCEL),
)
WHAT_NEXT = Message(
    "Z vyúčtování můžu ještě spočítat, kolik byste ušetřili jinde.",
    rows(button("Kolik ušetřím?", Action.BILL, "show"), _CHECK),
)
SET_ASIDE = "Dobře, s přečtenými údaji počítat nebudu."


def to_confirm(read: ReadBill, bill: Bill, pages: Sequence[Bill], report: Report) -> Message:
    source = _SOURCES[bill.paper] if len({page.paper for page in pages}) == 1 else "Z dokladů"
    count = f" ({counted(len(pages), 'stránka', 'stránky', 'stránek')})" * (len(pages) > 1)
    then = " Pak vám řeknu, dokdy můžete kvůli zdražení odejít." if read.rise else ""
    check = rows(_CHECK) if bill.invoice.checkable else ()
    return Message(
        paragraphs(
            [f"<b>{source}{count} jsem přečetl:</b>", *(f"• {x}" for x in _lines(read, bill))],
            _remarks(read, bill),
            [_hint(report)],
            [f"Souhlasí to?{then} Co je jinak, stačí napsat. Soubor si neukládám."],
        ),
        (*_answers(read.key or ""), *check),
    )


def still_to_confirm(key: str) -> Message:
    return Message("Souhlasí údaje, které jsem z dokladu přečetl?", _answers(key))


def announced(bill: Bill) -> str:
    change = bill.change
    if change is None:
        return ""
    new = [
        f"{halers(value)}{NBSP}{unit}"
        for value, unit in ((change.price, "Kč/MWh"), (change.fee, "Kč měsíčně"))
        if value is not None
    ]
    vat = _VAT[None if change.vat_unknown else False]
    since = f" od {day(change.on)}" if change.on else ""
    return f"<b>Nová cena{since}</b>: " + (" a ".join(new) + vat if new else "její výši nevidím")


def _answers(key: str) -> Rows:
    return rows(
        button("Ano, souhlasí", Action.BILL, key, 1), button("Opravit", Action.BILL, key, 0)
    )


def _lines(read: ReadBill, bill: Bill) -> Iterator[str]:
    draft = read.household
    if draft.consumption:
        from_bill = draft.consumption == bill.consumption
        origin = f" ({_BASES[bill.basis]})" if bill.basis and from_bill else ""
        yield f"Spotřeba: {words.amount(draft.consumption)}{origin}"
    elif bill.period:
        yield f"Období: {findings.span(bill.period)}"
    if draft.area:
        yield words.where(draft.area, draft.place)
    if draft.factor:
        yield f"Přepočet: {number(draft.factor, 4)} kWh na m³"
    if named := contracts.described(read.contract.model_copy(update={"price": None})):
        yield f"Smlouva: {named}"
    if price := _price(read.contract):
        yield f"Cena: {price}{_made_of(bill) if read.contract.price == bill.price else ''}"
    if read.rise:
        yield announced(bill)
    if bill.deposits_paid and not bill.deposit:
        yield f"Zaplacené zálohy celkem: {crowns(bill.deposits_paid)}"
    if read.deposit:
        own = read.deposit == bill.deposit
        yield f"Záloha: {findings.deposit(bill) if own else _roughly(read.deposit, bill)}"
    if balance := bill.invoice.totals.balance:
        yield f"{'Nedoplatek' if balance > 0 else 'Přeplatek'}: {crowns(abs(balance))}"


def _roughly(deposit: Decimal, bill: Bill) -> str:
    return f"{'' if bill.deposit else 'asi '}{crowns(deposit)} měsíčně"


def _price(draft: ContractDraft) -> str:
    if draft.price is None:
        return ""
    fee = "" if draft.fee is None else f" a {halers(draft.fee)}{NBSP}Kč měsíčně"
    unit = _PER.get(draft.price_unit or PriceUnit.MWH, "Kč/MWh")
    return f"{number(draft.price, 5, 2)}{NBSP}{unit}{fee}{_VAT[draft.with_vat]}"


def _made_of(bill: Bill) -> str:
    if not bill.price_parts:
        return ""
    first, *more = bill.price_parts
    steps = (f"+ {halers(part)}" if part > 0 else f"{MINUS} sleva {halers(-part)}" for part in more)
    return f" (za MWh {halers(first)} {' '.join(steps)})"


def _remarks(read: ReadBill, bill: Bill) -> Iterator[str]:
    if bill.several_points:
        yield "Je v něm víc odběrných míst, spotřebu ani cenu z něj proto neberu."
        return
    if bill.change and not read.rise:
        since = f" od {day(bill.change.on)}" if bill.change.on else ""
        known = "Počítám už s novou cenou" if read.contract.price else "Nevidím novou cenu"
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
    yield findings.unproven(bill)
    if bill.paper is Paper.BILL and not (read.contract.price or bill.all_in or bill.change):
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
