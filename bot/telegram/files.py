"""Fetching what a person sent, and having it read. It is held in memory only."""

import asyncio
import logging
from contextlib import nullcontext
from pathlib import Path
from urllib.parse import quote

from telegram import Bot
from telegram.error import TelegramError

from bot.app import App
from bot.chat.events import Written
from bot.chat.messages import Attachment
from bot.telegram import calls
from tariffs.documents import MAX_BYTES, Reading, Unreadable, UnreadableReason, read_file

log = logging.getLogger(__name__)

# Files in memory, and those of them being read: a slow download takes no reader's place.
AT_ONCE = 6
READERS = 2
# Larger files go one at a time, which bounds the memory. Telegram's photos are far smaller.
LARGE_BYTES = 2 * 1024 * 1024
TRIES = 4
LOCAL_ADVICE = (
    "start a self-hosted Bot API server with --local, and let the bot write in its folder"
)
_TOO_LARGE = Unreadable(UnreadableReason.TOO_LARGE, "over the limit")


class Files:
    def __init__(self, app: App, bot: Bot) -> None:
        self._app, self._bot = app, bot
        self._in_memory, self._readers = asyncio.Semaphore(AT_ONCE), asyncio.Semaphore(READERS)
        self._large = asyncio.Lock()

    async def read(self, event: Written) -> Reading:
        """The message's file, or else its text. Never raises."""
        size = (event.attachment.size or 0) if event.attachment else 0
        if size > MAX_BYTES:
            return _TOO_LARGE
        try:
            async with (
                calls.showing(self._bot, "typing", event.chat, event.thread),
                self._large if size > LARGE_BYTES else nullcontext(),
                self._in_memory,
            ):
                return await self._read(event)
        except Exception:
            log.exception("a file could not be read")
            return Unreadable(UnreadableReason.NO_READER, "reading failed")

    async def _read(self, event: Written) -> Reading:
        data: bytes | Unreadable = event.text.encode()
        if file := event.attachment:
            data = await _download(self._bot, file, self_hosted=self._app.settings.self_hosted)
        if isinstance(data, Unreadable):
            return data
        async with self._readers:
            return await asyncio.to_thread(read_file, data, self._app.catalogue.market())


async def _download(bot: Bot, attachment: Attachment, *, self_hosted: bool) -> bytes | Unreadable:
    for failures in range(1, TRIES + 1):
        try:
            return await fetch(bot, attachment.file_id, self_hosted=self_hosted)
        except OSError:
            break
        except TelegramError as error:
            if "too big" in error.message:
                return _TOO_LARGE
            if failures < TRIES:
                await asyncio.sleep(min(calls.pause_after(error, failures), 30))
    log.warning("a file could not be downloaded%s", f"; {LOCAL_ADVICE}" * self_hosted)
    return Unreadable(UnreadableReason.NOT_DOWNLOADED, "the download failed")


async def fetch(bot: Bot, file_id: str, *, self_hosted: bool) -> bytes | Unreadable:
    """A server run with --local names a path on its disk; any other path is under /file/."""
    match await bot.do_api_request("getFile", {"file_id": file_id}):
        case {"file_path": str(path)} if self_hosted and Path(path).is_absolute():
            return await asyncio.to_thread(_take_from_disk, Path(path))
        case {"file_size": int(size)} if size > MAX_BYTES:
            return _TOO_LARGE
        case {"file_path": str(path)}:
            return await bot.request.retrieve(f"{bot.base_file_url}/{quote(path)}")
    raise TelegramError("the file has no path")


def _take_from_disk(path: Path) -> bytes | Unreadable:
    """The server would keep its copy, and we tell customers that we keep no file."""
    with path.open("rb") as file:
        data = file.read(MAX_BYTES + 1)
    try:
        path.unlink(missing_ok=True)
    except OSError as error:
        log.error("a customer's file stays on disk (%s); %s", error.strerror, LOCAL_ADVICE)
    return _TOO_LARGE if len(data) > MAX_BYTES else data
