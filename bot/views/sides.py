"""Suppliers side by side, each with its cheapest offer."""

from collections.abc import Sequence
from typing import NamedTuple

from bot.records import Enquiry
from bot.views import terms, words
from bot.views.czech import NBSP, crowns, difference, escape
from bot.views.quotes import basis, closing, paragraphs, warnings
from pricing import Quote, Ranking, Term
from pricing.whole_term import WholeTerm
from tariffs.naming import without_legal_form


class Side(NamedTuple):
    """`best` has the term asked for and `cheapest` any; `averaged` is known by its mean price."""

    supplier: str
    best: Quote | None
    averaged: WholeTerm | None
    cheapest: Quote | None


def side_by_side(enquiry: Enquiry, whole: Ranking, sides: Sequence[Side], reference: str) -> str:
    priced = sorted(((s.best, s) for s in sides if s.best), key=lambda pair: pair[0].total)
    years = [year for year, _ in priced]
    blocks = [
        [
            f"<b>{words.name(year.offer)}: {crowns(year.total)}</b>",
            f"{words.term(year.offer)}, {whole.place_of(year.total)}.{NBSP}místo z {len(whole)}",
            words.steps(year.offer, year.mwh, year.on),
            terms.averaged(mean) if (mean := side.averaged) and mean.yearly < year.total else "",
        ]
        for year, side in priced
    ]
    best, overall = whole.best, []
    if not years or best.total < years[0].total:
        overall = [
            f"Nejlevnější ze všech: {words.name(best.offer)}, {words.term(best.offer)}: "
            f"{crowns(best.total)}"
        ]
    return paragraphs(
        warnings(whole.notes, best, whole),
        [_verdict(years), _filtered(enquiry.term)],
        *blocks,
        [in_a_line(side, best, enquiry.term) for side in sides if side.best is None],
        overall,
        basis(enquiry, best),
        [closing(reference, "Částky jsou za rok s DPH. ")],
    )


def in_a_line(side: Side, winner: Quote, term: Term) -> str:
    if side.best is None:
        name = escape(without_legal_form(side.supplier))
        if other := side.cheapest:
            return (
                f"Od dodavatele {name} nemám nabídku {words.TERMS[term]}, jen jinou: "
                f"{words.name(other.offer)}, {words.term(other.offer)}: {crowns(other.total)}"
            )
        mean = f" {terms.averaged(side.averaged)}" if side.averaged else ""
        return f"Od dodavatele {name} v pořadí žádnou nabídku nemám.{mean}"
    offer = side.best.offer
    if offer.id == winner.offer.id:
        return ""
    return f"{words.name(offer)}, {words.term(offer)}: {difference(side.best.total - winner.total)}"


def _filtered(term: Term) -> str:
    if term is Term.ANY:
        return ""
    return f"Beru jen nabídky {words.TERMS[term]}; zrušíte to slovy <i>všechny nabídky</i>."


def _verdict(years: Sequence[Quote]) -> str:
    if len(years) < 2:
        return ""
    lead, name = years[1].total - years[0].total, escape(years[0].offer.supplier.short_name)
    if lead < 1:
        return "<b>Cena vychází stejně.</b>"
    how = "Levněji" if len(years) == 2 else "Nejlevněji"
    return f"<b>{how} vychází {name}</b>, o {crowns(lead)} ročně."
