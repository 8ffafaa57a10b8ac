import re
from pathlib import Path

from bot.store import Store
from bot.store.channel import TELEGRAM
from tests.scenes import Bot


def chat(plynobot, *lines, options=()):
    result = plynobot("chat", *options, typed="\n".join(lines))
    assert (result.code, result.err) == (0, "")
    return result.out.replace("\u00a0", " ")


def test_a_button_is_chosen_by_number_even_after_a_restart(plynobot):
    assert "[3] Jinde v Česku (GasNet)" in chat(plynobot, "1200 m3")
    assert "25 719 Kč" in chat(plynobot, "3")


def test_an_alert_shows(plynobot):
    chat(plynobot, "10 MWh Brno", "Hlídat ceny")
    Path("new.csv").write_text("supplier,product,term_months,price,fee\nNový,Fix,24,900,135\n")
    assert plynobot("tariffs", "import", "new.csv", "--yes").code == 0
    assert "nově 20 105 Kč" in chat(plynobot)
    assert chat(plynobot) == ""


def test_the_desk(plynobot):
    lines = ["/podpora Haló", ":as customer2", "/podpora Hej", ":as agent", ":reply 1 Dobrý den"]
    out = chat(plynobot, *lines, options=["--desk"])
    assert "--- to customer ---\nPodpora:\nDobrý den" in out
    assert "--- to customer2 ---\nPodpora" not in out


def test_it_leaves_telegrams_chats_alone(plynobot):
    bot = Bot(path=Path("plynobot.db"), agents=(91,))
    bot.person(1).say("/podpora Tajné")
    bot.store.outbox.add(1, bot.inboxes[91][0].reply, int(bot.now.timestamp()))
    assert "Tajné" not in chat(plynobot, "/fronta", "/prevzit 1", options=["--as", "agent"])
    assert Store(Path("plynobot.db")).outbox.depth(TELEGRAM) == (1, 0)


def test_files_locations_and_pictures(plynobot):
    Path("empty.pdf").touch()
    out = chat(
        plynobot, ":file empty.pdf", ":file absent.pdf", "10 MWh", ":location 49.195 16.608", "Graf"
    )
    assert all(part in out for part in ("prázdný", "Cannot read absent.pdf", "21 303 Kč"))
    assert Path(re.search(r"saved as (\S+png)", out)[1]).stat().st_size > 10_000


def test_a_quote_is_looked_up_and_that_is_audited(plynobot):
    reference = re.search(r"Kalkulace (\w+)", chat(plynobot, "10 MWh Brno"))[1]
    assert plynobot("lookup", reference).out.count("21\u00a0302,66") == 2
    assert f"command line  look-up  quote {reference}" in plynobot("audit").out
    assert "there is no quote" in plynobot("lookup", "AAAAAA").err
