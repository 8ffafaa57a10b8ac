"""Memory over 100,000 messages, each from a new customer, with charts and files among them."""

import asyncio
import sys
from contextlib import suppress

import psutil

from benchmarks.rig import PLAIN_QUOTE, Replies, burst, megabytes, plynobot, verdict
from tariffs.documents import MAX_BYTES
from tests.tariffs.documents.composing import BILL, pdf_of

MESSAGES, STEP = 100_000, 5_000
CHARTS, FILES = 2, 3


class Answers(Replies):
    """Also keeps the last reply, for its buttons, and counts charts and bills that were read."""

    def __init__(self):
        super().__init__()
        self.last, self.charts, self.bills = None, 0, 0

    def __call__(self, reply):
        self.last = reply
        if reply.file:
            self.charts += 1
        elif "11 750 kWh" in reply.words:
            self.bills += 1
        else:
            super().__call__(reply)


async def slow_work(api, answers, chat, files):
    """One customer asks for charts while others send their bills."""
    user, target = api.user(chat), api.sent + 1
    user.say(PLAIN_QUOTE)
    await api.wait_sent(target)
    for _ in range(CHARTS):
        user.press(answers.last, "Graf")
    for number, file in enumerate(files, chat + 1):
        api.user(number).send_document(file)
    # A chart is a picture and a message under it.
    await api.wait_sent(target + 2 * CHARTS + len(files), 120)


async def watch(process, peaks):
    while True:
        peaks["bot"] = max(peaks["bot"], megabytes(process))
        for child in process.children():
            with suppress(psutil.Error):
                peaks["child"] = max(peaks["child"], megabytes(child))
        await asyncio.sleep(0.1)


async def main(messages):
    answers, sizes, rates, peaks = Answers(), [], [], {"bot": 0, "child": 0}
    bill = pdf_of(BILL)
    files = [bill] * (FILES - 1) + [bill.ljust(MAX_BYTES, b"\n")]
    async with plynobot(answers) as (api, site, process):
        watching = asyncio.create_task(watch(process, peaks))
        for first in range(1, messages, STEP):
            rates.append(await burst(api, first, STEP))
            await slow_work(api, answers, messages + first, files)
            sizes.append(megabytes(process))
        watching.cancel()
        disk = site.db.stat().st_size / messages
    print(f"MB after each {STEP:,}:", " ".join(f"{size:.0f}" for size in sizes))
    print(f"peak: {peaks['bot']:.0f} MB; of a process that draws or reads: {peaks['child']:.0f} MB")
    print(f"{answers.charts} charts drawn and {answers.bills} bills read")
    print(f"quotes a second: {rates[0]:.0f} at first, {rates[-1]:.0f} at last")
    print(f"database: {disk:,.0f} bytes for a customer with one quote")
    rounds = len(sizes)
    return {
        "all_quotes": answers.quotes == messages + rounds,
        "all_charts_and_files": (answers.charts, answers.bills)
        == (CHARTS * rounds, FILES * rounds),
        "memory": peaks["bot"] <= 150,
        "flat": sizes[-1] - sizes[rounds // 4] < 5,
    }


if __name__ == "__main__":
    verdict(**asyncio.run(main(int(sys.argv[1]) if sys.argv[1:] else MESSAGES)))
