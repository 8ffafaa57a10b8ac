"""What the regulator's sync takes from the price lists that the comparator links to."""

from dataclasses import replace
from datetime import date, timedelta
from decimal import Decimal

import pytest
from yarl import URL

from bot import wiring
from bot.prices import publishing, sync
from pricing import Area, Reason
from tariffs.documents import read_text
from tariffs.sources import linked
from tests.bot.prices.comparator import NEXT_YEAR, Comparator, list_of, offer_of

TODAY = date(2026, 12, 21)
NOVEMBER = -35
NEW_YEAR = date(2027, 1, 1)
ALFA = "alfa-fix-gasnet-24m"


@pytest.fixture
def comparator(serve, monkeypatch):
    """Lists are texts that are read in this process; the end-to-end test has the sandbox."""
    offers = {1: offer_of("Alfa", 1200), 2: offer_of("Beta", 1300, areas=tuple(Area))}
    comparator = Comparator(offers)
    monkeypatch.setenv("PLYNOBOT_REGULATOR_URL", serve(comparator.answer))
    monkeypatch.setenv("PLYNOBOT_SYNC_SOURCE", "regulator")
    monkeypatch.setattr(linked, "read_file", lambda data, market: read_text(data.decode(), market))
    return comparator


@pytest.fixture
def synced(comparator, store, market, monkeypatch):
    shipped = replace(market, offers=())
    for module in (publishing, sync):
        monkeypatch.setattr(module, "load_shipped", lambda: shipped)

    async def run(days=0, **lists):
        comparator.lists |= {("alfa", "beta").index(n) + 1: t.encode() for n, t in lists.items()}
        comparator.downloads.clear()
        done = await sync.sync(store, wiring.settings(), wiring.now() + timedelta(days))
        return done.plan

    return run


def alfa(plan):
    return plan.after.latest(ALFA, Area.GASNET, TODAY)


async def test_a_list_dates_its_offer_and_is_read_again_only_after_a_change(comparator, synced):
    offer = alfa(await synced(NOVEMBER, alfa=list_of(1200, "1. 11. 2026")))
    assert (offer.valid_from, offer.dated, offer.exclusion()) == (date(2026, 11, 1), True, None)
    await synced(NOVEMBER + 1)
    assert comparator.downloads == []
    comparator.offers[1] = offer_of("Alfa", 1250)
    offer = alfa(await synced(NOVEMBER + 5, alfa=list_of(1250, "18. 11. 2026")))
    assert (offer.valid_from, comparator.downloads) == (date(2026, 11, 18), [1])


async def test_a_forgotten_listing_is_not_ranked(synced):
    assert alfa(await synced(alfa=list_of(1200, "1. 4. 2026"))).exclusion() is Reason.OLD_LIST


async def test_steps_replace_the_mean_and_stay_while_it_does(comparator, synced):
    offer = alfa(await synced(alfa=list_of(1000, then=1400)))
    (step,) = offer.steps
    assert (offer.bands[0].price, step.after_months, step.bands[0].price) == (1000, 12, 1400)
    comparator.lists[1] = (404, {}, b"")
    assert (await synced(1)).changes == ()


async def test_a_contradicted_offer_is_unconfirmed_until_the_two_agree(comparator, synced):
    assert alfa(await synced(-3, alfa=list_of(1450))).exclusion() is Reason.DOUBTFUL
    comparator.offers[1] = offer_of("Alfa", 1210)
    assert alfa(await synced(-2, alfa="Údržba")).exclusion() is Reason.DOUBTFUL
    assert alfa(await synced(-1, alfa=list_of(1210))).exclusion() is None


async def test_a_coming_list_dates_the_announced_price_and_contradicts_nothing(comparator, synced):
    comparator.announced = {1: offer_of("Alfa", 1350)}
    plan = await synced(alfa=list_of(1350, "15. 2. 2027"))
    now, later = plan.after.lists(ALFA, Area.GASNET)
    assert (now.exclusion(), later.valid_from) == (None, date(2027, 2, 15))
    assert (await synced()).publication.empty


async def test_a_list_that_was_down_is_tried_again(comparator, synced):
    comparator.lists[1] = (503, {}, b"")
    plan = await synced(NOVEMBER)
    assert (alfa(plan).exclusion(), "1 not downloaded" in plan.remarks[-1]) == (None, True)
    assert alfa(await synced(NOVEMBER + 1, alfa=list_of(1450, "1. 11. 2026"))).exclusion()


async def test_a_server_that_asks_for_a_rest_gets_it(comparator, synced):
    comparator.lists[1] = (429, {"Retry-After": "3600"}, b"")
    assert (await synced()).summary == "2 new"
    assert comparator.downloads == [1]


async def test_another_site_is_never_asked(comparator, synced, serve):
    asked = []
    other = serve(lambda *request: asked.append(request) or (200, {}, b""))
    comparator.links[1] = f"{other}/cenik.pdf"
    comparator.lists[2] = (302, {"Location": f"{other}/cenik.pdf"}, b"")
    plan = await synced()
    assert (asked, comparator.downloads) == ([], [2])
    assert alfa(plan).price_list_url == f"{other}/cenik.pdf"


@pytest.mark.parametrize(
    ("link", "within"),
    [
        ("https://files.comparator.example/a.pdf", True),
        ("https://comparator.example:443/a.pdf", True),
        ("http://comparator.example/a.pdf", False),
        ("https://othercomparator.example/a.pdf", False),
        ("https://comparator.example.other.example/a.pdf", False),
        ("https://comparator.example@other.example/a.pdf", False),
    ],
)
def test_the_comparators_own_domain(link, within):
    assert linked.is_within(URL(link), URL("https://comparator.example")) is within


def next_year(price, distribution=NEXT_YEAR):
    return list_of(price, "1. 1. 2027", distribution=distribution)


async def test_regulated_prices_wait_for_a_second_supplier(synced):
    plan = await synced(alfa=next_year(1200))
    assert plan.publication.regulated == ()
    assert "wait for two suppliers' lists to agree" in plan.remarks[0]
    (prices,) = (await synced(1, beta=next_year(1300))).publication.regulated
    assert (prices.area, prices.valid_from) == (Area.GASNET, NEW_YEAR)
    assert (prices.bands[2].price, prices.market_operator) == (Decimal("406.02"), Decimal("4.06"))
    assert (await synced(2)).publication.regulated == ()


def scaled(ratio):
    return tuple(tuple(round(f * Decimal(ratio), 2) for f in row) for row in NEXT_YEAR)


@pytest.mark.parametrize(
    ("one", "other"),
    [
        (next_year(1200), next_year(1300, scaled("1.01"))),
        (next_year(1200), next_year(1200)),
        (list_of(1200, "1. 1. 2027"), list_of(1300, "1. 1. 2027")),
        (next_year(1200, scaled("0.4")), next_year(1300, scaled("0.4"))),
    ],
    ids=["they differ", "one file", "last year's figures", "implausible"],
)
async def test_regulated_prices_that_are_not_published(synced, one, other):
    plan = await synced(alfa=one, beta=other)
    assert (plan.summary, plan.publication.regulated) == ("2 new", ())
