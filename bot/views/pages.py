"""Fixed pages and short lines: welcome, help, about, apologies."""

from datetime import date

from bot.chat.messages import Message
from bot.process.settings import Operator
from bot.records.buttons import ask
from bot.records.commands import Ask, Option, Tell, Unknown
from bot.views import options, words
from bot.views.answers import Answer
from bot.views.czech import counted, day, escape
from pricing import Market

COMMANDS = {
    "start": "Spočítat nejlevnější plyn",
    "prehled": "Jak na tom jsem; změnit údaje",
    "smlouva": "Co platím teď a kolik ušetřím",
    "poradit": "Co mám udělat a do kdy",
    "vypoved": "Výpověď nebo jiný dopis",
    "odecet": "Zapsat stav plynoměru",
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
ABOUT = ask("O Plynobotu", "info")
FIRST_STEP = f"Napište roční spotřebu plynu a obec, třeba {words.EXAMPLE}."


def estimate(label: str = "Spotřebu nevím", language: str | None = None) -> Option:
    spoken = [Tell(fact="language", value=language)] if language else []
    return Option(label=label, commands=(*spoken, Unknown(fact="consumption"), Ask(goal="quote")))


FIRST_STEPS = (estimate(), options.TOPICS, options.HELP)
NEXT_STEPS = (options.OVERVIEW, options.SAVING, options.ADVICE, options.TOPICS)
WELCOME = Answer(
    "Dobrý den, jsem Plynobot. Najdu vám nejlevnější plyn a cenu rozepíšu na haléř. "
    "Telefon po vás nechci.\n",
    [f"{FIRST_STEP} Můžete také poslat vyúčtování."],
    options=(estimate(), options.HELP, ABOUT),
)
HELP = Answer(
    f"{FIRST_STEP} Přečtu také vyúčtování nebo ceník, který mi pošlete.\n",
    [
        "Pak se ptejte vlastními slovy: <i>kolik ušetřím?</i>, <i>a co u ČEZu?</i>, <i>zdražují "
        "mi, co teď?</i>, <i>bude mi stačit záloha?</i>\n",
        *(f"/{name} – {text}" for name, text in COMMANDS.items() if name != "napoveda"),
        "/soukromi – Jak nakládám s údaji\n/id – Moje číslo v Telegramu",
    ],
    options=(estimate(), options.TOPICS, ABOUT, options.SUPPORT),
)
_WAYS_ON = options.buttons(options.OVERVIEW, options.HELP)
UNKNOWN_COMMAND = Message("Takový příkaz neznám. Všechny vypíše /napoveda.", _WAYS_ON)
STALE_BUTTON = Message("Toto tlačítko už neplatí. Napište mi prosím, co potřebujete.", _WAYS_ON)
APOLOGY = Message(
    "Omlouvám se, něco se mi pokazilo. Zkuste to prosím znovu, nebo napište podpoře.",
    options.buttons(options.SUPPORT),
)
DELAYED = Message("Omlouvám se, mám technickou potíž. Odpovím, jakmile to půjde.")
SLOWED = Message("Píšete rychleji, než stíhám. Odpovím postupně, chvíli prosím počkejte.")
HELLO = "Dobrý den."
THANKS = "Rádo se stalo."
ALL_RIGHT = "Dobře."
CANCELLED = "Dobře, necháme to být."
LATER = "Jistě, není kam spěchat. Co jste mi řekli, si pamatuji."
OFF_FIELD = "Jsem jen program a rozumím hlavně plynu, s tímhle vám nepomůžu."
CANNOT_READ = "Tohle přečíst neumím. Napište mi to prosím slovy."
NO_EXPORT = "E-mail ani PDF neposílám. Zpráva vám tu ale zůstane a můžete ji komukoli přeposlat."
NOT_GAS = "Počítám jen zemní plyn, údaj o něčem jiném jsem proto nepoužil."
FOREIGN_CURRENCY = "Částku v cizí měně jsem nepoužil, počítám jen v korunách."
JOINT_DEPOSIT = "Zálohu potřebuji jen za plyn, bez elektřiny. Napište třeba <i>záloha 2 500</i>."
PERCENT_THRESHOLD = "Hranici v procentech hlídat neumím, jen v Kč za rok: třeba <i>/hlidat 500</i>."
UNREAD_ARGUMENT = "Slovům za příkazem jsem neporozuměl, proto jsem je nepoužil."
WHAT_NEXT = "S čím můžu pomoct dál?"


def operator_line(operator: Operator) -> str:
    who = escape(operator.name) if operator.name else "jméno není uvedeno"
    contact = f"\nKontakt: {escape(operator.contact)}" if operator.contact else ""
    return f"Provozovatel: {who}{contact}"


def about(operator: Operator, market: Market, on_sale: int, suppliers: int) -> Answer:
    seen = max(filter(None, (offer.seen_on for offer in market.offers)), default=None)
    return Answer(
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
        options=(options.WRONG_PRICE, ask("Soukromí", "privacy")),
    )


def own_id(chat: int) -> str:
    return f"Vaše číslo v Telegramu je <code>{chat}</code>."


def later_but_by(deadline: date) -> str:
    return f"Dobře. Jen pozor na lhůtu: jednat je potřeba nejpozději <b>{day(deadline)}</b>."
