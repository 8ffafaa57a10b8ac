"""What is stored of the last bill: in a phrase for the overview, and in full on request."""

from collections.abc import Iterator

from bot.records.bills import SentBill, Stage
from bot.views import words
from bot.views.answers import lines
from bot.views.bills import findings
from bot.views.czech import NBSP, crowns, day, escape, halers, number
from tariffs.documents import Bill, Paper

PAPERS = {
    Paper.BILL: "vyúčtování",
    Paper.LETTER: "oznámení o změně ceny",
    Paper.SCHEDULE: "předpis záloh",
    Paper.OVERVIEW: "přehled smlouvy",
}


def summary(sent: SentBill) -> str:
    """A phrase for a bill that was sent, with its main figures until they are confirmed."""
    bill = sent.bill
    when = f"za {findings.span(bill.period)}" if bill.period else f"poslané {day(sent.read_on)}"
    named = f"{PAPERS.get(bill.paper, 'doklad')} {when}"
    if sent.stage is Stage.CONFIRMED:
        return named
    return f"{named} ({', '.join(['nepotvrzeno', *_main_figures(bill)])})"


def in_full(sent: SentBill) -> str:
    main = ", ".join(_main_figures(sent.bill))
    details = (f"– {line}" for line in (main, *_lines(sent.bill)) if line)
    return lines(f"<b>Čísla z posledního dokladu</b> (přečteno {day(sent.read_on)}):", *details)


def _main_figures(bill: Bill) -> list[str]:
    change = bill.change
    parts = (
        bill.consumption and f"{words.amount(bill.consumption)} ročně",
        bill.area and words.AREAS[bill.area],
        bill.supplier and words.supplier(bill.supplier),
        bill.product and escape(words.shortened(bill.product)),
        bill.price and f"{number(bill.price, 2)}{NBSP}Kč/MWh",
        bill.fee and f"stálý plat {crowns(bill.fee)}",
        bill.fixed_until and f"pevná cena do {day(bill.fixed_until)}",
        bill.deposit and f"záloha {crowns(bill.deposit)}",
        change and change.price and f"nová cena {number(change.price, 2)}{NBSP}Kč/MWh",
        change and change.on and f"změna ceny od {day(change.on)}",
    )
    return [str(part) for part in parts if part]


def _lines(bill: Bill) -> Iterator[str]:
    invoice, totals = bill.invoice, bill.invoice.totals
    yield from (f"Plynoměr: {findings.meter_as_read(meter)}" for meter in invoice.meters)
    for used in invoice.history:
        yield f"Spotřeba za {findings.span(used.period)}: {number(used.kwh)}{NBSP}kWh"
    for row in (*invoice.rows, *totals.others):
        yield from [escape(findings.as_read(row))] if row.amount is not None else []
    sums = {
        "Bez DPH": totals.net,
        "DPH": totals.vat,
        "S DPH": totals.gross,
        "Zálohy": totals.deposits,
        "Zbývá": totals.balance,
    }
    yield from (f"{name}: {halers(v)}{NBSP}Kč" for name, v in sums.items() if v is not None)
    if invoice.loose:
        listed = "; ".join(number(figure, 2) for figure in invoice.loose)
        yield f"Čísla mimo položky: {listed}"
