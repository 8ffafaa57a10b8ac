"""`plynobot run`: the bot on Telegram."""

from typing import Annotated

import typer

from bot import wiring
from bot.cli.chat import chat
from bot.cli.shell import fail


def run(
    or_chat: Annotated[
        bool, typer.Option("--or-chat", help="With no token, talk in the terminal instead.")
    ] = False,
) -> None:
    """Run the bot on Telegram, by polling or, with PLYNOBOT_WEBHOOK_URL, by webhook."""
    settings = wiring.settings()
    if or_chat and settings.telegram_bot_token is None:
        chat()
        return
    import asyncio
    import gc

    from bot import language, logs
    from bot.telegram.api import make_bot
    from bot.telegram.service import serve

    bot, transport = make_bot(settings)
    errors = logs.set_up([bot.token, bot.token.partition(":")[2]])
    lock = wiring.run_lock()
    if lock is None:
        fail(f"another copy of the bot is already running on {settings.db}")
    try:
        app = wiring.telegram_app()
        language.warm_up()
        # What is loaded by now lives for good; leaving it out keeps collections short.
        gc.freeze()
        asyncio.run(serve(app, bot, transport, errors))
        app.store.close()
    finally:
        lock.release()
