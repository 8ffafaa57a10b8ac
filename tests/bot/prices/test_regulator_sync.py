"""The comparator's listings, with linked lists that say nothing."""

import json
from dataclasses import replace
from datetime import date, timedelta
from decimal import Decimal
from pathlib import Path

import pytest

from bot import wiring
from bot.prices import publishing, sync
from bot.prices.catalogue import Catalogue
from bot.prices.sync import SyncError, sync_once
from pricing import Area, Customers, Kind, Reason, Standing
from tariffs.sources import linked, regulator
from tests.bot.prices.comparator import Comparator

TODAY = date(2026, 12, 21)
CEZ, OLD = "cez-plyn-na-dobu-neurcitou", "cez-plyn-fix-na-3-roky-36m"
OTHERS = ("eon-variant-12m", "spp-plyn-online-zari-2026-35m", "bezdodavatele-varim", "entri-spot")


def at(offer, price):
    return tuple(replace(band, price=Decimal(price)) for band in offer.bands)


def latest(market, offer_id):
    return market.latest(offer_id, Area.PPD, TODAY)


@pytest.fixture
def shipped(market, monkeypatch):
    """A small market, so that a sync takes few requests."""
    offers = tuple(o for o in market.offers if o.id.startswith("cez-") or o.id in OTHERS)
    small = replace(market, offers=offers)
    for module in (publishing, sync):
        monkeypatch.setattr(module, "load_shipped", lambda: small)
    return small


@pytest.fixture
def comparator(serve, shipped, monkeypatch):
    comparator = Comparator(dict(enumerate(shipped.on_sale(Area.PPD, TODAY), 100)))
    monkeypatch.setenv("PLYNOBOT_REGULATOR_URL", serve(comparator.answer))
    monkeypatch.setattr(linked, "read_file", lambda *_: None)
    monkeypatch.setenv("PLYNOBOT_SYNC_SOURCE", "regulator")
    return comparator


@pytest.fixture
def synced(comparator, store, shipped):
    async def run(days=0, progress=None):
        now = wiring.now() + timedelta(days)
        summary = await sync_once(store, wiring.settings(), now, progress)
        return summary.split(": ")[1].split(";")[0], Catalogue(store, shipped).market()

    return run


async def test_twins_keep_their_dates_and_standing_and_gain_links(synced, shipped, monkeypatch):
    monkeypatch.setattr(regulator, "PAGE_SIZE", 6)
    steps = []
    summary, market = await synced(progress=lambda *step: steps.append(step[1:]))
    assert summary == "11 updated"
    assert (steps[-12], steps[-1]) == ((36 + 11, 36 + 11), (11, 11))

    def facts(market):
        return sorted((o.id, o.valid_from, o.standing, o.bands) for o in market.offers)

    assert facts(market) == facts(shipped)
    offer = latest(market, OLD)
    assert (offer.seen_on, offer.supplier.web) == (TODAY, "https://a.example")
    assert "/media/cen%C3%ADk%20" in offer.price_list_url
    assert offer.web == offer.price_list_url
    assert (await synced())[0] == "no change"
    assert (await synced(days=1))[0] == "11 seen again"


async def test_a_new_price_succeeds_its_twin_from_today(comparator, synced, shipped):
    comparator.change(OLD, bands=at(latest(shipped, OLD), 1200))
    _, market = await synced()
    old, new = market.lists(OLD, Area.PPD)
    assert (old.standing, old.bands[0].price) == (Standing.UNCONFIRMED, Decimal("876.03"))
    assert (new.valid_from, new.dated, new.exclusion(), new.bands[0].price) == (
        TODAY,
        False,
        None,
        1200,
    )


async def test_a_term_that_counts_down_is_the_same_offer(comparator, synced, shipped):
    comparator.change(OTHERS[1], term_months=34)
    _, market = await synced()
    assert {offer.id for offer in market.offers} == {offer.id for offer in shipped.offers}
    assert not latest(market, OTHERS[1]).expired(TODAY)


async def test_announced_prices(comparator, synced, shipped):
    numbers = {offer.id: number for number, offer in comparator.offers.items()}
    variant = latest(shipped, "eon-variant-12m")
    comparator.announced = {
        numbers[CEZ]: shipped.lists(CEZ, Area.PPD)[-1],
        numbers[variant.id]: replace(variant, bands=at(variant, 1400)),
    }
    _, market = await synced(days=-30)
    assert [str(o.valid_from) for o in market.lists(CEZ, Area.PPD)] == ["2026-01-01", "2027-01-01"]
    later = market.lists(variant.id, Area.PPD)[-1]
    assert (later.valid_from, later.bands[0].price) == (date(2026, 12, 1), 1400)
    assert (await synced(days=-30))[0] == "no change"


async def test_new_offers_and_two_lists_of_one_name(comparator, synced, shipped):
    twin = latest(shipped, OLD)
    comparator.offers[1] = replace(twin, bands=at(twin, 1300))
    comparator.offers[2] = replace(twin, product="Věrnost", customers=Customers.EXISTING)
    comparator.offers[3] = replace(twin, product="Praha", areas=(Area.PPD,))
    _, market = await synced()
    assert latest(market, OLD).bands == twin.bands
    assert latest(market, "cez-plyn-fix-na-3-roky-1-36m").bands[0].price == 1300
    assert latest(market, "cez-vernost-36m").exclusion() is Reason.EXISTING_ONLY
    prague = latest(market, "cez-praha-36m")
    assert (prague.areas, prague.kind, prague.exclusion()) == ((Area.PPD,), Kind.FIXED, None)
    assert (await synced())[0] == "no change"


def test_a_gone_offer_is_withdrawn_but_not_the_operators_own(plynobot, comparator):
    Path("own.csv").write_text("supplier,product,price,fee\nNova,Own,1000,50\n")
    plynobot("tariffs", "import", "own.csv", "--yes")
    comparator.offers = {n: offer for n, offer in comparator.offers.items() if offer.id != OLD}
    result = plynobot("tariffs", "sync", "regulator")
    assert "withdrawn  ČEZ: Plyn Fix na 3 roky" in result.out
    assert "10 updated, 1 withdrawn" in result.out
    assert "46/46" in result.err


def replacing(old, new):
    return lambda text, asked: text.replace(old, new)


def in_one_search(change):
    return lambda text, asked: change(text) if b'"high": 20' in asked else text


def keeping(count):
    def cut(text):
        return json.dumps({"productResponseList": json.loads(text)["productResponseList"][:count]})

    return cut


@pytest.mark.parametrize(
    ("spoil", "reason"),
    [
        (replacing("productResponseList", "products"), "productResponseList: Field required"),
        (replacing("productTabInfo", "info"), "productTabInfo: Field required"),
        (replacing("PTP-01", "PTP-02"), "lacks the price"),
        (replacing("PTS-01", "PTS-02"), "lacks the price"),
        (replacing('"FrameType": 0', '"FrameType": 2'), "0 details of FrameType 0"),
        (replacing('"36"', '"three years"'), "productFixationInMonths"),
        (replacing("876.03", "NaN"), "unitPrice"),
        (replacing('"productId": 101', '"productId": 100'), "productId repeats"),
        (replacing('"productId": 101', '"productId": 999'), "has no details"),
        (replacing("1404.96", "702.48"), "goes from 1404.96 to 702.48"),
        (replacing("1404.96", "1.40496"), "Kč/kWh"),
        (replacing("1404.96", "0"), "has lost its price"),
        (in_one_search(lambda text: text[:-1]), "is not JSON"),
        (in_one_search(keeping(0)), "no standard offers in gasnet at 20 MWh"),
        (in_one_search(keeping(5)), "has lost its price up to 25 MWh"),
        (lambda text, asked: keeping(4)(text) if asked else text, "offers in gasnet are gone"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
async def test_a_spoiled_answer_publishes_nothing(comparator, synced, store, spoil, reason):
    comparator.spoil = spoil
    with pytest.raises(SyncError, match=reason):
        await synced()
    assert store.publications.history() == []
