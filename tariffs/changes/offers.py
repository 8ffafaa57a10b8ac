"""Which of a submission's price lists are news, area by area."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import replace
from datetime import date
from functools import cache

from pricing import Area, Market, Offer
from tariffs.changes.completing import completed
from tariffs.changes.dating import Action, Outcome, settle
from tariffs.changes.entries import Entry
from tariffs.changes.register import AmbiguousTermError, Register
from tariffs.changes.slips.columns import Row
from tariffs.changes.slips.lists import half_priced_bands, list_slips, median_price
from tariffs.checks import check_offer
from tariffs.format import Problem
from tariffs.overlay import in_force, timelines_of
from tariffs.publication import Sighting, Withdrawal, list_name

# An offer's id and one of its areas.
Slot = tuple[str, Area]


class Offers:
    """Collects the lists, sightings and withdrawals to publish."""

    def __init__(self, market: Market, today: date) -> None:
        self._today = today
        self._register = Register(market)
        self._timelines = timelines_of(market.offers)
        self._median = median_price(market, today)
        self._seen: dict[date, list[str]] = defaultdict(list)
        self.lists: list[Offer] = []
        self.ended: list[Slot] = []
        self.listed: set[Slot] = set()
        self.rows: list[Row] = []
        self.problems: list[Problem] = []
        self.slips: list[Problem] = []
        self.remarks: dict[str, list[str]] = defaultdict(list)

    def take(self, entries: Iterable[Entry]) -> None:
        placed = []
        starts: dict[Slot, dict[date, Entry]] = defaultdict(dict)
        for entry in entries:
            try:
                offer_id = self._register.identify(entry)
            except AmbiguousTermError as error:
                self.problems.append(entry.origin.problem("term_months", str(error)))
                continue
            start, areas = self._start(entry), self._areas(entry, offer_id)
            twins = [starts[offer_id, area].setdefault(start, entry) for area in areas]
            if twin := next((twin for twin in twins if twin is not entry), None):
                message = f"duplicate of {twin.origin.place}: the same offer, area and valid_from"
                self.problems.append(entry.origin.problem("product", message))
            placed.append((start, entry, offer_id, areas))
        self.listed = set(starts)
        newest = {
            slot: max((day for day in days if day <= self._today), default=date.min)
            for slot, days in starts.items()
        }
        for start, entry, offer_id, areas in sorted(placed, key=lambda each: each[0]):
            self._take(entry, offer_id, {area: start < newest[offer_id, area] for area in areas})

    def sightings(self) -> tuple[Sighting, ...]:
        """The largest comes last, since the next publication is stored as a difference from it."""
        days = sorted(self._seen, key=lambda day: (len(self._seen[day]), day))
        return tuple(Sighting(day, tuple(self._seen[day])) for day in days)

    def on_offer(self) -> dict[Slot, Offer]:
        """What is on sale or announced, with its newest list."""
        found = {}
        for slot, timeline in self._timelines.items():
            current = in_force(timeline, self._today)
            if timeline and max(timeline) > self._today:
                found[slot] = timeline[max(timeline)]
            if current is not None and not current.expired(self._today):
                found[slot] = current
        return found

    def withdrawals(self, slots: Iterable[Slot]) -> tuple[Withdrawal, ...]:
        areas: dict[tuple[str, tuple[date, ...]], list[Area]] = defaultdict(list)
        for offer_id, area in dict.fromkeys(slots):
            starts = sorted(day for day in self._timelines[offer_id, area] if day >= self._today)
            areas[offer_id, tuple(starts)].append(area)
        return tuple(
            Withdrawal(offer_id, tuple(where), self._today, cancelled)
            for (offer_id, cancelled), where in areas.items()
        )

    def _start(self, entry: Entry) -> date:
        start: date = entry.stated.get("valid_from", self._today)
        return start

    def _areas(self, entry: Entry, offer_id: str) -> Sequence[Area]:
        if "areas" in entry.stated:
            stated: Sequence[Area] = entry.stated["areas"]
            if not stated:
                self.problems.append(entry.origin.problem("areas", "name at least one area"))
            return tuple(dict.fromkeys(stated))
        lists = {area: in_force(self._timelines[offer_id, area], date.max) for area in Area}
        sold = [area for area, offer in lists.items() if offer and not offer.expired(self._today)]
        return sold or [area for area, offer in lists.items() if offer] or tuple(Area)

    def _take(self, entry: Entry, offer_id: str, superseded: dict[Area, bool]) -> None:
        supplier = self._register.supplier(entry.supplier)
        elsewhere = self._register.newest(offer_id)

        @cache
        def complete(known: Offer | None) -> tuple[Offer, list[str]]:
            return completed(entry, offer_id, supplier, known or elsewhere, self._today)

        if current := [area for area, is_old in superseded.items() if not is_old]:
            day = max(self._today, self._start(entry))
            known = in_force(self._timelines[offer_id, current[0]], day)
            self.rows.append(Row(entry, complete(known)[0], known or elsewhere))
        areas: dict[Outcome, list[Area]] = defaultdict(list)
        for area, is_old in superseded.items():
            timeline = self._timelines[offer_id, area]
            areas[settle(entry, complete, timeline, self._today, superseded=is_old)].append(area)
        for outcome, where in areas.items():
            self._record(entry, outcome, tuple(where))

    def _record(self, entry: Entry, outcome: Outcome, areas: tuple[Area, ...]) -> None:
        offer = replace(outcome.offer, areas=areas)
        if outcome.remarks:
            self.remarks[offer.id] += outcome.remarks
        if outcome.action is Action.SEE and offer.seen_on:
            self._seen[offer.seen_on].append(list_name(offer.id, offer.valid_from, areas))
        elif outcome.action is Action.WITHDRAW:
            self.ended += [(offer.id, area) for area in areas]
        elif outcome.action in (Action.PUBLISH, Action.AMEND):
            self._judge(
                entry, offer, in_force(self._timelines[offer.id, areas[0]], offer.valid_from)
            )
            self.lists.append(offer)
            for area in areas:
                self._timelines[offer.id, area][offer.valid_from] = offer

    def _judge(self, entry: Entry, offer: Offer, known: Offer | None) -> None:
        findings = [*check_offer(offer)]
        if known is None or known.bands != offer.bands:
            findings += half_priced_bands(offer)
        self.problems += [entry.origin.problem(*finding) for finding in findings]
        if not findings:
            slips = list_slips(offer, known, self._median, self._today)
            self.slips += [entry.origin.problem(*slip) for slip in slips]
