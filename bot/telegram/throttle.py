"""When the next message may go: Telegram's limits, its requests to wait, and our own back-off.

A message counts against a limit from when it leaves until it is answered, since it may have
arrived at any moment between. So no delay on the way can bunch messages up over a limit.
"""

from itertools import islice
from math import inf

from bot.telegram.pacing import Allowance, Window, back_off

ALERTS_SHARE = 0.92
CHAT_BURST = 3
GROUP_INTERVAL = 3.5
FORGET_AFTER = 60


class Throttle:
    def __init__(self, rate: float) -> None:
        self._overall = Window(rate)
        # One a second in a chat at the standard rate, and faster in step with a raised one.
        self._private = Allowance(min(1, 30 / rate), CHAT_BURST)
        self._groups = Allowance(GROUP_INTERVAL, CHAT_BURST)
        self._broadcast = Allowance(1 / (rate * ALERTS_SHARE), 2 + rate / 50)
        self._all_held = self._alerts_held = -inf
        self._last_refused: tuple[int, float] = (0, -inf)
        self._setbacks: dict[int, tuple[int, float]] = {}
        self._tidy_at = 1000

    def replies_at(self) -> float:
        return max(self._overall.free_at(), self._all_held)

    def alerts_at(self) -> float:
        return max(self.replies_at(), self._alerts_held, self._broadcast.free_at(0))

    def chat_at(self, chat: int) -> float:
        held = self._setbacks.get(chat, (0, -inf))[1]
        return max(held, self._allowance(chat).free_at(chat))

    def leaving(self, now: float, *, alert: bool) -> None:
        self._overall.open(now)
        if alert:
            self._broadcast.spend(0, now)

    def answered(self, chat: int, now: float) -> None:
        """Call once for every `leaving`, however it ended."""
        self._overall.close(now)
        self._allowance(chat).spend(chat, now)

    def got_through(self, chat: int) -> None:
        self._setbacks.pop(chat, None)

    def failed(self, chat: int, now: float) -> bool:
        """True for the first few failures of a spell, which are the ones worth logging."""
        failures = self._setbacks.get(chat, (0, 0))[0] + 1
        self._hold(chat, failures, now, back_off(failures))
        recent = (c for c, (_, until) in self._setbacks.items() if until > now - FORGET_AFTER)
        return failures == 1 and len(list(islice(recent, 4))) < 4

    def told_to_wait(self, chat: int, now: float, seconds: float, *, alert: bool) -> None:
        """A 429 does not say which limit was hit: it is the overall one if two people meet it."""
        self._hold(chat, 1, now, seconds)
        if alert:
            self.hold_alerts(now + seconds)
        if chat > 0:
            other, until = self._last_refused
            if other != chat:
                self._all_held = max(self._all_held, min(until, now + seconds))
            self._last_refused = (chat, now + seconds)

    def hold_alerts(self, until: float) -> None:
        self._alerts_held = max(self._alerts_held, until)

    def _hold(self, chat: int, failures: int, now: float, seconds: float) -> None:
        self._setbacks[chat] = (failures, now + seconds)
        if len(self._setbacks) > self._tidy_at:
            self._setbacks = {c: s for c, s in self._setbacks.items() if s[1] > now - FORGET_AFTER}
            self._tidy_at = 1000 + 2 * len(self._setbacks)

    def _allowance(self, chat: int) -> Allowance:
        return self._private if chat > 0 else self._groups
