"""The questions for what has happened to a contract, and the words that say the answers back."""

from datetime import date

from bot.records.buttons import tell, unknown
from bot.records.commands import Option
from bot.records.values import Day, Length
from bot.views.answers import Prompt
from bot.views.czech import day
from pricing.advice.switching import next_month
from pricing.seasons import DAY, add_months

EVENTS = {
    "rise": "zdražení",
    "signed": "čerstvě podepsaná smlouva",
    "switched": "změna dodavatele",
    "moving_in": "nastěhování",
    "moving_out": "odstěhování",
    "last_resort": "dodavatel poslední instance",
    "death": "úmrtí v rodině",
    "debt": "dluh",
    "cutoff": "hrozí odpojení",
    "broker": "zprostředkovatel",
    "deposit_raised": "zvýšená záloha",
    "refund_late": "nevrácený přeplatek",
    "notice_given": "podaná výpověď",
    "dismissed": "výpověď od dodavatele",
}
VENUES = {"door": "u dveří", "distance": "na dálku", "branch": "na pobočce"}

STOP_DAY = Prompt("<b>Ke kterému dni vám dodávka končí?</b> Napište datum, spočítám lhůtu.")
WHAT_HAPPENED = Prompt(
    "<b>Co se stalo?</b> Vyberte, nebo to napište svými slovy.",
    (
        tell("Zdražují mi", events=["rise"]),
        tell("Chci zrušit podpis", events=["signed"]),
        tell("Stěhuji se pryč", events=["moving_out"]),
        tell("Přebírám bydlení", events=["moving_in"]),
        tell("Dodavatel skončil", events=["last_resort"]),
        tell("Hrozí odpojení", events=["cutoff"]),
    ),
)
SIGNED_AT = Prompt(
    "Odstoupit možná ještě jde. <b>Kde jste smlouvu uzavřeli?</b> Po nevyžádané návštěvě doma nebo "
    "na prodejním zájezdu je na to 30 dnů, jinak 14.",
    (
        tell("U dveří, na zájezdu", signed_at="door"),
        tell("Na dálku či jinde", signed_at="distance"),
        tell("Na pobočce", signed_at="branch"),
    ),
)
MOVING_DAY = Prompt("<b>Který den se bydlení předává?</b> Spočítám vám termíny.")
WARNING_DAY = Prompt("<b>Který den vám dopis přišel?</b> Spočítám lhůtu přesně.")
SUPPLY_DAY = Prompt(
    "<b>Od kdy vám má nový dodavatel dodávat?</b> Napište datum, spočítám lhůtu.",
    (unknown("supply_day", "Ještě nezačal"),),
)
PROLONGED = Prompt(
    "<b>Prodloužila se vám smlouva o další fixaci?</b>",
    (
        tell("Ano, prodloužila", prolonged=True).model_copy(update={"means": "yes"}),
        tell("Ne", prolonged=False).model_copy(update={"means": "no"}),
    ),
)
RENEWAL = Prompt(
    "<b>O jak dlouho se smlouva prodlužuje?</b> Je to v dopise od dodavatele nebo ve smlouvě.",
    (
        tell("O rok", renewal=Length(months=12)),
        tell("O 2 roky", renewal=Length(months=24)),
        tell("O 3 roky", renewal=Length(months=36)),
        tell("Dopis nepřišel", no_new_terms=True),
    ),
)
NEW_TERMS = Prompt(
    "<b>Poslal vám dodavatel aspoň 30 dnů předem podmínky prodloužení?</b>",
    (
        tell("Ano, poslal", no_new_terms=False).model_copy(update={"means": "yes"}),
        tell("Ne, nic nepřišlo", no_new_terms=True).model_copy(update={"means": "no"}),
        tell("Smlouva jen končí", renews=False),
        tell("Včas odmítnuto", events=["notice_given"]),
    ),
)
NEW_PRICE = Prompt(
    "<b>Jaká je nová cena?</b> Jen část dodavatele, třeba <i>1 650 Kč/MWh a 130 Kč měsíčně bez "
    "DPH</i>. Můžete i poslat oznámení."
)
NEW_VAT_ASSUMED = "Novou cenu beru jako cenu bez DPH."


def rise_from(value: Day) -> str:
    """The phrase for a rise's first day. It names the day, so that a wrong one is noticed."""
    return f"zdražení od {day(value.first)}"


def supply_from(value: Day) -> str:
    return f"dodávka od {day(value.first)}"


def rise_day(today: date) -> Prompt:
    firsts = [add_months(next_month(today), months) for months in range(3)]
    choices = [_on(day(first), "rise_day", first) for first in firsts]
    return Prompt("<b>Od kdy má nová cena platit?</b> Vyberte, nebo napište datum.", choices)


def signed_day(today: date) -> Prompt:
    choices = [_on("Dnes", "signed_day", today), _on("Včera", "signed_day", today - DAY)]
    return Prompt("<b>Který den byla smlouva uzavřena?</b> Napište datum.", choices)


def notice_day(today: date) -> Prompt:
    """Ask when the notice was delivered. Only the month matters."""
    months = {"Tento měsíc": 0, "Minulý měsíc": -1, "Předminulý": -2}
    choices = [_month(label, add_months(today, back)) for label, back in months.items()]
    return Prompt("<b>Kdy výpověď dodavateli došla?</b> Vyberte, nebo napište datum.", choices)


def _on(label: str, fact: str, value: date) -> Option:
    return tell(label, **{fact: Day.on(value)})


def _month(label: str, within: date) -> Option:
    return tell(label, notice_day=Day(first=within.replace(day=1), last=next_month(within) - DAY))
