import json
from decimal import Decimal
from pathlib import Path

import pytest


def quoted(plynobot, arguments):
    result = plynobot("quote", *arguments.split(), "--json")
    assert result.code == 0, result.err
    return json.loads(result.out)


def test_json(plynobot):
    answer = quoted(plynobot, "--m3 1200 --area gasnet")
    assert list(answer) == ["on", "area", "kwh", "notes", "offers"]
    assert (answer["on"], answer["area"], answer["kwh"]) == ("2026-12-21", "gasnet", "12660")
    best = answer["offers"][0]
    assert (best["net"], best["vat"], best["total"]) == ("21255.47", "4463.65", "25719.12")
    assert best["lines"][0] == {
        "kind": "supply_energy",
        "quantity": "12.66",
        "unit_price": "999",
        "amount": "12647.34",
        "from": "2026-12-21",
        "to": "2027-12-20",
    }
    totals = [Decimal(offer["total"]) for offer in answer["offers"]]
    assert (len(totals), totals) == (73, sorted(totals))
    for offer in answer["offers"]:
        assert sum(Decimal(line["amount"]) for line in offer["lines"]) == Decimal(offer["net"])


@pytest.mark.parametrize(
    ("arguments", "total"),
    [
        ("--kwh 12660 --area GasNet", "25719.12"),
        ("--mwh 12,66 --place Brno", "25719.12"),
        ("--m3 1000 --factor 10 --place 60200", "21302.66"),
        ("--mwh 10 --offer rwe-standard-2013 --on 2015-01-01 --ztp", "17493.97"),
        ("--mwh 10 --offer rwe-standard-2013 --on 2015-01-01 --business", "18064.24"),
        ("--m3 1000 --offer carbounion-standard-12-2021 --on 2021-03-01", "15767.81"),
        ("--mwh 10 --offer cpi-energo-plyn-standard --area gasnet", "23335.46"),
    ],
)
def test_totals(plynobot, arguments, total):
    assert quoted(plynobot, arguments)["offers"][0]["total"] == total


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        ("--area gasnet", "exactly one"),
        ("--mwh 1 --kwh 1 --area gasnet", "exactly one"),
        ("--mwh 10", "--area"),
        ("--mwh 0 --area gasnet", "above zero"),
        ("--mwh -3 --area gasnet", "above zero"),
        ("--mwh NaN --area gasnet", "not a number"),
        ("--kwh 12,500 --area gasnet", "ambiguous"),
        ("--m3 1000 --factor 0 --area gasnet", "factor"),
        ("--mwh 10 --area gasnet --on 21.12.2026", "YYYY-MM-DD"),
        ("--mwh 10 --area gasnet --on 2023-01-01", "regulated prices"),
        ("--mwh 70 --area ppd", "not known"),
        ("--mwh 10 --offer rwe-standard", "did you mean rwe-standard-2013"),
        ("--mwh 10 --offer rwe-standard-2013", "to 2015-12-31"),
        ("--mwh 10 --offer rwe-standard-2013 --area ppd --on 2015-01-01", "not sold"),
        ("--mwh 10 --offer cpi-energo-plyn-standard", "several areas"),
        ("--mwh 10 --place Planá", "different areas"),
        ("--mwh 10 --place 27ZG299Z00000006", "local network"),
        ("--mwh 10 --area gasnet --chart nowhere/chart.png", "cannot write"),
    ],
)
def test_a_refusal_names_its_cause(plynobot, arguments, cause):
    result = plynobot("quote", *arguments.split())
    assert result.code
    assert result.out == ""
    assert cause in " ".join(result.err.replace("│", " ").split())


def test_the_table_and_its_warnings(plynobot):
    out = plynobot("quote", "--m3", 1200, "--area", "gasnet", "--on", "2027-01-06").out
    assert "25719.12" in out
    assert out.count("WARNING") == 2


def test_a_chart_and_no_database(plynobot):
    assert plynobot("quote", "--mwh", 10, "--area", "ppd", "--chart", "chart.png").code == 0
    assert Path("chart.png").read_bytes().startswith(b"\x89PNG")
    assert not Path("plynobot.db").exists()


@pytest.mark.parametrize(
    ("name", "value"),
    [
        ("PLYNOBOT_QUIET_HOURS", "25:00-08:00"),
        ("PLYNOBOT_AGENTS", "@jana"),
        ("PLYNOBOT_MESSAGES_PER_SECOND", "0"),
        ("TELEGRAM_API_URL", "localhost:8081"),
    ],
)
def test_a_bad_setting_is_named(plynobot, monkeypatch, name, value):
    monkeypatch.delenv(name, raising=False)
    Path(".env").write_text(f"{name}={value}\r\n", encoding="utf-8-sig")
    result = plynobot("quote", "--mwh", 10, "--area", "ppd")
    assert (result.code, result.err.split(":")[1].strip()) == (1, name)
