"""A change of product at their own supplier, which needs no notice."""

from bot.records.buttons import ask
from bot.views import options, words
from bot.views.advice.letters import Particulars
from bot.views.advice.sheet import HOW, WHERE, Letter
from bot.views.answers import Answer
from pricing import Offer


def start(offer: Offer) -> Answer:
    return Answer(
        "<b>Od dne, na kterém se s dodavatelem dohodnete.</b> Jde jen o změnu produktu, výpovědní "
        "doba se vás netýká.",
        [f"Požádejte ho o {words.name(offer)} a den začátku si nechte potvrdit."],
        options=[options.signing(offer), ask("Napsat žádost", "letter", "product")],
        offers=[offer],
    )


def request(offer: Offer | None, known: Particulars) -> Answer:
    wanted = f"{offer.product} ({words.term(offer)})" if offer else "[název produktu]"
    body = (
        f"žádám o změnu produktu na {wanted} k nejbližšímu možnému dni. Pošlete mi prosím návrh "
        "smlouvy s platným ceníkem. Tento dopis není výpovědí."
    )
    return Answer(
        "<b>Výpověď nedávejte, stačí žádost o změnu produktu.</b> Rychlejší bývá telefon nebo web "
        "dodavatele.",
        [Letter("Žádost o změnu produktu", body, known.supplier, known.today).html, HOW],
        [WHERE],
        [options.signing(offer) if offer else None],
        offers=[offer] if offer else [],
    )
