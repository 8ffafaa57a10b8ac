"""A made-up bill set on pages in a random layout, with or without the print that surrounds one."""

import random
import textwrap
from datetime import date
from decimal import Decimal
from itertools import groupby

from tariffs.documents.geometry import Box
from tests.tariffs.documents.billing import EIC, made_bill, rounded
from tests.tariffs.documents.composing import czech

FURNITURE = ("address", "advertisement", "history", "side column")
VAT = Decimal("1.21")
# Millimetres: the size of the print, the width of a letter and the step from line to line.
SIZE, LETTER, STEP = 2.6, 1.42, 4.6
NAMES = {
    "gas": ("Odebraný plyn", "Komoditní složka ceny", "Klid 24", "Cena za dodané množství plynu"),
    "fee": ("Stálý plat", "Měsíční poplatek", "Kapacitní složka ceny", "Paušál za odběrné místo"),
    "discount": ("Sleva", "Věrnostní sleva z ceny"),
    "add-on": ("Servis kotle", "Asistenční služba"),
    "tax": ("Daň z plynu",),
    "distribution": ("Distribuce", "Pevná cena za odebraný plyn", "Cena za distribuované množství"),
    "capacity": ("Stálý plat", "Stálý měsíční plat za přistavenou kapacitu", "Plat za kapacitu"),
    "operator": ("Činnost OTE", "Cena za činnosti operátora trhu"),
}
TITLES = (
    ("Obchodní část", "Regulovaná část"),
    ("Platba za ostatní služby dodávky", "Platba za službu distribuční soustavy"),
    ("Co platíte nám", "Co platíte distributorovi"),
    ("", ""),
)
ADVERTISEMENTS = (
    "Zafixujte si cenu do 31. 12. 2029 a získáte plyn za 990 Kč/MWh a stálý plat 79 Kč měsíčně.",
    "Servis kotle na 12 měsíců po 99 Kč, celkem 1 188 Kč. Objednejte ho na naší lince.",
    "Tepelné čerpadlo s dotací až 130 000 Kč. Při spotřebě 20 MWh ušetříte 9 000 Kč ročně.",
)
SIDE_NOTES = (
    "Regulovanou část ceny určuje úřad. Distribuce činí asi 30 % z celkové platby, tedy 7 500 Kč.",
    "Obchodní část určuje dodavatel. Průměrná domácnost spotřebuje 14 500 kWh za 31 000 Kč.",
    "Zálohu si změníte v aplikaci. Za upomínku účtujeme 100 Kč. Poruchy hlaste na 1239.",
)


class Sheets:
    """`printed` holds each phrase as page, left edge, line and text."""

    def __init__(self, seed, furniture=(), years_back=0):
        self.bill, self.dice = made_bill(seed), random.Random(seed + 1)
        self.years_back, self.printed, self.page, self.y = years_back, [], 0, 20
        pick = self.dice.choice
        self.days_as = pick(("{0.day}. {0.month}. {0.year}", "{0:%d.%m.%Y}", "{0:%d.%m.%y}"))
        self.thousands, self.names = pick("  ."), {kind: pick(n) for kind, n in NAMES.items()}
        self.deposit, self.months = 50 * self.dice.randint(10, 90), pick((1, 1, 3))
        self.fixed_until = pick((None, date(2028, 3, 31)))
        self.in_kwh = self.dice.random() < 0.3
        self.summary = pick((self.listed, self.cards, self.letter, self.two_years))
        self.table = pick(
            (
                self.by_item,
                self.by_period,
                self.formulas,
                self.columns,
                self.pairs,
                self.explained,
                self.narrow,
            )
        )
        self.head()
        self.summary()
        self.contract()
        self.page, self.y = 1, 20
        self.meters()
        sides = list(zip((False, True), pick(TITLES), strict=True))
        self.left, top, end = 0, self.y, self.y
        for regulated, title in sides[:: pick((1, -1))]:
            charges = [c for c in self.bill.charges if c.regulated is regulated]
            self.line((self.left, title))
            self.table(charges)
            if self.table == self.narrow:
                self.left, self.y, end = 90, top, max(end, self.y)
                continue
            self.line((0, "Celkem bez DPH"), (-170, self.n(sum(c.amount for c in charges))))
            self.y += 3
        self.y = max(self.y, end)
        self.furnish(furniture, random.Random(seed))

    def n(self, value, places=2):
        return czech(value, places).replace(" ", self.thousands)

    def kc(self, value, places=2):
        return f"{self.n(value, places)} Kč"

    def day(self, day):
        return self.days_as.format(day.replace(year=day.year - self.years_back))

    def span(self, days):
        return " - ".join(map(self.day, days))

    def put(self, x, y, text):
        """A negative `x` is the right edge."""
        left = x if x >= 0 else -x - LETTER * len(text)
        self.printed += [(self.page, 50 + left, y, text)] * bool(text)

    def line(self, *cells):
        for x, text in cells:
            self.put(x, self.y, text)
        self.y += STEP

    def prose(self, text, x=0, width=100):
        for words in textwrap.wrap(text, width):
            self.put(x, self.y, words)
            self.y += SIZE * 1.3
        self.y += STEP

    def head(self):
        self.line((0, "Vzorový plyn s.r.o."), (-170, "Vyúčtování za plyn - daňový doklad"))
        label = self.dice.choice(("Zúčtovací období", "Vyúčtování za období", "Období dodávky"))
        facts = [(label, self.span(self.bill.days)), ("EIC", EIC)]
        facts.append(("Datum splatnosti", self.day(date(2026, 12, 30))))
        if self.dice.random() < 0.5:
            for label, value in facts:
                self.line((0, label), (40, value))
        else:
            for row in zip(*facts, strict=True):
                self.line(*zip((0, 45, 75), row, strict=True))
        self.y += 12

    def result(self):
        return "Nedoplatek" if self.bill.balance >= 0 else "Přeplatek", abs(self.bill.balance)

    def listed(self):
        bill = self.bill
        self.line((-130, "bez DPH"), (-170, "s DPH"))
        for label, gross in (("Celková cena", bill.gross), ("Uhrazené zálohy", -bill.deposits)):
            self.line((0, label), (-130, self.n(rounded(gross / VAT))), (-170, self.n(gross)))
        self.line((0, self.result()[0]), (-170, self.n(self.result()[1])))

    def cards(self):
        bill, (word, left) = self.bill, self.result()
        rows = [("Plyn vás stál", "Zaplatili jste", word)]
        rows.append(tuple(map(self.kc, (bill.gross, bill.deposits, left))))
        for row in rows[:: self.dice.choice((1, -1))]:
            self.line(*zip((0, 60, 120), row, strict=True))
        self.y += 12
        self.line((0, "Základ daně"), (60, "Sazba"), (120, "DPH"))
        self.line((0, self.n(bill.net)), (60, "21 %"), (120, self.n(bill.vat)))

    def letter(self):
        bill, (word, left) = self.bill, self.result()
        self.prose(
            f"Dobrý den, za odebraný plyn vám účtujeme celkem {self.kc(bill.gross)} včetně DPH. "
            f"Na zálohách jste zaplatili {self.kc(bill.deposits)}. {word} činí {self.kc(left)}."
        )

    def two_years(self):
        bill, (word, left) = self.bill, self.result()
        net = bill.net + 2000
        then = (
            net,
            rounded(net * VAT),
            bill.deposits + 100,
            abs(rounded(net * VAT) - bill.deposits - 100),
        )
        self.line((-130, "Minulé období"), (-170, "Toto období"))
        labels = ("Celkem bez DPH", "Celkem s DPH", "Zaplacené zálohy", word)
        for label, old, new in zip(
            labels, then, (bill.net, bill.gross, bill.deposits, left), strict=True
        ):
            self.line((0, label), (-130, self.kc(old)), (-170, self.kc(new)))

    def contract(self):
        self.y += 12
        new, old = (
            self.kc(self.deposit * self.months, 0),
            self.kc(self.deposit * self.months - 200, 0),
        )
        often = "čtvrtletně" if self.months == 3 else "měsíčně"
        style = self.dice.randrange(5)
        if style == 0:
            self.prose(f"Dosavadní záloha byla {old}. Nová výše zálohy činí {new} {often}.")
        elif style == 1:
            for pair in (
                ("Stávající záloha", old),
                ("Nová záloha", new),
                ("Četnost plateb", often),
            ):
                self.line(*zip((0, 60), pair, strict=True))
        elif style == 2:
            self.line((0, "Dosavadní záloha"), (60, "Nová záloha"))
            self.line((0, old), (60, new))
            self.line((0, often), (60, often))
        elif style == 3:
            self.prose(
                f"Podle vaší spotřeby měníme zálohu z {old} na {new}, platí se {often}.", width=50
            )
        else:
            self.line((0, "Splatnost"), (60, "Záloha"))
            for month in range(1, 13, self.months):
                self.line((0, self.day(date(2027, month, 15))), (60, new))
        self.y += 12
        end = self.days_as.format(self.fixed_until or date(2027, 6, 30))
        if self.fixed_until is None:
            self.line((0, "Smlouva"), (60, "na dobu neurčitou"))
            self.line((0, "Garance ceny do"), (60, end))
        elif self.dice.random() < 0.5:
            self.prose(
                f"Smlouvu máte sjednanou na dobu určitou do {end}. Poté přejde na dobu neurčitou.",
                width=45,
            )
        else:
            self.line((0, "Typ smlouvy"), (60, "Konec smlouvy"))
            self.line((0, "Na dobu určitou"), (60, end))

    def meters(self):
        heads = (
            "Počáteční stav",
            "Konečný stav",
            "Spotřeba m³",
            "Koeficient",
            "Spalné teplo",
            "Energie kWh",
        )
        rows = [("Období", *heads)]
        rows += [
            (self.span(days), *map(self.n, figures, (0, 0, 0, 4, 4, 2)))
            for days, *figures in self.bill.meters
        ]
        edges = (0, -62, -84, -105, -125, -148, -170)
        if self.dice.random() < 0.4:
            rows, edges = list(zip(*rows, strict=True)), (0, -80, -125, -170)
        for row in rows:
            self.line(*zip(edges, row, strict=False))
        self.y += STEP
        label = self.dice.choice(("Přepočtená roční spotřeba", "Roční odběr pro zařazení do pásma"))
        self.line((0, label), (70, f"{self.n(self.bill.band_kwh, 0)} kWh"))
        self.y += STEP

    def figures(self, c):
        """The quantity, its unit, the price and the amount."""
        if self.in_kwh and not c.monthly:
            return self.n(c.quantity * 1000), "kWh", self.n(c.price / 1000, 5), self.n(c.amount)
        return (
            czech(c.quantity, 5),
            "měs." if c.monthly else "MWh",
            self.n(c.price),
            self.n(c.amount),
        )

    def kinds(self, charges):
        ordered = sorted(charges, key=lambda c: list(NAMES).index(c.kind))
        return [(self.names[kind], list(own)) for kind, own in groupby(ordered, lambda c: c.kind)]

    def by_item(self, charges):
        """A name is printed once, at the top of its periods or in their middle, and may wrap."""
        edges = self.dice.choice(((-115, 119, -148, -170), (-138, 142, -115, -170)))
        centred = self.dice.random() < 0.5
        self.line(
            (0, "Položka"),
            (50, "Období"),
            *zip(edges, ("Množství", "MJ", "Cena", "Kč"), strict=True),
        )
        for name, own in self.kinds(charges):
            words = textwrap.wrap(name, 30)
            step = STEP + 2 * (len(words) > 1)
            top = self.y + centred * ((len(own) - 1) * step - (len(words) - 1) * 3.2) / 2
            for number, part in enumerate(words):
                self.put(0, top + 3.2 * number, part)
            for c in own:
                self.line((50, self.span(c.days)), *zip(edges, self.figures(c), strict=True))
                self.y += step - STEP
            self.y += 1

    def by_period(self, charges):
        for days, own in groupby(charges, lambda c: c.days):
            self.line(
                (0, self.span(days)),
                (-100, "Množství"),
                (-125, "Cena"),
                (-148, "Bez DPH"),
                (-170, "Celkem"),
            )
            for c in own:
                quantity, unit, price, amount = self.figures(c)
                self.line(
                    (0, self.names[c.kind]),
                    (-100, f"{quantity} {unit}"),
                    (-125, price),
                    (-148, amount),
                    (-170, self.n(c.amount * VAT)),
                )

    def formulas(self, charges):
        for name, own in self.kinds(charges):
            self.line((0, name))
            for c in own:
                quantity, unit, price, amount = self.figures(c)
                self.line(
                    (4, self.span(c.days)),
                    (60, f"{quantity} {unit} × {price} Kč"),
                    (-170, f"{amount} Kč"),
                )

    def explained(self, charges):
        """An item's sum comes first, and how it was reckoned stands under it."""
        for name, own in self.kinds(charges):
            self.line((0, name), (-170, self.kc(sum(c.amount for c in own))))
            for c in own:
                quantity, unit, price, _ = self.figures(c)
                self.line((0, self.span(c.days)), (45, f"{quantity} {unit} × {price} Kč"))

    def narrow(self, charges):
        """Half as wide as the page, so that the two sides stand next to each other."""
        for days, own in groupby(charges, lambda c: c.days):
            self.line((self.left, self.span(days)))
            for c in own:
                quantity, unit, price, amount = self.figures(c)
                name = textwrap.shorten(
                    self.names[c.kind].replace("Cena za ", "").capitalize(), 24, placeholder=""
                )
                cells = zip((55, 68, 83), (f"{quantity} {unit}", price, amount), strict=True)
                self.line((self.left, name), *((-self.left - x, text) for x, text in cells))

    def columns(self, charges):
        edges = (-90, -130, -170)
        self.line(*zip(edges, (self.span(meter[0]) for meter in self.bill.meters), strict=False))
        for name, own in self.kinds(charges):
            quantities, units, prices, amounts = zip(*map(self.figures, own), strict=True)
            self.line((0, name))
            for label, cells in (
                (f"Množství ({units[0]})", quantities),
                ("Jednotková cena (Kč)", prices),
                ("Částka (Kč)", amounts),
            ):
                self.line((4, label), *zip(edges, cells, strict=False))

    def pairs(self, charges):
        """Two periods stand side by side, each with its quantity, price and amount."""
        if len(self.bill.meters) != 2:
            return self.by_period(charges)
        self.line(*zip((66, 122), (self.span(meter[0]) for meter in self.bill.meters), strict=True))
        for name, own in self.kinds(charges):
            cells = [x for q, unit, p, a in map(self.figures, own) for x in (f"{q} {unit}", p, a)]
            self.line((0, name), *zip((-82, -98, -114, -138, -154, -170), cells, strict=True))
        return None

    def furnish(self, furniture, dice):
        end = self.y + 10
        for self.page in (0, 1):
            if "address" in furniture:
                self.put(
                    0, max(end, 280) + 50, "Vzorový plyn s.r.o., Národní 37/38, 110 00 Praha 1"
                )
                for number, words in enumerate(("Jana Smyšlená", "Krátká 120", "602 00 Brno 2")):
                    self.put(130, 20 + STEP * (number + 1) - 22 * self.page, words)
            if "side column" in furniture:
                x, self.y = dice.choice((-46, 176)), dice.choice((20, 47, 61.3))
                for note in dice.sample(SIDE_NOTES, 3):
                    for words in ("Víte, že", *textwrap.wrap(note, 28), ""):
                        self.printed += [(self.page, 50 + x, self.y, words)] * bool(words)
                        self.y += SIZE * 1.3
        self.y = end
        if "history" in furniture:
            self.line((0, "Vývoj vaší spotřeby"))
            self.line((0, "Období"), (-90, "Spotřeba"), (-130, "Cena za MWh"), (-170, "Celkem Kč"))
            for back in (2, 3):
                days = [day.replace(year=day.year - back) for day in self.bill.days]
                mwh, price = Decimal(dice.randint(1000, 40_000)) / 1000, dice.randint(1500, 2900)
                self.line(
                    (0, self.span(days)),
                    (-90, f"{czech(mwh, 3)} MWh"),
                    (-130, self.n(price)),
                    (-170, self.n(mwh * price)),
                )
            self.y += STEP
        if "advertisement" in furniture:
            self.prose(dice.choice(ADVERTISEMENTS), width=dice.choice((40, 100)))

    def pages(self):
        """As a reader of formats gives them."""
        boxes = ([], [])
        for page, left, y, text in self.printed:
            boxes[page].append(Box(text, left, left + LETTER * len(text), y, SIZE))
        return boxes
