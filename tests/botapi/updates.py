"""Updates that the bot has not confirmed, and long polling for them."""

import asyncio
from collections import OrderedDict
from itertools import count, islice

from tests.botapi.protocol import ApiError

OPT_IN = {"chat_member", "message_reaction", "message_reaction_count"}
SECOND_POLLER = (
    "Conflict: terminated by other getUpdates request; "
    "make sure that only one bot instance is running"
)


class Updates:
    def __init__(self):
        self.next_id = 1000
        # Keyed by arrival, not by id, so that a test can send one id twice.
        self.pending = OrderedDict()
        self.allowed = []
        self.on_push = None
        self._keys = count()
        self._poller = None

    def push(self, update):
        """Queue an update and give its id, or None if the bot did not ask for its kind."""
        kind = next((key for key in update if key != "update_id"), None)
        if kind in OPT_IN and not self.allowed:
            return None
        if self.allowed and kind not in self.allowed:
            return None
        return self.push_raw(update)

    def push_raw(self, update):
        update = {"update_id": self.next_id, **update}
        self.next_id = max(self.next_id, update["update_id"] + 1)
        key = next(self._keys)
        self.pending[key] = update
        if self.on_push:
            self.on_push(key)
        self.end_poll()
        return update["update_id"]

    def allow(self, kinds):
        """The choice lasts until the bot makes another."""
        if kinds is not None:
            self.allowed = kinds

    @property
    def polling(self):
        """Whether a long poll is waiting."""
        return self._poller is not None and not self._poller.done()

    def end_poll(self, error=None):
        if self.polling:
            self._poller.set_result(error)

    async def poll(self, offset, limit, seconds):
        self.end_poll(ApiError(409, SECOND_POLLER))
        self._confirm(offset)
        if not self.pending and seconds > 0:
            poller = self._poller = asyncio.get_running_loop().create_future()
            await asyncio.wait([poller], timeout=seconds)
            if not poller.done():
                poller.cancel()
            elif poller.result():
                raise poller.result()
        return list(islice(self.pending.values(), min(max(limit, 1), 100)))

    def _confirm(self, offset):
        if offset < 0:
            while len(self.pending) > -offset:
                self.pending.popitem(last=False)
        # An offset far ahead of the queue belongs to ids that have since started anew.
        elif offset <= self.next_id + 10:
            while self.pending and next(iter(self.pending.values()))["update_id"] < offset:
                self.pending.popitem(last=False)
