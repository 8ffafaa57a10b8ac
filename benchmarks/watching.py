"""100,000 watchers and a publication that concerns them all, in the running bot at 30 a second."""

import asyncio
import time
from datetime import date
from decimal import Decimal

from benchmarks.rig import Replies, megabytes, plynobot, verdict
from bot.records import Enquiry, Watched
from bot.records.customer import Customer, Entry, HomeRecord
from bot.store import Store
from bot.store.watches import Watch
from bot.watch.snapshot import snapshot_of
from pricing import Area
from pricing.contract import Contract
from tariffs import load_shipped
from tests.scenes import TODAY, household

WATCHERS, RATE, BROADCAST_SECONDS = 100_000, 30, 20
SHEET = "supplier,product,term_months,price,fee\nCheap Gas s.r.o.,Fix,24,800,10\n"
CONTRACTS = (
    None,
    Contract(supplier="ČEZ Prodej, a.s.", offer_id="cez-plyn-na-dobu-neurcitou"),
    Contract(price=Decimal(1500), fee=Decimal(120)),
)


def customer_of(enquiry):
    household, own = enquiry.household, enquiry.contract or Contract()
    facts = {"consumption": household.consumption, "place": {"area": household.area}}
    facts |= {"supplier": own.supplier, "price": own.price, "fee": own.fee}
    entries = {name: Entry(value=value, day=TODAY) for name, value in facts.items() if value}
    return Customer(homes=[HomeRecord(facts=entries)])


def subscribe(path):
    store, snapshot = Store(path), snapshot_of(load_shipped())
    with store.transaction():
        store.watches.keep_snapshot(snapshot.digest, snapshot.text)
        for chat in range(1, WATCHERS + 1):
            home = household(Decimal(300 + chat * 7919 % 62_000) / 1000, area=list(Area)[chat % 3])
            enquiry = Enquiry(household=home, on=TODAY, contract=CONTRACTS[chat // 3 % 3])
            told = snapshot.version_on(date(2026, 12, 1 + chat % 21))
            store.watches.save(Watch(chat, 1, Watched(enquiry=enquiry, threshold=200), told))
            store.customers.save(chat, customer_of(enquiry), int(time.time()))
    store.close()


class Alerts(Replies):
    def __init__(self):
        super().__init__()
        self.times = []

    def __call__(self, reply):
        super().__call__(reply)
        if reply.chat_id <= WATCHERS:
            self.times.append(reply.at)


async def main():
    seen, peak, decided = Alerts(), 0, None
    async with plynobot(seen, rate=RATE, prepare=subscribe) as (api, site, process):
        for chat in range(1, WATCHERS + 1):
            api.user(chat, registered=True)
        (site.folder / "cheap.csv").write_text(SHEET)
        before, mark = megabytes(process), "SELECT value FROM marks WHERE name LIKE 'swept%'"
        await api.until(lambda: any(value for (value,) in site.query(mark)), 60)
        swept = site.query(mark)
        importing = await site.spawn("tariffs", "import", "cheap.csv", "--yes")
        await api.until(lambda: site.count("publications"), 120)
        published, asked = time.perf_counter(), 0
        while decided is None or time.perf_counter() < published + decided + BROADCAST_SECONDS:
            asked += 1
            seen.ask(api, WATCHERS + asked)
            await asyncio.sleep(0.5)
            peak = max(peak, megabytes(process))
            if decided is None and site.query(mark) not in (swept, [("",)]):
                decided = time.perf_counter() - published
        await importing.wait()
        await asyncio.sleep(1)
        accounted = site.count("outbox WHERE body IS NULL") + len(seen.times)
        rejected = len(api.rejected)
    rate = (len(seen.times) - 1) / (seen.times[-1] - seen.times[0])
    share, slowest = decided / (WATCHERS / RATE), seen.percentile(1)
    print(f"deciding whom to tell: {decided:.1f} s, {share:.2%} of the time to deliver")
    print(f"first alert after {seen.times[0] - published:.1f} s; {accounted:,} sent or waiting")
    print(f"memory: {before:.0f} MB before, {peak:.0f} MB at most")
    print(f"broadcast: {rate:.1f} a second, {rate / RATE:.0%} of the limit; {rejected} rejected")
    print(f"{len(seen.waits)} replies meanwhile: median {seen.percentile(0.5):.0f} ms,", end=" ")
    print(f"slowest {slowest:.0f} ms")
    return {
        "deciding": share < 0.01,
        "everyone": abs(accounted - WATCHERS) <= 16,
        "memory": peak <= 150,
        "broadcast": rate >= 0.8 * RATE and not rejected,
        "replies": slowest < 1000 and len(seen.waits) == asked,
    }


if __name__ == "__main__":
    verdict(**asyncio.run(main()))
