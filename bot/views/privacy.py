"""The privacy notice, a customer's own data, and erasing it."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from datetime import datetime
from typing import NamedTuple

from bot.chat.messages import paged
from bot.process.settings import Operator
from bot.records import Reply
from bot.records.buttons import ask
from bot.records.commands import Option
from bot.records.customer import Customer
from bot.store import retention
from bot.store.customers import SavedQuote
from bot.store.ledger import AuditRecord
from bot.store.samples import Sample
from bot.store.tickets import Entry, Ticket
from bot.views import options, words
from bot.views.answers import Answer, at_home
from bot.views.czech import counted, day, escape, moment
from bot.views.desk import in_pieces
from bot.views.pages import operator_line

YES, NO = "yes", "no"
_ERASE = ask("Smazat moje údaje", "erase")
_KEEP = ask("Ne, ponechat", "erase", NO).model_copy(update={"means": "no"})


def consent(goal: str) -> Option:
    return ask("Ano, smazat", goal, YES).model_copy(update={"means": "yes", "consent": True})


CONFIRM_ERASE = Answer(
    "<b>Smazat všechno, co o vás vím?</b> Zmizí domácnosti, smlouvy, odečty, čísla z vyúčtování, "
    "kalkulace, hlídání cen, připomínky i rozhovory s podporou. Nejde to vrátit.",
    options=[consent("erase"), _KEEP],
)
ERASED = (
    "Všechny vaše údaje jsem smazal. Zprávy v Telegramu smažete v nastavení chatu. "
    "Začít znovu můžete příkazem /start."
)
KEPT = Answer("Nic jsem nesmazal.", options=[options.HELP])
ONLY_HOME = Answer("Máte u mě jen jednu domácnost.", options=[options.CORRECT, _ERASE])


def confirm_removal(name: str) -> Answer:
    return Answer(
        f"<b>Smazat domácnost {name}?</b> Zmizí její údaje, hlídání cen i připomínky. "
        "Nejde to vrátit.",
        options=[consent("remove_home"), _KEEP],
    )


class Held(NamedTuple):
    """All that is stored about one customer.

    `homes` are each home's name and lines. `waiting` counts their undelivered messages.
    """

    chat: int
    customer: Customer
    homes: Sequence[tuple[str, Sequence[str]]]
    quotes: Sequence[SavedQuote]
    samples: Sequence[Sample]
    tickets: Sequence[tuple[Ticket, Sequence[Entry]]]
    audit: Sequence[AuditRecord]
    waiting: int


def notice(operator: Operator) -> Answer:
    return Answer(
        f"<b>Jak nakládám s údaji</b>\n{operator_line(operator)}\n"
        "Provozovatel je správcem vašich údajů.\n\n"
        "<b>Co ukládám a proč</b>\nČíslo vašeho chatu, spotřebu, obec, údaje o smlouvě, platbách "
        "a lhůtách, odečty, průkaz ZTP/P, pokud ho zmíníte, kalkulace a rozhovory s podporou "
        "i s jejími poznámkami. "
        "Slouží jen k tomu, o co si řeknete: k výpočtu, radě, hlídání cen a podpoře. "
        "Jméno ani telefon si nenechávám, ledaže je pošlete podpoře. Z vyúčtování si nechám jen "
        "čísla. Text zprávy po vyřízení zahodím, pokud mi ho tlačítkem nenecháte ke zlepšení.\n\n"
        f"<b>Jak dlouho</b>\nDomácnosti a smlouvy {retention.CUSTOMERS} dní od poslední zprávy, "
        f"nebo dokud hlídám ceny či mám něco připomenout. Kalkulace {retention.QUOTES} dní, "
        f"zprávy ke zlepšení {retention.SAMPLES} dní, uzavřené rozhovory s podporou "
        f"{retention.CLOSED_TICKETS} dní, záznamy o práci podpory {retention.AUDIT} dní, "
        f"nedoručené zprávy {retention.UNDELIVERED} dní.\n\n"
        "<b>Kdo je vidí</b>\nProvozovatel a jeho podpora. Zprávy přenáší Telegram. Dodavatelům "
        "plynu nic nepředávám.\n\n"
        "Údaje si zobrazíte příkazem /udaje a smažete příkazem /smazat. Stěžovat si můžete "
        "u Úřadu pro ochranu osobních údajů.",
        options=[ask("Co o mně víte", "my_data"), _ERASE],
    )


def held(data: Held, local: Callable[[int], datetime]) -> Answer:
    lines = ["<b>Co o vás mám uloženo</b>", f"Číslo chatu: {data.chat}"]
    lines += _conversation(data.customer)
    for name, facts in data.homes:
        lines += _section(at_home(name), facts)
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
    attached = [Reply(html=page) for page in first]
    return Answer(last, options=[ask("Soukromí", "privacy"), _ERASE], attached=attached)


def _section(heading: str, lines: Iterable[str]) -> list[str]:
    found = list(lines)
    return [f"\n{heading}", *found] if found else []


def _conversation(customer: Customer) -> Iterator[str]:
    if language := customer.language or customer.locale:
        yield f"Jazyk: {escape(language)}"
    if customer.shown:
        answers = counted(len(customer.shown), "odpověď", "odpovědi", "odpovědí")
        yield f"Abych mohl navázat, pamatuji si z konce rozhovoru: {answers}"
    if customer.alarm:
        yield f"Varování před nebezpečím z {day(customer.alarm[1])}"


def _entry(entry: Entry) -> list[str]:
    who = "Poznámka podpory" if entry.note else "Podpora" if entry.from_agent else "Vy"
    place = " (poloha {}, {})".format(*entry.location) if entry.location else ""
    return [f"<i>{who}:</i>{' (příloha)' * bool(entry.attachment)}{place}", *in_pieces(entry.text)]
