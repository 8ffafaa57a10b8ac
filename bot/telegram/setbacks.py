"""Messages that fail: when to try each again, and when the fault is its own and not Telegram's.

In an outage every message fails, and none may be lost or overtaken. So a message is given up
only when it fails right after another has got through.
"""

from dataclasses import dataclass
from enum import Enum, auto
from math import inf

from bot.telegram.pacing import back_off

# A 500 is the Bot API's verdict on one request; any other failure is more often the road's.
PATIENCE_WITH_A_500 = 4
PATIENCE = 7
STUCK_AFTER = 3
BLOCKED_AFTER_SECONDS = 60
# Well over the longest back-off: a message not tried for so long has been erased.
FORGET_AFTER_SECONDS = 120


class Verdict(Enum):
    TRY_AGAIN = auto()
    STEP_ASIDE = auto()
    GIVE_UP = auto()


@dataclass(slots=True)
class _Setback:
    failures: int = 0
    while_reachable: int = 0
    due: float = -inf


class Setbacks:
    def __init__(self) -> None:
        self._by_entry: dict[int, _Setback] = {}
        self._failing_since: float | None = None
        self._last_got_through = False

    def __len__(self) -> int:
        return len(self._by_entry)

    def due(self, entry: int) -> float:
        setback = self._by_entry.get(entry)
        return setback.due if setback else -inf

    def got_through(self, entry: int) -> None:
        self._by_entry.pop(entry, None)
        self._last_got_through, self._failing_since = True, None

    def forget(self, entry: int) -> None:
        self._by_entry.pop(entry, None)

    def failed(self, entry: int, now: float, *, reachable: bool, internal: bool) -> Verdict:
        """`reachable` says that updates still come, and `internal` that the answer was a 500."""
        setback = self._by_entry.setdefault(entry, _Setback())
        setback.failures += 1
        setback.while_reachable += reachable
        setback.due = now + back_off(setback.failures)
        others_get_through, self._last_got_through = self._last_got_through, False
        if self._failing_since is None:
            self._failing_since = now
        if setback.while_reachable < (PATIENCE_WITH_A_500 if internal else PATIENCE):
            return Verdict.TRY_AGAIN
        if not others_get_through:
            return Verdict.STEP_ASIDE
        self.forget(entry)
        self._failing_since = None
        return Verdict.GIVE_UP

    def stuck(self, now: float) -> int:
        alive = now - FORGET_AFTER_SECONDS
        self._by_entry = {entry: s for entry, s in self._by_entry.items() if s.due > alive}
        return sum(setback.failures >= STUCK_AFTER for setback in self._by_entry.values())

    def blocked(self, now: float) -> bool:
        """Whether messages have been failing for a while, with none getting through."""
        since = self._failing_since
        return since is not None and now - since >= BLOCKED_AFTER_SECONDS and self.stuck(now) > 0
