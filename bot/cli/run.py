"""`plynobot run`: the bot on Telegram."""

import signal
from contextlib import closing, suppress
from typing import Annotated

import typer

from bot import wiring
from bot.cli.chat import chat
from bot.cli.shell import fail
from bot.process.errors import OperatorError
from tariffs import CatalogueError

# Unlike 1, which needs the operator, this tells a service manager to start the bot again.
CRASHED = 70


def run(
    or_chat: Annotated[
        bool, typer.Option("--or-chat", help="With no token, talk in the terminal instead.")
    ] = False,
) -> None:
    """Run the bot on Telegram, by polling or, with PLYNOBOT_WEBHOOK_URL, by webhook."""
    settings = wiring.settings()
    if or_chat and settings.telegram_bot_token is None:
        typer.echo("TELEGRAM_BOT_TOKEN is not set, so the bot talks here.", err=True)
        chat()
        return
    import asyncio
    import gc
    import logging

    from bot import language
    from bot.process import logs, memory
    from bot.telegram.api import make_bot
    from bot.telegram.service import serve

    bot, transport = make_bot(settings)
    errors = logs.set_up([bot.token, bot.token.partition(":")[2]])
    lock = wiring.run_lock()
    if lock is None:
        fail(f"another copy of the bot is already running on {settings.db}")

    async def until_signalled() -> None:
        stop = asyncio.Event()
        for number in (signal.SIGTERM, signal.SIGINT):
            with suppress(NotImplementedError):
                asyncio.get_running_loop().add_signal_handler(number, stop.set)
        await serve(app, bot, transport, errors, stop)

    try:
        app = wiring.telegram_app()
        with closing(app.store):
            memory.return_large_blocks()
            language.warm_up()
            # What is loaded by now lives for good; left out, it keeps collections short and rare.
            gc.freeze()
            gc.set_threshold(20_000)
            with asyncio.Runner(loop_factory=wiring.event_loop) as runner:
                runner.run(until_signalled())
    except (OperatorError, CatalogueError):
        raise
    except Exception:
        # Python's own traceback would print the error's text, which may hold the token.
        logging.getLogger(__name__).exception("the bot failed")
        typer.echo("plynobot: stopped by the fault above; `plynobot doctor` may say more", err=True)
        raise typer.Exit(CRASHED) from None
    finally:
        lock.release()
