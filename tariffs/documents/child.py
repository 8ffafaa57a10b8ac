"""The process that opens a file: it limits itself, reads standard input and answers once."""

import math
import os
import pickle
import sys
from contextlib import suppress

from tariffs.documents.files import read_bytes
from tariffs.documents.results import MAX_MEMORY, TOO_MUCH_MEMORY, Unreadable, UnreadableReason
from tariffs.documents.sandbox import Answer


def _limit(seconds: float) -> None:
    if sys.platform == "win32":
        # Windows has no such limits; the parent still ends the process on time.
        return
    import resource

    os.nice(15)
    cpu = math.ceil(seconds)
    limits = (
        (resource.RLIMIT_AS, (MAX_MEMORY, MAX_MEMORY)),
        (resource.RLIMIT_CPU, (cpu, cpu + 2)),
        (resource.RLIMIT_FSIZE, (0, 0)),
        (resource.RLIMIT_CORE, (0, 0)),
    )
    for kind, limit in limits:
        # Refused where the limit is already lower, and by macOS for memory.
        with suppress(ValueError, OSError):
            resource.setrlimit(kind, limit)


def main() -> None:
    _limit(float(sys.argv[1]))
    data, market = pickle.load(sys.stdin.buffer)
    try:
        reading = read_bytes(data, market)
    except MemoryError:
        reading = TOO_MUCH_MEMORY
    except Exception as error:
        # Only the type: a parser's message may quote the document.
        reading = Unreadable(
            UnreadableReason.DAMAGED, f"it cannot be opened ({type(error).__name__})"
        )
    sys.stdout.buffer.write(Answer(reading=reading).model_dump_json().encode())


if __name__ == "__main__":
    main()
