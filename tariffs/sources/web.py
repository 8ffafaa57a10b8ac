"""Polite HTTP with bounded replies. No message repeats an address, which may hold a secret."""

import asyncio
from collections.abc import AsyncIterator, Callable, Mapping
from contextlib import asynccontextmanager, suppress
from dataclasses import dataclass
from datetime import datetime, timedelta
from email.utils import parsedate_to_datetime
from http import HTTPStatus

import aiohttp
from yarl import URL

USER_AGENT = "Plynobot/1 (gas price comparison for households; one sync a day)"
PAUSE_SECONDS = 0.5
RETRY_SECONDS = (1, 3)
LONGEST_WAIT_SECONDS = 300
TIMEOUT_SECONDS = 60
MAX_REDIRECTS = 3
_REDIRECTS = (301, 302, 303, 307, 308)


class SourceError(Exception):
    """The source is down, partial, changed in shape or implausible."""


class RefusedError(SourceError):
    """This one address gives nothing, though the server is well."""


class BusyError(SourceError):
    """The server asks for a longer rest than a sync can wait."""


class _PassingError(SourceError):
    def __init__(self, message: str, wait: float | None = None) -> None:
        super().__init__(message)
        self.wait = wait


@dataclass(frozen=True, slots=True)
class Reply:
    status: int
    url: URL
    body: bytes
    location: str | None = None


def public_name(address: str) -> str:
    """The host and the file. A published spreadsheet keeps its secret in the path."""
    try:
        url = URL(address)
        if url.scheme not in ("http", "https") or not url.host:
            raise ValueError
        is_file = url.suffix.lower() in (".csv", ".tsv", ".xlsx", ".toml")
    except ValueError:
        raise SourceError(
            "the source must be an http(s):// address, or the word regulator"
        ) from None
    host = f"{url.host}:{url.explicit_port}" if url.explicit_port else url.host
    return f"{host}/{'…/' if len(url.parts) > 2 else ''}{url.raw_name}" if is_file else host


class Client:
    """One request at a time, with a pause before each but the first."""

    def __init__(self, session: aiohttp.ClientSession, now: datetime, max_bytes: int) -> None:
        self._session = session
        self._now = now
        self._began = asyncio.get_running_loop().time()
        self._max_bytes = max_bytes
        self._pause = 0.0

    async def download(self, url: URL, allowed: Callable[[URL], bool]) -> bytes:
        """Asks only addresses that are allowed, also after a redirect."""
        for _ in range(MAX_REDIRECTS + 1):
            if not allowed(url):
                raise RefusedError("it leads to another site")
            reply = await self.request(url, follow=False)
            if reply.location is None:
                return reply.body
            try:
                url = url.join(URL(reply.location))
            except ValueError:
                break
        raise RefusedError("its redirects lead nowhere")

    async def request(
        self, url: str | URL, json: Mapping[str, object] | None = None, *, follow: bool = True
    ) -> Reply:
        """A POST if there is JSON to send, else a GET."""
        await asyncio.sleep(self._pause)
        self._pause = PAUSE_SECONDS
        for wait in RETRY_SECONDS:
            try:
                return await self._once(url, json, follow)
            except _PassingError as error:
                if (error.wait or 0) > LONGEST_WAIT_SECONDS:
                    raise BusyError(f"{error} and asks to wait {error.wait:.0f} s") from None
                await asyncio.sleep(wait if error.wait is None else max(error.wait, PAUSE_SECONDS))
        return await self._once(url, json, follow)

    async def _once(self, url: str | URL, json: Mapping[str, object] | None, follow: bool) -> Reply:
        method = "POST" if json else "GET"
        try:
            async with self._session.request(
                method, url, json=json, allow_redirects=follow
            ) as response:
                if response.status in _REDIRECTS and "Location" in response.headers:
                    return Reply(response.status, response.url, b"", response.headers["Location"])
                self._check(response)
                body = bytearray()
                async for chunk in response.content.iter_chunked(1 << 16):
                    body += chunk
                    if len(body) > self._max_bytes:
                        raise RefusedError(
                            f"its reply is over the limit of {self._max_bytes >> 20} MB"
                        )
                return Reply(response.status, response.url, bytes(body))
        except TimeoutError:
            raise SourceError(f"it did not answer within {TIMEOUT_SECONDS} s") from None
        except aiohttp.ClientPayloadError:
            raise _PassingError("its reply was cut short") from None
        except aiohttp.ClientSSLError:
            raise SourceError("its TLS certificate or handshake is not valid") from None
        except aiohttp.ClientConnectionError:
            raise _PassingError("it cannot be reached") from None
        except (aiohttp.ClientError, ValueError) as error:
            raise SourceError(f"the request failed ({type(error).__name__})") from None

    def _check(self, response: aiohttp.ClientResponse) -> None:
        message = f"it answers HTTP {response.status}"
        if response.status == HTTPStatus.TOO_MANY_REQUESTS or response.status >= 500:
            raise _PassingError(message, self._retry_after(response.headers.get("Retry-After", "")))
        if response.status not in (HTTPStatus.OK, HTTPStatus.NO_CONTENT):
            raise RefusedError(message)

    def _retry_after(self, header: str) -> float | None:
        if header.strip().isdecimal():
            return float(header)
        with suppress(TypeError, ValueError, OverflowError):
            passed = timedelta(seconds=asyncio.get_running_loop().time() - self._began)
            return (parsedate_to_datetime(header) - self._now - passed).total_seconds()
        return None


@asynccontextmanager
async def polite_client(now: datetime, max_bytes: int) -> AsyncIterator[Client]:
    async with aiohttp.ClientSession(
        headers={"User-Agent": USER_AGENT},
        timeout=aiohttp.ClientTimeout(total=TIMEOUT_SECONDS),
        # Unsafe only in keeping cookies for a source that is given by its IP address.
        cookie_jar=aiohttp.CookieJar(unsafe=True),
    ) as session:
        yield Client(session, now, max_bytes)
