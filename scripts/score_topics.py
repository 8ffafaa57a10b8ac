"""Score questions through the whole dialogue: python -m scripts.score_topics [FILE ...]

A line is a topic's id, a tab and a message; every other message is asked after a quote. With any
other label, or no tab, the message is on no topic. Only counts are printed, so that the blind set,
which is the default, stays blind.
"""

import sys
from collections import Counter
from collections.abc import Iterable
from pathlib import Path

from bot.topics import topics
from tests.scenes import Bot

BLIND = Path(__file__).parents[1] / "tests" / "blind" / "questions.tsv"
ON_A_TOPIC = ("answered", "offered", "another topic", "missed")
ON_NONE = ("no topic", "given a topic", "ticket, watch or erasure")


def outcome(bot: Bot, chat: int, label: str, text: str) -> str:
    person = bot.person(chat)
    if label and chat % 2:
        person.write("12 MWh, Brno")
    replies = person.write(text)
    titles = {topic.title: name for name, topic in topics().items()}
    # A word of caution, or one in the customer's language, may stand above the title.
    given = {titles.get(line) for reply in replies for line in reply.text.splitlines()[:3]} - {None}
    if label in topics():
        offered = any(topics()[label].title in reply.buttons for reply in replies)
        return ON_A_TOPIC[0 if label in given else 2 if given else 1 if offered else 3]
    store = bot.store
    erasing = any("Ano, smazat" in reply.buttons for reply in replies)
    acted = store.tickets.open_of(chat) or store.watches.get(chat) or erasing
    return ON_NONE[2 if acted else 1 if given and label != "letter" else 0]


def score(lines: Iterable[str]) -> Counter[str]:
    bot, cases = Bot(agents=(10**9,)), (line.rpartition("\t") for line in lines if line.strip())
    return Counter(
        outcome(bot, chat, label, text) for chat, (label, _, text) in enumerate(cases, 1)
    )


if __name__ == "__main__":
    for path in map(Path, sys.argv[1:] or [str(BLIND)]):
        tally = score(path.read_text("utf-8").splitlines())
        for outcomes in (ON_A_TOPIC, ON_NONE):
            if total := sum(tally[each] for each in outcomes):
                shares = (f"{each} {tally[each]} ({tally[each] / total:.1%})" for each in outcomes)
                print(f"{path.name}, of {total}: {', '.join(shares)}")
