"""From what a file or a source says to a checked publication, and what it would change."""

from tariffs.changes.entries import Entry, Origin, Period, Submission
from tariffs.changes.plan import Plan, plan_import, plan_withdrawal

__all__ = ["Entry", "Origin", "Period", "Plan", "Submission", "plan_import", "plan_withdrawal"]
