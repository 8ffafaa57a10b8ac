"""Amounts of gas that are not the writer's whole year: a difference, a share, a neighbour's."""

import re
from enum import Enum, auto

from bot.language.consumption.corrections import WORKS
from bot.language.text import Message, clause_around, words
from bot.language.values.quantities import Quantity
from pricing import Unit


class Reservation(Enum):
    ASIDE = auto()  # not a consumption at all, so it is not even offered
    BORROWED = auto()  # someone else's or out of date, but it may be the best there is
    PARTIAL = auto()  # a part of the whole, or a whole of which only a part is meant


_HEDGE = r"(?:(?:asi|cca|tak|zhruba|skoro|cel\w+|dobr\w+|nejak\w+|dals\w+|jen|aspon|pres) )*"
_CHANGE_BEFORE = re.compile(
    rf"\b(?:(?<!jde )(?<!jedna se )(?<!jedna )(?<!jde mi )o {_HEDGE}"
    r"|(?:(?<!kolik )usetr(?:il\w*|ime?|i)|douctov\w+|(?:pre|nedo|do)platek za|uspor(?:a|u|il\w*)"
    r"|narust\w*|pokles\w*"
    r"|navyseni|snizeni"
    r"|prid(?:ej|at|al|am)\w*|ub(?:er|ra[lt])\w*|pri(?:cti|cist|pocti|byl|bud)\w*|odect(?:i|ete)"
    r"|ubyl\w*|rozdil(?= je| byl| cini| dela| \d|:| $))"
    r"(?: (?:js\w+|je|byl\w?|cini|dela|bych\w*|tam|mi|nam|rocne|loni|letos"
    rf"|spotreby))*:? {_HEDGE})$"
)
_CHANGE_AFTER = re.compile(
    r"(?: plynu| rocne| za rok)* (?:navic|min|mene|menej|vic|vice|viac|nahoru|dolu|k tomu"
    r"|usetr\w+|uspor\w+)\b(?! (?:ne\w*|mene|min|to ne\w*|uz ne\w*|urcite ne\w*)\b(?<!nez))"
)
_NOT_GAS_BEFORE = re.compile(
    r"\b(?:(?:(?<!rocni )objem\w*|prostor\w*|kubatur\w+)(?! (?:\w+ )?(?:plyn|spotr|odb))|cng|lpg"
    r"|czt|(?:z|od) teplarny|limit|(?:pre|nedo|do)platek odpovida"
    r"|(?:dalkov|centraln)\w+ (?:tepl|top|vytap)\w+|nadrz\w*|zasobnik\w*|jimk\w+)"
    r"(?: (?!plyn|spotreb)[a-z]+){0,3}:? $"
)
_NOT_GAS_AFTER = re.compile(
    r" (?:vzduchu|prostoru|objemu|obestav\w+|cng|lpg|(?:z|od) teplarny"
    r"|(?:ve? )?(?:vysok|nizk)\w+ tarif\w*|vt|nt)\b"
)
STRANGER = (
    r"soused(?:e|i|ka|ky|ovi|u)?|koleg\w+|kamarad\w*|znam[yai]"
    r"|prumern\w+ (?:domacnost|rodin|dum)\w*"
)
_STRANGER = words(STRANGER)
_STRANGERS_AFTER = re.compile(
    rf"(?: rocne| za rok)? (?:ma|maji|mel\w?|spali|u) {_STRANGER.pattern}"
)
_HEARSAY = words(r"na internetu|v clanku|v novinach|podle statistik\w*|celostatni\w*")
_RELATIVE = words(
    r"rodic[eu]|nasi(?= ma| spal)|mam(?:a|ka|inka)|tat(?:a|ka|inek)|bra(?:tr|cha)|se(?:stra|gra)"
    r"|syn|dcera|tchan|tchyne|svagr\w*|babicka|deda"
)
_WE = words(r"my|ja|nase|moje|u nas")
_ON_BEHALF = re.compile(r"\b(?:pro|za|se?|od|podle) $")
_FORMERLY = words(
    rf"driv\w*|predtim|kdysi|byvalo|pred {WORKS}"
    r"|(?:ve?|na) (?:byval|minul|predchoz|star(?=\w+ (?:byt|adres)))\w+ (?:byt|dom|barak|adres)\w+"
)
_DIFFERENT_NOW = words(
    r"(?:ted|letos|nyni|dnes\w*|my|ja|pristi rok)(?: (?!plat|zapl|usetr|chci)[a-z\d%]+){0,4} "
    r"(?:min|mene|vic|vice|polovin\w+|pulk\w+|dvojnasob\w+)(?! (?:plat|zapl|pen|nabid)\w*)"
)
_SHARE_BEFORE = re.compile(
    r"\b(?:(?:na|za) (?:jednu )?(?:osobu|hlavu|jednoho|cloveka|kazdeho)|kazd[yae](?! rok)"
    r"|(?:polovin|pulk|tretin|ctvrtin|\w+nasob)\w+(?! (?:dvoj)?dom| barak| vil)|z toho"
    r"|pasm\w+ (?:od|do)|kazd[yae] ze? \w+|(?:pred|po) vymen\w+(?! (?:kot|ok|top|star)))"
    rf"(?: (?!rok)[a-z]+){{0,2}}:? {_HEDGE}$|\b(?:urcite|rozhodne|fakt) ne $"
)
_SHARE_AFTER = re.compile(
    r"(?: plynu| rocne| za rok)* (?:(?:na|za) (?:jednu |jeden |kazd\w+ )?"
    r"(?:osobu|hlavu|jednoho|cloveka|kazdeho|clena|patro|bytovou jednotku)|kazd[ya](?! rok)"
    r"|krat \w+|x ?\d\b(?! ?\d))"
)
_MORE_TO_IT = words(
    r"(?:plati\w+|nase|nas podil|moje|mame?|z toho|pripada\w*)(?: \w+){0,2} "
    r"(?:polovin|pulk|tretin|ctvrtin)[au](?! (?:dom|dvojdom|barak|vil|rodin)\w+)|delime(?: se| to)"
    r"|(?:k tomu(?: jeste)?|plus(?: jeste)?|a jeste) (?:\d+ |neco )?(?:na )?(?:ohrev|vareni"
    r"|topeni)\w*"
)
_WITH_POWER = re.compile(
    r"\b(?:ele?ktr\w+ (?:a|i|s|\+) plyn\w*|plyn\w* (?:a|i|s|\+) ele?ktr\w+)"
    r"(?:(?: [a-z]+)? (?:dohromady|celkem|spolu))?:? (?:asi |cca )?$"
)
# A bill for hot water counts the water.
_HOT_WATER = re.compile(r" ?(?:spotreba )?tepl\w+ vod\w+\b(?!.*(?:plyn|top|var))")
_MOST_WATER_M3 = 150
_POWER_RATE = words(r"d ?\d\d ?d|jistic\w*")
_GAS_UNKNOWN = words(r"plynu? (?:\w+ )?(?:nevim|netusim|neznam)\w*")


def reservation_about(message: Message, amount: Quantity) -> Reservation | None:
    plain = message.plain
    start, end = clause_around(plain, amount.start, amount.end)
    before = plain[max(start, amount.start - 70) : amount.start]
    if _CHANGE_BEFORE.search(before) or _CHANGE_AFTER.match(plain, amount.end, end):
        return Reservation.ASIDE
    if _NOT_GAS_BEFORE.search(before) or _NOT_GAS_AFTER.match(plain, amount.end):
        return Reservation.ASIDE
    if "plyn" not in plain and _POWER_RATE.search(plain):
        return Reservation.ASIDE
    if "ektr" in plain and _GAS_UNKNOWN.search(plain):
        return Reservation.ASIDE
    if _HEARSAY.search(before) or _STRANGERS_AFTER.match(plain, amount.end):
        return Reservation.BORROWED
    if _is_anothers(plain, before) or (_FORMERLY.search(before) and not _is_since(before)):
        return Reservation.BORROWED
    if _SHARE_BEFORE.search(before) or _SHARE_AFTER.match(plain, amount.end):
        return Reservation.PARTIAL
    if amount.unit is Unit.M3 and amount.value <= _MOST_WATER_M3 and _HOT_WATER.match(before):
        return Reservation.PARTIAL
    if _WITH_POWER.search(before) or _MORE_TO_IT.search(plain):
        return Reservation.PARTIAL
    later = _DIFFERENT_NOW.search(plain, amount.end)
    return Reservation.BORROWED if later else None


def _is_anothers(plain: str, before: str) -> bool:
    """People do ask for their parents, so a relative's figure is doubted only beside a "we"."""
    who = _STRANGER.search(before) or (_RELATIVE.search(before) if _WE.search(plain) else None)
    if who is None or _ON_BEHALF.search(before, 0, who.start()):
        return False
    return not _is_since(before[who.end() :])


def _is_since(words_before: str) -> bool:
    """Whether the wording has come back to the writer and the present."""
    return bool(re.search(r"\b(?:my|ja|mame?|ted|nyni|dnes\w*|spalime?|bereme)\b", words_before))
