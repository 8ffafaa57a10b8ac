"""The same conversation in a terminal, through the same store and outbox."""

import json
import re
from collections.abc import Callable
from dataclasses import replace
from pathlib import Path

from bot.alerting import Alert
from bot.app import App
from bot.chat.events import Pressed, Written
from bot.chat.messages import Attachment, Button, plain
from bot.records import Reply
from bot.store.channel import TERMINAL, Channel, public_id
from tariffs.documents import MAX_BYTES, read_file

PEOPLE = {"customer": 1, "customer2": 2, "agent": 101, "agent2": 102}
PRACTICE_AGENTS = tuple(TERMINAL.first + PEOPLE[name] for name in ("agent", "agent2"))
HELP = """\
Type in Czech, or choose a button by its number. Also:
  :file PATH [caption]    send a bill, a price list or an attachment
  :location LAT LON       share a location
  :as NAME                speak as customer, customer2, agent or agent2 (with --desk)
  :reply [N] TEXT         as an agent, reply in the last ticket shown, or in ticket N
  :quit                   or Ctrl-D"""
_LINK = re.compile(r'<a href="([^"]*)">([^<]*)</a>')
_CONTROL = re.compile(r"[\x00-\x08\x0b-\x1f\x7f-\x9f]")


class Terminal:
    """Prints the bot's messages.

    With `desk` it shows what everyone gets; otherwise only its own person's messages.
    """

    def __init__(self, app: App, person: str, desk: bool, show: Callable[[str], None]) -> None:
        self._app, self._show = app, show
        self._chat = TERMINAL.first + PEOPLE[person]
        self._channel = TERMINAL if desk else Channel(self._chat, self._chat)
        self._desk = desk
        self._told_of_quiet = False

    def greet(self) -> None:
        """Not in mid-conversation, where the buttons last shown must keep their numbers."""
        if self._app.store.customers.get(self._chat).question is None:
            self._app.handle(Written(chat=self._chat, text="/start"))

    def typed(self, line: str) -> None:
        if line.startswith(":") and line[1:2].isalpha():
            name, _, rest = line[1:].partition(" ")
            self._direction(name, rest.strip())
        elif chosen := self._button(line):
            self._show(f"[{chosen.label}]\n")
            self._app.handle(Pressed(chat=self._chat, data=chosen.data))
        elif line:
            self._send(Written(chat=self._chat, text=line), line.encode())

    def catch_up(self) -> None:
        """Do the recurring work, and show whatever waits in the outbox."""
        app = self._app
        for _ in app.chores():
            pass
        while queued := app.store.outbox.replies(self._channel):
            for entry, chat in queued:
                self._deliver(entry, chat, app.outgoing(entry, chat))
        alerts = app.store.outbox.alerts(self._channel)
        if alerts and app.quiet and not self._told_of_quiet:
            self._show("(An alert waits for the morning; PLYNOBOT_QUIET_HOURS=off shows it now.)\n")
            self._told_of_quiet = True
        for entry, chat in () if app.quiet else alerts:
            self._deliver(entry, chat, app.outgoing_alert(entry, chat))

    def _deliver(self, entry: int, chat: int, content: Reply | Alert | None) -> None:
        if content is None:
            return
        reply = content.reply if isinstance(content, Alert) else content
        buttons = [button for row in reply.buttons for button in row]
        self._show(self._rendered(entry, chat, reply, buttons))
        with self._app.store.transaction():
            self._app.delivered(entry, chat, content, entry)
            # Kept in the store, so that a restart between question and answer goes unnoticed.
            self._app.store.ledger.set_mark(f"buttons {chat}", json.dumps(buttons))
            if reply.ticket:
                self._app.store.ledger.set_mark(f"ticket message {chat}", str(entry))

    def _rendered(self, entry: int, chat: int, reply: Reply, buttons: list[Button]) -> str:
        names = {number: name for name, number in PEOPLE.items()}
        lines = [f"--- to {names[public_id(chat)]} ---"] if self._desk else []
        html = _LINK.sub(lambda m: m[1] if m[2] in m[1] else f"{m[2]} ({m[1]})", reply.html)
        lines.append(plain(html))
        if reply.attachment:
            lines.append(f"(file: {reply.attachment.file_id})")
        if reply.location:
            lines.append("(location: {} {})".format(*reply.location))
        if reply.chart:
            lines.append(self._saved_chart(entry, self._app.painter(reply.chart)()))
        numbered = iter(range(1, len(buttons) + 1))
        lines += ["  ".join(f"[{next(numbered)}] {b.label}" for b in row) for row in reply.buttons]
        return _CONTROL.sub("\ufffd", "\n".join(lines)) + "\n"

    def _saved_chart(self, entry: int, picture: bytes) -> str:
        path = Path(f"plynobot-chart-{entry}.png")
        try:
            path.write_bytes(picture)
        except OSError as error:
            return f"(cannot save the picture as {path}: {error.strerror})"
        return f"(picture saved as {path})"

    def _button(self, line: str) -> Button | None:
        shown = json.loads(self._app.store.ledger.mark(f"buttons {self._chat}") or "[]")
        buttons = [Button(*each) for each in shown]
        wanted = line.strip("[]#").casefold()
        for number, button in enumerate(buttons, 1):
            if wanted in (str(number), " ".join(button.label.casefold().split())):
                return button
        return None

    def _direction(self, name: str, rest: str) -> None:
        if name == "as" and rest in PEOPLE and self._desk:
            self._chat = TERMINAL.first + PEOPLE[rest]
        elif name == "file" and rest:
            self._send_file(rest, None)
        elif name == "reply" and rest:
            self._reply(rest)
        elif name == "location" and re.fullmatch(r"-?\d+(\.\d+)?,? +-?\d+(\.\d+)?", rest):
            latitude, longitude = map(float, rest.replace(",", "").split())
            self._app.handle(Written(chat=self._chat, location=(latitude, longitude)))
        else:
            self._show(HELP + "\n")

    def _reply(self, rest: str) -> None:
        store = self._app.store
        number, _, text = rest.partition(" ")
        if text and re.fullmatch(r"#?[0-9]{1,9}", number):
            message = store.tickets.last_message(self._chat, int(number.lstrip("#")))
        else:
            message, text = int(store.ledger.mark(f"ticket message {self._chat}") or 0), rest
        if not message:
            self._show("(You have no message of such a ticket to reply to.)\n")
        elif text.startswith(":file "):
            self._send_file(text.removeprefix(":file "), message)
        else:
            self._app.handle(Written(chat=self._chat, text=text, reply_to=message))

    def _send_file(self, rest: str, reply_to: int | None) -> None:
        whole = len(rest) < 256 and Path(rest).expanduser().is_file()
        name, _, caption = (rest, "", "") if whole else rest.partition(" ")
        try:
            with Path(name).expanduser().open("rb") as file:
                data = file.read(MAX_BYTES + 1)
        except OSError as error:
            self._show(f"(Cannot read {name}: {error.strerror}.)\n")
            return
        attachment = Attachment("document", name)
        event = Written(chat=self._chat, text=caption, attachment=attachment, reply_to=reply_to)
        self._send(event, data)

    def _send(self, event: Written, data: bytes) -> None:
        if self._app.wants_read(event):
            event = replace(event, reading=read_file(data, self._app.catalogue.market()))
        self._app.handle(event)
