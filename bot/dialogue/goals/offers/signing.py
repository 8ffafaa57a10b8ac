"""Where and how an offer is signed."""

from dataclasses import replace

from bot.dialogue.core.goal import Goal
from bot.dialogue.core.request import Request
from bot.dialogue.facts import events
from bot.dialogue.facts.contract import END, KIND, SUPPLIER
from bot.dialogue.facts.household import enquiry, known_enquiry
from bot.dialogue.goals.shared import meant
from bot.dialogue.goals.shared.position import told_position
from bot.records.buttons import ask
from bot.views import options, terms
from bot.views.answers import Answer
from bot.views.topics import figures

_NEED_NO_NOTICE = {events.Event.DISMISSED, events.Event.LAST_RESORT, events.Event.MOVING_IN}


@Goal("sign", "Jak ji sjednat", scoped=True, general=True)
def sign(request: Request) -> Answer:
    """How to sign an offer; only the supplier's contact if none of its offers can be priced."""
    known, firms = known_enquiry(request), request.market.suppliers
    named = [firms[name] for name in request.scope.suppliers if name in firms]
    if named and not (known and meant.named(request, known)):
        return replace(terms.contacts(named), options=[options.QUOTE, options.TOPICS])
    year = meant.spoken_of(request, enquiry(request))
    theirs = year.offer.supplier.name == request.known(SUPPLIER)
    left_anyway = not _NEED_NO_NOTICE.isdisjoint(events.current(request))
    answer = terms.signing(year, own_supplier=theirs, needs_notice=not left_anyway)
    knows_when = not (theirs or left_anyway) and any(request.entry(fact) for fact in (KIND, END))
    at = request.scoped(apart=True).unless_missing(told_position) if knows_when else None
    return replace(
        answer,
        details=[*answer.details, figures.new_start(at) if at else None],
        options=[ask("Mám podepsáno", "signed", offer=year.offer), options.ADVICE, options.WATCH],
    )
