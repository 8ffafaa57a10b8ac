"""Which waiting update is handled next.

An update's lane is the queue whose order it keeps, usually its chat's id. Emergencies go first.
Other lanes go by how little time they have used, and one that floods is slowed down.
"""

from collections.abc import Callable

from bot.telegram import updates
from bot.telegram.pacing import ChatQueues, Claim, FairQueues, RateLimit

FLOOD_BURST = 30
FLOOD_INTERVAL = 1.0
# An emergency passes whatever waits, but cannot be used to flood either.
EMERGENCY_BURST = 3
EMERGENCY_INTERVAL = 10.0
# Inline queries come as fast as keys are pressed, and a late answer is thrown away.
INLINE_SHARE = 0.2


class Scheduler:
    """Decides which waiting update is handled next.

    `is_emergency` is asked about an inbox entry, and `time` is the event loop's clock.
    """

    def __init__(self, is_emergency: Callable[[int], bool], time: Callable[[], float]) -> None:
        self._is_emergency, self._time = is_emergency, time
        self._emergencies, self._ordinary = ChatQueues(), FairQueues()
        # Looking for an emergency takes time too, so it is shared out in the same way.
        self._unscreened = FairQueues()
        self._emergency_limit = RateLimit(EMERGENCY_INTERVAL, EMERGENCY_BURST)
        self._flood_limit = RateLimit(FLOOD_INTERVAL, FLOOD_BURST)
        self._slowed: set[int] = set()

    def add(self, lane: int, entry: int) -> None:
        self._ordinary.add(lane, entry, self._free_at(lane))
        self._unscreened.add(lane, entry, self._time())

    def screen(self, seconds: float) -> None:
        """For about so long, look for emergencies among the updates and move them to the front."""
        deadline = self._time() + seconds
        while (began := self._time()) < deadline and (claim := self._unscreened.take(began)):
            _, lane, entry = claim
            allowed = self._emergency_limit.free_at(lane) <= began
            if allowed and self._ordinary.has(lane, entry) and self._is_emergency(entry):
                self._ordinary.remove(lane, entry)
                self._emergency_limit.spend(lane, began)
                self._emergencies.add(lane, entry, began)
            self._unscreened.charge(lane, began, self._time())
            claim.release(self._time())

    def take(self) -> Claim | None:
        """The next update, if one is due. Its lane is held until `done` or `Claim.put_back`."""
        now = self._time()
        return self._emergencies.take(now) or self._ordinary.take(now)

    def is_urgent(self, claim: Claim) -> bool:
        return claim.queues is self._emergencies

    def charge(self, lane: int, since: float) -> None:
        """Count the time from `since` until now as used by the lane."""
        self._ordinary.charge(lane, since, self._time())

    def done(self, claim: Claim) -> None:
        now, lane = self._time(), claim.chat
        self._flood_limit.spend(lane, now, INLINE_SHARE if lane > updates.INLINE_LANE else 1)
        claim.release(now if self.is_urgent(claim) else self._free_at(lane))

    def next_at(self) -> float:
        """When there is next something to screen or to take."""
        return min(each.next_at() for each in (self._emergencies, self._ordinary, self._unscreened))

    def newly_slowed(self, lanes: list[int]) -> list[tuple[int, int]]:
        """The lanes that have just met the flood limit, each with its next entry.

        A lane is reported again only after it has had its whole burst back.
        """
        now, limit = self._time(), self._flood_limit
        self._slowed = {lane for lane in self._slowed if not limit.is_full(lane, now)}
        found = []
        for lane in lanes:
            entry = self._ordinary.first(lane)
            if entry and limit.free_at(lane) > now and lane not in self._slowed:
                self._slowed.add(lane)
                found.append((lane, entry))
        return found

    def _free_at(self, lane: int) -> float:
        return max(self._time(), self._flood_limit.free_at(lane))
