"""Score general questions: python -m scripts.score_topics [FILE ...]

A line is a topic's id, a tab and a message; every other message is asked after a quote. With any
other label, or no tab, the message is on no topic. A question is `worked out` where it gets the
same subject for the writer's own case, as `deposit_right` is for the topic `deposit`. Only counts
are printed, so that the blind set, which is the default, stays blind.
"""

import sys
from collections import Counter
from collections.abc import Iterable
from datetime import date
from pathlib import Path

from bot.language import understand
from bot.language.commands.asks import ask_for
from bot.language.models.labels import OWN_CASE, broad
from bot.records.commands import Ask, Context
from bot.topics import topics
from pricing import Market
from tariffs import load_shipped

BLIND = Path(__file__).parents[1] / "tests" / "blind" / "questions.tsv"
START = Context(today=date(2026, 12, 24))
AFTER_A_QUOTE = Context(today=START.today, goal="quote", known=frozenset({"consumption", "place"}))
ON_A_TOPIC = ("answered", "worked out", "offered", "another answer", "missed")
ON_NONE = ("no topic", "given a topic", "ticket, watch or erasure")


def subject(ask: Ask) -> str:
    return f"topic:{ask.scope.detail.partition('/')[0]}" if ask.goal == "topic" else ask.goal


def outcome(market: Market, number: int, label: str, text: str) -> str:
    understood = understand(text, AFTER_A_QUOTE if label and number % 2 else START, market)
    given = {subject(each) for each in understood.commands if isinstance(each, Ask)}
    if label not in topics():
        acted = not given.isdisjoint({"human", "wrong_price", "watch", "erase"})
        on_a_topic = label != "letter" and any(each.startswith("topic:") for each in given)
        return ON_NONE[2 if acted else on_a_topic]
    wanted = subject(ask_for(broad(f"topic:{label}")))
    own_case = {subject(ask_for(each)) for each in OWN_CASE.get(f"topic:{label}", ())}
    offered = wanted in map(subject, understood.guesses)
    return ON_A_TOPIC[
        [wanted in given, bool(own_case & given), offered, bool(given), True].index(True)
    ]


def score(lines: Iterable[str]) -> Counter[str]:
    market, cases = load_shipped(), (line.rpartition("\t") for line in lines if line.strip())
    return Counter(
        outcome(market, number, label, text) for number, (label, _, text) in enumerate(cases, 1)
    )


if __name__ == "__main__":
    for path in map(Path, sys.argv[1:] or [str(BLIND)]):
        tally = score(path.read_text("utf-8").splitlines())
        for outcomes in (ON_A_TOPIC, ON_NONE):
            if total := sum(tally[each] for each in outcomes):
                shares = (f"{each} {tally[each]} ({tally[each] / total:.1%})" for each in outcomes)
                print(f"{path.name}, of {total}: {', '.join(shares)}")
