"""A loopback comparator that follows the same second-hand account as the client."""

import json
import re
from dataclasses import dataclass, field, replace
from datetime import date
from decimal import Decimal

from pricing import Area, Band, Customers, Kind, Offer, Supplier, band_for
from tests.tariffs.documents.composing import BOUNDS, GASNET_2026, Table, price_list

SESSION = "f00d-cafe"
AREAS = {4: Area.GASNET, 5: Area.GASD, 6: Area.PPD}


@dataclass
class Comparator:
    offers: dict
    announced: dict = field(default_factory=dict)
    last_search: set = field(default_factory=set)
    spoil: object = None
    # By the offer's number: its list, or a whole reply.
    lists: dict = field(default_factory=dict)
    links: dict = field(default_factory=dict)
    downloads: list = field(default_factory=list)

    def answer(self, method, path, headers, body):
        if path == "/":
            return 302, {"Location": f"/start?session-id={SESSION}"}, b""
        if found := re.fullmatch(r"/media/cen%C3%ADk%20(\d+)\.pdf(\?.*)?", path):
            self.downloads.append(int(found[1]))
            reply = self.lists.get(int(found[1]), b"Not a price list")
            return reply if isinstance(reply, tuple) else (200, {}, reply)
        if path.startswith("/start"):
            return 200, {}, b"<html></html>"
        if path == "/api/v1/products/price-status?powerType=2":
            return 200, {}, json.dumps({"hasUpcomingPrices": bool(self.announced)}).encode()
        if (method, path) == ("POST", "/api/v1/products"):
            reply = self.search(json.loads(body))
        else:
            number, query = path.removeprefix("/api/v1/products/").split("?")
            assert query == f"userSessionId={SESSION}"
            if int(number) not in self.last_search:
                return 204, {}, b""
            reply = self.detail(int(number))
        text = json.dumps(reply, default=float)
        return 200, {}, (self.spoil(text, body) if self.spoil else text).encode()

    def search(self, asked):
        assert (asked["userSessionId"], asked["customerType"], asked["powerType"]) == (
            SESSION,
            1,
            2,
        )
        offers = self.offers | (self.announced if asked["useUpcomingPrices"] else {})
        found = []
        for number, offer in offers.items():
            band = band_for(offer.bands, Decimal(asked["consumption"]["high"]))
            kind = 8 if offer.kind is Kind.SPOT else 6
            sold = AREAS[asked["distributorId"]] in offer.areas and kind == asked["productType"]
            if sold and band and band.fee is not None:
                found.append(self.product(number, offer, band))
        page, size = asked["pagination"]["page"], asked["pagination"]["pageSize"]
        found = found[page * size : (page + 1) * size]
        self.last_search = {product["productId"] for product in found}
        return {"productResponseList": found}

    def product(self, number, offer, band):
        code = "PTV-01S" if offer.kind is Kind.SPOT else "PTP-01"
        prices = {code: band.price or 0, "PTS-01": band.fee}
        frame = [{"codename": name, "unitPrice": price} for name, price in prices.items()]
        return {
            "productId": number,
            "supplierName": offer.supplier.name.upper(),
            "productName": offer.product,
            "productFixationInMonths": str(
                (offer.term_months or "") if offer.kind is Kind.FIXED else 0
            ),
            "productPriceDetails": [
                {"FrameType": 1, "FramePrices": [{"codename": code, "unitPrice": 369.11}]},
                {"FrameType": 0, "FramePrices": frame},
            ],
        }

    def detail(self, number):
        who = {Customers.NEW: "Nový zákazník", Customers.EXISTING: "Stávající zákazník"}
        customers = who.get(self.offers[number].customers, "Nový i stávající")
        parameters = [{"name": "Typ zákazníka", "value": customers}]
        link = self.links.get(number, f"/media/ceník {number}.pdf")
        return {
            "productTabInfo": {"parameterGroups": [{"parameters": parameters}]},
            "productTabSupplier": {
                "parameters": [{"name": "Webové stránky", "value": "a.example"}]
            },
            "productDocuments": [
                {"documentName": "Podmínky", "documentUrl": "/media/terms.pdf"},
                {"documentName": "Ceník", "documentUrl": link},
            ],
        }

    def change(self, offer_id, **changes):
        number = next(n for n, offer in self.offers.items() if offer.id == offer_id)
        self.offers[number] = replace(self.offers[number], **changes)


NETWORKS = {
    Area.GASNET: "GasNet",
    Area.GASD: "Gas Distribution",
    Area.PPD: "Pražská plynárenská Distribuce",
}
# Invented, and true to the rule of the edges: 2026's GasNet prices and a tenth more.
NEXT_YEAR = tuple(tuple(round(f * Decimal("1.1"), 2) for f in row) for row in GASNET_2026)


def offer_of(supplier, price, area=Area.GASNET, **changes):
    """An invented offer for two years at 100 Kč a month."""
    edges = zip((Decimal(0), *BOUNDS), BOUNDS, strict=False)
    offer = Offer(
        id="",
        supplier=Supplier(supplier, supplier),
        product=f"Fix {area}",
        kind=Kind.FIXED,
        term_months=24,
        areas=(area,),
        valid_from=date(2026, 1, 1),
        bands=tuple(Band(*each, Decimal(price), Decimal(100)) for each in edges),
    )
    return replace(offer, **changes)


def list_of(price, day="1. 12. 2026", area=Area.GASNET, distribution=GASNET_2026, then=None):
    """The text of such an offer's list. `then` is the price from the second year."""

    def table(price):
        return Table((Decimal(price),) * 6, (Decimal(100),) * 6, distribution)

    heading = f"Ceník plynu pro síť {NETWORKS[area]}, platný od {day}\n"
    if then is None:
        return price_list(table(price), heading=heading)
    later = price_list(table(then), heading="Ceny od 13. měsíce dodávky\n")
    return price_list(table(price), heading=f"{heading}Ceny pro prvních 12 měsíců\n", after=later)
