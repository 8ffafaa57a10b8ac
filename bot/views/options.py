"""The next steps that many answers offer."""

from bot.chat.messages import Rows, rows
from bot.records.buttons import as_button, ask
from bot.records.commands import Option
from pricing import Offer

MORE_OFFERS = ask("Další nabídky", "offers")
QUOTE = ask("Nejlevnější nabídka", "quote")
SAVING = ask("Kolik ušetřím?", "saving")
ADVICE = ask("Co mám udělat?", "verdict")
LETTER = ask("Napsat dopis", "letter")
REMIND = ask("Připomenout", "remind")
WATCH = ask("Hlídat ceny", "watch")
CHART = ask("Graf", "chart")
DEPOSIT = ask("Jakou mít zálohu?", "deposit")
OVERVIEW = ask("Můj přehled", "overview")
CORRECT = ask("Opravit údaje", "edit")
TOPICS = ask("Témata", "topics")
HELP = ask("Nápověda", "help")
SUPPORT = ask("Podpora", "human")
WRONG_PRICE = ask("Nahlásit chybu", "wrong_price")


def signing(offer: Offer) -> Option:
    return ask("Jak ji sjednat", "sign", offer=offer)


def breakdown(offer: Offer) -> Option:
    return ask("Rozpis ceny", "breakdown", offer=offer)


def topic(label: str, name: str) -> Option:
    return ask(label, "topic", name)


def buttons(*options: Option | None, home: int | None = None) -> Rows:
    """Options as buttons for a message outside the conversation, such as an alert."""
    return rows(*(as_button(option, home) for option in options if option))
