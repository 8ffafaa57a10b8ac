"""The questions for the household, its contract and its payments, each with its likely answers."""

from collections.abc import Iterable
from decimal import Decimal

from pydantic import TypeAdapter

from bot.language import Clue, Doubt, DoubtfulPlace, PlaceDoubt
from bot.records.buttons import tell, unknown
from bot.records.commands import Option, Tell, Unknown, Unsure
from bot.records.values import Gas, Location
from bot.views import options, words
from bot.views.answers import DONT_KNOW, Prompt
from bot.views.czech import capitalised, crowns, escape, listed
from pricing import Area, Supplier
from pricing.estimate import Building

_TYPE_IT = "třeba <i>1 200 m³</i> nebo <i>12,5 MWh</i>"
_HOW_MUCH = f"<b>Kolik plynu spotřebujete za rok?</b> Napište {_TYPE_IT}"
_ESTIMATE = unknown("consumption", "Nevím, odhadnout")
_TERRITORIES = tuple(
    tell(label, place=Location(area=area))
    for area, label in (
        (Area.PPD, "Praha"),
        (Area.GASD, "Jižní Čechy a Pelhřimovsko"),
        (Area.GASNET, "Jinde v Česku (GasNet)"),
    )
)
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


def yes_or_no(fact: str, yes: str = "Ano", no: str = "Ne") -> tuple[Option, Option]:
    return (
        Option(label=yes, commands=(Tell(fact=fact, value=True),), means="yes"),
        Option(label=no, commands=(Tell(fact=fact, value=False),), means="no"),
    )


def either(fact: str, title: str, yes: str, no: str) -> Prompt:
    labels = (capitalised(each) for each in (yes, no))
    return Prompt(f"<b>Jak je to: {title}?</b>", yes_or_no(fact, *labels))


def _uses(label: str, uses: str) -> Option:
    return tell(
        label, heating=int("h" in uses), hot_water=int("w" in uses), cooking=int("c" in uses)
    )


CONSUMPTION = Prompt(
    f"{_HOW_MUCH}, nebo pošlete vyúčtování.",
    (_ESTIMATE, options.topic("Kde to najdu?", "where_on_bill")),
)
PLACE = Prompt(
    "<b>Kde plyn odebíráte?</b> Napište obec nebo PSČ, pošlete polohu, nebo vyberte území. "
    "Záleží na něm cena distribuce.",
    _TERRITORIES,
)
USES = Prompt(
    "Spotřebu odhadnu. <b>K čemu plyn používáte?</b>",
    (
        _uses("Jen vaření", "c"),
        _uses("Vaření a ohřev vody", "cw"),
        _uses("Topení a ohřev vody", "wh"),
        _uses("Topení, voda i vaření", "cwh"),
        _uses("Jen topení", "h"),
    ),
)
HOT_WATER = Prompt("<b>Ohříváte plynem i vodu?</b>", yes_or_no("hot_water"))
PEOPLE = Prompt("<b>Kolik lidí u vás bydlí?</b>", [tell(str(n), people=n) for n in range(1, 7)])
FLOOR_AREA = Prompt(
    "Spotřebu odhadnu. <b>Jak velkou plochu vytápíte?</b> Vyberte nejbližší, nebo ji napište v m².",
    [tell(f"{m2} m²", floor_area=m2) for m2 in (40, 60, 80, 110, 150, 200)],
)
BUILDING = Prompt(
    "Odhad zpřesní stav domu. <b>Jaký je?</b>",
    (
        tell("Starý, nezateplený", building=Building.OLD),
        tell("Zateplený", building=Building.INSULATED),
        tell("Novostavba", building=Building.NEW),
    ),
)
PARTY = Prompt(
    "<b>Odebíráte plyn jako domácnost, nebo na IČO?</b> Podnikatel platí navíc daň z plynu.",
    [tell(capitalised(name), party=party) for party, name in words.PARTIES.items()],
)
PRICE = Prompt(
    "<b>Jakou máte cenu za MWh?</b> Jen část dodavatele, bez distribuce; na vyúčtování bývá jako "
    "<i>obchodní část</i>. Třeba <i>1 450 Kč/MWh a 120 Kč měsíčně bez DPH</i>."
)
DEPOSITS_PAID = Prompt(
    "<b>Kolik jste za to období zaplatili na zálohách celkem?</b> Nejlépe podle výpisu z účtu."
)
START = Prompt("<b>Od kdy vám podle této smlouvy dodávají?</b> Napište datum i s rokem.")
OFFERED_PRICE = Prompt(
    "<b>Jakou cenu za MWh vám nabízejí?</b> Napište třeba <i>1 290 Kč/MWh a 120 Kč měsíčně bez "
    "DPH</i>, nebo pošlete ceník."
)
FEE = Prompt(
    "<b>Jaký stálý měsíční plat si účtuje dodavatel?</b> Bývá 100 až 150 Kč. Nemyslím zálohu.",
    (tell("Žádný", fee=0),),
)
OFFERED_FEE = Prompt("<b>Jaký stálý měsíční plat k té ceně chtějí?</b>")
DEPOSIT = Prompt("<b>Jakou platíte měsíční zálohu?</b> Napište třeba <i>2 500 Kč</i>.")
CONTRACT_KIND = Prompt(
    "<b>Jakou máte smlouvu?</b> Při fixaci rovnou napište, kdy končí.",
    (
        tell("Na dobu neurčitou", contract="open_ended"),
        tell("S fixací", contract="term"),
        tell("Spot", contract="spot"),
    ),
)
END = Prompt(
    "<b>Kdy vám končí fixace?</b> Napište třeba <i>31. 3. 2028</i>.",
    (tell("Nemám fixaci", contract="open_ended"),),
)
EXACT_END = Prompt("<b>Který den přesně fixace končí?</b> Bývá to na vyúčtování.")
VAT_ASSUMED = "Vaši cenu beru jako cenu bez DPH."
OFFERED_VAT_ASSUMED = "Nabízenou cenu beru jako cenu bez DPH."


def fee_assumed(fee: Decimal) -> str:
    return f"Váš stálý plat neznám, počítám obvyklých {crowns(fee)} měsíčně bez DPH."


def offered_fee_assumed(fee: Decimal) -> str:
    return f"Stálý plat v nabídce neznám, počítám obvyklých {crowns(fee)} měsíčně bez DPH."


def vat(fact: str) -> Prompt:
    return Prompt("<b>Je ta cena s DPH?</b>", yes_or_no(fact, "S DPH", "Bez DPH"))


def supplier(suppliers: Iterable[Supplier]) -> Prompt:
    large = sorted((each for each in suppliers if each.large), key=lambda s: s.short_name.lower())
    return Prompt(
        "<b>Od koho máte plyn teď?</b> Vyberte, nebo napište dodavatele či rovnou svou "
        "cenu za MWh.",
        [tell(each.short_name, supplier=each.name) for each in large],
    )


def doubtful_consumption(unsure: Unsure) -> Prompt:
    doubt = Doubt(unsure.why)
    amounts = [words.amount(Gas.model_validate(_told(o)).consumption) for o in unsure.options]
    only = "yes" if len(amounts) == 1 else None
    choices = [
        option.model_copy(update={"label": label, "means": only})
        for option, label in zip(unsure.options, amounts, strict=True)
    ]
    if amounts and doubt is Doubt.NO_UNIT:
        either = listed(amounts, "nebo").replace(" nebo", ", nebo")
        return Prompt(f"<b>Myslíte {either} za rok?</b>", (*choices, rejecting("Ani jedno")))
    choose = "<b>S jakou roční spotřebou mám počítat?</b> Vyberte, nebo ji napište"
    html = f"{_FIGURE_DOUBTS[doubt]}\n{choose if amounts else _HOW_MUCH}."
    return Prompt(html, (*choices, rejecting(DONT_KNOW)))


def doubtful_place(unsure: Unsure) -> Prompt:
    doubt = TypeAdapter(DoubtfulPlace).validate_python(unsure.why)
    if doubt.doubt is PlaceDoubt.LOCAL_NETWORK:
        return Prompt(
            "Tento kód EIC patří do lokální distribuční soustavy. Ta má vlastní ceny, které "
            "neznám, takže vám cenu spočítat nedokážu. Zeptejte se jejího provozovatele, nebo "
            "napište jiné místo.",
            (options.SUPPORT,),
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
    choices = {}
    for option in unsure.options:
        place = Location.model_validate(_told(option))
        label = place.name if doubt.doubt is not PlaceDoubt.BORDER else None
        label = label or words.AREAS[place.area]
        choices[label] = option.model_copy(update={"label": label})
    offered = (*(choices.values() or _TERRITORIES), rejecting(DONT_KNOW))
    return Prompt(f"<b>Kde plyn odebíráte?</b> {why}", offered)


def _told(option: Option) -> object:
    return next(each.value for each in option.commands if isinstance(each, Tell))


def rejecting(label: str) -> Option:
    """The button that rejects every option of a doubt."""
    return Option(label=label, commands=(Unknown(),), means="no")
