"""Read a stranger's file in a process of its own, under limits of time and memory.

The file goes in and the figures come out through pipes: nothing reaches a disk or a log.
"""

import os
import pickle
import signal
import subprocess
import sys
from contextlib import suppress

from pydantic import BaseModel, ConfigDict, ValidationError

from pricing import Market
from tariffs.documents.bills.figures import Bill
from tariffs.documents.reading import Reading
from tariffs.documents.results import (
    MAX_BYTES,
    PriceList,
    Unreadable,
    UnreadableReason,
)

MAX_SECONDS = 60
# Python does not start on Windows without the last.
_INHERITED = ("PATH", "TESSDATA_PREFIX", "SYSTEMROOT")


class Answer(BaseModel):
    """JSON and not a pickle, since the process that sends it has opened a stranger's file."""

    model_config = ConfigDict(defer_build=True, extra="forbid")

    reading: Unreadable | PriceList | Bill


def read_file(data: bytes, market: Market, *, seconds: float = MAX_SECONDS) -> Reading:
    """Read a file of any format. Blocks, and never raises."""
    if not data:
        return Unreadable(UnreadableReason.EMPTY, "the file is empty")
    if len(data) > MAX_BYTES:
        detail = f"the file is larger than {MAX_BYTES // 1024**2} MB"
        return Unreadable(UnreadableReason.TOO_LARGE, detail)
    request = pickle.dumps((data, Market(market.offers, market.regulated, market.taxes)))
    too_slow = Unreadable(UnreadableReason.TOO_SLOW, f"reading took longer than {seconds:g} s")
    try:
        answer, status = _run(request, seconds)
    except subprocess.TimeoutExpired:
        return too_slow
    except OSError as error:
        detail = f"the reader could not start: {error.strerror}"
        return Unreadable(UnreadableReason.NO_READER, detail)
    if sys.platform != "win32" and status == -signal.SIGXCPU:
        return too_slow
    try:
        return Answer.model_validate_json(answer).reading
    except ValidationError:
        detail = (
            f"the reader stopped with status {status}: the file is damaged or needs too much memory"
        )
        return Unreadable(UnreadableReason.DAMAGED, detail)


def _run(request: bytes, seconds: float) -> tuple[bytes, int]:
    # The child gets no token or setting: only where to find Python's packages and Tesseract.
    environment = {name: os.environ[name] for name in _INHERITED if name in os.environ}
    environment |= {"PYTHONPATH": os.pathsep.join(map(os.path.abspath, sys.path))}
    environment |= {"OMP_THREAD_LIMIT": "1", "OPENBLAS_NUM_THREADS": "1", "MALLOC_ARENA_MAX": "1"}
    with subprocess.Popen(
        [sys.executable, "-B", "-P", "-m", "tariffs.documents.child", str(seconds)],
        stdin=subprocess.PIPE,
        stdout=subprocess.PIPE,
        stderr=subprocess.DEVNULL,
        env=environment,
        process_group=0,
    ) as child:
        try:
            return child.communicate(request, timeout=seconds)[0], child.returncode
        finally:
            if child.returncode is None:
                _end(child)


def _end(child: subprocess.Popen[bytes]) -> None:
    if sys.platform == "win32":
        child.kill()
    else:
        # The whole group, so that Tesseract ends with it. macOS refuses a group that has ended.
        with suppress(ProcessLookupError, PermissionError):
            os.killpg(child.pid, signal.SIGKILL)
