"""A gas leak or carbon monoxide, told apart from the same words said of prices.

Each rule is a sign of danger and the thing that it needs, in its own clause or anywhere in the
message. Idioms, denials and the past are taken out first. Where danger is plausible, it alarms.
"""

import re
from collections.abc import Iterator
from dataclasses import dataclass

from bot.language.safety import harmless, signs
from bot.language.safety.facts import Emergency
from bot.language.safety.slips import respelt
from bot.language.safety.things import (
    ANY_ALARM,
    APPLIANCE,
    BATHROOM,
    DETECTOR,
    DIGGING,
    FLAME,
    FLUE,
    GAS,
    GAS_LINE,
    GAS_PIPE,
    HEATER,
    HEATING,
    KNOB,
    METER,
    MONOXIDE,
    ODORANT,
    PIPE,
    STOVE,
)
from bot.language.text import any_of, clauses, fold, tidy, words

Words = re.Pattern[str]


@dataclass(frozen=True, slots=True)
class Rule:
    """`beside` must be in the clause of the sign and `around` anywhere; `unless` nowhere."""

    sign: Words
    beside: Words | None
    around: Words | None
    unless: Words | None


def _rule(sign: str, *, beside: str = "", around: str = "", unless: str = "") -> Rule:
    near, far, never = (words(part) if part else None for part in (beside, around, unless))
    return Rule(words(sign), near, far, never)


_CARRIES_GAS = f"{GAS}|{GAS_PIPE}"
_SOURCE = f"{_CARRIES_GAS}|{APPLIANCE}|{PIPE}|plynov\\w+"
_BURNS_GAS = f"{APPLIANCE}|{FLAME}|{FLUE}|{HEATING}"
_BUILDING = r"dom[eu]?|dum|barak\w*|vchod\w*|byte?|sklep\w*|kuchyn\w*|soused\w*|panelak\w*"
_WET = r"kape|tece|vytop\w+|louz\w+|mokr\w+|voda|vodu|vody|radiator\w*"
_A_COLD = r"chripk\w+|viroz\w+|kocovin\w+|covid\w*|angin\w+|tehotn\w+"
_OTHER_SENSOR = r"teplot\w+|pohyb\w*|parkov\w+|venkovni\w*|vlhkost\w*"
_WHO_PAYS = r"v cene|zahrn\w+|zpoplatn\w+|hradi"
_BUYING = harmless.SHOPPING.pattern

_MONOXIDE_RULES = (
    _rule(MONOXIDE, around=f"{signs.SOUNDING}|{signs.HEADACHE}|{signs.UNWELL}|{signs.COLLAPSE}"),
    _rule(MONOXIDE, unless=f"{_BUYING}|{ANY_ALARM}"),
    _rule(signs.READING, unless=GAS),
    _rule(signs.POISONED),
    _rule(signs.FUMES, beside=signs.COMING_IN, around=f"{_BURNS_GAS}|spalin\\w*|[zs]plodin\\w*"),
    _rule(signs.BAD_FLUE),
)
_GAS_RULES = (
    _rule(signs.CALL, unless=_WHO_PAYS),
    _rule(f"{signs.CRY}|{signs.FLOWING}|{signs.LEFT_ON}|{signs.STRANGE_SMELL}"),
    _rule(signs.URGENT, around=f"{_CARRIES_GAS}|plynar\\w*", unless=_WHO_PAYS),
    _rule(signs.SMELL, around=f"{_SOURCE}|{ODORANT}"),
    _rule(signs.SCENT, beside=f"{GAS}|{ODORANT}"),
    _rule(f"{signs.LEAK}|{signs.HISS}", around=_CARRIES_GAS),
    _rule(f"{signs.LEAK}|{signs.HISS}", around=_SOURCE, unless=_WET),
    _rule(
        r"(?:(?:mame?|je tu|hlasim|asi|podezreni na|nameril\w*|nasel|nasli|zjistil\w*) "
        r"|^)unik(?! \w)"
    ),
    _rule(signs.LEAK, beside=r"test\w*|zkousk\w+|reviz\w+|technik\w*|plynar\w*", unless=_WET),
    _rule(r"(?:jde|ide|stoupa|leze) plyn", beside=r"ze? \w+"),
    _rule(signs.RUSH, beside=_CARRIES_GAS, unless=ANY_ALARM),
    _rule(signs.RUSH, beside=PIPE, unless=_WET),
    _rule(r"f[ui]ci to|to f[ui]ci", around=f"{_CARRIES_GAS}|{STOVE}|{PIPE}", unless=_WET),
    _rule(signs.RUSH, beside=f"(?:z|ze|zo|za|od|zpod) (?:{STOVE})"),
    _rule(
        signs.RUSH,
        beside=r"z (?:ni|nej|toho|diry|zeme|zdi|vykopu|jamy)|ze (?:zdi|zeme)",
        around=_SOURCE,
    ),
    _rule(signs.BUBBLES, around=f"(?:{signs.SOAP})", unless=r"nadobi|prani|vane"),
    _rule(signs.BUBBLES, beside=f"{GAS_PIPE}|pripojk\\w+|spoj\\w?|sroubeni|zavit\\w?"),
    _rule(signs.HISS, beside="to|neco|nekde|slys\\w+", unless=rf"{_WET}|had\w?|kocka|panv\w+"),
    _rule(signs.IN_THE_ROOM, around=signs.ARRIVING, unless=r"top\w+|var\w+|zaveden\w*"),
    _rule(signs.CUT, beside=GAS),
    _rule(signs.DEED, beside=GAS_LINE),
    _rule(
        signs.SOAP,
        beside=f"{PIPE}|{GAS_PIPE}",
        unless=r"nic|zadn\w+|v poradku|(?:u|vy)myl\w*|na jare",
    ),
    _rule(signs.DAMAGE, beside=GAS_PIPE),
    _rule(signs.DAMAGE, beside="ze zdi|na trubce|z drzaku", around=METER),
    _rule(signs.DAMAGE, beside=f"{PIPE}|{KNOB}", around=f"{_CARRIES_GAS}|{STOVE}|plynov\\w+"),
    _rule(signs.DAMAGE, beside=PIPE, around=f"{HEATER}|{DIGGING}|pripojk\\w+", unless=_WET),
    _rule(signs.BLAST, around=f"{_SOURCE}|{_BUILDING}"),
    _rule(signs.FIRE, beside=_SOURCE, unless=signs.BAD_FLAME),
    _rule(
        r"(?:chytlo|chytilo|hori|vzplalo|blaflo) to|to (?:chytlo|hori)", around=f"{PIPE}|{GAS_PIPE}"
    ),
    _rule(r"hori|pozar\w*|v plamenech", beside=_BUILDING),
    _rule(signs.STUCK, beside=f"{_CARRIES_GAS}|{STOVE}"),
    _rule(signs.STUCK, around=f"{GAS_PIPE}|{STOVE}|plyn", unless=_WET),
    _rule(signs.UNLIT, around=rf"(?s:(?:{signs.TURNED_ON}).*(?:{GAS}|{STOVE}|{KNOB}))"),
    _rule(signs.UNLIT, around=rf"(?s:(?:{GAS}|{STOVE}|{KNOB}).*(?:{signs.TURNED_ON}))"),
    _rule(signs.PUT_OUT, beside=f"{FLAME}|{STOVE}", unless=rf"{HEATER}|svick\w+|krb\w*"),
    _rule(signs.ALL_OFF, around=rf"(?:{METER})(?: \w+){{0,4}} (?:{signs.TURNING})"),
    _rule(signs.ALL_OFF, around=rf"(?:{signs.TURNING})(?: \w+){{0,4}} (?:{METER})"),
    _rule(
        signs.SOUNDING,
        around=rf"(?:{ANY_ALARM})(?: \w+){{0,3}} (?:{GAS})|plynov\w+ (?:{ANY_ALARM})",
    ),
)
_FUME_RULES = (
    _rule(signs.SOUNDING, beside=DETECTOR, unless=_OTHER_SENSOR),
    _rule(signs.SOUNDING, beside=ANY_ALARM, around=f"{_SOURCE}|{BATHROOM}", unless=_OTHER_SENSOR),
    _rule(DETECTOR, beside=r"(?:je|ma|mame?|pise) [1-9]\d\d?\d?|cerven\w+", unless=_OTHER_SENSOR),
    _rule(signs.COLLAPSE, around=f"{_BURNS_GAS}|{BATHROOM}|{GAS}|top\\w+"),
    _rule(signs.GRAVE, around=f"{_BURNS_GAS}|{BATHROOM}|{GAS}|top\\w+", unless=_A_COLD),
    _rule(signs.GRAVE, beside=r"vsichni|cela rodina|vsetci", around=signs.HEADACHE),
    _rule(f"{signs.HEADACHE}|{signs.UNWELL}", around=f"{_BURNS_GAS}|{BATHROOM}", unless=_A_COLD),
    _rule(
        signs.UNWELL,
        around="(?:topime?|vytapime?) plynem",
        unless=harmless.COSTLY.pattern + "|cis[el]+\\w?",
    ),
    _rule(signs.BAD_FLAME, unless=r"krb\w*|svick\w+|drev\w+"),
    _rule(
        f"{signs.SOOT}|{signs.STAINS}", around=f"{APPLIANCE}|{FLAME}", unless=r"krb\w*|drev\w+|uhli"
    ),
)
_RULES = (
    (Emergency.CARBON_MONOXIDE, _MONOXIDE_RULES),
    (Emergency.GAS, _GAS_RULES),
    (Emergency.CARBON_MONOXIDE, _FUME_RULES),
)
_ANY_SIGN = any_of(rule.sign for _, rules in _RULES for rule in rules)
# Water or a draught beside these explains nothing away.
_WHATEVER_THE_CAUSE = {
    words(sign).pattern
    for sign in (
        MONOXIDE,
        signs.GRAVE,
        signs.BUBBLES,
        signs.PUT_OUT,
        signs.COLLAPSE,
        signs.BLAST,
        signs.SOUNDING,
    )
}
_EQUIPMENT = words(f"{APPLIANCE}|{GAS_LINE}|{METER}|{DETECTOR}|{MONOXIDE}|{FLUE}")
_WHERE_IS = words("kde")
_AND = re.compile(r" (?:a|ale|jinak|mimochodem) ")
_SICK_OF_IT = re.compile(
    r"\bz (?:toho|tech|te|nov\w+)\b.*\b(?:hlav|spatne|zle|blbe)|(?:hlava|spatne) z"
)
# How many words from a sign are its own, in a clause that also speaks of money.
_REACH = 4


def emergency_in(text: str) -> Emergency | None:
    return emergency_of(fold(tidy(text)))


def speaks_of_equipment(text: str) -> bool:
    """No rule foresees every wording: such a message, if not understood, gets a word on safety."""
    plain = fold(tidy(text))
    return bool(_EQUIPMENT.search(plain)) and not (
        harmless.COSTLY.search(plain)
        or _WHERE_IS.search(plain)
        or harmless.SHOPPING.search(plain)
        or harmless.LONG_AGO.search(plain)
        or harmless.MENDED.search(plain)
    )


def emergency_of(plain: str) -> Emergency | None:
    plain = respelt(plain)
    if not _ANY_SIGN.search(plain):
        return None
    plain = harmless.literal(plain)
    parts = list(dict.fromkeys(_present(plain)))
    if harmless.COSTLY.search(plain):
        parts = [part for part in parts if not _SICK_OF_IT.search(part)]
    context = ", ".join(clauses(plain))
    for emergency, rules in _RULES:
        if any(_holds(rule, parts, context) for rule in rules):
            return emergency
    return None


def _present(plain: str) -> Iterator[str]:
    """The clauses, less those that tell of long ago or of what has been put right since."""
    still = harmless.STILL.search(plain)
    mended = 0 if still else max((m.end() for m in harmless.MENDED.finditer(plain)), default=0)
    position = 0
    for clause in clauses(plain):
        position = plain.find(clause, position)
        over = position < mended or (
            harmless.LONG_AGO.search(clause) and not harmless.STILL.search(clause)
        )
        if not over or harmless.GOING_ON.search(clause):
            asked = plain.startswith("?", position + len(clause))
            yield from _AND.split(clause.strip() + "?" * asked)


def _holds(rule: Rule, parts: list[str], context: str) -> bool:
    said = [part for part in parts if rule.sign.search(part)]
    if not said or (rule.unless and rule.unless.search(context)):
        return False
    if rule.around and not rule.around.search(context):
        return False
    return any(_holds_in(rule, part) for part in said)


def _holds_in(rule: Rule, clause: str) -> bool:
    if harmless.has_other_cause(clause) and rule.sign.pattern not in _WHATEVER_THE_CAUSE:
        return False
    of_money = harmless.TRADE.search(clause)
    for sign in rule.sign.finditer(clause):
        if harmless.DENIED.search(clause[max(0, sign.start() - 40) : sign.start()]):
            continue
        if harmless.DENIED_AFTER.match(clause, sign.end()):
            continue
        # Without punctuation one clause holds both: "smrdí tu plyn kolik platím".
        own = _own_words(clause, sign) if of_money else clause
        needed = rule.beside or (rule.around if of_money else None)
        if needed is None or needed.search(own):
            return True
    return False


def _own_words(clause: str, sign: re.Match[str]) -> str:
    before = harmless.TRADE.split(clause[max(0, sign.start() - 60) : sign.start()])[-1]
    after = harmless.TRADE.split(clause[sign.end() : sign.end() + 60])[0]
    return " ".join([*before.split()[-_REACH:], sign[0], *after.split()[:_REACH]])
