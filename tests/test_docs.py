"""The docs name everything that there is, and their examples are what the program prints."""

import re
from pathlib import Path

import pytest
import typer

from bot.cli import app
from bot.dialogue import router
from bot.dialogue.desk.commands import FOR_AGENTS
from bot.process.settings import Settings
from bot.store import retention

ROOT = Path(__file__).parent.parent
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]


def page(name):
    return (ROOT / name).read_text(encoding="utf-8")


def test_the_readmes_exchange_is_real(plynobot):
    shown = re.search(r"```\n(> .*?)```", page("README.md"), re.S)[1]
    printed = plynobot("chat", typed="\n".join(re.findall(r"^> (.*)", shown, re.M))).out
    rest = " ".join(printed.split())
    for passage in filter(str.strip, shown.split("…")):
        _, found, rest = rest.partition(" ".join(passage.split()))
        assert found, passage


def test_the_python_example(capsys):
    exec(re.search(r"```python\n(.*?)```", page("docs/interface.md"), re.S)[1])
    assert capsys.readouterr().out == "NaPevno 3R 25719.12\n"


def test_every_command_and_flag_is_documented():
    docs, root = "\n".join(page(path) for path in PAGES), typer.main.get_command(app)
    leaves = {f"plynobot {name}": each for name, each in root.commands.items()}
    leaves |= {f"`{name}": each for name, each in root.commands["tariffs"].commands.items()}
    flags = {p.opts[0] for each in leaves.values() for p in each.params if p.opts[0][0] == "-"}
    assert sorted(word for word in (*leaves, *flags) if word not in docs) == []


def test_every_bot_command_is_in_the_czech_pages():
    czech = page("docs/zakaznik.md") + page("docs/podpora.md")
    names = {*router.SLASH_COMMANDS, *FOR_AGENTS} - {"help", "privacy"}
    assert sorted(names - set(re.findall(r"/(\w+)", czech))) == []


def test_the_readme_has_the_last_rounds_figures():
    [line] = re.findall(r"Last round, .*", page("docs/rounds.md"))
    assert page("README.md").count(line) == 1


def test_every_setting_is_explained():
    fields = Settings.model_fields.items()
    names = {field.validation_alias or f"PLYNOBOT_{name.upper()}" for name, field in fields}
    assert set(re.findall(r"^#?([A-Z_]+)=", page(".env.example"), re.M)) == names


def test_the_stated_retention_periods_are_the_enforced_ones():
    stated = re.findall(r"(\d+) days", page("docs/operating.md").partition("| Record |")[2])
    enforced = {days for name, days in vars(retention).items() if name.isupper()}
    assert set(map(int, stated)) == enforced


@pytest.mark.parametrize("path", PAGES, ids=lambda path: path.name)
def test_links_lead_somewhere(path):
    links = re.findall(r"\]\((?!https?:|#)([^)#]+)", page(path))
    assert [link for link in links if not (path.parent / link).exists()] == []
