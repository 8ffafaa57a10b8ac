"""Support tickets, what was said in them, and which agents' messages belong to them."""

import json
from dataclasses import asdict, dataclass

from sqlite_utils import Database

from bot.chat.messages import Attachment
from bot.store.channel import Channel


@dataclass(slots=True)
class Ticket:
    """A customer's request for support.

    `waiting_since` is None while the last word is an agent's.
    """

    id: int
    customer: int
    agent: int | None
    unreachable: list[int]
    opened_at: int
    waiting_since: int | None
    raised_at: int | None
    closed_at: int | None
    apologised_at: int | None
    thread: int | None


@dataclass(frozen=True, slots=True)
class Entry:
    """One message in a ticket. A `note` is for other agents, and is not sent to the customer."""

    from_agent: bool
    text: str
    attachment: Attachment | None
    written_at: int
    note: bool = False
    location: tuple[float, float] | None = None


class Tickets:
    def __init__(self, db: Database) -> None:
        self._db = db

    def open(self, customer: int, now: int) -> Ticket:
        query = "INSERT INTO tickets (customer, opened_at, waiting_since) VALUES (?, ?, ?)"
        number = self._db.execute(query, (customer, now, now)).lastrowid
        return self._where("id = ?", number)[0]

    def get(self, number: int, channel: Channel) -> Ticket | None:
        return next(
            iter(self._where("id = ? AND customer BETWEEN ? AND ?", number, *channel)), None
        )

    def open_of(self, customer: int) -> Ticket | None:
        return next(iter(self._where("customer = ? AND closed_at IS NULL", customer)), None)

    def held(self, customer: int) -> bool:
        """Whether an agent has taken the customer's open ticket."""
        ticket = self.open_of(customer)
        return ticket is not None and ticket.agent is not None

    def of(self, customer: int) -> list[Ticket]:
        return self._where("customer = ?", customer)

    def queue(self, channel: Channel) -> list[Ticket]:
        """The open tickets, oldest first."""
        return self._where("closed_at IS NULL AND customer BETWEEN ? AND ?", *channel)

    def save(self, ticket: Ticket) -> None:
        self._db.execute(
            "UPDATE tickets SET agent = :agent, unreachable = :unreachable, raised_at = :raised_at,"
            " waiting_since = :waiting_since, closed_at = :closed_at,"
            " apologised_at = :apologised_at WHERE id = :id",
            asdict(ticket) | {"unreachable": json.dumps(ticket.unreachable)},
        )

    def move_to_thread(self, customer: int, thread: int) -> None:
        query = "UPDATE tickets SET thread = ? WHERE customer = ? AND closed_at IS NULL"
        self._db.execute(query, (thread, customer))

    def write(self, ticket: int, entry: Entry) -> None:
        attachment = entry.attachment and json.dumps(asdict(entry.attachment))
        place = entry.location and json.dumps(entry.location)
        self._db.execute(
            "INSERT INTO ticket_entries VALUES (NULL, ?, ?, ?, ?, ?, ?, ?)",
            (ticket, entry.from_agent, entry.text, attachment, entry.written_at, entry.note, place),
        )

    def entries(self, ticket: int) -> list[Entry]:
        query = (
            "SELECT from_agent, text, attachment, written_at, note, location FROM ticket_entries"
            " WHERE ticket = ? ORDER BY id"
        )
        return [
            Entry(
                bool(from_agent),
                text,
                Attachment(**json.loads(file)) if file else None,
                at,
                bool(note),
                tuple(json.loads(place)) if place else None,
            )
            for from_agent, text, file, at, note, place in self._db.execute(query, (ticket,))
        ]

    def link(self, chat: int, message_id: int, ticket: int) -> None:
        """Does nothing if the ticket has been erased meanwhile."""
        self._db.execute(
            "INSERT OR REPLACE INTO ticket_messages SELECT ?, ?, id FROM tickets WHERE id = ?",
            (chat, message_id, ticket),
        )

    def last_message(self, chat: int, ticket: int) -> int | None:
        query = "SELECT max(message_id) FROM ticket_messages WHERE ticket = ? AND chat = ?"
        return self._db.execute(query, (ticket, chat)).fetchone()[0] or None

    def linked(self, chat: int, message_id: int) -> int | None:
        query = "SELECT ticket FROM ticket_messages WHERE chat = ? AND message_id = ?"
        row = self._db.execute(query, (chat, message_id)).fetchone()
        return row[0] if row else None

    def _where(self, condition: str, *values: int | None) -> list[Ticket]:
        query = (
            "SELECT id, customer, agent, unreachable, opened_at, waiting_since, raised_at,"
            f" closed_at, apologised_at, thread FROM tickets WHERE {condition} ORDER BY id"
        )
        return [
            Ticket(number, customer, agent, json.loads(unreachable), *times)
            for number, customer, agent, unreachable, *times in self._db.execute(query, values)
        ]
