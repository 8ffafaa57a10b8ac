"""Conversations with the real bot through repeated SIGKILLs and an outage.

    python -m scripts.chaos [--conversations 400] [--kills 12] [--seed 1] [--by polling|webhook]

Exits 1 if a message was lost or applied twice, or the database is not whole. The seed fixes the
households and after which replies trouble comes; the rest is up to the scheduler.
"""

import argparse
import asyncio
import random
import re
import sys
import tempfile
from collections import Counter
from dataclasses import dataclass
from itertools import groupby

from bot.records.customer import Customer
from tests.botapi import BotApi, Message, User
from tests.e2e.process import Installation

AT_ONCE = 40
# The last quote is for a second home, and what follows it is about that home.
QUOTES = 4
READING = 8710
AFTERWARDS = ("/hlidat", f"stav plynoměru {READING} m3", "připomeň mi to za 14 dní")
REPLIES = 1 + QUOTES + len(AFTERWARDS)
MAY_REPEAT = 16
PATIENCE = 120
WAYS = ("polling", "webhook")


@dataclass(frozen=True)
class Conversation:
    user: User
    consumptions: list[int]

    def replies(self) -> list[Message]:
        """Without the repeats of a message that was in flight, which come straight after it."""
        return [next(same) for _, same in groupby(self.user.received, lambda each: each.html)]

    async def hold(self, seats: asyncio.Semaphore) -> None:
        """A question answered by a button, then messages sent without waiting, to try the order."""
        async with seats:
            self.user.say(f"{self.consumptions[0]} MWh")
            self.user.press(await self.user.next(PATIENCE), "GasNet")
            for mwh in self.consumptions[1:-1]:
                self.user.say(f"máme spotřebu {mwh} MWh ročně")
            self.user.say(f"a na chatě v Táboře máme {self.consumptions[-1]} MWh")
            for text in AFTERWARDS:
                self.user.say(text)
            while len(self.replies()) < REPLIES:
                await self.user.next(PATIENCE)

    def faults(self, site: Installation) -> Counter[str]:
        """Every turn that quotes stores a new reference, so one applied twice leaves one more."""
        query = "SELECT reference FROM quotes WHERE chat = ? ORDER BY id"
        stored = [reference for (reference,) in site.query(query, self.user.id)]
        replies = self.replies()
        kept = self._kept(site)
        in_order = all(
            re.search(rf"\b{mwh} MWh.*{reference}", reply.words)
            for mwh, reference, reply in zip(self.consumptions, stored, replies[1:], strict=False)
        )
        return Counter(
            {
                "lost": len(replies) < REPLIES or len(stored) < QUOTES or min(kept) < 1,
                "applied twice": len(replies) > REPLIES or len(stored) > QUOTES or max(kept) > 1,
                "out of order": not in_order,
            }
        )

    def _kept(self, site: Installation) -> list[int]:
        """How many second homes there are, and watches, reminders and readings of such a home."""
        states = site.query("SELECT state FROM customers WHERE chat = ?", self.user.id)
        homes = [h for (state,) in states for h in Customer.model_validate_json(state).homes[1:]]
        diaries = [str(home.facts["readings"].value) for home in homes if "readings" in home.facts]
        theirs = f"WHERE chat = {self.user.id} AND home > 1"
        return [
            len(homes),
            site.count(f"watches {theirs}"),
            site.count(f"reminders {theirs}"),
            sum(diary.count(str(READING)) for diary in diaries),
        ]


async def make_trouble(
    api: BotApi, site: Installation, dice: random.Random, replies: int, kills: int
) -> Counter[str]:
    troubles = ["kills"] * kills + ["outages"]
    dice.shuffle(troubles)
    moments = sorted(dice.randrange(1, replies * 3 // 4) for _ in troubles)
    made: Counter[str] = Counter()
    bot = await site.start()
    for trouble, moment in zip(troubles, moments, strict=True):
        due = max(moment, api.sent + 1)
        await api.wait_sent(due, PATIENCE)
        if trouble == "kills":
            await bot.kill()
            bot = await site.start()
        else:
            api.outage()
            await asyncio.sleep(1)
            api.restore()
        made[trouble] += 1
    return made


async def run(by: str, conversations: int, kills: int, seed: int) -> tuple[Counter[str], bool]:
    """The counts, and whether they are as they must be."""
    dice = random.Random(seed)
    with tempfile.TemporaryDirectory() as folder:
        async with BotApi() as api:
            site = Installation(api, folder)
            if by == "webhook":
                site.use_webhook()
            talks = [
                Conversation(api.user(1000 + n), dice.sample(range(2, 60), QUOTES))
                for n in range(conversations)
            ]
            seats, replies = asyncio.Semaphore(AT_ONCE), conversations * REPLIES
            try:
                made, *ends = await asyncio.gather(
                    make_trouble(api, site, dice, replies, kills),
                    *(talk.hold(seats) for talk in talks),
                    return_exceptions=True,
                )
                await site.processes[-1].stop()
            finally:
                await site.close()
            faults = _faults(api, site, talks)
    faults["timed out"] = sum(isinstance(end, BaseException) for end in (made, *ends))
    counts = Counter({"conversations": conversations, "replies": replies})
    counts.update(made if isinstance(made, Counter) else {})
    counts["repeated"] = api.sent - sum(len(talk.replies()) for talk in talks)
    sound = not faults.total() and counts["repeated"] <= MAY_REPEAT * (kills + 1)
    counts.update(faults)
    return counts, sound


def _faults(api: BotApi, site: Installation, talks: list[Conversation]) -> Counter[str]:
    faults: Counter[str] = Counter()
    for talk in talks:
        faults.update({name: int(count) for name, count in talk.faults(site).items()})
    faults["left queued"] = site.count("outbox") + site.count("inbox WHERE body IS NOT NULL")
    faults["refused calls"] = len(api.rejected)
    damage = site.query("PRAGMA integrity_check") + site.query("PRAGMA foreign_key_check")
    faults["database faults"] = sum(row != ("ok",) for row in damage)
    return faults


def main() -> int:
    parser = argparse.ArgumentParser(description="Kill the bot in the middle of conversations.")
    parser.add_argument("--conversations", type=int, default=400)
    parser.add_argument("--kills", type=int, default=12)
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--by", choices=WAYS)
    options = parser.parse_args()
    failed = False
    for by in [options.by] if options.by else WAYS:
        counts, sound = asyncio.run(run(by, options.conversations, options.kills, options.seed))
        listed = ", ".join(f"{name} {count}" for name, count in counts.items())
        print(f"{by}, seed {options.seed}: {'ok' if sound else 'FAILED'}\n  {listed}", flush=True)
        failed |= not sound
    return int(failed)


if __name__ == "__main__":
    sys.exit(main())
