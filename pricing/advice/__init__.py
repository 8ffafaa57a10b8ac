"""From a price to a decision: how a contract can be left, by when, and whether that pays."""

from pricing.advice.case import Case, Notice, Situation, Venue, with_catalogue_facts
from pricing.advice.disconnection import Disconnection, disconnection
from pricing.advice.exits import Exit, Ground, Route, route
from pricing.advice.law import Counted, Deadline, Delivery, Law, Party, Right, Rule
from pricing.advice.switching import Switch
from pricing.advice.terms import ContractKind, ContractTerms, PenaltyUnit, Period, Term
from pricing.advice.verdict import Advice, EarlyLeave, Verdict, advise, best_offer

__all__ = [
    "Advice",
    "Case",
    "ContractKind",
    "ContractTerms",
    "Counted",
    "Deadline",
    "Delivery",
    "Disconnection",
    "EarlyLeave",
    "Exit",
    "Ground",
    "Law",
    "Notice",
    "Party",
    "PenaltyUnit",
    "Period",
    "Right",
    "Route",
    "Rule",
    "Situation",
    "Switch",
    "Term",
    "Venue",
    "Verdict",
    "advise",
    "best_offer",
    "disconnection",
    "route",
    "with_catalogue_facts",
]
