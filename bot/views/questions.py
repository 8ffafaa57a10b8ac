"""Asking for the consumption and the place, one thing at a time.

An answer's button carries what the question said back, so it means the same when pressed late.
"""

from bot.chat.messages import Action, Button, Message, button, rows
from bot.language import Clue, Doubt, DoubtfulFigure, DoubtfulPlace, PlaceDoubt
from bot.records import Draft, Question, Source
from bot.views import words
from bot.views.czech import NBSP, counted, escape, listed
from pricing import Area, Consumption
from pricing.estimate import Home

_ESTIMATE = button("Nevím, odhadnout", Action.ESTIMATE)
_TERRITORIES = {
    Area.PPD: "Praha",
    Area.GASD: "Jižní Čechy a Pelhřimovsko",
    Area.GASNET: "Jinde v Česku (GasNet)",
}
_USES = {
    "c": "Jen vaření",
    "cw": "Vaření a ohřev vody",
    "wh": "Topení a ohřev vody",
    "cwh": "Topení, voda i vaření",
    "h": "Jen topení",
}
_FIGURE_DOUBTS = {
    Doubt.MONTHLY: "To vypadá na měsíční spotřebu. Potřebuji roční, a kdo topí, spálí v zimě "
    "mnohem víc než v létě.",
    Doubt.PART_OF_YEAR: "To je spotřeba jen za část roku. Potřebuji celý rok.",
    Doubt.SINGLE_READING: "To vypadá na stav plynoměru. Z jednoho stavu spotřebu nepoznám: "
    "napište dva i s daty, nebo roční spotřebu z vyúčtování.",
    Doubt.RANGE: "Potřebuji jedno číslo.",
    Doubt.UNLIKELY: "Taková roční spotřeba je na domácnost nezvyklá. Sedí číslo i jednotka?",
    Doubt.NOT_POSITIVE: "Roční spotřeba musí být větší než nula.",
    Doubt.SEVERAL: "Nejsem si jistý, které číslo je vaše roční spotřeba plynu.",
    Doubt.NO_UNIT: "Chybí mi jednotka.",
}
_CLUES = {
    Clue.TOWN: "obec",
    Clue.DISTRICT: "okres",
    Clue.NEIGHBOUR: "blízké město",
    Clue.POSTCODE: "PSČ",
}
BUSINESS = Message(
    "<b>Odebíráte plyn jako podnikatel, na IČO?</b> Podnikatel platí navíc daň z plynu.",
    rows(button("Ano, na IČO", Action.BUSINESS, 1), button("Ne, domácnost", Action.BUSINESS, 0)),
)
NOT_FROM_MONEY = "Z takové částky spotřebu odhadnout nedokážu."
TOO_MUCH_MONEY = "Na domácnost, která plynem netopí, platíte hodně. Spotřebu odhadnu jinak."
_TYPE_IT = "třeba <i>1 200 m³</i> nebo <i>12,5 MWh</i>"


def consumption(draft: Draft, *, pays: bool) -> Message:
    known = f"{words.where(draft.area, draft.place)}.\n" if draft.area else ""
    return Message(
        f"{known}<b>Kolik plynu spotřebujete za rok?</b> Napište {_TYPE_IT}, "
        f"nebo pošlete vyúčtování.{' Spotřebu můžu i odhadnout z toho, kolik platíte.' * pays}",
        rows(_ESTIMATE, button("Kde to najdu?", Action.EXPLAIN, "where_on_bill")),
    )


def doubt_source(doubt: DoubtfulFigure, chosen: Consumption) -> Source:
    """The first reading of a part of a year is the one scaled by season."""
    scaled = doubt.doubt is Doubt.PART_OF_YEAR and chosen == doubt.options[0]
    return Source.SCALED if scaled else Source.STATED


def doubtful_figure(doubt: DoubtfulFigure, draft: Draft) -> Message:
    amounts = [words.amount(option) for option in doubt.options]
    if not amounts:
        question = f"<b>Kolik plynu spotřebujete za rok?</b> Napište {_TYPE_IT}."
    elif doubt.doubt is Doubt.NO_UNIT:
        question = f"Myslíte {listed(amounts, 'nebo').replace(' nebo', ', nebo')} za rok?"
    else:
        question = "<b>S jakou roční spotřebou mám počítat?</b> Vyberte, nebo ji napište."
    why = "" if amounts and doubt.doubt is Doubt.NO_UNIT else f"{_FIGURE_DOUBTS[doubt.doubt]}\n"
    choices = [
        pick(label, option, doubt_source(doubt, option), draft.area)
        for label, option in zip(amounts, doubt.options, strict=True)
    ]
    if draft.former:
        keep = f"Ponechat {words.amount(draft.former)}"
        way_out = rows(pick(keep, draft.former, draft.source, draft.area))
    else:
        way_out = () if doubt.doubt is Doubt.NO_UNIT and choices else rows(_ESTIMATE)
    return Message(why + question, rows(*choices) + way_out)


def place(draft: Draft) -> Message:
    guess = "Odhaduji " if draft.source.is_a_guess else ""
    known = f"{guess}{words.amount(draft.consumption)} za rok.\n" if draft.consumption else ""
    return Message(
        f"{known}<b>Kde plyn odebíráte?</b> Napište obec nebo PSČ, pošlete polohu, nebo vyberte "
        "území. Záleží na něm cena distribuce.",
        rows(*_territories(draft), width=1),
    )


def doubtful_place(doubt: DoubtfulPlace, draft: Draft) -> Message:
    if doubt.doubt is PlaceDoubt.LOCAL_NETWORK:
        return Message(
            "Tento kód EIC patří do lokální distribuční soustavy. Ta má vlastní ceny, které "
            "neznám, takže vám cenu spočítat nedokážu. Zeptejte se jejího provozovatele, nebo "
            "napište jiné místo.",
            rows(words.SUPPORT),
        )
    named = f" ({escape(words.shortened(doubt.name))})" if doubt.name else ""
    clues = listed([name for clue, name in _CLUES.items() if clue in doubt.settled_by], "nebo")
    why = {
        PlaceDoubt.NAMESAKES: f"Míst toho jména{named} je víc. Vyberte"
        + (f", nebo připište {clues}." if clues else " to své."),
        PlaceDoubt.BORDER: f"Tady{named} působí víc distributorů. "
        + (f"Napište {clues}, nebo vyberte" if clues else "Vyberte")
        + " toho z vyúčtování. Poznám ho i z kódu EIC.",
        PlaceDoubt.UNKNOWN: f"Toto místo{named} neznám. Napište PSČ, nebo vyberte území.",
        PlaceDoubt.SEVERAL: "Píšete o více místech. Vyberte jedno, nebo napište jeho PSČ.",
        PlaceDoubt.BAD_EIC: "Kód EIC nesedí, asi je v něm překlep. Zkuste ho znovu, napište obec "
        "nebo PSČ, nebo vyberte území.",
        PlaceDoubt.ABROAD: "Znám jen ceny v Česku. Napište českou obec nebo PSČ, nebo vyberte.",
    }[doubt.doubt]
    if doubt.doubt is PlaceDoubt.BORDER:
        areas = dict.fromkeys(option.area for option in doubt.options) or dict.fromkeys(Area)
        choices = [pick(words.AREAS[a], draft.consumption, draft.source, a) for a in areas]
    else:
        choices = [
            pick(each.name or words.AREAS[each.area], draft.consumption, draft.source, each.area, i)
            for i, each in enumerate(doubt.options)
        ]
    html = f"<b>Kde plyn odebíráte?</b> {why}"
    way_out = button("Nevím", Action.DONT_KNOW, Question.PLACE) if doubt.likeliest else None
    return Message(html, rows(*(choices or _territories(draft)), way_out, width=1))


def assumed(home: Home) -> str:
    """What stands in for an answer that the customer did not know."""
    if home.people:
        what = counted(home.people, "osobu", "osoby", "osob")
    else:
        what = f"plochu {home.floor_m2}{NBSP}m²" if home.floor_m2 else "i ohřev vody"
    return f"Nevadí, předpokládám {what}."


def uses() -> Message:
    return Message(
        "Spotřebu odhadnu. <b>K čemu plyn používáte?</b>",
        rows(*(button(label, Action.USES, key) for key, label in _USES.items()), width=1),
    )


def hot_water(home: Home) -> Message:
    others = "ch" if home.cooking else "h"
    choices = (button("Ano", Action.USES, f"{others}w"), button("Ne", Action.USES, others))
    return Message("Spotřebu odhadnu. <b>Ohříváte plynem i vodu?</b>", rows(*choices))


def people() -> Message:
    choices = (button(str(count), Action.PEOPLE, count) for count in range(1, 7))
    return Message("<b>Kolik lidí u vás bydlí?</b>", rows(*choices, width=6))


def floor_area() -> Message:
    choices = (button(f"{m2} m²", Action.FLOOR_AREA, m2) for m2 in (40, 60, 80, 110, 150, 200))
    return Message(
        "<b>Jak velkou plochu vytápíte?</b> Vyberte nejbližší, nebo ji napište v m².",
        rows(*choices, width=3),
    )


def _territories(draft: Draft) -> list[Button]:
    return [
        pick(label, draft.consumption, draft.source, area) for area, label in _TERRITORIES.items()
    ]


def pick(
    label: str,
    use: Consumption | None,
    source: Source,
    area: Area | None,
    option: int | None = None,
) -> Button:
    amount, unit = (f"{use.amount:.12g}", use.unit) if use else (None, None)
    return button(label, Action.PICK, amount, unit, source, area, option)
