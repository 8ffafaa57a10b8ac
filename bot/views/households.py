"""Households that an ordinary quote does not fit: those with no gas, or very much of it."""

from bot.records import Enquiry
from bot.records.values import Location
from bot.views import options, words
from bot.views.answers import Answer
from bot.views.czech import crowns
from pricing import Part, Quote
from pricing.outside import StandingFees


def no_gas(fees: StandingFees, place: Location) -> Answer:
    whose = "podle vaší smlouvy" if fees.own else "obvykle"
    lowest = f"Nejnižší plat dodavateli má {words.name(fees.lowest_offer)}: {crowns(fees.lowest)}."
    return Answer(
        f"<b>I bez spotřeby zaplatíte {'' if fees.own else 'asi '}{crowns(fees.total)} ročně</b> "
        "s DPH na stálých platech.",
        [
            f"Distributorovi {crowns(fees.distribution)}, dodavateli {whose} "
            f"{crowns(fees.supplier)}.",
            lowest * (fees.lowest < fees.supplier),
            "Platů se zbavíte jen ukončením odběru: požádejte o něj svého dodavatele.",
        ],
        [f"{words.where(place.area, place.name)}, nejnižší pásmo."],
        [options.topic("Jak odběr ukončit", "end_supply"), options.TOPICS],
    )


def together(one: Quote, other: Quote) -> str:
    return f"Obě domácnosti dohromady vyjdou na {crowns(one.total + other.total)} ročně."


def rough(enquiry: Enquiry, elsewhere: Quote) -> Answer:
    """A rough yearly cost. `elsewhere` has the distribution prices of another area."""
    supplier = elsewhere.with_vat(elsewhere.part(Part.SUPPLIER))
    return Answer(
        f"<b>Hrubý odhad: asi {crowns(round(elsewhere.total, -3))} ročně</b> s DPH. Pro tak velký "
        "odběr u vás neznám celou cenu distribuce, není to tedy kalkulace.",
        [
            f"Část dodavatele znám: {words.name(elsewhere.offer)}, "
            f"{words.list_prices(elsewhere)}, <b>{crowns(supplier)} ročně</b> s DPH.",
            f"Ceníků pro takový odběr znám málo. Další najdete ve {words.COMPARATOR}, nebo si "
            "řekněte dodavatelům o nabídku.",
        ],
        [
            f"Počítám pro {words.household(enquiry)}.",
            f"Co o distribuci nevím, beru z území {words.AREAS[elsewhere.household.area]}.",
        ],
        [options.SUPPORT, options.HELP],
        offers=[elsewhere.offer],
    )
