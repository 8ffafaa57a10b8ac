"""A topic's answer, the menu of topics, and what is said when the bot is unsure."""

from collections.abc import Iterable, Sequence
from itertools import groupby

from bot.chat.messages import Action, Button, Message, Rows, button, rows, short_key
from bot.language import Intent
from bot.topics import Detail, Group, Provision, Topic, topics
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
_THE_SUPPLIER = "Podrobnosti vám řekne dodavatel."
_THE_REGULATOR = "Zeptejte se dodavatele, ve sporu poradí Energetický regulační úřad (eru.gov.cz)."
_REFER = {
    Group.HOUSEHOLD: _THE_SUPPLIER,
    Group.DECIDING: _THE_SUPPLIER,
    Group.SWITCHING: _THE_REGULATOR,
    Group.BILLS: _THE_REGULATOR,
    Group.OTHER: _THE_SUPPLIER,
    Group.US: "Zeptejte se naší podpory.",
}
NEEDS_HOUSEHOLD = "Spočítám to přímo pro vás."
CONDOLENCE = "Upřímnou soustrast."
NO_MORE = "Platí, co píšu výše, a víc k tomu nevím."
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


def detail(topic: Topic, asked: Detail, figures: str = "") -> str:
    """It says back the question, so that a wrong pick shows."""
    body = "\n\n".join(filter(None, (figures, asked.answer, _law(asked.law))))
    return f"{title(topic)}\n<i>{escape(asked.question)}</i>\n{body}"


def no_more(topic: Topic, shown: str, first: Rows) -> Message:
    """In place of the answer `shown` just before: who knows more, and what else we do know."""
    others = (
        button(each.question, Action.TOPIC, topic.id, name)
        for name, each in topic.details.items()
        if each.answer not in shown
    )
    return Message(
        f"{title(topic)}\n{NO_MORE} {topic.refer or _REFER[topic.group]}",
        first + rows(*others, width=1) + rows(words.SUPPORT, topics_under(shown)),
    )


def topics_under(shown: str) -> Button:
    """It carries the digest of its answer, by which we know what the customer saw last."""
    gist = "".join(shown.replace(CONDOLENCE, "").split())
    return button(words.TOPICS.label, Action.TOPICS, None, short_key(gist))


def after(topic: Topic, asked: Detail | None, shown: str, *, quoted: bool, first: Rows) -> Rows:
    """The answer's own buttons, and the way to the offers. A detail leads to its whole topic."""
    names = (*asked.next, topic.id) if asked else topic.next
    onward = Intent.MORE_OFFERS if quoted else Intent.PRICE
    # `first` leads to the advice and the letter with the topic's subject, which a bare wish lacks.
    own = [name for name in names if not (first and name in (Intent.ADVICE, Intent.LETTER))]
    return first + _laid_out([*map(_button, (*own, onward)), topics_under(shown)])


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
