"""Logs that hold no token and no customer's words."""

import logging
import sys
import time
import traceback
from collections import deque
from collections.abc import Iterable
from copy import copy
from typing import Any

RECENT_SECONDS = 3600


class RedactingFormatter(logging.Formatter):
    """An exception's message may quote a URL or what someone typed, so only its type is shown."""

    def __init__(self, secrets: Iterable[str]) -> None:
        super().__init__("%(asctime)s %(levelname)s %(message)s")
        self._secrets = [secret for secret in secrets if secret]

    def formatException(self, ei: Any) -> str:  # noqa: N802 - logging's name
        return "".join(traceback.format_tb(ei[2])) + str(ei[0].__name__)

    def format(self, record: logging.LogRecord) -> str:
        redacted = copy(record)
        redacted.msg, redacted.args, redacted.exc_text = self.message(record), None, None
        return self._hidden(super().format(redacted))

    def message(self, record: logging.LogRecord) -> str:
        """A log record's text, with secrets hidden.

        Only our own lines are known to quote nothing; a library's is given by its origin.
        """
        if record.name.partition(".")[0] != "bot":
            return f"{record.name} complained at {record.filename}:{record.lineno}"
        return self._hidden(record.getMessage())

    def _hidden(self, text: str) -> str:
        for secret in self._secrets:
            text = text.replace(secret, "***")
        return text


# A log call's `extra` for a warning that the health report has in another place.
NO_ERROR = {"is_error": False}


class RecentErrors(logging.Handler):
    """The last warnings and errors, for the health route."""

    def __init__(self, formatter: RedactingFormatter) -> None:
        super().__init__(logging.WARNING)
        self._message = formatter.message
        self._kept: deque[tuple[float, str]] = deque(maxlen=20)

    def emit(self, record: logging.LogRecord) -> None:
        if getattr(record, "is_error", True):
            self._kept.append((time.monotonic(), self._message(record)))

    def recent(self) -> list[dict[str, object]]:
        ages = ((time.monotonic() - at, message) for at, message in self._kept)
        return [{"seconds_ago": int(age), "message": m} for age, m in ages if age < RECENT_SECONDS]


def set_up(secrets: Iterable[str] = ()) -> RecentErrors:
    formatter = RedactingFormatter(secrets)
    stream, errors = logging.StreamHandler(sys.stderr), RecentErrors(formatter)
    stream.setFormatter(formatter)
    logging.basicConfig(level=logging.WARNING, handlers=[stream, errors], force=True)
    logging.getLogger("bot").setLevel(logging.INFO)
    logging.captureWarnings(True)
    # What goes wrong in these reaches our own log, in better words.
    for name in ("telegram", "aiohttp"):
        logging.getLogger(name).setLevel(logging.CRITICAL + 1)
    return errors
