"""A topic's answer, the menu of topics, and what is said when the bot is unsure."""

from collections.abc import Sequence

from bot.records.buttons import ask
from bot.records.commands import Option
from bot.topics import Detail, Group, Provision, Topic, topics
from bot.views import options, pages
from bot.views.answers import Answer
from bot.views.czech import NBSP, day, escape

GROUPS = {
    Group.HOUSEHOLD: "Cena a spotřeba",
    Group.DECIDING: "Výběr nabídky",
    Group.SWITCHING: "Změna a odchod",
    Group.BILLS: "Vyúčtování a potíže",
    Group.OTHER: "Topení a další",
    Group.US: "O této službě",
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
NO_SUCH_TOPIC = "Takové téma nemám."
TAUGHT = "Děkuji. Tuto jednu zprávu jsem uložil, aby se z ní bot mohl učit. Smaže ji /smazat."
NOT_HELD = "Tu zprávu už nemám, sám si je neukládám. Když ji napíšete znovu, půjde poslat."
_MENU = 30


def answer(topic: Topic, asked: Detail | None, figures: str = "") -> Answer:
    """A topic's answer.

    `figures` are this household's, and come first. A detail says back its question.
    """
    said = asked or topic
    heading = f"<b>{escape(asked.question if asked else topic.title)}</b>"
    first, *rest = filter(None, (*figures.splitlines(), *said.answer.splitlines()))
    return Answer(f"{heading}\n{first}", rest, [_law(said.law)])


def no_more(topic: Topic, asked: Detail | None) -> Answer:
    """In place of the same answer again: who knows more, and what else we do know."""
    others = [
        options.topic(each.question, f"{topic.id}/{name}")
        for name, each in topic.details.items()
        if each is not asked
    ]
    ours = " Odpovědět umím ještě na tohle:" * bool(others)
    refer = topic.refer or _REFER[topic.group]
    return Answer(
        f"Přesnější odpověď na vaši otázku bohužel nemám. {refer}{ours}",
        options=[*others[:5], options.SUPPORT],
        most_options=6,
    )


def groups() -> Answer:
    return Answer(
        "<b>Témata</b>\nVyberte oblast, nebo se zeptejte vlastními slovy.",
        options=[ask(label, "topics", group) for group, label in GROUPS.items()],
        most_options=_MENU,
    )


def group(chosen: Group) -> Answer:
    members = [each for each in topics().values() if each.group is chosen]
    members.sort(key=lambda topic: (len(topic.title) > 20, topic.title))
    return Answer(
        f"<b>{GROUPS[chosen]}</b>\nCo vás zajímá?",
        options=[
            *(options.topic(each.title, each.id) for each in members),
            ask("« Zpět", "topics"),
        ],
        most_options=_MENU,
    )


def unsure(guesses: Sequence[Option], others: Sequence[Option], key: str, *, new: bool) -> Answer:
    """Say that a message was not understood, and offer guesses.

    `others` make sense after the last answer. `new` marks someone who has had none.
    """
    if guesses:
        which = "tohle" if len(guesses) == 1 else "něco z toho"
        verdict = f"Nevím jistě, co potřebujete. Je to {which}? Jinak to zkuste jinými slovy."
    else:
        verdict = "Tomu bohužel nerozumím. " + (
            pages.FIRST_STEP if new else "Zkuste to jinými slovy, nebo si vyberte."
        )
    offered = {each.label: each for each in (*guesses, *others, options.TOPICS)}
    teach = ask("Poslat mou zprávu ke zlepšení bota", "teach", key)
    steps = [*list(offered.values())[:3], options.SUPPORT, teach]
    return Answer(verdict, options=steps, most_options=len(steps))


def _law(provisions: Sequence[Provision]) -> str:
    cited = (f"{each.section} {each.act}, znění k {day(each.wording)}" for each in provisions)
    text = "; ".join(cited).replace("§ ", f"§{NBSP}")
    return f"{text}. Není to právní rada." if text else ""
