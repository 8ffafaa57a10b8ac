"""Receiving, sending and limits, on python-telegram-bot. No decisions and no wording."""

from bot.process.memory import import_without

# Telegram Passport's ciphers and httpx's own command line would be a tenth of the bot's memory.
import_without("telegram", "cryptography", "httpx._main")
