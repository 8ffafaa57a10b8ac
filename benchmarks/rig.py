"""What the benchmarks share: the bots as processes, customers' messages, and the verdict."""

import asyncio
import sys
import time
from contextlib import asynccontextmanager
from tempfile import TemporaryDirectory

import psutil

from tests.botapi import BotApi
from tests.e2e.process import Installation

UNLIMITED = 100_000
PLACES = ("v Brně", "v Praze", "u Tábora", "v Ostravě", "v Budějovicích", "v Plzni", "v Písku")
SHAPES = (
    "topíme plynem, asi {m3} kubíků, bydlíme {place}",
    "{kwh} kWh rocne, jsme {place}",
    "Dobrý den, máme domek {place} a za rok spotřebujeme {m3} m3. Co doporučíte?",
)
# Nothing else is noted from it, so the quote has room for the chart's button.
PLAIN_QUOTE = "12 MWh Brno"


def message(number):
    """Each differs from its neighbours in wording, place and amount."""
    m3 = 60 + number * 37 % 3900
    return SHAPES[number % 3].format(m3=m3, kwh=m3 * 10 + 1, place=PLACES[number % 7])


class Replies:
    """Counts the messages that are quotes, and times those that were asked for with `ask`."""

    def __init__(self):
        self.quotes, self.waits, self._asked = 0, [], {}

    def __call__(self, reply):
        self.quotes += "Kalkulace" in reply.text
        if asked := self._asked.pop(reply.chat_id, None):
            self.waits.append(reply.at - asked)

    def ask(self, api, chat, text=None):
        self._asked[chat] = time.perf_counter()
        api.user(chat).say(text or message(chat))

    def percentile(self, share):
        return sorted(self.waits)[min(len(self.waits) - 1, int(share * len(self.waits)))] * 1000


@asynccontextmanager
async def plynobot(replies, *, rate=UNLIMITED, prepare=None):
    """Yields the API, the installation and the process. At 30 a second the API enforces limits."""
    with TemporaryDirectory() as folder:
        async with BotApi(keep=False, on_message=replies, rate_limits=rate == 30) as api:
            site = Installation(api, folder)
            site.set(messages_per_second=rate)
            if prepare:
                prepare(site.db)
            try:
                process = psutil.Process((await site.start()).pid)
                await api.until(lambda: api.updates.polling)
                yield api, site, process
            finally:
                await site.close()


@asynccontextmanager
async def echo_bot(replies, concurrency):
    async with BotApi(keep=False, on_message=replies) as api:
        arguments = ("-m", "benchmarks.echo", api.url, api.token, str(concurrency))
        child = await asyncio.create_subprocess_exec(sys.executable, *arguments)
        try:
            await api.until(lambda: api.updates.polling, 60)
            yield api
        finally:
            child.kill()
            await child.wait()


async def burst(api, first, count):
    """Messages answered a second, when `count` people have written at once."""
    target = api.sent + count
    for number in range(first, first + count):
        api.user(number).say(message(number))
    began = time.perf_counter()
    await api.wait_sent(target, 600)
    return count / (time.perf_counter() - began)


def megabytes(process):
    return process.memory_info().rss / 2**20


def verdict(**targets):
    """Exit non-zero, naming the targets that were missed."""
    missed = [name.replace("_", " ") for name, met in targets.items() if not met]
    sys.exit(f"MISSED: {', '.join(missed)}" if missed else 0)
