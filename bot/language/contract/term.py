"""The fixed term: the one that is wished for, and when the present one ends."""

import re
from datetime import date
from itertools import islice

from bot.language.amounts.dates import Day, take_dates
from bot.language.amounts.durations import Duration, durations_in
from bot.language.amounts.quantities import Measure, Quantity, quantities_in, take_span
from bot.language.text import Message, clause_around, words
from bot.language.vocabulary import FILLER
from pricing import Term
from pricing.seasons import DAY, add_months

# With none of these a message says nothing of a term, which spares most the rules below.
_ANY_SIGN = re.compile(
    r"fix|smlouv|zavaz|vi?az[a]|konc|vyprs|urcit|pevn|nabid|vsechny|filtr|omezeni|delk|spot\b"
    r"|spot[uo]"
    r"|na (?:\S+ )?(?:rok|let|mesic)|[aeiou]let|[jua]rocn"
)
_CONTRACT = words(r"fix\w*|zafix\w+|smlouv\w+|zavaz\w+|vazan\w*|konci|skonci|vyprsi")
_ENDS = re.compile(
    r"\b(?:do|konci|skonci|vyprsi|konec \w+|jeste|zbyva\w*)(?: [a-z]+){0,3}:? $|\bdo$"
)
_ENDS_AFTER = re.compile(r"(?: [a-z]+){0,2} (?:konci|skonci|vyprsi)\b")
_END_OF = words(
    r"(?:do konce|konci|koncem|konec|konci)(?: na konci| koncem)? "
    r"(?:(?P<next>pristiho )|letosniho |tohoto )?(?:(?P<year>roku(?! \d))|mesice)"
)
_PART_OF_YEAR = re.compile(
    r"\b(?:(?P<half>pul\w+|polovin\w+)|zacatk\w+|jar\w|let[ae]|podzim\w?)(?: roku)? $"
)
_AT_ITS_END = re.compile(r"\b(?:konce|koncem|(?:na|ke) konci|posledniho)(?: roku)? $")
_ANOTHER_THING = words(
    r"(?:dopis|oznam|pris[el]|dostal|dostan|podeps|podpis|zdraz|\w*steh|pripom|odpo[jv]|zaplat"
    r"|splatn|prihlas|poslal)\w*"
)
_OPEN_ENDED = words(r"neurcit(?:ou|o)|bez fix\w*")
_ROUGHLY = 15 * DAY
_LONGEST_YEARS = 10
_MOST_TRIED = 6
# The first and the last day that the words can mean.
_Span = tuple[date, date]

_TERM_WORD = words(
    r"(?:ne|za)?fix\w*|(?:ne|(?<=dobu ))urcit(?:ou|a)|zavaz(?:ek|ku|kem|at)|vi?azan\w*|vazat"
    r"|pevn\w+ cen\w+"
    r"|(?:smlouv|nabid|nec|tari|klidn|nejlep|idealn|rad)\w+(?= na (?:\S+ )?(?:rok(?! 20)|let"
    r"|mesic))"
)
_NO_TERM = words(
    r"bez (?:fix|zavaz|vi?azan)\w*|neurcit(?:ou|a|o)|nefix\w*"
    r"|(?:nechci|nechceme|zadn\w+)(?: \w+){0,2} (?:(?:za)?fix\w*|vazat|zavaz\w+)"
    r"|fix\w* (?:nechci|nechceme|ne)"
)
_WISH = words(
    r"(?:ne)?chc(?:i|eme|em|u)|chtel\w*|hledam\w*|ukaz\w*|mate|zajima\w*|potrebuj\w+|najd\w+"
    r"|preferuj\w+|radeji|radsi|nejradeji|idealne|klidne|nejlepe|nejlevnej\w+|zkus\w*|dej\w*"
    r"|spoc[it]\w+"
)
_HAS_ALREADY = words(
    r"(?:ne)?mame?|(?:ne)?mel\w*|s?konci\w*|vyprs\w+|js(?:em|me) (?:na|bez)|bezi|do|ted|zatim|pri"
    r"|moje|nase|soucasn\w+|stavajic\w+|smlouva je|kon(?:ec|ce)|(?:za|po) dobu|po(?= \w+ (?:let"
    r"|ro))|platime?|spot\w?"
)
_ABOUT = words(r"co (?:\w+ )?(?:je|znamena)|proc|jak|kdy|vysvetl\w+|vyplati|rozdil|nebo|lepsi")
_OF_A_WISH = FILLER | {"dobu", "cenu", "cena", "nabidky", "nabidku", "nabidka", "pouze", "stoji"}
_ANY_TERM = words(
    r"vsechny nabidky|(?:^|(?<=ukaz )|(?<=ukazte )|(?<=zase )|(?<=zpet na ))vsechny(?=\W*$)"
    r"|bez (?:filtru|omezeni)|zrus\w* filtr\w*|jakakoli\w* (?:fixace|delka)"
    r"|na (?:fixaci|delce) nezalezi|s fixaci i bez\w*"
)
_LENGTHS = {
    Term.YEAR_1: words(r"rocni fix\w*|jednolet\w+"),
    Term.YEARS_2: words(r"dvoulet\w+|dvoj?rocn\w+"),
    Term.YEARS_3: words(r"trilet\w+|trojrocn\w+"),
}
_ONLY_LENGTH = re.compile(
    r"\W*(?:(?:a|co|jen|chci|radsi|treba|tak|zkus\w*|u [\w.]+) )*"
    r"(?:na \w+ (?:rok[y]?|leta|mesicu)|\w+let(?:ou|a|e)"
    r"|(?:(?<=a )|(?<=jen )|(?<=chci )|(?<=radsi ))na rok)\W*"
)
_BY_YEARS = {1: Term.YEAR_1, 2: Term.YEARS_2, 3: Term.YEARS_3}
_GAP = r"(?: \w+){0,3}"
_NOT_FIXED = words(
    rf"nemame?{_GAP} (?:za)?fix\w*|fix\w*{_GAP} (?:nemame?|skoncil\w*|vyprsel\w*)"
    rf"|(?:skoncil|vyprsel)\w*{_GAP} fix\w*|(?:js(?:em|me)|mame?|zatim|ted)(?: to| uz)? bez fix\w*"
    rf"|(?:mame?|js(?:em|me)|smlouva je)(?: (?!chc|zajem)\w+){{0,4}} neurcit(?:ou|o)"
)
_ON_SPOT = words(
    r"(?:js(?:em|me)|mame?|platime?)(?: (?!prej|jit|vzit|zvol|zajem|zkus)\w+){0,2} spot(?:u"
    r"|ov\w+)?"
)
_ANSWERS_NOT_FIXED = words(r"bez fix\w*|neurcit(?:ou|o)|nefix\w*|zadn\w+|nemame?")


def speaks_of_a_term(plain: str) -> bool:
    return bool(_ANY_SIGN.search(plain))


def is_not_fixed(plain: str, *, asked: bool) -> bool:
    return bool(_NOT_FIXED.search(plain) or (asked and _ANSWERS_NOT_FIXED.search(plain)))


def is_on_spot(plain: str) -> bool:
    return "spot" in plain and bool(_ON_SPOT.search(plain)) and "nechci" not in plain


def take_term_end(
    message: Message, days: list[Day], quantities: list[Quantity], today: date, *, asked: bool
) -> date | None:
    """The day the fixed term ends. What says so is removed from `days` or `quantities`."""
    found = _take_end(message, days, quantities, today, asked=asked)
    return found[1] if found else None


def earliest_end(message: Message, until: date, today: date) -> date | None:
    """Where `until` is only the last of the days that the words allow, the first of them."""
    anew = Message(message.raw)
    days = take_dates(anew)
    found = _take_end(anew, days, quantities_in(anew.rest), today, asked=True)
    return found[0] if found and found[0] < found[1] == until else None


def _take_end(
    message: Message, days: list[Day], quantities: list[Quantity], today: date, *, asked: bool
) -> _Span | None:
    plain = message.plain
    if not (asked or _CONTRACT.search(plain)):
        return None
    own = [day for day in days if not _dates_another_thing(plain, day)]
    ending = [day for day in own if _is_an_end(message, day.start, day.end)]
    asked = asked and not _OPEN_ENDED.search(plain)
    answers = [day for day in own if asked and not plain.endswith("od ", 0, day.start)]
    for day in ending or answers:
        days.remove(day)
        last = day.soonest(today)
        exact = day.day or _AT_ITS_END.search(message.before(day.start, 20))
        return last if exact else last.replace(day=1), last
    for duration in durations_in(message.rest):
        ahead = duration.lead in {"za", "jeste"} or (not duration.lead and duration.counted)
        said = duration.lead == "jeste" or _is_an_end(message, duration.start, duration.end)
        since = [day for day in days if day.year and plain.endswith("od ", 0, day.start)]
        if duration.lead == "na" and since and since[0].latest(today) <= today:
            days.remove(since[0])
            take_span(message, quantities, duration.start, duration.end)
            after = duration.after(since[0].latest(today))
            return (after - DAY, after - DAY) if after else None
        if ahead and (asked or said) and duration.years <= _LONGEST_YEARS:
            take_span(message, quantities, duration.start, duration.end)
            about = duration.after(today)
            return (about - _ROUGHLY * bool(duration.months), about) if about else None
    return _take_year(message, quantities, today, asked=asked) or _take_named_end(message, today)


def _take_year(
    message: Message, quantities: list[Quantity], today: date, *, asked: bool
) -> _Span | None:
    for quantity in quantities:
        a_year = quantity.measure is Measure.BARE and -1 <= quantity.value - today.year <= 10
        if a_year and (asked or _is_an_end(message, quantity.start, quantity.end)):
            take_span(message, quantities, quantity.start, quantity.end)
            year, before = int(quantity.value), message.before(quantity.start, 20)
            if part := _PART_OF_YEAR.search(before):
                return (date(year, 6, 1), date(year, 6, 30)) if part["half"] else None
            last = date(year, 12, 31)
            return last if _AT_ITS_END.search(before) else date(year, 1, 1), last
    return None


def _take_named_end(message: Message, today: date) -> _Span | None:
    first = today.replace(day=1)
    if "konci pristi mesic" in message.plain:
        return add_months(first, 1), add_months(first, 2) - DAY
    if (found := _END_OF.search(message.plain)) is None:
        return None
    message.take(found.start("year") if found["year"] else found.end() - 6, found.end())
    ahead = bool(found["next"])
    last = date(today.year + ahead, 12, 31) if found["year"] else add_months(first, 1 + ahead) - DAY
    return last, last


def _dates_another_thing(plain: str, day: Day) -> bool:
    start, end = clause_around(plain, day.start, day.end)
    return (
        bool(_ANOTHER_THING.search(plain, start, end))
        and not (_CONTRACT.search(plain, start, end) and _ENDS.search(plain[start : day.start]))
        and not _ENDS_AFTER.match(plain, day.end)
    )


def _is_an_end(message: Message, start: int, end: int) -> bool:
    if not (_ENDS.search(message.before(start, 40)) or _ENDS_AFTER.match(message.plain, end)):
        return False
    return bool(_CONTRACT.search(message.plain, max(0, start - 60), end + 25))


def take_term(message: Message, quantities: list[Quantity], *, described: bool) -> Term | None:
    """The term that is wished for. The length of any term is taken, for it is never a period.

    Where a contract is `described`, only an outright wish counts.
    """
    plain = message.plain
    if _ANY_TERM.search(plain):
        return Term.ANY
    if _ONLY_LENGTH.fullmatch(plain) and not described:
        return _take_length(message, quantities, 0, len(plain))
    wished = None
    described = described or is_on_spot(plain)
    for found in islice(_TERM_WORD.finditer(plain), _MOST_TRIED):
        start, end = clause_around(plain, *found.span())
        length = _take_length(message, quantities, start, end)
        start = max(start, plain.rfind(" a ", start, found.start()))
        if wished is None and _is_wished(message, start, end, described):
            wished = Term.NONE if _NO_TERM.search(plain, start, end) else length or Term.FIXED
        elif length and wished is Term.FIXED:
            wished = length
    return wished


def _is_wished(message: Message, start: int, end: int, described: bool) -> bool:
    plain = message.plain
    if _ABOUT.search(plain, start, end):
        return False
    if wish := _WISH.search(plain, start, end):
        if wish[0].startswith("nechc"):
            return bool(_NO_TERM.search(plain, start, end))
        return not re.search(
            r"odej|zrus|vypov|ukonc|konci|\bz fix|\bod fix", plain[wish.end() : end]
        )
    if described or _HAS_ALREADY.search(plain, start, end):
        return False
    # With no verb at all it is an order, as in "12 MWh Brno bez fixace".
    clause = _TERM_WORD.sub(lambda found: " " * len(found[0]), message.rest[start:end])
    others = [
        word
        for word in re.finditer(r"(?<![a-z])(?<!\d)(?<!\d )[a-z]{2,}", clause)
        if word[0] not in _OF_A_WISH
        and word[0] != "bez"
        and message.raw[start + word.start()].islower()
    ]
    return len(others) <= (2 if any(map(str.isdigit, plain[start:end])) else 0)


def _take_length(message: Message, quantities: list[Quantity], start: int, end: int) -> Term | None:
    for duration in durations_in(message.rest[:end]):
        if duration.start >= start and _is_a_length(message, duration):
            take_span(message, quantities, duration.start, duration.end)
            return _BY_YEARS[min(3, max(1, int(duration.months + 5) // 12))]
    for quantity in quantities:
        in_months = quantity.measure is Measure.BARE and quantity.value in {12, 24, 36}
        if in_months and start <= quantity.start < end:
            take_span(message, quantities, quantity.start, quantity.end)
            return _BY_YEARS[int(quantity.value) // 12]
    for term, rule in _LENGTHS.items():
        if found := rule.search(message.rest, start, end):
            message.take(found.start(), found.start() + len(found[0].split()[0]))
            return term
    return None


def _is_a_length(message: Message, duration: Duration) -> bool:
    if duration.lead:
        return duration.lead == "na" or (duration.lead == "do" and duration.counted)
    return duration.counted or "fix" in message.before(duration.start, 8)
