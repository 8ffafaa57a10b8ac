"""Score first messages: python -m scripts.score_messages [FILE]

With no file it scores the blind set, of which it prints counts alone, so that no rule is fitted
to it. A line of a .jsonl file has `text`, `expect` (quote, ask_area, ask_consumption, confirm,
emergency or other), and for a quote `kwh` or `m3`, and `area`. A message is quoted when it gives
one home's consumption and place, leaves nothing in doubt, and asks for nothing else instead.
"""

import json
import sys
from collections import Counter
from datetime import date
from decimal import Decimal
from pathlib import Path

from bot.language import Understood, understand
from bot.records.commands import Ask, AtHome, Context, Tell, Unsure
from bot.records.values import Gas
from pricing import DEFAULT_FACTOR, Consumption, Unit
from tariffs import load_shipped

BLIND = Path(__file__).parents[1] / "tests" / "blind" / "first_messages.tsv"
CONTEXT = Context(today=date(2026, 12, 24))
# These answers show the cheapest offer with its price.
QUOTING = {"", "quote", "offers", "saving", "verdict", "price_good"}


def outcome(understood: Understood, case: dict) -> str:
    """`right`, `asked`, `another answer`, `wrong quote`, `missed emergency` or `false alarm`."""
    alarmed = bool(understood.danger and understood.danger.sure)
    if alarmed != (case["expect"] == "emergency"):
        return "false alarm" if alarmed else "missed emergency"
    commands = understood.commands
    told = {each.fact: each.value for each in commands if isinstance(each, Tell)}
    two_homes = any(isinstance(each, AtHome) for each in commands[1:])
    if alarmed or two_homes or not {"consumption", "place"} <= told.keys():
        return "asked" if case["expect"] == "quote" else "right"
    if case["expect"] != "quote":
        return "wrong quote"
    kwh = Decimal(str(case["kwh"])) if case["kwh"] else Decimal(str(case["m3"])) * DEFAULT_FACTOR
    gas = Gas.model_validate(told["consumption"]).consumption
    if abs(gas.kwh() - kwh) >= 1 or told["place"]["area"] != case["area"]:
        return "wrong quote"
    if any(isinstance(each, Unsure) for each in commands):
        return "asked"
    goals = {each.goal for each in commands if isinstance(each, Ask)}
    return "another answer" if goals and goals.isdisjoint(QUOTING) else "right"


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
    market, tally = load_shipped(), Counter()
    for case in cases_in(path):
        understood = understand(case["text"], CONTEXT, market)
        verdict = outcome(understood, case)
        tally[case.get("language", case["expect"]), verdict] += 1
        if verdict != "right" and not path.samefile(BLIND):
            commands = [each.model_dump(exclude_defaults=True) for each in understood.commands]
            print(f"{verdict}: {case['text']!r}\n    {commands}")
    for (group, verdict), count in sorted(tally.items()):
        print(f"{group:<16}{verdict:<17}{count:>4}")
