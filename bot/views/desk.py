"""Support, as the customer and the agents see it."""

import re
from collections.abc import Mapping, Sequence
from datetime import datetime, timedelta
from typing import NamedTuple

from bot.chat.messages import (
    MAX_CAPTION,
    MAX_TEXT,
    Action,
    Message,
    Rows,
    button,
    length,
    rows,
)
from bot.process.settings import Operator
from bot.records import Reply
from bot.records.customer import Customer
from bot.store.customers import SavedQuote
from bot.store.ledger import Count
from bot.store.tickets import Entry, Ticket
from bot.views import options, words
from bot.views.answers import lines as joined
from bot.views.czech import counted, crowns, day, escape, moment, number
from pricing.freshness import STALE_AFTER_DAYS
from tariffs.status import Need, NeedKind

AGENT_COMMANDS = {
    "fronta": "Otevřené tikety",
    "prevzit": "Převzít tiket",
    "predat": "Předat tiket",
    "uzavrit": "Uzavřít tiket",
    "otevrit": "Znovu otevřít tiket",
    "tiket": "Zobrazit tiket",
    "poznamka": "Poznámka k tiketu",
    "kalkulace": "Kalkulace podle kódu",
    "spocitat": "Výpočet pro volajícího",
    "tema": "Poslat výklad do tiketu",
    "ceniky": "Kódy ceníků",
    "statistika": "Počty",
    "agent": "Nápověda pro podporu",
}
_HEADLINE = re.compile(r"^<b>[^<]* ročně</b> s DPH.*\n.*", re.M)
_WITHOUT_CAPTION = {"sticker", "video_note"}
_CALLS_A_PERSON = (Action.SUPPORT, Action.WRONG_PRICE)
_LEAVE = rows(button("Ukončit rozhovor", Action.LEAVE))

FROM_SUPPORT = "<b>Podpora:</b>"
_MEANWHILE = "Než se ozve, odpovídám dál já a vaše zprávy jí předávám."
_TO_SUPPORT = "Co teď napíšete, dostane jen ona. Se mnou budete zase počítat, až rozhovor ukončíte."
TAKEN_UP = Message(f"Podpora se ujala vašeho dotazu. {_TO_SUPPORT}", _LEAVE)
RESUMED = Message(f"Podpora se vrací k vašemu dotazu. {_TO_SUPPORT}", _LEAVE)
CLOSED = Message("Rozhovor s podporou skončil, teď zase odpovídám já. Zpět k ní vede /podpora.")
NOT_OPEN = Message("Žádný rozhovor s podporou teď neběží. Začnete ho příkazem /podpora.")
PASSED_ON = Message("Předal jsem to podpoře, odpoví vám sem.", _LEAVE)
ALSO_PASSED_ON = "<i>Zprávu jsem předal i podpoře.</i>"
NOT_PASSED_ON = Message(
    "Jednu z vašich zpráv se podpoře nepodařilo předat. Pošlete ji prosím znovu, nejlépe jako text."
)
CANNOT_PASS = Message("Tohle předat neumím. Pošlete text, fotku, soubor, kontakt nebo polohu.")
AGENTS_ONLY = Message("Tohle může jen podpora. Člověka vám zavolá /podpora.", options.buttons(options.HELP))
NO_SUCH_QUOTE = Message("Takovou kalkulaci jsem nenašel. Napište třeba /kalkulace K7M2QX.")
NO_SUCH_TICKET = Message("Takový tiket není. Otevřené ukáže /fronta.")
WHICH_TICKET = Message("Připište číslo tiketu, nebo příkaz pošlete jako odpověď na jeho zprávu.")
NOTE_USAGE = Message(
    "Napište třeba <code>/poznamka 12 Zavolá v pátek</code>. V odpovědi na tiket číslo vynechte."
)
REOPENED = "Tiket byl znovu otevřen."
NO_SUCH_AGENT = Message("Takový agent není.")
NOT_SENT = "Tuto zprávu jsem žádnému zákazníkovi neposlal. Pište jako odpověď na zprávu tiketu."
AGENT_HELP = Message(
    "<b>Podpora</b>\nZákazníkovi píšete tak, že odpovíte na kteroukoli zprávu jeho tiketu.\n\n"
    "/fronta – otevřené tikety od nejstaršího\n"
    "/prevzit 12, /predat 12, /uzavrit 12, /otevrit 12\n"
    "/tiket 12 – celý rozhovor, i uzavřený\n"
    "/poznamka 12 text – poznámka, kterou zákazníkovi nepošlu\n"
    "/kalkulace K7M2QX – jak ji zákazník dostal a jak vychází dnes\n"
    "/spocitat 12 MWh Brno – přidat lze cenu volajícího, den (2026-11-30) nebo kódy ceníků; "
    "v odpovědi na tiket vyjde z údajů zákazníka\n"
    "/tema – v odpovědi na tiket pošle hotový výklad\n"
    "/ceniky ČEZ – kódy ceníků\n"
    "/statistika – počty"
)


class Earlier(NamedTuple):
    """A ticket that the same customer had before."""

    ticket: Ticket
    opened: datetime
    entries: Sequence[Entry]


def sync_failed(why: str) -> Message:
    return Message(
        "⚠️ Ceny se nepodařilo aktualizovat, platí dosavadní. Předejte prosím provozovateli:\n"
        f"<code>{escape(words.shortened(why, 1500))}</code>"
    )


def prices_running_out(needs: Sequence[Need]) -> Message:
    lines = []
    for need in needs:
        if need.area and need.day:
            last = day(need.day - timedelta(1))
            lines.append(f"• regulované ceny platí jen do {last} ({words.AREAS[need.area]})")
        elif need.day:
            first = day(need.day + timedelta(STALE_AFTER_DAYS + 1))
            lines.append(f"• nabídky je třeba ověřit, od {first} budu varovat, že jsou staré")
    heading = "⏳ <b>Ceny bude brzy třeba aktualizovat.</b> Předejte to prosím provozovateli:"
    return Message(
        "\n".join((heading, *lines, "Co udělat, vypíše <code>plynobot tariffs status</code>."))
    )


def old_prices(needs: Sequence[Need]) -> Message | None:
    """Only what customers are already warned of."""
    lines = []
    for need in needs:
        area = words.AREAS[need.area] if need.area else ""
        if need.kind is NeedKind.OFFERS_STALE and need.day:
            lines.append(f"• nabídky jsou zastaralé, poslední údaje jsou z {day(need.day)}")
        elif need.kind is NeedKind.REGULATED_MISSING:
            lines.append(f"• chybí dnešní regulované ceny ({area})")
        elif need.kind is NeedKind.NO_OFFERS:
            lines.append(f"• není co nabídnout ({area})")
    heading = "⚠️ <b>Ceny je třeba aktualizovat.</b> Předejte to prosím provozovateli:"
    return Message("\n".join((heading, *lines))) if lines else None


def opened(operator: Operator, has_question: bool, wrong_price: bool) -> Message:
    ask = "Napište, která cena nesedí." if wrong_price else "Napište, s čím potřebujete pomoct."
    first = "Váš dotaz jsem předal podpoře." if has_question else f"Volám podporu. {ask}"
    seen = (
        "Uvidí vaše zprávy z tohoto rozhovoru, spotřebu, místo, smlouvu, poslední kalkulaci "
        "a dřívější dotazy. Váš účet v Telegramu neuvidí."
    )
    return Message(paragraphs([first], [_hours(operator), _MEANWHILE], [seen]), _LEAVE)


def already_open(operator: Operator, *, held: bool) -> Message:
    lines = ["Rozhovor s podporou běží.", _hours(operator), _TO_SUPPORT if held else _MEANWHILE]
    return Message(paragraphs(lines), _LEAVE)


def still_waiting(operator: Operator, *, held: bool) -> Message:
    meanwhile = "Chcete-li zatím počítat se mnou, rozhovor ukončete." if held else _MEANWHILE
    lines = ["Omlouvám se, podpora zatím neodpověděla.", _hours(operator), meanwhile]
    return Message(paragraphs(lines, [_contact(operator, "Pokud to spěchá, obraťte se")]), _LEAVE)


def unanswered(operator: Operator) -> Message:
    instead = _contact(operator, "Obraťte se prosím") or "Zkuste znovu /podpora."
    return Message(f"Omlouvám se, podpora vám neodpověděla a rozhovor jsem uzavřel. {instead}")


def nobody(operator: Operator) -> Message:
    instead = _contact(operator, "Obraťte se prosím") or "Provozovatel bohužel neuvedl ani kontakt."
    return Message(
        f"Podpora teď není k dispozici, takže vaši zprávu nikdo nečte. {instead}", options.buttons(options.HELP)
    )


def without_support(buttons: Rows) -> Rows:
    kept = ([b for b in row if b.data.partition(":")[0] not in _CALLS_A_PERSON] for row in buttons)
    return tuple(tuple(row) for row in kept if row)


def _hours(operator: Operator) -> str:
    if not operator.desk_hours:
        return "Odpověď přijde sem, ale nemusí to být hned."
    return f"Pracovní doba podpory: {escape(operator.desk_hours)}"


def _contact(operator: Operator, opening: str) -> str:
    return f"{opening} na provozovatele: {escape(operator.contact)}" if operator.contact else ""


def label(ticket: Ticket) -> str:
    return f"Tiket #{ticket.id}"


def ticket_buttons(ticket: Ticket) -> Rows:
    if ticket.closed_at:
        return _ending(ticket)
    return rows(
        button("Převzít", Action.TAKE, ticket.id),
        button("Předat", Action.PASS, ticket.id, None),
        button("Uzavřít", Action.CLOSE, ticket.id),
        width=3,
    )


def card(
    ticket: Ticket,
    state: Customer,
    last: SavedQuote | None,
    earlier: Sequence[Earlier],
    question: str = "",
    *,
    wrong_price: bool = False,
) -> list[Message]:
    """One message, unless the question is too long to share it."""
    lines = [f"🎫 <b>{label(ticket)}</b>" + " · hlášení chybné ceny" * wrong_price]
    if last:
        headline = _HEADLINE.search(last.html)
        lines += [
            f"Kalkulace {last.reference} z {day(last.enquiry.on)}",
            headline[0] if headline else "",
        ]
    lines += map(_earlier_line, earlier)
    how = (
        "Tiket je uzavřený."
        if ticket.closed_at
        else "Zákazníkovi napíšete odpovědí na tuto zprávu."
    )
    lines.append(f"<i>{how}</i>")
    show = button("Zobrazit kalkulaci", Action.LOOK_UP, last.reference, ticket.id) if last else None
    buttons = ticket_buttons(ticket) + rows(show)
    buttons += rows(
        *(button(label(e.ticket), Action.TICKET, e.ticket.id) for e in earlier), width=3
    )
    whole = paragraphs([lines[0], escape(question)], lines[1:])
    if length(whole) <= MAX_TEXT:
        return [Message(whole, buttons)]
    return [Message(paragraphs(lines), buttons), Message(escape(question), _ending(ticket))]


def _earlier_line(earlier: Earlier) -> str:
    asked = next((e.text for e in earlier.entries if e.text and not e.from_agent), "")
    notes = [e.text for e in earlier.entries if e.note and e.text != REOPENED]
    return (
        f"Dříve #{earlier.ticket.id} z {day(earlier.opened)}"
        + (f": {_gist(asked)}" if asked else "")
        + (f" (poznámka: {_gist(notes[-1])})" if notes else "")
    )


def _gist(text: str) -> str:
    return escape(words.shortened(" ".join(text.split()), 80))


def to_agent(ticket: Ticket, entry: Entry, *, edited: bool) -> list[Reply]:
    who = "poznámka" if entry.note else "podpora" if entry.from_agent else "zákazník"
    return _relayed(
        f"<b>{label(ticket)} · {who}{' (oprava)' * edited}:</b>", entry, _ending(ticket)
    )


def from_support(html: str, buttons: Rows = ()) -> Message:
    return Message(f"{FROM_SUPPORT}\n{html}", buttons + _LEAVE)


def to_customer(entry: Entry, *, edited: bool) -> list[Reply]:
    return _relayed("<b>Podpora (oprava):</b>" if edited else FROM_SUPPORT, entry, _LEAVE)


def _relayed(head: str, entry: Entry, buttons: Rows) -> list[Reply]:
    """Someone's words, exactly as typed. The heading goes first on its own if both will not fit."""
    file = entry.attachment
    whole = f"{head}\n{escape(entry.text)}".rstrip("\n")
    if file and file.kind not in _WITHOUT_CAPTION and length(whole) <= MAX_CAPTION:
        return [Reply(html=whole, attachment=file, buttons=buttons)]
    texts = [whole] if length(whole) <= MAX_TEXT else [head, *in_pieces(entry.text)]
    replies = [Reply(html=each, buttons=buttons) for each in texts]
    if file or entry.location:
        replies.append(Reply(html="", attachment=file, location=entry.location, buttons=buttons))
    return replies


def in_pieces(text: str) -> list[str]:
    """Escaped, each fit for a message: with its links written out, a text can outgrow one."""
    if length(html := escape(text)) <= MAX_TEXT:
        return [html] if text.strip() else []
    middle = len(text) // 2
    cut = text.rfind(" ", middle // 2, middle) + 1 or middle
    return in_pieces(text[:cut]) + in_pieces(text[cut:])


def _ending(ticket: Ticket) -> Rows:
    if ticket.closed_at:
        return rows(button(f"Znovu otevřít #{ticket.id}", Action.REOPEN, ticket.id))
    return rows(button(f"Uzavřít #{ticket.id}", Action.CLOSE, ticket.id))


def taken(ticket: Ticket, agent: str) -> Message:
    return Message(f"{label(ticket)} řeší {agent}.")


def yours(ticket: Ticket) -> Message:
    return Message(f"{label(ticket)} je váš.", rows(*ticket_buttons(ticket)[0][1:]))


def held_by_other(ticket: Ticket, agent: str) -> Message:
    return Message(
        f"{label(ticket)} řeší {agent}, takže jsem nic neudělal ani neodeslal. Můžete ho převzít.",
        rows(button("Převzít", Action.TAKE, ticket.id)),
    )


def already_closed(ticket: Ticket) -> Message:
    return Message(f"{label(ticket)} je uzavřený, zákazníkovi jsem nic neposlal.", _ending(ticket))


def has_open(ticket: Ticket) -> Message:
    return Message(f"Zákazník už má otevřený tiket #{ticket.id}.", ticket_buttons(ticket))


def noted(ticket: Ticket) -> Message:
    return Message(
        f"{label(ticket)}: poznámku jsem uložil. Zákazníkovi ji neposílám, ale uvidí ji, "
        "když si vyžádá své údaje."
    )


def ask_successor(ticket: Ticket, agents: Mapping[int, str]) -> Message:
    choices = [button(name, Action.PASS, ticket.id, agent) for agent, name in agents.items()]
    back = button("Vrátit do fronty", Action.PASS, ticket.id, 0)
    return Message(f"{label(ticket)}: komu ho předat?", rows(*choices[:40], back, width=1))


def returned(ticket: Ticket) -> Message:
    return Message(f"{label(ticket)} je zpět ve frontě.")


def closed(ticket: Ticket, why: str, *, reopenable: bool = False) -> Message:
    return Message(f"{label(ticket)} je uzavřený: {why}.", _ending(ticket) if reopenable else ())


BY_CUSTOMER = "zákazník rozhovor ukončil"
BY_ERASURE = "zákazník smazal své údaje"
BY_BLOCK = "zákazníkovi nelze psát"
BY_SILENCE = "dlouho se v něm nic nedělo"


def by_agent(agent: str) -> str:
    return f"rozhovor ukončil {agent}"


def agent_name(number_: int) -> str:
    return f"agent {number_}"


def undelivered(ticket: Ticket) -> Message:
    return Message(f"{label(ticket)}: zprávu se zákazníkovi nepodařilo doručit.")


def raised(ticket: Ticket, since: datetime) -> Message:
    return Message(
        f"⏰ {label(ticket)} čeká na odpověď od {moment(since)}.", ticket_buttons(ticket)
    )


def sent(ticket: Ticket, title: str = "") -> Message:
    what = f"poslal téma „{escape(title)}“" if title else "to poslal"
    return Message(f"{label(ticket)}: zákazníkovi jsem {what}.")


def queue(entries: Sequence[tuple[Ticket, datetime, str | None, str]], total: int) -> Message:
    """Each entry: the ticket, when it was opened, who has it, and the customer's last words."""
    if not entries:
        return Message("Fronta je prázdná.")
    lines = [
        f"<b>#{ticket.id}</b> {moment(opened_at)}, {holder or 'volný'}"
        + ", čeká na odpověď" * bool(ticket.waiting_since)
        + (f"\n{_gist(question)}" if question else "")
        for ticket, opened_at, holder, question in entries
    ]
    return Message(
        paragraphs([f"<b>Fronta:</b> {counted(total, 'tiket', 'tikety', 'tiketů')}"], lines),
        rows(*(button(f"Převzít #{t.id}", Action.TAKE, t.id) for t, *_ in entries), width=3),
    )


def statistics(
    today: Mapping[Count, int], month: Mapping[Count, int], watchers: int, open_: int
) -> Message:
    names = {
        Count.QUOTES: "Kalkulace",
        Count.TICKETS: "Nové tikety",
        Count.UNSURE: "Nejisté odpovědi",
        Count.NOT_UNDERSTOOD: "Nepochopené zprávy",
    }
    lines = [f"{name}: {number(today[key])} / {number(month[key])}" for key, name in names.items()]
    totals = [f"Hlídá ceny: {number(watchers)}", f"Otevřené tikety: {number(open_)}"]
    return Message(paragraphs(["<b>Dnes / za 30 dní</b>", *lines], totals))


def paragraphs(*blocks: Sequence[str]) -> str:
    return "\n\n".join(filter(None, (joined(*block) for block in blocks)))
