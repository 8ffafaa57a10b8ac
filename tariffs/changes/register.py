"""Which known offer and supplier an entry means, and ids for those that are new."""

from collections import defaultdict
from itertools import count

from pricing import Market, Offer, Supplier
from tariffs.changes.entries import Entry
from tariffs.naming import Key, folded, offer_id, supplier_key, without_legal_form
from tariffs.overlay import key_of


class AmbiguousTermError(ValueError):
    pass


class Register:
    def __init__(self, market: Market) -> None:
        self._suppliers: dict[str, Supplier] = {}
        self._ids: dict[Key, str] = {}
        self._namesakes: dict[tuple[str, str], dict[str, Offer]] = defaultdict(dict)
        self._newest: dict[str, Offer] = {}
        offers = sorted(market.offers, key=lambda offer: offer.valid_from)
        self._suppliers.update({folded(o.supplier.short_name): o.supplier for o in offers})
        self._suppliers.update({supplier_key(o.supplier.name): o.supplier for o in offers})
        for offer in offers:
            names = supplier_key(offer.supplier.name), folded(offer.product)
            self._ids[*names, offer.term_months] = offer.id
            self._namesakes[names][offer.id] = self._newest[offer.id] = offer
        self._taken = set(self._newest)

    def supplier(self, name: str, short_name: str | None = None) -> Supplier:
        """Known by its legal or its short name; a new one keeps its first spelling."""
        new = Supplier(name, short_name or without_legal_form(name))
        return self._suppliers.setdefault(supplier_key(name), new)

    def namesakes(self, supplier: str, product: str) -> list[Offer]:
        """The newest list of each known offer of that name, whatever its term."""
        return list(self._namesakes.get(self._names(supplier, product), {}).values())

    def newest(self, known_id: str) -> Offer | None:
        return self._newest.get(known_id)

    def identify(self, entry: Entry) -> str:
        supplier = self.supplier(entry.supplier, entry.contacts.get("short_name"))
        if entry.renames:
            return entry.renames
        term = self._term(entry)
        key = (*self._names(entry.supplier, entry.product), term)
        named = self._newest.get(entry.id or "")
        if named is not None and key_of(named) == key:
            return named.id
        if key not in self._ids:
            stem = entry.id or offer_id(supplier.short_name, entry.product, term) or "offer"
            self._ids[key] = stem if self._renames(entry, supplier) else self._free(stem)
        return self._ids[key]

    def _names(self, supplier: str, product: str) -> tuple[str, str]:
        known = self._suppliers.get(supplier_key(supplier))
        return supplier_key(known.name if known else supplier), folded(product)

    def _term(self, entry: Entry) -> int | None:
        if "term_months" in entry.stated:
            term: int | None = entry.stated["term_months"]
            return term
        terms = {offer.term_months for offer in self.namesakes(entry.supplier, entry.product)}
        if len(terms) > 1:
            raise AmbiguousTermError("this product is sold with several terms; say which is meant")
        return next(iter(terms), None)

    def _renames(self, entry: Entry, supplier: Supplier) -> bool:
        """A catalogue file may give a supplier's known offer a new name under its old id."""
        known = self._newest.get(entry.id or "")
        return known is not None and known.supplier.name == supplier.name

    def _free(self, stem: str) -> str:
        ids = (stem if number == 1 else f"{stem}-{number}" for number in count(1))
        free = next(each for each in ids if each not in self._taken)
        self._taken.add(free)
        return free
