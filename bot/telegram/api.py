"""python-telegram-bot's `Bot` over aiohttp, which stays quick as concurrency rises."""

import asyncio
import io
import json
import re
import warnings
from http import HTTPStatus
from typing import Any

import aiohttp
from telegram import Bot
from telegram.error import NetworkError, TimedOut
from telegram.request import BaseRequest, RequestData
from yarl import URL

from bot.process.errors import OperatorError
from bot.process.settings import Settings

TIMEOUT = 20.0
MAX_ANSWER_BYTES = 21 * 1024 * 1024
_FORM = {"Content-Type": "application/x-www-form-urlencoded"}
REJECTED = "Telegram rejected TELEGRAM_BOT_TOKEN; get a new token from @BotFather"


class InternalError(NetworkError):
    """A 500, which unlike a gateway's errors may be about this one request."""


class Transport(BaseRequest):
    """Sets `revoked` on a 401, whichever call met it."""

    def __init__(self, proxy: str | None) -> None:
        self._proxy = proxy
        self.revoked = asyncio.Event()
        self._session: aiohttp.ClientSession | None = None

    @property
    def read_timeout(self) -> float:
        return TIMEOUT

    async def initialize(self) -> None:
        self._session = self._session or aiohttp.ClientSession(
            cookie_jar=aiohttp.DummyCookieJar(), timeout=aiohttp.ClientTimeout(), proxy=self._proxy
        )

    async def shutdown(self) -> None:
        if self._session:
            await self._session.close()
            self._session = None

    async def do_request(
        self,
        url: str,
        method: str,
        request_data: RequestData | None = None,
        read_timeout: Any = None,
        write_timeout: Any = None,
        connect_timeout: Any = None,
        pool_timeout: Any = None,
    ) -> tuple[int, bytes]:
        assert self._session is not None
        seconds = read_timeout if isinstance(read_timeout, int | float) else TIMEOUT
        body = _body(request_data)
        try:
            # A followed redirect would lose the body, and the message would be refused as empty.
            async with (
                asyncio.timeout(seconds),
                self._session.request(method, url, allow_redirects=False, **body) as response,
            ):
                status, payload = response.status, await _read(response)
        except TimeoutError:
            raise TimedOut from None
        except (aiohttp.ClientError, OSError) as error:
            # Its text would quote the URL, and with it the token.
            raise NetworkError(type(error).__name__) from None
        if status == HTTPStatus.INTERNAL_SERVER_ERROR:
            raise InternalError(payload[:300].decode(errors="replace"))
        if status >= HTTPStatus.MULTIPLE_CHOICES and not _is_telegrams(payload):
            raise NetworkError(f"HTTP {status} from something that is not the Bot API")
        if status == HTTPStatus.UNAUTHORIZED:
            self.revoked.set()
        return status, payload


def make_bot(settings: Settings) -> tuple[Bot, Transport]:
    if settings.telegram_bot_token is None:
        raise OperatorError(
            "TELEGRAM_BOT_TOKEN is not set; get a token from @BotFather and put it in .env, "
            "or try `plynobot chat`"
        )
    token = settings.telegram_bot_token.get_secret_value()
    if not re.fullmatch(r"[\w:-]+", token, re.ASCII):
        raise OperatorError("TELEGRAM_BOT_TOKEN is not a token; copy it again from @BotFather")
    # Raw calls are deliberate: updates are stored unparsed, and a sent message needs only its id.
    warnings.filterwarnings("ignore", message="Please use 'Bot")
    root = settings.telegram_api_url
    transport = Transport(settings.proxy_for(root))
    bot = Bot(
        token,
        base_url=f"{root}/bot",
        base_file_url=f"{root}/file/bot",
        request=transport,
        get_updates_request=transport,
    )
    return bot, transport


def _body(data: RequestData | None) -> dict[str, Any]:
    if data is None:
        return {}
    if not data.contains_files:
        # yarl escapes in C, which for Czech text is many times quicker than aiohttp's forms.
        encoded = URL.build(query=data.json_parameters).raw_query_string
        return {"data": encoded.encode(), "headers": _FORM}
    form = aiohttp.FormData(data.json_parameters)
    for field, (name, content, media_type) in data.multipart_data.items():
        form.add_field(field, content, filename=name, content_type=media_type)
    return {"data": form}


async def _read(response: aiohttp.ClientResponse) -> bytes:
    # Unlike a bytearray, it gives up its contents without copying them.
    payload = io.BytesIO()
    async for chunk in response.content.iter_any():
        payload.write(chunk)
        if payload.tell() > MAX_ANSWER_BYTES:
            raise NetworkError("the answer is too large")
    return payload.getvalue()


def _is_telegrams(payload: bytes) -> bool:
    """Whether an error is the Bot API's own. A proxy's 401 or 403 must not be taken for one."""
    try:
        answer = json.loads(payload)
    except (ValueError, RecursionError):
        return False
    return isinstance(answer, dict) and answer.get("ok") is False
