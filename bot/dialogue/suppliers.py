"""The suppliers that a customer can name."""

from functools import lru_cache

from pricing import Market, Offer, Supplier

# Offered first because most households are with one of them. It has no bearing on the ranking.
WELL_KNOWN = ("innogy", "ČEZ", "Pražská plynárenská", "E.ON", "MND", "Centropol", "PRE", "epet")


class _Roster(tuple[Supplier, ...]):
    """Every message looks up its rules by this, and a plain tuple would hash each supplier."""

    __slots__ = ()

    def __hash__(self) -> int:
        return len(self)


@lru_cache(maxsize=4)
def suppliers(market: Market) -> tuple[Supplier, ...]:
    by_name = {o.supplier.name: o.supplier for o in market.offers if has_customers(o)}

    def order(supplier: Supplier) -> tuple[int, str]:
        name = supplier.short_name
        return WELL_KNOWN.index(name) if name in WELL_KNOWN else len(WELL_KNOWN), name.casefold()

    return _Roster(sorted(by_name.values(), key=order))


def has_customers(offer: Offer) -> bool:
    return offer.has_customers
