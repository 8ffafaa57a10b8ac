"""From a price to a decision: how a contract can be left, by when, and whether that pays."""

from pricing.advice.case import Case, Notice, Per, Situation, Tie, Venue, informed
from pricing.advice.exits import Exit, Ground, Route, route
from pricing.advice.law import Deadline, Law, Party, Right, Rule
from pricing.advice.verdict import Advice, EarlyLeave, Verdict, advise, best_offer

__all__ = [
    "Advice",
    "Case",
    "Deadline",
    "EarlyLeave",
    "Exit",
    "Ground",
    "Law",
    "Notice",
    "Party",
    "Per",
    "Right",
    "Route",
    "Rule",
    "Situation",
    "Tie",
    "Venue",
    "Verdict",
    "advise",
    "best_offer",
    "informed",
    "route",
]
