"""Draws charts in a child process, which ends when idle and so frees matplotlib's memory."""

import asyncio
import os
import pickle
import sys
from collections.abc import Callable
from contextlib import suppress

# Starting takes several times as long as drawing, so the process waits a little for another chart.
IDLE_SECONDS = 10
MAX_SECONDS = 60
_LENGTH_BYTES = 4


class ChartWorker:
    def __init__(self) -> None:
        self._child: asyncio.subprocess.Process | None = None
        self._in_use = asyncio.Lock()
        self._idle_timer: asyncio.Task[None] | None = None

    async def draw(self, painter: Callable[[], bytes]) -> bytes:
        """Run a painter that can be pickled. Raises if it, or its process, fails."""
        async with self._in_use:
            if self._idle_timer:
                self._idle_timer.cancel()
            try:
                async with asyncio.timeout(MAX_SECONDS):
                    picture = await self._ask(pickle.dumps(painter))
            except BaseException:
                await self.close()
                raise
            self._idle_timer = asyncio.create_task(self._close_when_idle())
            return picture

    async def close(self) -> None:
        child, self._child = self._child, None
        if child:
            with suppress(ProcessLookupError):
                child.kill()
            await child.wait()

    async def _ask(self, request: bytes) -> bytes:
        if self._child is None or self._child.returncode is not None:
            self._child = await asyncio.create_subprocess_exec(
                *(sys.executable, "-P", "-m", __name__),
                stdin=asyncio.subprocess.PIPE,
                stdout=asyncio.subprocess.PIPE,
                # A traceback could quote a customer's contract.
                stderr=asyncio.subprocess.DEVNULL,
                env=os.environ | {"PYTHONPATH": os.pathsep.join(map(os.path.abspath, sys.path))},
            )
        requests, answers = self._child.stdin, self._child.stdout
        assert requests is not None and answers is not None
        requests.write(request)
        return await answers.readexactly(int.from_bytes(await answers.readexactly(_LENGTH_BYTES)))

    async def _close_when_idle(self) -> None:
        await asyncio.sleep(IDLE_SECONDS)
        await self.close()


def _serve_requests() -> None:
    """The child's main loop. Its input closes when the bot ends, and so it ends too."""
    if sys.platform != "win32":
        # Ctrl-C is for the bot, which lets the chart in hand finish. A session of its own would
        # do that too, but Linux may then give it a full share of the processor despite `nice`.
        os.setpgrp()
        os.nice(10)
    with suppress(EOFError):
        while True:
            picture = pickle.load(sys.stdin.buffer)()
            sys.stdout.buffer.write(len(picture).to_bytes(_LENGTH_BYTES) + picture)
            sys.stdout.buffer.flush()


if __name__ == "__main__":
    _serve_requests()
