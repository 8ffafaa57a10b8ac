"""The privacy notice, a customer's own data, and erasing it."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from datetime import date, datetime
from typing import NamedTuple

from bot.chat.messages import Action, Message, button, paged, rows
from bot.process.settings import Operator
from bot.records import ContractDraft, Draft, State, Watched
from bot.store import retention
from bot.store.customers import SavedQuote
from bot.store.ledger import AuditRecord
from bot.store.samples import Sample
from bot.store.tickets import Entry, Ticket
from bot.views import contracts, words
from bot.views.advice import position
from bot.views.bills.held import bill_held
from bot.views.czech import counted, crowns, day, escape, moment, number
from bot.views.desk import in_pieces
from bot.views.pages import operator_line

_ERASE = button("Smazat moje údaje", Action.ERASE, 0)
CONFIRM_ERASE = Message(
    "<b>Smazat všechno, co o vás vím?</b> Zmizí domácnost, smlouva, čísla z vyúčtování, "
    "kalkulace, hlídání cen, připomínka i rozhovory s podporou. Nejde to vrátit.",
    rows(button("Ano, smazat", Action.ERASE, 1), button("Ne, ponechat", Action.ERASE, 2)),
)
ERASED = Message(
    "Všechny vaše údaje jsem smazal. Zprávy v Telegramu smažete v nastavení chatu. "
    "Začít znovu můžete příkazem /start."
)
KEPT = Message("Nic jsem nesmazal.", rows(words.HELP))


class Held(NamedTuple):
    """All that is stored about one customer. `waiting` counts their undelivered messages."""

    chat: int
    state: State
    watched: Watched | None
    reminder: date | None
    quotes: Sequence[SavedQuote]
    samples: Sequence[Sample]
    tickets: Sequence[tuple[Ticket, Sequence[Entry]]]
    audit: Sequence[AuditRecord]
    waiting: int


def notice(operator: Operator) -> Message:
    return Message(
        f"<b>Jak nakládám s údaji</b>\n{operator_line(operator)}\n"
        "Provozovatel je správcem vašich údajů.\n\n"
        "<b>Co ukládám a proč</b>\nČíslo vašeho chatu, spotřebu, obec, údaje o smlouvě a jejích "
        "lhůtách, průkaz ZTP/P, pokud ho zmíníte, kalkulace a rozhovory s podporou i s jejími "
        "poznámkami. Slouží jen k tomu, o co si řeknete: k výpočtu, radě, hlídání cen a podpoře. "
        "Jméno ani telefon si nenechávám, ledaže je pošlete podpoře. Z vyúčtování si nechám jen "
        "čísla. Text zprávy po vyřízení zahodím, pokud mi ho tlačítkem nenecháte ke zlepšení.\n\n"
        f"<b>Jak dlouho</b>\nDomácnost a smlouvu {retention.CUSTOMERS} dní od poslední zprávy, "
        f"nebo dokud hlídám ceny či mám něco připomenout. Kalkulace {retention.QUOTES} dní, "
        f"zprávy ke zlepšení {retention.SAMPLES} dní, uzavřené rozhovory s podporou "
        f"{retention.CLOSED_TICKETS} dní, záznamy o práci podpory {retention.AUDIT} dní, "
        f"nedoručené zprávy {retention.UNDELIVERED} dní.\n\n"
        "<b>Kdo je vidí</b>\nProvozovatel a jeho podpora. Zprávy přenáší Telegram. Dodavatelům "
        "plynu nic nepředávám.\n\n"
        "Údaje si zobrazíte příkazem /udaje a smažete příkazem /smazat. Stěžovat si můžete "
        "u Úřadu pro ochranu osobních údajů.",
        rows(button("Co o mně víte", Action.MY_DATA), _ERASE),
    )


def held(data: Held, local: Callable[[int], datetime]) -> list[Message]:
    lines = ["<b>Co o vás mám uloženo</b>", f"Číslo chatu: {data.chat}", *_conversation(data.state)]
    lines += position.kept(data.state.position, data.reminder)
    if watched := data.watched:
        limit = crowns(watched.threshold)
        lines.append(f"Hlídání cen: {words.household(watched.enquiry)}, od změny {limit}")
    if data.waiting:
        lines.append(f"Na doručení čeká: {counted(data.waiting, 'zpráva', 'zprávy', 'zpráv')}")
    lines += _section(
        "<b>Kalkulace</b> (celou zobrazí /kalkulace a její kód)",
        (f"{q.reference}, {day(q.enquiry.on)}: {words.household(q.enquiry)}" for q in data.quotes),
    )
    lines += _section(
        "<b>Zprávy poskytnuté ke zlepšení bota</b>",
        (piece for sample in data.samples for piece in in_pieces(sample.text)),
    )
    for ticket, entries in data.tickets:
        status = "uzavřený" if ticket.closed_at else "otevřený"
        lines.append(f"\n<b>Rozhovor s podporou</b> z {day(local(ticket.opened_at))}, {status}")
        lines += [line for entry in entries for line in _entry(entry)]
    lines += _section(
        "<b>Kdy podpora pracovala s vašimi údaji</b>",
        dict.fromkeys(moment(local(record.done_at)) for record in data.audit),
    )
    *first, last = paged(lines)
    return [*map(Message, first), Message(last, rows(button("Soukromí", Action.PRIVACY), _ERASE))]


def _section(heading: str, lines: Iterable[str]) -> list[str]:
    found = list(lines)
    return [f"\n{heading}", *found] if found else []


def _conversation(state: State) -> Iterator[str]:
    if household := _draft(state.draft):
        yield f"Domácnost: {household}"
    if state.contract:
        yield f"Smlouva: {contracts.described(state.contract)}"
    drafts = {"Rozepsaná smlouva": state.contract_draft, "Nabídnutá cena": state.offer_draft}
    yield from (f"{name}: {_terms(draft)}" for name, draft in drafts.items() if draft)
    if state.deposit:
        yield f"Záloha: {crowns(state.deposit)} měsíčně"
    if state.alarm:
        yield f"Varování před nebezpečím z {day(state.alarm[1])}"
    if state.payments:
        yield f"Počet záloh za rok: {state.payments}"
    if state.yearly_total:
        yield f"Za rok platíte: {crowns(state.yearly_total)}"
    if bill := state.bill:
        deposit = f"záloha {crowns(bill.deposit)}" if bill.deposit else ""
        parts = (_draft(bill.household), contracts.described(bill.contract), deposit)
        yield f"Nepotvrzené údaje z vyúčtování: {', '.join(filter(None, parts))}"
    if state.sent_list:
        yield "Ceny z ceníku, který čeká na výpočet"
    yield from bill_held(state.bill_check)


def _terms(draft: ContractDraft) -> str:
    figures = (number(each, 5) for each in (draft.price, draft.fee) if each is not None)
    names = contracts.described(draft.model_copy(update={"price": None}))
    return ", ".join(filter(None, (names, *figures))) or "prázdná"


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
