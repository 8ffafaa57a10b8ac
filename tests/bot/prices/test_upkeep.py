"""The operator's weekly check of the offers, from Telegram."""

from datetime import datetime, timedelta
from pathlib import Path

import pytest

from bot.views.upkeep import Step
from bot.wiring import PRAGUE
from pricing.freshness import Freshness, price_age
from tariffs.shortlist import shortlist
from tests.scenes import NOW, Bot

EDITOR, AGENT, STRANGER = 95, 91, 2
WINNER, WINNER_ID = "NaPevno 3R", "prazska-plynarenska-napevno-3r-36m"
CONFIRM_ALL, REST = "Ověřeno, všechny platí", "Co zbývá ověřit"
# 10 MWh in Brno at 999 and at 1,049 Kč/MWh: 10 × 50 × 1.21 = 605 Kč apart.
BEFORE, AFTER = "21 303 Kč", "21 908 Kč"


@pytest.fixture
def bot():
    return Bot(agents=(AGENT,), price_editors=(EDITOR,))


@pytest.fixture
def editor(bot):
    return bot.person(EDITOR)


def quoted(bot, chat=1):
    return bot.person(chat).say("10 MWh Brno").text


def open_offer(editor, name=WINNER):
    lines = (line for page in editor.write("/ceny") for line in page.text.splitlines())
    return editor.press(next(line for line in lines if name in line).partition(".")[0])


def confirm_the_rest(editor, pages):
    """As the messages direct: confirm, publish what is previewed, and list again."""
    for _ in range(5):
        if CONFIRM_ALL not in pages[-1].buttons:
            return
        result = editor.push(pages[-1].buttons[CONFIRM_ALL])[-1]
        if "Zveřejnit" in result.buttons:
            result = editor.press("Zveřejnit")
        pages = editor.push(result.buttons[REST])
    pytest.fail("the list never empties")


def test_twelve_weeks_of_the_routine_keep_every_warning_away(bot, editor):
    asked_on = []
    # Each Monday, Friday and Sunday.
    for day in (n for n in range(12 * 7) if n % 7 in (0, 4, 6)):
        bot.now = NOW + timedelta(days=day)
        bot.work()
        if pages := editor.unread():
            asked_on.append(bot.now.date())
            if day in (21, 56):
                open_offer(editor, quoted(bot, 100 + day).splitlines()[1])
                editor.press("Jiná cena" if day == 21 else "Neprodává se")
                if day == 21:
                    editor.write("1049")
                pages = editor.push(editor.press("Zveřejnit").buttons[REST])
            confirm_the_rest(editor, pages)
        market, today = bot.app.catalogue.market(), bot.now.date()
        assert price_age(shortlist(market, today), today).freshness is Freshness.FRESH
        assert "stále v prodeji" not in quoted(bot, 200 + day)
    assert sum(day.weekday() == 0 for day in asked_on) == 12
    # ČEZ's announced list begins on a Friday.
    assert [str(day) for day in asked_on if day.weekday()] == ["2027-01-01"]
    assert not any("zastaralé" in message.text for message in bot.person(AGENT).unread())


def test_without_the_routine_the_warning_comes(bot):
    bot.wait(days=6)
    assert "stále v prodeji" in quoted(bot)


def test_the_weekly_message_waits_for_the_morning_and_leads_with_reports():
    night = datetime(2026, 12, 21, 6, tzinfo=PRAGUE)
    bot = Bot(agents=(AGENT,), price_editors=(EDITOR,), now=night)
    assert "Děkuji" in bot.person(AGENT).say(f"/nahlasit {WINNER_ID}").text
    bot.work()
    assert bot.person(EDITOR).unread() == []
    bot.wait(hours=2)
    first = bot.person(EDITOR).unread()[0].text.split("\n\n")[1]
    assert all(part in first for part in (WINNER, "999 Kč/MWh", "neplatí: 1", "https://"))
    assert not any("Týdenní" in message.text for message in bot.person(AGENT).unread())


def test_a_new_price_is_previewed_published_audited_and_taken_back(bot, editor):
    open_offer(editor)
    editor.press("Jiná cena")
    assert "→ 1 049 Kč/MWh a 95 / 95 / 135" in editor.say("1 049").text
    assert BEFORE in quoted(bot, 1)
    bot.restart()
    editor.press("Zveřejnit")
    assert AFTER in quoted(bot, 2)
    assert "už neplatí" in editor.press("Zveřejnit").text
    assert bot.store.publications.history()[0].source == f"reprice {WINNER_ID} by 95 in Telegram"
    editor.press("Vrátit zpět")
    assert BEFORE in quoted(bot, 3)
    trail = [(each.agent, each.action) for each in bot.store.ledger.audit_trail()]
    assert trail == [(EDITOR, "publish"), (EDITOR, "roll back")]


@pytest.mark.parametrize(
    ("figures", "said", "may_overrule"),
    [
        ("10490", "nemůže být správně", False),
        ("1049; 5000", "nemůže být správně", False),
        ("310", "překlep", True),
        ("1049/1049", "6 pásem", False),
        ("1049//;;", "nerozumím", False),
        (";", "Napište cenu", False),
    ],
)
def test_the_checks_of_the_command_line_apply(bot, editor, figures, said, may_overrule):
    open_offer(editor)
    editor.press("Jiná cena")
    refusal = editor.say(figures)
    assert (said in refusal.text, "Je to správně" in refusal.buttons) == (True, may_overrule)
    if may_overrule:
        assert "Zveřejnit" in editor.press("Je to správně").buttons
    assert bot.store.publications.history() == []
    assert "999 Kč/MWh a 140 Kč" in editor.say("; 140").text


def test_words_end_the_waiting_for_a_price(editor):
    open_offer(editor)
    editor.press("Jiná cena")
    assert "1239" in editor.say("cítím plyn").text
    assert "Zveřejnit" not in editor.say("1049").buttons


def test_an_old_button_does_not_confirm_prices_that_have_changed(bot, editor):
    offer = open_offer(editor)
    everything = next(m for m in editor.history if CONFIRM_ALL in m.buttons)
    editor.press("Jiná cena")
    editor.write("1049")
    editor.press("Zveřejnit")
    assert "už neplatí" in editor.press("Platí", offer).text
    assert "už neplatí" in editor.press(CONFIRM_ALL, everything).text
    assert len(bot.store.publications.history()) == 1


def test_undoing_an_earlier_change_asks_before_taking_later_ones(bot, editor):
    open_offer(editor)
    editor.press("Neprodává se")
    first = editor.press("Zveřejnit")
    assert WINNER not in quoted(bot, 1)
    open_offer(editor, "1. ")
    editor.press("Neprodává se")
    editor.press("Zveřejnit")
    assert "všechny pozdější" in editor.press("Vrátit zpět", first).text
    assert WINNER not in quoted(bot, 2)
    assert "2 změny" in editor.press("Vrátit všechny").text
    assert WINNER in quoted(bot, 3)


@pytest.mark.parametrize("chat", [AGENT, STRANGER])
def test_an_agent_and_a_stranger_are_refused(bot, editor, chat):
    open_offer(editor)
    editor.press("Platí")
    open_offer(editor, "1. ")
    editor.press("Neprodává se")
    real = {data for message in editor.history for data in message.buttons.values()}
    forged = {f"prices:{step}:1" for step in Step}
    person, before = bot.person(chat), bot.store.publications.history()
    replies = [person.say("/ceny"), *(r for data in real | forged for r in person.push(data))]
    assert all(reply.text.startswith("Ceny může měnit jen provozovatel") for reply in replies)
    assert bot.store.publications.history() == before


def test_the_command_line_shows_reports_and_counts(plynobot):
    bot = Bot(agents=(AGENT,), path=Path("plynobot.db"))
    assert "Not understood, %: none" in plynobot("stats").out
    quoted(bot)
    bot.person(2).write("asdfghj")
    for _ in range(2):
        bot.person(AGENT).write("/nahlasit prazska-plynarenska-napevno-2r-24m")
    out = plynobot("tariffs", "status", "--shortlist").out
    first = next(line for line in out.splitlines() if ": seen " in line)
    assert first.startswith("prazska-plynarenska-napevno-2r-24m")
    assert first.endswith("reports in 14 days: 2")
    counts = plynobot("stats", "--days", 1).out.splitlines()
    assert {"New customers: 2", "Quotes: 1", "Not understood, %: 50.0"} <= set(counts)
