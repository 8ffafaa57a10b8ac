"""Support, as the customer and the agents see it."""

import re
from collections.abc import Mapping, Sequence
from datetime import datetime

from bot.chat.messages import (
    MAX_CAPTION,
    MAX_TEXT,
    Action,
    Attachment,
    Message,
    Rows,
    button,
    length,
    rows,
)
from bot.process.settings import Operator
from bot.records import Reply, State
from bot.store.customers import SavedQuote
from bot.store.ledger import Count
from bot.store.tickets import Ticket
from bot.views import contracts, words
from bot.views.czech import counted, crowns, day, escape, moment, number
from bot.views.quotes import paragraphs
from tariffs.status import Need, NeedKind

AGENT_COMMANDS = {
    "fronta": "Otevřené tikety",
    "prevzit": "Převzít tiket",
    "predat": "Předat tiket",
    "uzavrit": "Uzavřít tiket",
    "kalkulace": "Kalkulace podle kódu",
    "spocitat": "Výpočet pro volajícího",
    "ceniky": "Kódy ceníků",
    "statistika": "Počty",
    "agent": "Nápověda pro podporu",
}
_HEADLINE = re.compile(r"^<b>[^<]* ročně</b> s DPH.*\n.*", re.M)
_WITHOUT_CAPTION = {"sticker", "video_note"}
_LEAVE = rows(button("Ukončit rozhovor", Action.LEAVE))

FROM_SUPPORT = "<b>Podpora:</b>"
ALREADY_OPEN = Message("Rozhovor s podporou běží. Co napíšete, to jí předám.", _LEAVE)
CLOSED = Message("Rozhovor s podporou skončil, teď zase odpovídám já. Zpět k ní vede /podpora.")
CLOSED_UNANSWERED = Message(
    "Omlouvám se, podpora vám neodpověděla a rozhovor jsem uzavřel. Zkuste znovu /podpora."
)
NOT_OPEN = Message("Žádný rozhovor s podporou teď neběží. Začnete ho příkazem /podpora.")
PASSED_ON = Message(
    "Předal jsem to podpoře. Chcete-li zatím počítat se mnou, rozhovor ukončete.", _LEAVE
)
CANNOT_PASS = Message("Tohle předat neumím. Pošlete text, fotku nebo soubor.")
AGENTS_ONLY = Message("Tohle může jen podpora. Člověka vám zavolá /podpora.", rows(words.HELP))
NO_SUCH_QUOTE = Message("Takovou kalkulaci jsem nenašel. Napište třeba /kalkulace K7M2QX.")
NO_SUCH_TICKET = Message("Takový otevřený tiket není. Otevřené ukáže /fronta.")
WHICH_TICKET = Message("Připište číslo tiketu, nebo příkaz pošlete jako odpověď na jeho zprávu.")
NO_SUCH_AGENT = Message("Takový agent není.")
NOT_SENT = "Tuto zprávu jsem žádnému zákazníkovi neposlal. Pište jako odpověď na zprávu tiketu."
AGENT_HELP = Message(
    "<b>Podpora</b>\nZákazníkovi píšete tak, že odpovíte na kteroukoli zprávu jeho tiketu.\n\n"
    "/fronta – otevřené tikety od nejstaršího\n"
    "/prevzit 12, /predat 12, /uzavrit 12\n"
    "/kalkulace K7M2QX – jak ji zákazník dostal a jak vychází dnes\n"
    "/spocitat 12 MWh Brno – přidat lze den (2026-11-30) a jeden nebo dva kódy ceníků\n"
    "/ceniky ČEZ – kódy ceníků\n"
    "/statistika – počty"
)


def sync_failed(why: str) -> Message:
    return Message(
        "⚠️ Ceny se nepodařilo aktualizovat, platí dosavadní. Předejte prosím provozovateli:\n"
        f"<code>{escape(words.shortened(why, 1500))}</code>"
    )


def old_prices(needs: Sequence[Need]) -> Message | None:
    """Only what customers are already warned of; `plynobot tariffs status` looks ahead."""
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


def opened(has_question: bool, wrong_price: bool) -> Message:
    ask = "Napište, která cena nesedí." if wrong_price else "Napište, s čím potřebujete pomoct."
    return Message(
        ("Váš dotaz jsem předal podpoře." if has_question else f"Volám podporu. {ask}")
        + "\nUvidí vaše zprávy z tohoto rozhovoru, spotřebu, místo, smlouvu a poslední kalkulaci. "
        "Váš účet v Telegramu neuvidí. Odpověď přijde sem.",
        _LEAVE,
    )


def nobody(operator: Operator) -> Message:
    contact = (
        f"Obraťte se prosím na provozovatele: {escape(operator.contact)}"
        if operator.contact
        else "Provozovatel bohužel neuvedl ani kontakt."
    )
    return Message(
        f"Podpora teď není k dispozici, takže vaši zprávu nikdo nečte. {contact}", rows(words.HELP)
    )


def label(ticket: Ticket) -> str:
    return f"Tiket #{ticket.id}"


def ticket_buttons(ticket: Ticket) -> Rows:
    return rows(
        button("Převzít", Action.TAKE, ticket.id),
        button("Předat", Action.PASS, ticket.id, None),
        button("Uzavřít", Action.CLOSE, ticket.id),
        width=3,
    )


def card(
    ticket: Ticket,
    state: State,
    last: SavedQuote | None,
    question: str = "",
    *,
    wrong_price: bool = False,
) -> list[Message]:
    """One message, unless the question is too long to share it."""
    lines = [f"🎫 <b>{label(ticket)}</b>" + " · hlášení chybné ceny" * wrong_price]
    draft = state.draft
    if last:
        lines.append(f"Domácnost: {words.household(last.enquiry)}")
    else:
        use = words.amount(draft.consumption) if draft.consumption else None
        place = draft.area and words.where(draft.area, draft.place)
        lines.append(f"Domácnost: {', '.join(filter(None, (use, place))) or 'neuvedena'}")
    deposit = f", záloha {crowns(state.deposit)}" if state.deposit else ""
    contract = contracts.described(state.contract) if state.contract else "neuvedena"
    lines.append(f"Smlouva: {contract}{deposit}")
    if last:
        headline = _HEADLINE.search(last.html)
        lines += [
            f"Kalkulace {last.reference} z {day(last.enquiry.on)}",
            headline[0] if headline else "",
        ]
    lines.append("<i>Zákazníkovi napíšete odpovědí na tuto zprávu.</i>")
    show = button("Zobrazit kalkulaci", Action.LOOK_UP, last.reference, ticket.id) if last else None
    buttons = ticket_buttons(ticket) + rows(show)
    whole = paragraphs([lines[0], escape(question)], lines[1:])
    if length(whole) <= MAX_TEXT:
        return [Message(whole, buttons)]
    return [Message(paragraphs(lines), buttons), Message(escape(question), close_button(ticket))]


def author(ticket: Ticket, *, from_agent: bool, edited: bool = False) -> str:
    who = "podpora" if from_agent else "zákazník"
    return f"<b>{label(ticket)} · {who}{' (oprava)' * edited}:</b>"


def relayed(head: str, text: str, attachment: Attachment | None, buttons: Rows) -> list[Reply]:
    """Someone's words, exactly as typed. The heading goes first on its own if both will not fit."""
    body = escape(text)
    whole = f"{head}\n{body}".rstrip("\n")
    if attachment and attachment.kind not in _WITHOUT_CAPTION and length(whole) <= MAX_CAPTION:
        return [Reply(html=whole, attachment=attachment, buttons=buttons)]
    texts = [whole] if length(whole) <= MAX_TEXT else [head, body]
    replies = [Reply(html=each, buttons=buttons) for each in texts]
    return replies + (
        [Reply(html="", attachment=attachment, buttons=buttons)] if attachment else []
    )


def to_customer(text: str, attachment: Attachment | None, *, edited: bool) -> list[Reply]:
    head = "<b>Podpora (oprava):</b>" if edited else FROM_SUPPORT
    return relayed(head, text, attachment, _LEAVE)


def close_button(ticket: Ticket) -> Rows:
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
    return Message(f"{label(ticket)} je uzavřený, zákazníkovi jsem nic neposlal.")


def ask_successor(ticket: Ticket, agents: Mapping[int, str]) -> Message:
    choices = [button(name, Action.PASS, ticket.id, agent) for agent, name in agents.items()]
    back = button("Vrátit do fronty", Action.PASS, ticket.id, 0)
    return Message(f"{label(ticket)}: komu ho předat?", rows(*choices[:40], back, width=1))


def returned(ticket: Ticket) -> Message:
    return Message(f"{label(ticket)} je zpět ve frontě.")


def closed(ticket: Ticket, why: str) -> Message:
    return Message(f"{label(ticket)} je uzavřený: {why}.")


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


def sent(ticket: Ticket) -> Message:
    return Message(f"{label(ticket)}: kalkulaci jsem zákazníkovi poslal.")


def queue(entries: Sequence[tuple[Ticket, datetime, str | None, str]], total: int) -> Message:
    """Each entry: the ticket, when it was opened, who has it, and the customer's last words."""
    if not entries:
        return Message("Fronta je prázdná.")
    lines = [
        f"<b>#{ticket.id}</b> {moment(opened_at)}, {holder or 'volný'}"
        + ", čeká na odpověď" * bool(ticket.waiting_since)
        + (f"\n{escape(words.shortened(' '.join(question.split()), 80))}" if question else "")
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
        Count.NOT_UNDERSTOOD: "Nepochopené zprávy",
    }
    lines = [f"{name}: {number(today[key])} / {number(month[key])}" for key, name in names.items()]
    totals = [f"Hlídá ceny: {number(watchers)}", f"Otevřené tikety: {number(open_)}"]
    return Message(paragraphs(["<b>Dnes / za 30 dní</b>", *lines], totals))
