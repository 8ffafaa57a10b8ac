"""Pacing on a made-up clock, where rates can be asserted exactly."""

import random
from heapq import heappop, heappush

import pytest

from bot.telegram.throttle import Throttle
from tests.botapi.limits import Limits


def arrivals(chats, delay, *, alert=False):
    """When each message reaches Telegram, if each leaves as early as the throttle lets it."""
    throttle, now, flying, arrived = Throttle(30), 0.0, [], []
    for chat in chats:
        while True:
            overall = throttle.alerts_at() if alert else throttle.replies_at()
            due = max(now, overall, throttle.chat_at(chat))
            blocked = len(flying) >= 16 or any(chat == other for _, other in flying)
            if not flying or (not blocked and due < flying[0][0]):
                break
            now, answered = heappop(flying)
            throttle.answered(answered, now)
        now = due
        throttle.leaving(now, alert=alert)
        there, back = delay(), delay()
        arrived.append((now + there, chat))
        heappush(flying, (now + there + back, chat))
    return sorted(arrived)


@pytest.mark.parametrize("chats", [range(1, 1000), [1] * 50, [-1] * 100, [1, 2, -3] * 50])
def test_no_delay_on_the_way_trips_a_limit(chats):
    dice, clock = random.Random(1), [0.0]
    limits = Limits(chat=(1, 3), clock=lambda: clock[0])
    for clock[0], chat in arrivals(chats, lambda: dice.choice([0.001] * 9 + [0.9])):
        limits.spend(chat)


@pytest.mark.parametrize("round_trip", [0.002, 0.1, 0.2])
def test_a_broadcast_uses_most_of_the_rate_and_leaves_some(round_trip):
    last, _ = arrivals(range(1, 3001), lambda: round_trip / 2, alert=True)[-1]
    assert 0.8 * 30 < 3000 / last < 0.95 * 30


def test_a_429_stops_everyone_only_once_two_people_have_met_it():
    throttle = Throttle(30)
    for chat in (-1, -2, 1, 1):
        throttle.told_to_wait(chat, 0, 100, alert=False)
    assert throttle.chat_at(1) == throttle.chat_at(-1) == 100
    assert max(throttle.replies_at(), throttle.alerts_at(), throttle.chat_at(2)) <= 0
    throttle.told_to_wait(2, 1, 5, alert=False)
    assert throttle.replies_at() == throttle.alerts_at() == 6


def test_a_429_on_an_alert_pauses_the_broadcast_but_not_replies():
    throttle = Throttle(30)
    throttle.told_to_wait(1, 0, 7, alert=True)
    assert throttle.alerts_at() == 7
    assert throttle.replies_at() <= 0
