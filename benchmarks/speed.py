"""Quotes a second and the time to a reply, beside the echo bot at its best concurrency."""

import asyncio
import time
from contextlib import AsyncExitStack
from statistics import median

from benchmarks.rig import Replies, burst, echo_bot, megabytes, plynobot, verdict

BURST, ROUNDS, WARM_UP = 1500, 7, 200
STEADY_RATE, SPELLS, SPELL_SECONDS = 30, 10, 4


async def steadily(api, replies):
    began, first = time.perf_counter(), len(replies.waits)
    last = first + STEADY_RATE * SPELL_SECONDS
    for number in range(first, last):
        await asyncio.sleep(began + (number - first) / STEADY_RATE - time.perf_counter())
        replies.ask(api, 500_000 + number)
    await api.until(lambda: len(replies.waits) == last, 60)


async def in_turn(apis, rounds):
    """Each bot's median rate. They take turns, so that all meet the same noise of the machine."""
    for api in apis:
        await burst(api, 1, WARM_UP)
    rates = [[await burst(api, 10_000 * n, BURST) for api in apis] for n in range(1, rounds + 1)]
    return [median(column) for column in zip(*rates, strict=True)]


async def main():
    echoes, quotes, settings = Replies(), Replies(), (1, 4, 8, 32)
    async with AsyncExitStack() as bots:
        apis = [await bots.enter_async_context(echo_bot(None, each)) for each in settings]
        echo_rates = dict(zip(settings, await in_turn(apis, 3), strict=True))
    best = max(echo_rates, key=echo_rates.get)
    async with echo_bot(echoes, best) as echo, plynobot(quotes) as (api, _, process):
        theirs, ours = await in_turn([echo, api], ROUNDS)
        for _ in range(SPELLS):
            await steadily(echo, echoes)
            await steadily(api, quotes)
        memory, all_quotes = megabytes(process), quotes.quotes == api.sent
    faster, slower = ours / theirs, quotes.percentile(0.99) / echoes.percentile(0.99)
    print("echo bot a second, by concurrency:", {c: round(r) for c, r in echo_rates.items()})
    print(
        f"quotes a second: {ours:.0f}, {faster:.2f}× the echo bot's {theirs:.0f}; {memory:.0f} MB"
    )
    for name, replies in (("echo", echoes), ("quote", quotes)):
        middle, late = replies.percentile(0.5), replies.percentile(0.99)
        print(f"{name} at {STEADY_RATE} a second: median {middle:.1f} ms, 99th {late:.1f} ms")
    print(f"99th percentile: {slower:.2f}× the echo bot's")
    return {"all_quotes": all_quotes, "rate": faster >= 1, "time_to_a_reply": slower <= 3}


if __name__ == "__main__":
    verdict(**asyncio.run(main()))
