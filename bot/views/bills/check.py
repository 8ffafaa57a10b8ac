"""The verdict of a bill's check, and where its arrears came from."""

from collections.abc import Iterator
from decimal import Decimal

from bot.records.buttons import ask
from bot.views import options, words
from bot.views.advice.requests import MOST_FINDINGS
from bot.views.answers import Answer, lines
from bot.views.bills import findings
from bot.views.czech import NBSP, crowns, difference, escape, listed, number
from pricing.bill_check import Item, Report, Settlement, Subject, Why
from tariffs.documents import Bill

COMPLAIN = ask("Napsat reklamaci", "letter", "complaint")
PAY_MEANWHILE = (
    "V reklamaci požádám i o odklad nedoplatku. Nepotvrdí-li vám ho, raději ho zaplaťte včas."
)
_UNTRUSTED = (Why.MISREAD, Why.CORRECTIVE)
_OF_THE_TOTALS = (Subject.VAT, Subject.TOTAL, Subject.BALANCE)


def nothing_to_check(bill: Bill | None) -> Answer:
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
            "Přepočítám ho a vysvětlím nedoplatek či přeplatek. Soubor si neukládám."
        )
    typing = "Nebo napište, co vám na něm nesedí, i s čísly."
    return Answer(text, [typing], options=[options.HELP, options.SUPPORT])


def verdict(bill: Bill, report: Report, settled: Settlement | None) -> Answer:
    """What was checked, and why the rest could not be, goes into the basis."""
    unsure = {each.subject for each in (*report.doubts, *report.differences)}
    unsure |= {gap.subject for gap in report.gaps if gap.why in _UNTRUSTED}
    trusted = settled if unsure.isdisjoint(_OF_THE_TOTALS) else None
    explained = lines(*_settlement(trusted, report.excess)) if trusted else ""
    passed = findings.passed(report)
    return Answer(
        findings.headline(report),
        [*_found(bill, report), explained and f"\n{explained}"],
        [f"<b>Sedí:</b> {passed}." if passed else None, *map(escape, _unverified(bill, report))],
        [
            COMPLAIN if report.overcharges or report.doubts else None,
            ask("Co s novou cenou?", "verdict") if bill.change else options.SAVING,
            options.SUPPORT,
        ],
    )


def _found(bill: Bill, report: Report) -> Iterator[str]:
    claims = report.differences
    yield from (f"• {escape(findings.difference(each, bill))}" for each in claims[:MOST_FINDINGS])
    if more := len(claims[MOST_FINDINGS:]):
        yield f"• Dalších rozdílů: {more}."
    if doubts := report.doubts[:MOST_FINDINGS]:
        yield findings.TO_COMPARE
        yield from (f"• {escape(findings.doubt(each, bill))}" for each in doubts)
        yield "Stojí-li to tam takto, požádejte dodavatele o vysvětlení."
    costly = Report(tuple(gap for gap in report.gaps if gap.crowns))
    yield from (f"• {escape(line)}" for line in findings.gaps(costly))
    if rest := dict.fromkeys(findings.SUBJECTS[g.subject] for g in report.gaps if not g.crowns):
        yield f"Neověřeno, nebo jen zčásti: {listed(list(rest))}."


def _unverified(bill: Bill, report: Report) -> Iterator[str]:
    yield from findings.gaps(Report(tuple(gap for gap in report.gaps if not gap.crowns)))
    unknown = dict.fromkeys(f"„{r.name}“" for r in bill.invoice.of(Item.UNKNOWN) if r.product)
    if unknown:
        yield f"Nerozumím, za co je {words.shortened(', '.join(unknown), 200)}."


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
    if short is not (settled.balance > 0):
        deposits = "Zbytek"
    if abs(from_price) >= 1:
        yield f"• Změny cen během období: {_signed(from_price)}"
    yield f"• {deposits}: {_signed(settled.from_deposits)}"


def _signed(amount: Decimal) -> str:
    return difference(amount) if abs(amount) >= 1 else crowns(Decimal(0))
