"""`plynobot doctor`: check the token, the database and the prices, and say what to do."""

import shutil
from collections.abc import Iterator
from contextlib import closing
from typing import TYPE_CHECKING, Literal

import typer

from bot import wiring
from bot.process.errors import OperatorError
from bot.process.settings import Settings

if TYPE_CHECKING:
    from telegram import Bot

Finding = tuple[Literal["ok", "note", "PROBLEM"], str]
LITTLE_SPACE = 200 * 1024 * 1024


def doctor() -> None:
    """Check the token, the database and the prices. Exits 1 if something needs doing."""
    import asyncio

    settings = wiring.settings()
    database = list(_database(settings))
    checks = {
        "token": asyncio.run(_token(settings)),
        "database": database,
        "prices": list(_prices(published=database[0][0] == "ok")),
        "settings": list(_settings(settings)),
    }
    for topic, findings in checks.items():
        for verdict, text in findings:
            typer.echo(f"{verdict:<8}{topic}: {text}")
    if any(verdict == "PROBLEM" for findings in checks.values() for verdict, _ in findings):
        raise typer.Exit(1)


async def _token(settings: Settings) -> list[Finding]:
    from telegram.error import InvalidToken

    from bot.telegram.api import REJECTED, make_bot

    try:
        bot, transport = make_bot(settings)
        async with transport:
            me = await bot.get_me(read_timeout=10)
            files = [await _files(bot, me.id)] if settings.self_hosted else []
    except OperatorError as error:
        return [("PROBLEM", str(error))]
    except InvalidToken:
        return [("PROBLEM", REJECTED)]
    except Exception as error:
        advice = "check the network, HTTPS_PROXY and TELEGRAM_API_URL"
        return [("PROBLEM", f"the Bot API does not answer ({type(error).__name__}); {advice}")]
    inline = (
        "" if me.supports_inline_queries else "; for inline mode, send /setinline to @BotFather"
    )
    return [("ok", f"accepted for @{me.username}{inline}"), *files]


async def _files(bot: "Bot", bot_id: int) -> Finding:
    """Tried on the bot's own picture, the one file that it can always ask for."""
    from telegram.error import TelegramError

    from bot.telegram.files import LOCAL_ADVICE, fetch

    try:
        photos = (await bot.get_user_profile_photos(bot_id, limit=1)).photos
    except TelegramError:
        photos = ()
    if not photos:
        return "note", f"{LOCAL_ADVICE}; to have that checked, give the bot a picture (/setuserpic)"
    try:
        await fetch(bot, photos[0][0].file_id, self_hosted=True)
    except (TelegramError, OSError):
        return "PROBLEM", f"customers' files cannot be fetched; {LOCAL_ADVICE}"
    return "ok", "the server's files can be fetched"


def _database(settings: Settings) -> Iterator[Finding]:
    from bot.store import StorageFault, backups
    from bot.store.database import check_sqlite

    try:
        check_sqlite()
    except OperatorError as error:
        yield "PROBLEM", str(error)
        return
    path = settings.db
    try:
        if path.exists() and path.stat().st_size:
            backups.check(path)
        with closing(wiring.open_store(wait_seconds=5)) as store, store.transaction():
            # Taking the lock succeeds on a read-only file; only a write shows it.
            store.ledger.set_mark("doctor", wiring.now().isoformat())
            waiting = store.inbox.depth()
    except (OperatorError, StorageFault, OSError) as error:
        files = f"{path} and its -wal and -shm files"
        yield (
            "PROBLEM",
            f"{error}; check PLYNOBOT_DB and who may write {files}, or `plynobot restore`",
        )
        return
    yield "ok", f"{path} is whole and writable; {waiting} updates wait"
    if (free := shutil.disk_usage(path.parent).free) < LITTLE_SPACE:
        yield "PROBLEM", f"only {free >> 20} MB are free on its disk; make room"


def _prices(*, published: bool) -> Iterator[Finding]:
    from tariffs import load_shipped
    from tariffs.status import NeedKind, needs

    if not published:
        yield "note", "only the shipped prices are checked until the database is mended"
    try:
        market = wiring.current_market() if published else load_shipped()
    except OperatorError as error:
        yield "PROBLEM", f"only the shipped prices could be checked: {error}"
        market = load_shipped()
    found = needs(market, wiring.now().date())
    for need in found:
        soon = need.kind in (NeedKind.OFFERS_AGEING, NeedKind.REGULATED_ENDING)
        yield "note" if soon else "PROBLEM", need.message
    if not found:
        yield "ok", "the offers are fresh and the regulated prices known"


def _settings(settings: Settings) -> Iterator[Finding]:
    from tariffs.documents.formats.photo import has_ocr

    if not (settings.operator_name and settings.operator_contact):
        names = "PLYNOBOT_OPERATOR_NAME and PLYNOBOT_OPERATOR_CONTACT"
        yield "note", f"set {names}: the privacy notice must name you"
    if not settings.agents:
        yield "note", "nobody answers /podpora; list agents in PLYNOBOT_AGENTS"
    if shutil.which("tesseract") is None:
        yield "note", "photos of bills are not read; install Tesseract with Czech"
    elif not has_ocr():
        yield "note", "photos of bills are not read; add Czech to Tesseract (tesseract-ocr-ces)"
