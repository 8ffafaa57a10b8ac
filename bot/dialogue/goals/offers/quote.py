"""The main job: the cheapest offer, with its breakdown the first time."""

from contextlib import suppress
from dataclasses import replace

from bot.dialogue import quoting
from bot.dialogue.core.goal import Goal, Role
from bot.dialogue.core.request import Request
from bot.dialogue.facts import wishes
from bot.dialogue.facts.contract import SUPPLIER, own_contract
from bot.dialogue.facts.home import BUILDING
from bot.dialogue.facts.household import CONSUMPTION, PLACE, USE_CHANGE, enquiry, known_enquiry
from bot.dialogue.goals.shared import meant
from bot.dialogue.goals.shared.own import against_the_present
from bot.dialogue.goals.shared.passing import in_passing
from bot.records import Enquiry, Reply
from bot.records.buttons import tell
from bot.records.commands import Tell
from bot.records.values import Gas
from bot.views import foreign, households, offers, options, quotes, refusals
from bot.views.answers import Answer
from bot.watch.snapshot import snapshot_of
from pricing import Quote, Refusal, RefusalReason
from pricing.contract import quote_beside
from pricing.outside import in_a_known_area, standing_fees
from pricing.what_if import HARD_WINTER

_SAID_BY_THE_QUOTE = ("consumption", "place", "term", "avoided", "only_large", "use_change")


@Goal("quote", "Spočítat cenu", role=Role.MAIN, scoped=True)
def quote(request: Request) -> Answer:
    scope = request.scope
    if len(scope.suppliers) + len(scope.offers) > 1:
        return request.run("compare")
    if scope.offers:
        return request.run("about_offer")
    own_supplier = request.known(SUPPLIER)
    if own_supplier and request.known(wishes.STAYS) and not scope.suppliers:
        return request.run("same_supplier")
    if uses_no_gas(request):
        return fees_alone(request)
    asked = enquiry(request)
    try:
        if scope.suppliers and (old := meant.unconfirmed(request, asked, scope.suppliers[0])):
            return request.scoped(suppliers=(), offers=(old[0].offer.id,)).run("about_offer")
        return _ranked(request, asked)
    except Refusal as refusal:
        no_band = refusal.reason is RefusalReason.NO_REGULATED_BAND
        elsewhere = no_band and in_a_known_area(request.market, asked.household, asked.on)
        if not elsewhere:
            raise
        return households.rough(asked, elsewhere)


@Goal("breakdown", "Rozpis ceny", scoped=True)
def breakdown(request: Request) -> Answer:
    asked = enquiry(request)
    offer = meant.spoken_of(request, asked).offer
    asked = asked.model_copy(update={"offer": offer.id})
    reference = request.store.quotes.new_reference()
    return replace(
        quoting.worded(request.market, asked, reference),
        options=[options.signing(offer), options.SAVING, options.MORE_OFFERS],
        effects=[quoting.SaveQuote(reference, asked)],
    )


@Goal("chart", "Graf", general=True)
def chart(request: Request) -> Answer:
    asked = enquiry(request)
    # The chart is drawn when it is sent; a refusal has to be raised now, while it can be worded.
    best = quoting.whole_ranking(request.market, asked).best
    asked = asked.model_copy(update={"contract": own_contract(request, asked.household.area)})
    return Answer(
        quotes.charted(best),
        options=[options.signing(best.offer), options.SAVING, options.MORE_OFFERS, options.WATCH],
        offers=[best.offer],
        attached=[Reply(html=quotes.chart_caption(asked), chart=asked)],
    )


@Goal("hard_winter", "Co při tuhé zimě")
def hard_winter(request: Request) -> Answer:
    return quote(request.supposing(use_change=HARD_WINTER))


@Goal("not_this", acts=True)
def not_this(request: Request) -> Answer:
    """The quote without the supplier of the offer last shown, which is kept as a wish."""
    offer = meant.spoken_of(request, enquiry(request)).offer
    avoided = (*(request.known(wishes.AVOIDED) or ()), offer.supplier.name)
    answer = quote(request.scoped(offers=(), suppliers=()).supposing(avoided=avoided))
    return replace(
        answer,
        verdict=f"{offers.left_out(offer)}\n{answer.verdict}",
        tells=[Tell(fact=wishes.AVOIDED.name, value=avoided)],
    )


@Goal("refused", role=Role.REFUSED, aside=True)
def refused(request: Request) -> Answer:
    reasons = {reason.value: reason for reason in RefusalReason}
    reason = reasons.get(request.scope.detail, RefusalReason.NO_OFFERS)
    return Answer(refusals.refused(reason), options=[options.CORRECT, options.SUPPORT])


def uses_no_gas(request: Request) -> bool:
    gas = request.known(CONSUMPTION)
    return gas is not None and not gas.amount


def fees_alone(request: Request) -> Answer:
    place = request.get(PLACE)
    contract = own_contract(request, place.area)
    fees = standing_fees(request.market, place.area, request.today, contract)
    return households.no_gas(fees, place)


def prices_moved(request: Request, quoted: Enquiry) -> bool:
    """Whether the catalogue, or what is on sale, has changed since a saved quote."""
    then = (quoted.prices, request.market.last_change(quoted.on))
    return then != snapshot_of(request.market).version_on(request.today)


def _ranked(request: Request, asked: Enquiry) -> Answer:
    market = request.market
    shown = quoting.wanted_ranking(market, asked)
    best, compared = shown.best, against_the_present(request, asked, shown)
    own = [compared.verdict, in_passing(request)] if compared else [in_passing(request)]
    steps = [options.MORE_OFFERS, options.SAVING, options.ADVICE, options.signing(best.offer)]
    own.append(_with_the_other_home(request, best))
    present = _present(request)
    if present and present.household != asked.household:
        now = quote_beside(market, best.offer, present.household, asked.on)
        own.insert(0, quotes.against_today(best, now))
        if best.household.consumption != now.household.consumption:
            steps[0] = tell(quotes.adopt(best), consumption=Gas.of(best.household.consumption))
    if present or _has_had_its_breakdown(request, asked):
        steps[2] = options.breakdown(best.offer)
        answer = replace(quoting.worded(market, asked, None, own), options=steps)
    else:
        reference = request.store.quotes.new_reference()
        answer = replace(
            quoting.worded(market, asked, reference, own),
            options=[*steps, options.WATCH, options.CHART],
            most_options=6,
            effects=[quoting.SaveQuote(reference, asked)],
            question=BUILDING.name if asked.home and asked.home.heating else None,
        )
    basis = [*(compared.basis if compared else ()), *answer.basis]
    answer = replace(answer, basis=basis, shows=_SAID_BY_THE_QUOTE)
    if language := foreign.spoken(request.customer.language):
        summary = foreign.summary(language, asked, best, shown.notes, cheapest=not asked.narrowed)
        return replace(answer, verdict=f"{summary}\n\n{answer.verdict}", translated=True)
    return answer


def _with_the_other_home(request: Request, best: Quote) -> str | None:
    """The sum for both, in the first answer about a second home."""
    others = [home for home in request.customer.homes if home is not request.home]
    confirmed = all(home.split_from is None for home in request.customer.homes)
    quoted = {each.home for each in request.customer.shown if each.goal == "quote"}
    if request.shown or not confirmed or len(others) != 1 or others[0].id not in quoted:
        return None
    there = Request(request.services, request.chat, request.customer, others[0])
    with suppress(Refusal):
        if asked := known_enquiry(there):
            return households.together(best, quoting.wanted_ranking(request.market, asked).best)
    return None


def _present(request: Request) -> Enquiry | None:
    """The household as it is, where the question supposes another consumption or place."""
    if not any(request.supposes(fact) for fact in (CONSUMPTION, PLACE, USE_CHANGE)):
        return None
    return request.scoped(supposed=(), apart=True).unless_missing(enquiry)


def _has_had_its_breakdown(request: Request, asked: Enquiry) -> bool:
    reference = request.customer.reference
    last = request.store.quotes.get(reference) if reference and request.shown else None
    if last is None or last.enquiry.household != asked.household:
        return False
    return not prices_moved(request, last.enquiry)
