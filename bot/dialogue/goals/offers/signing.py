"""Where and how an offer is signed."""

from dataclasses import replace

from bot.dialogue.core.goal import Goal
from bot.dialogue.core.request import Request
from bot.dialogue.facts.contract import SUPPLIER
from bot.dialogue.facts.household import enquiry, known_enquiry
from bot.dialogue.goals.shared import meant
from bot.records.buttons import ask
from bot.views import options, terms
from bot.views.answers import Answer


@Goal("sign", "Jak ji sjednat", scoped=True, general=True)
def sign(request: Request) -> Answer:
    """How to sign an offer; only the supplier's contact if none of its offers can be priced."""
    known, firms = known_enquiry(request), request.market.suppliers
    named = [firms[name] for name in request.scope.suppliers if name in firms]
    if named and not (known and meant.named(request, known)):
        return replace(terms.contacts(named), options=[options.QUOTE, options.TOPICS])
    year = meant.spoken_of(request, enquiry(request))
    theirs = year.offer.supplier.name == request.known(SUPPLIER)
    return replace(
        terms.signing(year, own_supplier=theirs),
        options=[ask("Mám podepsáno", "signed", offer=year.offer), options.ADVICE, options.WATCH],
    )
