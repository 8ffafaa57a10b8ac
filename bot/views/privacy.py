"""The privacy notice, a customer's own data, and erasing it."""

from collections.abc import Callable, Iterator, Sequence
from datetime import datetime

from bot.chat.messages import Action, Message, button, paged, rows
from bot.process.settings import Operator
from bot.records import Draft, State, Watched
from bot.store import retention
from bot.store.customers import SavedQuote
from bot.store.ledger import AuditRecord
from bot.store.tickets import Entry, Ticket
from bot.views import contracts, words
from bot.views.czech import counted, crowns, day, escape, moment, number
from bot.views.desk import in_pieces
from bot.views.pages import operator_line

_ERASE = button("Smazat moje údaje", Action.ERASE, 0)
CONFIRM_ERASE = Message(
    "<b>Smazat všechno, co o vás vím?</b> Zmizí domácnost, smlouva, kalkulace, hlídání cen "
    "i rozhovory s podporou. Nejde to vrátit.",
    rows(button("Ano, smazat", Action.ERASE, 1), button("Ne, ponechat", Action.ERASE, 2)),
)
ERASED = Message(
    "Všechny vaše údaje jsem smazal. Zprávy v Telegramu smažete v nastavení chatu. "
    "Začít znovu můžete příkazem /start."
)
KEPT = Message("Nic jsem nesmazal.", rows(words.HELP))


def notice(operator: Operator) -> Message:
    return Message(
        f"<b>Jak nakládám s údaji</b>\n{operator_line(operator)}\n"
        "Provozovatel je správcem vašich údajů.\n\n"
        "<b>Co ukládám a proč</b>\nČíslo vašeho chatu, spotřebu, obec, údaje o smlouvě, průkaz "
        "ZTP/P, pokud ho zmíníte, kalkulace a zprávy pro podporu. Slouží jen k tomu, o co si "
        "řeknete: k výpočtu, hlídání cen a podpoře. Jméno ani telefon si nenechávám. Text zprávy "
        "po vyřízení zahodím, z vyúčtování si nechám jen čísla.\n\n"
        f"<b>Jak dlouho</b>\nDomácnost a smlouvu {retention.CUSTOMERS} dní od poslední zprávy, "
        f"nebo dokud hlídám ceny. Kalkulace {retention.QUOTES} dní, uzavřené rozhovory s podporou "
        f"{retention.CLOSED_TICKETS} dní, záznamy o práci podpory {retention.AUDIT} dní, "
        f"nedoručené zprávy {retention.UNDELIVERED} dní.\n\n"
        "<b>Kdo je vidí</b>\nProvozovatel a jeho podpora. Zprávy přenáší Telegram. Dodavatelům "
        "plynu nic nepředávám.\n\n"
        "Údaje si zobrazíte příkazem /udaje a smažete příkazem /smazat. Stěžovat si můžete "
        "u Úřadu pro ochranu osobních údajů.",
        rows(button("Co o mně víte", Action.MY_DATA), _ERASE),
    )


def held(
    chat: int,
    state: State,
    watched: Watched | None,
    quotes: Sequence[SavedQuote],
    tickets: Sequence[tuple[Ticket, Sequence[Entry]]],
    audit: Sequence[AuditRecord],
    waiting: int,
    local: Callable[[int], datetime],
) -> list[Message]:
    lines = ["<b>Co o vás mám uloženo</b>", f"Číslo chatu: {chat}", *_conversation(state)]
    if watched:
        limit = crowns(watched.threshold)
        lines.append(f"Hlídání cen: {words.household(watched.enquiry)}, od změny {limit}")
    if waiting:
        lines.append(f"Na doručení čeká: {counted(waiting, 'zpráva', 'zprávy', 'zpráv')}")
    if quotes:
        lines.append("\n<b>Kalkulace</b> (celou zobrazí /kalkulace a její kód)")
    lines += [f"{q.reference}, {day(q.enquiry.on)}: {words.household(q.enquiry)}" for q in quotes]
    for ticket, entries in tickets:
        status = "uzavřený" if ticket.closed_at else "otevřený"
        lines.append(f"\n<b>Rozhovor s podporou</b> z {day(local(ticket.opened_at))}, {status}")
        lines += [line for entry in entries for line in _entry(entry)]
    if audit:
        lines.append("\n<b>Kdy podpora pracovala s vašimi údaji</b>")
    lines += list(dict.fromkeys(moment(local(record.done_at)) for record in audit))
    *first, last = paged(lines)
    return [*map(Message, first), Message(last, rows(button("Soukromí", Action.PRIVACY), _ERASE))]


def _conversation(state: State) -> Iterator[str]:
    if household := _draft(state.draft):
        yield f"Domácnost: {household}"
    if state.contract:
        yield f"Smlouva: {contracts.described(state.contract)}"
    if draft := state.contract_draft:
        figures = (number(each, 5) for each in (draft.price, draft.fee) if each is not None)
        names = contracts.described(draft.model_copy(update={"price": None}))
        yield f"Rozepsaná smlouva: {', '.join(filter(None, (names, *figures))) or 'prázdná'}"
    if state.deposit:
        yield f"Záloha: {crowns(state.deposit)} měsíčně"
    if bill := state.bill:
        deposit = f"záloha {crowns(bill.deposit)}" if bill.deposit else ""
        parts = (_draft(bill.household), contracts.described(bill.contract), deposit)
        yield f"Nepotvrzené údaje z vyúčtování: {', '.join(filter(None, parts))}"
    if state.sent_list:
        yield "Ceny z ceníku, který čeká na výpočet"


def _draft(draft: Draft) -> str:
    parts = (
        draft.consumption and f"{words.amount(draft.consumption)} ročně",
        draft.area and words.where(draft.area, draft.place),
        draft.place_doubt and escape(draft.place_doubt.name or ""),
        draft.factor and f"přepočet {number(draft.factor, 4)}",
        words.home(draft.home),
        draft.ztp and "průkaz ZTP/P",
        draft.business and "podnikání",
        words.TERMS[draft.term],
    )
    return ", ".join(str(part) for part in parts if part)


def _entry(entry: Entry) -> list[str]:
    who = "Poznámka podpory" if entry.note else "Podpora" if entry.from_agent else "Vy"
    place = " (poloha {}, {})".format(*entry.location) if entry.location else ""
    return [f"<i>{who}:</i>{' (příloha)' * bool(entry.attachment)}{place}", *in_pieces(entry.text)]
