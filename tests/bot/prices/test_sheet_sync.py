import asyncio
from datetime import date

import pytest

from bot import wiring
from bot.prices.sync import SyncError, sync_once
from pricing import Area
from tariffs.sources import web

TODAY = date(2026, 12, 21)


def sheet(count=8, first_price=1500):
    rows = [f"Nova,P{n},{1500 if n else first_price},50\n" for n in range(count)]
    return "".join(["supplier,product,price,fee\n", *rows]).encode()


def ids(market):
    return {offer.id for offer in market.on_sale(Area.GASNET, TODAY)}


class Source:
    """Gives its queued replies, and then the last one for ever."""

    def __init__(self, serve):
        self.replies = [(200, {}, sheet())]
        self.requests = []
        address = serve(self.answer).replace("//", "//user:secret1@")
        self.url = f"{address}/secret2/prices.csv?key=secret3"

    def answer(self, method, path, headers, body):
        self.requests.append(headers)
        return self.replies.pop(0) if self.replies[1:] else self.replies[0]

    def gives(self, body):
        self.replies = [(200, {}, body)]


@pytest.fixture
def source(serve, monkeypatch):
    source = Source(serve)
    monkeypatch.setenv("PLYNOBOT_SYNC_SOURCE", source.url)
    return source


def test_a_sheet_is_published_once_and_its_address_is_kept_secret(plynobot, source, store, live):
    assert "8 new" in plynobot("tariffs", "sync", "--dry-run").out
    assert "nova-p0" not in ids(live())
    first = plynobot("tariffs", "sync")
    assert "prices.csv: 8 new; published as number 1" in first.out
    assert "no change" in plynobot("tariffs", "sync").out
    assert len(store.publications.history()) == 1
    assert source.requests[0]["User-Agent"].startswith("Plynobot/")
    assert "secret" not in first.out + first.err + "".join(store.db.iterdump())


def test_a_short_sheet_withdraws_only_what_it_once_listed(plynobot, source, live, market):
    plynobot("tariffs", "sync")
    source.gives(sheet(7))
    assert "1 withdrawn" in plynobot("tariffs", "sync").out
    assert ids(live()) == ids(market) | {f"nova-p{n}" for n in range(7)}


def test_a_sheet_of_the_market_answers_for_the_shipped_offers(plynobot, source, live, market):
    header, _, *rest = plynobot("tariffs", "export").out.splitlines(keepends=True)
    source.gives("".join([header, *rest[:90]]).encode())
    assert "offers in gasnet are gone" in plynobot("tariffs", "sync").err
    source.gives("".join([header, *rest]).encode())
    assert plynobot("tariffs", "sync").code == 0
    assert len(ids(market) - ids(live())) == 1


@pytest.mark.parametrize(
    ("reply", "reason"),
    [
        ((500, {}, b""), "HTTP 500"),
        ((404, {}, b""), "HTTP 404"),
        ((429, {"Retry-After": "86400"}, b""), "asks to wait 86400 s"),
        ((302, {"Location": "/secret4"}, b""), "TooManyRedirects"),
        ((200, {"Content-Length": 9999}, sheet(7)), "cut short"),
        ((200, {}, b"<html>Sign in</html>"), "web page"),
        ((200, {}, b""), "empty"),
        ((200, {}, b"x" * (5 * 2**20 + 1)), "limit of 5 MB"),
        ((200, {}, sheet().replace(b"price", b"cost")), "is missing"),
        ((200, {}, sheet(first_price="n.a.")), "row 2, column price"),
        ((200, {}, sheet(4)), "4 of 8 offers in gasnet are gone"),
        ((200, {}, sheet(first_price=750)), "goes from 1500 to 750"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_a_bad_source_publishes_nothing(plynobot, source, live, reply, reason):
    plynobot("tariffs", "sync")
    good = live()
    source.replies = [reply]
    result = plynobot("tariffs", "sync")
    assert result.code == 1
    assert reason in result.err
    assert "secret" not in result.err
    assert live() is good


def test_the_operator_can_insist(plynobot, source):
    plynobot("tariffs", "sync")
    source.gives(sheet(4, 750))
    assert "1 cheaper, 4 withdrawn" in plynobot("tariffs", "sync", "--allow-outliers").out


def test_a_source_must_be_named_and_be_an_address(plynobot):
    assert "no source is set" in plynobot("tariffs", "sync").err
    assert "must be an http(s):// address" in plynobot("tariffs", "sync", "prices.csv").err


async def test_a_source_that_hangs_up_is_a_sync_error(serve, store):
    address = serve(lambda *_: (200, {"Transfer-Encoding": "chunked"}, b"?"))
    settings = wiring.settings().model_copy(update={"sync_source": f"{address}/?key=secret"})
    with pytest.raises(SyncError) as caught:
        await sync_once(store, settings, wiring.now())
    assert "secret" not in str(caught.value)


async def test_it_waits_as_it_is_asked_to(source, monkeypatch):
    waits, sleep = [], asyncio.sleep
    monkeypatch.setattr(web, "PAUSE_SECONDS", 0.5)
    monkeypatch.setattr(asyncio, "sleep", lambda seconds: waits.append(seconds) or sleep(0))
    source.replies[:0] = [
        (429, {"Retry-After": "7"}, b""),
        (503, {"Retry-After": "Mon, 21 Dec 2026 09:02:00 GMT"}, b""),
    ]
    async with web.polite_client(wiring.now(), 1000) as client:
        assert (await client.request(source.url)).body == sheet()
        await client.request(source.url)
    assert [wait for wait in waits if wait] == [7, pytest.approx(120, abs=30), 0.5]


def test_a_refusal_is_not_retried(plynobot, source):
    source.replies = [(403, {}, b"")]
    assert plynobot("tariffs", "sync").code == 1
    assert len(source.requests) == 1
