"""Agreeing on a reminder, and the words that open it when it is due."""

from collections.abc import Sequence
from datetime import date

from bot.records.buttons import ask
from bot.views import options, words
from bot.views.answers import Answer, Prompt
from bot.views.czech import day
from pricing.seasons import DAY, add_months

MOST_YEARS = 3
# The detail of a request to choose the day.
CHOOSE = "choose"
ASKED, TERM = "Připomínka", "Připomínka konce fixace"
AS_AGREED = "<b>Připomínám se kvůli plynu, jak jsme se domluvili.</b>"
ODD_DAY = "Připomenout se umím nejdřív zítra a nejpozději za tři roky."
NO_DEADLINE = "Žádnou vaši lhůtu neznám, takže nevím, od čeho odpočítat."
ANOTHER_TIME = "Dobře. Až budete vědět, napište třeba <i>připomeň mi to v březnu</i>."
NO_HOUSEHOLD = Answer(f"Dnešní ceny vám spočítám, když napíšete spotřebu a místo: {words.EXAMPLE}")
AGAIN = ask("Připomenout znovu", "remind", CHOOSE)
_OTHER_DAY = ask("Jiný den", "remind", CHOOSE)
_NEVER = ask("Zrušit připomínku", "unremind")


def when(today: date) -> Prompt:
    usual = {
        "Za týden": today + 7 * DAY,
        "Za měsíc": add_months(today, 1),
        "Za půl roku": add_months(today, 6),
    }
    return Prompt(
        "<b>Kdy se mám připomenout?</b> Vyberte, nebo napište třeba <i>v březnu</i>.",
        [ask(label, "remind", str(on)) for label, on in usual.items()],
    )


def choosing(problem: str, set_on: date | None, deadline: date | None) -> Answer:
    return Answer(
        problem, [f"Připomínku máte na {day(set_on)}." if set_on else None, _act_by(deadline)]
    )


def promised(on: date, before: date | None, deadline: date | None) -> Answer:
    late = "⚠️ <b>To bude pozdě.</b> " if deadline and on > deadline else ""
    return Answer(
        f"<b>Připomenu se {day(on)}</b>, jednou a s cenami, které budou platit.",
        [
            late + _act_by(deadline),
            f"Připomínku na {day(before)} tím ruším." if before and before != on else None,
        ],
        options=[_OTHER_DAY, _NEVER],
    )


def act_today() -> Answer:
    return Answer(
        "<b>Jednat je potřeba už dnes</b>, připomínka by přišla pozdě.",
        options=[options.LETTER, _OTHER_DAY],
    )


def dropped(days: Sequence[date], *, term_stays: bool) -> Answer:
    said = [f"Připomínku na {day(each)} jsem zrušil." for each in days]
    return Answer(
        " ".join(said) or "Žádnou vyžádanou připomínku nemáte.",
        ["Konec fixace připomínám, dokud hlídám ceny; to vypne /nehlidat." * term_stays],
        options=[options.REMIND],
    )


def term_ends(end: date, today: date) -> str:
    return f"<b>Vaše fixace {'už skončila' if end < today else 'se blíží ke konci'}.</b>"


def listed(title: str, on: date) -> str:
    return f"{title}: {day(on)}"


def _act_by(deadline: date | None) -> str:
    return f"Jednat je potřeba nejpozději {day(deadline)}." if deadline else ""
