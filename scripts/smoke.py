"""A short conversation through a Bot API emulator written by others: npm's telegram-test-api.

    python -m scripts.smoke

Needs Node.js and npm. The emulator is installed into a temporary folder and listens on loopback.
"""

import asyncio
import shutil
import subprocess
import sys
import tempfile
from dataclasses import dataclass
from typing import Any

import aiohttp

from bot.chat.messages import plain
from tests.e2e.figures import SHIPPED
from tests.e2e.process import PATIENCE, Installation, free_port

PACKAGE = "telegram-test-api@4.2.1"
PERSON = {"id": 101, "is_bot": False, "first_name": "Jana"}
CHAT = {"id": 101, "type": "private"}

# The emulator leaves out two fields that the Bot API requires; nothing else is changed.
LAUNCHER = """
const Server = require("telegram-test-api");
const server = new Server({ host: "127.0.0.1", port: Number(process.argv[1]) });
server.webServer.set("json replacer", (key, value) =>
  key === "result" && value && value.username ? { is_bot: true, ...value }
  : key === "callback_query" ? { chat_instance: "1", ...value }
  : value);
server.start().then(() => console.log("listening"));
"""


@dataclass(frozen=True)
class Emulator:
    url: str
    session: aiohttp.ClientSession
    token: str = "666:loopback-only"

    async def say(self, text: str) -> None:
        print(f"> {text}")
        await self._post("sendMessage", {"from": PERSON, "chat": CHAT, "date": 1, "text": text})

    async def press(self, reply: dict[str, Any], label: str) -> None:
        print(f"> [{label}]")
        rows = reply["message"]["reply_markup"]["inline_keyboard"]
        data = next(b["callback_data"] for row in rows for b in row if label in b["text"])
        under = {"message_id": reply["messageId"], "date": 1, "chat": CHAT}
        await self._post("sendCallback", {"from": PERSON, "message": under, "data": data})

    async def expect(self, words: str) -> dict[str, Any]:
        async with asyncio.timeout(PATIENCE):
            while True:
                if replies := await self._post("getUpdates", {"chatId": CHAT["id"]}):
                    break
                await asyncio.sleep(0.05)
        reply: dict[str, Any] = replies[0]
        text = " ".join(plain(reply["message"]["text"]).split())
        print(text[:90])
        if len(replies) > 1 or words not in text:
            raise AssertionError(f"expected one reply with {words!r}")
        return reply

    async def _post(self, route: str, fields: dict[str, Any]) -> Any:
        body = fields | {"token": self.token, "botToken": self.token}
        async with self.session.post(f"{self.url}/{route}", json=body) as response:
            response.raise_for_status()
            return (await response.json())["result"]


async def converse(emulator: Emulator, site: Installation) -> None:
    bot = await site.start()
    await emulator.say("/start")
    await emulator.expect("Plynobot")
    await emulator.say("10 MWh")
    await emulator.press(await emulator.expect(""), "GasNet")
    await emulator.press(await emulator.expect(SHIPPED), "Další nabídky")
    await emulator.expect(SHIPPED)
    await emulator.say("cítím plyn")
    await emulator.expect("1239")
    if await bot.stop() != 0:
        raise AssertionError("the bot did not stop cleanly")


async def run(folder: str) -> bool:
    port = free_port()
    node = await asyncio.create_subprocess_exec(
        "node", "-e", LAUNCHER, str(port), cwd=folder, stdout=subprocess.PIPE
    )
    assert node.stdout is not None
    async with aiohttp.ClientSession() as session:
        emulator = Emulator(f"http://127.0.0.1:{port}", session)
        site = Installation(emulator, folder)
        try:
            if not await asyncio.wait_for(node.stdout.readline(), PATIENCE):
                raise AssertionError("the emulator did not start")
            await converse(emulator, site)
        except (AssertionError, TimeoutError) as error:
            print(f"FAILED: {error!r}", *(process.output for process in site.processes), sep="\n")
            return False
        finally:
            await site.close()
            if node.returncode is None:
                node.kill()
            await node.wait()
    print(f"ok against {PACKAGE}")
    return True


def main() -> int:
    if not (shutil.which("node") and shutil.which("npm")):
        sys.exit("the smoke test needs Node.js and npm")
    with tempfile.TemporaryDirectory() as folder:
        quiet = ("--no-audit", "--no-fund", "--ignore-scripts", "--loglevel=error")
        if subprocess.run(["npm", "install", "--prefix", folder, *quiet, PACKAGE]).returncode:
            sys.exit(f"npm could not install {PACKAGE}")
        return 0 if asyncio.run(run(folder)) else 1


if __name__ == "__main__":
    sys.exit(main())
