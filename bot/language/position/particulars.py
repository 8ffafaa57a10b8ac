"""What is said of the present contract's clauses, and of a notice already given.

These put the message's other facts in a different light: a term that was prolonged has not ended,
a penalty by the month is no sum, and a higher deposit is no higher price.
"""

import re
from dataclasses import replace
from datetime import date
from decimal import Decimal
from math import ceil

from bot.language.amounts.dates import take_dates
from bot.language.amounts.durations import durations_in
from bot.language.amounts.quantities import Measure, quantities_in
from bot.language.contract.facts import Terms, Whose
from bot.language.contract.term import earliest_end, take_term_end
from bot.language.facts import Facts
from bot.language.position.days import dated_parts
from bot.language.position.facts import FollowUp, Letter, Particulars
from bot.language.position.follow_ups import follow_up_in
from bot.language.position.reading import SUPPOSED
from bot.language.text import Message, clause_around, words
from pricing.advice import Notice, Per
from pricing.seasons import DAY, add_months

_ANY_SIGN = re.compile(
    r"vypov|prodl|prolong|obnov|fix|pevn|urcit|zajist|pokut|sankc|penal|plat|pausal|zaloh"
)
_NEAR = r"(?: \w+){0,4}"
_SENT = r"(?:po|ode|za)slal|(?:po)?dal|dorucil|odmitl|odmitnul|zrusil"
_WHAT = r"vypoved|odmitnuti|prodlouzeni|prolongaci"
_GIVEN = words(
    rf"(?:{_WHAT}){_NEAR} (?P<no>ne)?(?:{_SENT})[ai]?"
    rf"|(?P<nor>ne)?(?:{_SENT})[ai]?{_NEAR} (?:{_WHAT})"
    r"|(?P<never>ne)?vypovedel[ai]?|(?:jsem|jsme) ve vypovedni \w+|bezi (?:mi|nam) vypovedni \w+"
)
_BY_THEM = words(r"js[em]m?e?|sem|sme|bezi")
_NOT_DONE = words(
    r"prac[ie]|zamestn\w+|najm\w+|najem|bytu|"
    r"bych\w*|by|chtel\w*|elektr\w+|minul\w+ dodav\w+|(?:star|puvodn|predchoz)\w+"
)
_TO_THE_DAY = re.compile(r"\bke? (?:dni |datu |konci )?\w|konci")
_NOTICE_PERIOD = words(r"vypovedni (?:lhut|dob)\w+")
_MONTHLY_PERIOD = words(r"(?P<count>jedno|dvou|tri|sesti)?mesicni")
_COUNTS = {None: 1, "jedno": 1, "dvou": 2, "tri": 3, "sesti": 6}
_PROLONGED = words(r"(?:prodlouz|obnov)(?:il[aoi]?|en[aoy]u?)|prolongoval\w*")
_OF_A_CONTRACT = words(r"fix\w*|smlouv\w+|automaticky|sam[ao]|se mi|se nam|mi (?:ji|to)")
_OPEN_ENDED = words(r"na (?:dobu )?neurcit(?:ou|o)|bez fixace")
_FIXED = r"(?:fixni|pevn(?:a|ou)|(?:za)?fixovan(?:a|ou))"
_FLOATING = words(
    rf"cen[au](?: \w+)? (?:neni|nemame?) {_FIXED}|(?:neni|nemame?)(?: to)? {_FIXED} cen[au]"
    r"|bez (?:pevne|fixni|fixace) ceny|(?:pohybliv|promenliv|variabiln|nefixovan)\w+ cen\w+"
    r"|cen[au](?: \w+){0,2} (?:pohybliv|promenliv|variabiln)\w+|cena se (?:muze menit|meni)"
    rf"|cen[au] {_FIXED} (?:neni|nemame?)"
)
_NOT_FLOATING = words(rf"cen[au] (?:je|mame?) {_FIXED}|mame? {_FIXED} cenu")
_HEDGING = words(r"index\w* zajisten\w+")
_UNPUBLISHED = words(r"ne(?:z|u)verejn\w+|neuvadi|nema|neni|chybi")
_PENALTY = words(r"pokut\w+|sankc\w+|penale")
_RATE = re.compile(
    r"(?: ?(?:kc|korun|,-))? ?(?:(?P<month>mesicne|(?:za|/) ?(?:\w+ ){0,3}mes)"
    r"|rocne|denne|(?:mesicni\w* )?(?:zaloh|plat[uy])|(?:za|/) ?(?:\w+ ){0,3}(?:[mk]wh|rok|den\b))"
)
_FEE_STAYS = words(
    rf"(?:staly (?:mesicni )?plat|pausal|poplatek){_NEAR} "
    r"(?:nemeni|nezmeni|zustav\w+|zustane|stejny)"
)
_DEPOSIT_RAISED = words(
    rf"(?:zvys|zved|zdvih|navys|zdraz|vyssi)\w*(?: \S+){{0,4}} zaloh\w+"
    rf"|zaloh\w+{_NEAR} (?:zvys|zved|zdvih|navys)\w+"
)
_THE_PRICE = words(r"cen[auy]|cenik\w*|zdraz\w+(?!(?: \w+)? zaloh)")
# A statement of these particulars sounds like a question on these topics.
_OF_THE_CONTRACT = (
    "notice",
    "end_of_fix",
    "exit_penalty",
    "standing_fee",
    "supplier_trust",
    "fix_or_not",
)
_LEAVE = r"(?:odej[id]|odchod|odes[el]|ukonc|zrus|vypov|vyvaz|vystoup|prej[id])\w*"
_EARLY = r"(?:driv|predcasn)\w*|pred koncem"
_BREAKING = words(
    rf"{_LEAVE}{_NEAR} (?:{_EARLY})|(?:{_EARLY}){_NEAR} {_LEAVE}"
    rf"|(?:kolik|co){_NEAR} (?:sta[lt]|stoji|zaplat|vys[el])\w*,?{_NEAR} {_LEAVE}"
)
_NOTHING, _NO_FOLLOW_UP = Particulars(), FollowUp()


def with_particulars(facts: Facts, message: Message, today: date) -> Facts:
    if _ANY_SIGN.search(message.plain):
        facts = _with_clauses(facts, message, today)
    follow_up, until = follow_up_in(facts, message, today), facts.terms.fixed_until
    if follow_up == _NO_FOLLOW_UP and until is None:
        return facts
    earliest = earliest_end(message, until, today) if until else None
    return replace(facts, told=replace(facts.told, follow_up=follow_up, earliest_end=earliest))


def _with_clauses(facts: Facts, message: Message, today: date) -> Facts:
    plain, terms, topic = message.plain, facts.terms, facts.topic
    notice, no_notice = _notice(message, today)
    prolonged, penalty = _stated(_PROLONGED, plain), _PENALTY.search(plain)
    said = Particulars(
        notice=notice,
        no_notice=no_notice,
        notice_months=_notice_months(plain),
        prolonged=bool(prolonged and _OF_A_CONTRACT.search(plain) and "neurcit" not in plain),
        term_from=_term_from(plain, terms.fixed_until),
        floating=True
        if _stated(_FLOATING, plain)
        else False
        if _stated(_NOT_FLOATING, plain)
        else None,
        hedging=_hedging(plain),
        penalty=_penalty_rate(plain, penalty) if penalty else None,
        supposes_penalty=bool(penalty and _is_supposed(plain, penalty)),
        fee_stays=bool(_stated(_FEE_STAYS, plain)),
    )
    if said.prolonged and prolonged:
        rest = Message(message.raw[prolonged.end() :])
        dated = re.search(r"\b(?:do|konci) ", rest.plain)
        until = take_term_end(rest, take_dates(rest), [], today, asked=True) if dated else None
        terms = replace(terms, not_fixed=False, fixed_until=until)
    elif _describes_open_ended(facts, plain):
        terms = replace(terms, not_fixed=True)
    if said.penalty:
        terms = _without(terms, said.penalty[0])
    if _DEPOSIT_RAISED.search(plain) and not _THE_PRICE.search(plain):
        leaves = topic in ("price_rise", "notice", "exit_penalty") and "fix" not in plain
        topic = "deposit_raised" if leaves else topic
        if topic == "deposit_raised" and facts.told.situation == "rise":
            facts = replace(facts, told=replace(facts.told, situation=None, day=None))
    elif said != _NOTHING and topic in _OF_THE_CONTRACT:
        topic = topic if facts.asks and not (said.notice or said.prolonged) else None
    elif not topic and (terms.fixed_until or facts.told.in_a_term) and _BREAKING.search(plain):
        topic = "exit_penalty"
    # With no term there is no prolongation to refuse.
    moot = terms.not_fixed and facts.told.letter is Letter.PROLONGATION
    return replace(
        facts,
        terms=terms,
        told=replace(facts.told, particulars=said, letter=None if moot else facts.told.letter),
        meaning=replace(facts.meaning, topic=topic),
    )


def _is_supposed(plain: str, found: re.Match[str]) -> bool:
    start, end = clause_around(plain, *found.span())
    return bool(SUPPOSED.search(plain, start, found.end()) or " by " in plain[start:end])


def _stated(rule: re.Pattern[str], plain: str) -> re.Match[str] | None:
    """Neither supposed nor asked."""
    found = rule.search(plain)
    if found is None or _is_supposed(plain, found):
        return None
    return None if plain.startswith("?", clause_around(plain, *found.span())[1]) else found


def _notice(message: Message, today: date) -> tuple[Notice | None, bool]:
    """The one that they have given, and whether they deny having given any."""
    plain, found = message.plain, _stated(_GIVEN, message.plain)
    start, end = clause_around(plain, *found.span()) if found else (0, 0)
    if not (found and _BY_THEM.search(plain, start, end)) or _NOT_DONE.search(plain, start, end):
        return None, False
    if any(found.groups()):
        return None, True
    on = ends = None
    for part, when, *_ in dated_parts(message, today):
        if _TO_THE_DAY.search(part) and not re.search("fix|zdraz", part):
            ends = when.nearer(today)
            ends = ends if when.exact else add_months(ends.replace(day=1), 1) - DAY
        elif _GIVEN.search(part) and when.past <= today:
            on = when.past
    return Notice(today, on, ends), False


def _notice_months(plain: str) -> int | None:
    if (found := _stated(_NOTICE_PERIOD, plain)) is None:
        return None
    clause = plain[slice(*clause_around(plain, *found.span()))]
    if named := _MONTHLY_PERIOD.search(clause):
        return _COUNTS[named["count"]]
    lengths = (each for each in durations_in(clause) if each.lead in ("", "na"))
    return next((ceil(each.months + each.days / 30) for each in lengths), None) or None


def _term_from(plain: str, until: date | None) -> date | None:
    """Only the start of a term that is said to be longer than three years matters."""
    for length in durations_in(plain) if until else ():
        if until and length.lead == "na" and length.years > 3:
            return length.after(until + DAY, -1)
    return None


def _hedging(plain: str) -> Decimal | None:
    if (found := _stated(_HEDGING, plain)) is None:
        return None
    clause = plain[slice(*clause_around(plain, *found.span()))]
    for quantity in quantities_in(clause):
        if quantity.measure in (Measure.PERCENT, Measure.BARE) and quantity.value <= 100:
            below = re.search(
                r"\b(?:pod|(?:mene|nizsi|mensi) nez|nema\b.*) $", clause[: quantity.start]
            )
            return max(quantity.value - bool(below), Decimal(0))
    return Decimal(0) if _UNPUBLISHED.search(clause) else None


def _penalty_rate(plain: str, found: re.Match[str]) -> tuple[Decimal, Per] | None:
    start, end = clause_around(plain, *found.span())
    if plain.startswith("?", end) and not _is_supposed(plain, found):
        return None
    after = plain[found.end() : end]
    for quantity in quantities_in(after)[:1]:
        if quantity.measure is Measure.PERCENT:
            return quantity.value, Per.PERCENT
        if rate := _RATE.match(after, quantity.number.end):
            return quantity.value, Per.MONTH if rate["month"] else Per.OTHER
        if re.search(r"mesicni $", plain[start : found.start()]) or re.search(
            r"\bza (?:\w+ ){0,2}mesic", after[: quantity.start]
        ):
            return quantity.value, Per.MONTH
    return None


def _without(terms: Terms, figure: Decimal) -> Terms:
    """A penalty's rate is neither its sum, nor a price, a fee or a deposit."""
    return replace(
        terms,
        penalty=None,
        price=None if terms.price == figure else terms.price,
        fee=None if terms.fee == figure else terms.fee,
        deposit=None if terms.deposit == figure else terms.deposit,
    )


def _describes_open_ended(facts: Facts, plain: str) -> bool:
    """Beside their own price the words need no verb."""
    terms = facts.terms
    own_price = terms.price is not None and terms.whose is Whose.OWN
    return own_price and not (facts.term or terms.fixed_until) and bool(_stated(_OPEN_ENDED, plain))
