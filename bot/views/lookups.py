"""An agent's tools: a stored quote, a quote for a caller, and two lists side by side."""

from collections.abc import Iterable, Sequence
from datetime import date, datetime
from decimal import Decimal

from bot.chat.messages import Action, InlineAnswer, Message, Rows, button, plain, rows
from bot.records import Enquiry
from bot.store.tickets import Ticket
from bot.topics import Topic
from bot.views import words
from bot.views.breakdown import side_by_side
from bot.views.czech import crowns, day, difference, escape, moment
from bot.views.desk import paragraphs
from bot.views.quotes import basis, caveats, closing, warnings
from pricing import Offer, Quote

GROUP_COMMANDS = {"spocitat": "Nejlevnější plyn: připište roční spotřebu a obec"}
_WITH_A_PRICE = "/spocitat 12 MWh Brno, platím 1500 Kč/MWh a 120 Kč měsíčně bez DPH, nemám fixaci"
USAGE = Message(
    "Potřebuji jednoznačnou roční spotřebu s jednotkou a místo, třeba:\n"
    "<code>/spocitat 12 MWh Brno</code>\n<code>/spocitat 1200 m3 Praha 2026-11-30</code>\n"
    "<code>/spocitat 12 MWh carbounion-havelka-2016</code>\n"
    f"<code>{_WITH_A_PRICE}</code>\n"
    "V odpovědi na tiket vyjdu z údajů zákazníka. "
    "Dva kódy ceníků porovnám vedle sebe. Kódy vypíše /ceniky."
)
LISTS_USAGE = Message("Napište dodavatele nebo část názvu, třeba <code>/ceniky ČEZ</code>.")
TODAY = "<b>Dnes by vyšla takto:</b>"


def unknown_list(word: str) -> Message:
    return Message(
        f"Ceník <code>{escape(words.shortened(word))}</code> neznám. Kódy vypíše /ceniky."
    )


def as_sent(reference: str, made_at: datetime) -> Message:
    return Message(f"<b>Kalkulace {reference}</b> z {moment(made_at)}, přesně jak odešla:")


def sent_note(reference: str) -> str:
    return f"Kalkulace {reference}"


def referenced(html: str, reference: str) -> str:
    return f"{html} <i>Kalkulace {reference}</i>"


def left_out(remarks: Sequence[str], *drafts: None) -> Message | None:
    """For the agent alone: what of a caller's price was not believed, or is not whole."""
    lines = list(remarks)
    for draft in filter(None, drafts):
        parts = {
            "cenu za MWh": draft.price,
            "stálý plat": draft.fee,
            "zda je cena s DPH": draft.with_vat,
        }
        missing = [name for name, value in parts.items() if value is None]
        if missing and (draft.price, draft.fee) != (None, None):
            lines.append(
                f"{'Nabídnutou' if draft.offered else 'Dosavadní'} cenu jsem nezapočítal. "
                f"Doplňte {' a '.join(missing)}, třeba:\n<code>{_WITH_A_PRICE}</code>"
            )
    return Message("\n\n".join(lines)) if lines else None


def in_group(bot_name: str) -> Message:
    """Under privacy mode only these two ways reach the bot."""
    return Message(
        f"Ve skupině spočítám jen úplné zadání. Odpovězte na tuto zprávu třeba {words.EXAMPLE}, "
        f"nebo pošlete <code>/spocitat@{escape(bot_name)} 12 MWh Brno</code>. "
        "S ostatním mi napište soukromě."
    )


def for_day(on: date) -> str:
    return f"Výpočet ke dni {day(on)}."


def lists(offers: Sequence[Offer]) -> list[str]:
    return [
        f"<code>{o.id}</code>\n{words.name(o)}, {words.term(o)}, {words.list_date(o)}"
        for o in offers
    ]


def compared(enquiry: Enquiry, first: Quote, second: Quote, reference: str) -> str:
    def side(letter: str, quote: Quote) -> list[str]:
        reason = quote.offer.exclusion(ztp=quote.household.ztp)
        return [
            f"<b>{letter}: {words.name(quote.offer)}: {crowns(quote.total)} ročně</b>",
            words.conditions(quote.offer),
            f"Ke dni {day(quote.on)}, {words.AREAS[quote.household.area]}, {words.mwh(quote.mwh)}",
            f"Mimo pořadí: {words.REASONS[reason]}." if reason else "",
        ]

    same_area = first.household.area is second.household.area
    return paragraphs(
        warnings(first.notes | second.notes, first, None),
        side("A", first),
        side("B", second),
        [
            *basis(enquiry, first)[not same_area :],
            side_by_side(first, second),
            f"B proti A: {difference(second.total - first.total)}",
        ],
        [*dict.fromkeys(caveats(first) + caveats(second)), closing(reference)],
    )


def send_buttons(reference: str, tickets: Sequence[Ticket]) -> Rows:
    return rows(*(button(f"Poslat do #{t.id}", Action.SEND, reference, t.id) for t in tickets))


def topic_preview(html: str, topic: str, ticket: Ticket) -> Message:
    send = button(f"Poslat do #{ticket.id}", Action.SEND_TOPIC, topic, ticket.id)
    return Message(html, rows(send))


def topic_ids(topics: Iterable[Topic]) -> list[str]:
    lines = (f"<code>/tema {each.id}</code> {escape(each.title)}" for each in topics)
    return ["Odpovězte jedním z příkazů, nebo za /tema napište zákazníkovu otázku.", *lines]


def topic_note(title: str) -> str:
    return f"Téma: {title}"


def inline_quote(query_id: str, enquiry: Enquiry, total: Decimal, html: str) -> InlineAnswer:
    title = f"Nejlevnější plyn: {crowns(total)} ročně"
    return InlineAnswer(query_id, title, plain(words.household(enquiry)), html)


def inline_hint(query_id: str) -> InlineAnswer:
    return InlineAnswer(query_id, "Napište spotřebu a obec: 12 MWh Brno")
