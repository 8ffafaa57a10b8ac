"""Quotes as English text and as JSON. The JSON is a promise: fields may only be added."""

from collections.abc import Sequence
from decimal import Decimal

from pricing import Band, Kind, Line, Market, Note, Offer, Quote, Ranking, Step, Unit
from pricing.whole_term import WholeTerm, cheaper_over_term, later_prices, whole_term


def as_json(market: Market, quotes: Sequence[Quote], ranking: Ranking | None) -> dict[str, object]:
    first = quotes[0]
    return {
        "on": first.on.isoformat(),
        "area": first.household.area,
        "kwh": _plain(first.mwh * 1000),
        "notes": _notes(market, first, ranking),
        "offers": [
            {
                "id": quote.offer.id,
                "supplier": quote.offer.supplier.name,
                "product": quote.offer.product,
                "net": str(quote.net),
                "vat": str(quote.vat),
                "total": str(quote.total),
                "lines": [_line(line) for line in quote.lines],
                "later": [_step(*each) for each in later_prices(quote.offer, quote.mwh, quote.on)],
                "whole_term": _whole_term(whole_term(market, quote)),
            }
            for quote in quotes
        ],
    }


def as_text(market: Market, quotes: Sequence[Quote], ranking: Ranking | None) -> str:
    """The quotes as a text report.

    Plain columns: importing a table library would double the command's start.
    """
    best = quotes[0]
    offer, band = best.offer, best.band
    limits = f"over {band.over}" if band.up_to is None else f"{band.over} to {band.up_to}"
    lines = [
        f"{_plain(best.mwh)} MWh a year in {best.household.area}, band {limits}, from {best.on}",
        "",
        f"{offer.supplier.name}: {offer.product} ({_term(offer)})",
    ]
    for line in best.lines:
        product = f"{_plain(line.quantity, 5)} x {_plain(line.unit_price, 5)}"
        split = sum(each.kind is line.kind for each in best.lines) > 1
        period = f"  {line.start} to {line.end}" if split else ""
        lines.append(f"  {line.kind.replace('_', ' '):<22}{product:>22}{line.amount:>12}{period}")
    sums = {"net": best.net, f"VAT {best.vat_percent} %": best.vat, "total, Kč a year": best.total}
    lines += [f"  {label:<44}{amount:>12}" for label, amount in sums.items()]
    lines += [f"  {step}" for step in _steps(best)]
    if term := whole_term(market, best):
        lines.append(f"  {f'over its {term.months} months':<44}{term.total:>12}")
    if ranking:
        lines += ["", f"{'#':>3} {'total':>10} {'more':>9}  {'term':<13} offer"]
        lines += [
            f"{place:>3} {q.total:>10} {q.total - best.total:>9}  {_term(q.offer):<13} {q.offer.id}"
            + "".join(f"; {step}" for step in _steps(q))
            for place, q in enumerate(quotes, 1)
        ]
    return "\n".join([*lines, "", *_notes(market, best, ranking)]).rstrip()


def _notes(market: Market, quote: Quote, ranking: Ranking | None) -> list[str]:
    seen_on, year = ranking.seen_on if ranking else None, quote.regulated_year
    texts = {
        Note.REGULATED_OUTDATED: f"WARNING: the regulated prices for {quote.on} are not known; "
        f"those of {year} are used.",
        Note.OFFERS_STALE: f"WARNING: the offers were last seen on {seen_on} and may be stale.",
        Note.REGULATED_CARRIED: f"The regulated prices of {year} are carried on past their end.",
        Note.HOUSEHOLD_LISTS: "No business list applies, so this rests on household lists.",
        Note.FIXATION_ENDS: "The fixed term ends within the year; its price is carried on.",
    }
    notes = [text for note, text in texts.items() if note in (ranking or quote).notes]
    if quote.household.consumption.unit is Unit.M3 and not quote.household.factor:
        notes.append(f"1 m3 is taken as about {quote.factor} kWh; the bill has the exact factor.")
    if reason := quote.offer.exclusion(ztp=quote.household.ztp):
        notes.append(f"This offer is not ranked: {reason.replace('_', ' ')}.")
    if ranking and (doubtful := ranking.cheaper_unconfirmed()):
        offer = doubtful.offer(0)
        notes.append(
            f"Cheaper but unconfirmed: {offer.id} of {offer.valid_from}, {doubtful.total(0)}."
        )
    if ranking and ranking.far_ahead_unseen:
        notes.append(f"The winner leads by far, as of {seen_on}; check that it is still on sale.")
    term = whole_term(market, quote) if quote.offer.steps else None
    if ranking and term and (better := cheaper_over_term(market, ranking, term)):
        notes.append(
            f"The winner leads only in its first year: over {term.months} months it costs "
            f"{term.total}, and {better.offer.id} {better.total}."
        )
    return notes


def _step(step: Step, band: Band) -> dict[str, object]:
    return {
        "valid_from": step.on.isoformat() if step.on else None,
        "after_months": None if step.on else step.after_months,
        "price": str(band.price),
        "fee": str(band.fee),
    }


def _steps(quote: Quote) -> list[str]:
    return [
        (f"from {step.on}" if step.on else f"after {step.after_months} months")
        + f" {band.price} a MWh and {band.fee} a month"
        for step, band in later_prices(quote.offer, quote.mwh, quote.on)
    ]


def _whole_term(term: WholeTerm | None) -> dict[str, object] | None:
    return {"months": term.months, "total": str(term.total)} if term else None


def _line(line: Line) -> dict[str, str]:
    return {
        "kind": line.kind,
        "quantity": _plain(line.quantity),
        "unit_price": _plain(line.unit_price),
        "amount": str(line.amount),
        "from": line.start.isoformat(),
        "to": line.end.isoformat(),
    }


def _term(offer: Offer) -> str:
    if offer.kind is not Kind.FIXED:
        return offer.kind
    return f"to {offer.fixed_until}" if offer.fixed_until else f"{offer.term_months} months"


def _plain(value: Decimal, places: int | None = None) -> str:
    return f"{(value if places is None else round(value, places)).normalize():f}"
