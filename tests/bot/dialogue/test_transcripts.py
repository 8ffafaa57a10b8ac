"""Whole conversations, kept in transcripts/ and read line by line:

    # a new conversation        @ 2027-01-07   move to that day
    > what is typed             * a button that is pressed, on the last message that has it
    = words that the reply has  ! words that it has not       [a button that it has]

Amounts were worked out from the price lists, apart from the code.
"""

from datetime import datetime
from pathlib import Path

import pytest

from tests.scenes import Bot


def conversations():
    for path in sorted((Path(__file__).parent / "transcripts").glob("*.txt")):
        for block in f"\n{path.read_text(encoding='utf-8')}".split("\n# ")[1:]:
            title, *lines = filter(None, block.splitlines())
            yield pytest.param(lines, id=f"{path.stem}: {title}")


@pytest.mark.parametrize("lines", list(conversations()))
@pytest.mark.parametrize("restarting", [False, True], ids=["", "restarting"])
def test_conversation(lines, restarting):
    bot = Bot(operator_name="Plyn & syn", operator_contact="info@plyn.example")
    person, replies = bot.person(1), []
    for line in lines:
        mark, rest = line[0], line[1:].strip()
        text = "\n".join(reply.text for reply in replies)
        if restarting and mark in ">*":
            bot.restart()
        if mark == ">":
            replies = person.write(rest)
        elif mark == "*":
            replies = [person.press(rest)]
        elif mark == "@":
            bot.now = datetime.fromisoformat(f"{rest}T10:00+01:00")
        elif mark == "[":
            assert rest[:-1] in replies[-1].buttons, text
        else:
            assert (rest in text) is {"=": True, "!": False}[mark], f"{line}\n\n{text}"
