"""A change of price that a letter or a bill announces: its day, the old prices and the new."""

import re
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, field
from datetime import date
from decimal import Decimal
from enum import Enum, auto

from pricing import round_money
from pricing.bill_check import Item, Per, Row
from tariffs.documents.bills.entries import OFFER
from tariffs.documents.bills.figures import PriceChange
from tariffs.documents.bills.items import is_fee
from tariffs.documents.bills.lines import VAT, Figure, Line, is_twin, sentences
from tariffs.documents.bills.stated import says_with_vat

ANNOUNCES = re.compile(
    r"(?:zmen|zvys|uprav|navys|sniz)\w{1,5} (?:\w+ ){0,2}cen(?:[auy]|iku?)?\b|zdraz|zlevn"
    r"|\bcen\w{0,4} (?:\w+ ){0,6}(?:z?meni|zvys|sniz|uprav|vzrost|stoup|kles)|\bnov\w{1,2} cen"
)
_CHANGES = re.compile(r"\bz?meni|zvys|navys|sniz|uprav|zdraz|zlevn|vzrost|stoup|kles|\bnov|\bbude")
_OLD = r"stavajic|soucasn|dosavad|puvodn|aktualn|\bnyni|\bdosud|\bmisto\b|\bdo #"
_NEW = r"\bnov[aeyou]{1,2}\b|\bbude|\bod #"
_ROLES = re.compile(f"({_OLD})|{_NEW}")
_NOT_THE_SUPPLIERS = re.compile(
    r"zaloh|distribu|(?<!ne)regulovan|celkov|\bote\b|rocn\w+ (?:nakl|plat)"
)
_THE_SUPPLIERS = re.compile(r"dodavk|obchodni|komodit|stal\w+ (?:\w+ )?(?:plat|popl)")
_FROM = re.compile(r"(?:\bod|ucinnost\w*|\bke?|platnost\w*|pocinaje)(?: dne| dni)?[\s:]*$")
_RATES = {Item.SUPPLY: (350, 15_000), Item.SUPPLY_FEE: (0, 900)}


class Role(Enum):
    OLD = auto()
    NEW = auto()
    RISE = auto()


@dataclass
class _Said:
    """Each price with whether it has VAT, by what it is for and when it holds."""

    prices: dict[tuple[Item, Role], list[tuple[Decimal, bool | None]]] = field(
        default_factory=lambda: defaultdict(list)
    )

    def net(self, item: Item, role: Role) -> Decimal | None:
        """None also where they are several, as for several bands."""
        said = self.prices[item, role]
        values = [value for value, _ in said]
        if twins := {v for v in values if any(is_twin(v, other) for other in values)}:
            nets = twins | {v for v in values if not any(is_twin(t, v) for t in twins)}
        else:
            nets = {round_money(value / VAT) if gross else value for value, gross in said}
        return nets.pop() if len(nets) == 1 else None

    def new(self, item: Item) -> Decimal | None:
        old, rise = self.net(item, Role.OLD), self.net(item, Role.RISE)
        new = self.net(item, Role.NEW)
        return old + rise if new is None and old and rise else new

    @property
    def vat_unknown(self) -> bool:
        return any(len(said) == 1 and said[0][1] is None for said in self.prices.values())


def change_in(lines: list[Line], after: date | None) -> tuple[PriceChange | None, list[Row]]:
    """The change, and the prices until then. One within the billed period is no news."""
    lines = [line for line in _sentences(lines) if not line.says(OFFER)]
    folded = "\n".join(line.folded for line in lines)
    if not ANNOUNCES.search(folded) and not re.search(r"\bbude|\bnove\b", folded):
        return None, []
    said = _said(lines, folded)
    days = [
        (not line.says(ANNOUNCES), dated.first)
        for line in lines
        if _is_the_suppliers(line.folded)
        for dated in line.dates
        if _FROM.search(line.folded[: dated.start]) and (after is None or dated.first > after)
    ]
    unannounced, on = min(days, key=lambda pair: (pair[0], -pair[1].toordinal()), default=(1, None))
    price, fee = said.new(Item.SUPPLY), said.new(Item.SUPPLY_FEE)
    if (after and not on) or (price is None and fee is None and (unannounced or not on)):
        return None, []
    old = [
        Row(item=item, name="", per=per, price=rate, sure=not said.vat_unknown)
        for item, per in ((Item.SUPPLY, Per.MWH), (Item.SUPPLY_FEE, Per.MONTH))
        if (rate := said.net(item, Role.OLD)) is not None
    ]
    return PriceChange(on=on, price=price, fee=fee, vat_unknown=said.vat_unknown), old


def _sentences(lines: list[Line]) -> Iterator[Line]:
    text = ""
    for line in lines:
        start = line.text.lstrip()
        wrapped = start[0].islower() or (start[0].isdigit() and re.search(r" [a-zů]{1,4}$", text))
        text += (" " if wrapped else "\n") + line.text.strip()
    return (Line(each) for line in text.split("\n") for each in sentences(line))


def _said(lines: list[Line], folded: str) -> _Said:
    said, columns, heading = _Said(), list[Role](), ""
    for line in lines:
        figures = [f for f in line.figures if f.money or f.unit in ("kc/mwh", "kc/kwh", "kc/mes")]
        text = line.folded
        for dated in line.dates:
            text = f"{text[: dated.start]}{'#' * (dated.end - dated.start)}{text[dated.end :]}"
        if not figures:
            if (roles := _roles(text)) and _is_the_suppliers(text):
                columns, heading = list(dict.fromkeys(roles)), text
            continue
        role, start = None, 0
        for index, figure in enumerate(figures):
            role = _role(text[start : figure.at], line) or role
            column = columns[index * len(columns) // len(figures)] if columns else None
            stop = figures[index + 1].at if index + 1 < len(figures) else None
            if (when := role or column) and (priced := _priced(text[: figure.at], figure, when)):
                gross = says_with_vat(text[figure.end : stop], text, heading, folded)
                said.prices[priced[0], when].append((priced[1], gross))
            start = figure.end
    return said


def _roles(text: str) -> list[Role]:
    return [Role.OLD if match[1] else Role.NEW for match in _ROLES.finditer(text)]


def _role(lead: str, line: Line) -> Role | None:
    word = re.search(r"\b(ze?|na|o) (?:\w{5,} )?$", lead)
    if word and line.says(_CHANGES):
        fall = word[1] == "o" and re.search("sniz|zlevn|kles", line.folded)
        return None if fall else {"na": Role.NEW, "o": Role.RISE}.get(word[1], Role.OLD)
    return next(reversed(_roles(lead)), None)


def _priced(lead: str, figure: Figure, role: Role) -> tuple[Item, Decimal] | None:
    if not _is_the_suppliers(lead):
        return None
    unit = figure.unit[3:] or "".join(re.findall(r"[mk]wh", lead)[-1:])
    by_month = unit == "mes" or (figure.money and is_fee(lead.rpartition("wh")[2]))
    if by_month and not is_fee(lead):
        return None
    item = Item.SUPPLY_FEE if by_month else Item.SUPPLY
    rate = figure.value * 1000 if unit == "kwh" and not by_month else figure.value
    low, high = _RATES[item]
    known = by_month or unit or "cen" in lead
    return (item, rate) if known and (role is Role.RISE or low <= rate) and rate <= high else None


def _is_the_suppliers(text: str) -> bool:
    """By the last of its words that say whose price it is."""
    others = [match.end() for match in _NOT_THE_SUPPLIERS.finditer(text)]
    return not others or _THE_SUPPLIERS.search(text, others[-1]) is not None
