"""How much gas the household uses and where, and the enquiry that this makes."""

from dataclasses import replace
from decimal import Decimal

from bot.dialogue.core.fact import Fact
from bot.dialogue.core.request import Request
from bot.dialogue.facts import diary, home, wishes
from bot.dialogue.facts.contract import own_contract
from bot.dialogue.facts.kinds import HOME, between, flag
from bot.dialogue.facts.payments import yearly_payments
from bot.records import Enquiry
from bot.records.values import Gas, Location, Source
from bot.views import questions, words
from bot.views.czech import number
from pricing import Area, Household, Term, Unit
from pricing.advice import Party
from pricing.diary.yearly import Shortcoming, YearlyGas, yearly_gas
from pricing.estimate import could_burn, estimate
from pricing.from_money import MEAN_HOUSEHOLD, consumption_for
from pricing.household import FACTOR_RANGE, MAX_MWH
from pricing.what_if import scaled


def _estimated(request: Request) -> Gas | None:
    """From the meter, what they pay, or the home. None while the plain question is better."""
    if metered := _metered(request):
        return metered
    described = home.described(request)
    paid = yearly_payments(request)
    # With so little gas, the deposit says more of the fees than of the consumption.
    only_cooks = described.heating is False and described.hot_water is False
    if (
        paid
        and not only_cooks
        and (gas := _bought_for(request, paid))
        and could_burn(described, gas.consumption)
    ):
        return gas
    enough = described.floor_m2 or (described.uses_gas and described.heating is False)
    if not (enough or request.declined(CONSUMPTION)):
        return None
    whole = home.whole(request)
    return (
        Gas.of(estimate(whole), Source.ESTIMATE) if whole else Gas.of(MEAN_HOUSEHOLD, Source.MEAN)
    )


def _metered(request: Request) -> Gas | None:
    readings, _ = diary.checked(request.known(diary.READINGS) or (), None)
    year = yearly_gas(readings, home.described(request))
    if year is Shortcoming.USE_UNKNOWN:
        request.ask(home.HEATING)
    if not isinstance(year, YearlyGas):
        return None
    return Gas(amount=year.m3.likely, unit=Unit.M3, source=Source.READINGS, days=year.days)


def _bought_for(request: Request, paid: Decimal) -> Gas | None:
    area = request.get(PLACE).area
    contract = own_contract(request.scoped(apart=True), area)
    found = consumption_for(request.market, paid, area, request.today, contract, contract.supplier)
    found = found or consumption_for(request.market, paid, area, request.today, None, None)
    return Gas.of(found, Source.MONEY) if found else None


def _likeliest_area(request: Request) -> Location | None:
    largest = Location(area=Area.GASNET, others=(Area.PPD, Area.GASD))
    return largest if request.declined(PLACE) else None


CONSUMPTION = Fact(
    "consumption",
    Gas,
    "spotřeba",
    lambda gas: f"{words.amount(gas.consumption)} ročně",
    group=HOME,
    question=questions.CONSUMPTION,
    doubt=questions.doubtful_consumption,
    plausible=lambda gas, _today: (
        0 <= gas.amount < 10**9 and gas.consumption.kwh() <= MAX_MWH * 1000
    ),
    default=_estimated,
    goal="quote",
    identifies=True,
)
PLACE = Fact(
    "place",
    Location,
    "místo",
    words.location,
    group=HOME,
    question=questions.PLACE,
    doubt=questions.doubtful_place,
    default=_likeliest_area,
    goal="quote",
    identifies=True,
    names=words.location,
)
FACTOR = Fact(
    "factor",
    Decimal,
    "přepočet",
    lambda factor: f"{number(factor, 4)} kWh na m³",
    group=HOME,
    plausible=between(*FACTOR_RANGE),
)
ZTP = flag("ztp", "průkaz ZTP/P", "máte průkaz ZTP/P", "nemáte průkaz ZTP/P", group=HOME)
PARTY = Fact(
    "party",
    Party,
    "odběratel",
    words.PARTIES.__getitem__,
    group=HOME,
    question=questions.PARTY,
    default=lambda _request: Party.CONSUMER,
)
# Only ever supposed: the consumption times this.
USE_CHANGE = Fact(
    "use_change",
    Decimal,
    "spotřeba",
    words.change,
    plausible=between(Decimal("0.01"), 20),
    goal="quote",
)


def without_payments(request: Request) -> Request:
    """The request with no consumption inferred from payments, for a question about those."""
    if request.known(CONSUMPTION):
        return request
    unpaid = request.supposing(deposit=None, total=None, deposits_paid=None)
    return replace(unpaid, assumptions=request.assumptions)


def has_household(request: Request) -> bool:
    """Whether a year can be priced with no question."""
    return known_enquiry(request) is not None


def known_enquiry(request: Request) -> Enquiry | None:
    """The enquiry if it needs no question, for an answer that can also do without."""
    return request.unless_missing(enquiry)


def enquiry(request: Request) -> Enquiry:
    """The household today, with the offers that the question or their wishes narrow it to."""
    gas, place, scope = request.get(CONSUMPTION), request.get(PLACE), request.scope
    change = request.known(USE_CHANGE)
    household = Household(
        scaled(gas.consumption, change) if change else gas.consumption,
        place.area,
        factor=request.known(FACTOR),
        ztp=bool(request.known(ZTP)),
        business=request.get(PARTY) is not Party.CONSUMER,
    )
    estimated = gas.source is Source.ESTIMATE and request.known(CONSUMPTION) is None
    return Enquiry(
        household=household,
        on=request.today,
        place=place.name,
        other_areas=place.others,
        source=gas.source,
        days=gas.days,
        home=home.whole(request) if estimated else None,
        term=scope.term or request.known(wishes.TERM) or Term.ANY,
        compared=scope.suppliers,
        shunned=() if scope.suppliers else request.known(wishes.AVOIDED) or (),
        only_large=not scope.suppliers and bool(request.known(wishes.ONLY_LARGE)),
        gone=request.known(wishes.GONE) or (),
    )
