"""Whether a supplier is named as the writer's own, rather than asked about."""

import re

from tariffs.naming import slug

_OWN = re.compile(
    r"\b(js[em]{2}(-\w+)?-u|mame?|mam|beru|bereme|odebirame?|platime?|dodava|muj|nas|zakaznik\w*)\b"
)
_ASKING = re.compile(r"\b(kolik|a-co|co-treba|nabid\w+|nabizi|cenik\w*)\b")


def claims_supplier(text: str) -> bool:
    words = slug(text)
    return bool(_OWN.search(words)) and not _ASKING.search(words)
