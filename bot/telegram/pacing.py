"""Rate limits and per-chat queues. Times are the event loop's, and always passed in."""

import asyncio
import heapq
from collections import deque
from collections.abc import Coroutine
from contextlib import suppress
from itertools import count
from math import inf
from typing import Any, NamedTuple

# The part of the bot's time that one chat can use and still not go behind the others.
FAIR_SHARE = 0.05
# What it can use at once beyond that share: several ordinary turns.
SPARE_SECONDS = 0.025


class RateLimit:
    """A limit for each key: `burst` at once and then one every `interval` seconds."""

    def __init__(self, interval: float, burst: float) -> None:
        self._interval = interval
        self._slack = (burst - 1) * interval
        self._paid_until: dict[int, float] = {}
        self._tidy_at = 1000

    def free_at(self, key: int) -> float:
        return self._paid_until.get(key, -inf) - self._slack

    def is_full(self, key: int, now: float) -> bool:
        """Whether the key has its whole burst to spend."""
        return self._paid_until.get(key, -inf) <= now

    def spend(self, key: int, now: float, share: float = 1) -> None:
        self._paid_until[key] = max(self._paid_until.get(key, now), now) + share * self._interval
        if len(self._paid_until) > self._tidy_at:
            self._paid_until = {k: until for k, until in self._paid_until.items() if until > now}
            self._tidy_at = 1000 + 2 * len(self._paid_until)


class SlidingWindow:
    """Allows at most `rate` requests that are open or were closed within the last second."""

    def __init__(self, rate: float) -> None:
        self._room = max(1, int(rate))
        self._span = self._room / rate
        self._open = 0
        self._closed: deque[float] = deque()

    def free_at(self) -> float:
        if self._open + len(self._closed) < self._room:
            return -inf
        return self._closed[0] + self._span if self._closed else inf

    def open(self, now: float) -> None:
        self._open += 1
        while self._closed and self._closed[0] + self._span <= now:
            self._closed.popleft()

    def close(self, now: float) -> None:
        self._open -= 1
        self._closed.append(now)


class Claim(NamedTuple):
    """An entry taken from its chat's queue, which is held until it is released or put back."""

    queues: "ChatQueues"
    chat: int
    entry: int

    def release(self, not_before: float) -> None:
        """Let the chat's next entry have its turn."""
        self.queues.release(self.chat, not_before, None)

    def put_back(self, not_before: float) -> None:
        self.queues.release(self.chat, not_before, self.entry)


class ChatQueues:
    """A queue for each chat. A chat is held from `take` to `release`, which keeps its order."""

    def __init__(self) -> None:
        self._queues: dict[int, deque[int]] = {}
        self._ready: list[tuple[float, int, int]] = []
        self._arrival = count()

    def __contains__(self, chat: int) -> bool:
        return chat in self._queues

    def add(self, chat: int, entry: int, not_before: float) -> None:
        if chat not in self._queues:
            self._queues[chat] = deque()
            heapq.heappush(self._ready, (not_before, next(self._arrival), chat))
        self._queues[chat].append(entry)

    def first(self, chat: int) -> int:
        """The entry that is next in a chat's line, or 0."""
        return next(iter(self._queues.get(chat, ())), 0)

    def has(self, chat: int, entry: int) -> bool:
        return entry in self._queues.get(chat, ())

    def remove(self, chat: int, entry: int) -> None:
        self._queues[chat].remove(entry)

    def next_at(self) -> float:
        return self._ready[0][0] if self._ready else inf

    def take(self, now: float) -> Claim | None:
        while (chat := self._pop_chat(now)) is not None:
            if self._queues[chat]:
                return Claim(self, chat, self._queues[chat].popleft())
            del self._queues[chat]
        return None

    def release(self, chat: int, not_before: float, again: int | None) -> None:
        queue = self._queues[chat]
        if again is not None:
            queue.appendleft(again)
        if queue:
            heapq.heappush(self._ready, (not_before, next(self._arrival), chat))
        else:
            del self._queues[chat]

    def _pop_chat(self, now: float) -> int | None:
        return heapq.heappop(self._ready)[2] if self.next_at() <= now else None


class FairQueues(ChatQueues):
    """Chat queues in which the due chat that has lately used the least time goes first.

    Chats over their fair share get only spare time, and at most half of it: after any work they all
    pause for as long as it took, which lets requests on the network complete.
    """

    def __init__(self) -> None:
        super().__init__()
        self._share = RateLimit(1 / FAIR_SHARE, 1 + SPARE_SECONDS)
        # Chats that are due, by the time at which each is within its share again.
        self._due: list[tuple[float, int, int]] = []
        self._paused_until = -inf

    def charge(self, chat: int, began: float, ended: float) -> None:
        """Record work done for a chat that is held."""
        self._share.spend(chat, began, ended - began)
        self._paused_until = max(self._paused_until, ended + (ended - began))

    def next_at(self) -> float:
        return min(super().next_at(), self._first_due_at())

    def _first_due_at(self) -> float:
        return min(self._due[0][0], self._paused_until) if self._due else inf

    def _pop_chat(self, now: float) -> int | None:
        while super().next_at() <= now:
            due, arrival, chat = heapq.heappop(self._ready)
            heapq.heappush(self._due, (max(due, self._share.free_at(chat)), arrival, chat))
        return heapq.heappop(self._due)[2] if self._first_due_at() <= now else None


class BackgroundTasks:
    """Tasks that nobody waits for. The event loop itself keeps only weak references to them."""

    def __init__(self) -> None:
        self._tasks: set[asyncio.Task[None]] = set()

    def __bool__(self) -> bool:
        return bool(self._tasks)

    def start(self, work: Coroutine[Any, Any, None]) -> None:
        task = asyncio.create_task(work)
        self._tasks.add(task)
        task.add_done_callback(self._tasks.discard)

    async def cancel(self) -> None:
        for task in self._tasks:
            task.cancel()
        await asyncio.gather(*self._tasks, return_exceptions=True)


def back_off(failures: int, longest: float = 30) -> float:
    """Seconds to wait after so many failures, doubling up to `longest`."""
    return float(min(longest, 0.25 * 2 ** min(failures, 20)))


async def sleep_unless_woken(wake: asyncio.Event, seconds: float) -> None:
    """Sleep until `wake` is set or the time is up. Always lets other tasks run."""
    if seconds <= 0 or wake.is_set():
        await asyncio.sleep(0)
    else:
        with suppress(TimeoutError):
            async with asyncio.timeout(seconds):
                await wake.wait()
    wake.clear()
