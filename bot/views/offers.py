"""Pages of offers."""

from collections.abc import Sequence

from bot.chat.messages import Action, Button, Message, Rows, button, rows, short_key
from bot.records import Enquiry
from bot.views import words
from bot.views.czech import counted, crowns, difference
from bot.views.quotes import paragraphs, warnings
from pricing import Offer, Quote, Ranking, Reason, Term

PAGE = 8
NEXT = "Další ›"
_FILTERS = {
    Term.ANY: "Všechny",
    Term.NONE: "Bez fixace",
    Term.YEAR_1: "1 rok",
    Term.YEARS_2: "2 roky",
    Term.YEARS_3: "3 roky",
}
_HOW_TO_OPEN = "Číslem otevřete rozpis."


def page_range(page: int, count: int) -> range:
    """A page past the end, as after offers were withdrawn, is the last one."""
    start = min(page, max(count - 1, 0) // PAGE) * PAGE
    return range(start, min(start + PAGE, count))


def ranked_page(enquiry: Enquiry, reference: str, whole: Ranking, term: Term, page: int) -> Message:
    shown = whole.only(term)
    span, offers = page_range(page, len(shown)), shown.offers
    entries = [
        f"{i + 1}. <b>{crowns(shown.total(i))}</b>"
        + (f" ({difference(shown.total(i) - shown.total(0))})" if i else "")
        + f"\n{words.name(offers[i])}, {words.term(offers[i])}"
        + f"\n{words.steps(offers[i], shown.usage.mwh, enquiry.on)}".rstrip()
        for i in span
    ]
    title = f"Nabídky {words.TERMS[term]}".rstrip()
    html = paragraphs(
        warnings(whole.notes, whole.best, whole),
        [
            f"<b>{title}{_position(span, len(shown))}</b>",
            f"Ceny za rok s DPH pro {words.household(enquiry)}",
        ],
        entries or ["Takovou nabídku teď nemám."],
        [_HOW_TO_OPEN * bool(entries)],
    )
    filters = [
        button(label, Action.PAGE, reference, each, 0)
        for each, label in _FILTERS.items()
        if each is not term
    ]
    return Message(
        html,
        _openers(reference, [(i, offers[i]) for i in span])
        + rows(*_turners(span, len(shown), Action.PAGE, reference, term))
        + rows(*filters, width=4)
        + rows(
            words.whole_terms(reference),
            button("Nabídky mimo pořadí", Action.UNRANKED, reference, 0),
        ),
    )


def unranked_page(
    reference: str, span: range, count: int, listed: Sequence[tuple[Offer, Reason, Quote | None]]
) -> Message:
    entries = [
        f"{i + 1}. {words.name(offer)}, {words.term(offer)}"
        + (f": {crowns(quote.total)}" if quote else "")
        + f"\n<i>{words.REASONS[reason]}</i>"
        for i, (offer, reason, quote) in zip(span, listed, strict=True)
    ]
    priced = [(i, offer) for i, (offer, _, quote) in zip(span, listed, strict=True) if quote]
    return Message(
        paragraphs(
            [f"<b>Nabídky mimo pořadí{_position(span, count)}</b>", "Částky jsou za rok s DPH."],
            entries or ["Žádné takové teď nemám."],
            [_HOW_TO_OPEN * bool(priced)],
        ),
        _openers(reference, priced)
        + rows(*_turners(span, count, Action.UNRANKED, reference))
        + rows(button("Zpět na pořadí", Action.PAGE, reference, Term.ANY, 0)),
    )


def _position(span: range, count: int) -> str:
    if len(span) == count:
        return f" ({counted(count, 'nabídka', 'nabídky', 'nabídek')})" * bool(count)
    return f" ({span.start + 1}–{span.stop} z {count})"


def _openers(reference: str, offers: Sequence[tuple[int, Offer]]) -> Rows:
    return rows(
        *(button(f"{i + 1}.", Action.OFFER, reference, short_key(offer.id)) for i, offer in offers),
        width=4,
    )


def _turners(span: range, count: int, action: Action, *arguments: object) -> list[Button | None]:
    page = span.start // PAGE
    return [
        button("‹ Předchozí", action, *arguments, page - 1) if page else None,
        button(NEXT, action, *arguments, page + 1) if span.stop < count else None,
    ]
