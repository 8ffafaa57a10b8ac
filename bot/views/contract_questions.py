"""Asking about a contract's price, one thing at a time."""

from collections import Counter
from collections.abc import Sequence

from bot.chat.messages import Action, Button, Message, button, rows, short_key
from bot.language import PriceUnit
from bot.records import ContractDraft, Question
from bot.views import words
from bot.views.czech import NBSP, escape, number
from pricing import Offer, Supplier

SUPPLIERS_A_PAGE = 8
MOST_PRODUCTS = 40
_TYPE_PRICE = button("Zadat cenu z vyúčtování", Action.ASK, Question.PRICE)
_PER = {PriceUnit.MWH: "MWh", PriceUnit.KWH: "kWh"}


def _dont_know(question: Question) -> Button:
    return button("Nevím", Action.DONT_KNOW, question)


ON_THE_BILL = "Nevadí. Je to ve smlouvě nebo na vyúčtování a můžete mi to napsat později."
ALL_IN = (
    "To bude celková cena i s distribucí, srovnejte ji proto s cenou se vším. Úsporu "
    "spočítám jen z ceny dodavatele za MWh nebo kWh."
)
SHARED_DEPOSIT = "Zálohu potřebuji jen za plyn, bez elektřiny. Napište třeba <i>záloha 2 500</i>."
ODD_PRICE = "Taková cena za plyn nevypadá pravděpodobně. Zkontrolujte prosím číslo a jednotku."
ODD_FEE = "Takový stálý plat nevypadá pravděpodobně. Není to záloha?"
ODD_DEPOSIT = "Taková měsíční záloha nevypadá pravděpodobně."
FEE = Message(
    "<b>Jaký stálý měsíční plat si účtuje dodavatel?</b> Bývá kolem 100 až 150 Kč. "
    "Nemyslím zálohu ani plat za distribuci.",
    rows(button("Žádný", Action.NO_FEE), _dont_know(Question.FEE), words.CANCEL),
)
DEPOSIT = Message(
    "<b>Jakou platíte měsíční zálohu?</b> Napište třeba <i>2 500 Kč</i>.", rows(words.CANCEL)
)
TERM_END = Message(
    "<b>Kdy vám končí fixace?</b> Napište třeba <i>31. 3. 2028</i>.",
    rows(button("Nemám fixaci", Action.NOT_FIXED), words.CANCEL),
)


def supplier(suppliers: Sequence[Supplier], page: int) -> Message:
    start = page * SUPPLIERS_A_PAGE % max(len(suppliers), 1)
    shown = suppliers[start : start + SUPPLIERS_A_PAGE]
    following = page + 1 if start + SUPPLIERS_A_PAGE < len(suppliers) else 0
    return Message(
        "<b>Od koho máte plyn teď?</b> Vyberte nebo napište dodavatele, případně rovnou cenu: "
        "<i>1 450 Kč/MWh a 120 Kč měsíčně bez DPH</i>. Můžete také poslat vyúčtování.",
        rows(*(button(s.short_name, Action.SUPPLIER, short_key(s.name)) for s in shown))
        + rows(button("Další dodavatelé", Action.SUPPLIERS, following), _TYPE_PRICE, width=1),
    )


def product(offers: Sequence[Offer]) -> Message:
    names = Counter(offer.product for offer in offers)

    def label(offer: Offer) -> str:
        twin = names[offer.product] > 1 and offer.term_months
        return (
            f"{offer.product} ({words.months(offer.term_months or 0)})" if twin else offer.product
        )

    choices = (button(label(o), Action.PRODUCT, short_key(o.id)) for o in offers[:MOST_PRODUCTS])
    return Message(
        f"{escape(offers[0].supplier.short_name)}. <b>Který produkt máte?</b> "
        "Název je na vyúčtování. Pokud tu není, zadejte cenu.",
        rows(*choices, _TYPE_PRICE, _dont_know(Question.PRODUCT), width=1),
    )


def price(draft: ContractDraft) -> Message:
    why = "Při fixaci platí cena z vaší smlouvy, ne dnešní ceník.\n" if draft.fixed else ""
    return Message(
        f"{why}<b>{'Jakou vám nabízejí' if draft.offered else 'Jakou máte'} cenu za plyn a stálý "
        "měsíční plat?</b> Jen část dodavatele, bez distribuce; na vyúčtování bývá jako "
        "<i>obchodní část</i>. Napište třeba "
        "<i>1 450 Kč/MWh a 120 Kč měsíčně bez DPH</i>, nebo vyúčtování pošlete.",
        rows(_dont_know(Question.PRICE), words.CANCEL),
    )


def vat(draft: ContractDraft, unit: PriceUnit) -> Message:
    given = draft.fee is not None and not draft.fee_assumed
    fee = f" a {number(draft.fee or 0, 2)}{NBSP}Kč měsíčně" if given else ""
    return Message(
        f"{number(draft.price or 0, 5, 2)}{NBSP}Kč za {_PER[unit]}{fee}. "
        "<b>Je to s DPH, nebo bez DPH?</b>",
        rows(
            button("S DPH", Action.VAT, 1),
            button("Bez DPH", Action.VAT, 0),
            _dont_know(Question.VAT),
        ),
    )
