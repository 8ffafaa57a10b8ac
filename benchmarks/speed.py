"""Quotes a second and the time to a reply, beside the echo bot at its best concurrency."""

import asyncio
import time
from statistics import median

from benchmarks.rig import Replies, echo_bot, flood, megabytes, plynobot, verdict

BURST, ROUNDS, WARM_UP = 2000, 3, 200
STEADY_RATE, STEADY_SECONDS = 30, 30


async def rate(api):
    await flood(api, 1, WARM_UP)
    return median([await flood(api, 10_000 * n, BURST) for n in range(1, ROUNDS + 1)])


async def steadily(api, replies):
    began, count = time.perf_counter(), STEADY_RATE * STEADY_SECONDS
    for number in range(count):
        await asyncio.sleep(began + number / STEADY_RATE - time.perf_counter())
        replies.ask(api, 500_000 + number)
    await api.until(lambda: len(replies.waits) == count, 60)


async def main():
    echo_rates, echoes, quotes = {}, Replies(), Replies()
    for concurrency in (1, 4, 8, 32):
        async with echo_bot(None, concurrency) as api:
            echo_rates[concurrency] = await rate(api)
    best = max(echo_rates, key=echo_rates.get)
    async with echo_bot(echoes, best) as api:
        await flood(api, 1, WARM_UP)
        await steadily(api, echoes)
    async with plynobot(quotes) as (api, _, process):
        ours = await rate(api)
        await steadily(api, quotes)
        memory, all_quotes = megabytes(process), quotes.quotes == api.sent
    faster, slower = ours / echo_rates[best], quotes.percentile(0.99) / echoes.percentile(0.99)
    print("echo bot a second, by concurrency:", {c: round(r) for c, r in echo_rates.items()})
    print(f"quotes a second: {ours:.0f}, {faster:.2f}× the echo bot's best; {memory:.0f} MB")
    for name, replies in (("echo", echoes), ("quote", quotes)):
        middle, late = replies.percentile(0.5), replies.percentile(0.99)
        print(f"{name} at {STEADY_RATE} a second: median {middle:.1f} ms, 99th {late:.1f} ms")
    print(f"99th percentile: {slower:.2f}× the echo bot's")
    return {"all_quotes": all_quotes, "rate": faster >= 1, "time_to_a_reply": slower <= 3}


if __name__ == "__main__":
    verdict(**asyncio.run(main()))
