"""Verdicts on a price: the customer's own, what they pay in all, or one that they were offered.

"Is it good?" and "is it too much?" get the same answer, so none opens with a bare yes or no.
"""

from collections.abc import Sequence
from decimal import Decimal

from bot.records import Enquiry
from bot.records.values import Length, Money
from bot.views import money, words
from bot.views.answers import Answer
from bot.views.breakdown import side_by_side
from bot.views.czech import NBSP, crowns
from pricing import LineKind, Part, Quote, Ranking
from pricing.advice.verdict import WORTH_SWITCHING

FEE_DECIDES = "Počítám ale s obvyklým stálým platem; vysoký by to změnil."
TAKEN_AS_NET = "Cenu beru jako cenu bez DPH."
# Within this much of the cheapest a price counts as good.
_NEAR = Decimal("1.03")
# Up to this much of the middle ordinary list, payments count as usual.
_USUAL = Decimal("1.15")


def price(own: Quote, ranking: Ranking, *, rough: bool) -> Answer:
    best, gap = ranking.best, own.total - ranking.total(0)
    cheaper = ranking.place_of(own.total) - 1
    if gap < WORTH_SWITCHING:
        verdict = "<b>Máte výbornou cenu</b>, změnou byste neušetřili."
    else:
        grade = _grade(cheaper / len(ranking))
        verdict = f"<b>Vaše cena je {grade}</b>, nejlevnější nabídka je o {crowns(gap)} ročně níž."
    return Answer(
        verdict,
        [
            f"Předpokládám ceník {words.name(own.offer)}." * rough,
            f"Platíte {crowns(own.total)} ročně, {words.name(best.offer)} stojí "
            f"{crowns(best.total)}. Z{NBSP}{len(ranking)} nabídek byste byli na "
            f"{cheaper + 1}.{NBSP}místě.",
        ],
        offers=[best.offer],
        steps=[f"A je vaše smlouva, B {words.name(best.offer)}:", side_by_side(own, best)],
    )


def payments(
    paid: Decimal, best: Quote, lists: Sequence[Quote], enquiry: Enquiry, *, is_a_bill: bool
) -> Answer:
    usual_total = money.middle(lists).total if lists else best.total
    if paid <= best.total * _NEAR:
        verdict = "<b>Moc neplatíte</b>"
    elif paid <= usual_total * _USUAL:
        verdict = (
            f"<b>Platíte běžně, ale jde to asi o {words.roughly(paid - best.total)} levněji</b>"
        )
    else:
        verdict = "<b>Platíte víc, než je obvyklé</b>"
    usual = f", běžný ceník velkého dodavatele asi {words.roughly(usual_total)}" if lists else ""
    guess = "odhadnuté" if enquiry.source.is_a_guess else "vaší"
    low = not is_a_bill and paid < best.total
    return Answer(
        f"{verdict}: teď dáváte {crowns(paid)} ročně{'' if is_a_bill else ' na zálohách'}.",
        [
            f"Při {guess} spotřebě {words.amount(best.household.consumption)} stojí nejlevnější "
            f"nabídka, {words.name(best.offer)}, {crowns(best.total)} "
            f"({crowns(best.monthly)} měsíčně){usual}.",
            "Zálohy jsou pod nejlevnější cenou, může tedy přijít nedoplatek." * low,
            "Záloha není cena; co přeplatíte, vrátí vyúčtování." * (not is_a_bill and not low),
        ],
        [money.lists_basis(lists) if lists else None],
        offers=[best.offer],
    )


def all_in(own: Money, least: Decimal, usual: Decimal, enquiry: Enquiry | None) -> Answer:
    grade = "dobrá" if own.amount <= least * _NEAR else _grade(0.5 if own.amount <= usual else 1)
    lowest, middle = (words.money(Money(amount=each, per=own.per)) for each in (least, usual))
    whose = words.household(enquiry) if enquiry else "domácnost s 12 MWh ročně"
    return Answer(
        f"<b>{words.money(own)} se vším je cena {grade}.</b>",
        [
            f"S distribucí a DPH vychází nejlevnější nabídka na {lowest}, běžná na {middle}.",
            "Tak nízká cena ale nejspíš neobsahuje distribuci." * (own.amount * _USUAL < least),
        ],
        [f"Počítám pro {whose}, včetně stálých platů."],
    )


def unit_price(own: Decimal, least: Decimal, usual: Decimal, *, offered: bool) -> Answer:
    grade = (
        "výborná"
        if own <= least * _NEAR
        else "slušná"
        if 2 * own <= least + usual
        else "průměrná"
        if own <= usual
        else "vysoká"
    )
    return Answer(
        f"<b>{'Nabízená' if offered else 'Vaše'} cena {words.prices(own, None)} je {grade}.</b>",
        [
            f"Nejlevnější nabídky začínají na {crowns(least)}/MWh, běžně se platí asi "
            f"{crowns(round(usual, -1))}. Záleží i na stálém platu; v korunách za rok to spočítám."
        ],
    )


def large_supply(own: Decimal, listed: Quote) -> Answer:
    """Judge a price for a supply so large that only the supplier's part can be priced."""
    price = next(line.unit_price for line in listed.lines if line.kind is LineKind.SUPPLY_ENERGY)
    theirs = listed.with_vat(listed.part(Part.SUPPLIER))
    ours = listed.with_vat(own * listed.mwh)
    return Answer(
        f"<b>Cena {words.prices(own, None)} vychází o {crowns(abs(theirs - ours))} ročně "
        f"{'levněji' if ours < theirs else 'dráž'}</b> než {words.name(listed.offer)}.",
        [
            f"Za plyn bez distribuce dáte {crowns(ours)} s DPH, tam {crowns(theirs)} (dnes "
            f"{words.prices(price, None)}). Pro tak velký odběr znám málo ceníků, řekněte si i o "
            "nabídky jiných dodavatelů."
        ],
        ["Ohlášené změny ceníku jsou započtené. Váš stálý plat nepočítám."],
        offers=[listed.offer],
    )


def offer(
    year: Quote, best: Quote, own: Quote | None, gross: Quote | None, *, yes_or_no: bool
) -> Answer:
    """Judge a price that they were offered.

    `gross` is the offer's year if its price had VAT in it, where they did not say.
    """
    gap = year.total - best.total
    if gap >= WORTH_SWITCHING:
        advice = (
            "Nabídku, kterou jste dostali, bych nebral" if yes_or_no else "Nabídka není nejlepší"
        )
        verdict = f"<b>{advice}: vyjde o {crowns(gap)} ročně dráž</b> než"
    elif gap > -WORTH_SWITCHING:
        verdict = "<b>Nabídka je dobrá: vyjde zhruba stejně</b> jako"
    else:
        verdict = f"<b>Nabídka je výborná: vyjde o {crowns(-gap)} ročně levněji</b> než"
    more = year.total - own.total if own else Decimal(0)
    against_own = (
        f"Proti vaší smlouvě je o {crowns(abs(more))} {'dražší' if more > 0 else 'levnější'}."
    )
    return Answer(
        f"{verdict} {words.name(best.offer)} ({words.term(best.offer)}).",
        [
            f"Za rok byste dali {crowns(year.total)}, tam {crowns(best.total)}.",
            against_own if own else None,
            _if_with_vat(gross, best) if gross else None,
            "Nechte si ji dát písemně, i s délkou fixace a pokutami." * (gap < WORTH_SWITCHING),
        ],
        offers=[best.offer],
        steps=[f"A je nabízená cena, B {words.name(best.offer)}:", side_by_side(year, best)],
    )


def teaser(term: Length | None) -> str | None:
    """The warning for a price that lasts for less than the year that we work out."""
    if term is None or not 0 < term.months < 12:
        return None
    return (
        f"⚠️ <b>Cena platí jen {words.months(term.months)} a tu další neznám.</b> Nechte si ji "
        "říct, než podepíšete. Kdyby platila celý rok:"
    )


def two_offers(
    years: Sequence[Quote], suppliers: Sequence[str | None], best: Quote, own: Quote | None
) -> Answer:
    """Two prices that they were offered, in the order told, and the market's cheapest."""
    names = [
        f"nabídka {words.supplier(name)}" if name else f"{place} nabídka"
        for name, place in zip(suppliers, ("první", "druhá"), strict=True)
    ]
    (name, cheaper), (other, dearer) = sorted(
        zip(names, years, strict=True), key=lambda pair: pair[1].total
    )
    gap = cheaper.total - best.total
    return Answer(
        f"<b>Levnější je {name}, o {crowns(dearer.total - cheaper.total)} ročně.</b>",
        [
            f"Vyjde na {crowns(cheaper.total)}, měsíčně {crowns(cheaper.monthly)} "
            f"({words.list_prices(cheaper)}), {other} na "
            f"{crowns(dearer.total)} ({words.list_prices(dearer)}).",
            f"Vaše smlouva vyjde na {crowns(own.total)}, s levnější nabídkou byste tedy "
            f"{'ušetřili' if own.total >= cheaper.total else 'připlatili'} "
            f"{crowns(abs(own.total - cheaper.total))}."
            if own
            else None,
            f"Nejlevnější ceník, který znám, {words.name(best.offer)} ({words.term(best.offer)}), "
            f"je {'ještě ' * (gap > 0)}o {crowns(abs(gap))} {'levnější' if gap > 0 else 'dražší'}.",
        ],
        offers=[best.offer],
        steps=[f"A je {name}, B {other}:", side_by_side(cheaper, dearer)],
    )


def _if_with_vat(gross: Quote, best: Quote) -> str:
    wins = gross.total - best.total < WORTH_SWITCHING
    outcome = "a je výhodná" if wins else "a pořád je dražší"
    return f"To platí pro cenu bez DPH. Je-li už s DPH, vyjde na {crowns(gross.total)} {outcome}."


def _grade(share_cheaper: float) -> str:
    return "dobrá" if share_cheaper < 0.25 else "průměrná" if share_cheaper < 0.65 else "vysoká"
