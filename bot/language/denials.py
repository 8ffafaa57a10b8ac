"""What the writer says that we hold wrongly, or should forget: "to není moje záloha"."""

import re

from bot.language.facts import Stored
from bot.language.text import words

_NAMES = {
    Stored.CONSUMPTION: r"spotreb[au]",
    Stored.PLACE: r"obec|mesto|adres[au]|misto|distributor\w?",
    Stored.CONTRACT: r"smlouv[au]|cen[au]|tarif|produkt|dodavatel\w?",
    Stored.DEPOSIT: r"zaloh[auy]",
    Stored.FACTOR: r"koeficient|prepocet",
}
_MINE = r"(?:moj[ei]|muj|m[ae]|mou|nas[ei]?)"
_THAT = r"(?:t[auoy]|ten|t[auo]hle|tenhle|tak\w+|zadn\w+)"
_DENIES = re.compile(r"\b(?:neni|nejsou|nemam|neplatim|nebydl|zapomen|smaz|vymaz)")
_RULES = {
    stored: words(
        rf"(?:neni|nejsou) {_MINE} (?:{name})|(?:{name}) (?:neni|nejsou) {_MINE}"
        rf"|(?:zapomen|smaz|vymaz)(?:te)?(?: na)?(?: {_THAT}| {_MINE})* (?:{name})"
        rf"|tak\w+ (?:{name}) (?:nemame?|neplatime?)|(?:nemame?|neplatime?) tak\w+ (?:{name})"
        + (r"|(?:tam|tady) nebydlime?(?=\W*$)(?<!jeste tam nebydlime)" * (stored is Stored.PLACE))
        + (
            r"|zadn\w+ zaloh[uy] neplatime?|neplatime? zadn\w+ zaloh[uy]"
            * (stored is Stored.DEPOSIT)
        )
    )
    for stored, name in _NAMES.items()
}


def denied_in(plain: str) -> frozenset[Stored]:
    if not _DENIES.search(plain):
        return frozenset()
    return frozenset(stored for stored, rule in _RULES.items() if rule.search(plain))
