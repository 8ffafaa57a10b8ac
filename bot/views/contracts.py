"""The customer's present contract, and what leaving it would save."""

from decimal import ROUND_HALF_UP, Decimal
from itertools import pairwise

from bot.chat.messages import Action, Message, Rows, button, rows
from bot.records import ContractDraft, Enquiry, Question, Source
from bot.views import words
from bot.views.advice.assumptions import assumed, known_rise, rise_deadline, term_deadline
from bot.views.czech import NBSP, crowns, day, escape, halers
from pricing import Kind, LineKind, Market, Quote, Unit
from pricing.contract import Contract, Saving, after_the_term, balance, covering_deposit, sequel
from pricing.money import ZERO
from pricing.seasons import year_after
from tariffs.naming import without_legal_form

# Dearer than nearly every supplier's part, and about what gas costs with distribution.
HIGH_PRICE = 1800

FORGOTTEN = Message("Vaši smlouvu i zálohu jsem zapomněl. Novou zadáte příkazem /smlouva.")
BEFORE_THE_RISE = "Částky výše zdražení nezahrnují."
NO_PRICE = "Pro vaši spotřebu cenu vaší smlouvy neznám. Můžete ji zadat: /smlouva"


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
    market: Market, enquiry: Enquiry, contract: Contract, saving: Saving, at_best: Saving | None
) -> list[str]:
    """The lines that a quote gains once the contract is known.

    `saving` is against the offer shown. Where that is not the cheapest of all, `at_best` is given.
    """
    own = saving.own
    lines = [f"<b>Vaše smlouva: {crowns(own.total)} ročně</b> s DPH ({described(contract)})"]
    lines += assumptions(enquiry.given)
    lines += assumed(market, contract, enquiry.household, enquiry.on)
    if later := after_the_term(market, contract, saving):
        lines.append("Částka je za příštích 12 měsíců: do konce fixace za vaši cenu, pak za tuto.")
        saving, at_best = later, at_best and after_the_term(market, contract, at_best)
    known = known_rise(market, enquiry)
    rise, rising = enquiry.rise_on or known, enquiry.rising or known is not None
    gas = [line for line in own.lines if line.kind is LineKind.SUPPLY_ENERGY]
    lines += [
        f"Od {day(new.start)} se vaše cena mění z {halers(old.unit_price)} na "
        f"{halers(new.unit_price)}{NBSP}Kč/MWh; počítám s tím."
        for old, new in pairwise(gas[:3])
        if contract.followed_offer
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
        guessed = sequel(market, contract, enquiry.household, enquiry.on) is not None
        lines += _saved(enquiry, saving, guessed=guessed)
    elif at_best and at_best.total >= 1:
        lines.append("S touto nabídkou byste <b>neušetřili</b>.")
    elif rising or sequel(market, contract, enquiry.household, enquiry.on):
        lines.append("Zatím byste změnou <b>neušetřili</b>.")
    else:
        lines.append("<b>Máte dobrou cenu</b>, změnou byste teď neušetřili.")
    if at_best and at_best.total - max(saving.total, Decimal(0)) >= 1:
        lines.append(f"S nejlevnější ze všech ušetříte {crowns(at_best.total)}.")
    lines += (
        rise_deadline(enquiry, rise) if rising else _obstacle(enquiry, contract, at_best or saving)
    )
    return [*lines, BEFORE_THE_RISE if rising and not known else _deposit(enquiry, own)]


def _saved(enquiry: Enquiry, saving: Saving, *, guessed: bool) -> list[str]:
    """`guessed` says that their own price is the one assumed after a fixed term."""
    business, start = enquiry.household.business, saving.own.on
    amount, vat = f"{crowns(saving.total)} ročně", " s DPH" * business
    if guessed:
        when = f"Od {day(start)} můžete ušetřit" if start > enquiry.on else "Ušetřit můžete"
        line = f"<b>{when} asi {amount}</b>{vat} proti předpokládané ceně"
    else:
        line = f"<b>Ušetřit můžete {amount}</b>{vat}"
    net = (
        f"<b>Bez DPH je úspora {crowns(saving.net)} ročně</b>: {crowns(saving.best.net)} "
        f"místo {crowns(saving.own.net)}."
    )
    return [f"{line}{_where_from(saving)}.", *[net] * business]


def assumptions(draft: ContractDraft | None) -> list[str]:
    """What stands in for the parts of a price that the customer did not know."""
    lines = []
    if draft and draft.fee_assumed:
        lines.append(f"Stálý plat neznáte, předpokládám obvyklých {crowns(draft.fee or ZERO)}.")
    if draft and draft.vat_assumed:
        lines.append(f"Předpokládám, že cena je {'s' if draft.with_vat else 'bez'} DPH.")
    return lines


PRICE_NOTED = "Vaši cenu jsem si poznamenal. Na úsporu potřebuji ještě pár údajů: /smlouva"


def noted(draft: ContractDraft, reference: str | None) -> Message:
    """Says back what was told in passing, and offers the questions without asking them."""
    what = described(draft.model_copy(update={"price": None})) or "smlouva bez fixace"
    return Message(
        f"Poznamenal jsem si: {what}. Můžu spočítat, kolik ušetříte, nebo poradit, co udělat.",
        rows(words.saving(reference), words.advice(reference)),
    )


def against_payments(enquiry: Enquiry, best: Quote) -> list[str]:
    """For someone who has told what they pay, but not their price."""
    count = enquiry.payments or 12
    paid = enquiry.yearly_total or (enquiry.deposit and enquiry.deposit * count)
    if not paid:
        return []
    if enquiry.yearly_total:
        now = f"Teď platíte {crowns(paid)} ročně"
    else:
        deposits = f"{count}{NBSP}×{NBSP}{crowns(enquiry.deposit or ZERO)}"
        now = f"Na zálohách teď platíte {crowns(paid)} ročně ({deposits})"
    gap = paid - best.total
    if enquiry.source is Source.MONEY:
        size = f"zhruba o {crowns(round(abs(gap), -2))}"
    else:
        size = f"o {crowns(abs(gap))}"
    why = "Spotřeba i ceny mohly být jiné" if enquiry.yearly_total else "Záloha ale není cena"
    lines = [
        f"<b>{now}</b>, {size} {'víc' if gap >= 0 else 'méně'}, než stojí tato nabídka. "
        f"{why}; přesnou úsporu spočítám z vaší ceny: /smlouva"
    ]
    if enquiry.deposit and enquiry.source is not Source.MONEY:
        lines.append(f"U této nabídky stačí záloha {crowns(_covering(enquiry, best))} měsíčně.")
    return lines


def on_a_usual_list(usual: Contract, theirs: bool, saving: Saving) -> list[str]:
    """For someone who knows neither their price nor what they pay."""
    whose = "běžném ceníku vašeho dodavatele" if theirs else "středně drahém ceníku bez fixace"
    gap = saving.total
    outcome = f"by změna ušetřila {crowns(gap)}" if gap >= 1 else "by změna nic neušetřila"
    return [
        f"<b>Bez vaší ceny úsporu jen odhadnu.</b> Na {whose} ({described(usual)}) vyjde rok na "
        f"{crowns(saving.own.total)}, takže {outcome}. Přesně to spočítám z vyúčtování; "
        "můžete mi ho poslat."
    ]


def buttons(reference: str) -> Rows:
    return rows(
        words.advice(reference),
        words.signing(reference),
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
        return ["Svou dnešní cenu mi můžete napsat: /smlouva"]
    if until and until < year_after(enquiry.on):
        return [term_deadline(enquiry, until)]
    if saving.total < 1:
        return []
    if until:
        return [
            f"Fixace vás ale váže do {day(until)} a za dřívější odchod bývá pokuta. Zda se "
            "přesto vyplatí: /poradit"
        ]
    if contract.fixed or (offer.kind is Kind.INDEFINITE and offer.term_months):
        return ["Smlouva vás ale může ještě vázat a za dřívější odchod bývá pokuta."]
    told = contract.followed_offer or (enquiry.given and enquiry.given.open_ended)
    unsure = "" if told else " Máte-li fixaci, napište, kdy končí."
    return [f"Úspora začne až po výpovědní době, ta bývá až 3{NBSP}měsíce.{unsure}"]


def _covering(enquiry: Enquiry, year: Quote) -> Decimal:
    return covering_deposit(year, enquiry.payments or 12)


def _deposit(enquiry: Enquiry, year: Quote) -> str:
    text = f"Při vaší smlouvě stačí záloha {crowns(_covering(enquiry, year))} měsíčně."
    if enquiry.deposit and enquiry.source not in (Source.MONEY, Source.MEAN):
        left = balance(year, enquiry.deposit, enquiry.payments or 12)
        outcome = "přeplatek" if left >= 0 else "nedoplatek"
        paying = f"Platíte-li za plyn {crowns(enquiry.deposit)} měsíčně"
        text += f" {paying}, čekejte {outcome} asi {crowns(abs(left))}."
    household = enquiry.household
    if household.consumption.unit is Unit.M3 and not household.factor:
        text += f" Kvůli přepočtu z m³ může být vyúčtování asi o 6{NBSP}% vyšší."
    return text
