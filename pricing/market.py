"""Every known price, and which of them holds on a day."""

from bisect import bisect_right
from collections import defaultdict
from dataclasses import dataclass
from datetime import date
from decimal import Decimal
from functools import cached_property

from pricing.household import Area
from pricing.offer import Offer, Supplier
from pricing.refusal import Refusal, RefusalReason
from pricing.regulated import RegulatedPrices, Taxes
from pricing.seasons import DAY


@dataclass(frozen=True, slots=True)
class WholesaleMonth:
    """The exchange's mean price per MWh without VAT. `month` is the month's first day.

    `days` is set where the mean covers only that many days of the month.
    """

    month: date
    price: Decimal
    days: int | None = None


@dataclass(frozen=True, eq=False)
class Market:
    """All known offers and prices.

    Compared by identity, so that what is worked out from one can be cached against it.
    """

    offers: tuple[Offer, ...]
    regulated: tuple[RegulatedPrices, ...]
    taxes: tuple[Taxes, ...]
    # Oldest first.
    wholesale: tuple[WholesaleMonth, ...] = ()

    @cached_property
    def _lists(self) -> dict[Area, dict[str, list[Offer]]]:
        index: dict[Area, dict[str, list[Offer]]] = {area: defaultdict(list) for area in Area}
        for offer in sorted(self.offers, key=lambda offer: offer.valid_from):
            for area in offer.areas:
                index[area][offer.id].append(offer)
        return index

    def lists(self, offer_id: str, area: Area) -> list[Offer]:
        """An offer's lists in an area, oldest first."""
        return list(self._lists[area].get(offer_id, ()))

    def latest(self, offer_id: str, area: Area, day: date) -> Offer | None:
        """The newest list that has begun by the day, even if it is off sale."""
        for offer in reversed(self._lists[area].get(offer_id, ())):
            if offer.valid_from <= day:
                return offer
        return None

    def on_sale(self, area: Area, day: date) -> list[Offer]:
        latest = (self.latest(offer_id, area, day) for offer_id in self._lists[area])
        return [offer for offer in latest if offer is not None and not offer.expired(day)]

    @cached_property
    def suppliers(self) -> dict[str, Supplier]:
        """The suppliers that have customers today, by legal name."""
        return {offer.supplier.name: offer.supplier for offer in self.offers if offer.has_customers}

    def default_list(self, supplier: str, area: Area, day: date) -> Offer | None:
        """The list that a supplier's customers are on unless they chose another.

        It is the one that the data names, else the supplier's only ordinary open-ended list.
        Its prices may be unknown: see `Offer.priced`.
        """
        known = self.suppliers.get(supplier)
        if known and known.default_list:
            return self.latest(known.default_list, area, day)
        lists = [o for o in self.on_sale(area, day) if o.supplier.name == supplier and o.ordinary]
        return lists[0] if len(lists) == 1 else None

    def next_list(self, offer_id: str, area: Area, day: date) -> Offer | None:
        """The first list of an offer that is announced for after the day, priced or not."""
        return next((each for each in self.lists(offer_id, area) if each.valid_from > day), None)

    def last_change(self, day: date) -> date:
        """The latest day, up to this one, on which a list began or went off sale."""
        index = bisect_right(self._change_days, day)
        return self._change_days[index - 1] if index else day

    @cached_property
    def _change_days(self) -> list[date]:
        ends = (end for o in self.offers for end in (o.valid_to, o.fixed_until) if end)
        return sorted({*(o.valid_from for o in self.offers), *(end + DAY for end in ends)})

    def list_on_sale(self, offer_id: str, area: Area, day: date) -> Offer:
        lists = self.lists(offer_id, area)
        if not lists:
            raise Refusal(RefusalReason.NOT_IN_AREA, f"{offer_id} is not sold in the area {area}")
        offer = self.latest(offer_id, area, day)
        if offer is None or offer.expired(day):
            nearest = offer or lists[0]
            end = min(filter(None, (nearest.valid_to, nearest.fixed_until)), default=None)
            period = f"from {nearest.valid_from}" + (f" to {end}" if end else "")
            message = f"{offer_id} is not on sale on {day}; its list runs {period}"
            raise Refusal(RefusalReason.NOT_ON_SALE, message)
        return offer

    def regulated_from(self, area: Area, day: date) -> list[RegulatedPrices]:
        """The prices for the day, then their successors. Only the newest may be carried on."""
        known = sorted((r for r in self.regulated if r.area is area), key=lambda r: r.valid_from)
        begun = [prices for prices in known if prices.valid_from <= day]
        later = known[len(begun) :]
        if not begun or (later and begun[-1].valid_to < day):
            message = f"the regulated prices of the area {area} on {day} are not known"
            raise Refusal(RefusalReason.NO_REGULATED_PRICES, message)
        return [begun[-1], *(r for r in later if begun[-1].retrospective or not r.retrospective)]

    def taxes_on(self, day: date) -> Taxes:
        begun = [taxes for taxes in self.taxes if taxes.valid_from <= day]
        if not begun:
            raise Refusal(RefusalReason.NO_REGULATED_PRICES, f"the taxes on {day} are not known")
        return max(begun, key=lambda taxes: taxes.valid_from)
