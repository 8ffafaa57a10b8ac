"""Conversations that release 1.0.0 left at each of its questions go on, by words or by buttons.

releases/halfway/ has its database, and the buttons under each chat's last message.
"""

import json
import sqlite3
from contextlib import closing
from pathlib import Path

import pytest

from bot.views import pages
from tests.scenes import Bot

HALFWAY = Path(__file__).parent / "releases" / "halfway"
ANSWERS = {
    1: ("Brno", "25 719 Kč"),
    2: ("1200 m3", "25 719 Kč"),
    3: ("kubíků", "1 500 m³ ×"),
    4: ("u Kladna", "21 303 Kč"),
    5: ("jen vaříme", "Nejlevnější nabídka"),
    6: ("ano", "ohříváte plynem vodu"),
    7: ("3", "600 kWh"),
    8: ("100", "11 000 kWh"),
    9: ("VEMEX", "u dodavatele VEMEX"),
    10: ("Standard", "27 931 Kč"),
    11: ("1500 Kč/MWh a 120 Kč měsíčně bez DPH", "27 147 Kč"),
    12: ("120", "27 147 Kč"),
    13: ("bez DPH", "27 147 Kč"),
    14: ("bez DPH", "22 525 Kč"),
    15: ("2000", "Záloha 2 000 Kč nestačí"),
    16: ("31. 3. 2028", "fixace do 31. 3. 2028"),
    17: ("500", "o 500 Kč"),
    18: ("ano", "smaza"),
    19: ("/kalkulace", "mimo dodavatele Pražská plynárenská"),
    20: ("10 MWh Brno", "5 844 Kč"),
}


@pytest.fixture
def bot(tmp_path):
    with closing(sqlite3.connect(tmp_path / "old.db")) as connection:
        connection.executescript((HALFWAY / "1.0.0.sql").read_text(encoding="utf-8"))
    return Bot(path=tmp_path / "old.db")


@pytest.mark.parametrize("chat", ANSWERS)
def test_a_typed_answer_goes_on(bot, chat):
    answer, expected = ANSWERS[chat]
    assert expected in bot.person(chat).write(answer)[-1].text


def test_the_buttons_still_work(bot):
    broken = {pages.STALE_BUTTON.html, pages.APOLOGY.html}
    for chat, buttons in json.loads((HALFWAY / "1.0.0.json").read_text()).items():
        state = bot.store.customers.get(int(chat))
        for data in buttons:
            bot.store.customers.save(int(chat), state, 0)
            replies = bot.person(int(chat)).push(data)
            assert replies, (chat, data)
            assert not broken & {each.reply.html for each in replies}, (chat, data)
