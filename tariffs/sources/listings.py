"""The comparator's listings as entries, each under the name and term of its known twin.

The comparator gives no dates and does not tell a sound listing from a forgotten one. An entry
therefore states little more than prices and links, and the twin keeps the rest.
"""

import re
from collections import defaultdict
from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass
from datetime import date
from typing import Any
from urllib.parse import quote, urljoin

from yarl import URL

from pricing import Area, Band, Customers, Kind, Market, Offer, Standing
from pricing.bands import STANDARD_BOUNDS
from pricing.money import ZERO
from pricing.seasons import add_months
from tariffs.changes import Entry, Origin
from tariffs.changes.completing import known_bands
from tariffs.changes.register import Register
from tariffs.checks import is_web_address
from tariffs.naming import Key, folded, offer_key
from tariffs.sources.regulator import Figures, Listing

SOURCE = "ERÚ's comparator"
Bands = tuple[Band, ...]


@dataclass(frozen=True, slots=True)
class Name:
    supplier: str
    product: str
    term: int | None

    @property
    def key(self) -> Key:
        return offer_key(self.supplier, self.product, self.term)


@dataclass(frozen=True, slots=True)
class Listed:
    """An entry with the links to its price lists, and the known list that it would follow."""

    entry: Entry
    links: tuple[str, ...]
    known: Offer | None
    spot: bool


@dataclass(slots=True)
class Translator:
    market: Market
    today: date
    address: str
    session: str
    register: Register

    def names(self, listings: Sequence[Listing]) -> Iterator[tuple[Listing, Name]]:
        plain = [(listing, self._name(listing)) for listing in listings]
        claimed = {name.key for _, name in plain}
        groups: dict[Key, list[tuple[Listing, Name]]] = defaultdict(list)
        for listing, name in plain:
            name = self._with_twins_term(listing, name, claimed)
            groups[name.key].append((listing, name))
        for group in groups.values():
            # Lists of one name and term may be on sale at once. The twin's keeps the name.
            taken: set[Area] = set()
            for listing, name in sorted(group, key=lambda each: self._precedence(*each)):
                areas = listing.current.keys() | listing.announced.keys()
                numbered = _numbered(listing, name)
                if taken & areas or self._twin(numbered):
                    yield listing, numbered
                else:
                    taken |= areas
                    yield listing, name

    def entries(self, listing: Listing, name: Name) -> Iterator[Listed]:
        twin = self._twin(name)
        areas: dict[tuple[Bands, date | None], list[Area]] = defaultdict(list)
        for area, figures in listing.current.items():
            areas[_bands(figures), None].append(area)
        for area, figures in listing.announced.items():
            current = listing.current.get(area, {})
            if current | figures != current:
                bands = _bands(current | figures)
                areas[bands, self._announced_day(twin, area, bands)].append(area)
        for (bands, start), where in areas.items():
            entry = self._entry(listing, name, bands, start, tuple(where))
            known = twin and self.market.latest(twin.id, where[0], start or self.today)
            yield Listed(entry, self._lists(listing), known, listing.spot)

    def _lists(self, listing: Listing) -> tuple[str, ...]:
        """A supplier may have a list for each area."""
        documents = listing.detail.product_documents or ()
        urls = (d.document_url for d in documents if "cenik" in folded(d.document_name or ""))
        return tuple(filter(None, (self._link(url, self.address) for url in urls)))[: len(Area)]

    def _entry(
        self,
        listing: Listing,
        name: Name,
        bands: Bands,
        start: date | None,
        areas: tuple[Area, ...],
    ) -> Entry:
        stated: dict[str, Any] = {"term_months": name.term, "areas": areas, "source": SOURCE}
        stated["seen_on"] = self.today
        if start:
            stated |= {"valid_from": start, "note": "Announced without a date; the day is assumed."}
        if link := next(iter(self._lists(listing)), None):
            stated["web"] = link
            # The link is taken for that of the list on sale, not of an announced one.
            if start is None:
                stated["price_list_url"] = link
        customers = _customers(listing.detail.parameter("Typ zákazníka"))
        twin = self._twin(name)
        if customers is Customers.EXISTING and (not twin or twin.customers != Customers.RESTRICTED):
            stated["customers"] = customers
        half_priced = not listing.spot and not all(band.priced for band in known_bands(bands))
        if half_priced and twin and not twin.exclusion(ztp=True):
            stated["standing"] = Standing.UNCONFIRMED
        site = self._link(listing.detail.parameter("Webové"), None)
        return Entry(
            origin=Origin("the regulator's comparator", f"{name.supplier}: {name.product}"),
            supplier=name.supplier,
            product=name.product,
            bands=bands,
            stated=stated,
            guessed=_guess(listing, name, bands, customers),
            contacts={"web": site} if site else {},
            all_bands=False,
        )

    def _name(self, listing: Listing) -> Name:
        product = listing.product
        supplier = self.register.supplier(" ".join(product.supplier_name.split())).name
        contract = re.search(
            r"(\d{1,3}) ?(?:(měs)|rok|let)", listing.detail.parameter("Délka smlouvy")
        )
        bound = int(contract[1]) * (1 if contract[2] else 12) if contract else 0
        return Name(
            supplier, " ".join(product.product_name.split()), _fixation(listing) or bound or None
        )

    def _with_twins_term(self, listing: Listing, name: Name, claimed: set[Key]) -> Name:
        """A price fixed to a date counts its months down, and a commitment may go unreported."""
        if self._twin(name):
            return name
        loose = [
            Name(name.supplier, name.product, offer.term_months)
            for offer in self.register.namesakes(name.supplier, name.product)
            if not offer.expired(self.today)
            and (offer.fixed_until if _fixation(listing) else offer.kind is not Kind.FIXED)
        ]
        free = [each for each in loose if each.key not in claimed]
        return free[0] if len(free) == 1 else name

    def _twin(self, name: Name) -> Offer | None:
        namesakes = self.register.namesakes(name.supplier, name.product)
        return next((offer for offer in namesakes if offer.term_months == name.term), None)

    def _precedence(self, listing: Listing, name: Name) -> tuple[bool, str]:
        twin = self._twin(name)
        same = twin is not None and any(
            _same(self.market.latest(twin.id, area, self.today), _bands(figures))
            for area, figures in listing.current.items()
        )
        return not same, str(listing.product.product_id).zfill(20)

    def _announced_day(self, twin: Offer | None, area: Area, bands: Bands) -> date:
        """That of a list already announced, else the first of next month, when most begin."""
        lists = self.market.lists(twin.id, area) if twin else []
        later = [offer for offer in lists if offer.valid_from > self.today]
        later.sort(key=lambda offer: not _same(offer, bands))
        return later[0].valid_from if later else add_months(self.today.replace(day=1), 1)

    def _link(self, text: str | None, base: str | None) -> str | None:
        """A link is a courtesy, so a bad one is dropped; so is one tied to our session."""
        text = (text or "").strip()
        if not text or self.session in text:
            return None
        with suppress(ValueError):
            if base and text.startswith("/"):
                text = urljoin(base, text)
            link = quote(text if "://" in text else f"https://{text}", safe="%/:?#[]@!$&'()*+,;=")
            URL(link)  # raises for a port or a host that cannot be
            return link if is_web_address(link) else None
        return None


def listed_offers(
    listings: Sequence[Listing], market: Market, today: date, address: str, session: str
) -> list[Listed]:
    translator = Translator(market, today, address, session, Register(market))
    named = translator.names(listings)
    return [listed for each in named for listed in translator.entries(*each)]


def _numbered(listing: Listing, name: Name) -> Name:
    number = str(listing.product.product_id)[-8:]
    return Name(name.supplier, f"{name.product} ({number})", name.term)


def _fixation(listing: Listing) -> int:
    return int(listing.product.product_fixation_in_months or 0)


def _bands(figures: Figures) -> Bands:
    bounds = [bound for bound in STANDARD_BOUNDS if bound is not None]
    edges = enumerate(zip([ZERO, *bounds], bounds, strict=False))
    return tuple(
        Band(over, up_to, *figures.get(band, (None, None))) for band, (over, up_to) in edges
    )


def _same(offer: Offer | None, bands: Bands) -> bool:
    return offer is not None and known_bands(offer.bands[: len(bands)]) == known_bands(bands)


def _customers(text: str) -> Customers | None:
    """None where the words are not understood."""
    plain = folded(text)
    new, existing = "nov" in plain, "stavajic" in plain
    if new != existing:
        return Customers.NEW if new else Customers.EXISTING
    everyone = new or any(word in plain for word in ("vsich", "vsech", "domacnost", "bezomezeni"))
    return Customers.ALL if everyone else None


def _guess(
    listing: Listing, name: Name, bands: Bands, customers: Customers | None
) -> dict[str, Any]:
    """What is assumed of an offer that has no twin. In doubt it is not ranked."""
    kind = {0: Kind.INDEFINITE, 1: Kind.MONTHLY}.get(_fixation(listing), Kind.FIXED)
    if re.search(r"ztp|senior", name.product, re.I):
        customers = Customers.RESTRICTED
    doubtful = customers is None or not all(band.price and band.fee for band in known_bands(bands))
    return {
        "kind": Kind.SPOT if listing.spot else kind,
        "customers": customers or Customers.ALL,
        "standing": Standing.UNCONFIRMED if doubtful and not listing.spot else Standing.RANKABLE,
    }
