"""Drawing in a process of its own, which ends soon after and takes matplotlib's memory with it."""

import asyncio
import os
import pickle
import sys
from collections.abc import Callable
from contextlib import suppress

# Starting takes several times as long as drawing, so the process waits a little for another chart.
LINGER_SECONDS = 10
MAX_SECONDS = 60
_LENGTH_BYTES = 4


class Easel:
    def __init__(self) -> None:
        self._child: asyncio.subprocess.Process | None = None
        self._in_use = asyncio.Lock()
        self._leaving: asyncio.Task[None] | None = None

    async def draw(self, painter: Callable[[], bytes]) -> bytes:
        """Run a painter that can be pickled. Raises if it, or its process, fails."""
        async with self._in_use:
            if self._leaving:
                self._leaving.cancel()
            try:
                async with asyncio.timeout(MAX_SECONDS):
                    picture = await self._ask(pickle.dumps(painter))
            except BaseException:
                await self.close()
                raise
            self._leaving = asyncio.create_task(self._linger())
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
                # Ctrl-C is for the bot, which lets the chart in hand finish.
                start_new_session=True,
            )
        requests, answers = self._child.stdin, self._child.stdout
        assert requests is not None and answers is not None
        requests.write(request)
        return await answers.readexactly(int.from_bytes(await answers.readexactly(_LENGTH_BYTES)))

    async def _linger(self) -> None:
        await asyncio.sleep(LINGER_SECONDS)
        await self.close()


def _paint_on_request() -> None:
    """Ends when the bot does, however that happens, since its input then closes."""
    with suppress(EOFError):
        while True:
            picture = pickle.load(sys.stdin.buffer)()
            sys.stdout.buffer.write(len(picture).to_bytes(_LENGTH_BYTES) + picture)
            sys.stdout.buffer.flush()


if __name__ == "__main__":
    _paint_on_request()
