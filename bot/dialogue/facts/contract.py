"""The customer's present supplier and price, and the contract that these make."""

from dataclasses import replace
from decimal import Decimal

from bot.dialogue.core.fact import Fact
from bot.dialogue.core.request import Request
from bot.dialogue.facts import events
from bot.dialogue.facts.kinds import CONTRACT, day, flag, is_a_name, monthly_fee, unit_price
from bot.records.values import Day, Money
from bot.views import questions, words
from bot.views.answers import Prompt
from bot.views.czech import escape
from pricing import Area, Kind, Offer, Unit
from pricing.advice.terms import ContractKind
from pricing.contract import Contract, without_vat

USUAL_FEE = Decimal(130)
# The product of someone who is on their supplier's ordinary list and does not know its name.
DEFAULT_LIST = "standard"


def _ask_for_the_end(request: Request) -> Prompt:
    end = request.known(END)
    return questions.EXACT_END if end and not end.exact else questions.END


SUPPLIER = Fact(
    "supplier",
    str,
    "dodavatel",
    words.supplier,
    group=CONTRACT,
    question=lambda request: questions.supplier(request.market.suppliers.values()),
    plausible=is_a_name,
    goal="saving",
    resets=("product", "price", "fee", "with_vat", "all_in_price", "contract", "end", "price_end"),
)
PRODUCT = Fact(
    "product",
    str,
    "produkt",
    lambda name: "základní ceník" if name == DEFAULT_LIST else escape(words.shortened(name)),
    group=CONTRACT,
    plausible=is_a_name,
    goal="saving",
)
PRICE = unit_price("price", "vaše cena", group=CONTRACT, question=questions.PRICE, goal="saving")
FEE = monthly_fee(
    "fee",
    "stálý plat",
    group=CONTRACT,
    question=questions.FEE,
    default=lambda _request: USUAL_FEE,
    assumed=questions.fee_assumed,
    goal="saving",
)
WITH_VAT = flag(
    "with_vat",
    "DPH u vaší ceny",
    "cena je s DPH",
    "cena je bez DPH",
    group=CONTRACT,
    question=questions.vat("with_vat"),
    default=lambda _request: False,
    assumed=lambda _value: questions.VAT_ASSUMED,
)
ALL_IN_PRICE = Fact(
    "all_in_price",
    Money,
    "cena se vším",
    words.money,
    group=CONTRACT,
    plausible=lambda price, _today: price.per in tuple(Unit) and 0 < price.amount < 20_000,
    goal="price_good",
)
KIND = Fact(
    "contract",
    ContractKind,
    "smlouva",
    words.CONTRACT_KINDS.__getitem__,
    group=CONTRACT,
    question=questions.CONTRACT_KIND,
    goal="verdict",
    resets=("end",),
)
END: Fact[Day] = day(
    "end", "konec fixace", 5, 10, group=CONTRACT, question=_ask_for_the_end, goal="verdict"
)
START = day(
    "start", "začátek smlouvy", 30, 1, group=CONTRACT, question=questions.START, goal="verdict"
)
PRICE_END = day("price_end", "konec pevné ceny", 5, 10, group=CONTRACT, goal="verdict")


def is_fixed(request: Request) -> bool:
    """Whether they have said that a term or a fixed price holds them."""
    kind, end = request.known(KIND), request.known(END)
    return kind is ContractKind.TERM or bool(request.known(PRICE_END) or (end and kind is None))


def net(request: Request, price: Fact[Decimal], fee: Fact[Decimal], vat: Fact[bool]) -> Contract:
    """A price and its fee without VAT. A fee that was assumed has none to take off."""
    amount = request.get(price)
    percent = request.market.taxes_on(request.today).vat_percent * request.get(vat)
    monthly = request.get(fee)
    return Contract(
        price=without_vat(amount, percent),
        fee=monthly if request.known(fee) is None else without_vat(monthly, percent),
    )


def own_contract(request: Request, area: Area) -> Contract:
    """Their contract as far as it is known: their own price, else the list that they are on."""
    end = request.known(PRICE_END) or request.known(END)
    fixed = is_fixed(request)
    known = Contract(
        supplier=request.known(SUPPLIER),
        product=request.known(PRODUCT),
        fixed=fixed,
        fixed_until=end.last if end and fixed else None,
    )
    if not fixed:
        request = events.after_a_rise(request, request.entry(PRICE))
    if request.known(PRICE) is not None:
        prices = net(request, PRICE, FEE, WITH_VAT)
        return replace(known, price=prices.price, fee=prices.fee)
    if offer := their_list(request, area):
        fixed = fixed or offer.kind is Kind.FIXED
        return replace(known, product=offer.product, offer_id=offer.id, fixed=fixed)
    return known


def their_list(request: Request, area: Area) -> Offer | None:
    """The product that they named, else their supplier's ordinary list. It may have no price."""
    supplier, product = request.known(SUPPLIER), request.known(PRODUCT)
    kind, market, today = request.known(KIND), request.market, request.day or request.today
    if supplier is None or kind is ContractKind.SPOT:
        return None
    ids = {
        offer.id
        for offer in market.offers
        if offer.supplier.name == supplier and offer.has_customers
        if offer.product.casefold() == (product or "").casefold()
    }
    named = market.latest(ids.pop(), area, today) if len(ids) == 1 else None
    # A fixed product that has run on without a term no longer has its list's price.
    if named and not (named.kind is Kind.FIXED and kind is ContractKind.OPEN_ENDED):
        return None if named.kind is Kind.SPOT else named
    end = request.known(PRICE_END) or request.known(END)
    still_fixed = is_fixed(request) and not (end and end.last < today)
    return None if still_fixed else market.default_list(supplier, area, today)
