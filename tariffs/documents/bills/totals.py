"""A bill's sums: the price without VAT and with it, the deposits and the balance."""

import re
from collections.abc import Iterable, Sequence
from dataclasses import replace
from decimal import Decimal
from itertools import accumulate, pairwise, product

from pricing.bill_check import Item, Row, Totals
from pricing.bill_check.invoice import cost_of
from pricing.money import ZERO
from tariffs.documents.bills.lines import VAT, WITH_VAT, WITHOUT_VAT, Line, is_taxed, is_twin

_DEPOSITS = re.compile(
    r"(?:prijat|zaplacen|uhrazen|zuctovan|zapocten|odecten)\w{1,3} (?:platb|plateb|zaloh)"
    r"|na zalohach|zalohy (?:celkem|zaplacene|uhrazene)|(?:soucet|celkem|odpocet) (?:\w+ )?zaloh"
    r"|^\W*(?:vase )?zalohy\W*(?:s dph\W*)?\d"
)
_OWED = re.compile(r"nedoplat|\bdoplat")
_OVERPAID = re.compile(r"preplat|k vraceni|vra[tc]ime")
_LEFT = re.compile(r"k uhrade|k platbe|k zaplaceni|zbyva|rozdil|vysledek")
_TOTAL = re.compile(r"celk|soucet|zaklad|^\W*(?:cena|castka|naklady|vyuctovano|vyfakturovano)")
_TAX = re.compile(r"^\W*(?:celkem |vyse |z toho |\d\d ?% )?(?:dph|dan z pridane)")
_ONE_SIDE = re.compile(r"obchodni|distribu|regulovan|ostatni|mezisoucet|komodit")
_OTHER = re.compile(r"dluh|pohledav|minul|predchoz|upomink|zaokrouhl|urok|vracen[aeoy]\b|preved")
_NOT_THIS_BILL = re.compile(r"zaloh|prumer|predpokl|odhad|mesicn|/ ?[mk]wh|za [mk]wh")
_MOST = 6


def totals_in(lines: list[Line], rows: Sequence[Row]) -> Totals:
    """`lines` are those that are no charged row."""
    lines = [line for line in lines if line.sums]
    paid = [line for line in lines if _is_deposits(line)]
    deposits = max(map(_deposits, paid), default=None)
    left = _balance_line(lines, paid)
    balance = _balance(left) if left else None
    parts = _subtotals(rows)
    grosses = [cost_of(rows) * VAT]
    grosses += [deposits + balance] if deposits and balance is not None else []
    prices = {
        line: totals
        for above, line in zip([None, *lines], lines, strict=False)
        if line is not left and not _sums_payments(above) and (totals := _price(line, grosses))
    }
    found = [
        totals
        for totals in prices.values()
        if not any(_near(totals.net or (totals.gross or ZERO) / VAT, part) for part in parts)
    ]
    totals = best_totals([*found, Totals(deposits=deposits, balance=balance)], rows)
    if left and not left.says(_OVERPAID) ^ left.says(_OWED):
        totals = _signed(totals)
    taken = [left, *prices, *[line for line in paid if _deposits(line) == deposits][:1]]
    others = _others(lines, taken, [left, paid[0]] if left and paid else [])
    return replace(totals, others=others)


def _others(lines: list[Line], taken: list[Line | None], ends: list[Line]) -> tuple[Row, ...]:
    """Any sum that stands among the deposits and the balance may be a part of the reckoning."""
    places = [lines.index(line) for line in ends]
    among = lines[max(0, min(places) - 1) : max(places)] if places else []
    others = [
        Row(item=Item.UNKNOWN, name=line.name, amount=line.sums[-1])
        for line in lines
        if line not in taken and line.sums[-1] and not line.says(_ONE_SIDE)
        if (line in among and (not line.says(_TOTAL) or "zaloh" in line.folded))
        or (line.says(_OTHER) and not line.says(_NOT_THIS_BILL))
    ]
    return tuple(others[:_MOST])


def best_totals(found: Iterable[Totals], rows: Sequence[Row]) -> Totals:
    """Of several figures that are called the same, those that bear each other out."""
    found = list(found)
    choices = [
        list(dict.fromkeys(v for each in found if (v := getattr(each, name)) is not None))[:_MOST]
        or [None]
        for name in ("net", "vat", "gross", "deposits", "balance")
    ]
    others = tuple(dict.fromkeys(row for each in found for row in each.others))
    summed = cost_of(rows)
    return max(
        (
            Totals(net=net, vat=vat, gross=gross, deposits=paid, balance=left, others=others)
            for net, vat, gross, paid, left in product(*choices)
        ),
        key=lambda totals: (proofs(totals, summed), totals.gross or 0, totals.net or 0),
    )


def proofs(totals: Totals, summed: Decimal) -> int:
    """How many pairs of the figures give the same price with VAT."""
    grosses = [summed * VAT, (totals.net or ZERO) * VAT, totals.gross or ZERO]
    grosses.append((totals.vat or ZERO) * VAT / (VAT - 1))
    if totals.deposits is not None and totals.balance is not None:
        grosses.append(totals.deposits + totals.balance)
    return sum(_near(one, other) for i, one in enumerate(grosses) for other in grosses[:i])


def _near(one: Decimal, other: Decimal) -> bool:
    return bool(one) and abs(one - other) <= 1


def _is_deposits(line: Line) -> bool:
    one_payment = any(dated.last is None for dated in line.dates) and "celkem" not in line.folded
    net = line.says(WITHOUT_VAT) and not line.says(WITH_VAT) and len(line.sums) == 1
    return line.says(_DEPOSITS) and not (one_payment or net or line.says(_TAX))


def _deposits(line: Line) -> Decimal:
    """The sum with VAT is the largest of its row, unless they are given as "12 × 3 500 Kč"."""
    counts = [figure.value for figure in line.figures if figure.unit == "ks"]
    if len(counts) == len(line.sums):
        return sum((count * each for count, each in zip(counts, line.sums, strict=True)), ZERO)
    return max(map(abs, line.sums))


def _balance_line(lines: list[Line], paid: list[Line]) -> Line | None:
    free = [line for line in lines if line not in paid and not line.says(_OTHER)]
    named = [line for line in free if line.says(_OWED) or line.says(_OVERPAID)]
    under_deposits = [
        line
        for above, line in pairwise(lines)
        if above in paid and line.name.lower() == "celkem" and above.sums[-1] < 0
    ]
    left = [line for line in free if line.says(_LEFT) and "zaloh" not in line.folded]
    candidates = [
        line
        for line in (*named, *under_deposits, *reversed(left))
        if not (line.says(WITHOUT_VAT) and len(line.sums) == 1)
    ]
    return max(candidates, key=lambda line: any(line.sums), default=None)


def _balance(line: Line) -> Decimal:
    with_vat = max(line.sums, key=abs)
    value = with_vat if any(is_twin(each, with_vat) for each in line.sums) else line.sums[0]
    if line.says(_OVERPAID) == line.says(_OWED):
        return value
    return -abs(value) if line.says(_OVERPAID) else abs(value)


def _signed(totals: Totals) -> Totals:
    """Where no word says who owes whom, bills differ on what a minus means."""
    if totals.balance is None or totals.deposits is None:
        return totals
    gross = totals.gross or (totals.net or ZERO) * VAT
    if totals.deposits and _near(totals.balance, gross):
        return replace(totals, balance=None)
    if gross and (gross - totals.deposits) * totals.balance < 0:
        return replace(totals, balance=-totals.balance)
    return totals


def _sums_payments(above: Line | None) -> bool:
    """A total under a dated payment adds up deposits."""
    return bool(above and above.dates and not above.period and not above.says(_TOTAL))


def _price(line: Line, grosses: list[Decimal]) -> Totals | None:
    """A total that says nothing of VAT has it if it is one of the `grosses` that others give."""
    sums = line.sums
    if min(sums) <= 0 or any(line.says(w) for w in (_NOT_THIS_BILL, _OTHER, _OWED, _OVERPAID)):
        return None
    if line.says(_ONE_SIDE) and not re.search(
        r"dodavk\w* a distribuc|vcetne distribuc", line.folded
    ):
        return None
    if is_taxed(line) and (line.period or not line.dates):
        return Totals(net=sums[0], vat=sums[1], gross=sums[2])
    if line.says(_TAX):
        return Totals(vat=min(sums))
    if not line.says(_TOTAL):
        return None
    if len(sums) == 2 and (is_twin(*sums) or (line.says(WITH_VAT) and line.says(WITHOUT_VAT))):
        return Totals(net=min(sums), gross=max(sums))
    if len(sums) == 1 and line.says(WITHOUT_VAT):
        return Totals(net=sums[0])
    with_vat = line.says(WITH_VAT) or any(_near(sums[0], gross) for gross in grosses)
    return Totals(gross=sums[0]) if len(sums) == 1 and with_vat else None


def _subtotals(rows: Sequence[Row]) -> set[Decimal]:
    """What some rows in a run add up to; all of them too, if the distributor's are missing."""
    runs: set[Decimal] = set()
    wholes = []
    for amounts in ([row.net for row in rows], [(r.product or r.net) / r.vat for r in rows]):
        edges = [ZERO, *accumulate(amounts)]
        runs |= {end - start for i, end in enumerate(edges) for start in edges[:i]}
        # A service may be billed below the price of gas.
        wholes += [edges[-1], edges[-1] - cost_of(r for r in rows if r.item is Item.ADD_ON)]
    if {row.item.regulated for row in rows} != {True, False}:
        return runs
    return {run for run in runs if all(abs(run - whole) > 2 for whole in wholes)}
