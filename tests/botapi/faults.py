"""Trouble ordered in advance for the next calls of a method.

`method` is a Bot API name, "download" for the file route, or "*" for any; `chat` narrows it to
calls for one chat. `times` may be `math.inf`, until `clear`.
"""

import asyncio
from dataclasses import dataclass
from http import HTTPStatus

from tests.botapi.protocol import ApiError, too_many_requests


@dataclass
class Fault:
    kind: str
    method: str
    times: float
    chat: int | None
    detail: object = None
    saying: str = ""


class Gate:
    def __init__(self):
        self.waiting = 0
        self._opened = asyncio.Event()

    def open(self):
        self._opened.set()

    async def wait(self):
        self.waiting += 1
        await self._opened.wait()


class Faults:
    def __init__(self):
        self.waiting = []
        self.gates = []

    def fail(self, method, times=1, *, status=502, description=None, chat=None, saying=""):
        """`saying` narrows it to messages with those words."""
        error = ApiError(status, description or HTTPStatus(status).phrase)
        self.waiting.append(Fault("error", method, times, chat, error, saying))

    def delete_at_once(self, method, times=1, *, chat=None):
        """Deliver, and answer as the server does when the message is gone before it can."""
        self.waiting.append(Fault("delete_at_once", method, times, chat))

    def throttle(self, method, times=1, *, retry_after=1, chat=None):
        self.waiting.append(Fault("error", method, times, chat, too_many_requests(retry_after)))

    def rubbish(self, method, times=1, *, body=b"<html>\xff gateway", status=200, chat=None):
        """Answer with something that is not the API's JSON, and do nothing."""
        self.waiting.append(Fault("rubbish", method, times, chat, (body, status)))

    def hang(self, method, times=1, *, chat=None):
        """Never answer, and do nothing."""
        self.waiting.append(Fault("hang", method, times, chat))

    def slow(self, method, times=1, *, seconds=1.0, chat=None):
        """Act after a delay, even if the caller has given up by then."""
        self.waiting.append(Fault("slow", method, times, chat, seconds))

    def hold(self, method, times=1, *, chat=None):
        """Act only once the returned gate is opened; its `waiting` counts the calls held."""
        gate = Gate()
        self.waiting.append(Fault("hold", method, times, chat, gate))
        self.gates.append(gate)
        return gate

    def lose_answer(self, method, times=1, *, chat=None):
        """Act, then drop the connection: the caller cannot know that it worked."""
        self.waiting.append(Fault("lose_answer", method, times, chat))

    def clear(self):
        self.waiting.clear()

    def take(self, method, params):
        for fault in self.waiting:
            named = fault.method.lower() in ("*", method.lower())
            named &= fault.saying in params.text("text") + params.text("caption")
            if named and (fault.chat is None or str(fault.chat) == params.text("chat_id")):
                fault.times -= 1
                self.waiting = [each for each in self.waiting if each.times > 0]
                return fault
        return None
