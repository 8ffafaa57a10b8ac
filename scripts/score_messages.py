"""Score first messages through the whole dialogue: python -m scripts.score_messages [FILE]

With no file it scores the blind set, of which it prints counts alone, so that no rule is fitted
to it. A line of a .jsonl file has `text`, `expect` (quote, ask_area, ask_consumption, confirm,
emergency or other), and for a quote `kwh` or `m3`, and `area`.
"""

import json
import sys
from collections import Counter
from decimal import Decimal
from pathlib import Path

from pricing import DEFAULT_FACTOR, Consumption, Unit
from tests.scenes import Bot

BLIND = Path(__file__).parents[1] / "tests" / "blind" / "first_messages.tsv"


def outcome(bot, chat, case):
    """`right`, `asked`, `wrong quote`, `missed emergency` or `false alarm`, and the reply."""
    reply = bot.person(chat).write(case["text"])[0]
    alarmed = "🚨" in reply.text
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


def cases_in(path):
    lines = path.read_text(encoding="utf-8").splitlines()
    if path.suffix != ".tsv":
        return [json.loads(line) for line in lines]
    rows = [line.split("\t") for line in lines if not line.startswith("#")][1:]
    return [
        {"text": text, "expect": "quote", "kwh": kwh_of(gas), "area": area, "language": language}
        for language, text, gas, area in rows
    ]


def kwh_of(gas):
    amount, unit = gas.split()
    return Consumption(Decimal(amount), Unit(unit)).kwh()


if __name__ == "__main__":
    path = Path(sys.argv[1]) if len(sys.argv) > 1 else BLIND
    bot, tally = Bot(), Counter()
    for chat, case in enumerate(cases_in(path), 1):
        verdict, reply = outcome(bot, chat, case)
        tally[case.get("language", case["expect"]), verdict] += 1
        if verdict != "right" and not path.samefile(BLIND):
            print(f"{verdict}: {case['text']!r}\n    {reply[:160]!r}")
    for (group, verdict), count in sorted(tally.items()):
        print(f"{group:<16}{verdict:<17}{count:>4}")
