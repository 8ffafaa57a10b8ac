import io
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from dataclasses import replace
from datetime import date
from decimal import Decimal

import pytest
from PIL import Image

from bot.views.charts import draw_chart
from bot.views.charts.offers import compose
from bot.views.czech import crowns
from pricing import (
    Area,
    Band,
    Consumption,
    Household,
    Kind,
    Offer,
    Part,
    Refusal,
    Supplier,
    Unit,
    quote,
    rank,
)
from pricing.contract import private_offer

ON = date(2026, 12, 21)


def household(amount, unit=Unit.MWH, area=Area.GASNET):
    return Household(Consumption(Decimal(amount), unit), area)


def typed_in(market, ranking, supplier="", product="", price=1600):
    """A contract with a price for the customer's band alone."""
    band = Band(ranking.best.band.over, ranking.best.band.up_to, Decimal(price), Decimal(130))
    offer = Offer(
        id="own",
        supplier=Supplier(supplier, supplier),
        product=product,
        kind=Kind.INDEFINITE,
        valid_from=ON,
        bands=(band,),
    )
    return quote(market, offer, ranking.household, ON)


def crossing(market, ranking, supplier="", product="", **bounds):
    """No monthly fee, and the winner's total: cheaper than it with less gas, dearer with more."""
    best = ranking.best
    band = Band(Decimal(0), None, best.part(Part.SUPPLIER) / best.mwh, Decimal(0))
    offer = private_offer((replace(band, **bounds),), supplier, product)
    return quote(market, offer, ranking.household, ON)


def words(figure):
    return [text.get_text() for text in figure.texts]


def pieces(axes, label_start):
    return [line.get_xydata() for line in axes.lines if line.get_label().startswith(label_start)]


@pytest.fixture
def ranking(market):
    return rank(market, household("12.66"), ON)


@pytest.mark.filterwarnings("error::UserWarning")
@pytest.mark.parametrize("mwh", ["0.000001", "0.4", "7.56", "12", "70", "10000"])
def test_any_consumption_gives_a_png(market, mwh):
    picture = Image.open(io.BytesIO(draw_chart(market, rank(market, household(mwh), ON))))
    assert picture.format == "PNG"
    assert picture.width >= 1000


def test_bars_are_the_parts_of_the_best_quotes_and_the_own_contract(market, ranking):
    own = typed_in(market, ranking, price=100)
    figure = compose(market, ranking, own)
    quotes = [own, *list(ranking)[:5]]
    parts = [x for q in quotes for x in (q.part(Part.SUPPLIER), q.part(Part.REGULATED), q.vat)]
    widths = [bar.get_width() for bar in figure.axes[0].patches]
    assert widths == pytest.approx([float(part) for part in parts])
    assert [w for w in words(figure) if w.endswith("\xa0Kč")] == [crowns(q.total) for q in quotes]
    assert "Vaše smlouva" in words(figure)
    assert "Cena s DPH za rok od 21.\xa012.\xa02026, 12,66\xa0MWh" in words(figure)


def test_a_contract_among_the_best_is_marked_not_repeated(market, ranking):
    figure = compose(market, ranking, ranking[4])
    assert len(figure.axes[0].patches) == 5 * 3
    assert any(each.startswith("5. Vaše smlouva") for each in words(figure))


def test_the_lower_panels_come_only_where_the_order_changes(market, ranking):
    assert len(compose(market, ranking).axes) == 1
    assert len(compose(market, ranking, typed_in(market, ranking)).axes) == 1
    assert len(compose(market, ranking, crossing(market, ranking)).axes) == 3


def test_a_curve_breaks_at_a_band_edge_and_is_the_real_price_between(market):
    ranking = rank(market, household(70), ON)
    own = crossing(market, ranking, fee=Decimal(135), price=Decimal(1420))
    below, above = pieces(compose(market, ranking, own).axes[1], "1.")
    assert (below[1][0], above[0][0]) == pytest.approx((63, 63))
    assert abs(below[1][1] - above[0][1]) > 100
    for piece in (below, above):
        mwh, drawn = piece.mean(axis=0)
        priced = quote(market, ranking.best.offer, household(mwh), ON)
        assert drawn == pytest.approx(float(priced.total), abs=0.1)


def test_a_contract_is_drawn_only_where_it_has_a_price(market, ranking):
    own = crossing(market, ranking, up_to=Decimal(15))
    _, costs, gaps = compose(market, ranking, own).axes
    (cost,), (gap,) = pieces(costs, "Vaše"), pieces(gaps, "Vaše")
    assert cost[1][0] == 15 < costs.get_xlim()[1]
    totals = [quote(market, q.offer, household(15), ON).total for q in (own, ranking.best)]
    assert gap[1][1] == float(totals[0] - totals[1])


def test_curves_stop_where_distribution_is_unknown(market):
    known = tuple(replace(prices, bands=prices.bands[:6]) for prices in market.regulated)
    market = replace(market, regulated=known)
    ranking = rank(market, household(60), ON)
    costs = compose(market, ranking, crossing(market, ranking)).axes[1]
    assert pieces(costs, "1.")[-1][1][0] == 63 < costs.get_xlim()[1]


def test_the_axis_is_in_the_customers_unit(market):
    ranking = rank(market, household(1200, Unit.M3), ON)
    axes = compose(market, ranking, crossing(market, ranking)).axes[-1]
    ticks = {label.get_text(): label.get_position()[0] for label in axes.get_xticklabels()}
    assert ticks["1\xa0200"] == pytest.approx(12.66)


def test_long_and_odd_names_stay_on_the_page_and_clear_of_the_total(market, ranking):
    own = crossing(market, ranking, "$\\x^$\n" + "W" * 200, "Fix na 3 roky")
    figure = compose(market, ranking, own)
    figure.canvas.draw()
    boxes = [text.get_window_extent() for text in figure.texts]
    assert all(figure.bbox.contains(*box.min) and figure.bbox.contains(*box.max) for box in boxes)
    assert all(box.count_overlaps(boxes) == 1 for box in boxes)
    assert any("$\\x^$" in w and w.endswith("…na 3 roky") for w in words(figure))


def test_a_filtered_or_stale_ranking_says_so_and_an_empty_one_is_refused(market, ranking):
    some = replace(ranking, order=list(ranking.order)[1:3])
    assert words(compose(market, some))[0] == "Nejlevnější z vybraných nabídek"
    stale = rank(market, household(12), date(2030, 1, 1))
    assert words(compose(market, stale))[-1].startswith("Pozor")
    with pytest.raises(Refusal):
        draw_chart(market, replace(ranking, order=[]))


def test_threads_draw_what_one_would(market):
    rankings = [rank(market, household(mwh), ON) for mwh in (3, 70)]
    alone = [draw_chart(market, ranking) for ranking in rankings]
    with ThreadPoolExecutor(4) as pool:
        assert list(pool.map(draw_chart, [market] * 4, rankings * 2)) == alone * 2


def test_matplotlib_is_not_loaded_until_a_chart_is_drawn():
    code = "import sys, bot.views.charts; assert 'matplotlib' not in sys.modules"
    subprocess.run([sys.executable, "-c", code], check=True)
