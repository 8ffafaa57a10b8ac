"""When a failing message is tried again, moved aside or given up, on a made-up clock."""

from bot.telegram.retries import TRIES, TRIES_AFTER_A_500, Decision, RetryPolicy


def fail(retries, entry, times=1, *, now=0, reachable=True, internal=False):
    return [
        retries.failed(entry, now, reachable=reachable, internal=internal) for _ in range(times)
    ]


def test_back_off_doubles_to_a_ceiling_and_ends_with_a_success():
    retries, waits = RetryPolicy(), []
    for _ in range(8):
        fail(retries, 1)
        waits.append(retries.due(1))
    assert waits == [0.5, 1, 2, 4, 8, 16, 30, 30]
    retries.succeeded(1)
    assert retries.due(1) <= 0


def test_an_outage_neither_drops_a_message_nor_lets_another_overtake_it():
    retries = RetryPolicy()
    retries.succeeded(9)
    assert set(fail(retries, 1, 1000, reachable=False)) == {Decision.TRY_AGAIN}
    retries.succeeded(9)
    assert fail(retries, 1) == [Decision.TRY_AGAIN]


def test_a_message_is_given_up_only_right_after_another_succeeded():
    retries = RetryPolicy()
    verdicts = fail(retries, 1, 100)
    assert verdicts == [Decision.TRY_AGAIN] * (TRIES - 1) + [Decision.STEP_ASIDE] * (101 - TRIES)
    retries.succeeded(2)
    fail(retries, 3)
    assert fail(retries, 1) == [Decision.STEP_ASIDE]
    retries.succeeded(3)
    assert fail(retries, 1) == [Decision.GIVE_UP]
    assert retries.stuck(0) == 0


def test_sending_counts_as_blocked_after_a_minute_of_nothing_but_failures():
    retries = RetryPolicy()
    assert fail(retries, 1, TRIES_AFTER_A_500, internal=True)[-1] is Decision.STEP_ASIDE
    assert (retries.stuck(5), retries.blocked(59), retries.blocked(60)) == (1, False, True)
    retries.succeeded(2)
    assert (retries.stuck(61), retries.blocked(61)) == (1, False)
