"""The wait for a quote and for an emergency's answer while other chats flood the bot.

`python -m benchmarks.flood SECONDS` runs it for another length of time.
"""

import asyncio
import sys
import time
from itertools import count

from benchmarks.language import FILLINGS, milliseconds
from benchmarks.rig import PLAIN_QUOTE, Replies, plynobot, verdict
from bot import language
from tests.tariffs.documents.composing import BILL, pdf_of

SECONDS, RATE = 60, 30
# One message in so many of the steady ones is an emergency.
EMERGENCY_EVERY = 5
EMERGENCIES = ("cítím plyn", "v kuchyni smrdí plyn, co mám dělat?", "uniká nám plyn u kotle")
FLOODERS, FLOOD_BURST, FLOOD_RATE = (1, 2, 3), 30, 2
CHART_CHATS, FILE_CHATS = (11, 12), (21, 22)
MOST_MS = {"emergency": 500, "quote": 1000}


def slowest_messages():
    """Found anew in each run, since which text is the slowest changes with the language code."""
    language.warm_up()
    texts = [(filling * 4096)[:4096] for filling in FILLINGS]
    timed = sorted(((milliseconds(text), text) for text in texts), reverse=True)
    return timed[: len(FLOODERS)]


class Traffic:
    """Sends every kind of load, and sorts the bot's replies by the kind that they answer."""

    def __init__(self):
        self.timed = {"emergency": Replies(), "quote": Replies()}
        self.counts = dict.fromkeys(("alarms", "flood replies", "charts", "bills"), 0)
        self._inboxes = {chat: asyncio.Queue() for chat in CHART_CHATS + FILE_CHATS}

    def __call__(self, reply):
        if reply.chat_id in FLOODERS:
            self.counts["flood replies"] += 1
        elif reply.chat_id in self._inboxes:
            self._inboxes[reply.chat_id].put_nowait(reply)
        elif reply.chat_id % EMERGENCY_EVERY:
            self.timed["quote"](reply)
        else:
            self.counts["alarms"] += "1239" in reply.text
            self.timed["emergency"](reply)

    async def steady(self, api, total):
        """Each message is from a new customer, and is sent on time whatever became of the last."""
        began = time.perf_counter()
        for number in range(total):
            await asyncio.sleep(began + number / RATE - time.perf_counter())
            chat = 1000 + number
            if chat % EMERGENCY_EVERY:
                self.timed["quote"].ask(api, chat)
            else:
                self.timed["emergency"].ask(api, chat, EMERGENCIES[number % len(EMERGENCIES)])
        await api.until(lambda: sum(len(each.waits) for each in self.timed.values()) == total, 600)

    async def flood(self, user, text):
        """No two messages are the same, so that no cache can help."""
        for number in count():
            user.say(text[: len(text) - number % 200])
            await asyncio.sleep(0 if number < FLOOD_BURST else 1 / FLOOD_RATE)

    async def charts(self, user):
        user.say(PLAIN_QUOTE)
        quote = await self._inboxes[user.id].get()
        while True:
            user.press(quote, "Graf")
            # The picture comes first, and the words with the buttons end the answer.
            while (await self._inboxes[user.id].get()).file:
                self.counts["charts"] += 1

    async def files(self, user):
        bill = pdf_of(BILL)
        while True:
            user.send_document(bill)
            reply = await self._inboxes[user.id].get()
            self.counts["bills"] += "11 750 kWh" in reply.words


async def main(seconds, slowest):
    traffic, total = Traffic(), seconds * RATE
    async with plynobot(traffic) as (api, _, _), asyncio.TaskGroup() as group:
        load = [
            *(traffic.flood(api.user(c), t) for c, (_, t) in zip(FLOODERS, slowest, strict=True)),
            *(traffic.charts(api.user(chat)) for chat in CHART_CHATS),
            *(traffic.files(api.user(chat)) for chat in FILE_CHATS),
        ]
        tasks = [group.create_task(each) for each in load]
        await traffic.steady(api, total)
        for task in tasks:
            task.cancel()
    print("flooding with", ", ".join(f"{text[:12]!r}… ({ms:.0f} ms)" for ms, text in slowest))
    print("meanwhile:", ", ".join(f"{number} {kind}" for kind, number in traffic.counts.items()))
    met = {}
    for kind, replies in traffic.timed.items():
        middle, late, worst = (replies.percentile(share) for share in (0.5, 0.99, 1))
        figures = f"median {middle:.0f} ms, 99th {late:.0f} ms, slowest {worst:.0f} ms"
        print(f"{kind}, of {len(replies.waits)}: {figures}")
        met[f"time_to_answer_{kind}"] = late <= MOST_MS[kind]
    answered = traffic.counts["alarms"] + traffic.timed["quote"].quotes
    return met | {"right_answers": answered == total, "all_loads": all(traffic.counts.values())}


if __name__ == "__main__":
    length = int(sys.argv[1]) if sys.argv[1:] else SECONDS
    verdict(**asyncio.run(main(length, slowest_messages())))
