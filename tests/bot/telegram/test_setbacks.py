"""When a failing message is tried again, moved aside or given up, on a made-up clock."""

from bot.telegram.setbacks import PATIENCE, PATIENCE_WITH_A_500, Setbacks, Verdict


def fail(setbacks, entry, times=1, *, now=0, reachable=True, internal=False):
    return [
        setbacks.failed(entry, now, reachable=reachable, internal=internal) for _ in range(times)
    ]


def test_back_off_doubles_to_a_ceiling_and_ends_with_a_success():
    setbacks, waits = Setbacks(), []
    for _ in range(8):
        fail(setbacks, 1)
        waits.append(setbacks.due(1))
    assert waits == [0.5, 1, 2, 4, 8, 16, 30, 30]
    setbacks.got_through(1)
    assert setbacks.due(1) <= 0


def test_an_outage_neither_drops_a_message_nor_lets_another_overtake_it():
    setbacks = Setbacks()
    setbacks.got_through(9)
    assert set(fail(setbacks, 1, 1000, reachable=False)) == {Verdict.TRY_AGAIN}
    setbacks.got_through(9)
    assert fail(setbacks, 1) == [Verdict.TRY_AGAIN]


def test_a_message_is_given_up_only_right_after_another_got_through():
    setbacks = Setbacks()
    verdicts = fail(setbacks, 1, 100)
    assert verdicts == [Verdict.TRY_AGAIN] * (PATIENCE - 1) + [Verdict.STEP_ASIDE] * (
        101 - PATIENCE
    )
    setbacks.got_through(2)
    fail(setbacks, 3)
    assert fail(setbacks, 1) == [Verdict.STEP_ASIDE]
    setbacks.got_through(3)
    assert fail(setbacks, 1) == [Verdict.GIVE_UP]
    assert setbacks.stuck(0) == 0


def test_sending_counts_as_blocked_after_a_minute_of_nothing_but_failures():
    setbacks = Setbacks()
    assert fail(setbacks, 1, PATIENCE_WITH_A_500, internal=True)[-1] is Verdict.STEP_ASIDE
    assert (setbacks.stuck(5), setbacks.blocked(59), setbacks.blocked(60)) == (1, False, True)
    setbacks.got_through(2)
    assert (setbacks.stuck(61), setbacks.blocked(61)) == (1, False)
