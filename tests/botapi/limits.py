"""Telegram's limits on sending, as token buckets. It publishes the rates but not the bursts."""

import math
import time

from tests.botapi.protocol import too_many_requests

# Messages a second, and how many may come at once.
OVERALL = (30, 30)
PRIVATE_CHAT = (1, 5)
GROUP = (20 / 60, 20)


class Limits:
    def __init__(self, overall=OVERALL, chat=PRIVATE_CHAT, group=GROUP, clock=time.monotonic):
        self._overall, self._chat, self._group = overall, chat, group
        self._clock = clock
        self._buckets = {}

    def spend(self, chat_id):
        """Count one message, or refuse it without counting."""
        now = self._clock()
        rules = {None: self._overall, chat_id: self._group if chat_id < 0 else self._chat}
        left = {}
        for key, (rate, burst) in rules.items():
            tokens, then = self._buckets.get(key, (burst, now))
            tokens = min(burst, tokens + (now - then) * rate)
            if tokens < 1:
                raise too_many_requests(math.ceil((1 - tokens) / rate))
            left[key] = (tokens - 1, now)
        self._buckets.update(left)
