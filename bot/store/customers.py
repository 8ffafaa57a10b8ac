"""Conversations, and the quotes given in them."""

import secrets
from dataclasses import dataclass

from sqlite_utils import Database

from bot.records import Enquiry
from bot.records.customer import Customer

# No two of these look alike, and with no vowels they spell no word.
REFERENCE_LETTERS = "2345679CDFGHJKMNPQRTVXZ"
REFERENCE_LENGTH = 6


@dataclass(frozen=True, slots=True)
class SavedQuote:
    """A quote kept under its reference. `html` is the message exactly as it was sent."""

    reference: str
    chat: int
    enquiry: Enquiry
    html: str
    made_at: int


class Customers:
    def __init__(self, db: Database) -> None:
        self._db = db

    def get(self, chat: int) -> Customer:
        row = self._db.execute("SELECT state FROM customers WHERE chat = ?", (chat,)).fetchone()
        return Customer.model_validate_json(row[0]) if row else Customer()

    def active_at(self, chat: int) -> int | None:
        """When the chat last had a turn."""
        row = self._db.execute("SELECT active_at FROM customers WHERE chat = ?", (chat,)).fetchone()
        return row[0] if row else None

    def save(self, chat: int, customer: Customer, now: int) -> None:
        self._db.execute(
            "INSERT INTO customers VALUES (?, ?, ?) ON CONFLICT (chat)"
            " DO UPDATE SET state = excluded.state, active_at = excluded.active_at",
            (chat, customer.model_dump_json(exclude_none=True), now),
        )


class Quotes:
    _SELECT = "SELECT reference, chat, enquiry, html, made_at FROM quotes"

    def __init__(self, db: Database) -> None:
        self._db = db

    def new_reference(self) -> str:
        base = len(REFERENCE_LETTERS)
        while True:
            draw = secrets.randbelow(base**REFERENCE_LENGTH)
            reference = "".join(
                REFERENCE_LETTERS[draw // base**place % base] for place in range(REFERENCE_LENGTH)
            )
            query = "SELECT 1 FROM quotes WHERE reference = ?"
            if not self._db.execute(query, (reference,)).fetchone():
                return reference

    def add(self, saved: SavedQuote) -> None:
        enquiry = saved.enquiry.model_dump_json(exclude_none=True)
        self._db.execute(
            "INSERT INTO quotes (reference, chat, enquiry, html, made_at) VALUES (?, ?, ?, ?, ?)",
            (saved.reference, saved.chat, enquiry, saved.html, saved.made_at),
        )

    def get(self, reference: str) -> SavedQuote | None:
        """The quote with this reference, which may be in any case and have spaces or hyphens."""
        wanted = "".join(filter(str.isalnum, reference)).upper()
        return next(iter(self._where("reference = ?", wanted)), None)

    def of(self, chat: int) -> list[SavedQuote]:
        return self._where("chat = ? ORDER BY id", chat)

    def _where(self, condition: str, value: str | int) -> list[SavedQuote]:
        found = self._db.execute(f"{self._SELECT} WHERE {condition}", (value,))
        return [
            SavedQuote(reference, chat, Enquiry.model_validate_json(enquiry), html, made_at)
            for reference, chat, enquiry, html, made_at in found
        ]
