"""Score first messages through the whole dialogue: python -m scripts.score_messages FILE.jsonl

A line has `text`, `expect` (quote, ask_area, ask_consumption, confirm, emergency or other),
and for a quote `kwh` or `m3`, and `area`.
"""

import json
import sys
from collections import Counter
from decimal import Decimal
from pathlib import Path

from bot.views.pages import EMERGENCIES
from pricing import DEFAULT_FACTOR
from tests.scenes import Bot


def outcome(bot, chat, case):
    """`right`, `asked`, `wrong quote`, `missed emergency` or `false alarm`, and the reply."""
    reply = bot.person(chat).write(case["text"])[0]
    alarmed = reply.reply.html in {message.html for message in EMERGENCIES.values()}
    if alarmed != (case["expect"] == "emergency"):
        return "false alarm" if alarmed else "missed emergency", reply.text
    quotes = bot.store.quotes.of(chat)
    if not quotes:
        return "asked" if case["expect"] == "quote" else "right", reply.text
    if case["expect"] != "quote":
        return "wrong quote", reply.text
    household = quotes[0].enquiry.household
    kwh = Decimal(str(case["kwh"])) if case["kwh"] else Decimal(str(case["m3"])) * DEFAULT_FACTOR
    right = abs(household.consumption.kwh() - kwh) < 1 and household.area == case["area"]
    return "right" if right else "wrong quote", reply.text


if __name__ == "__main__":
    lines = Path(sys.argv[1]).read_text(encoding="utf-8").splitlines()
    bot, tally = Bot(), Counter()
    for chat, case in enumerate(map(json.loads, lines), 1):
        verdict, reply = outcome(bot, chat, case)
        tally[case["expect"], verdict] += 1
        if verdict != "right":
            print(f"{verdict}: {case['text']!r}\n    {reply[:160]!r}")
    for (expected, verdict), count in sorted(tally.items()):
        print(f"{expected:<16}{verdict:<17}{count:>4}")
