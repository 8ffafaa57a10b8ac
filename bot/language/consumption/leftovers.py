"""A number or period that no reader took makes the consumption beside it doubtful.

So an unforeseen wording mostly ends in a question, and not in a quote for the wrong figure.
"""

import re
from collections.abc import Iterator

from bot.language.consumption.facts import Doubt
from bot.language.consumption.labels import counts_a_thing, follows_a_street, is_label, name_before
from bot.language.consumption.periods import is_of_payment
from bot.language.consumption.qualifiers import STRANGER
from bot.language.text import Message, clause_around, words
from bot.language.values.dates import MONTH
from bot.language.values.quantities import CURRENCY, Measure, Quantity
from bot.language.values.shares import COMPARISON
from bot.language.vocabulary import FILLER, only_filler

# What else a share or a comparison is said of.
_NOT_CONSUMPTION = (
    r"(?:za|do|pre|nedo)?plat\w+|cen(?:a|u|y|e|ou|ik\w*)|zaloh\w*|stoj[i]\w*|penez|penize|korun"
    r"|(?:z|nej)?(?:draz|levn)\w+|slev\w+|dph|dan[ei]?|pokut\w+|urok\w*|naklad\w*|ucinnost\w*"
    r"|nabid\w+|dodavatel\w*|inform\w+|hlid\w+|upozorn\w+|usetri(?:t|me?)|ucet|ucty|faktur\w+"
)
_OF_A_THING = re.compile(
    r" (?:\w+ )?(?:(?:dvoj)?dom\w*|barak\w*|vil[ay]|rodin\w+|byt\w*|rok\w*|mesic\w*|§)"
)
_LEFTOVER = words(
    r"(?P<share>(?:na)?p[uo]l|(?:polovi[nc]|pulk|(?:tre|ctvr|pe|ses|dese)tin)\w+|ctvrte"
    r"|(?<=a )ctvrt"
    r"|\w*nasob\w+|\w*krat(?<!mockrat)(?<!tentokrat)(?<!tenkrat)|procent\w*|deleno|mili[oa]\w+)"
    rf"|(?P<comparison>{COMPARISON}|plus|minus)"
    r"|(?P<bound>(?:nad|pod|od|nez|(?:ale|a)spon|minimalne|nejmene)(?=\.? §))"
    rf"|(?P<currency>{CURRENCY})"
    r"|(?P<time>(?<!dobry )den|dn[yui]|tyd\w+|mesic\w*|hodin(?:u|ove)|zim[auy]|leto|letni|jaro"
    r"|podzim"
    r"|sezon\w+|vikend\w*)"
)
_IDIOM = re.compile(
    r"plus[ /-]?minus|vice? ?(?:ci |nebo )?(?:mene|min)|(?:vice?|min|mene) (?:to |uz "
    r"|urcite )?ne(?!z)"
    r"|\bnavic(?= [a-z]{3})|plat[a-z]+ (?:min|mene)\b"
)
_OTHER_SUBJECT = words(
    f"{_NOT_CONSUMPTION}|{STRANGER}|vedet|potrebuj\\w+|predtim|driv\\w*|casu|dekuj\\w+|dik\\w*"
)
# "1400 m³, o 200 víc než loni" and "klesla o 15 % na 12 MWh" tell how the figure came about.
_LOOKS_BACK = re.compile(
    r"\b(?:nez|oproti|proti) (?:v?loni|lonsk|predloni|driv|minul|predtim|pred)"
)
_LEADS_TO_IT = re.compile(r"\bo (?:\S+ ){1,4}na (?:\w+ )?$")
_LOOKS_AHEAD = words(r"letos|ted|nyni|pristi|bud\w+|cekame?")
# Who came less than a year ago has no year's figure of their own.
_NEWCOMER = words(
    r"(?:bydli(?:m|me)|j?s(?:me|em) (?:tu|tady|tam)|(?:na|pri)stehoval\w*"
    r"|odebirame?)(?: [a-z]+){0,3}"
    rf" (?:\w+ (?:mesic|tydn)\w+|pul rok\w*|(?:od|v) (?:{MONTH}|let[ae]|jar[ae]"
    rf"|podzimu)(?! \d{{4}}))"
)
_ADJECTIVE = re.compile(r"\w+si\w* (?:(?P<gas>spotreb|odber)|(?!nez\b|o\b)[a-z]{3})")
_EXPLAINS = re.compile(r"\b(?:to (?:je|jsou|byl\w?)|(?:je|jsou|byl\w?) to)(?: ale| jen\w*| asi)* $")
_DOUBTS = {"bound": Doubt.RANGE, "time": Doubt.PART_OF_YEAR}
_TIME = {Measure.YEARS, Measure.MONTHS, Measure.DAYS}
_SCALING = {Measure.PERCENT, Measure.TIMES}
_SIGN_BEFORE = re.compile(r"(?:(?:[*+]|\bpo|\d ?x) ?|\d[,.e])$")
_SIGN_AFTER = re.compile(r" ?(?:[*+](?!-|/-)|x\b|%)| na (?:byt|m2|metr)\b|/ ?(?!r|[ya]\b)[a-z]")
_LONGEST_AMOUNT = 7
_NEAR = 3


def doubt_left(
    message: Message, figure: Quantity, unread: list[Quantity], *, yearly: bool
) -> Doubt | None:
    """The doubt that the rest of a message casts on a figure.

    `unread` are the numbers that nobody took, and `yearly` whether a year was said outright.
    """
    return next(_doubts(message, figure, unread, yearly), None)


def _doubts(
    message: Message, figure: Quantity, unread: list[Quantity], yearly: bool
) -> Iterator[Doubt]:
    for quantity in unread:
        if quantity.measure in _TIME:
            if not yearly and _is_beside(message, quantity.start, figure):
                yield Doubt.PART_OF_YEAR
        elif quantity.measure in _SCALING:
            if _bears_on(message, quantity.start, figure):
                yield Doubt.SEVERAL
        elif quantity.measure is Measure.BARE and _is_stray(message, quantity, figure):
            yield Doubt.SEVERAL
    rest = message.rest
    for found in _LEFTOVER.finditer(rest):
        if _counts(message, found, figure, yearly):
            yield _DOUBTS.get(str(found.lastgroup), Doubt.SEVERAL)
    if not yearly and _NEWCOMER.search(message.plain):
        yield Doubt.PART_OF_YEAR
    if _is_in_a_sum(message, figure):
        yield Doubt.SEVERAL


def _is_in_a_sum(message: Message, figure: Quantity) -> bool:
    """As in "2 * 600 m3" and "12 MWh + ohřev"."""
    sign = _SIGN_BEFORE.search(message.plain, max(0, figure.start - 4), figure.start)
    if sign and (message.rest[sign.start()] != "§" or sign[0][0].isdigit()):
        return True
    return bool(_SIGN_AFTER.match(message.rest, figure.end))


def _counts(message: Message, word: re.Match[str], figure: Quantity, yearly: bool) -> bool:
    start, end = word.span()
    idioms = _IDIOM.finditer(message.rest, max(0, start - 12), end + 16)
    if any(idiom.start() <= start < idiom.end() for idiom in idioms):
        return False
    match word.lastgroup:
        case "currency" if message.plain.endswith(" v ", 0, start):
            return False
        case "comparison" if _describes_a_thing(message, word, figure):
            return False
        case "share":
            if word[0] == "napul":
                return _is_beside(message, start, figure)
            of_a_thing = "krat" not in word[0] and _OF_A_THING.match(message.plain, end)
            return not of_a_thing and _bears_on(message, start, figure)
        case "comparison" if not message.plain.startswith(" nez ", end) or figure.start != end + 5:
            return _bears_on(message, start, figure)
        case "comparison":
            return False
        case "bound":
            return 0 < figure.start - end <= 2
        case "time":
            paid = is_of_payment(message.rest, start, end)
            village = "š" in message.raw[start:end]
            near = len(_between(message, start, figure).split()) <= _NEAR
            return near and not (yearly or paid or village) and _is_beside(message, start, figure)
    return _is_beside(message, start, figure)


def _describes_a_thing(message: Message, word: re.Match[str], figure: Quantity) -> bool:
    """As in "větší dům", and in "vyšší spotřeba" where the figure is yet to come."""
    thing = _ADJECTIVE.match(message.rest, word.start())
    return thing is not None and (word.start() < figure.start or not thing["gas"])


def _between(message: Message, position: int, figure: Quantity) -> str:
    """The words that part the one at `position` from the figure."""
    if position >= figure.end:
        return message.rest[figure.end : position]
    return message.rest[position : figure.start].partition(" ")[2]


def _is_beside(message: Message, position: int, figure: Quantity) -> bool:
    """Whether nothing of weight stands between a word and the figure."""
    start, end = clause_around(message.plain, position, position + 1)
    between = _between(message, position, figure)
    if start <= figure.start < end:
        return only_filler(between) or not re.search(r"(?:^| )a ", between)
    if start > figure.start and _EXPLAINS.search(message.plain, start, position):
        return True
    return len(re.findall("[a-z]+", message.rest[start:end])) <= 1 and only_filler(between)


def _bears_on(message: Message, position: int, figure: Quantity) -> bool:
    """Whether a share or a comparison, wherever it stands, may be said of the figure."""
    plain = message.plain
    start, end = clause_around(plain, position, position + 1)
    if start <= figure.start < end and only_filler(_between(message, position, figure)):
        return not tells_its_history(message, position, figure)
    said = [word for word in re.findall("[a-z]+", message.rest[start:end]) if word not in FILLER]
    if end < figure.start and len(said) > 1 and not _LOOKS_AHEAD.search(plain, start, end):
        # What led up to the figure: "v noci topíme míň, takže 15 MWh".
        return False
    return not (
        _OTHER_SUBJECT.search(plain, start, end) or tells_its_history(message, position, figure)
    )


def tells_its_history(message: Message, position: int, figure: Quantity) -> bool:
    """Whether the change told at `position` is already in the figure."""
    plain = message.plain
    start, end = clause_around(plain, position, position + 1)
    if start <= figure.start < end:
        return position < figure.start and bool(_LEADS_TO_IT.search(plain, start, figure.start))
    own, _ = clause_around(plain, figure.start, figure.end)
    return bool(_LOOKS_BACK.search(plain, position, end)) and not (
        _LOOKS_AHEAD.search(plain, start, end) or "loni" in plain[own : figure.start]
    )


def follows_from(message: Message, position: int, figure: Quantity) -> bool:
    """Whether the figure is last year's, and the change told at `position` leads on from it."""
    plain = message.plain
    own, _ = clause_around(plain, figure.start, figure.end)
    then = re.search(r"\b(?:v?loni|lonsk|driv|minul)", plain[own : figure.start])
    return bool(then and _LOOKS_AHEAD.search(plain, figure.end, position))


def is_rival(quantity: Quantity, figure: Quantity) -> bool:
    """Whether a bare number could be the figure's alternative: "loni 14 MWh, letos 12"."""
    return figure.value / 3 <= quantity.value <= figure.value * 3


def _is_stray(message: Message, quantity: Quantity, figure: Quantity) -> bool:
    if is_label(message, quantity) or tells_its_history(message, quantity.start, figure):
        return False
    if quantity.end + 1 == figure.start:
        return not follows_a_street(message, quantity.start)
    if figure.end + 1 == quantity.start and (quantity.value >= 10 or not quantity.number.in_words):
        return not (quantity.value < 10 and counts_a_thing(message, quantity))
    if quantity.number.in_words and quantity.value < 10:
        if message.plain.startswith("jedna se", quantity.start):
            return False
        return _is_beside(message, quantity.start, figure) and not counts_a_thing(message, quantity)
    name = name_before(message, quantity)
    if is_rival(quantity, figure) and not (
        quantity.value < 10 and counts_a_thing(message, quantity)
    ):
        return not (name.istitle() or follows_a_street(message, quantity.start))
    code = quantity.end - quantity.start > _LONGEST_AMOUNT or 1900 <= quantity.value <= 2035
    start, end = clause_around(message.plain, quantity.start, quantity.end)
    if start <= figure.start < end and not (
        name.istitle() or follows_a_street(message, quantity.start)
    ):
        name = ""
    return not (name or code or counts_a_thing(message, quantity))
