"""What a topic's answer says of this household. The sums are `pricing`'s."""

from collections.abc import Callable
from dataclasses import dataclass
from datetime import date
from decimal import Decimal
from itertools import islice

from bot.records import Enquiry, Source
from bot.records.values import Location
from bot.views import terms, words
from bot.views.advice import exits
from bot.views.advice.position import Position
from bot.views.czech import NBSP, counted, crowns, day, escape, halers, listed, number
from pricing import (
    Consumption,
    LineKind,
    Note,
    Part,
    Quote,
    Ranking,
    Reason,
    Term,
    Unit,
    portions,
)
from pricing.estimate import Home, likely_range
from pricing.seasons import HEATING, weights_for
from pricing.whole_term import cheaper_over_term, whole_term

_HEATING_SEASON = (10, 11, 12, 1, 2, 3, 4)
_PLACES = {Unit.M3: 1, Unit.KWH: 0, Unit.MWH: 3, Unit.GJ: 2}


@dataclass(frozen=True, slots=True)
class Priced:
    """A household's prices, from which a topic's figures are worked out.

    `shown` is the offer in focus, and `own` their contract where we know its price.
    """

    enquiry: Enquiry
    ranking: Ranking
    shown: Quote
    own: Quote | None

    @property
    def year(self) -> Quote:
        return self.own or self.shown

    @property
    def whose(self) -> str:
        if self.own and self.own.offer.id:
            return f"Na vašem ceníku {words.name(self.own.offer)}"
        return "Při vaší smlouvě" if self.own else self.at_the_offer

    @property
    def at_the_offer(self) -> str:
        return f"U nabídky {words.name(self.shown.offer)}"

    def each(self) -> list[tuple[str, Quote]]:
        own, offered = (self.whose, self.year), (self.at_the_offer, self.shown)
        return [own, offered] if self.own else [own]


def _unit_price(priced: Priced) -> str:
    lines = [
        f"{whose} vyjde kWh na <b>{halers(portions.per_unit(year, Unit.KWH))}{NBSP}Kč</b>"
        f", m³ na <b>{halers(portions.per_unit(year, Unit.M3))}{NBSP}Kč</b> "
        f"a MWh na <b>{crowns(portions.per_unit(year, Unit.MWH))}</b>. "
        f"Každý m³ navíc přijde na {halers(portions.one_more(year, Unit.M3))}{NBSP}Kč."
        for whose, year in priced.each()
    ]
    factor = f"Je v tom distribuce i DPH, při {number(priced.shown.factor, 4)} kWh na m³."
    return "\n".join([*lines, factor, good_price(priced.ranking)])


def good_price(ranking: Ranking) -> str:
    least, usual = portions.going_prices(ranking)
    return (
        f"Samotný plyn se dnes prodává od {crowns(least)}/MWh bez DPH, běžně asi za "
        f"{crowns(round(usual, -1))}."
    )


def for_example(ranking: Ranking) -> str:
    """The cheapest price for an example home, shown until we know the household."""
    best = ranking.best
    return (
        f"Při {words.mwh(best.mwh)} ročně vyjde s distribucí a DPH kWh nejlevněji na "
        f"{halers(portions.per_unit(best, Unit.KWH))}{NBSP}Kč a m³ na "
        f"{halers(portions.per_unit(best, Unit.M3))}{NBSP}Kč.\n{good_price(ranking)}"
    )


def _season(priced: Priced) -> str:
    year = priced.year
    fees = portions.a_month(year, LineKind.SUPPLY_FEE, LineKind.DISTRIBUTION_FEE)
    lines = [
        f"{priced.whose} stojí průměrný den <b>{crowns(portions.a_day(year))}</b> "
        f"a měsíc <b>{crowns(year.monthly)}</b> s DPH."
    ]
    if weights_for(year.mwh) is HEATING:
        months = [
            f"{name:<9}{number(portions.in_months(year, (month,))):>6}"
            for month, name in enumerate(words.MONTHS, 1)
        ]
        table = "\n".join(
            f"{a[:8] + a[9:]}  {b}" for a, b in zip(months[:6], months[6:], strict=True)
        )
        lines += [
            f"Lednový den vyjde na {crowns(portions.a_january_day(year))}, říjen až duben na "
            f"{crowns(portions.in_months(year, _HEATING_SEASON))}. Po měsících v Kč:",
            f"<pre>{table}</pre>",
            "Všechen plyn tu dělím jako topení. S ohřevem vody bude léto dražší a zima levnější.",
        ]
    else:
        lines.append("Tak malou spotřebu dělím rovnoměrně. Pokud plynem topíte, je zima dražší.")
    return "\n".join([*lines, f"Stálé platy dělají {crowns(fees)} měsíčně, i když netopíte."])


def _distributor(priced: Priced) -> str:
    kinds = [kind for kind in LineKind if kind.startswith("distribution")]
    year = priced.shown
    return f"Distribuce vás stojí {crowns(year.with_vat(year.amount(*kinds)))} ročně s DPH."


def _band(priced: Priced) -> str:
    year = priced.shown
    return f"Se spotřebou {words.mwh(year.mwh)} jste v pásmu <b>{words.band(year.band)}</b>."


def _standing_fee(priced: Priced) -> str:
    supplier = portions.a_month(priced.year, LineKind.SUPPLY_FEE)
    network = portions.a_month(priced.year, LineKind.DISTRIBUTION_FEE)
    return (
        f"{priced.whose} je to měsíčně <b>{crowns(supplier)}</b> dodavateli "
        f"a <b>{crowns(network)}</b> za distribuci, s DPH."
    )


def _market_operator(priced: Priced) -> str:
    year = priced.shown
    amount = year.with_vat(year.amount(LineKind.MARKET_OPERATOR))
    return f"U vás je to <b>{crowns(amount)} ročně</b> s DPH."


def _all_in(priced: Priced) -> str:
    whose, year = priced.each()[-1]
    return (
        f"{whose} je <b>{crowns(year.total)}</b> ročně cena se vším. "
        f"Bez DPH je to <b>{halers(year.net)}{NBSP}Kč</b>, "
        f"daň {number(year.vat_percent)}{NBSP}% dělá {halers(year.vat)}{NBSP}Kč."
    )


def _fix_or_not(priced: Priced) -> str:
    ranking, lines = priced.ranking, ["Nejlevnější nabídky pro vás, za první rok:"]
    for term in (Term.NONE, Term.YEAR_1, Term.YEARS_2, Term.YEARS_3):
        if (index := ranking.first(term)) is not None:
            supplier = escape(ranking.offer(index).supplier.short_name)
            lines.append(
                f"• {words.TERMS[term]}: <b>{crowns(ranking.total(index))}</b>, {supplier}"
            )
    return "\n".join(lines)


def _how_to_sign(priced: Priced) -> str:
    offer = priced.shown.offer
    no_phone = " Telefon neznám, bývá na webu." * (not (offer.phone or offer.supplier.phone))
    contact = words.contact(offer)
    return f"{words.name(offer)} sjednáte u dodavatele: {contact}.{no_phone}" if contact else ""


def _exit_penalty(priced: Priced) -> str:
    year = priced.shown
    if not year.offer.term_months or year.household.business:
        return ""
    return (
        f"{priced.at_the_offer} by pokuta byla <b>{terms.most_penalty(year)}</b>. "
        "Skutečnou výši určuje smlouva."
    )


def not_cut_off_before(first: date) -> str:
    return f"<b>Před {day(first)} vás odpojit nesmějí</b>, nepřišlo-li varování už dřív."


def new_start(at: Position) -> str:
    """Their own dates, where they are exact."""
    way, switch = at.route.exit, at.route.switch
    if not (way and switch and way.deadline) or way.earliest_end or at.fixed_price_raised:
        return ""
    return f"U vás: {exits.opening(at, way)} {exits.next_supplier(at)}".strip()


def _price_guarantee(priced: Priced) -> str:
    year = priced.shown
    supplier, regulated = (year.with_vat(year.part(part)) for part in Part)
    text = (
        f"{priced.at_the_offer} ({words.term(year.offer)}) připadá ročně {crowns(supplier)} na "
        f"dodavatele a {crowns(regulated)} na regulovanou část, s DPH."
    )
    if year.notes & {Note.REGULATED_CARRIED, Note.REGULATED_OUTDATED}:
        text += f" Regulované ceny znám jen do roku {year.regulated_year}."
    return text


def _ets2(priced: Priced) -> str:
    least, most = (round(each, -1) for each in portions.allowances(priced.shown))
    return f"Při vaší spotřebě by to bylo asi <b>{number(least)} až {crowns(most)} ročně</b>."


def _saving_gas(priced: Priced) -> str:
    if weights_for(priced.year.mwh) is not HEATING:
        return ""
    saved = round(portions.one_degree(priced.year), -1)
    return f"O stupeň méně by vám ušetřilo až <b>{crowns(saved)} ročně</b>."


def _discounts(priced: Priced) -> str:
    if not priced.enquiry.household.ztp:
        return ""
    lines = ["Průkaz ZTP/P mám započítaný."]
    cards = priced.ranking.where(
        lambda offer: offer.reason is Reason.CARD_HOLDERS or bool(offer.ztp_discount_with_vat)
    )
    for year in islice(cards, 3):
        place = priced.ranking.place_of(year.total)
        lines.append(f"• {words.name(year.offer)}: {crowns(year.total)} ročně, {place}.{NBSP}místo")
    if not cards:
        lines.append("Žádnou nabídku se slevou pro něj teď ale neznám.")
    return "\n".join(lines)


def _business(priced: Priced) -> str:
    year = priced.shown
    tax = year.with_vat(year.amount(LineKind.GAS_TAX))
    return f"Počítám s podnikáním: daň z plynu dělá {crowns(tax)} ročně s DPH." if tax else ""


def _whole_term(priced: Priced) -> str:
    year, ranking = priced.shown, priced.ranking
    term, leads = whole_term(ranking.market, year), year.total <= ranking.total(0)
    better = cheaper_over_term(ranking.market, ranking, term) if term and leads else None
    return terms.cost(year, term, better)


PRICED: dict[str, Callable[[Priced], str]] = {
    "unit_price": _unit_price,
    "season": _season,
    "whole_term": _whole_term,
    "distributor": _distributor,
    "band": _band,
    "standing_fee": _standing_fee,
    "market_operator": _market_operator,
    "all_in": _all_in,
    "fix_or_not": _fix_or_not,
    "end_supply": _standing_fee,
    "how_to_sign": _how_to_sign,
    "exit_penalty": _exit_penalty,
    "price_guarantee": _price_guarantee,
    "ets2": _ets2,
    "discounts": _discounts,
    "business": _business,
    "saving_gas": _saving_gas,
}


def conversion(gas: Consumption, factor: Decimal) -> str:
    results = [
        f"<b>{number(portions.converted(gas, unit, factor).amount, _PLACES[unit])}{NBSP}"
        f"{words.UNITS[unit]}</b>"
        for unit in (Unit.M3, Unit.KWH, Unit.MWH)
        if unit is not gas.unit
    ]
    at = f"při {number(factor, 4)} kWh na m³"
    return f"{words.amount(gas)} je asi {listed(results, 'neboli')}, {at}."


def network(place: Location) -> str:
    where = f"{escape(place.name)}: distributor" if place.name else "Distributor"
    return (
        f"{where} je {'nejspíš ' * bool(place.others)}<b>{words.AREAS[place.area]}</b>. "
        "Kontakt na něj je na vyúčtování."
    )


def usual_use(gas: Consumption, home: Home, source: Source, factor: Decimal) -> str:
    """Nothing for an estimate, which would be compared with itself."""
    if source.is_a_guess:
        return ""

    def mwh(each: Consumption) -> str:
        return number(portions.converted(each, Unit.MWH, factor).amount, 1)

    yours = f"Vy máte <b>{mwh(gas)}{NBSP}MWh</b> ročně."
    if not home.uses_gas or home.lacks_people or home.lacks_floor_area:
        return f"{yours} Pro srovnání napište třeba <i>topíme, 120 m², je to moc?</i>"
    least, most = likely_range(home)
    own = gas.kwh(factor)
    verdict = "méně" if own < least.kwh() else "více" if own > most.kwh() else "v tomto rozmezí"
    usual = f"{mwh(least)} až {mwh(most)}{NBSP}MWh"
    return f"{yours} Obvykle ({words.home(home)}) to bývá {usual}, vy máte <b>{verdict}</b>."


def catalogue(offers: int, suppliers: int, seen: date | None) -> str:
    return (
        f"Znám {counted(offers, 'nabídku', 'nabídky', 'nabídek')} od "
        f"{counted(suppliers, 'dodavatele', 'dodavatelů', 'dodavatelů')}"
        + (f", většinou ve stavu k{NBSP}{day(seen)}." if seen else ".")
    )
