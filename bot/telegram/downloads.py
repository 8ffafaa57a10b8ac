"""Fetching what a person sent. It is held in memory only."""

import asyncio
import logging
from pathlib import Path
from urllib.parse import quote

from telegram import Bot
from telegram.error import TelegramError

from bot.chat.messages import Attachment
from bot.telegram import calls
from tariffs.documents import MAX_BYTES, Unreadable, UnreadableReason

log = logging.getLogger(__name__)

TRIES = 4
LOCAL_ADVICE = "start a self-hosted Bot API server with --local, and let the bot read its folder"
_TOO_LARGE = Unreadable(UnreadableReason.TOO_LARGE, "over the limit")


async def download(bot: Bot, attachment: Attachment, *, self_hosted: bool) -> bytes | Unreadable:
    """Never fetched if Telegram says that it is too large."""
    if (attachment.size or 0) > MAX_BYTES:
        return _TOO_LARGE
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
        case {"file_size": int(size)} if size > MAX_BYTES:
            return _TOO_LARGE
        case {"file_path": str(path)} if self_hosted and Path(path).is_absolute():
            return await asyncio.to_thread(_from_disk, Path(path))
        case {"file_path": str(path)}:
            return await bot.request.retrieve(f"{bot.base_file_url}/{quote(path)}")
    raise TelegramError("the file has no path")


def _from_disk(path: Path) -> bytes:
    with path.open("rb") as file:
        return file.read(MAX_BYTES + 1)
