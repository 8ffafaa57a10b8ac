"""`plynobot chat`: the conversation in the terminal."""

import sys
from enum import StrEnum
from queue import Empty, SimpleQueue
from threading import Thread
from typing import Annotated

import typer

from bot import wiring
from bot.cli.shell import fail


class Person(StrEnum):
    CUSTOMER = "customer"
    CUSTOMER2 = "customer2"
    AGENT = "agent"
    AGENT2 = "agent2"


def chat(
    desk: Annotated[
        bool, typer.Option("--desk", help="Add two practice agents and show everyone's messages.")
    ] = False,
    person: Annotated[Person, typer.Option("--as", help="Who to speak as.")] = Person.CUSTOMER,
) -> None:
    """Talk to the bot in the terminal; no token is needed."""
    from bot.cli.console import PRACTICE_AGENTS, Terminal
    from bot.process import logs
    from bot.store import StorageFault

    logs.set_up()
    staffed = desk or person.startswith("agent") or bool(wiring.settings().agents)
    app = wiring.terminal_app(PRACTICE_AGENTS if staffed else ())
    terminal = Terminal(app, person, desk, typer.echo)
    if sys.stdin.isatty():
        typer.echo("Plynobot in the terminal. Choose a button by its number; :help says more.\n")
        terminal.greet()
    lines: SimpleQueue[str | None] = SimpleQueue()
    # Read in a thread, so that an alert shows while the prompt waits.
    Thread(target=_read_lines, args=(lines,), daemon=True).start()
    try:
        while True:
            terminal.catch_up()
            try:
                line = lines.get(timeout=1)
            except Empty:
                continue
            if line is None:
                return
            typer.echo("" if sys.stdin.isatty() else f"> {line}\n")
            terminal.typed(line)
    except StorageFault as error:
        fail(f"cannot use the database: {error}")


def _read_lines(lines: SimpleQueue[str | None]) -> None:
    """Unbuffered, so that an interrupt finds no lock on standard input held by this thread."""
    from tariffs.decoding import decode

    try:
        with open(sys.stdin.fileno(), "rb", buffering=0, closefd=False) as raw:
            for data in raw:
                line = decode(data.replace(b"\0", b"")).strip()
                if line == ":quit":
                    break
                lines.put(line)
    finally:
        lines.put(None)
