"""Households that one ordinary quote does not fit: no gas, very much of it, or two homes."""

from collections.abc import Sequence
from decimal import Decimal

from bot.chat.messages import Action, Message, button, rows
from bot.records import Enquiry
from bot.views import words
from bot.views.czech import crowns
from pricing import Area, Part, Quote
from pricing.outside import StandingFees


def which_home(totals: Sequence[Decimal], *, first: bool) -> str:
    """`totals` are those of the homes that have been priced so far."""
    if first:
        return "<b>První místo</b>"
    both = f" Obě dohromady vyjdou na {crowns(totals[0] + totals[1])} ročně." if totals[1:] else ""
    return f"<b>Druhé místo.</b>{both} Každé má vlastní smlouvu; dál počítám s tímto."


def standing_fees(fees: StandingFees, area: Area, place: str | None) -> str:
    whose = "podle vaší smlouvy" if fees.own else "obvykle"
    lines = [
        f"<b>I bez spotřeby zaplatíte {'' if fees.own else 'asi '}{crowns(fees.total)} ročně</b> "
        f"s DPH na stálých platech ({words.where(area, place)}):",
        f"distributorovi {crowns(fees.distribution)}, dodavateli {whose} {crowns(fees.supplier)}.",
    ]
    if fees.lowest < fees.supplier:
        lines.append(
            f"Nejnižší plat dodavateli má {words.name(fees.lowest_offer)}: {crowns(fees.lowest)}."
        )
    return "\n".join(lines)


def no_gas(fees: StandingFees, area: Area, place: str | None) -> Message:
    return Message(
        f"{standing_fees(fees, area, place)}\n\nPlatů se zbavíte jen ukončením odběru: požádejte "
        "o něj svého dodavatele a distributor odebere plynoměr.",
        rows(button("Jak odběr ukončit", Action.TOPIC, "end_supply"), words.TOPICS),
    )


def rough(enquiry: Enquiry, elsewhere: Quote) -> Message:
    """`elsewhere` has the distribution prices of another area."""
    supplier = elsewhere.with_vat(elsewhere.part(Part.SUPPLIER))
    return Message(
        f"Pro {words.household(enquiry)} <b>neznám cenu distribuce</b>, takže přesnou částku "
        "spočítat nedokážu.\n\n"
        f"Část dodavatele znám: {words.name(elsewhere.offer)}, <b>{crowns(supplier)} ročně</b> "
        "s DPH.\n"
        f"<b>Hrubý odhad celkem: asi {crowns(round(elsewhere.total, -3))}</b>, kdyby kapacita "
        f"stála tolik jako u {words.AREAS[elsewhere.household.area]}. Není to kalkulace.\n\n"
        f"Pro takový odběr znám málo ceníků. Další najdete ve {words.COMPARATOR}, nebo si "
        "řekněte dodavatelům o nabídku.",
        rows(words.SUPPORT, words.HELP),
    )
