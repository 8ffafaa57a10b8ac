"""Delivery of updates to the bot's own server: in order within a chat, until each is taken."""

import asyncio
import time
from collections import deque
from urllib.parse import urlsplit

import aiohttp

from tests.botapi.protocol import bad_request

SECRET_HEADER = "X-Telegram-Bot-Api-Secret-Token"
LOOPBACK = ("127.0.0.1", "::1", "localhost")
RETRY_SECONDS = 0.05
TIMEOUT_SECONDS = 10


def check_loopback(url):
    try:
        parts = urlsplit(url)
    except ValueError:
        raise bad_request("invalid webhook URL specified") from None
    if parts.scheme != "http" or parts.hostname not in LOOPBACK:
        raise bad_request("bad webhook: this server delivers only to http on loopback")


class Webhook:
    def __init__(self, updates, reachable, *, url, target, secret, connections):
        self._updates = updates
        self._reachable = reachable
        self._target = target
        self._headers = {SECRET_HEADER: secret} if secret else {}
        self._slots = asyncio.Semaphore(connections)
        self._session = aiohttp.ClientSession(timeout=aiohttp.ClientTimeout(TIMEOUT_SECONDS))
        self._lanes = {}
        self._tasks = set()
        self.secret = secret
        self.info = {"url": url, "max_connections": connections}
        updates.on_push = self._enqueue
        for key in updates.pending:
            self._enqueue(key)

    async def close(self):
        self._updates.on_push = None
        for task in self._tasks:
            task.cancel()
        await asyncio.gather(*self._tasks, return_exceptions=True)
        await self._session.close()

    def _enqueue(self, key):
        chat = _chat_of(self._updates.pending[key])
        if chat not in self._lanes:
            self._lanes[chat] = deque()
            task = asyncio.create_task(self._drain(chat))
            self._tasks.add(task)
            task.add_done_callback(self._tasks.discard)
        self._lanes[chat].append(key)

    async def _drain(self, chat):
        lane = self._lanes[chat]
        while lane:
            if await self._post(self._updates.pending[lane[0]]):
                del self._updates.pending[lane.popleft()]
            else:
                await asyncio.sleep(RETRY_SECONDS)
        del self._lanes[chat]

    async def _post(self, update):
        async with self._slots:
            await self._reachable.wait()
            try:
                async with self._session.post(
                    self._target, json=update, headers=self._headers, allow_redirects=False
                ) as response:
                    await response.read()
                    if response.status == 200:
                        return True
                    why = f"Wrong response from the webhook: {response.status} {response.reason}"
            except (aiohttp.ClientError, TimeoutError) as error:
                why = f"Connection failed: {type(error).__name__}"
        self.info |= {"last_error_date": int(time.time()), "last_error_message": why}
        return False


def _chat_of(update):
    try:
        body = next(value for key, value in update.items() if key != "update_id")
        return int((body.get("message", body).get("chat") or body["from"])["id"])
    except (StopIteration, AttributeError, LookupError, TypeError, ValueError):
        # Tests send malformed updates on purpose; those share one lane.
        return None
