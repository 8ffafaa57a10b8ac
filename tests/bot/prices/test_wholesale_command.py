from datetime import date

import pytest

from bot import wiring
from tests.conftest import NOW


@pytest.fixture(autouse=True)
def in_february(monkeypatch):
    monkeypatch.setattr(wiring, "now", lambda: NOW.replace(year=2027, month=2, day=3))


def test_a_month_is_added_corrected_and_taken_back(plynobot, live, market):
    assert "2026-12: 2300 Kč/MWh" in plynobot("tariffs", "wholesale", "2026-12", 2300, "-y").out
    assert "was 2241" in plynobot("tariffs", "wholesale", "2026-11", "2250", "-y").out
    november, december = live().wholesale[-2:]
    assert (november.price, november.days) == (2250, None)
    assert (december.month, december.price) == (date(2026, 12, 1), 2300)
    assert "Nothing to publish" in plynobot("tariffs", "wholesale", "2026-12", 2300).out
    assert plynobot("tariffs", "rollback", 1, "--yes").code == 0
    assert live().wholesale == market.wholesale


@pytest.mark.parametrize(
    ("month", "price", "said"),
    [
        ("2026-13", 2300, "as in 2026-12"),
        ("2026-12", "91,87", "not euros"),
        ("2026-12", 230, "far from the month before"),
        ("2026-12", "hodně", "hodně"),
        ("2027-01", 2300, "add 2026-12 first"),
        ("2027-02", 2300, "not over yet"),
    ],
)
def test_a_mistake_is_refused(plynobot, live, market, month, price, said):
    assert said in plynobot("tariffs", "wholesale", month, price, "--yes").err
    assert live() is market
