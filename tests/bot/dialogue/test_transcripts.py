"""Whole conversations, kept in transcripts/ and read line by line:

    # a new conversation        @ 2027-01-07   move to that day
    > what is typed             * a button that is pressed, on the last message that has it
    = words that the reply has  ! words that it has not       [a button that it has]
    ~ 2027-01-07   move to that day, and read what the bot then sends by itself

Those in commanded/ give commands in place of words, as tests/commanding.py reads them, and so
show the dialogue apart from the language. Amounts were worked out from the price lists, apart from
the code.
"""

from datetime import datetime
from pathlib import Path

import pytest

from bot.chat.messages import length
from tests.commanding import Commanded
from tests.scenes import Bot


def conversations(folder):
    for path in sorted((Path(__file__).parent / folder).glob("*.txt")):
        for block in f"\n{path.read_text(encoding='utf-8')}".split("\n# ")[1:]:
            title, *lines = filter(None, block.splitlines())
            yield pytest.param(lines, id=f"{path.stem}: {title}")


def play(bot, person, send, lines):
    """The bot restarts before every turn, which no customer may notice."""
    replies = []
    for line in lines:
        mark, rest = line[0], line[1:].strip()
        text = "\n".join(reply.text for reply in replies)
        if mark in ">*":
            bot.restart()
        if mark == ">":
            replies = send(rest)
        elif mark == "*":
            message = next(each for each in reversed(person.history) if rest in each.buttons)
            replies = person.push(message.buttons[rest], message)
        elif mark == "@":
            bot.now = datetime.fromisoformat(f"{rest}T10:00+01:00")
        elif mark == "~":
            bot.now = datetime.fromisoformat(f"{rest}T10:00+01:00")
            bot.work()
            replies = person.unread()
        elif mark == "[":
            assert rest[:-1] in replies[-1].buttons, text
        else:
            assert (rest in text) is {"=": True, "!": False}[mark], f"{line}\n\n{text}"


@pytest.mark.parametrize("lines", list(conversations("transcripts")))
def test_typed_conversation(lines):
    bot = Bot(operator_name="Plyn & syn", operator_contact="info@plyn.example")
    person = bot.person(1)
    play(bot, person, person.write, lines)


@pytest.mark.parametrize("lines", list(conversations("commanded")))
def test_commanded_conversation(lines):
    talk = Commanded()
    play(talk.bot, talk.person, talk.give, lines)


def test_nine_replies_in_ten_show_under_500_characters():
    """Quotes, with their breakdown, and letters are left out."""
    lengths = []
    for each in conversations("commanded"):
        talk = Commanded()
        play(talk.bot, talk.person, talk.give, [x for x in each.values[0] if x[0] in ">*@"])
        shown = (reply.reply.html.partition("<blockquote")[0] for reply in talk.person.history)
        lengths += [length(html) for html in shown if "<pre>" not in html]
    assert len(lengths) > 200
    assert sum(each < 500 for each in lengths) >= 0.9 * len(lengths)
