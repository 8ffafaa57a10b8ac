"""The names of things, shared by every view. All return HTML unless they say otherwise."""

from datetime import date
from decimal import Decimal
from urllib.parse import urlsplit

from bot.records import Enquiry
from bot.records.values import Day, Length, Location, Money
from bot.views import czech
from bot.views.czech import NBSP, capitalised, counted, crowns, day, escape, listed, number
from pricing import (
    Area,
    Band,
    Consumption,
    Customers,
    Kind,
    LineKind,
    Offer,
    Quote,
    Reason,
    Step,
    Term,
    Unit,
)
from pricing.advice import Party
from pricing.advice.terms import ContractKind
from pricing.estimate import Building, Home
from pricing.whole_term import later_prices
from tariffs.naming import without_legal_form

COMPARATOR = '<a href="https://srovnavac.eru.gov.cz">srovnávači ERÚ</a>'
EXAMPLE = f"<i>1{NBSP}200 m³, Brno</i>"

AREAS = {
    Area.GASNET: "GasNet",
    Area.GASD: "Gas Distribution",
    Area.PPD: "Pražská plynárenská Distribuce",
}
UNITS = {Unit.M3: "m³", Unit.KWH: "kWh", Unit.MWH: "MWh", Unit.GJ: "GJ"}
TERMS = {
    Term.ANY: "",
    Term.NONE: "bez fixace",
    Term.FIXED: "s fixací",
    Term.YEAR_1: "s fixací na rok",
    Term.YEARS_2: "s fixací na 2 roky",
    Term.YEARS_3: "s fixací na 3 roky",
    Term.UP_TO_1: "se závazkem nejvýš na rok",
    Term.UP_TO_2: "se závazkem nejvýš na 2 roky",
    Term.FROM_2: "s fixací aspoň na 2 roky",
}
REASONS = {
    Reason.SPOT: "cena se mění s burzou",
    Reason.MONTHLY: "cena platí vždy jen měsíc",
    Reason.EXISTING_ONLY: "jen pro stávající zákazníky",
    Reason.CARD_HOLDERS: "zvláštní nabídka pro držitele průkazu ZTP nebo ZTP/P",
    Reason.RESTRICTED: "jen pro vybrané zákazníky",
    Reason.BINDS_WITHOUT_FIXING: "váže na dobu určitou, ale cenu nefixuje",
    Reason.AVERAGED_PRICE: "cena vypadá jako průměr za celou fixaci",
    Reason.LATER_START: "dodávka zřejmě začíná až později",
    Reason.FIXATION_ENDING: "starý ceník s končící fixací",
    Reason.OLD_LIST: "starší ceník, který už nemusí platit",
    Reason.DOUBTFUL: "cena nebo podmínky nejsou potvrzené",
    Reason.OTHER: "nabídka není potvrzená pro běžné nové zákazníky",
}
BUILDINGS = {
    Building.OLD: "starý nezateplený dům",
    Building.INSULATED: "zateplený dům",
    Building.NEW: "novostavba",
    Building.PASSIVE: "pasivní dům",
}
CONTRACT_KINDS = {
    ContractKind.OPEN_ENDED: "na dobu neurčitou",
    ContractKind.TERM: "s fixací",
    ContractKind.SPOT: "se spotovou cenou",
}
PARTIES = {
    Party.CONSUMER: "domácnost",
    Party.SOLE_TRADER: "podnikatel",
    Party.COMPANY: "firma nebo SVJ",
}
MONTHS = (
    *("leden", "únor", "březen", "duben", "květen", "červen"),
    *("červenec", "srpen", "září", "říjen", "listopad", "prosinec"),
)
_PER = {"month": " měsíčně", **{unit.value: f"/{name}" for unit, name in UNITS.items()}}
LONGEST_NAME = 60


def shortened(text: str, limit: int = LONGEST_NAME) -> str:
    """Plain text cut to `limit` characters, with an ellipsis."""
    return text if len(text) <= limit else text[: limit - 1].rstrip() + "…"


def amount(consumption: Consumption) -> str:
    places = 5 if consumption.unit is Unit.MWH else 3
    return f"{number(consumption.amount, places)}{NBSP}{UNITS[consumption.unit]}"


def mwh(value: Decimal) -> str:
    return f"{number(value, 5)}{NBSP}MWh"


def band(value: Band) -> str:
    if value.up_to is None:
        return f"nad {mwh(value.over)}"
    return f"{number(value.over, 2)}–{mwh(value.up_to)}" if value.over else f"do {mwh(value.up_to)}"


def months(count: int) -> str:
    return counted(count, "měsíc", "měsíce", "měsíců")


def length(value: Length) -> str:
    return months(value.months) if value.months else counted(value.days, "den", "dny", "dní")


def day_or_month(value: Day) -> str:
    if value.exact:
        return day(value.first)
    whole_year = value.first.month != value.last.month
    return f"{'rok' if whole_year else MONTHS[value.last.month - 1]}{NBSP}{value.last.year}"


def money(value: Money) -> str:
    unit = "%" if value.per == "percent" else f"Kč{_PER.get(value.per or '', '')}"
    return f"{czech.price(value.amount)}{NBSP}{unit}"


def share(factor: Decimal) -> str:
    """How far a factor is from 1, in per cent."""
    return f"{number(abs(factor - 1) * 100, 1)}{NBSP}%"


def change(factor: Decimal) -> str:
    return f"o {share(factor)} {'vyšší' if factor > 1 else 'nižší'}"


def supplier(legal_name: str) -> str:
    return escape(shortened(without_legal_form(legal_name)))


def location(value: Location) -> str:
    return escape(shortened(value.name)) if value.name else AREAS[value.area]


def prices(price: Decimal, fee: Decimal | None) -> str:
    monthly = f" a {czech.price(fee)}{NBSP}Kč měsíčně" if fee else ""
    return f"{czech.price(price)}{NBSP}Kč/MWh{monthly} bez DPH"


def list_prices(year: Quote) -> str:
    """The supplier's price and fee on the year's first day, and a price announced for later."""
    first = {line.kind: line.unit_price for line in reversed(year.lines)}
    later = [line for line in year.lines if line.kind is LineKind.SUPPLY_ENERGY][1:2]
    changes = "".join(
        f", od {day(line.start)} {czech.price(line.unit_price)}{NBSP}Kč/MWh"
        for line in later
        if not year.offer.steps
    )
    return prices(first[LineKind.SUPPLY_ENERGY], first.get(LineKind.SUPPLY_FEE)) + changes


def roughly(amount: Decimal) -> str:
    """An amount rounded to the hundred crowns, or to the ten where it is small."""
    return crowns(round(amount, -2 if abs(amount) >= 1000 else -1))


def span(least: Decimal, most: Decimal) -> str:
    low, high = roughly(least), roughly(most)
    return high if low == high else f"{low.removesuffix(f'{NBSP}Kč')} až {high}"


def name(offer: Offer) -> str:
    parts = (shortened(offer.supplier.short_name), shortened(offer.product))
    return escape(" · ".join(filter(None, parts)))


def term(offer: Offer) -> str:
    if offer.kind is Kind.SPOT:
        return "spotová cena"
    if offer.kind is Kind.MONTHLY:
        return "cena na měsíc"
    if offer.kind is Kind.INDEFINITE:
        binding = f", závazek {months(offer.term_months)}" if offer.term_months else ""
        return f"bez fixace{binding}"
    if offer.fixed_until:
        return f"fixace do {day(offer.fixed_until)}"
    return f"fixace na {months(offer.term_months or 0)}"


def steps(offer: Offer, yearly: Decimal, on: date) -> str:
    """The prices that the contract changes to later; empty for most offers."""

    def step(when: Step, prices: Band) -> str:
        start = day(when.on) if when.on else f"{(when.after_months or 0) + 1}.{NBSP}měsíce"
        price, fee = number(prices.price or 0, 2), number(prices.fee or 0, 2)
        return f"od {start} {price}{NBSP}Kč/MWh a {fee}{NBSP}Kč měsíčně"

    if not (offer.steps and (later := later_prices(offer, yearly, on))):
        return ""
    return f"Cena se mění: {', '.join(step(*each) for each in later)} bez DPH"


def list_date(offer: Offer) -> str:
    if offer.dated:
        return f"ceník platný od {day(offer.valid_from)}"
    return f"cena k{NBSP}{day(offer.seen_on or offer.valid_from)}"


def conditions(offer: Offer) -> str:
    text = f"{term(offer)}, {list_date(offer)}"
    only_new = ", jen pro nové zákazníky" if offer.customers is Customers.NEW else ""
    return capitalised(text) + only_new


def contact(offer: Offer) -> str:
    return reach(offer.web or offer.supplier.web, offer.phone or offer.supplier.phone)


def reach(web: str | None, phone: str | None) -> str:
    parts = []
    if web:
        site = (urlsplit(web).hostname or web).removeprefix("www.")
        address = escape(web).replace('"', "&quot;")
        parts.append(f'<a href="{address}">{escape(site)}</a>')
    if phone:
        parts.append(f"tel.{NBSP}{escape(phone).replace(' ', NBSP)}")
    return ", ".join(parts)


def where(area: Area, place: str | None) -> str:
    distributor = AREAS[area] if area is Area.PPD else f"distribuce {AREAS[area]}"
    return f"{escape(place)}, {distributor}" if place else capitalised(distributor)


def home(value: Home) -> str:
    uses = {
        "vaření": value.cooking,
        "ohřev vody": value.hot_water,
        ("přitápění" if value.tops_up else "topení"): value.heating,
    }
    parts = [listed([use for use, used in uses.items() if used])]
    if value.people and (value.cooking or value.hot_water):
        parts.append(counted(value.people, "osoba", "osoby", "osob"))
    if value.floor_m2 and value.heating:
        parts.append(f"{number(value.floor_m2)}{NBSP}m²")
    if value.heating:
        parts += filter(
            None, ("byt" * bool(value.flat), value.building and BUILDINGS[value.building])
        )
    return ", ".join(parts)


def household(enquiry: Enquiry) -> str:
    """The household in one line."""
    who = enquiry.household
    guess = " (odhad)" if enquiry.source.is_a_guess else ""
    parts = [f"{amount(who.consumption)} ročně{guess}", where(who.area, enquiry.place)]
    parts += ["průkaz ZTP/P"] * who.ztp + ["podnikání"] * who.business
    return ", ".join(parts).replace(", Distribuce", ", distribuce")
