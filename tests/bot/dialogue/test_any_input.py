"""Whatever is typed or pressed, in whatever order: an answer fit for Telegram, and no fault."""

import random

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from bot.chat.events import Written
from bot.chat.messages import Action, Attachment
from bot.dialogue import old_buttons, router
from bot.dialogue.core.fact import FACTS
from bot.dialogue.core.goal import GOALS
from bot.dialogue.desk import commands as desk
from bot.views import pages
from tests.scenes import Bot

PHRASES = [
    "/start", "/zrusit", "/smlouva", "/hlidat", "/nehlidat", "/udaje", "/smazat", "/podpora",
    "/konec", "/kalkulace", "ano", "ne", "nevím", "1500", "3", "0", "kubíků", "MWh", "Brno",
    "Praha", "Planá", "ČEZ", "innogy", "Standard", "39001", "graf", "10 MWh Brno", "70 MWh",
    "0,001 kWh", "bez fixace", "a kolik u E.ON?", "mám ZTP/P", "1500 Kč/MWh", "25 Kč", "s DPH",
    "120 Kč měsíčně", "záloha 2000", "fixace do 1. 2. 2027", "jen vaříme", "90 m2", "<b>&",
    "kolik stojí kubík?", "hlídat od 500 Kč", "další nabídky", "/prehled", "/poradit",
    "stav plynoměru 8710", "připomeň mi to za měsíc", "a na chatě v Táboře 3 MWh", "napiš dopis",
]  # fmt: skip
WORDS = [
    "",
    "0",
    "1",
    "-1",
    "9" * 18,
    "9" * 40,
    "1e99",
    "NaN",
    "²",
    "any",
    "m3",
    "gasnet",
    "stated",
    "x",
]


@pytest.mark.parametrize("seed", range(12))
def test_a_wandering_customer(seed, caplog):
    dice, person = random.Random(seed), Bot().person(1)
    for _ in range(150):
        shown = [
            data
            for message in person.history[-dice.choice([1, 1, 30]) :]
            for data in message.buttons.values()
        ]
        if shown and dice.random() < 0.5:
            assert person.push(dice.choice(shown))
        else:
            assert person.write(dice.choice(PHRASES))
    assert not caplog.records


@settings(max_examples=400)
@given(
    st.sampled_from([*Action, *old_buttons.ACTIONS]) | st.text(max_size=8),
    st.lists(st.sampled_from([*WORDS, None]), max_size=5),
    st.booleans(),
)
def test_forged_callback_data(action, words, is_agent):
    person = Bot(agents=(1,) * is_agent).person(1)
    reference = person.say("10 MWh Brno").reference
    replies = person.push(":".join([action, *(reference if w is None else w for w in words)]))
    assert replies
    assert pages.APOLOGY.html not in [reply.reply.html for reply in replies]


@settings(max_examples=200)
@given(
    st.sampled_from([*(f"?{goal}" for goal in GOALS), *(m + f for f in FACTS for m in "=-~")])
    | st.text("?=-~#@x", min_size=1, max_size=2),
    st.lists(st.sampled_from([*WORDS, "null", "true", "[]", "{}", '"x"']), max_size=3),
    st.sampled_from(["", "^1.1", "^1.9", "^7.1"]),
)
def test_forged_commands_in_a_button(command, words, under):
    person = Bot().person(1)
    person.say("10 MWh Brno")
    replies = person.push(f"!{':'.join([command, *words])}{under}")
    assert replies
    assert pages.APOLOGY.html not in [reply.reply.html for reply in replies]


def test_every_action_has_a_handler():
    handled = {*desk.BUTTONS, *old_buttons.ACTIONS}
    assert set(Action) - handled == {Action.PRICES}, "the price editor takes its own"


def test_a_sticker_repeats_the_question():
    person = Bot().person(1)
    assert "přečíst neumím" in person.say(attachment=Attachment("sticker", "s")).text
    person.say("1200 m3")
    assert "Kde plyn odebíráte?" in person.say(attachment=Attachment("sticker", "s")).text
    assert "25 719 Kč" in person.say(location=(49.195, 16.608)).text


def test_a_turn_that_fails_is_undone_and_apologised_for(monkeypatch):
    def fail(turn, *_, **__):
        turn.say(pages.STALE_BUTTON)
        raise RuntimeError

    monkeypatch.setattr(router, "answer", fail)
    [reply] = Bot().person(1).send(Written(chat=1, text="1200 m3"))
    assert reply.reply.html == pages.APOLOGY.html


def test_names_from_a_sheet_stay_text_and_the_table_fits_a_phone():
    bot = Bot()
    bot.publish(f"supplier,product,term_months,price,fee\n<i>A&B,{'<u>' * 40},24,900,135\n")
    reply = bot.person(1).say("62 MWh Brno")
    assert "<i>A&B · <u><u>" in reply.text
    table = reply.reply.html.split("<pre>")[1].split("</pre>")[0]
    assert max(map(len, table.splitlines())) <= 32
