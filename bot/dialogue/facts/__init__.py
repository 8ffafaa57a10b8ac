"""Every fact that a home's record can hold, each declared once. Importing a module declares them."""

from bot.dialogue.facts import contract, household, offered, payments, wishes

__all__ = ["contract", "household", "offered", "payments", "wishes"]
