"""Talk about the last answer: how it came about, its gist, and what it still needs."""

from collections.abc import Sequence

from bot.records.customer import Shown
from bot.views.answers import Answer
from bot.views.czech import listed

NOTHING_YET = "Zatím jsem nic nepočítal."
SORRY = "To mě mrzí. Napište prosím, co nesedí, nebo se obraťte na člověka."
HAVE_ENOUGH = "<b>Mám všechno, co potřebuji.</b> Co o vás vím, ukáže přehled."
SOMETHING_ELSE = "Ptáte-li se na něco jiného, napište to prosím jinými slovy."
_PUT_IT_RIGHT = "Jestli něco z toho nesedí, napište správný údaj, nebo ho opravte tlačítkem."


def working(
    answer: Answer, assumptions: Sequence[str], last: Shown, before: Shown | None
) -> Answer:
    """Show how an answer was worked out.

    `before` is an earlier answer to the same question that came out otherwise.
    """
    changed = f"se změnilo: {', '.join(last.changes)}"
    cause = changed if last.changes else "se mezitím změnila otázka nebo vaše údaje"
    return Answer(
        f"<b>Vyšlo mi to takto.</b> {answer.verdict}",
        [
            *answer.steps,
            *dict.fromkeys((*assumptions, *answer.basis)),
            f"\nPředtím: {before.verdict}\nLiší se to, protože {cause}." if before else None,
        ],
    )


def grounds(answer: Answer, assumptions: Sequence[str], known: Sequence[str]) -> Answer:
    """The facts that an answer rests on, for someone who objects to it."""
    return Answer(
        f"Omlouvám se, jestli jsem něco pochopil špatně. Vycházím z tohoto: {', '.join(known)}."
        if known
        else "Omlouvám se, jestli jsem něco pochopil špatně.",
        [*assumptions, f"Z toho mi vychází: {answer.verdict}", _PUT_IT_RIGHT],
        answer.basis,
    )


def in_short(verdict: str) -> str:
    return f"Stručně: {verdict}"


def still_needed(titles: Sequence[str]) -> str:
    return f"<b>Výpočet by ještě zpřesnilo: {listed(titles)}.</b> Stačí i poslat vyúčtování."
