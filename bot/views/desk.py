"""Support, as the customer and the agents see it."""

import re
from collections.abc import Mapping
from datetime import datetime
from decimal import Decimal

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
from bot.records.buttons import ask
from bot.store.ledger import Count
from bot.store.statistics import Statistics
from bot.store.tickets import Entry, Ticket
from bot.views import options, words
from bot.views.answers import Answer, lines, paragraphs
from bot.views.czech import escape, moment, number
from pricing import Offer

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
    "tema": "Výklad pro tiket",
    "ceniky": "Kódy ceníků",
    "nahlasit": "Nahlásit neplatný ceník",
    "statistika": "Počty",
    "agent": "Nápověda pro podporu",
}
_COUNTS = {
    Count.NEW_CUSTOMERS: "Noví zákazníci",
    Count.RETURNING_CUSTOMERS: "Návraty v jiný den",
    Count.MESSAGES: "Zprávy",
    Count.QUOTES: "Kalkulace",
    Count.VERDICTS: "Rady",
    Count.SIGNED: "Podepsané smlouvy",
    Count.SIGNED_SAVING: "Jejich úspora, Kč ročně",
    Count.TICKETS: "Nové tikety",
}
_WITHOUT_CAPTION = {"sticker", "video_note"}
LEAVE = ask("Ukončit rozhovor", "leave")
_LEAVE = options.buttons(LEAVE)
_HELP = options.buttons(options.HELP)
# Replies that were queued by releases 1.0 and 1.1 have the last two.
_CALLS_A_PERSON = re.compile(
    rf"(.*\?(human|wrong_price)|{Action.SUPPORT}|{Action.WRONG_PRICE})([:|^].*)?"
)

FROM_SUPPORT = "<b>Podpora:</b>"
_MEANWHILE = "Než se ozve, odpovídám dál já a vaše zprávy jí předávám."
_TO_SUPPORT = "Co teď napíšete, dostane jen ona. Se mnou budete zase počítat, až rozhovor ukončíte."
TAKEN_UP = Message(f"Podpora se ujala vašeho dotazu. {_TO_SUPPORT}", _LEAVE)
RESUMED = Message(f"Podpora se vrací k vašemu dotazu. {_TO_SUPPORT}", _LEAVE)
CLOSED = Message("Rozhovor s podporou skončil, teď zase odpovídám já. Zpět k ní vede /podpora.")
NOT_OPEN = "Žádný rozhovor s podporou teď neběží. Začnete ho příkazem /podpora."
WHICH_OFFER_IS_GONE = (
    "Díky za upozornění. O kterou nabídku jde? Napište třeba <i>MND už tu nabídku neprodává</i>."
)
PASSED_ON = Message("Předal jsem to podpoře, odpoví vám sem.", _LEAVE)
ALSO_PASSED_ON = "<i>Zprávu jsem předal i podpoře.</i>"
NOT_PASSED_ON = Message(
    "Jednu z vašich zpráv se podpoře nepodařilo předat. Pošlete ji prosím znovu, nejlépe jako text."
)
CANNOT_PASS = Message("Tohle předat neumím. Pošlete text, fotku, soubor, kontakt nebo polohu.")
AGENTS_ONLY = Message("Tohle může jen podpora. Člověka vám zavolá /podpora.", _HELP)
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
    "/fronta – otevřené tikety, naléhavé první\n"
    "/prevzit 12, /predat 12, /uzavrit 12, /otevrit 12\n"
    "/tiket 12 – celý rozhovor, i uzavřený\n"
    "/poznamka 12 text – poznámka, kterou zákazníkovi nepošlu\n"
    "/kalkulace K7M2QX – jak ji zákazník dostal a jak vychází dnes\n"
    "/spocitat 12 MWh Brno – přidat lze cenu volajícího, den (2026-11-30) nebo kódy ceníků; "
    "v odpovědi na tiket vyjde z údajů zákazníka\n"
    "/poradit, /vypoved, /tema a další zákaznické příkazy – v odpovědi na tiket připraví "
    "odpověď z údajů zákazníka\n"
    "/ceniky ČEZ – kódy ceníků\n"
    "/nahlasit KÓD – ceník neplatí, ať ho provozovatel ověří\n"
    "/statistika – počty"
)


def opened(operator: Operator, *, wrong_price: bool) -> Answer:
    what = "která cena nesedí" if wrong_price else "s čím potřebujete pomoct"
    seen = (
        "Uvidí vaše zprávy z tohoto rozhovoru, údaje o vašich domácnostech, mé poslední odpovědi "
        "a dřívější dotazy. Váš účet v Telegramu neuvidí."
    )
    return Answer(
        f"Volám podporu. Pokud jste ještě nenapsali, {what}, napište to sem.\n",
        [_hours(operator), f"{_MEANWHILE}\n", seen],
        options=[LEAVE],
    )


def already_open(operator: Operator, *, held: bool) -> Answer:
    details = [_hours(operator), _TO_SUPPORT if held else _MEANWHILE]
    return Answer("Rozhovor s podporou běží.", details, options=[LEAVE])


def left_out_as_gone(offer: Offer) -> str:
    return f"Díky. Nabídku {words.name(offer)} u vás vynechám a dám ji provozovateli k ověření."


def still_waiting(operator: Operator, *, held: bool) -> Message:
    meanwhile = "Chcete-li zatím počítat se mnou, rozhovor ukončete." if held else _MEANWHILE
    sorry = lines("Omlouvám se, podpora zatím neodpověděla.", _hours(operator), meanwhile)
    return Message(paragraphs(sorry, _contact(operator, "Pokud to spěchá, obraťte se")), _LEAVE)


def unanswered(operator: Operator) -> Message:
    instead = _contact(operator, "Obraťte se prosím") or "Zkuste znovu /podpora."
    return Message(f"Omlouvám se, podpora vám neodpověděla a rozhovor jsem uzavřel. {instead}")


def nobody(operator: Operator) -> Message:
    instead = _contact(operator, "Obraťte se prosím") or "Provozovatel bohužel neuvedl ani kontakt."
    return Message(f"Podpora teď není k dispozici, takže vaši zprávu nikdo nečte. {instead}", _HELP)


def without_support(buttons: Rows) -> Rows:
    kept = ([b for b in row if not _CALLS_A_PERSON.fullmatch(b.data)] for row in buttons)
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
        return close_or_reopen(ticket)
    return rows(
        button("Převzít", Action.TAKE, ticket.id),
        button("Předat", Action.PASS, ticket.id, None),
        button("Uzavřít", Action.CLOSE, ticket.id),
        width=3,
    )


def to_agent(ticket: Ticket, entry: Entry, *, edited: bool) -> list[Reply]:
    who = "poznámka" if entry.note else "podpora" if entry.from_agent else "zákazník"
    return _relayed(
        f"<b>{label(ticket)} · {who}{' (oprava)' * edited}:</b>", entry, close_or_reopen(ticket)
    )


def from_support(reply: Reply) -> Reply:
    """The bot's answer, as sent by an agent."""
    html = f"{FROM_SUPPORT}\n{reply.html}"
    fits = length(html) <= (MAX_CAPTION if reply.chart or reply.attachment else MAX_TEXT)
    return reply.model_copy(update={"html": html if fits else reply.html, "buttons": _LEAVE})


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


def close_or_reopen(ticket: Ticket) -> Rows:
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
    return Message(
        f"{label(ticket)} je uzavřený, zákazníkovi jsem nic neposlal.", close_or_reopen(ticket)
    )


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
    return Message(
        f"{label(ticket)} je uzavřený: {why}.", close_or_reopen(ticket) if reopenable else ()
    )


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
    return Message(f"{label(ticket)}: zákazníkovi jsem to poslal.")


def statistics(today: Statistics, month: Statistics, watchers: int, open_: int) -> Message:
    def row(name: str, *figures: Decimal | int | None) -> str:
        return f"{name}: " + " / ".join("–" if n is None else number(n, 1) for n in figures)

    counts = (row(name, today.counts[key], month.counts[key]) for key, name in _COUNTS.items())
    return Message(
        lines(
            "<b>Dnes / za 30 dní</b>",
            *counts,
            row(
                "Nepochopené zprávy, %", today.percent_not_understood, month.percent_not_understood
            ),
            row(
                "První odpověď na tiket, průměr v minutách",
                today.minutes_to_first_answer,
                month.minutes_to_first_answer,
            ),
            row("\nHlídá ceny", watchers),
            row("Otevřené tikety", open_),
        )
    )
