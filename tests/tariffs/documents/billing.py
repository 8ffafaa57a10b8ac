"""Made-up bills in the layouts that suppliers use, worked out apart from the code under test."""

import random
from calendar import monthrange
from dataclasses import dataclass, replace
from datetime import date, timedelta
from decimal import ROUND_HALF_UP, Decimal

from tests.tariffs.documents.composing import BOUNDS, GASNET_2026, OPERATOR, czech

EIC = "27ZG200Z12345679"


def rounded(value, places=2):
    return Decimal(value).quantize(Decimal(1).scaleb(-places), ROUND_HALF_UP)


@dataclass(frozen=True)
class Charge:
    kind: str
    days: tuple
    quantity: Decimal
    price: Decimal
    amount: Decimal
    summed: Decimal = Decimal(0)  # the amount that the row's own VAT and its subtotal rest on

    @property
    def monthly(self):
        return self.kind in ("fee", "capacity", "add-on")

    @property
    def regulated(self):
        return self.kind in ("distribution", "capacity", "operator")


@dataclass(frozen=True)
class Made:
    days: tuple
    band_kwh: int
    meters: tuple  # days, start, end, m³, coefficient, calorific value, kWh
    charges: tuple
    net: Decimal
    vat: Decimal
    gross: Decimal
    deposits: Decimal
    balance: Decimal

    def summed(self):
        net = sum(charge.amount for charge in self.charges)
        vat = rounded(net * Decimal("0.21"))
        return replace(self, net=net, vat=vat, gross=net + vat, balance=net + vat - self.deposits)

    def with_charge(self, index, **figures):
        charges = list(self.charges)
        charges[index] = replace(charges[index], **figures)
        return replace(self, charges=tuple(charges))

    def last(self, kind):
        return next((c.price for c in reversed(self.charges) if c.kind == kind), Decimal(0))


def months_in(first, last):
    days = (first + timedelta(n) for n in range((last - first).days + 1))
    return rounded(sum(Decimal(1) / monthrange(day.year, day.month)[1] for day in days), 5)


def made_bill(seed):
    """A right bill within 2026 in GasNet's area, with one to three prices."""
    dice = random.Random(seed)
    first, last = date(2026, 1, dice.randint(1, 9)), date(2026, 12, dice.randint(1, 15))
    cuts = [date(2026, month, 1) for month in sorted(dice.sample((4, 7, 10), dice.randint(0, 2)))]
    periods = list(zip([first, *cuts], [*(cut - timedelta(1) for cut in cuts), last], strict=True))
    band_kwh = dice.choice((900, 4_000, 11_000, 19_000, 33_000, 52_000)) + dice.randint(0, 800)
    band = sum(band_kwh > bound * 1000 for bound in BOUNDS)
    extras = {kind for kind in ("discount", "add-on", "tax") if dice.random() < 0.3}
    reading, meters, charges = dice.randint(0, 30_000), [], []
    for days in periods:
        volume = band_kwh // 11 // len(periods) + dice.randint(0, 9)
        coefficient = Decimal(dice.randint(9_800, 10_400)).scaleb(-4)
        calorific = Decimal(dice.randint(106_000, 110_000)).scaleb(-4)
        kwh = rounded(volume * coefficient * calorific)
        meters.append((days, reading, reading + volume, volume, coefficient, calorific, kwh))
        reading += volume
        prices = {
            "gas": Decimal(dice.randint(90_000, 260_000)).scaleb(-2),
            "discount": Decimal(-dice.choice((50, 120, 400))),
            "fee": Decimal(dice.randint(60, 180)),
            "add-on": Decimal(89),
            "tax": Decimal(0),
            "distribution": GASNET_2026[0][band],
            "capacity": GASNET_2026[1][band],
            "operator": OPERATOR,
        }
        for kind, price in prices.items():
            charge = Charge(kind, days, kwh.scaleb(-3), price, Decimal(0))
            quantity = months_in(*days) if charge.monthly else charge.quantity
            if kind in extras or kind not in ("discount", "add-on", "tax"):
                amount = rounded(quantity * price)
                charges.append(replace(charge, quantity=quantity, amount=amount, summed=amount))
    deposits = Decimal(band_kwh // 500 * dice.randint(9, 16) * 100)
    return Made(
        (first, last), band_kwh, tuple(meters), tuple(charges), 0, 0, 0, deposits, 0
    ).summed()


def span(days, pattern="{0.day}. {0.month}. {0.year}"):
    return " - ".join(pattern.format(day) for day in days)


def _names(*names):
    kinds = ("gas", "discount", "fee", "add-on", "tax", "distribution", "capacity", "operator")
    return dict(zip(kinds, names, strict=True))


def _sides(bill):
    return [[c for c in bill.charges if c.regulated is side] for side in (False, True)]


def _settled(bill):
    return f"{'Nedoplatek' if bill.balance >= 0 else 'Přeplatek'} {czech(abs(bill.balance))} Kč"


def under_headings(bill):
    """The period heads its rows, both fees have one name, and the sums have VAT in columns."""
    names = _names(
        *("Spotřeba", "Sleva z ceny", "Stálá platba", "Servis kotle", "Daň z plynu"),
        *("Distribuce", "Stálá platba", "Činnost OTE"),
    )
    paid = rounded(bill.deposits / Decimal("1.21"))
    lines = [
        f"Vyúčtování za plyn\nVyúčtování za období {span(bill.days)}\nEIC: {EIC}",
        f"Spotřeba pro určení pásma: {czech(bill.band_kwh, 0)} kWh",
        f"Plyn a služby {czech(bill.net)} Kč 21 % {czech(bill.vat)} Kč {czech(bill.gross)} Kč",
        f"Přijaté platby -{czech(paid)} Kč 21 % -{czech(bill.deposits - paid)} Kč "
        f"-{czech(bill.deposits)} Kč",
        _settled(bill),
    ]
    for title, charges in zip(("Obchodní část", "Distribuční část"), _sides(bill), strict=True):
        lines.append(title)
        for index, c in enumerate(charges):
            if not index or c.days != charges[index - 1].days:
                lines.append(f"{span(c.days)} Množství Jednotková cena Celkem bez DPH")
            lines.append(
                f"{names[c.kind]} {czech(c.quantity, 5)} {'měs.' if c.monthly else 'MWh'} "
                f"{czech(c.price)} Kč {czech(c.amount)} Kč"
            )
        part = sum(c.summed for c in charges)
        lines.append(
            f"Celková platba bez DPH\ns DPH\n{czech(part)} Kč\n{czech(part * 121 / 100)} Kč"
        )
    return "\n".join(lines)


def unit_first(bill):
    """Each row has its period and its unit before the quantity; gas bears the product's name."""
    names = _names(
        *("Pohoda 24 s 3% prémií", "Věrnostní sleva", "Měsíční platba", "Pojištění plateb"),
        *("Daň z plynu", "Distribuované množství", "Měsíční platba", "Služby operátora trhu"),
    )
    volume, pattern = sum(meter[3] for meter in bill.meters), "{0:%d. %m. %Y}"
    lines = [
        f"Faktura za plyn\nOdběrné místo: EIC {EIC}",
        "Fakturované období Počáteční stav Koncový stav Spotřeba",
        f"{span(bill.days, pattern)} {czech(bill.meters[0][1], 0)} m³ "
        f"{czech(bill.meters[-1][2], 0)} m³ {czech(volume, 0)} m³",
        f"Roční spotřeba pro přiřazení ceny = {czech(Decimal(bill.band_kwh) / 1000, 5)} MWh",
    ]
    for title, charges in zip(("Obchodní část", "Regulovaná část"), _sides(bill), strict=True):
        lines += [title, "Období Jednotka Množství Za jednotku Celkem bez DPH"]
        lines += [
            f"{names[c.kind]} {span(c.days, pattern)} {'měsíc' if c.monthly else 'MWh'} "
            f"{czech(c.quantity, 5)} {czech(c.price)} Kč {czech(c.amount)} Kč"
            for c in sorted(charges, key=lambda c: list(names).index(c.kind))
        ]
    return "\n".join([*lines, *_summary(bill)])


def _summary(bill):
    return [
        f"Celkem bez DPH {czech(bill.net)} Kč",
        f"DPH 21 % {czech(bill.vat)} Kč",
        f"Celkem s DPH {czech(bill.gross)} Kč",
        f"Zaplacené zálohy {czech(bill.deposits)} Kč",
        _settled(bill),
    ]


_PLAIN_NAMES = _names(
    *("Komoditní složka ceny", "Sleva", "Stálý měsíční plat", "Asistenční služba", "Daň z plynu"),
    *("Pevná cena za distribuci", "Stálý měsíční plat za kapacitu", "Cena za zúčtování OTE"),
)


def period_first(bill):
    """No heading and no currency, only spaces between the columns, and the meter in rows."""
    pattern = "{0:%d.%m.%Y}"
    lines = [
        f"Vyúčtování zemního plynu\nEIC KÓD: {EIC}",
        f"PŘEPOČTENÁ ROČNÍ SPOTŘEBA (v kWh): {czech(bill.band_kwh, 0)}\nDETAIL SPOTŘEBY:",
    ]
    lines += [
        f"700123 {span(days, pattern)} 01 {czech(start, 0)} {czech(end, 0)} {czech(volume, 0)} "
        f"{czech(coefficient, 4)} {czech(calorific, 4)} {czech(kwh)} {czech(kwh / 1000, 5)}"
        for days, start, end, volume, coefficient, calorific, kwh in bill.meters
    ]
    for c in bill.charges:
        quantity = czech(c.quantity, 5)
        cells = f"0,00000 {quantity}" if c.monthly else f"{quantity} MWh 0,00000"
        lines.append(
            f"{span(c.days, pattern)} {_PLAIN_NAMES[c.kind]} {cells} "
            f"{czech(c.price)} {czech(c.amount)}"
        )
    return "\n".join([*lines, *_summary(bill)])


def price_first(bill):
    """The price, by the kWh, comes before its quantity, and both sides stand under one period."""
    lines = [f"Řádné vyúčtování plynu za období {span(bill.days)}\nKód EIC {EIC}", *_summary(bill)]
    lines.append(f"Přepočtená roční spotřeba {czech(bill.band_kwh, 0)} kWh")
    for index, c in enumerate(bill.charges):
        if not index or c.days != bill.charges[index - 1].days:
            lines.append(f"Období {span(c.days)} Produkt: Jistota na 2 roky")
        cells = (
            f"{czech(c.price)} Kč/měsíc {czech(c.quantity, 5)} měsíc"
            if c.monthly
            else f"{czech(c.price / 1000, 5)} Kč/kWh {czech(c.quantity * 1000)} kWh"
        )
        lines.append(f"{_PLAIN_NAMES[c.kind]} {cells} {czech(c.amount)} Kč")
    return "\n".join(lines)


def with_vat_column(bill):
    """Tabs divide the columns, and each amount is printed again with VAT."""
    lines = [
        f"Daňový doklad za plyn\nZúčtovací období\t{span(bill.days)}\nEIC\t{EIC}",
        f"Přepočtená roční spotřeba\t{czech(bill.band_kwh, 0)} kWh",
        "Položka\tOd\tDo\tMnožství\tCena\tZáklad\tDPH\tCelkem s DPH",
    ]
    lines += [
        f"{_PLAIN_NAMES[c.kind]}\t{c.days[0]:%d.%m.%y}\t{c.days[1]:%d.%m.%y}\t"
        f"{czech(c.quantity, 5)} {'měs.' if c.monthly else 'MWh'}\t{czech(c.price)}\t"
        f"{czech(c.amount)}\t21 %\t{czech(c.summed * Decimal('1.21'))}"
        for c in bill.charges
    ]
    return "\n".join([*lines, *_summary(bill)])


def a_cell_a_line(bill):
    """As a table comes out when it is copied on a phone."""
    return with_vat_column(bill).replace("\t", "\n")


LAYOUTS = (under_headings, unit_first, period_first, price_first, with_vat_column, a_cell_a_line)
