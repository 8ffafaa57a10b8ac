"""A topic's answer, the menu of topics, and what is said when the bot is unsure."""

from collections.abc import Iterable, Sequence
from itertools import groupby

from bot.chat.messages import Action, Button, Message, Rows, button, rows
from bot.language import Intent
from bot.topics import Group, Provision, Topic, topics
from bot.views import words
from bot.views.czech import NBSP, crowns, day, escape
from pricing import Quote

GROUPS = {
    Group.HOUSEHOLD: "Cena a spotřeba",
    Group.DECIDING: "Výběr nabídky",
    Group.SWITCHING: "Změna a odchod",
    Group.BILLS: "Vyúčtování a potíže",
    Group.OTHER: "Topení a další",
    Group.US: "O této službě",
}
WISHES = {
    Intent.PRICE: "Spočítat cenu",
    Intent.SAVING: "Kolik ušetřím?",
    Intent.ADVICE: "Co mám udělat?",
    Intent.LETTER: "Napsat dopis",
    Intent.REMIND: "Připomenout",
    Intent.CHECK_BILL: "Kontrola vyúčtování",
    Intent.MORE_OFFERS: "Další nabídky",
    Intent.DEAREST: "Nejdražší nabídka",
    Intent.CHART: "Graf",
    Intent.HARD_WINTER: "Co při tuhé zimě",
    Intent.VERDICT: "Shrnout to",
    Intent.SIMPLER: "Říct to jednoduše",
    Intent.WATCH: "Hlídat ceny",
    Intent.UNWATCH: "Přestat hlídat ceny",
    Intent.HUMAN: "Napsat člověku",
    Intent.WRONG_PRICE: "Nahlásit chybu",
    Intent.MY_DATA: "Co o mně víte",
    Intent.ERASE: "Smazat moje údaje",
    Intent.MY_ID: "Moje číslo chatu",
    Intent.HELP: "Nápověda",
}
NEEDS_HOUSEHOLD = "Spočítám to přímo pro vás."
CONDOLENCE = "Upřímnou soustrast."
NO_SUCH_TOPIC = "Takové téma nemám."
NOTED = "Dobře."
ONCE_MORE = "Zkusím to ještě jednou."
TAUGHT = "Děkuji. Tuto jednu zprávu jsem uložil, aby se z ní bot mohl učit. Smaže ji /smazat."
NOT_HELD = "Tu zprávu už nemám, sám si je neukládám. Když ji napíšete znovu, půjde poslat."
NO_SIMPLER = Message(
    "Jednodušeji to říct neumím. Napište, které slovo není jasné, nebo se zeptejte člověka.",
    rows(words.SUPPORT, words.TOPICS),
)
# Longer labels are cut short on a phone when two share a row.
_HALF_A_ROW = 20


def title(topic: Topic) -> str:
    return f"<b>{escape(topic.title)}</b>"


def answer(topic: Topic, figures: str = "", closing: str = "") -> str:
    """`figures` are this household's, and come first."""
    body = "\n\n".join(filter(None, (figures, topic.answer, closing, _law(topic.law))))
    return f"{title(topic)}\n{body}"


def after(topic: Topic, *, quoted: bool, first: Rows = ()) -> Rows:
    """The topic's own buttons, and the way to the offers."""
    onward = Intent.MORE_OFFERS if quoted else Intent.PRICE
    # `first` leads to the advice and the letter with the topic's subject, which a bare wish lacks.
    own = [name for name in topic.next if not (first and name in (Intent.ADVICE, Intent.LETTER))]
    return first + _laid_out([*map(_button, (*own, onward)), words.TOPICS])


def groups() -> Message:
    buttons = (button(label, Action.TOPICS, group) for group, label in GROUPS.items())
    return Message(
        "<b>Témata</b>\nVyberte oblast, nebo se zeptejte vlastními slovy.", rows(*buttons)
    )


def group(chosen: Group) -> Message:
    members = sorted((each for each in topics().values() if each.group is chosen), key=_by_title)
    buttons = [*(_button(each.id) for each in members), button("« Zpět", Action.TOPICS)]
    return Message(f"<b>{GROUPS[chosen]}</b>\nCo vás zajímá?", _laid_out(buttons))


def offered(guesses: Iterable[str]) -> list[Button]:
    return [_button(name) for name in guesses if name in WISHES or name in topics()]


def unsure(guesses: Sequence[Button], key: str) -> Message:
    which = "tohle" if len(guesses) == 1 else "něco z toho"
    return Message(
        f"Nevím jistě, co potřebujete. Je to {which}? Jinak to prosím zkuste jinými slovy.",
        rows(*guesses, width=1) + _ways_out(key),
    )


def lost(key: str, *, quoted: bool) -> Message:
    start = (
        "Můžete se ptát na ceny, smlouvu i vyúčtování"
        if quoted
        else (f"Cenu spočítám z roční spotřeby a obce, třeba {words.EXAMPLE}")
    )
    return Message(
        f"Tomu bohužel nerozumím. {start}. Zkuste to jinými slovy, nebo si vyberte téma.",
        _ways_out(key),
    )


def simply(shown: Quote) -> str:
    return (
        f"<b>Jednoduše</b>\nU dodavatele {escape(shown.offer.supplier.short_name)} byste za plyn "
        f"platili asi <b>{crowns(shown.monthly)} měsíčně</b>, tedy {crowns(shown.total)} za rok. "
        "Je v tom všechno. Platíte-li teď víc, může se změna vyplatit."
    )


def _ways_out(key: str) -> Rows:
    teach = button("Poslat mou zprávu ke zlepšení bota", Action.TEACH, key)
    return rows(words.TOPICS, words.SUPPORT, teach)


def _button(name: str) -> Button:
    if name in topics():
        return button(topics()[name].title, Action.TOPIC, name)
    return button(WISHES[Intent(name)], Action.WISH, name)


def _laid_out(buttons: Sequence[Button]) -> Rows:
    runs = groupby(buttons, key=lambda each: len(each.label) <= _HALF_A_ROW)
    return tuple(row for short, run in runs for row in rows(*run, width=2 if short else 1))


def _by_title(topic: Topic) -> tuple[bool, str]:
    return len(topic.title) > _HALF_A_ROW, topic.title


def _law(provisions: Sequence[Provision]) -> str:
    cited = (f"{each.section} {each.act}, znění k {day(each.wording)}" for each in provisions)
    text = "; ".join(cited).replace("§ ", f"§{NBSP}")
    return f"<i>{text}. Není to právní rada.</i>" if text else ""
