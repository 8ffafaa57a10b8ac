"""Having a customer check the figures of a sent list that its own sums did not prove."""

from bot.records import Enquiry, SentList
from bot.views import documents
from bot.views.answers import Answer
from pricing import STANDARD_BOUNDS, band_for
from pricing.household import usage_of


def to_confirm(sent: SentList, asked: Enquiry) -> Answer | None:
    """A request to confirm the household's band, or None if it is proven or has no price."""
    band = band_for(sent.bands, usage_of(asked.household).mwh)
    if band is None or not band.priced:
        return None
    proven = sent.proven and (sent.top_proven or band.over not in STANDARD_BOUNDS[-2:])
    return None if proven else documents.confirm_list(sent, band)
