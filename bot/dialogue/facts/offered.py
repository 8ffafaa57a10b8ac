"""A price that someone has offered the customer. It is never their contract."""

from datetime import timedelta

from bot.dialogue.core.fact import Fact
from bot.dialogue.core.request import Request
from bot.dialogue.facts.contract import USUAL_FEE, net
from bot.dialogue.facts.kinds import OFFER, flag, is_a_name, length, monthly_fee, unit_price
from bot.records import SentList
from bot.views import questions, words
from pricing.contract import Contract

_LASTS = timedelta(60)

OFFERED_PRICE = unit_price(
    "offered_price",
    "nabízená cena",
    group=OFFER,
    question=questions.OFFERED_PRICE,
    twin="second_price",
    goal="offer_good",
    news=True,
    resets=(
        "offered_fee",
        "offered_vat",
        "offered_term",
        "offered_list",
        "second_price",
        "second_fee",
        "second_by",
    ),
    lasts=_LASTS,
)
OFFERED_FEE = monthly_fee(
    "offered_fee",
    "nabízený stálý plat",
    group=OFFER,
    default=lambda _request: USUAL_FEE,
    question=questions.OFFERED_FEE,
    twin="second_fee",
    assumed=questions.offered_fee_assumed,
    goal="offer_good",
    lasts=_LASTS,
)
OFFERED_VAT = flag(
    "offered_vat",
    "DPH u nabídky",
    "nabídka je s DPH",
    "nabídka je bez DPH",
    group=OFFER,
    question=questions.vat("offered_vat"),
    default=lambda _request: False,
    assumed=lambda _value: questions.OFFERED_VAT_ASSUMED,
    lasts=_LASTS,
)
OFFERED_TERM = length("offered_term", "nabízená fixace", 120, group=OFFER, lasts=_LASTS)
OFFERED_BY = Fact(
    "offered_by",
    str,
    "nabízí",
    words.supplier,
    twin="second_by",
    group=OFFER,
    plausible=is_a_name,
    lasts=_LASTS,
)
# Another offer that was named in the same breath. What is said of VAT holds for both.
SECOND_PRICE = unit_price(
    "second_price", "druhá nabízená cena", group=OFFER, twin="offered_price", lasts=_LASTS
)
SECOND_FEE = monthly_fee("second_fee", "stálý plat druhé nabídky", group=OFFER, lasts=_LASTS)
SECOND_BY = Fact(
    "second_by",
    str,
    "druhou nabízí",
    words.supplier,
    twin="offered_by",
    group=OFFER,
    plausible=is_a_name,
    lasts=_LASTS,
)
OFFERED_LIST = Fact(
    "offered_list",
    SentList,
    "poslaný ceník",
    lambda _sent: "přečten",
    group=OFFER,
    goal="offer_good",
    news=True,
    lasts=_LASTS,
)


def offered_prices(request: Request) -> Contract:
    """The price and fee that the customer was offered, without VAT."""
    return net(request, OFFERED_PRICE, OFFERED_FEE, OFFERED_VAT)
