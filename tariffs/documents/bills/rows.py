"""A bill's charged rows, each with what it is for, whose it is and the days that it covers."""

import re
from dataclasses import dataclass, field, replace
from decimal import Decimal
from itertools import product

from pricing.bill_check import Days, Item, Per, Row
from pricing.bill_check.invoice import cost_of, covers
from pricing.money import ZERO, round_money
from tariffs.documents.bills.factors import UNIT_WORDS, factored
from tariffs.documents.bills.lines import VAT, WITH_VAT, WITHOUT_VAT, Line, is_twin
from tariffs.documents.bills.meters import is_meter_row
from tariffs.documents.plain import fold

_REGULATED = re.compile(
    r"distribu|(?<!ne)regulovan|kapacit|pevna cena za|preprav|souvisejici sluzb"
)
_SUPPLY = re.compile(
    r"obchod|neregulovan|komodit|dodavk|dodany plyn|(?:platb|cen|cast)\w* dodavatel"
)
ALL_IN = re.compile(r"(?:vcetne|vc\.|\bs) distribuc|dodavk\w* (?:plynu )?a distribuc")
_GAS = re.compile(r"plyn|spotreb|odber|odebran|cena")
_FEE = re.compile(r"(?:stal|mesicn|pevn|fixn|denn)\w{1,2} (?:\w+ )?(?:plat|popl)|pausal|za kapacit")
_NAMED = {
    Item.DISCOUNT: re.compile(r"^\W*(?:\w+ ){0,2}(?:sleva|slevy|bonus|odmena|zvyhodneni)\b"),
    Item.GAS_TAX: re.compile(
        r"\bdane? (?:z|ze) (?:zemniho )?plynu|ekologick\w dan|\bdan\b(?! z prid)"
    ),
    Item.MARKET_OPERATOR: re.compile(r"\bote\b|operator|\beru\b|cena za zuctovani"),
    Item.ADD_ON: re.compile(r"asisten|pojist|servis|udrzb|doplnkov|balicek|pronajem|reviz"),
}
_NO_ROW = re.compile(
    r"^\W*(?:celk|(?:s ?)?dph|zaklad)|celkem\W*(?:bez|s|vc\w*)?\W*(?:dph)?[^a-z]*\d,\d|soucet|zaloh"
    r"|preplatek|nedoplatek|prumer|k uhrade|prijate platby|\bstav\b|\bcast\b.*\d,\d"
)
_ASIDE = re.compile(r"histori|porovnani|srovnani|vyvoj|struktura|informativ|orientacn|graf\b")
_TABLE = re.compile(r"mnozstvi|polozk|jednotk|podrobn|rozpis")
_NOT_BILLED = re.compile(r"smlouv|fixac|zaloh|splatn")
_PROSE = re.compile(r"\b(?:se|je|jsou|bude|vam|jsme|jste|muzete)\b")
_MOST_ROWS = 200


@dataclass
class Table:
    """What the headings so far say of the rows under them. `regulated` is None before any."""

    billed: Days | None
    # Whether a quantity and a price make a row though its words are those of a sum or a mean.
    lenient: bool = False
    rows: list[Row] = field(default_factory=list)
    taken: set[int] = field(default_factory=set)
    regulated: bool | None = None
    headed: bool = False
    period: Days | None = None
    # A period above the sides' headings holds for both sides, and one below them for one.
    period_above: bool = False
    period_used: bool = False
    vat: Decimal = Decimal(1)
    units: list[Per] = field(default_factory=list)
    open: bool = False
    aside: bool = False
    # Under the price with VAT, a bonus is a payment and no row.
    taxed: bool = False
    # How many rows made the whole price with VAT, once that has been printed.
    summed: int | None = None

    def read(self, index: int, line: Line) -> None:
        self._note_columns(line)
        barred = self.aside or line.says(_NO_ROW)
        looked_at = (self.lenient or not barred) and len(self.rows) < _MOST_ROWS
        row = self._row(line) if looked_at else None
        if row and barred and not (row.product and row.sure and row.per is not Per.PIECE):
            row = None
        if row:
            self._add(row)
            self.taken.add(index)
            self.open = self.period_used = True
            self.taxed = False
        elif line.sums:
            closes = self._is_whole_price(line)
            self.summed = self.summed or (len(self.rows) if closes else None)
            self.open, self.taxed = False, self.taxed or closes or line.says(WITH_VAT)
        elif len(line.text) < 120:
            self.taxed = False
            self._note_heading(line)

    def _add(self, row: Row) -> None:
        """A row may be printed again in a summary, or reversed on a corrective bill."""
        same = [each for each in self.rows if (each.name, each.period) == (row.name, row.period)]
        undone = next((each for each in same if row.net and each.net == -row.net), None)
        if undone:
            self.rows.remove(undone)
        elif not (row.period and row in same):
            self.rows.append(row)

    def _is_whole_price(self, line: Line) -> bool:
        gross = cost_of(self.rows) * VAT
        return any(abs(each - gross) <= 1 for each in line.sums) and all(
            self.billed and covers((r.period for r in self.rows if r.item is item), self.billed)
            for item in (Item.SUPPLY, Item.DISTRIBUTION)
        )

    def charged(self) -> list[Row]:
        """Gas priced below the whole price is a comparison or a forecast, not a charge.

        Only a distributor's row for the billed days shows another supply point or a recap there.
        """
        if self.summed is None or self.billed is None:
            return self.rows
        below = self.rows[self.summed :]
        below = [row for row in below if not row.period or row.period[0] <= self.billed[1]]
        if not any(_side(fold(row.name)) for row in below):
            below = [row for row in below if row.item in _NAMED or row.item is Item.UNKNOWN]
        return [*self.rows[: self.summed], *below]

    def _note_columns(self, line: Line) -> None:
        if line.says(_ASIDE) and len(line.name) < 48:
            self.aside = True
        elif line.says(_TABLE) or (not line.figures and _side(line.folded) is not None):
            self.aside = False

    def _note_heading(self, line: Line) -> None:
        side = None if line.says(_PROSE) else _side(line.folded)
        if side is not None:
            self.regulated, self.headed, self.open = side, True, True
            self.period_above = self.period_above or not self.period_used
            self.period = self.period if self.period_above else None
        if line.period and len(line.figures) < 2 and not line.says(_NOT_BILLED):
            self.period = None if line.period == self.billed else line.period
            self.period_above = self.period_used = False
        if line.says(WITHOUT_VAT) or line.says(WITH_VAT):
            self.vat = Decimal(1) if line.says(WITHOUT_VAT) else VAT
        if line.says(_TABLE):
            self.units = [per for per, words in UNIT_WORDS.items() if line.says(words)]

    def _row(self, line: Line) -> Row | None:
        if not line.figures or not line.name or is_meter_row(line):
            return None
        named = next(
            (item for item, words in _NAMED.items() if words.search(fold(line.name))), None
        )
        period = line.period or self.period
        row = Row(
            item=named or Item.UNKNOWN,
            name=line.name,
            period=None if period == self.billed else period,
            vat=VAT if line.says(WITH_VAT) and not line.says(WITHOUT_VAT) else self.vat,
        )
        whole = factored(line, row, self._pers(line))
        if whole and (whole.multiplies or not line.says(_PROSE)):
            whole = replace(whole, item=named or self._item(whole))
            if whole.item is not Item.UNKNOWN or whole.per is not Per.PIECE or self.open:
                return whole
        return self._short_row(line, row)

    def _pers(self, line: Line) -> list[Per]:
        if printed := [per for per, words in UNIT_WORDS.items() if line.says(words)]:
            return printed
        if line.says(_FEE) or line.says(_NAMED[Item.ADD_ON]):
            return [Per.MONTH, Per.DAY]
        known = (_GAS, _SUPPLY, _REGULATED, _NAMED[Item.MARKET_OPERATOR], _NAMED[Item.DISCOUNT])
        if any(line.says(words) for words in known):
            return [per for per in self.units if per.energy] or [Per.MWH, Per.KWH]
        return [Per.PIECE]

    def _item(self, row: Row) -> Item:
        name = fold(row.name)
        own = not ALL_IN.search(name) if _REGULATED.search(name) else _side(name)
        regulated = self.regulated if own is None else own
        if row.per is Per.PIECE:
            return Item.UNKNOWN
        if row.rate < 0:
            # What is taken off by the MWh or the month is a discount under any name of its own.
            corrects = own or any(row.name == each.name for each in self.rows if each.rate > 0)
            return Item.UNKNOWN if corrects else Item.DISCOUNT
        if not self.headed:
            self.regulated = regulated
        if row.per.time:
            if not (_FEE.search(name) or own is not None or "odberne misto" in name):
                return Item.UNKNOWN
            return Item.DISTRIBUTION_FEE if regulated else Item.SUPPLY_FEE
        if regulated:
            return Item.DISTRIBUTION if own or _GAS.search(name) else Item.UNKNOWN
        # A row may be named after the product alone.
        is_gas = regulated is False or _GAS.search(name) or row.rate >= 350
        return Item.SUPPLY if is_gas else Item.UNKNOWN

    def _short_row(self, line: Line, row: Row) -> Row | None:
        """A row with an amount but no quantity and price that give it."""
        sums = line.sums
        if not sums or line.says(_PROSE) or len(re.findall(r"[a-z]{3,}", line.folded)) > 9:
            return None
        amount = sums[-2] if len(sums) > 1 and is_twin(sums[-2], sums[-1]) else sums[-1]
        if line.says(_FEE) and len(line.figures) == len(sums) == 2 and sums[0] > 20:
            months = sums[1] / sums[0]
            if months % 1 == 0 and 2 <= months <= 24:
                row = replace(row, per=Per.MONTH, quantity=round(months, 0), price=sums[0])
                return replace(row, amount=sums[1], item=self._item(row))
        percents = [f.value for f in line.figures if f.unit == "%" and f.value != 21]
        reduces = row.item is Item.DISCOUNT or (percents and amount < 0 and self.open)
        if reduces and (self.open or self.rows) and not self.taxed:
            row = replace(row, item=Item.DISCOUNT, amount=-abs(amount))
            return replace(row, per=Per.PERCENT, quantity=abs(percents[0])) if percents else row
        if not (self.open and self.rows) or self._is_subtotal(amount):
            return None
        if "kapacit" in line.folded and any(f.unit in ("m3", "kc/m3") for f in line.figures):
            row = replace(row, item=Item.CAPACITY)
        return replace(row, amount=amount)

    def _is_subtotal(self, amount: Decimal) -> bool:
        amounts = [row.amount or ZERO for row in self.rows]
        return any(amount == sum(amounts[start:]) for start in range(len(amounts) - 1))


def table_in(lines: list[Line], billed: Days | None) -> Table:
    """Words may mislead, so rows that they bar are taken if the paper's total needs them."""
    printed = {each for line in lines for each in line.sums}

    def adds_up(table: Table) -> bool:
        gross = cost_of(table.rows) * VAT
        return bool(table.rows) and any(abs(gross - each) <= 1 for each in printed)

    strict = _filled(Table(billed), lines)
    if adds_up(strict) and strict.summed:
        return strict
    lenient = _filled(Table(billed, lenient=True), lines)
    itemised = any(row.item.regulated for row in lenient.rows)
    fuller = not adds_up(strict) or not any(row.item is Item.SUPPLY for row in strict.rows)
    return lenient if itemised and fuller and adds_up(lenient) else strict


def _filled(table: Table, lines: list[Line]) -> Table:
    for index, line in enumerate(lines):
        table.read(index, line)
    table.rows = _without_summary(table.charged())
    # The prices may be without VAT and the amounts with it.
    priced = [row for row in table.rows if row.product and row.amount]
    if 2 * sum(is_twin(row.product or ZERO, row.amount or ZERO) for row in priced) > len(priced):
        table.rows = [
            replace(row, amount=row.amount and round_money(row.amount / VAT), vat=Decimal(1))
            for row in table.rows
        ]
    # With no billed days, guesses that no row bears out are some other table, as of bands.
    if priced and not table.billed and not any(row.multiplies for row in priced):
        table.rows, table.taken = [], set()
    return table


def _without_summary(rows: list[Row]) -> list[Row]:
    """A few rows that cost as much as all the others give the whole price again, at its means."""
    whole = cost_of(rows)
    for length, start in product(range(1, 4), range(len(rows))):
        run, others = rows[start : start + length], rows[:start] + rows[start + length :]
        kinds = {row.item for row in others}
        if any(row.item.regulated for row in run) or not {Item.SUPPLY, Item.DISTRIBUTION} <= kinds:
            continue
        cost = cost_of(run)
        if any(abs(cost - (whole - cost) * by) <= 2 for by in (1, VAT)):
            return others
    return rows


def is_fee(folded: str) -> bool:
    return _FEE.search(folded) is not None


def _side(folded: str) -> bool | None:
    """True for the distributor's, False for the supplier's, None where the words do not say."""
    regulated, supply = bool(_REGULATED.search(folded)), bool(_SUPPLY.search(folded))
    if "distributor" in folded or "sdruzen" in folded or regulated == supply:
        return None
    return regulated
