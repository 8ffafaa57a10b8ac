"""A running bot crosses a new year on what the comparator and its linked PDFs say."""

from datetime import datetime

from aiohttp import web
from aiohttp.test_utils import TestServer as Server

from bot import wiring
from bot.jobs.daily_sync import sync_if_due
from pricing import Area
from tariffs.sources import web as client
from tariffs.status import needs
from tests.bot.prices.comparator import NEXT_YEAR, Comparator, list_of, offer_of
from tests.e2e.figures import answer
from tests.tariffs.documents.composing import pdf_of


def served(comparator):
    async def handle(request):
        asked = request.method, request.raw_path, request.headers, await request.read()
        status, headers, body = comparator.answer(*asked)
        return web.Response(status=status, headers=headers, body=body)

    application = web.Application()
    application.router.add_route("*", "/{path:.*}", handle)
    return Server(application)


async def test_a_new_year_with_no_person_involved(api, site, start, market, monkeypatch):
    monkeypatch.setattr(client, "PAUSE_SECONDS", 0)
    comparator = Comparator(dict(enumerate(market.on_sale(Area.PPD, wiring.now().date()), 100)))
    comparator.links = dict.fromkeys(comparator.offers)
    async with served(comparator) as server:
        site.set(sync_source="regulator", regulator_url=server.make_url("/"))
        site.set(agents=901)
        agent, bot = api.user(901, registered=True), await start()
        await api.until(lambda: "sync:" in bot.output)
        assert "gasnet run out on 2026-12-31" in bot.output
        assert "regulované ceny platí jen do 31." in (await agent.next()).words

        lists = [
            (name, price, area) for name, price in (("Alfa", 900), ("Beta", 950)) for area in Area
        ]
        for number, (name, price, area) in enumerate(lists):
            comparator.offers[number] = offer_of(name, price, area)
            comparator.lists[number] = pdf_of(list_of(price, "1. 1. 2027", area, NEXT_YEAR))
        bot.app.clock = lambda: datetime(2027, 1, 1, 10, tzinfo=wiring.PRAGUE)
        await sync_if_due(bot.app)

    assert needs(bot.app.catalogue.market(), bot.app.clock().date()) == []
    reply = (await answer(api.user(101))).words
    # (10 × (900 + 406.02 + 4.06) + 12 × (100 + 207.52)) × 1.21
    assert "20 317 Kč" in reply
    assert "⚠" not in reply
