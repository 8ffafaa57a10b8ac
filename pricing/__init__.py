"""What gas costs: frozen values and pure functions, with no file, clock, network or Czech."""

from pricing.bands import STANDARD_BOUNDS, Band, band_for
from pricing.household import DEFAULT_FACTOR, Area, Consumption, Household, Unit
from pricing.lines import Line, LineKind, Part
from pricing.market import Market
from pricing.money import round_money
from pricing.offer import Customers, Kind, Offer, Reason, Standing, Step, Supplier
from pricing.quote import Note, Quote, quote
from pricing.ranking import Ranking, Term, cheapest, rank
from pricing.refusal import Refusal, RefusalReason
from pricing.regulated import RegulatedPrices, Taxes

__all__ = [
    "DEFAULT_FACTOR",
    "STANDARD_BOUNDS",
    "Area",
    "Band",
    "Consumption",
    "Customers",
    "Household",
    "Kind",
    "Line",
    "LineKind",
    "Market",
    "Note",
    "Offer",
    "Part",
    "Quote",
    "Ranking",
    "Reason",
    "Refusal",
    "RefusalReason",
    "RegulatedPrices",
    "Standing",
    "Step",
    "Supplier",
    "Taxes",
    "Term",
    "Unit",
    "band_for",
    "cheapest",
    "quote",
    "rank",
    "round_money",
]
