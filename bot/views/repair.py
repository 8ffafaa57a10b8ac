"""What is said when an answer did not come, or when something said cannot be used."""

from collections.abc import Collection

from bot.chat.messages import Action, Message, button, rows
from bot.language import Stored, Unmet
from bot.views.czech import listed

NO_ANSWER = "Tomu jsem nerozuměl, zeptám se znovu."
USE_BUTTONS = "Vyberte prosím tlačítko, nebo se zeptejte česky."
NOTED = "Rozumím, poznamenal jsem si to."
MOVING_ON = "Nevadí, půjde to i bez toho."
UNMET = {
    Unmet.FOREIGN_CURRENCY: "Částku v cizí měně jsem nepoužil, počítám jen v korunách.",
    Unmet.PERCENT_THRESHOLD: "Hranici v procentech hlídat neumím, ani za MWh; jen v Kč za rok.",
    Unmet.NOT_GAS: "Údaj, který není o zemním plynu, jsem nepoužil.",
}
_WAYS_OUT = (
    "Stačí pár slov nebo tlačítko. Když nevíte, napište <i>nevím</i>.",
    "Když nevíte, zvolte <i>Nevím</i> a půjdeme dál. Skončit jde příkazem /zrusit.",
)
_STORED = {
    Stored.CONSUMPTION: "spotřebu",
    Stored.PLACE: "místo",
    Stored.CONTRACT: "smlouvu",
    Stored.DEPOSIT: "zálohu",
    Stored.FACTOR: "přepočet z m³",
}


def again(prompt: Message, slot: str, repeats: int) -> Message:
    """The question once more, with a way past it."""
    offered = any(each.label.startswith("Nevím") for row in prompt.buttons for each in row)
    way_out = () if offered else rows(button("Nevím", Action.DONT_KNOW, slot))
    hint = _WAYS_OUT[(repeats - 1) % len(_WAYS_OUT)]
    return Message(f"{prompt.html}\n{hint}", prompt.buttons + way_out)


def forgotten(what: Collection[Stored]) -> str:
    names = listed([name for each, name in _STORED.items() if each in what])
    return f"Dobře, {names} jsem zapomněl."
