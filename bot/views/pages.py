"""Fixed pages and short lines: welcome, help, about, apologies."""

from bot.chat.messages import Action, Message, button, rows
from bot.language import Intent
from bot.process.settings import Operator
from bot.records import Enquiry
from bot.views import words
from bot.views.czech import counted, day, escape
from pricing import Market

COMMANDS = {
    "start": "Spočítat nejlevnější plyn",
    "smlouva": "Co platím teď a kolik ušetřím",
    "poradit": "Co mám udělat a do kdy",
    "vypoved": "Výpověď nebo jiný dopis",
    "kontrola": "Zkontrolovat vyúčtování",
    "temata": "Na co se můžete zeptat",
    "hlidat": "Hlídat ceny",
    "nehlidat": "Přestat hlídat ceny",
    "podpora": "Napsat člověku",
    "zrusit": "Zrušit rozepsané zadání",
    "info": "Kdo bota provozuje a jak počítá",
    "udaje": "Co o mně víte",
    "smazat": "Smazat moje údaje",
    "napoveda": "Nápověda",
}
_ABOUT = button("O Plynobotu", Action.ABOUT)
_ESTIMATE = button("Spotřebu nevím", Action.ESTIMATE)
_NEXT = f"Napište roční spotřebu plynu a obec, třeba {words.EXAMPLE}."
_FIRST_STEPS = rows(_ESTIMATE, words.HELP)

WELCOME = Message(
    "Dobrý den, jsem Plynobot. Najdu vám nejlevnější plyn a cenu rozepíšu na haléř. "
    f"Telefon po vás nechci.\n\n{_NEXT} Můžete také poslat vyúčtování.",
    rows(_ESTIMATE, words.HELP, _ABOUT),
)
HELP = Message(
    f"{_NEXT} Rozumím m³, kWh, MWh i GJ a místo obce stačí PSČ. Přečtu také vyúčtování nebo "
    "ceník, který mi pošlete.\n\nPak se můžete ptát dál: <i>a co 15 MWh?</i>, <i>bez fixace</i>, "
    "<i>a kolik u ČEZ?</i>, <i>mám ZTP/P</i>, <i>co je distribuce?</i>\n\n"
    + "\n".join(f"/{name} – {text}" for name, text in COMMANDS.items() if name != "napoveda")
    + "\n/soukromi – Jak nakládám s údaji\n/id – Moje číslo v Telegramu",
    rows(_ESTIMATE, _ABOUT, words.SUPPORT),
)
CANCELLED = "Zrušeno."
UNKNOWN_COMMAND = Message(f"Takový příkaz neznám. {_NEXT}", _FIRST_STEPS)
STALE_BUTTON = Message(f"Toto tlačítko už neplatí. {_NEXT}", _FIRST_STEPS)
APOLOGY = Message(
    "Omlouvám se, něco se mi pokazilo. Zkuste to prosím znovu, nebo napište podpoře.",
    rows(words.SUPPORT),
)
DELAYED = Message("Omlouvám se, mám technickou potíž. Odpovím, jakmile to půjde.")
SLOWED = Message("Píšete rychleji, než stíhám. Odpovím postupně, chvíli prosím počkejte.")
CANNOT_READ = "Tohle přečíst neumím."
NO_EXPORT = "E-mail ani PDF neposílám. Zpráva vám tu ale zůstane a můžete ji komukoli přeposlat."
SORRY = "To mě mrzí. Napište, co nesedí, vyberte si téma, nebo se obraťte na člověka."
SMALL_TALK = {
    Intent.THANKS: "Rádo se stalo.",
    Intent.GOODBYE: "Na shledanou.",
    Intent.GREETING: "Dobrý den.",
    Intent.OFF_FIELD: "Jsem jen program a rozumím hlavně plynu, s tímhle vám nepomůžu.",
    Intent.DONT_KNOW: "Nevadí.",
    Intent.YES: "Dobře.",
    Intent.NO: "Dobře.",
}
# After these nobody wants to be asked for their consumption.
PARTING = (SMALL_TALK[Intent.THANKS], SMALL_TALK[Intent.GOODBYE])


def later(reference: str | None) -> Message:
    if reference is None:
        return Message("Jistě. Napište, kdykoli se vám to bude hodit.", _FIRST_STEPS)
    return Message(
        "Jistě, není kam spěchat. Zadání si pamatuji a můžu se ozvat, až se ceny změní.",
        rows(button("Hlídat ceny", Action.WATCH, reference), words.advice(reference)),
    )


def first_step(line: str) -> Message:
    return Message(f"{line} {_NEXT}", rows(_ESTIMATE, words.HELP, words.SUPPORT))


def next_step(line: str, last: Enquiry) -> str:
    return f"{line} Počítám pro {words.household(last)}. Stačí napsat, co je jinak."


def operator_line(operator: Operator) -> str:
    who = escape(operator.name) if operator.name else "jméno není uvedeno"
    contact = f"\nKontakt: {escape(operator.contact)}" if operator.contact else ""
    return f"Provozovatel: {who}{contact}"


def about(operator: Operator, market: Market, on_sale: int, suppliers: int) -> Message:
    seen = max(filter(None, (offer.seen_on for offer in market.offers)), default=None)
    return Message(
        f"<b>O Plynobotu</b>\n{operator_line(operator)}\n"
        "Nabídky jen srovnávám, smlouvy nezprostředkovávám.\n\n"
        "<b>Jak řadím</b>\nJen podle celkové ceny s DPH za příštích 12 měsíců. V pořadí jsou "
        "nabídky pro nové zákazníky s fixací nebo s běžnou cenou na dobu neurčitou. Spotové, "
        "měsíční, nepotvrzené a ty, které vážou bez fixace ceny, najdete mimo pořadí.\n\n"
        f"<b>Odkud mám ceny</b>\nZnám {counted(on_sale, 'nabídku', 'nabídky', 'nabídek')} od "
        f"{counted(suppliers, 'dodavatele', 'dodavatelů', 'dodavatelů')}"
        + (f", nejnovější údaj je z {day(seen)}" if seen else "")
        + ". Není to celý trh. Základem je záznam srovnávače Energetického regulačního úřadu "
        "(ERÚ) z druhé ruky, který provozovatel doplňuje. I regulované ceny mám zčásti z druhé "
        f"ruky. Před podpisem si proto cenu ověřte u dodavatele nebo ve {words.COMPARATOR}.\n\n"
        "Obce a PSČ: GeoNames (CC BY 4.0) a Countries States Cities Database (ODbL).",
        rows(button("Nahlásit chybu", Action.WRONG_PRICE), button("Soukromí", Action.PRIVACY)),
    )


def own_id(chat: int) -> Message:
    return Message(f"Vaše číslo v Telegramu je <code>{chat}</code>.", rows(words.HELP))
