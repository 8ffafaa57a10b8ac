"""An agent's tools: a stored quote, a quote for a caller, and two lists side by side."""

import re
from collections.abc import Iterable, Sequence
from datetime import date, datetime
from decimal import Decimal

from bot.chat.messages import Action, InlineAnswer, Message, Rows, button, plain, rows
from bot.records import Enquiry
from bot.store.tickets import Ticket
from bot.topics import Topic
from bot.views import words
from bot.views.answers import Answer, implausible, lines
from bot.views.breakdown import side_by_side
from bot.views.czech import crowns, day, difference, escape, moment
from bot.views.quotes import QuoteExtras, basis, caveats, closing, single, warnings
from bot.views.refusals import why_refused
from pricing import Offer, Quote, Refusal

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
REPORT_USAGE = Message("Připište kód ceníku, který už neplatí. Kódy vypíše /ceniky.")
REPORTED = Message("Děkuji. Provozovatel hlášení uvidí u nabídek, které má ověřit.")
CUSTOMERS_OWN = Message(
    "Tento příkaz mění zákazníkovo nastavení nebo se týká jeho účtu, proto ho může poslat jen on. "
    "Nic jsem neudělal."
)
TODAY = "<b>Dnes by vyšla takto:</b>"


def unknown_list(word: str) -> Message:
    return Message(
        f"Ceník <code>{escape(words.shortened(word))}</code> neznám. Kódy vypíše /ceniky."
    )


def as_sent(reference: str, made_at: datetime) -> Message:
    return Message(f"<b>Kalkulace {reference}</b> z {moment(made_at)}, přesně jak odešla:")


def as_recorded(html: str) -> str:
    """What a ticket keeps of an answer that was sent into it: its start, and its reference."""
    text = plain(html)
    start = words.shortened(text.partition("\n\n")[0], 500)
    return lines(start, *re.findall(r"Kalkulace \w+$", text.removeprefix(start)))


def worked_out_with(
    phrases: Sequence[str], refused_titles: Sequence[str], *, in_doubt: bool
) -> str:
    """Tell the agent, and not the customer, how the agent's words were read."""
    read = f"<i>Jen pro tento výpočet beru: {', '.join(phrases)}.</i>" if phrases else ""
    doubt = "⚠️ Část zadání je nejednoznačná, a tak s ní nepočítám. Napište ji prosím přesněji."
    return lines(read, *map(implausible, refused_titles), doubt if in_doubt else None)


def refused(refusal: Refusal) -> str:
    return why_refused(refusal.reason)


def in_group(bot_name: str) -> Message:
    """Under privacy mode only these two ways reach the bot."""
    return Message(
        f"Ve skupině spočítám jen úplné zadání. Odpovězte na tuto zprávu třeba {words.EXAMPLE}, "
        f"nebo pošlete <code>/spocitat@{escape(bot_name)} 12 MWh Brno</code>. "
        "S ostatním mi napište soukromě."
    )


def lists(offers: Sequence[Offer]) -> list[str]:
    return [
        f"<code>{o.id}</code>\n{words.name(o)}, {words.term(o)}, {words.list_date(o)}"
        for o in offers
    ]


def of_lists(enquiry: Enquiry, years: Sequence[Quote], reference: str) -> str:
    """One named price list with its breakdown, or two side by side."""
    if len(years) > 1:
        return _compared(enquiry, years[0], years[1], reference).html
    answer = single(enquiry, years[0], None, QuoteExtras(), reference)
    return for_day(years[0].on, answer.html)


def for_day(on: date, html: str) -> str:
    return f"Výpočet ke dni {day(on)}.\n\n{html}"


def _compared(enquiry: Enquiry, first: Quote, second: Quote, reference: str) -> Answer:
    def side(letter: str, quote: Quote) -> list[str]:
        reason = quote.offer.exclusion(ztp=quote.household.ztp)
        return [
            f"\n<b>{letter}: {words.name(quote.offer)}: {crowns(quote.total)} ročně</b>",
            words.conditions(quote.offer),
            f"Ke dni {day(quote.on)}, {words.AREAS[quote.household.area]}, {words.mwh(quote.mwh)}",
            f"Mimo pořadí: {words.REASONS[reason]}." if reason else "",
        ]

    same_area = first.household.area is second.household.area
    return Answer(
        f"B proti A: {difference(second.total - first.total)}",
        [
            *dict.fromkeys(warnings(first) + warnings(second)),
            *side("A", first),
            *side("B", second),
            *basis(enquiry, first)[not same_area :],
            side_by_side(first, second),
        ],
        [*caveats(first), *caveats(second), closing(reference)],
    )


def send_buttons(key: str, tickets: Sequence[Ticket]) -> Rows:
    return rows(*(button(f"Poslat do #{t.id}", Action.SEND, key, t.id) for t in tickets))


def topic_ids(topics: Iterable[Topic]) -> list[str]:
    lines = (f"<code>/tema {each.id}</code> {escape(each.title)}" for each in topics)
    return ["Odpovězte jedním z příkazů, nebo za /tema napište zákazníkovu otázku.", *lines]


def inline_quote(query_id: str, enquiry: Enquiry, total: Decimal, html: str) -> InlineAnswer:
    title = f"Nejlevnější plyn: {crowns(total)} ročně"
    return InlineAnswer(query_id, title, plain(words.household(enquiry)), html)


def inline_hint(query_id: str) -> InlineAnswer:
    return InlineAnswer(query_id, "Napište spotřebu a obec: 12 MWh Brno")
