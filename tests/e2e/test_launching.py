"""What a new operator meets first: the version, the bot's profile and the container's check."""

import asyncio
import re
import sys
from importlib.metadata import version

from bot.views import profile
from tests.e2e.figures import SHIPPED, answer
from tests.e2e.process import ROOT


async def test_version_is_printed_with_no_subcommand(site):
    done = await site.command("--version")
    assert (done.code, done.output) == (0, f"plynobot {version('plynobot')}\n")


async def test_the_bot_sets_its_descriptions(api, bot):
    await api.until(lambda: len(api.descriptions) == 2)
    assert api.descriptions == {
        "description": profile.DESCRIPTION,
        "short_description": profile.SHORT_DESCRIPTION,
    }


async def test_a_refused_description_is_only_a_warning(api, start):
    api.faults.fail("setMyDescription", status=400, description="Bad Request: not allowed")
    bot = await start()
    await api.until(lambda: "setting the description was refused" in bot.output)
    assert SHIPPED in (await answer(api.user(101))).words


async def test_the_containers_health_check_follows_the_bots_health(api, site, health, start):
    [check] = re.findall(r"- (import .*)", (ROOT / "compose.yaml").read_text(encoding="utf-8"))
    assert "8765" in check
    check = check.replace("8765", site.env["PLYNOBOT_HEALTH_LISTEN"])

    async def exit_code():
        return await (await asyncio.create_subprocess_exec(sys.executable, "-c", check)).wait()

    await start()
    await health(200)
    assert await exit_code() == 0
    api.outage()
    await health(503)
    assert await exit_code() == 1
