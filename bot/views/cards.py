"""A ticket's card, and the queue of tickets."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from datetime import date, datetime
from typing import NamedTuple

from bot.chat.messages import Action, Message, button, paged, plain, rows
from bot.records.commands import Origin
from bot.records.customer import Shown
from bot.store.customers import SavedQuote
from bot.store.tickets import Entry, Ticket
from bot.views import desk, overview, words
from bot.views.answers import at_home, lines, paragraphs
from bot.views.czech import counted, day, escape, moment

ANSWERS_SHOWN = 5
_ORIGINS = {
    Origin.BILL: "z vyúčtování",
    Origin.PRICE_LIST: "z ceníku",
    Origin.ASSUMED: "odhad",
}


class Urgency(NamedTuple):
    """Why a ticket is urgent. `day` is the last on which to act."""

    cutoff: bool
    day: date


class Earlier(NamedTuple):
    """A ticket that the same customer had before."""

    ticket: Ticket
    opened: datetime
    entries: Sequence[Entry]


@dataclass(frozen=True, slots=True)
class Case:
    """Each of `homes` is a name, and its facts as pairs of a group's heading and a phrase."""

    urgency: Urgency | None
    homes: Sequence[tuple[str, Sequence[tuple[str, str]]]]
    unconfirmed: Sequence[str]
    answers: Sequence[Shown]
    quote: SavedQuote | None
    earlier: Sequence[Earlier]


class Queued(NamedTuple):
    """A line of the queue."""

    ticket: Ticket
    urgency: Urgency | None
    opened: datetime
    holder: str | None
    last_words: str


def with_origin(phrase: str, origin: Origin) -> str:
    return f"{phrase} ({_ORIGINS[origin]})" if origin in _ORIGINS else phrase


def card(ticket: Ticket, case: Case, question: str, *, wrong_price: bool) -> list[Message]:
    """A ticket's summary for agents, in as few messages as hold it. The last has the buttons."""
    how = "Zákazníkovi napíšete odpovědí na tuto zprávu."
    parts = [
        f"🎫 <b>{desk.label(ticket)}</b>{_mark(case.urgency)}"
        + " · hlášení chybné ceny" * wrong_price,
        *desk.in_pieces(question),
        "",
        *_known(case),
        *_answered(case),
        *map(_earlier_line, case.earlier),
        f"<i>{'Tiket je uzavřený.' if ticket.closed_at else how}</i>",
    ]
    buttons = desk.ticket_buttons(ticket)
    if case.quote:
        look_up = button("Zobrazit kalkulaci", Action.LOOK_UP, case.quote.reference, ticket.id)
        buttons += rows(look_up)
    earlier = (button(desk.label(e.ticket), Action.TICKET, e.ticket.id) for e in case.earlier)
    *before, last = paged(parts)
    return [
        *(Message(page, desk.close_or_reopen(ticket)) for page in before),
        Message(last, buttons + rows(*earlier, width=3)),
    ]


def queue(shown: Sequence[Queued], total: int) -> Message:
    if not shown:
        return Message("Fronta je prázdná.")
    listed = (
        f"<b>#{each.ticket.id}</b>{_mark(each.urgency)} {moment(each.opened)}, "
        + (each.holder or "volný")
        + ", čeká na odpověď" * bool(each.ticket.waiting_since)
        + (f"\n{_gist(each.last_words)}" if each.last_words else "")
        for each in shown
    )
    title = f"<b>Fronta:</b> {counted(total, 'tiket', 'tikety', 'tiketů')}"
    take = (button(f"Převzít #{each.ticket.id}", Action.TAKE, each.ticket.id) for each in shown)
    return Message(paragraphs(title, lines(*listed)), rows(*take, width=3))


def _mark(urgency: Urgency | None) -> str:
    if urgency is None:
        return ""
    return f" 🔴 <b>{'hrozí odpojení' if urgency.cutoff else f'lhůta do {day(urgency.day)}'}</b>"


def _known(case: Case) -> Iterator[str]:
    for name, facts in case.homes:
        if len(case.homes) > 1:
            yield at_home(name)
        yield from overview.facts(facts) or ["Zákazník o sobě nic neuvedl."]
    if case.unconfirmed:
        yield f"<b>Zatím nepotvrzeno:</b> {', '.join(case.unconfirmed)}"


def _answered(case: Case) -> Iterator[str]:
    if case.answers:
        yield "\n<b>Co bot odpověděl</b>, od posledního:"
    latest = {shown.verdict: shown for shown in reversed(case.answers)}
    for shown in sorted(latest.values(), key=lambda each: -each.number)[:ANSWERS_SHOWN]:
        deadline = f" Lhůta do {day(shown.deadline)}." if shown.deadline else ""
        yield f"• {day(shown.day)}: {_gist(plain(shown.verdict), 250)}{deadline}"
    if case.quote:
        yield f"Kalkulace {case.quote.reference} z {day(case.quote.enquiry.on)}"


def _earlier_line(earlier: Earlier) -> str:
    asked = next((e.text for e in earlier.entries if e.text and not e.from_agent), "")
    notes = [e.text for e in earlier.entries if e.note and e.text != desk.REOPENED]
    return (
        f"Dříve #{earlier.ticket.id} z {day(earlier.opened)}"
        + (f": {_gist(asked)}" if asked else "")
        + (f" (poznámka: {_gist(notes[-1])})" if notes else "")
    )


def _gist(text: str, limit: int = 80) -> str:
    return escape(words.shortened(" ".join(text.splitlines()), limit))
