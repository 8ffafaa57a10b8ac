"""The HTTP server, and the handle by which a test steers it."""

import asyncio
import inspect
from collections import Counter
from contextlib import suppress

from aiohttp import web

from tests.botapi.chats import Chat
from tests.botapi.faults import Faults
from tests.botapi.files import MB, UPLOAD_LIMIT, Files
from tests.botapi.limits import Limits
from tests.botapi.methods import METHODS
from tests.botapi.protocol import ApiError, Params, Rejection
from tests.botapi.queries import Queries
from tests.botapi.updates import Updates
from tests.botapi.user import User

TOKEN = "123456:loopback-only-not-a-real-token"
DELETED_AT_ONCE = ApiError(
    500, "Internal Server Error: sent message was immediately deleted and can't be returned"
)


class BotApi:
    """A Bot API server for one bot, on a free loopback port.

    `rate_limits` is True for Telegram's, or a `Limits`. With `keep=False` messages are checked,
    counted in `sent` and passed to `on_message`, but not kept. `webhook_target` stands for a
    reverse proxy: updates go to that loopback URL whichever one the bot registers.

    A `self_hosted` server has no route for files; with a `local_folder`, as with --local, it
    puts them there. `privacy_mode` keeps from the bot what a group says among itself.
    """

    def __init__(
        self, *, token=TOKEN, rate_limits=False, keep=True, on_message=None, webhook_target=None
    ):
        self.token = token
        self.url = None
        bot_id = int(token.partition(":")[0])
        self.me = {"id": bot_id, "is_bot": True, "first_name": "Plynobot", "username": "plynobot"}
        self.limits = Limits() if rate_limits is True else rate_limits
        self.keep = keep
        self.on_message = on_message
        self.webhook_target = webhook_target
        self.webhook = None
        self.self_hosted, self.local_folder = False, None
        self.privacy_mode = True
        self.portrait = None
        self.updates = Updates()
        self.files = Files()
        self.queries = Queries()
        self.faults = Faults()
        self.chats = {}
        self.commands = {}
        self.descriptions = {}
        self.calls = Counter()
        self.rejected = []
        self.sent = 0
        self.reachable = asyncio.Event()
        self._revoked = False
        self._closing = asyncio.Event()

    async def __aenter__(self):
        app = web.Application(client_max_size=UPLOAD_LIMIT + MB)
        app.router.add_route("*", "/bot{token}/{method}", self._serve)
        app.router.add_get("/file/bot{token}/files/{file}", self._serve)
        self._runner = web.AppRunner(app, access_log=None, shutdown_timeout=1)
        await self._runner.setup()
        await web.TCPSite(self._runner, "127.0.0.1", 0, backlog=1024).start()
        self.url = f"http://127.0.0.1:{self._runner.addresses[0][1]}"
        self.reachable.set()
        return self

    async def __aexit__(self, *exception):
        self._closing.set()
        for gate in self.faults.gates:
            gate.open()
        self.outage()
        if self.webhook:
            await self.webhook.close()
        await self._runner.cleanup()

    @property
    def base_url(self):
        return f"{self.url}/bot"

    @property
    def base_file_url(self):
        return f"{self.url}/file/bot"

    @property
    def pending(self):
        """How many updates the bot has yet to confirm."""
        return len(self.updates.pending)

    def user(
        self, user_id, *, name="Jana", username=None, group=None, thread=None, registered=False
    ):
        """A person in their private chat, or in the `group` with that negative id, in a `thread`.

        `registered` stands for having written to the bot before the test began.
        """
        names = {"first_name": name} | ({"username": username} if username else {})
        if group is None:
            raw = {"id": user_id, "type": "private", **names}
        else:
            assert group < 0, "a group's id is negative"
            raw = {"id": group, "type": "supergroup", "title": "Sousedé"}
        if raw["id"] not in self.chats:
            self.chats[raw["id"]] = Chat(raw, self.keep)
        chat = self.chats[raw["id"]]
        chat.known |= registered
        if thread:
            chat.threads.add(thread)
        person = {"id": user_id, "is_bot": False, "language_code": "cs", **names}
        return User(self, person, chat, thread)

    def push_raw(self, update):
        """Queue any update, unchecked and unfiltered. It gets the next id unless it has one."""
        return self.updates.push_raw(update)

    def deliver(self, chat, message):
        self.sent += 1
        chat.deliver(message)
        if self.on_message:
            self.on_message(message)

    def outage(self):
        """Cut every connection, and each new one, until `restore`. Updates go on queueing."""
        self.reachable.clear()
        self.updates.end_poll()
        for connection in self._runner.server.connections:
            if connection.transport:
                connection.transport.abort()

    def restore(self):
        self.reachable.set()

    def revoke_token(self):
        self._revoked = True
        self.updates.end_poll(ApiError(401, "Unauthorized"))

    async def until(self, condition, timeout=60):  # noqa: ASYNC109 - reads better inline
        """Wait for something such as `lambda: not api.pending`."""
        async with asyncio.timeout(timeout):
            while not condition():  # noqa: ASYNC110 - any condition, so there is no event
                await asyncio.sleep(0.005)

    async def wait_sent(self, count, timeout=60):  # noqa: ASYNC109 - reads better inline
        await self.until(lambda: self.sent >= count, timeout)

    async def _serve(self, request):
        if not self.reachable.is_set():
            return _cut(request)
        method = request.match_info.get("method", "download")
        self.calls[method] += 1
        params = Params()
        try:
            params = await Params.read(request)
            if self._revoked or request.match_info["token"] != self.token:
                raise ApiError(401, "Unauthorized")
            if fault := self.faults.take(method, params):
                return await self._misbehave(fault, request, params)
            return await self._answer(request, params)
        except ConnectionError:
            return _cut(request)
        except ApiError as error:
            # The poll that a killed bot left behind conflicts with nobody.
            if error.status != 409 or request.transport is not None:
                self.rejected.append(Rejection(method, error.status, error.description, params))
            return web.json_response(error.body(), status=error.status)

    async def _answer(self, request, params):
        if file_id := request.match_info.get("file"):
            if self.self_hosted:
                raise ApiError(404, "Not Found")
            return web.Response(body=self.files.downloadable(file_id).data)
        method = METHODS.get(request.match_info["method"].lower())
        if method is None:
            raise ApiError(404, "Not Found")
        result = method(self, params)
        if inspect.iscoroutine(result):
            result = await result
        return web.json_response({"ok": True, "result": result})

    async def _misbehave(self, fault, request, params):
        match fault.kind:
            case "error":
                return web.json_response(fault.detail.body(), status=fault.detail.status)
            case "rubbish":
                body, status = fault.detail
                return web.Response(body=body, status=status, headers={"Location": request.path})
            case "slow":
                with suppress(TimeoutError):
                    await asyncio.wait_for(self._closing.wait(), fault.detail)
                if not self._closing.is_set():
                    return await self._answer(request, params)
            case "hold":
                await fault.detail.wait()
                if not self._closing.is_set():
                    return await self._answer(request, params)
            case "hang":
                await self._closing.wait()
            case "delete_at_once":
                await self._answer(request, params)
                return web.json_response(DELETED_AT_ONCE.body(), status=DELETED_AT_ONCE.status)
            case "lose_answer":
                await self._answer(request, params)
        return _cut(request)


def _cut(request):
    if request.transport:
        request.transport.abort()
    return web.Response(status=503)
