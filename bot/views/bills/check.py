"""The check of a bill: its questions, its verdict and the complaint that may follow."""

from collections.abc import Iterator
from datetime import date
from decimal import Decimal

from bot.chat.messages import Action, Message, button, rows
from bot.records import State
from bot.views import words
from bot.views.advice import letters
from bot.views.bills import figures, findings
from bot.views.czech import NBSP, crowns, difference, escape, halers, number
from bot.views.quotes import paragraphs
from pricing import Market
from pricing.bill_check import Difference, Item, Report, Settlement, Subject, Why
from tariffs.documents import Bill

_MOST_ROWS = 24
_QUESTIONS = {
    Subject.REGULATED: "Stojí to tam přesně tak, a to mezi platbami za distribuci?",
    Subject.GAS_TAX: "Stojí to tam přesně tak, a je odběr vedený na domácnost, ne na podnikání?",
    Subject.MONTHS: "Stojí to tam přesně tak, včetně období?",
    Subject.QUANTITY: "Je to přesně tak, a žádný další odečet plynoměru tam není?",
    Subject.SUM: "Je to přesně tak, a žádná další položka ani sleva tam není?",
}
_UNTRUSTED = (Why.MISREAD, Why.CORRECTIVE, Why.UNEXPLAINED)
_OF_THE_TOTALS = (Subject.VAT, Subject.TOTAL, Subject.BALANCE)


def report_of(state: State, market: Market) -> Report:
    business = state.draft.business or bool(state.bill and state.bill.household.business)
    return state.bill_check.report(market, business=business) if state.bill_check else Report(())


def nothing_to_check(bill: Bill | None) -> Message:
    if bill and bill.several_points:
        text = "Ve vyúčtování je víc odběrných míst. Pošlete stránky jen jednoho z nich."
    elif bill:
        text = (
            "V tom, co mám, nevidím účtované položky. Pošlete z vyúčtování stránku s podrobným "
            "rozpisem, kde je množství, cena a částka."
        )
    else:
        text = (
            "<b>Pošlete mi vyúčtování za plyn</b> jako PDF, nebo vyfoťte všechny stránky. "
            "Přepočítám spotřebu, položky, DPH i zálohy, ověřím regulované ceny a vysvětlím "
            "nedoplatek či přeplatek. Soubor si neukládám, jen čísla z něj."
        )
    return Message(text, rows(words.HELP, words.SUPPORT))


def doubt(found: Difference, bill: Bill, key: str) -> Message:
    what = findings.SUBJECTS[found.subject]
    return Message(
        paragraphs(
            [f"Něco mi nevychází ({what}), ale mohl jsem to špatně přečíst. Ve vyúčtování čtu:"],
            (f"• {escape(line)}" for line in _as_read(found, bill)),
            [f"<b>{_question(found)}</b>"],
        ),
        rows(
            button("Ano, přesně tak", Action.CHECK, key, 1),
            button("Ne, je to jinak", Action.CHECK, key, 0),
        ),
    )


def verdict(bill: Bill, report: Report, settled: Settlement | None) -> Message:
    shown = sorted(report.differences, key=lambda each: each not in report.overcharges)
    lines = [f"• {escape(findings.difference(each, bill))}" for each in shown]
    if more := len(lines[letters.MOST_FINDINGS :]):
        lines[letters.MOST_FINDINGS :] = [f"• Dalších rozdílů: {more}."]
    if any(each.subject is Subject.REGULATED for each in shown):
        lines.append("Regulované ceny si ověříte v ceníku svého dodavatele.")
    if doubts := report.doubts[: letters.MOST_FINDINGS]:
        lines += [findings.TO_COMPARE, *(f"• {escape(findings.doubt(d, bill))}" for d in doubts)]
    passed, gaps = findings.passed(report), list(findings.gaps(report))
    unknown = dict.fromkeys(f"„{r.name}“" for r in bill.invoice.of(Item.UNKNOWN) if r.product)
    if unknown:
        gaps.append(f"Nerozumím, za co je {words.shortened(', '.join(unknown), 200)}.")
    unsure = {each.subject for each in (*report.doubts, *report.differences)}
    unsure |= {gap.subject for gap in report.gaps if gap.why in _UNTRUSTED}
    trusted = unsure.isdisjoint(_OF_THE_TOTALS)
    return Message(
        paragraphs(
            [findings.headline(report), *lines],
            [f"<b>Sedí:</b> {passed}." if passed else ""],
            ["<b>Ověřit jsem nemohl:</b>" * bool(gaps), *(f"• {escape(gap)}" for gap in gaps)],
            _settlement(settled, report.excess) if settled and trusted else (),
            [figures.announced(bill)],
        ),
        rows(
            button("Napsat reklamaci", Action.CHECK, "letter"),
            button("Co s novou cenou?" if bill.change else "Kolik ušetřím?", Action.BILL, "show"),
            words.SUPPORT,
        ),
    )


def complaint(state: State, market: Market, today: date) -> Message:
    """With the overcharges that are certain, or with a blank where there are none."""
    bill = (state.bill_check and state.bill_check.bill) or Bill()
    faults = [findings.difference(each, bill) for each in report_of(state, market).overcharges]
    supplier = bill.supplier or (state.contract.supplier if state.contract else None)
    return letters.complaint(today, period=bill.period, findings=faults, supplier=supplier)


def _question(found: Difference) -> str:
    if found.subject in _OF_THE_TOTALS:
        return "Je to přesně tak, a nic dalšího se tam nepřičítá ani neodečítá?"
    return _QUESTIONS.get(found.subject, "Stojí to tam přesně tak?")


def _as_read(found: Difference, bill: Bill) -> list[str]:
    invoice, totals = bill.invoice, bill.invoice.totals
    if found.row:
        lines = [findings.as_read(found.row)] * max(1, invoice.rows.count(found.row))
        if found.band and invoice.band_kwh:
            lines.append(f"spotřeba pro určení pásma: {number(invoice.band_kwh, 2)}{NBSP}kWh")
        if bill.period and not found.row.period and found.subject in _QUESTIONS:
            lines.append(f"období: {findings.span(bill.period)}")
        return lines
    if found.meter:
        return [findings.meter_as_read(found.meter)]
    if found.subject is Subject.QUANTITY:
        charged = f"účtováno: {number(found.printed, 2)}{NBSP}kWh"
        return [*map(findings.meter_as_read, invoice.meters[:_MOST_ROWS]), charged]
    sums = {"cena bez DPH": totals.net, "DPH": totals.vat, "cena s DPH": totals.gross}
    listed = totals.others
    if found.subject is Subject.SUM:
        listed = tuple(row for row in invoice.rows if row.amount)
    elif found.subject is Subject.BALANCE:
        owed = "přeplatek" if found.printed < 0 else "nedoplatek"
        sums |= {"zálohy": totals.deposits, owed: abs(found.printed)}
    lines = [f"{row.name}: {_money(row.net * row.vat)}" for row in listed[:_MOST_ROWS]]
    lines += [f"a další položky, celkem {len(listed)}"] * (len(listed) > _MOST_ROWS)
    return lines + [f"{name}: {_money(v)}" for name, v in sums.items() if v is not None]


def _settlement(settled: Settlement, excess: Decimal) -> Iterator[str]:
    balance = settled.balance
    if abs(balance) < 1:
        return
    yield (
        f"<b>Proč {'nedoplatek' if balance > 0 else 'přeplatek'} {crowns(abs(balance))}:</b> "
        f"plyn stál {crowns(settled.cost)}, zálohy byly {crowns(settled.deposits)}."
    )
    if excess >= 1:
        yield f"V ceně je i {crowns(excess)} z rozdílů výše."
    elif settled.from_price is None:
        yield "Podíl spotřeby a cen oddělím, když pošlete i podrobný rozpis."
    else:
        yield from _causes(settled, settled.from_price)
    if settled.months and settled.months >= 1:
        monthly = (settled.cost - max(excess, Decimal(0))) / settled.months
        yield f"Náklady by pokryla záloha {crowns(monthly)} měsíčně."


def _causes(settled: Settlement, from_price: Decimal) -> Iterator[str]:
    short = settled.from_deposits > 0
    deposits = f"Zálohy nastavené {'nízko' if short else 'vysoko'}"
    if settled.from_consumption is not None and settled.former_kwh:
        used = f"{number(settled.kwh)}{NBSP}kWh proti {number(settled.former_kwh)} minule"
        yield f"• Spotřeba ({used}): {_signed(settled.from_consumption)}"
    else:
        deposits += f", nebo {'vyšší' if short else 'nižší'} spotřeba než minule (tu nevidím)"
    yield f"• Změny cen během období: {_signed(from_price)}"
    yield f"• {deposits}: {_signed(settled.from_deposits)}"


def _signed(amount: Decimal) -> str:
    return difference(amount) if abs(amount) >= 1 else crowns(Decimal(0))


def _money(amount: Decimal) -> str:
    return f"{halers(amount)}{NBSP}Kč"
