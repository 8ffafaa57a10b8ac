"""The deposit from now on. No equation covers it, so it is read by its label."""

import re
from collections import Counter
from collections.abc import Iterator, Sequence
from datetime import date
from decimal import Decimal
from itertools import pairwise

from tariffs.documents.bills.entries import FORMER
from tariffs.documents.bills.lines import WITHOUT_VAT, Figure, Line, is_twin

_DEPOSIT = re.compile(r"zaloh|(?:mesicni|pravideln\w|ctvrtletni) (?:platb|splatk)")
_NEW = re.compile(
    r"\bnov|\bpristi|\bdalsi|nasleduj|budouc|\bbude|predpis|predepsan|upravil|stanov|nastavil"
    r"|doporucen"
)
_NEW_DEPOSIT = re.compile(r"\bnov\w (?:\w+ )?zaloh")
_OLD = re.compile(
    rf"dosavad|dosud|puvodn|stavajic|\bstar[ae]\b|\bmisto\b|\bbyla\b|{FORMER.pattern}"
    r"|\bdriv|doposud"
)
_PRESENT = re.compile(r"soucasn|aktualn|\bnyni")
_REGULAR = re.compile(
    r"mesicn|ctvrtletn|pololetn|/ ?mes|pravideln|\bvys[ei]\b|^\W*(?:vase )?zaloha\b|meni|zvys|sniz"
    r"|zalohy od [a-z]+:"
)
_PAID = re.compile(
    r"celk|soucet|zaplacen|zaplatil|uhrazen|uhradil|prijat|prijeti|zuctovan|zapocten|na zalohach"
)
_MONTHS = {
    re.compile(
        r"ctvrtlet|kvartal|(?:kazde|za|po) (?:3|tri|trech) mesic|[4]\s?[x×] (?:rocne|za rok)"
    ): 3,
    re.compile(r"pololet|(?:kazdych|za|po) (?:6|sest\w?) mesic|2\s?[x×] (?:rocne|za rok)"): 6,
    re.compile(r"dvoumesic|(?:kazde|za|po) (?:2|dva|dvou) mesic"): 2,
    re.compile(r"(?<!dvou)mesicn|/ ?mes|kazdy mesic"): 1,
}
_FREQUENCY = re.compile(r"cetnost|frekvenc|periodicit|interval|perioda|zaloh|splatn|platit")
_PAID_ONE = re.compile(r"zaplacen|uhrazen|prijat|preplat|nedoplat")
PAID_LIST = re.compile(
    r"(?:prehled|seznam|rozpis) (?:(?:zaplacen|uhrazen|prijat)\w+|plateb)"
    r"|datum (?:prijeti|uhrady|platby)|^\W*(?:zaplacen|uhrazen|prijat)\w+ \w+$"
)
_DUE_LIST = re.compile(r"predpis|rozpis|kalendar|splatn|\bplan|\bnov\w{1,2} zaloh")
_RECURS = re.compile(r"mesicn|ctvrtletn|pololetn|/ ?mes|\bvys[ei]\b")
_AMOUNT = re.compile(
    r"^\W*(?:nov\w{1,2} |mesicni )?(?:vyse|castka)\b(?! k )|\bnove\b|budete (?:\w+ )?platit"
    r"|^nov[ay]\b[^a-z]*:"
)
_AMOUNTS = (50, 90_000)


def deposit_in(entries: Sequence[Line], after: date | None) -> tuple[Decimal, int] | None:
    """One payment and the months between two. `after` is the last billed day."""
    scheduled = _scheduled(entries, after)
    stated = max(_stated(entries, after), key=lambda found: found[0], default=None)
    if stated is None or (scheduled and stated[0] < 2):
        return scheduled
    _, amount, at = stated
    months = _months(entries[at].folded)
    if scheduled and (scheduled[0] == amount or not months):
        return scheduled
    near = sorted(range(max(0, at - 6), min(at + 9, len(entries))), key=lambda i: abs(i - at - 0.4))
    said = (entries[i] for i in near if not entries[i].says(_OLD) and not entries[i].sums)
    months = months or next((m for e in said if e.says(_FREQUENCY) and (m := _months(e.folded))), 1)
    return amount, months


def _months(folded: str) -> int | None:
    return next((months for words, months in _MONTHS.items() if words.search(folded)), None)


def _stated(entries: Sequence[Line], after: date | None) -> Iterator[tuple[int, Decimal, int]]:
    """Each amount that is called a deposit: how surely it is the new one, and where it stands."""
    listed = sum(entry.folded.startswith("zaloha") and bool(entry.sums) for entry in entries) > 3
    for at, entry in enumerate(entries):
        context = entries[max(0, at - 4) : at]
        titled = any(e.says(_DEPOSIT) and e.says(_NEW) and not e.figures for e in context)
        in_context = any("zaloh" in each.folded for each in (*context, entry))
        days = [dated.first for dated in entry.dates]
        coming = bool(days and after and min(days) > after)
        is_amount = entry.says(_AMOUNT) or (coming and "castka:" in entry.folded)
        about = entry.says(_DEPOSIT) or (in_context and is_amount)
        figures = [figure for figure in entry.figures if _may_be_one(figure, entry)]
        if not about or not (in_context or entry.says(_NEW)) or entry.says(WITHOUT_VAT):
            continue
        start = 0
        for figure in figures:
            lead, start = entry.folded[start : figure.at], figure.end
            if figure.unit == "kc/mes" and (label := _NEW_DEPOSIT.search(lead)):
                # In a side box, it is not the value of the table's label on the same line.
                lead = lead[label.start() :]
            gross = any(is_twin(figure.value, other.value) for other in figures)
            if (
                gross
                or _PAID.search(lead)
                or re.search(r"preplat|nedoplat|\bo $|\bmuzete\b", lead[-25:])
            ):
                continue
            last_word = max(
                ((m.end(), words) for words in (_OLD, _NEW) for m in words.finditer(lead)),
                key=lambda pair: pair[0],
                default=(0, None),
            )[1]
            if re.search(r"\bze? $", lead) or (last_word is _OLD and not lead.endswith("na ")):
                continue
            if (
                last_word is _NEW
                or lead.endswith((" na ", "→ ", "> "))
                or (coming and " od " in f" {entry.folded}")
            ):
                yield 3 - ("prvni" in lead), figure.value, at
            elif titled and not (listed or entry.says(_PRESENT)):
                yield 2, figure.value, at
            elif listed and not entry.says(_RECURS):
                continue
            elif coming or (
                entry.says(_REGULAR) and not (days and (after or " od " not in entry.folded))
            ):
                yield int(not entry.says(_PRESENT)), figure.value, at


def _may_be_one(figure: Figure, entry: Line) -> bool:
    """In a table, a round figure needs no currency."""
    bare = not figure.unit and not entry.prose and figure.value >= 100 and figure.value % 10 == 0
    return (figure.money or figure.unit == "kc/mes" or bare) and _AMOUNTS[
        0
    ] <= figure.value <= _AMOUNTS[1]


def _scheduled(entries: Sequence[Line], after: date | None) -> tuple[Decimal, int] | None:
    """From the payments that fall due at even steps after the billed period."""
    due: dict[date, Decimal] = {}
    for entry in entries:
        days = [
            dated.first
            for dated in entry.dates
            if ((dated.last or dated.first) - dated.first).days < 95
        ]
        if (
            days
            and entry.sums
            and not entry.prose
            and not entry.says(_PAID_ONE)
            and (after is None or days[0] > after)
        ):
            due[days[0]] = max(*entry.sums, due.get(days[0], Decimal(0)))
    steps = Counter(round((b - a).days / 30.4) for a, b in pairwise(sorted(due)))
    if len(due) < 3 or (months := steps.most_common(1)[0][0]) not in (1, 2, 3, 6):
        return None
    titled = any(entry.says(_DUE_LIST) for entry in entries)
    if after is None and (not titled or any(entry.says(PAID_LIST) for entry in entries)):
        return None
    usual, times = Counter(due.values()).most_common(1)[0]
    # One payment may be cut by an overpayment; where many differ, they follow the seasons.
    each = usual if times >= len(due) * 0.6 and times > 1 else sum(due.values()) / len(due)
    return (round(Decimal(each), 0), months) if each >= _AMOUNTS[0] else None
