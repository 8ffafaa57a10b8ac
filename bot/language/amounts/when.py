"""The day that a message speaks of: "od ledna", "včera", "za měsíc"."""

import re
from dataclasses import replace
from datetime import date, timedelta

from bot.language.amounts.dates import Day
from bot.language.amounts.durations import durations_in
from bot.language.amounts.facts import When
from bot.language.text import Message, clause_around, words
from pricing.seasons import add_months

_DAYS_OFF = {"predevcirem": -2, "vcera": -1, "dnes": 0, "dneska": 0, "zitra": 1, "pozitri": 2}
_DAYS_OFF |= {"vcerejska": -1, "zitrka": 1}
_WEEKDAYS = ("pon", "ute", "str", "ctv", "pat", "sob", "ned")
_SEASONS = {"jar": 3, "let": 6, "pod": 9}
_NAMED = words(
    rf"(?P<near>{'|'.join(_DAYS_OFF)})"
    r"|(?:ve?|od|do|(?P<last>minul\w+)|(?P<next>pristi\w*)) "
    r"(?P<weekday>pondeli|utery|stred[uy](?! [a-z]*(?:mest|obc))"
    r"|ctvrt(?:ek|ka)|pat(?:ek|ku)|sobot[uy]|nedel[ei])"
    r"|(?P<which>pristi|minul)\w* (?P<stretch>tyd|mesic|ro[kc])\w*"
    r"|(?P<new_year>(?:od|po) novem?(?:ho)? ro[kc]\w)"
    r"|(?:na|od|v) (?P<season>jar[ea]|lete|podzimu?)"
)
# In "kolik to je za měsíc" and "co když se za rok odstěhuju" nothing happens on a day.
_NO_EVENT = words(r"kolik|kdyby\w*|co kdyz|vychazi|dela|stoji|plati\w*|prumer\w*|celkem|jednou")
_ANY_SIGN = re.compile(
    r"cer|dnes|zitr|pozit|\b(?:ve?|od|do|na|za|po|pred) |minul|prist|zpatky|zpet"
)
_LAST_YEAR = words(r"v?loni|(?:lonskeho|minuleho) roku")
_RISE = words(r"zdraz\w+|zvys\w+|zved\w+|nov\w+ cen\w+")


def take_when(message: Message, days: list[Day], today: date) -> When | None:
    """The first day named; but of a price rise, the day from which it holds."""
    if not (days or _ANY_SIGN.search(message.rest)):
        return None
    found = [(day.start, day.end, _of_day(_dated(message, day, today), today)) for day in days]
    found += [(*named.span(), _of_name(named, today)) for named in _NAMED.finditer(message.rest)]
    for duration in durations_in(message.rest):
        clause = clause_around(message.plain, duration.start, duration.end)
        direction = {"za": 1, "pred": -1}.get(duration.lead)
        if direction is None or (direction > 0 and _NO_EVENT.search(message.plain, *clause)):
            continue
        if day := duration.after(today, direction):
            exact = not duration.months
            found.append((duration.start, duration.end, When(day, day, exact)))
    if not found:
        return None
    if len(found) > 1 and _RISE.search(message.plain):
        since = [f for f in found if "od " in message.plain[max(0, f[0] - 3) : f[0] + 3]]
        found = since or found
    start, end, when = min(found, key=lambda said: said[0])
    # In "minulý týden 15. 12." the date only says it better.
    closer = [day for day in days if day.day and not when.exact and 0 <= day.start - end <= 2]
    when = _of_day(_dated(message, closer[0], today), today) if closer else when
    message.take(start, end)
    return when


def _dated(message: Message, day: Day, today: date) -> Day:
    last_year = _LAST_YEAR.search(message.plain, max(0, day.start - 10), day.end + 16)
    return replace(day, year=today.year - 1) if last_year and not day.year else day


def _of_day(day: Day, today: date) -> When:
    return When(day.latest(today), day.soonest(today, last=False), day.day is not None)


def _of_name(named: re.Match[str], today: date) -> When:
    if named["near"]:
        day = today + timedelta(_DAYS_OFF[named["near"]])
        return When(day, day)
    if named["weekday"]:
        ahead = (_WEEKDAYS.index(named["weekday"][:3]) - today.weekday()) % 7
        past, coming = today + timedelta(ahead - 7), today + timedelta(ahead or 7)
        return When(coming if named["next"] else past, past if named["last"] else coming)
    if named["which"]:
        step = 1 if named["which"] == "pristi" else -1
        day = {
            "tyd": today + timedelta(7 * step - today.weekday()),
            "mes": add_months(today.replace(day=1), step),
        }.get(named["stretch"][:3], date(today.year + step, 1, 1))
        return When(day, day, exact=False)
    if named["new_year"]:
        first = 1 if named["new_year"].startswith("od") else None
        return _of_day(Day(None, 1, first, *named.span()), today)
    return _of_day(Day(None, _SEASONS[named["season"][:3]], None, *named.span()), today)
