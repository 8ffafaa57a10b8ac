import csv
import io
import signal
import subprocess
import sys
from datetime import date, timedelta
from decimal import Decimal
from pathlib import Path

import pytest
from openpyxl import load_workbook

from bot import wiring
from bot.cli import tariffs as commands
from bot.cli.tariffs import review
from bot.prices.catalogue import Catalogue
from bot.prices.publishing import PriceState, publish
from pricing import Area, Consumption, Household, LineKind, Note, Unit, rank
from tariffs.changes import plan_import
from tariffs.reading import read_prices

TODAY = date(2026, 12, 21)
ROOT = Path(__file__).parents[3]
SAMPLES = ROOT / "tests/tariffs/samples"
HOME = Household(Consumption(Decimal(10), Unit.MWH), Area.GASNET)
CEZ = "cez-plyn-na-dobu-neurcitou"


def sheet(product, price=800):
    path = Path(f"{len(list(Path().glob('*.csv')))}.csv")
    path.write_text(f"supplier,product,price,fee\nNova,{product},{price},50\n", encoding="utf-8")
    return path


def ids(market):
    return {offer.id for offer in market.on_sale(Area.GASNET, TODAY)}


def test_a_running_bot_sees_a_publication_and_its_rollback(plynobot, live, market):
    assert live() is market
    result = plynobot("tariffs", "import", sheet("Basic"), "--yes")
    # (7.5 × (800 + 407.27 + 4.06) + 12 × (50 + 165.09)) × 1.21, each line rounded
    assert "14 115.93 Kč a year" in result.out
    assert "0 people will be told" in result.out
    published = live()
    assert rank(published, HOME, TODAY).best.offer.id == "nova-basic"
    assert "no change" in plynobot("tariffs", "import", sheet("Basic"), "--yes").out
    assert live() is published

    assert plynobot("tariffs", "rollback").code == 0
    assert live() is market
    _, line = plynobot("tariffs", "history").out.splitlines()
    assert "import 0.csv  1 new    rolled back 2026-12-21 10:00" in line
    assert "no publication to roll back" in plynobot("tariffs", "rollback").err


def test_an_unchanged_catalogue_costs_one_query(plynobot, store, live):
    plynobot("tariffs", "import", sheet("Basic"), "--yes")
    live()
    queries = []
    store.db.conn.set_trace_callback(queries.append)
    live()
    assert len(queries) == 1


@pytest.mark.parametrize(
    ("flags", "typed", "code", "published"),
    [
        ([], "y\n", 0, True),
        ([], "ano\n", 0, True),
        ([], "n\n", 1, False),
        ([], "", 1, False),
        (["--dry-run", "--yes"], "y\n", 0, False),
    ],
)
def test_it_asks_first(plynobot, live, flags, typed, code, published):
    result = plynobot("tariffs", "import", sheet("Basic"), *flags, typed=typed)
    assert "Nova: Basic" in result.out
    assert (result.code, "nova-basic" in ids(live())) == (code, published)


def test_one_bad_row_publishes_nothing(plynobot, live, market):
    result = plynobot("tariffs", "import", sheet("Good,900,50\nNova,Bad", 9), "--yes")
    assert result.code == 1
    assert "0.csv: row 3, column price: 9 is implausible" in result.err
    assert live() is market


def test_a_missing_file_is_one_line(plynobot):
    result = plynobot("tariffs", "import", "none.csv")
    assert (result.code, result.err) == (
        1,
        "plynobot: cannot read none.csv: No such file or directory",
    )


def test_the_new_years_prices_take_one_command(plynobot, live):
    before = plynobot("tariffs", "status")
    assert before.code == 1
    assert "gasnet run out on 2026-12-31" in before.out
    assert plynobot("tariffs", "import", SAMPLES / "regulated.csv", "--yes").code == 0
    assert plynobot("tariffs", "status").code == 0
    best = rank(live(), HOME, date(2026, 12, 1)).best
    lines = [line.amount for line in best.lines if line.kind is LineKind.DISTRIBUTION_ENERGY]
    # December takes 17 % of 10 MWh at 369.11, and the other months 83 % at 400.
    assert lines == [Decimal("627.49"), Decimal(3320)]
    assert not best.notes & {Note.REGULATED_CARRIED, Note.REGULATED_OUTDATED}


@pytest.mark.parametrize("name", ["out.csv", "out.xlsx", "out.toml"])
@pytest.mark.parametrize("flags", [[], ["--regulated"]])
def test_an_export_imports_back_with_no_change(plynobot, name, flags):
    for sample in ("offers.csv", "regulated.csv", "offer.toml"):
        assert plynobot("tariffs", "import", SAMPLES / sample, "--yes").code == 0
    plynobot("tariffs", "withdraw", CEZ, "--area", "ppd", "--yes")
    exported = plynobot("tariffs", "export", name, *flags)
    assert ("zluty-schody-24m" in exported.err) == (name != "out.toml" and not flags)
    whole = [] if flags else ["--whole-market"]
    assert "In all: no change." in plynobot("tariffs", "import", name, *whole).out


def test_export_edit_import(plynobot, live):
    rows = list(csv.DictReader(io.StringIO(plynobot("tariffs", "export").out)))
    row = next(row for row in rows if row["product"] == "NaPevno 3R")
    row["price_2"] = int(row["price_2"]) - 100
    with Path("edited.csv").open("w", encoding="utf-8", newline="") as file:
        writer = csv.DictWriter(file, list(row))
        writer.writeheader()
        writer.writerows(rows)
    out = plynobot("tariffs", "import", "edited.csv", "--seen-today", "--yes").out
    assert "(-907.50)" in out
    assert "takes effect today, not on 2026-10-20" in out
    assert f"In all: 1 cheaper, {len(rows) - 1} seen again." in out
    assert rank(live(), HOME, TODAY).seen_on == TODAY


@pytest.mark.parametrize("product", ["=1+1", "@SUM(A1)", "-2+3", "''=1"])
def test_a_formula_stays_text(plynobot, product):
    plynobot("tariffs", "import", sheet(product), "--yes")
    for name in ("out.csv", "out.xlsx"):
        plynobot("tariffs", "export", name)
        assert "no change" in plynobot("tariffs", "import", name).out
    assert "\nNova,'" in Path("out.csv").read_text("utf-8")
    cell = next(row[1] for row in load_workbook("out.xlsx").active if row[0].value == "Nova")
    assert (cell.data_type, cell.value) == ("s", product)


def test_markup_and_escapes_stay_text(plynobot):
    assert "Nova: [red]x[/b]" in plynobot("tariffs", "import", sheet("[red]x[/b]"), "--yes").out
    assert "Nova: [red]x[/b]" in plynobot("tariffs", "list", "nova").out
    result = plynobot("tariffs", "import", sheet("\x1b[2J", "\x1b[31m"), "--yes")
    assert result.code == 1
    assert "\x1b" not in result.out + result.err


def test_list_show_and_withdraw(plynobot, live):
    assert plynobot("tariffs", "list", "čez", "neurčitou").out.count(CEZ) == 2
    assert "1 438.02" in plynobot("tariffs", "show", CEZ).out
    assert f"did you mean {CEZ}" in plynobot("tariffs", "withdraw", CEZ[:-1], "--yes").err
    assert plynobot("tariffs", "withdraw", CEZ).code == 1
    assert CEZ in ids(live())
    assert "2027-01-01 is cancelled" in plynobot("tariffs", "withdraw", CEZ, "--yes").out
    assert CEZ not in plynobot("tariffs", "list").out
    assert CEZ in plynobot("tariffs", "list", "--on", "2026-12-20").out


def test_rolling_back_several_asks_first(plynobot, live, market):
    for product in "ABC":
        plynobot("tariffs", "import", sheet(product), "--yes")
    assert plynobot("tariffs", "rollback", 2).code == 1
    assert ids(live()) - ids(market) == {"nova-a", "nova-b", "nova-c"}
    assert plynobot("tariffs", "rollback", 2, typed="y\n").code == 0
    assert ids(live()) - ids(market) == {"nova-a"}


def test_a_publication_that_cannot_be_opened_can_be_rolled_back(plynobot, store):
    with store.transaction():
        store.publications.add(1, "a newer release", "", '{"version": 2}')
    assert "tariffs rollback 1" in plynobot("tariffs", "list").err
    plynobot("tariffs", "rollback", 1)
    assert plynobot("tariffs", "list").code == 0


def publish_file(store, data, now):
    basis = PriceState.read(store)
    plan = plan_import(basis.market, read_prices(data, "sheet"), now.date())
    publish(store, basis, plan, "test", now)


@pytest.mark.parametrize(("other", "code", "price"), [("B", 0, 800), ("A", 1, 900)])
def test_another_import_lands_while_the_operator_reads(
    plynobot, store, live, monkeypatch, other, code, price
):
    """The answer holds only for the changes that were shown."""
    data = sheet(other, 900).read_bytes()
    monkeypatch.setattr(review, "confirm", lambda _: publish_file(store, data, wiring.now()))
    assert plynobot("tariffs", "import", sheet("A")).code == code
    assert f"nova-{other.lower()}" in ids(live())
    assert live().latest("nova-a", Area.PPD, TODAY).bands[0].price == price


def test_imports_at_once_lose_none(live, market):
    command = [sys.executable, "-m", "tests.pinned", "2026-12-21T10:00", "tariffs", "import", "-y"]
    running = [subprocess.Popen([*command, sheet(product)]) for product in "ABC"]
    assert [process.wait() for process in running] == [0, 0, 0]
    assert ids(live()) - ids(market) == {"nova-a", "nova-b", "nova-c"}


KILLED = """
import os, runpy, signal, sys
from bot.prices import publishing
from bot.store.publications import Publications

owner, name = {"add": (Publications, "add"), "publish": (publishing, "publish")}[sys.argv.pop(1)]
step = getattr(owner, name)
setattr(owner, name, lambda *given: (step(*given), os.kill(os.getpid(), signal.SIGKILL)))
runpy.run_module("tests.pinned", run_name="__main__")
"""


@pytest.mark.parametrize(("after", "new_lists"), [("add", 0), ("publish", 4)])
def test_a_kill_leaves_the_old_catalogue_or_the_new(store, live, market, after, new_lists):
    arguments = ["2026-12-21T10:00", "tariffs", "import", SAMPLES / "offers.csv", "--yes"]
    killed = subprocess.run([sys.executable, "-c", KILLED, after, *arguments], check=False)
    assert killed.returncode == -signal.SIGKILL
    assert len(live().offers) - len(market.offers) == new_lists
    assert store.db.execute("PRAGMA integrity_check").fetchone() == ("ok",)


def test_daily_sightings_store_only_their_difference(plynobot, store):
    rows = [f"Nova,P{number},1000,50" for number in range(30)]
    for days in range(5):
        now = wiring.now() + timedelta(days)
        listed = rows[1:] if days >= 3 else rows
        lines = ["supplier,product,price,fee,seen_on", *(f"{row},{now.date()}" for row in listed)]
        publish_file(store, "\n".join(lines).encode(), now)
    assert all(len(content) < 250 for _, content in store.publications.contents()[2:])

    def seen():
        market = Catalogue(store).market()
        return [market.latest(f"nova-p{n}", Area.PPD, TODAY).seen_on.day for n in (0, 1)]

    assert seen() == [23, 25]
    plynobot("tariffs", "rollback")
    assert seen() == [23, 24]


def test_the_operators_page_names_every_command():
    page = (ROOT / "docs/prices.md").read_text("utf-8")
    names = [command.name for command in commands.app.registered_commands]
    assert [name for name in names if f"`{name}" not in page] == []


def test_an_export_keeps_the_file_that_was_there(plynobot, tmp_path):
    for edit in ("first edit", "second edit"):
        (tmp_path / "offers.csv").write_text(edit)
        assert plynobot("tariffs", "export", "offers.csv").code == 0
    kept = [path.read_text() for path in sorted(tmp_path.glob("offers-old-*.csv"))]
    assert kept == ["first edit", "second edit"]
