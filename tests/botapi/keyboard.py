"""Inline keyboards and their limits."""

import re
from dataclasses import dataclass

from tests.botapi.protocol import bad_request

DATA_BYTES = 64
MOST_BUTTONS = 100
MOST_IN_A_ROW = 8
ACTIONS = {"callback_data", "url", "switch_inline_query", "switch_inline_query_current_chat"}
URL = re.compile(r"(https?://[^\s/.]+\.|tg://)\S+")


@dataclass(frozen=True, slots=True)
class Button:
    label: str
    data: str | None = None
    url: str | None = None


def inline_rows(markup):
    """The rows of buttons under a message; other kinds of markup have none."""
    rows = (markup or {}).get("inline_keyboard", [])
    if not isinstance(rows, list) or not all(isinstance(row, list) for row in rows):
        raise bad_request('field "inline_keyboard" must be an Array of Arrays')
    if sum(map(len, rows)) > MOST_BUTTONS or any(len(row) > MOST_IN_A_ROW for row in rows):
        raise bad_request("reply markup is too long")
    return tuple(tuple(_button(button) for button in row) for row in rows if row)


def _button(button):
    if not isinstance(button, dict) or not button.get("text"):
        raise bad_request("can't parse inline keyboard button: it has no text")
    if len(ACTIONS & button.keys()) != 1:
        raise bad_request("can't parse inline keyboard button: it needs exactly one action")
    data, url = button.get("callback_data"), button.get("url")
    if data is not None and not (isinstance(data, str) and 0 < len(data.encode()) <= DATA_BYTES):
        raise bad_request("BUTTON_DATA_INVALID")
    if url is not None and not URL.fullmatch(url):
        raise bad_request("BUTTON_URL_INVALID")
    return Button(button["text"], data, url)
