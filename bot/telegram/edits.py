"""Telling a real edit from one that changes nothing, as a reaction can cause.

Only digests keyed with the token are kept, so the database alone gives away no words.
"""

import json
from hashlib import blake2b
from typing import Any

from bot.store.queues import Inbox

# Nobody can edit an older message, and the inbox remembers versions for as long.
EDITABLE_SECONDS = 48 * 3600


class EditDetector:
    def __init__(self, inbox: Inbox, token: str) -> None:
        self._inbox = inbox
        self._keyed = blake2b(key=blake2b(token.encode()).digest(), digest_size=8)

    def digests(self, chat: int, message: dict[str, Any]) -> tuple[int, int]:
        """Digests of the message's identity and of its content, whatever its shape."""
        which = (chat, message.get("message_id"))
        words = (message.get("text"), message.get("caption"))
        return self._digest(which), self._digest((which, words, _links_and_files(message)))

    def changes_nothing(self, chat: int, edited: dict[str, Any]) -> bool:
        message, version = self.digests(chat, edited)
        if (last := self._inbox.last_version(message)) is not None:
            return last == version
        match edited:
            case {"date": int(written), "edit_date": int(changed)}:
                return changed - written > EDITABLE_SECONDS
        return False

    def _digest(self, value: object) -> int:
        digest = self._keyed.copy()
        digest.update(json.dumps(value).encode())
        return int.from_bytes(digest.digest(), signed=True)


def _links_and_files(message: dict[str, Any]) -> list[str]:
    """A file's own id changes from one update to the next; its unique id does not."""
    found = []
    for field, value in message.items():
        for part in value if isinstance(value, list) else [value]:
            if isinstance(part, dict) and field != "link_preview_options":
                found += [str(part[key]) for key in ("url", "file_unique_id") if key in part]
    return sorted(found)
