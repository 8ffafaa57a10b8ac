"""Collect every household gas offer from the regulator's comparator.

Written from a third party's account of an undocumented interface; it has never met the live
service. One search covers one area and one consumption, so there is a search for each band.
"""

import asyncio
from collections.abc import Callable
from dataclasses import dataclass, field
from decimal import Decimal
from itertools import product as combinations

from yarl import URL

from pricing import Area, round_money
from tariffs.sources.replies import Detail, PriceStatus, Product, Search, changed, parsed
from tariffs.sources.web import Client, SourceError

# What is being done, how many steps are finished, and of how many.
Progress = Callable[[str, int, int], None]
# A band's price and fee, by the band's position.
Figures = dict[int, tuple[Decimal | None, Decimal | None]]

MID_BAND_MWH = (1, 5, 10, 20, 35, 55)
DISTRIBUTORS = {Area.GASNET: 4, Area.GASD: 5, Area.PPD: 6}
STANDARD, SPOT, HOUSEHOLD, GAS = 6, 8, 1, 2
PAGE_SIZE = 1000
MAX_PRODUCTS = 3000


@dataclass(slots=True)
class Listing:
    """One product, with its figures in each area, now and as announced."""

    product: Product
    detail: Detail
    spot: bool
    current: dict[Area, Figures] = field(default_factory=dict)
    announced: dict[Area, Figures] = field(default_factory=dict)


@dataclass(frozen=True, slots=True)
class Query:
    upcoming: bool
    area: Area
    product_type: int
    band: int

    def __str__(self) -> str:
        kind = "announced" if self.upcoming else "spot" if self.product_type == SPOT else "standard"
        return f"{kind} offers in {self.area} at {MID_BAND_MWH[self.band]} MWh"

    def body(self, session: str, page: int) -> dict[str, object]:
        return {
            "userSessionId": session,
            "customerType": HOUSEHOLD,
            "powerType": GAS,
            "productType": self.product_type,
            "distributorId": DISTRIBUTORS[self.area],
            "useUpcomingPrices": self.upcoming,
            "consumption": {
                "high": MID_BAND_MWH[self.band],
                "low": 0,
                "unit": 1,
                "deliveryDiagramId": 0,
                "deliveryDiagramRegion": "",
                "consumptionPattern": [],
            },
            "circuitBreaker": {
                "circuitBreakerId": 0,
                "circuitBreakerCategory": 0,
                "circuitBreakerValue": 0,
                "circuitBreakerBackupId": "",
            },
            "comparePrice": {"productPriceListId": "", "supplierId": ""},
            "filter": {"productBonus": [], "productFixation": 0, "productSuppliers": []},
            "sorter": {"orderBy": [{"columnName": "ProductYearlyPayment", "sortType": 1}]},
            "pagination": {"page": page, "pageSize": PAGE_SIZE},
        }


class Comparator:
    def __init__(self, client: Client, address: str, progress: Progress) -> None:
        self._client = client
        self._root = URL(address)
        self._products = self._root / "api/v1/products"
        self._progress = progress
        self._listings: dict[int | str, Listing] = {}
        self._done = self._steps = 0
        self.session = ""

    async def collect(self) -> list[Listing]:
        self.session = (await self._client.request(self._root)).url.query.get("session-id", "")
        if not self.session:
            raise changed("its front page gives no session-id")
        reply = await self._client.request((self._products / "price-status") % {"powerType": GAS})
        upcoming = parsed(PriceStatus, reply.body, "the price status").has_upcoming_prices
        times = (False, True) if upcoming else (False,)
        bands = range(len(MID_BAND_MWH))
        queries = [Query(*each) for each in combinations(times, Area, (STANDARD, SPOT), bands)]
        self._steps = len(queries)
        for query in queries:
            await self._search(query)
            self._step(f"searched {query}")
        return list(self._listings.values())

    async def _search(self, query: Query) -> None:
        found: set[int | str] = set()
        for page in range(MAX_PRODUCTS):
            reply = await self._client.request(self._products, query.body(self.session, page))
            search = await asyncio.to_thread(parsed, Search, reply.body, f"the list of {query}")
            products = search.product_response_list
            ids = {each.product_id for each in products}
            if len(ids - found) < len(products):
                raise changed(f"a productId repeats among {query}")
            if len(ids | self._listings.keys()) > MAX_PRODUCTS:
                raise SourceError(f"it lists over the limit of {MAX_PRODUCTS} offers")
            found |= ids
            self._steps += len(ids - self._listings.keys())
            for each in products:
                await self._note(each, query)
            if len(products) < PAGE_SIZE:
                break
        if not found and query.product_type == STANDARD and not query.upcoming:
            raise SourceError(f"its answer is partial: it has no {query}")

    async def _note(self, product: Product, query: Query) -> None:
        spot = query.product_type == SPOT
        price, fee = product.price("PTV-01S" if spot else "PTP-01"), product.price("PTS-01")
        if not spot and None in (price, fee):
            raise changed(f"product {product.product_id} lacks the price PTP-01 or PTS-01")
        if product.product_id not in self._listings:
            # A detail is served only while its offer is in the last search.
            self._listings[product.product_id] = Listing(product, await self._detail(product), spot)
            self._step("read an offer's details")
        listing = self._listings[product.product_id]
        figures = listing.announced if query.upcoming else listing.current
        # The comparator writes 0 for a price that it does not have.
        figures.setdefault(query.area, {})[query.band] = (
            round_money(price) if price else None,
            None if fee is None else round_money(fee),
        )

    async def _detail(self, product: Product) -> Detail:
        url = (self._products / str(product.product_id)) % {"userSessionId": self.session}
        reply = await self._client.request(url)
        if not reply.body:
            raise SourceError(f"its answer is partial: product {product.product_id} has no details")
        return parsed(Detail, reply.body, f"the details of product {product.product_id}")

    def _step(self, what: str) -> None:
        self._done += 1
        self._progress(what, self._done, self._steps)
