"""Asking about the customer's present contract, and what leaving it would save."""

from collections import Counter
from collections.abc import Sequence
from decimal import ROUND_HALF_UP, Decimal
from itertools import pairwise

from bot.chat.messages import Action, Message, Rows, button, rows, short_key
from bot.language import PriceUnit
from bot.records import ContractDraft, Enquiry, Question
from bot.views import words
from bot.views.czech import NBSP, crowns, day, escape, halers, number
from pricing import Kind, LineKind, Offer, Quote, Supplier, Unit
from pricing.contract import Contract, Saving, balance, covering_deposit
from tariffs.naming import without_legal_form

SUPPLIERS_A_PAGE = 8
MOST_PRODUCTS = 40
_TYPE_PRICE = button("Zadat cenu z vyúčtování", Action.ASK, Question.PRICE)
_PER = {PriceUnit.MWH: "MWh", PriceUnit.KWH: "kWh"}
# Dearer than nearly every supplier's part, and about what gas costs with distribution.
HIGH_PRICE = 1800

FORGOTTEN = Message("Vaši smlouvu i zálohu jsem zapomněl. Novou zadáte příkazem /smlouva.")
ON_THE_BILL = Message(
    "Najdete to ve smlouvě nebo na vyúčtování. Můžete mi ho poslat, nebo údaj napsat později.",
    rows(words.CANCEL),
)
NOTED = "Smlouvu jsem si poznamenal."
ALL_IN = (
    "To bude celková cena i s distribucí, a tu s nabídkami srovnat nejde. Potřebuji jen cenu "
    "dodavatele za MWh nebo kWh."
)
SHARED_DEPOSIT = "Zálohu potřebuji jen za plyn, bez elektřiny. Napište třeba <i>záloha 2 500</i>."
NO_PRICE = "Pro vaši spotřebu cenu vaší smlouvy neznám. Můžete ji zadat: /smlouva"
ODD_PRICE = "Taková cena za plyn nevypadá pravděpodobně. Zkontrolujte prosím číslo a jednotku."
ODD_FEE = "Takový stálý plat nevypadá pravděpodobně. Není to záloha?"
ODD_DEPOSIT = "Taková měsíční záloha nevypadá pravděpodobně."
QUESTIONS = {
    Question.FEE: Message(
        "<b>Jaký stálý měsíční plat si účtuje dodavatel?</b> Bývá kolem 100 až 150 Kč. "
        "Nemyslím zálohu ani plat za distribuci.",
        rows(button("Žádný", Action.NO_FEE), words.CANCEL),
    ),
    Question.DEPOSIT: Message(
        "<b>Jakou platíte měsíční zálohu?</b> Napište třeba <i>2 500 Kč</i>.", rows(words.CANCEL)
    ),
    Question.TERM_END: Message(
        "<b>Kdy vám končí fixace?</b> Napište třeba <i>31. 3. 2028</i>.",
        rows(button("Nemám fixaci", Action.NOT_FIXED), words.CANCEL),
    ),
}


def ask_supplier(suppliers: Sequence[Supplier], page: int) -> Message:
    start = page * SUPPLIERS_A_PAGE % max(len(suppliers), 1)
    shown = suppliers[start : start + SUPPLIERS_A_PAGE]
    following = page + 1 if start + SUPPLIERS_A_PAGE < len(suppliers) else 0
    return Message(
        "<b>Od koho máte plyn teď?</b> Vyberte nebo napište dodavatele, případně rovnou cenu: "
        "<i>1 450 Kč/MWh a 120 Kč měsíčně bez DPH</i>. Můžete také poslat vyúčtování.",
        rows(*(button(s.short_name, Action.SUPPLIER, short_key(s.name)) for s in shown))
        + rows(button("Další dodavatelé", Action.SUPPLIERS, following), _TYPE_PRICE, width=1),
    )


def ask_product(supplier: Supplier, offers: Sequence[Offer]) -> Message:
    names = Counter(offer.product for offer in offers)

    def label(offer: Offer) -> str:
        twin = names[offer.product] > 1 and offer.term_months
        return (
            f"{offer.product} ({words.months(offer.term_months or 0)})" if twin else offer.product
        )

    choices = (button(label(o), Action.PRODUCT, short_key(o.id)) for o in offers[:MOST_PRODUCTS])
    return Message(
        f"{escape(supplier.short_name)}. <b>Který produkt máte?</b> Název je na vyúčtování. "
        "Pokud tu není, zadejte cenu.",
        rows(*choices, _TYPE_PRICE, width=1),
    )


def ask_price(draft: ContractDraft) -> Message:
    why = "Při fixaci platí cena z vaší smlouvy, ne dnešní ceník.\n" if draft.fixed else ""
    return Message(
        f"{why}<b>{'Jakou vám nabízejí' if draft.offered else 'Jakou máte'} cenu za plyn a stálý "
        "měsíční plat?</b> Jen část dodavatele, bez distribuce; na vyúčtování bývá jako "
        "<i>obchodní část</i>. Napište třeba "
        "<i>1 450 Kč/MWh a 120 Kč měsíčně bez DPH</i>, nebo vyúčtování pošlete.",
        rows(words.CANCEL),
    )


def ask_vat(price: Decimal, unit: PriceUnit, fee: Decimal) -> Message:
    return Message(
        f"{number(price, 5, 2)}{NBSP}Kč za {_PER[unit]} a {number(fee, 2)}{NBSP}Kč měsíčně. "
        "<b>Je to s DPH, nebo bez DPH?</b>",
        rows(button("S DPH", Action.VAT, 1), button("Bez DPH", Action.VAT, 0)),
    )


def described(contract: Contract | ContractDraft) -> str:
    """In one line. A draft's prices must already be net and per MWh."""
    supplier = without_legal_form(contract.supplier or "")
    names = (words.shortened(each) for each in (supplier, contract.product) if each)
    parts = [escape(" · ".join(names))]
    if contract.price is not None:
        fee = "" if contract.fee is None else f" a {halers(contract.fee)}{NBSP}Kč měsíčně"
        parts.append(f"{halers(contract.price)}{NBSP}Kč/MWh{fee} bez DPH")
    if contract.fixed_until:
        parts.append(f"fixace do {day(contract.fixed_until)}")
    return ", ".join(filter(None, parts))


def comparison(
    enquiry: Enquiry, contract: Contract, saving: Saving, at_best: Saving | None
) -> list[str]:
    """The lines that a quote gains once the contract is known.

    `saving` is against the offer shown. Where that is not the cheapest of all, `at_best` is given.
    """
    lines = [f"<b>Vaše smlouva: {crowns(saving.own.total)} ročně</b> ({described(contract)})"]
    gas = [line for line in saving.own.lines if line.kind is LineKind.SUPPLY_ENERGY]
    lines += [
        f"Od {day(new.start)} se vaše cena mění z {halers(old.unit_price)} na "
        f"{halers(new.unit_price)}{NBSP}Kč/MWh; počítám s tím."
        for old, new in pairwise(gas[:3])
    ]
    if (contract.price or 0) > HIGH_PRICE:
        lines.append("Vaše cena je vysoká. Pokud je v ní i distribuce, úspora bude menší.")
    if saving.barred:
        lines.append(
            f"{words.name(saving.barred)} je u vašeho dodavatele jen pro nové zákazníky, "
            f"srovnávám proto s nabídkou {words.name(saving.best.offer)} "
            f"za {crowns(saving.best.total)}."
        )
    if saving.total >= 1:
        lines.append(f"<b>Ušetřit můžete {crowns(saving.total)} ročně</b>{_where_from(saving)}.")
    elif at_best and at_best.total >= 1:
        lines.append("S touto nabídkou byste <b>neušetřili</b>.")
    else:
        lines.append("<b>Máte dobrou cenu</b>, změnou byste teď neušetřili.")
    if at_best and at_best.total - max(saving.total, Decimal(0)) >= 1:
        lines.append(f"S nejlevnější ze všech ušetříte {crowns(at_best.total)}.")
    lines += _obstacle(enquiry, contract, at_best or saving)
    return [*lines, _deposit(enquiry, saving.own, "Při vaší smlouvě")]


def deposit_alone(enquiry: Enquiry, best: Quote) -> list[str]:
    return [_deposit(enquiry, best, "U této nabídky")] if enquiry.deposit else []


def buttons(reference: str) -> Rows:
    return rows(
        button("Zadat zálohu", Action.ASK, Question.DEPOSIT),
        button("Konec fixace", Action.ASK, Question.TERM_END),
        button("Změnit smlouvu", Action.NEW_CONTRACT),
        button("Zapomenout smlouvu", Action.FORGET_CONTRACT),
        button("Rozpis ceny", Action.CHANGE, reference, "nothing"),
        button("Graf", Action.CHART, reference),
        button("Hlídat ceny", Action.WATCH, reference),
        button("Podpora", Action.SUPPORT, reference),
    )


def _where_from(saving: Saving) -> str:
    if not saving.on_fees or not saving.on_gas:
        return " díky nižší ceně plynu" if saving.on_gas else " díky nižšímu stálému platu"
    # The whole crowns shown must add up to the saving shown.
    fees = saving.on_fees.quantize(Decimal(1), ROUND_HALF_UP)
    amounts = {"za plyn": saving.total - fees, "na stálém platu": fees}
    return ": " + ", ".join(
        f"{what} o {crowns(abs(amount))} {'méně' if amount > 0 else 'více'}"
        for what, amount in amounts.items()
    )


def _obstacle(enquiry: Enquiry, contract: Contract, saving: Saving) -> list[str]:
    until, offer = contract.fixed_until, saving.own.offer
    if until and until < enquiry.on:
        return [f"Fixace skončila {day(until)}, vaše cena už může být jiná: /smlouva"]
    if saving.total < 1:
        return []
    if until:
        return [
            f"Fixace vás ale váže do {day(until)} a za dřívější odchod bývá pokuta. Úspora platí "
            "pro dnešní ceny."
        ]
    if contract.fixed or (offer.kind is Kind.INDEFINITE and offer.term_months):
        return ["Smlouva vás ale může ještě vázat a za dřívější odchod bývá pokuta."]
    unsure = "" if contract.followed_offer else " Máte-li fixaci, napište, kdy končí."
    return [f"Úspora začne až po výpovědní době, ta bývá až 3{NBSP}měsíce.{unsure}"]


def _deposit(enquiry: Enquiry, year: Quote, whose: str) -> str:
    text = f"{whose} stačí záloha {crowns(covering_deposit(year))} měsíčně."
    if enquiry.deposit:
        left = balance(year, enquiry.deposit)
        outcome = "přeplatek" if left >= 0 else "nedoplatek"
        paying = f"Platíte-li za plyn {crowns(enquiry.deposit)} měsíčně"
        text += f" {paying}, čekejte {outcome} asi {crowns(abs(left))}."
    household = enquiry.household
    if household.consumption.unit is Unit.M3 and not household.factor:
        text += f" Kvůli přepočtu z m³ může být vyúčtování asi o 6{NBSP}% vyšší."
    return text
