"""Play customers against the real bot, a turn at a time, and keep their transcripts.

    python -m scripts.play FOLDER [--on 2026-12-24] <<'END'
    jana: 1200 kubíků, Brno
    petr: [Kolik ušetřím?]
    END

Each line is one person's next turn; a label in brackets presses that button. FOLDER holds a
database and a transcript for each person, so the next call goes on where this one stopped.
`NAME.log` also has the commands that each message was read as. docs/rounds.md has the rules.
"""

import argparse
import json
import re
import sys
from datetime import date, datetime, time
from pathlib import Path

from bot.chat.messages import plain
from bot.dialogue.core.conversation import context_of
from bot.language import understand
from bot.wiring import PRAGUE
from tests.scenes import Bot

AGENT = 900


def shown(reply) -> str:
    """As on a phone, with ▸ before the part that has to be tapped open."""
    html = reply.reply.html.replace("<blockquote expandable>", "▸ ")
    picture = "(picture) " * bool(reply.reply.chart)
    buttons = " ".join(f"[{label}]" for label in reply.buttons)
    return re.sub(r"\n+", "\n", f"{picture}{plain(html)}\n{buttons}").replace("\u00a0", " ").strip()


def take_turn(folder: Path, name: str, said: str, on: date) -> str:
    now = datetime.combine(on, time(10), PRAGUE)
    bot = Bot(now=now, path=folder / f"{name}.db", agents=(AGENT,))
    person, kept = bot.person(1), folder / f"{name}.buttons"
    buttons = json.loads(kept.read_text("utf-8")) if kept.exists() else {}
    if label := re.fullmatch(r"\[(.*)\]", said):
        if label[1] not in buttons:
            return f"There is no button {said}."
        read, replies = buttons[label[1]], person.push(buttons[label[1]])
    else:
        services = bot.app.services()
        understood = understand(
            said, context_of(bot.store.customers.get(1), services), services.market
        )
        meant = (*understood.commands, *understood.guesses)
        read = " ".join(each.model_dump_json(exclude_defaults=True) for each in meant)
        replies = person.write(said)
    for reply in replies:
        buttons |= reply.buttons
    kept.write_text(json.dumps(buttons), "utf-8")
    text = "\n".join(map(shown, replies))
    with (folder / f"{name}.log").open("a", encoding="utf-8") as log:
        log.write(f"> {said}\n  {read}\n{text}\n\n")
    bot.store.close()
    return text


def main() -> None:
    parser = argparse.ArgumentParser(description="Play customers against the bot.")
    parser.add_argument("folder", type=Path)
    parser.add_argument("--on", type=date.fromisoformat, default=date(2026, 12, 24))
    arguments = parser.parse_args()
    arguments.folder.mkdir(parents=True, exist_ok=True)
    for line in filter(None, map(str.strip, sys.stdin)):
        found = re.fullmatch(r"(\w+): *(.+)", line)
        if found is None:
            sys.exit(f"expected NAME: MESSAGE, not {line!r}")
        print(f"=== {line}\n{take_turn(arguments.folder, found[1], found[2], arguments.on)}\n")


if __name__ == "__main__":
    main()
