"""The building: how well it keeps its heat, and whether the home is a flat."""

import re

from bot.language.text import Message, words
from pricing.estimate import Building

_HOME = (
    r"(?:dum|dom(?:e|u|ek|ku|ecek)|barak\w*|baracek|chalup\w+|vil(?:a|e|u|k\w+)|radov[kc]\w+|rd)"
)
_ANY_BUILDING = re.compile(r"zatepl|izol|nov[oye]|star|pasiv|nizkoen|stav|roku|let|republik")
# What is said first here counts: an old house that has been insulated is an insulated one.
_BUILDINGS = {
    Building.PASSIVE: words(
        rf"pasivni\w* (?:{_HOME}|standard\w*|\w*stav\w+)|pasivak\w*|(?:^|(?<=je ))pasivni(?=\W*$)"
    ),
    Building.NEW: words(
        rf"novostav\w+|nizkoenerget\w+|nov(?:y|em|eho) (?:rodinn\w+ )?{_HOME}|nove postaven\w+"
    ),
    Building.INSULATED: words(
        r"zateplen(?:y|a|o|e|em|ej|ou|eho)|zateplil\w*|(?:po|se|mame?) zatepleni\w*"
    ),
    Building.OLD: words(
        rf"(?:nezateplen|neizolovan|prvorepublik)\w+|bez (?:zatepleni|izolace)"
        rf"|star(?:y|a|e|em|ej|ou|si\w*)(?: \w+)? (?:{_HOME}|byt\w*|cinzak\w*|zastavb\w+)"
        rf"|{_HOME} je star\w+|^\W*star(?:y|si|ej)\W*$"
    ),
}
_NOT_SO = re.compile(r"\b(?:neni|nemame?|ne|nejsme|nebyl\w*|bude|kdyby\w*)(?: [a-z]+){0,2} $")
_BUILT = re.compile(
    rf"\b(?:{_HOME}|byt|postaven\w*|stavba)(?: je)? (?:z|v|ze) (?:(?:roku|roce|r\.) ?)?"
    r"(?:(?P<year>1[89]\d\d|20[0-3]\d)\b(?! ?(?:m3|kub|kwh))|(?P<decade>[2-9]0)\.? ?let)"
)
# A house built between these years is taken for an average one.
_OLD_BEFORE, _NEW_SINCE = 1992, 2013
_ANY_HOME = re.compile(r"byt|garso|panel|d[uo]m|bara|chalup|vil|radov|rd|kk|\+")
# Without its accent "byt" is also "to be".
_FLAT = words(
    r"byt[eu]|bytec\w+|garso[nm]\w+|panelak\w*"
    r"|(?<!muze )(?<!ma )(?<!mam )(?<!musi )(?<!chci )(?<!mel )"
    r"(?<!mela )(?<!melo )(?<!mohl )(?<!mohlo )byt(?! ne)"
    r"|(?<=mam )byt(?! (?:domac|firm|u ))"
)
_LAYOUT = re.compile(r"\b[1-4] ?\+? ?kk\b|\b[1-4]\+1\b")
_HOUSE = words(_HOME)


def building_in(plain: str) -> Building | None:
    if not _ANY_BUILDING.search(plain):
        return None
    for building, rule in _BUILDINGS.items():
        if found := rule.search(plain):
            if not _NOT_SO.search(plain, max(0, found.start() - 30), found.start()):
                return building
            if building is Building.INSULATED and re.search(r"\bne(?:ni|mam)", plain):
                return Building.OLD
    if built := _BUILT.search(plain):
        year = int(built["year"] or f"19{built['decade']}")
        return Building.OLD if year < _OLD_BEFORE else Building.NEW if year >= _NEW_SINCE else None
    return None


def is_a_flat(message: Message) -> bool | None:
    plain = message.plain
    if not _ANY_HOME.search(plain):
        return None
    if any(message.raw[flat.start() + 1] not in "ýÝ" for flat in _FLAT.finditer(plain)):
        return True
    if _HOUSE.search(plain):
        return False
    return True if _LAYOUT.search(plain) and "novostav" not in plain else None
