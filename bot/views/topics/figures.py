"""What a topic's answer says of this household. The sums are `pricing`'s."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from datetime import date
from decimal import Decimal
from itertools import islice

from bot.language import DoubtfulPlace, Place
from bot.records import Enquiry, Source
from bot.views import terms, words
from bot.views.czech import NBSP, counted, crowns, day, escape, halers, listed, number
from pricing import (
    Consumption,
    LineKind,
    Note,
    Part,
    Quote,
    Ranking,
    Reason,
    Supplier,
    Term,
    Unit,
    portions,
)
from pricing.contract import balance, covering_deposit
from pricing.estimate import Home, likely_range
from pricing.seasons import HEATING, weights_for
from pricing.whole_term import cheaper_over_term, whole_term
from tariffs.naming import without_legal_form

_MONTHS = (
    *("leden", "únor", "březen", "duben", "květen", "červen"),
    *("červenec", "srpen", "září", "říjen", "listopad", "prosinec"),
)
_HEATING_SEASON = (10, 11, 12, 1, 2, 3, 4)
_BY_OWN_PRICE = frozenset(
    {"deposit", "deposit_raised", "unit_price", "season", "standing_fee", "all_in"}
)
_BY_SUPPLIER = _BY_OWN_PRICE | {"whole_term", "how_to_sign", "price_guarantee"}
_ASK_PRICE = (
    "<b>Jakou máte cenu u svého dodavatele?</b> Z ní to spočítám přesně. Napište třeba "
    "<i>1 450 Kč/MWh a 120 Kč měsíčně bez DPH</i>, nebo pošlete vyúčtování."
)
_PLACES = {Unit.M3: 1, Unit.KWH: 0, Unit.MWH: 3, Unit.GJ: 2}


@dataclass(frozen=True, slots=True)
class Priced:
    """`shown` is the offer in focus, and `own` their contract where we know its price."""

    enquiry: Enquiry
    ranking: Ranking
    shown: Quote
    own: Quote | None
    # Their supplier's open-ended list, where we know the supplier but not their price.
    usual: Quote | None = None
    # They ask about their present supplier, so no offer's figure will do.
    stays: bool = False

    @property
    def year(self) -> Quote:
        return self.own or (self.usual if self.stays else None) or self.shown

    @property
    def whose(self) -> str:
        if self.own:
            return "Při vaší smlouvě"
        return _on_the_list(self.year) if self.stays else self.at_the_offer

    @property
    def singled_out(self) -> bool:
        """They picked this offer or its supplier, and it is not the one that they are with."""
        asked, theirs = self.enquiry, self.own or self.usual
        other = theirs is None or theirs.offer.supplier.name != self.shown.offer.supplier.name
        return bool(asked.offer or asked.supplier) and other

    @property
    def at_the_offer(self) -> str:
        return f"U nabídky {words.name(self.shown.offer)}"

    def each(self) -> list[tuple[str, Quote]]:
        own, offered = (self.whose, self.year), (self.at_the_offer, self.shown)
        return [own, offered] if self.own and not self.stays else [own]


def for_topic(topic: str, priced: Priced) -> str:
    """A figure that depends on the supplier is never given for another than the one meant."""
    named = priced.enquiry.supplier
    if topic in _BY_SUPPLIER and named not in (None, priced.shown.offer.supplier.name):
        name = escape(without_legal_form(named or ""))
        return f"Od dodavatele {name} nemám v pořadí žádnou nabídku, takže to pro něj nespočítám."
    stays = topic in _BY_OWN_PRICE and (priced.stays or topic == "deposit_raised")
    priced = replace(priced, stays=stays)
    if priced.singled_out and not stays:
        priced = replace(priced, own=None, usual=None)
    if not stays or priced.own:
        return PRICED[topic](priced)
    return f"{PRICED[topic](priced)}\n{_ASK_PRICE}" if priced.usual else _ASK_PRICE


def _on_the_list(usual: Quote) -> str:
    return f"Máte-li ceník {words.name(usual.offer)},"


def _deposit(priced: Priced) -> str:
    enquiry, lines = priced.enquiry, []
    count = enquiry.payments or 12
    for whose, year in priced.each():
        payments = counted(count, "platba", "platby", "plateb")
        enough = crowns(covering_deposit(year, count))
        lines.append(f"{whose} stačí <b>{enough}</b> ({payments} ročně).")
    others = [n for n in (12, 11, 10) if n != count]
    sums = (f"při {n} platbách {crowns(covering_deposit(priced.year, n))}" for n in others)
    lines.insert(1, f"Jinak {listed(list(sums))}.")
    left = balance(priced.year, enquiry.deposit, count) if enquiry.deposit else None
    # Another supplier's cheaper price proves a deposit too low, but never too high.
    elsewhere = not (priced.own or priced.stays)
    if left is not None and not enquiry.source.is_a_guess and (priced.own or left < 0):
        outcome = "přeplatek" if left >= 0 else "nedoplatek"
        paying = f"Se zálohou {crowns(enquiry.deposit or left)} vyjde{' i tam' * elsewhere}"
        lines.insert(2, f"{paying} {outcome} asi {crowns(abs(left))}.")
    if elsewhere and (usual := priced.usual):
        enough = crowns(covering_deposit(usual, count))
        lines.append(f"{_on_the_list(usual)} stačí <b>{enough}</b>.")
    if elsewhere and not priced.singled_out:
        lines.append("U dosavadního dodavatele to může být víc, spočítám to z vaší ceny: /smlouva")
    if enquiry.household.consumption.unit is Unit.M3 and not enquiry.household.factor:
        lines.append(f"Kvůli přepočtu z m³ může být vyúčtování asi o 6{NBSP}% vyšší.")
    return "\n".join(lines)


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
    """Until we know the household."""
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
            for month, name in enumerate(_MONTHS, 1)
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
    "deposit": _deposit,
    "deposit_raised": _deposit,
    "unit_price": _unit_price,
    "season": _season,
    "whole_term": _whole_term,
    "how_to_sign": lambda priced: terms.where_to_sign(priced.shown),
    "distributor": _distributor,
    "band": _band,
    "standing_fee": _standing_fee,
    "market_operator": _market_operator,
    "all_in": _all_in,
    "fix_or_not": _fix_or_not,
    "price_guarantee": _price_guarantee,
    "ets2": _ets2,
    "discounts": _discounts,
    "business": _business,
    "saving_gas": _saving_gas,
}


def conversion(gas: Consumption, wanted: Unit | None, factor: Decimal) -> str:
    units = [wanted] if wanted and wanted is not gas.unit else [Unit.M3, Unit.KWH, Unit.MWH]
    results = [
        f"<b>{number(portions.converted(gas, unit, factor).amount, _PLACES[unit])}{NBSP}"
        f"{words.UNITS[unit]}</b>"
        for unit in units
        if unit is not gas.unit
    ]
    if Unit.M3 not in (gas.unit, *units):
        return f"{words.amount(gas)} je {listed(results, 'neboli')}."
    at = f"při {number(factor, 4)} kWh na m³"
    return f"{words.amount(gas)} je asi {listed(results, 'neboli')}, {at}."


def network(place: Place | DoubtfulPlace) -> str:
    if isinstance(place, Place):
        where = f"{escape(place.name)}: distributor" if place.name else "Distributor"
        return f"{where} je <b>{words.AREAS[place.area]}</b>."
    areas = list(dict.fromkeys(words.AREAS[option.area] for option in place.options))
    either = f"Může to být {listed(areas, 'nebo')}. " if len(areas) > 1 else ""
    return f"{either}Tady si distributorem nejsem jistý, najdete ho na vyúčtování."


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


def contacts(suppliers: Sequence[Supplier]) -> str:
    return "\n".join(
        f"<b>{escape(each.short_name)}</b>: "
        + (words.reach(each.web, each.phone) or f"kontakt najdete ve {words.COMPARATOR}")
        for each in suppliers
    )


def catalogue(offers: int, suppliers: int, seen: date | None) -> str:
    return (
        f"Znám {counted(offers, 'nabídku', 'nabídky', 'nabídek')} od "
        f"{counted(suppliers, 'dodavatele', 'dodavatelů', 'dodavatelů')}"
        + (f", většinou ve stavu k{NBSP}{day(seen)}." if seen else ".")
    )
