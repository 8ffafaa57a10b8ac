"""The weekly check, the preview, and the warnings that come in time."""

import csv
import io
from dataclasses import replace
from datetime import date, timedelta
from decimal import Decimal
from itertools import product
from pathlib import Path

import pytest
from openpyxl import load_workbook

from bot import wiring
from bot.jobs.price_warnings import tell_agents_ahead
from pricing import Area, Consumption, Household, Note, Term, Unit, rank
from tariffs.status import NeedKind, needs
from tests.conftest import NOW
from tests.scenes import Bot

TODAY = date(2026, 12, 21)
WINNER = "prazska-plynarenska-napevno-3r-36m"
SAMPLES = Path(__file__).parents[2] / "tariffs/samples"


def figures(market, name, offer_id=WINNER, day=TODAY):
    return [getattr(band, name) for band in market.latest(offer_id, Area.PPD, day).bands]


def edited_export(plynobot, edit, *flags):
    rows = list(csv.DictReader(io.StringIO(plynobot("tariffs", "export", *flags).out)))
    rows = edit(rows)
    with Path("edited.csv").open("w", encoding="utf-8", newline="") as file:
        writer = csv.DictWriter(file, list(rows[0]))
        writer.writeheader()
        writer.writerows(rows)
    return "edited.csv"


def test_the_shortlist_is_short_and_begins_with_the_longest_unseen(plynobot):
    def listed():
        lines = plynobot("tariffs", "status", "--shortlist").out.splitlines()
        return [line.split(":")[0] for line in lines if ": seen " in line]

    before = listed()
    assert WINNER in before
    assert len(before) < 20
    assert plynobot("tariffs", "confirm", before[0]).code == 0
    assert listed() == [*before[1:], before[0]]
    assert "napevno3r_20261020_eru.pdf" in plynobot("tariffs", "status", "--shortlist").out
    assert WINNER not in plynobot("tariffs", "status").out


def test_twelve_weeks_of_the_routine_keep_the_warning_away(plynobot, live, monkeypatch):
    sizes = [Decimal(mwh) for mwh in ("0.2", "0.7", "1.3", "2.5", "6", "9", "17", "33", "50", "80")]
    homes = [Household(Consumption(mwh, Unit.MWH), Area.GASNET) for mwh in sizes]
    for week in range(12):
        now = NOW + timedelta(weeks=week)
        monkeypatch.setattr(wiring, "now", lambda now=now: now)
        lines = plynobot("tariffs", "status", "--shortlist").out.splitlines()
        ids = [line.split(":")[0] for line in lines if " Kč/month" in line]
        assert plynobot("tariffs", "confirm", *ids, "--yes").code == 0
        market, last_day = live(), now.date() + timedelta(6)
        assert {need.area for need in needs(market, last_day)} == set(Area)  # only 2027's prices
        for home, term in product(homes, Term):
            if shown := rank(market, home, last_day).only(term):
                assert Note.OFFERS_STALE not in shown.notes, (week, home, term)
    assert Note.OFFERS_STALE in rank(market, homes[0], last_day + timedelta(40)).notes


def test_the_shortlist_as_a_sheet(plynobot, live):
    def reprice(rows):
        row = next(row for row in rows if row["product"] == "NaPevno 3R")
        assert (row["price"], row["price_1"], row["price_list_url"][-4:]) == ("999", "", ".pdf")
        row["price"] = 1049
        return rows

    out = plynobot("tariffs", "import", edited_export(plynobot, reprice, "--shortlist"), "-y").out
    assert "In all: 1 dearer." in out
    assert "still that of the old prices" in out
    assert figures(live(), "price") == [1049] * 6


def test_confirming_an_unconfirmed_offer_asks_and_ranks_it(plynobot, live):
    old = "cez-plyn-fix-na-3-roky-36m"
    assert plynobot("tariffs", "confirm", old).code == 1
    assert "unconfirmed → yes" in plynobot("tariffs", "confirm", old, "--yes").out
    assert live().latest(old, Area.PPD, TODAY).exclusion() is None


def test_repricing(plynobot, live):
    assert plynobot("tariffs", "reprice", WINNER, "1049,50", "--yes").code == 0
    assert figures(live(), "price") == [Decimal("1049.5")] * 6
    assert figures(live(), "fee") == [95, 95, 135, 135, 135, 135]
    assert live().latest(WINNER, Area.PPD, TODAY).price_list_url is None
    prices, link = [1200, 1150, 1100, 1100, 1100, 1100], "https://gas.example/list.pdf"
    flags = "--fee", 140, "--from", "2027-02-01", "--link", link, "--yes"
    assert plynobot("tariffs", "reprice", WINNER, *prices, *flags).code == 0
    later = live().lists(WINNER, Area.PPD)[-1]
    assert (later.valid_from, later.price_list_url) == (date(2027, 2, 1), link)
    assert [(band.price, band.fee) for band in later.bands] == [(price, 140) for price in prices]


@pytest.mark.parametrize(
    ("arguments", "said"),
    [
        ([WINNER], "give the new price"),
        ([WINNER, 1049, 135], "give one price, or 6"),
        ([WINNER, "1,049"], "ambiguous"),
        ([WINNER, "1.05"], "Is it in Kč/kWh?"),
        ([WINNER, 1049, "--from", "2027-12-21"], "is the year wrong"),
        ([WINNER, 1049, "--link", "cenik.pdf"], "must be an http(s):// address"),
        (["one-energy-2018", 1049], "not on sale"),
    ],
)
def test_repricing_refuses(plynobot, live, market, arguments, said):
    assert said in plynobot("tariffs", "reprice", *arguments, "--yes").err
    assert live() is market


def test_the_workbook_shows_the_bands_and_keeps_the_columns_names(plynobot):
    plynobot("tariffs", "export", "offers.xlsx")
    sheet = load_workbook("offers.xlsx").active
    header = {cell.value: cell for cell in sheet[1]}
    assert ",".join(header) == plynobot("tariffs", "export").out.splitlines()[0]
    assert "price_list_url" not in header
    assert header["price_3"].number_format == '@" (to 15 MWh)"'
    assert "empty the next five" in header["price_1"].comment.text
    assert sheet.freeze_panes == "C2"
    out = plynobot("tariffs", "import", "offers.xlsx", "--seen-today", "--dry-run").out
    assert "untouched export" in out


def test_the_preview_fits_a_screen_and_leads_with_the_winners(plynobot):
    def rise(rows):
        for row in rows:
            more = 500 if row["product"] == "NaPevno 3R" else 30
            row |= {c: float(v) + more for c, v in row.items() if c.startswith("price_") and v}
        return rows

    sheet = edited_export(plynobot, rise)
    lines = plynobot("tariffs", "import", sheet, "--dry-run").out.splitlines()
    assert len(lines) <= 23
    assert lines[0].startswith("Who wins")
    assert any(line.endswith("was Pražská plynárenská: NaPevno 3R (36 mo.)") for line in lines[:7])
    largest = next(line for line in lines if line.startswith("dearer"))
    # 55 MWh × 500 Kč × 1.21, on (55 × (999 + 230.17 + 4.06) + 12 × (135 + 540.26)) × 1.21
    assert largest.endswith("NaPevno 3R (36 mo.); 55 MWh: +33 275.00 Kč, +36.2 %")
    assert plynobot("tariffs", "import", sheet, "--dry-run", "--all").out.count("dearer  ") > 130


def test_the_preview_shows_a_later_step(plynobot):
    out = plynobot("tariffs", "import", SAMPLES / "offer.toml").out
    assert "price step after 6 months: 1100.5 → 1200 Kč/MWh (+9 %)" in out


def test_a_part_is_not_the_whole_market(plynobot, live, market):
    command = "tariffs", "import", edited_export(plynobot, lambda rows: rows[:100]), "--yes"
    assert "over a quarter" in plynobot(*command, "--whole-market").err
    assert live() is market
    assert "withdrawn" in plynobot(*command, "--whole-market", "--allow-outliers").out


def test_a_rollback_counts_those_already_told(plynobot):
    bot = Bot(path=Path("plynobot.db"))
    jana = bot.person(1)
    jana.say("10 MWh GasNet")
    jana.say("/hlidat")
    bot.publish("supplier,product,price,fee\nNova,Úspora,800,100\n")
    bot.work()
    assert "1 person was already told" in plynobot("tariffs", "rollback").out


def test_agents_hear_once_at_each_stage():
    bot, heard = Bot(agents=(91,)), {}
    first = bot.now.replace(month=11, day=28)
    for now in (first + timedelta(days) for days in range(34)):
        bot.now = now
        bot.app.tell_agents = lambda message, day=now.day: heard.update({day: message.html})
        tell_agents_ahead(bot.app, needs(bot.app.catalogue.market(), now.date()))
    assert list(heard) == [2, 24, 30]
    assert heard[2].count("regulované ceny platí jen do 31.") == 3
    assert "od 6." in heard[30]


def test_an_old_winner_is_a_need_in_a_fresh_market(market):
    offers = (o if o.id == WINNER else replace(o, seen_on=TODAY) for o in market.offers)
    need = needs(replace(market, offers=tuple(offers)), date(2026, 12, 30))[0]
    assert (need.kind, need.day) == (NeedKind.OFFERS_AGEING, date(2026, 11, 21))
    assert "--shortlist" in need.message
