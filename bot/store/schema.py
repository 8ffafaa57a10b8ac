"""The tables. A released migration is never edited: a change is a new one, added at the end.

Times are Unix seconds, days ISO text, and money stays inside JSON as decimal strings.
"""

import json

from sqlite_utils import Database, Migrations

from bot.store import old_customers

MIGRATIONS = Migrations("plynobot")


@MIGRATIONS()
def m001_first_schema(db: Database) -> None:
    db.executescript(
        """
        -- `body` is Telegram's JSON until the update is handled; the id stays, to spot repeats.
        CREATE TABLE inbox (
            id INTEGER PRIMARY KEY AUTOINCREMENT,
            bot INTEGER NOT NULL,
            update_id INTEGER NOT NULL,
            chat INTEGER,
            body TEXT,
            attempts INTEGER NOT NULL DEFAULT 0,
            received_at INTEGER NOT NULL,
            UNIQUE (bot, update_id)
        ) STRICT;
        CREATE INDEX inbox_waiting ON inbox (id) WHERE body IS NOT NULL;

        -- An alert has no body: it is worded when its turn comes, so it cannot go out stale.
        CREATE TABLE outbox (
            id INTEGER PRIMARY KEY AUTOINCREMENT,
            chat INTEGER NOT NULL,
            body TEXT,
            queued_at INTEGER NOT NULL
        ) STRICT;
        CREATE UNIQUE INDEX outbox_alerts ON outbox (chat) WHERE body IS NULL;
        CREATE INDEX outbox_replies ON outbox (id) WHERE body IS NOT NULL;

        CREATE TABLE customers (
            chat INTEGER PRIMARY KEY,
            state TEXT NOT NULL,
            active_at INTEGER NOT NULL
        ) STRICT;
        CREATE INDEX customers_active ON customers (active_at);

        CREATE TABLE quotes (
            id INTEGER PRIMARY KEY,
            reference TEXT NOT NULL UNIQUE,
            chat INTEGER NOT NULL,
            enquiry TEXT NOT NULL,
            html TEXT NOT NULL,
            made_at INTEGER NOT NULL
        ) STRICT;
        CREATE INDEX quotes_chat ON quotes (chat);

        CREATE TABLE publications (
            id INTEGER PRIMARY KEY AUTOINCREMENT,
            published_at INTEGER NOT NULL,
            source TEXT NOT NULL,
            summary TEXT NOT NULL,
            content TEXT NOT NULL,
            rolled_back_at INTEGER
        ) STRICT;

        -- The catalogues that watchers were last told about, kept while any of them needs it.
        CREATE TABLE snapshots (
            digest TEXT PRIMARY KEY,
            catalogue TEXT NOT NULL
        ) STRICT;

        CREATE TABLE watches (
            chat INTEGER PRIMARY KEY,
            subject TEXT NOT NULL,
            told_snapshot TEXT NOT NULL REFERENCES snapshots (digest),
            told_on TEXT NOT NULL,
            remind_on TEXT
        ) STRICT;
        CREATE INDEX watches_told ON watches (told_snapshot, told_on, chat);
        CREATE INDEX watches_reminders ON watches (remind_on) WHERE remind_on IS NOT NULL;

        CREATE TABLE tickets (
            id INTEGER PRIMARY KEY AUTOINCREMENT,
            customer INTEGER NOT NULL,
            agent INTEGER,
            unreachable TEXT NOT NULL DEFAULT '[]',
            opened_at INTEGER NOT NULL,
            waiting_since INTEGER,
            raised_at INTEGER,
            closed_at INTEGER
        ) STRICT;
        CREATE INDEX tickets_customer ON tickets (customer);
        CREATE UNIQUE INDEX tickets_open ON tickets (customer) WHERE closed_at IS NULL;

        CREATE TABLE ticket_entries (
            id INTEGER PRIMARY KEY,
            ticket INTEGER NOT NULL REFERENCES tickets (id) ON DELETE CASCADE,
            from_agent INTEGER NOT NULL,
            text TEXT NOT NULL,
            attachment TEXT,
            written_at INTEGER NOT NULL
        ) STRICT;
        CREATE INDEX ticket_entries_ticket ON ticket_entries (ticket);

        -- Which ticket a message in an agent's chat belongs to, so that a reply finds it.
        CREATE TABLE ticket_messages (
            chat INTEGER NOT NULL,
            message_id INTEGER NOT NULL,
            ticket INTEGER NOT NULL REFERENCES tickets (id) ON DELETE CASCADE,
            PRIMARY KEY (chat, message_id)
        ) STRICT;
        CREATE INDEX ticket_messages_ticket ON ticket_messages (ticket);

        -- `agent` is null for the command line, and `customer` once the customer is erased.
        CREATE TABLE audit (
            id INTEGER PRIMARY KEY,
            done_at INTEGER NOT NULL,
            agent INTEGER,
            action TEXT NOT NULL,
            subject TEXT NOT NULL,
            customer INTEGER
        ) STRICT;
        CREATE INDEX audit_customer ON audit (customer);

        CREATE TABLE counts (
            day TEXT NOT NULL,
            name TEXT NOT NULL,
            count INTEGER NOT NULL,
            PRIMARY KEY (day, name)
        ) STRICT;

        -- How far the recurring work has got.
        CREATE TABLE marks (
            name TEXT PRIMARY KEY,
            value TEXT NOT NULL
        ) STRICT;
        """
    )


@MIGRATIONS()
def m002_samples_and_reminders(db: Database) -> None:
    db.executescript(
        """
        -- Messages that their writers sent us, by a button, for improving the bot.
        CREATE TABLE samples (
            id INTEGER PRIMARY KEY,
            chat INTEGER NOT NULL,
            text TEXT NOT NULL,
            sent_at INTEGER NOT NULL,
            UNIQUE (chat, text)
        ) STRICT;

        -- The one reminder that a customer has asked for.
        CREATE TABLE reminders (
            chat INTEGER PRIMARY KEY,
            due_on TEXT NOT NULL
        ) STRICT;
        CREATE INDEX reminders_due ON reminders (due_on);
        """
    )


@MIGRATIONS()
def m003_edits_albums_and_notes(db: Database) -> None:
    db.executescript(
        """
        -- Keyed digests of which message it is and of what it says, to spot an idle edit.
        ALTER TABLE inbox ADD COLUMN message INTEGER;
        ALTER TABLE inbox ADD COLUMN version INTEGER;
        ALTER TABLE inbox ADD COLUMN album TEXT;
        CREATE INDEX inbox_versions ON inbox (message);

        ALTER TABLE outbox ADD COLUMN urgent INTEGER NOT NULL DEFAULT 0;

        -- The topic that the customer writes in, and when they were told that nobody has come.
        ALTER TABLE tickets ADD COLUMN thread INTEGER;
        ALTER TABLE tickets ADD COLUMN apologised_at INTEGER;

        -- A note is an agent's entry that was not sent to the customer.
        ALTER TABLE ticket_entries ADD COLUMN note INTEGER NOT NULL DEFAULT 0;
        ALTER TABLE ticket_entries ADD COLUMN location TEXT;
        """
    )


@MIGRATIONS()
def m004_homes(db: Database) -> None:
    db.executescript(
        """
        ALTER TABLE watches RENAME TO old_watches;
        ALTER TABLE reminders RENAME TO old_reminders;
        DROP INDEX watches_told;
        DROP INDEX reminders_due;

        -- `home` is the id of one of the homes in the customer's record.
        CREATE TABLE watches (
            chat INTEGER NOT NULL,
            home INTEGER NOT NULL,
            subject TEXT NOT NULL,
            told_snapshot TEXT NOT NULL REFERENCES snapshots (digest),
            told_on TEXT NOT NULL,
            PRIMARY KEY (chat, home)
        ) STRICT;
        CREATE INDEX watches_told ON watches (told_snapshot, told_on, chat, home);

        CREATE TABLE reminders (
            chat INTEGER NOT NULL,
            home INTEGER NOT NULL,
            kind TEXT NOT NULL,
            due_on TEXT NOT NULL,
            PRIMARY KEY (chat, home, kind)
        ) STRICT;
        CREATE INDEX reminders_due ON reminders (due_on);
        INSERT INTO reminders SELECT chat, 1, 'asked', due_on FROM old_reminders;

        INSERT OR IGNORE INTO customers SELECT chat, '{}', strftime('%s', told_on) FROM old_watches;
        """
    )
    for (chat,) in db.execute("SELECT chat FROM customers").fetchall():
        _move_into_homes(db, chat)
    db.executescript("DROP TABLE old_watches; DROP TABLE old_reminders;")


def _move_into_homes(db: Database, chat: int) -> None:
    state, day, subject, snapshot, told_on, remind_on = db.execute(
        "SELECT state, date(active_at, 'unixepoch'), subject, told_snapshot, told_on, remind_on"
        " FROM customers LEFT JOIN old_watches USING (chat) WHERE chat = ?",
        (chat,),
    ).fetchone()
    watched = json.loads(subject) if subject else None
    customer = old_customers.customer(json.loads(state), watched, day)
    db.execute("UPDATE customers SET state = ? WHERE chat = ?", (_text(customer), chat))
    if watched:
        home = customer["homes"][-1]["id"]
        row = (chat, home, _text(old_customers.subject(watched)), snapshot, told_on)
        db.execute("INSERT INTO watches VALUES (?, ?, ?, ?, ?)", row)
        if remind_on:
            db.execute("INSERT INTO reminders VALUES (?, ?, 'term', ?)", (chat, home, remind_on))


def _text(value: object) -> str:
    return json.dumps(value, ensure_ascii=False, separators=(",", ":"))


def is_foreign(db: Database) -> bool:
    return bool(db.table_names()) and not MIGRATIONS.applied(db)


def is_newer(db: Database) -> bool:
    """Whether the database records more migrations than this release knows."""
    known = len(MIGRATIONS.pending(Database(memory=True, execute_plugins=False)))
    return len(MIGRATIONS.applied(db)) > known - len(MIGRATIONS.pending(db))
