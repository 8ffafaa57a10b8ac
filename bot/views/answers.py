"""What a goal gives back, and how answers and a question are laid out in one message."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from datetime import date
from decimal import Decimal
from itertools import groupby

from bot.chat.messages import Button, Rows, rows
from bot.records import Reply
from bot.records.commands import Ask, Command, Option
from bot.views.czech import capitalised, listed, number
from pricing import Offer

MOST_OPTIONS = 4
# Longer labels are cut short on a phone when that many share a row.
_ROW_WIDTHS = ((7, 4), (20, 2))


@dataclass(frozen=True, slots=True)
class Prompt:
    """A question, with buttons for the likely answers."""

    html: str
    options: Sequence[Option] = ()


@dataclass(frozen=True, slots=True)
class Answer:
    """A goal's reply, in parts.

    The `verdict` is the first sentence, `details` the lines under it (None is skipped). `basis` is
    what it rests on, and goes into the expandable quotation. `steps` are the working, shown only on
    request. `offers` are those shown, in order, the first at `first_place`.

    `question` names a fact to ask for next, unless it is known; its answer asks this goal again.
    With `then` it is asked even if known, and its answer leads there instead.

    `tells` change the record and `effects` anything else; each effect is called once with the turn.
    `shows` names facts that the answer says back itself. `deadline` is the day to act by.
    `attached` are messages of their own, such as a chart, sent before the reply.
    """

    verdict: str
    details: Sequence[str | None] = ()
    basis: Sequence[str | None] = ()
    options: Sequence[Option | None] = ()
    most_options: int = MOST_OPTIONS
    steps: Sequence[str] = ()
    offers: Sequence[Offer] = ()
    first_place: int = 0
    question: str | None = None
    then: Ask | None = None
    tells: Sequence[Command] = ()
    effects: Sequence[Callable[..., None]] = ()
    shows: Sequence[str] = ()
    deadline: date | None = None
    attached: Sequence[Reply] = ()
    # Replaces the message whose button was pressed.
    in_place: bool = False
    # Already in the language of a customer who does not write Czech.
    translated: bool = False

    @property
    def visible(self) -> str:
        return lines(self.verdict, *self.details)

    @property
    def html(self) -> str:
        """The whole answer as HTML, for sending it alone, outside a conversation."""
        return paragraphs(self.visible, expandable(self.basis))


def lines(*parts: str | None) -> str:
    return "\n".join(filter(None, parts))


def paragraphs(*parts: str | None) -> str:
    return "\n\n".join(filter(None, parts))


def expandable(basis: Iterable[str | None]) -> str:
    text = lines(*dict.fromkeys(basis))
    return f"<blockquote expandable><b>Z čeho vycházím</b>\n{text}</blockquote>" if text else ""


def laid_out(buttons: Sequence[Button]) -> Rows:
    def width(button: Button) -> int:
        return next((count for most, count in _ROW_WIDTHS if len(button.label) <= most), 1)

    # A lone short label, such as "Graf", shares a row with its longer neighbours.
    widths = [width(button) for button in buttons]
    if widths.count(4) < 3:
        widths = [min(each, 2) for each in widths]
    runs = groupby(zip(widths, buttons, strict=True), key=lambda pair: pair[0])
    return tuple(row for count, run in runs for row in rows(*(b for _, b in run), width=count))


def noted(phrases: Sequence[str]) -> str:
    return f"<i>Poznamenáno: {', '.join(phrases)}.</i>" if phrases else ""


def replaced(phrase: str, before: str) -> str:
    return f"{phrase} (dřív {before})"


def forgotten(title: str) -> str:
    return f"údaj „{title}“ už neplatí"


def unchanged(verdict: str) -> str:
    return f"Na výsledku to nic nemění. {verdict}"


def supposing(phrases: Sequence[str]) -> str:
    return f"<i>Jen na zkoušku: {', '.join(phrases)}.</i>" if phrases else ""


def implausible(title: str) -> str:
    return f"Údaj „{title}“ mi nesedí, proto jsem ho nezapsal. Zkontrolujte ho prosím."


def cannot_do_without(title: str) -> str:
    return (
        f"Nevadí. Bez údaje „{title}“ to ale spolehlivě neřeknu. Bývá ve smlouvě nebo na "
        "vyúčtování, které mi můžete poslat; řekne vám ho i dodavatel."
    )


def ask_for(title: str) -> Prompt:
    return Prompt(f"<b>Napište prosím údaj „{title}“.</b>")


def which_value(title: str, values: Sequence[str]) -> str:
    return f"<b>{capitalised(title)}: platí {listed(values, 'nebo')}?</b>"


def which_sum(amount: Decimal, titles: Sequence[str]) -> str:
    return f"<b>Je {number(amount, 2)} {', nebo '.join(titles)}?</b>"


def what_is_meant(value: str) -> str:
    return f"<b>Jak mám rozumět údaji „{value}“?</b>"


def is_that_so(phrase: str) -> str:
    return f"<b>Rozumím správně: {phrase}?</b>"


def at_home(name: str) -> str:
    return f"🏠 <b>{name}</b>"


def unnamed_home(number: int) -> str:
    return f"Domácnost {number}"


YES, NO = "Ano", "Ne"
DONT_KNOW = "Nevím"
NEITHER = "Ani jedno"
CORRECT = "Opravit údaje"
OTHER_HOME, SAME_HOME = "Další domácnost", "Jen oprava"
WHICH_HOME = "Je to další domácnost, nebo jen oprava té předchozí?"
TOO_MANY_HOMES = "Víc než pět domácností si nepamatuji, přepsal jsem proto tu poslední."
STILL_ASKING = "Ještě potřebuji vědět:"
