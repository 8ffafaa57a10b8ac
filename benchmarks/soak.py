"""Memory over 100,000 messages, each from a new customer."""

import asyncio

from benchmarks.rig import Replies, flood, megabytes, plynobot, verdict

MESSAGES, STEP = 100_000, 5_000


async def main():
    replies, sizes, rates = Replies(), [], []
    async with plynobot(replies) as (api, site, process):
        for first in range(1, MESSAGES, STEP):
            rates.append(await flood(api, first, STEP))
            sizes.append(megabytes(process))
        disk = site.db.stat().st_size / MESSAGES
    print(f"MB after each {STEP:,}:", " ".join(f"{size:.0f}" for size in sizes))
    print(f"quotes a second: {rates[0]:.0f} at first, {rates[-1]:.0f} at last")
    print(f"database: {disk:,.0f} bytes for a customer with one quote")
    flat = sizes[-1] - sizes[len(sizes) // 4] < 5
    return {"all_quotes": replies.quotes == MESSAGES, "memory": max(sizes) <= 150, "flat": flat}


if __name__ == "__main__":
    verdict(**asyncio.run(main()))
