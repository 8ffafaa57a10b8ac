"""A bill's sums, chosen by the equations that they close: net + VAT = gross = deposits + balance.

Labels only say which figure may play which part. Where no equation closes, they decide alone.
"""

import re
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from decimal import Decimal
from itertools import combinations, product

from pricing.bill_check import Days, Item, Row, Totals
from pricing.bill_check.invoice import cost_of
from pricing.money import ZERO
from tariffs.documents.bills.deposits import PAID_LIST
from tariffs.documents.bills.entries import FORMER
from tariffs.documents.bills.lines import VAT, WITH_VAT, WITHOUT_VAT, Line, is_twin

_DEPOSITS = re.compile(
    r"(?:prijat|zaplacen|uhrazen|zuctovan|zapocten|odecten|vyuctovan)\w{1,3} (?:platb|plateb|zaloh)"
    r"|na zalohach|(?:soucet|celkem|odpocet) (?:\w+ )?(?:zaloh|plateb)"
    r"|jste (?:\w+ )?(?:zaplat|uhrad)ili"
    r"|^\W*(?:vase )?(?:zalohy|platby celkem|zaplaceno|uhrazeno|zaplatili)"
)
_OWED = re.compile(r"nedoplat|\bdoplat")
_OVERPAID = re.compile(r"preplat|k vraceni|vra[tc]ime")
_LEFT = re.compile(r"k uhrade|k platbe|k zaplaceni|zbyva|rozdil|vysledek|saldo")
_TOTAL = re.compile(r"celk|soucet|zaklad|^\W*(?:cena|castka|naklady|vyuctovano|vyfakturovano)")
_TAX = re.compile(r"^\W*(?:celkem |vyse |z toho |\d\d ?% )?(?:dph|dan z pridane)")
_ONE_SIDE = re.compile(r"obchodni|distribu|regulovan|ostatni|mezisoucet|komodit")
_BOTH_SIDES = re.compile(r"dodavk\w* (?:\w+ )?a distribuc|vcetne distribuc")
_OTHER = re.compile(
    r"dluh|pohledav|upomink|zaokrouhl|urok|vracen[aeoy]\b|preved|bonus|slev|odmen|poplat|jistot"
)
_NO_PRICE = re.compile(r"(?<!vcetne )(?<!bez )zaloh")
_NOT_THIS_BILL = re.compile(r"prumer|predpokl|odhad|mesicn|/ ?[mk]wh|za [mk]wh|pristi")
_MOST = 6
_MOST_SUMS = 250


@dataclass(frozen=True)
class Sum:
    """A figure in crowns and the words that label it. `former` ones are of an earlier bill."""

    value: Decimal
    label: str
    name: str
    former: bool = False
    dated: bool = False

    def says(self, *words: re.Pattern[str]) -> bool:
        return any(each.search(self.label) for each in words)

    @property
    def is_deposits(self) -> bool:
        return self.says(_DEPOSITS) and not (
            self.former or self.dated or self.says(_TAX, _NOT_THIS_BILL)
        )

    @property
    def is_balance(self) -> bool:
        return self.says(_OWED, _OVERPAID, _LEFT) and not (self.former or self.is_deposits)


def sums_in(entries: Sequence[Line], billed: Days | None) -> list[Sum]:
    sums, lists_paid = [], any(entry.says(PAID_LIST) for entry in entries)
    for entry in entries:
        label, start = "", 0
        days = entry.period
        former = bool(days and billed and days[0] < billed[0] and (days[1] - billed[0]).days < 5)
        dated = not entry.prose and any(each.last is None for each in entry.dates)
        of_gas = re.search(r"\b(?:[mk]wh|m3)\W*:", entry.folded) and not re.search(
            r"\d ?[mk]wh|\bkc\b", entry.folded
        )
        for figure in (figure for figure in entry.figures if figure.money and not of_gas):
            words = entry.folded[start : figure.at]
            label = words if re.search(r"[a-z]{3}", words) else label
            past = former or FORMER.search(label) is not None
            times = re.search(r"\b(\d\d?) ?[x×] ?$", words)
            value = figure.value * (int(times[1]) if times else 1)
            sums.append(Sum(value, label, entry.name, past, dated and "celk" not in label))
            start = figure.end
    return list(dict.fromkeys(_with_payments(sums) if lists_paid else sums))[:_MOST_SUMS]


def _with_payments(sums: list[Sum]) -> Iterator[Sum]:
    """A total that the dated payments before it add up to is that of the deposits."""
    payments: list[Decimal] = []
    for each in sums:
        adds_up = len(payments) > 2 and sum(payments) == each.value and not each.dated
        yield replace(each, label="zaplacene zalohy") if adds_up else each
        payments = [*payments, each.value] if each.dated else []


def readings_of(sums: Sequence[Sum]) -> list[Totals]:
    """Each sum that may be the whole price, with what settles it; the best proven first."""
    settling = _Settling(sums)
    scored = [settling.settled(price, score) for price, score in _prices(sums)]
    scored.sort(key=lambda pair: (pair[0], _gross(pair[1])), reverse=True)
    return list(dict.fromkeys(totals for score, totals in scored if score > 0))[: 2 * _MOST]


def totals_in(sums: Sequence[Sum], rows: Sequence[Row]) -> Totals:
    """The reading that the rows add up to, else the best that is not merely a part of them."""
    cost = cost_of(rows)
    amounts = [row.net for row in rows[:60]]
    parts = [sum(amounts[a:b]) for a, b in combinations(range(len(amounts) + 1), 2)]
    both_sides = {row.item.regulated for row in rows} == {True, False}

    def is_whole(totals: Totals) -> bool:
        net = _gross(totals) / VAT
        if _closes(totals):
            return True
        if net < max(amounts, default=0):
            return False
        return both_sides if _near(net, cost) else not any(_near(net, Decimal(p)) for p in parts)

    wholes = [totals for totals in readings_of(sums) if is_whole(totals)]
    best = next(
        (
            t
            for t in wholes
            if _near(_gross(t) / VAT, cost) and (_closes(t) or not _closes(wholes[0]))
        ),
        None,
    )
    best = best or next(iter(wholes), Totals())
    return best if _closes(best) else _by_labels(best, sums)


def _gross(totals: Totals) -> Decimal:
    return totals.gross or (totals.net or ZERO) * VAT


def _closes(totals: Totals) -> bool:
    return replace(totals, gross=_gross(totals)).settles


def _prices(sums: Sequence[Sum]) -> Iterator[tuple[Totals, float]]:
    """Each with a point for every figure that bears it out, and half a point for its label."""
    values = {abs(each.value) for each in sums}
    for index, each in enumerate(sums):
        gross = each.value
        if (
            gross <= 0
            or each.former
            or each.is_deposits
            or each.says(_OWED, _OVERPAID, _TAX, _NOT_THIS_BILL, _NO_PRICE)
        ):
            continue
        if any(is_twin(gross, other) or is_twin(gross / (VAT - 1), other) for other in values):
            continue
        one_side = each.says(_ONE_SIDE) and not each.says(_BOTH_SIDES)
        score = 0.5 * each.says(_TOTAL) - 3 * (one_side or each.says(_LEFT) or each.dated)
        net = min(
            (v for v in values if is_twin(v, gross)),
            key=lambda v: abs(v * VAT - gross),
            default=None,
        )
        before = [
            e.value for e in sums[max(0, index - 2) : index] if not (e.is_deposits or e.is_balance)
        ]
        if (
            net is None
            and len(before) == 2
            and sum(before) == gross
            and 3 < before[0] / (before[1] or 1) < 10
        ):
            net = before[0]
        if net is None and each.says(WITHOUT_VAT) and not each.says(WITH_VAT):
            yield Totals(net=gross), score
            continue
        vat = next((v for v in values if abs(v - gross + (net or gross / VAT)) < 1), None)
        proofs = (net is not None) + (vat is not None)
        yield (
            Totals(net=net, vat=vat, gross=gross),
            score + proofs - 0.5 * (not proofs and not each.says(WITH_VAT)),
        )


class _Settling:
    """The sums that may be the deposits and the balance, tried on one price after another."""

    def __init__(self, sums: Sequence[Sum]) -> None:
        self.paid = [each for each in _deposits(sums) if each]
        balances = [each for each in sums if each.is_balance]
        # What is left to pay may hold the next deposit too, so a named result counts before it.
        self.balances = ([e for e in balances if e.says(_OWED, _OVERPAID)] or balances)[:_MOST]
        self.others = [(more, rows, cost_of(rows)) for more, rows in _others(sums)]
        self.unlabelled = {abs(each.value) for each in sums if not each.is_balance}

    def settled(self, price: Totals, score: float) -> tuple[float, Totals]:
        """With the points for it: fewer where a label is missing or a further sum is needed."""
        gross = _gross(price)
        for (more, others, extra), deposits in product(self.others, self.paid):
            left = gross - deposits + extra
            named = next((each for each in self.balances if _is_left(each, left)), None)
            if named and all(abs(named.value) != abs(row.net) for row in others):
                balance = abs(named.value).copy_sign(left)
                return score + more, replace(
                    price, deposits=deposits, balance=balance, others=others
                )
            if not others and abs(left) in self.unlabelled:
                return score + more - 1, replace(price, deposits=deposits, balance=left)
        for each, sign in product(self.balances if score > 0 else (), (1, -1)):
            balance = abs(each.value) * sign
            deposits = round(gross - balance, 0)
            if deposits > 0 and deposits in self.unlabelled and _is_left(each, gross - deposits):
                return score + 2, replace(price, deposits=deposits, balance=balance)
        return score, price


def _is_left(balance: Sum, left: Decimal) -> bool:
    if abs(abs(balance.value) - abs(left)) >= 1:
        return False
    owed = balance.says(_OWED)
    return owed == balance.says(_OVERPAID) or owed == (left > 0)


def _deposits(sums: Sequence[Sum]) -> list[Decimal]:
    """As labelled, the largest first, which is the one with VAT; then several added together."""
    labelled = sorted({abs(each.value) for each in sums if each.is_deposits}, reverse=True)[:_MOST]
    return [*labelled, *(one + other for one, other in combinations(labelled[:4], 2))]


def _others(sums: Sequence[Sum]) -> Iterator[tuple[int, tuple[Row, ...]]]:
    """Further sums that the balance may hold, with the points that it is then still worth."""
    yield 4, ()
    named = [
        e for e in sums if e.value and (e.says(_OTHER) or (e.former and e.says(_OWED, _OVERPAID)))
    ][:_MOST]
    rest = [
        e
        for e in sums
        if e.value and not (e.is_deposits or e.is_balance or e.dated or e.says(_TOTAL, _TAX))
    ][:30]
    for chosen in (*combinations([*named, *rest], 1), *combinations(named, 2)):
        for signs in product((1, -1), repeat=len(chosen)):
            yield (
                2 + (chosen[0] in named),
                tuple(
                    Row(item=Item.UNKNOWN, name=each.name, amount=abs(each.value) * sign)
                    for each, sign in zip(chosen, signs, strict=True)
                ),
            )


def _by_labels(price: Totals, sums: Sequence[Sum]) -> Totals:
    """What no equation gave, so that the check can show it or another page can bear it out."""
    own = [each for each in sums if not each.former and not each.says(_ONE_SIDE, _NOT_THIS_BILL)]

    def labelled(*words: re.Pattern[str]) -> Decimal | None:
        found = [
            e.value
            for e in own
            if all(map(e.says, words)) and not (e.is_deposits or e.is_balance) and e.value > 0
        ]
        return max(found, default=None)

    if price.gross or price.net:
        net, vat = price.net or labelled(_TOTAL, WITHOUT_VAT), price.vat or labelled(_TAX)
        gross = price.gross or labelled(_TOTAL, WITH_VAT)
        near = [
            v and abs(v * by / _gross(price) - 1) < 0.5
            for v, by in ((net, VAT), (vat, VAT / (VAT - 1)), (gross, 1))
        ]
        price = Totals(
            net=net if near[0] else None,
            vat=vat if near[1] else None,
            gross=gross if near[2] else None,
        )
    balances = [each for each in own if each.is_balance and not each.says(WITHOUT_VAT, _OTHER)]
    named = [each for each in balances if each.says(_OWED) != each.says(_OVERPAID)]
    left = max(named, key=lambda each: abs(each.value), default=None)
    balance = None if left is None else abs(left.value) * (1 if left.says(_OWED) else -1)
    return replace(price, deposits=next(iter(_deposits(sums)), None), balance=balance)


def best_totals(found: Iterable[Totals], rows: Sequence[Row]) -> Totals:
    """Of several pages' figures, those that bear each other out; else the first page's."""
    found = list(found)
    choices = [
        list(dict.fromkeys(v for each in found if (v := getattr(each, name)) is not None))[:_MOST]
        or [None]
        for name in ("net", "vat", "gross", "deposits", "balance")
    ]
    others = {each.balance: each.others for each in reversed(found)}
    summed = cost_of(rows)
    return max(
        (
            Totals(
                net=net,
                vat=vat,
                gross=gross,
                deposits=paid,
                balance=left,
                others=others.get(left, ()),
            )
            for net, vat, gross, paid, left in product(*choices)
        ),
        key=lambda totals: proofs(totals, summed),
    )


def proofs(totals: Totals, summed: Decimal) -> int:
    """How many pairs of the figures give the same price with VAT."""
    grosses = [summed * VAT, (totals.net or ZERO) * VAT, totals.gross or ZERO]
    grosses.append((totals.vat or ZERO) * VAT / (VAT - 1))
    if totals.deposits is not None and totals.balance is not None:
        grosses.append(totals.deposits + totals.balance - cost_of(totals.others))
    return sum(_near(one, other) for one, other in combinations(grosses, 2))


def _near(one: Decimal, other: Decimal) -> bool:
    return bool(one) and abs(one - other) <= 1
