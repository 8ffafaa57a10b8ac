"""Messages that fail: when to try each again, and when the fault is its own and not Telegram's.

In an outage every message fails, and none may be lost or overtaken. So a message is given up
only when it fails right after another has got through.
"""

from dataclasses import dataclass
from enum import Enum, auto
from math import inf

from bot.telegram.pacing import back_off

# A 500 is usually about the one request; any other failure is more often the network's.
TRIES_AFTER_A_500 = 4
TRIES = 7
STUCK_AFTER = 3
BLOCKED_AFTER_SECONDS = 60
# Well over the longest back-off: a message not tried for so long has been erased.
FORGET_AFTER_SECONDS = 120


class Decision(Enum):
    """What to do with a message that failed.

    STEP_ASIDE keeps retrying the message, but lets its chat's later ones pass it.
    """

    TRY_AGAIN = auto()
    STEP_ASIDE = auto()
    GIVE_UP = auto()


@dataclass(slots=True)
class _Attempts:
    failures: int = 0
    while_reachable: int = 0
    due: float = -inf


class RetryPolicy:
    def __init__(self) -> None:
        self._by_entry: dict[int, _Attempts] = {}
        self._failing_since: float | None = None
        self._last_succeeded = False

    def __len__(self) -> int:
        return len(self._by_entry)

    def due(self, entry: int) -> float:
        attempts = self._by_entry.get(entry)
        return attempts.due if attempts else -inf

    def succeeded(self, entry: int) -> None:
        self._by_entry.pop(entry, None)
        self._last_succeeded, self._failing_since = True, None

    def forget(self, entry: int) -> None:
        self._by_entry.pop(entry, None)

    def failed(self, entry: int, now: float, *, reachable: bool, internal: bool) -> Decision:
        """Record a failed send and decide what to do next.

        `reachable` says that updates still come, and `internal` that the answer was a 500.
        """
        attempts = self._by_entry.setdefault(entry, _Attempts())
        attempts.failures += 1
        attempts.while_reachable += reachable
        attempts.due = now + back_off(attempts.failures)
        others_get_through, self._last_succeeded = self._last_succeeded, False
        if self._failing_since is None:
            self._failing_since = now
        if attempts.while_reachable < (TRIES_AFTER_A_500 if internal else TRIES):
            return Decision.TRY_AGAIN
        if not others_get_through:
            return Decision.STEP_ASIDE
        self.forget(entry)
        self._failing_since = None
        return Decision.GIVE_UP

    def stuck(self, now: float) -> int:
        """How many messages have failed repeatedly and still wait."""
        alive = now - FORGET_AFTER_SECONDS
        self._by_entry = {entry: s for entry, s in self._by_entry.items() if s.due > alive}
        return sum(attempts.failures >= STUCK_AFTER for attempts in self._by_entry.values())

    def blocked(self, now: float) -> bool:
        """Whether messages have been failing for a while, with none getting through."""
        since = self._failing_since
        return since is not None and now - since >= BLOCKED_AFTER_SECONDS and self.stuck(now) > 0
