"""What is stored of the last bill, for the customer who asks to see their data."""

from collections.abc import Iterator

from bot.records import ContractDraft
from bot.records.bills import BillCheck
from bot.views import contracts, words
from bot.views.bills import figures, findings
from bot.views.czech import NBSP, crowns, day, escape, halers, number
from tariffs.documents import Bill


def bill_held(kept: BillCheck | None) -> Iterator[str]:
    bill = kept.bill if kept else None
    if kept is None or bill is None:
        return
    since = f" (přečteno {day(kept.read_on)})" if kept.read_on else ""
    yield f"Čísla z posledního vyúčtování{since}:"
    yield from (f"– {line}" for line in _lines(bill) if line)


def _lines(bill: Bill) -> Iterator[str]:
    invoice, totals = bill.invoice, bill.invoice.totals
    contract = ContractDraft(
        supplier=bill.supplier,
        product=bill.product,
        price=bill.price,
        fee=bill.fee,
        fixed_until=bill.fixed_until,
    )
    summary = (
        bill.period and findings.span(bill.period),
        bill.consumption and f"{words.amount(bill.consumption)} ročně",
        bill.area and words.AREAS[bill.area],
        contracts.described(contract),
        bill.deposit and f"záloha {crowns(bill.deposit)}",
        figures.announced(bill),
    )
    yield ", ".join(str(part) for part in summary if part)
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
