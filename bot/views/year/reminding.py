"""Agreeing on reminders to read the meter, and the reminder itself."""

from datetime import date
from enum import Enum

from bot.records.buttons import ask
from bot.views.answers import Answer
from bot.views.czech import day
from bot.views.year.readings import REMIND

TITLE = "Připomínka odečtu"


class Occasion(Enum):
    """Why the meter is to be read today, in the reminder's words."""

    MONTH = "Je čas opsat plynoměr."
    YEAR = "Končí rok, opište dnes plynoměr."
    PRICE = "Dnes se vám mění cena, opište plynoměr."


def promised(first: date, kind: str) -> Answer:
    return Answer(
        f"<b>Odečet vám připomenu každý měsíc, poprvé {day(first)}.</b>",
        [
            "Ozvu se i na Silvestra a v den, kdy se vám mění cena. Když třikrát po sobě žádný "
            "stav nepošlete, přestanu."
        ],
        options=[ask("Zapsat odečet", "readings", "new"), ask("Nepřipomínat", "unremind", kind)],
    )


def due(occasion: Occasion, kind: str, *, is_last: bool) -> Answer:
    return Answer(
        f"<b>{occasion.value}</b> Napište mi třeba <i>stav plynoměru 12 450</i>.",
        [
            "Do 14 dnů ho nahlaste i dodavateli, jinak spotřebu mezi obě ceny rozdělí odhadem."
            * (occasion is not Occasion.MONTH),
            "Připomínám se naposledy, ať neobtěžuji. Pokračovat můžeme tlačítkem." * is_last,
        ],
        options=[
            ask("Zapsat odečet", "readings", "new"),
            REMIND if is_last else ask("Nepřipomínat", "unremind", kind),
        ],
    )
