"""The charts of the wholesale price and of the forecast."""

from datetime import date
from decimal import Decimal

import pytest

from bot.views.charts import forecast as forecast_chart
from bot.views.charts import wholesale
from pricing import Area, Consumption, Household, Unit, rank
from pricing.contract import Contract
from pricing.diary.costs import Supply
from pricing.diary.forecast import Account, forecast
from pricing.estimate import Home

TODAY = date(2026, 12, 24)
HOUSE = Household(Consumption(Decimal(10), Unit.MWH), Area.GASNET)


def words_on_the_page(figure):
    figure.canvas.draw()
    labels = [*figure.texts, *figure.axes[0].get_xticklabels()]
    boxes = [text.get_window_extent() for text in labels]
    assert all(figure.bbox.contains(*box.min) and figure.bbox.contains(*box.max) for box in boxes)
    assert all(box.count_overlaps(boxes) == 1 for box in boxes)
    words = "\n".join(text.get_text() for text in labels).replace("\xa0", " ")
    assert "…" not in words
    return words


def test_wholesale_means_stand_with_their_date_beside_the_fixes(market):
    figure = wholesale.compose(rank(market, HOUSE, TODAY))
    words = words_on_the_page(figure)
    assert "naposledy 11/2026: 2 241 Kč" in words
    assert "na 3 roky: 999 Kč" in words
    assert "stav k 21. 11. 2026" in words
    assert list(figure.axes[0].lines[0].get_ydata()[[0, 12, -1]]) == [1264, 802, 2241]


@pytest.mark.parametrize(
    ("deposit", "title"), [(1500, "nedoplatek asi 3 300 Kč"), (1800, "přeplatek asi 290 Kč")]
)
def test_the_forecast_is_titled_by_its_balance(market, deposit, title):
    # (10 × (1,000 + 373.17) + 12 × (135 + 188.65)) × 1.21 = 21,314.76
    supply = Supply(Contract(price=Decimal(1000), fee=Decimal(135)))
    account = Account(date(2026, 9, 1), Decimal(deposit))
    figure = forecast_chart.compose(forecast(market, HOUSE, Home(), [supply], [], account, TODAY))
    assert title in words_on_the_page(figure)
    ends = [line.get_ydata()[-1] for line in figure.axes[0].lines if line.get_linestyle() == "--"]
    assert ends == pytest.approx([21314.76, 12 * deposit], abs=0.02)
