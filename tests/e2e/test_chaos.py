import pytest

from scripts import chaos


@pytest.mark.parametrize("by", chaos.WAYS)
async def test_conversations_survive_a_kill_and_an_outage(by):
    counts, sound = await chaos.run(by, conversations=40, kills=1, seed=1)
    assert sound, counts
    assert counts["kills"] == counts["outages"] == 1
