"""When the next message may go: Telegram's limits, and its requests to wait.

A message counts against a limit from when it leaves until it is answered, since it may have
arrived at any moment between. So no delay on the way can bunch messages up over a limit.
"""

from math import inf

from bot.telegram.pacing import RateLimit, SlidingWindow

ALERTS_SHARE = 0.92
CHAT_BURST = 3
GROUP_INTERVAL = 3.5


class Throttle:
    def __init__(self, rate: float) -> None:
        self._overall = SlidingWindow(rate)
        # One a second in a chat at the standard rate, and faster in step with a raised one.
        self._private = RateLimit(min(1, 30 / rate), CHAT_BURST)
        self._groups = RateLimit(GROUP_INTERVAL, CHAT_BURST)
        self._broadcast = RateLimit(1 / (rate * ALERTS_SHARE), 2 + rate / 50)
        self._all_held = self._alerts_held = -inf
        self._last_refused: tuple[int, float] = (0, -inf)
        self._held: dict[int, float] = {}

    def urgent_at(self) -> float:
        """When an emergency may be sent. It ignores a pause of all chats, which is our guess."""
        return self._overall.free_at()

    def replies_at(self) -> float:
        return max(self.urgent_at(), self._all_held)

    def alerts_at(self) -> float:
        return max(self.replies_at(), self._alerts_held, self._broadcast.free_at(0))

    def chat_at(self, chat: int) -> float:
        return max(self._held.get(chat, -inf), self._rate_limit(chat).free_at(chat))

    def leaving(self, now: float, *, alert: bool) -> None:
        self._overall.open(now)
        if alert:
            self._broadcast.spend(0, now)

    def answered(self, chat: int, now: float) -> None:
        """Call once for every `leaving`, however it ended."""
        self._overall.close(now)
        self._rate_limit(chat).spend(chat, now)

    def told_to_wait(self, chat: int, now: float, seconds: float, *, alert: bool) -> None:
        """Hold back sending after a 429.

        It does not say which limit was hit: it is the overall one if two people meet it.
        """
        self._held = {each: until for each, until in self._held.items() if until > now}
        self._held[chat] = now + seconds
        if alert:
            self.hold_alerts(now + seconds)
        if chat > 0:
            other, until = self._last_refused
            if other != chat:
                self._all_held = max(self._all_held, min(until, now + seconds))
            self._last_refused = (chat, now + seconds)

    def hold_alerts(self, until: float) -> None:
        self._alerts_held = max(self._alerts_held, until)

    def _rate_limit(self, chat: int) -> RateLimit:
        return self._private if chat > 0 else self._groups
