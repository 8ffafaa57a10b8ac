"""Receiving, sending and limits, on python-telegram-bot. No decisions and no wording."""
