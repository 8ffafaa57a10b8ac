"""Letters that only ask for something, each belonging to a topic. No deadline depends on them."""

from datetime import date
from decimal import Decimal
from typing import NamedTuple

from bot.chat.messages import Action, Message, Rows, button, rows
from bot.views import words
from bot.views.advice.legal import disclaimer
from bot.views.advice.letters import HOW, sheet
from bot.views.czech import crowns
from bot.views.quotes import paragraphs
from tariffs.law import law_on


class Request(NamedTuple):
    label: str
    title: str
    body: str
    note: str


_IN_WRITING = "\n\nO vyřízení mě prosím informujte písemně."
REQUESTS = {
    "debt": Request(
        "Žádost o splátky",
        "Žádost o splátkový kalendář",
        "žádám o rozložení částky [dluh] Kč do měsíčních splátek po [splátka] Kč, počínaje "
        "[měsíc]. Běžné zálohy budu dál platit. Prosím, abyste do vyřízení žádosti dodávku "
        "nepřerušovali.",
        "Navrhněte splátku, kterou zvládnete vedle záloh. Dodavatel vyhovět nemusí; hrozí-li "
        "odpojení, také mu hned zavolejte.",
    ),
    "refund": Request(
        "Výzva k vrácení",
        "Výzva k vrácení přeplatku",
        "z vyúčtování č. [číslo] mi vznikl přeplatek [částka] Kč, který dosud nebyl vrácen. Žádám "
        "o jeho zaslání na účet [číslo účtu] do deseti dnů. Jinak se obrátím na Energetický "
        "regulační úřad.",
        "Pošlete ji, až uplyne termín vrácení uvedený na vyúčtování.",
    ),
    "deposit_raised": Request(
        "Žádost o snížení",
        "Žádost o snížení záloh",
        "žádám o snížení měsíční zálohy na [částka] Kč a o sdělení, jak byla vypočtena. Zálohy "
        "smějí podle § 11 odst. 6 zákona č. 458/2000 Sb. odpovídat nejvýše důvodně předpokládané "
        "spotřebě. Stav plynoměru je dnes [stav] m³.",
        "Přiměřenou částku spočítám z vaší ceny: /smlouva. Než dodavatel odpoví, plaťte dál.",
    ),
    "moving": Request(
        "Žádost o přepis",
        "Žádost o přepis odběrného místa",
        "žádám o přepis odběrného místa z [dosavadní zákazník] na mou osobu ke dni [datum], bez "
        "přerušení dodávky. Důvodem je [koupě, nájem, úmrtí]. Stav plynoměru k tomu dni je [stav] "
        "m³. Sdělte mi prosím, jaké doklady potřebujete.",
        "Píše ji ten, kdo bude plyn odebírat dál. Dodavatel může chtít i svůj formulář.",
    ),
    "end_supply": Request(
        "Žádost o ukončení",
        "Ukončení odběru plynu",
        "vypovídám smlouvu o sdružených službách dodávky plynu a žádám o ukončení odběru s "
        "demontáží plynoměru k nejbližšímu možnému dni. Sdělte mi prosím ten den a termín "
        "demontáže.",
        "⚠️ <b>Jen pokud už plyn nechcete vůbec.</b> Máte-li fixaci, zeptejte se nejdřív na pokutu.",
    ),
}


def offered(topic: str) -> Rows:
    request = REQUESTS.get(topic)
    return rows(button(request.label, Action.REQUEST, topic)) if request else ()


def written(
    topic: str,
    supplier: str | None,
    today: date,
    *,
    enough: Decimal | None = None,
    paid: Decimal | None = None,
) -> Message:
    """`enough` is the deposit that their own price calls for, and `paid` the present one."""
    request = REQUESTS[topic]
    body, note = request.body, request.note
    if enough and paid and enough >= paid:
        note = (
            f"<b>Snížení nedoporučuji:</b> při vaší ceně a spotřebě vychází záloha {crowns(enough)}"
            f" a platíte {crowns(paid)}. S nižší by vznikl nedoplatek."
        )
    elif enough:
        body = body.replace("[částka] Kč", crowns(enough))
        note = "Částku jsem spočítal z vaší ceny a spotřeby. Než dodavatel odpoví, plaťte dál."
    letter = sheet(request.title, body + _IN_WRITING, supplier, today)
    html = paragraphs([note], [letter], [HOW, disclaimer(law_on(today))])
    instead = button("Raději výpověď", Action.LETTER) if topic == "moving" else None
    return Message(html, rows(instead, words.TOPICS))
