"""The real `plynobot` command as a child process, with a set clock and a loopback Bot API."""

import asyncio
import os
import signal
import socket
import sqlite3
import sys
from contextlib import closing, suppress
from pathlib import Path

from bot.store import Store
from pricing import Area

ROOT = Path(__file__).parents[2]
CLOCK = "2026-12-21T10:00"
PATIENCE = 60


def free_port():
    with socket.socket() as probe:
        probe.bind(("127.0.0.1", 0))
        return probe.getsockname()[1]


class Installation:
    """A folder with a database and its settings, in which commands are run."""

    def __init__(self, api, folder):
        self.folder = Path(folder)
        self.db = self.folder / "plynobot.db"
        self.processes = []
        self.env = {
            "TELEGRAM_BOT_TOKEN": api.token,
            "TELEGRAM_API_URL": api.url,
            "PLYNOBOT_DB": str(self.db),
            "PLYNOBOT_REGULATOR_URL": "http://127.0.0.1:9",
            "PLYNOBOT_HEALTH_LISTEN": "off",
            "PLYNOBOT_MESSAGES_PER_SECOND": "3000",
        }

    def set(self, **settings):
        """By the variable's name without PLYNOBOT_; an empty value gives the default."""
        self.env |= {f"PLYNOBOT_{name.upper()}": str(value) for name, value in settings.items()}

    def staff(self, agents):
        """Agents who have already heard that the regulated prices end with the year."""
        self.set(agents=agents)
        with closing(Store(self.db)) as store, store.transaction():
            for area in Area:
                store.ledger.set_mark(f"warned of regulated_ending {area}", "2027-01-01 first")

    def use_webhook(self):
        port = free_port()
        url = f"http://127.0.0.1:{port}/telegram"
        self.set(webhook_url=url, webhook_listen=port)
        return url

    async def spawn(self, *arguments):
        own = ("PLYNOBOT_", "TELEGRAM_")
        env = {name: value for name, value in os.environ.items() if not name.startswith(own)}
        env = {name: value for name, value in env.items() if not name.upper().endswith("_PROXY")}
        child = await asyncio.create_subprocess_exec(
            *(sys.executable, "-m", "tests.pinned", CLOCK, *map(str, arguments)),
            env=env | {"PYTHONPATH": str(ROOT)} | self.env,
            cwd=self.folder,
            stdin=asyncio.subprocess.DEVNULL,
            stdout=asyncio.subprocess.PIPE,
            stderr=asyncio.subprocess.STDOUT,
        )
        self.processes.append(Process(child))
        return self.processes[-1]

    async def command(self, *arguments):
        """Run to its end."""
        process = await self.spawn(*arguments)
        await process.wait()
        return process

    async def start(self):
        """The bot, once it is running."""
        process = await self.spawn("run")
        await process.says("is running by")
        return process

    def query(self, sql, *values):
        with closing(sqlite3.connect(self.db, timeout=PATIENCE)) as connection, connection:
            return connection.execute(sql, values).fetchall()

    def count(self, rows):
        return self.query(f"SELECT count(*) FROM {rows}")[0][0]

    async def close(self):
        for process in self.processes:
            await process.kill()


class Process:
    def __init__(self, child):
        self._child = child
        self.output = ""
        self._reading = asyncio.create_task(self._read())

    @property
    def pid(self):
        return self._child.pid

    @property
    def code(self):
        return self._child.returncode

    async def says(self, words):
        async with asyncio.timeout(PATIENCE):
            while words not in self.output:
                assert not self._reading.done(), f"ended without {words!r}:\n{self.output}"
                await asyncio.sleep(0.01)

    async def wait(self):
        async with asyncio.timeout(PATIENCE):
            await self._child.wait()
            await asyncio.shield(self._reading)
        return self.code

    def signal(self, number):
        with suppress(ProcessLookupError):
            self._child.send_signal(number)

    async def stop(self):
        self.signal(signal.SIGTERM)
        return await self.wait()

    async def kill(self):
        self.signal(signal.SIGKILL)
        return await self.wait()

    async def _read(self):
        while line := await self._child.stdout.readline():
            self.output += line.decode(errors="replace")
