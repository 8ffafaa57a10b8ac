"""Rates and order. Times are the event loop's, and always passed in."""

import asyncio
import heapq
from collections import deque
from contextlib import suppress
from itertools import count
from math import inf


class Allowance:
    """For each key, `burst` at once and then one every `interval` seconds."""

    def __init__(self, interval: float, burst: float) -> None:
        self._interval = interval
        self._slack = (burst - 1) * interval
        self._paid_until: dict[int, float] = {}
        self._tidy_at = 1000

    def free_at(self, key: int) -> float:
        return self._paid_until.get(key, -inf) - self._slack

    def rested(self, key: int, now: float) -> bool:
        return self._paid_until.get(key, -inf) <= now

    def spend(self, key: int, now: float) -> None:
        self._paid_until[key] = max(self._paid_until.get(key, now), now) + self._interval
        if len(self._paid_until) > self._tidy_at:
            self._paid_until = {k: until for k, until in self._paid_until.items() if until > now}
            self._tidy_at = 1000 + 2 * len(self._paid_until)


class Window:
    """At most `rate` in any second, with no wait while there is room."""

    def __init__(self, rate: float) -> None:
        self._room = max(1, int(rate))
        # A little longer, since messages do not arrive as evenly as they leave.
        self._span = 1.02 * self._room / rate
        self._spent: deque[float] = deque()

    def free_at(self) -> float:
        return self._spent[0] + self._span if len(self._spent) >= self._room else -inf

    def spend(self, now: float) -> None:
        self._spent.append(now)
        while len(self._spent) > self._room or self._spent[0] + self._span < now:
            self._spent.popleft()


class Lanes:
    """A queue for each chat. A chat is held from `take` to `release`, which keeps its order."""

    def __init__(self) -> None:
        self._queues: dict[int, deque[int]] = {}
        self._ready: list[tuple[float, int, int]] = []
        self._arrival = count()

    def __contains__(self, chat: int) -> bool:
        return chat in self._queues

    def add(self, chat: int, entry: int, not_before: float, *, first: bool = False) -> None:
        if chat not in self._queues:
            self._queues[chat] = deque()
            heapq.heappush(self._ready, (not_before, next(self._arrival), chat))
        (self._queues[chat].appendleft if first else self._queues[chat].append)(entry)

    def next_at(self) -> float:
        return self._ready[0][0] if self._ready else inf

    def take(self, now: float) -> tuple[int, int] | None:
        if self.next_at() > now:
            return None
        chat = heapq.heappop(self._ready)[2]
        return chat, self._queues[chat].popleft()

    def release(self, chat: int, not_before: float, again: int | None = None) -> None:
        """`again` is the entry that was taken, if it has to be tried once more."""
        queue = self._queues[chat]
        if again is not None:
            queue.appendleft(again)
        if queue:
            heapq.heappush(self._ready, (not_before, next(self._arrival), chat))
        else:
            del self._queues[chat]


def back_off(failures: int, longest: float = 30) -> float:
    return float(min(longest, 0.25 * 2 ** min(failures, 20)))


async def doze(wake: asyncio.Event, seconds: float) -> None:
    """Until woken or the time is up; always lets other tasks run."""
    if seconds <= 0 or wake.is_set():
        await asyncio.sleep(0)
    else:
        with suppress(TimeoutError):
            async with asyncio.timeout(seconds):
                await wake.wait()
    wake.clear()
