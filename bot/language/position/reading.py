"""Whether a rise, a signing, a move or a supplier's failure is the writer's own, and its day.

The subject comes from a word for it or from the learned topic. The rules only tell a thing that
has happened to them from one that is asked about, supposed or denied.
"""

import re
from datetime import date

from bot.language.amounts.dates import MONTH
from bot.language.position import days
from bot.language.position.facts import Letter, Told
from bot.language.text import Message, clause_around, words
from pricing.advice import Party, Situation, Venue

_NEAR = r"(?: \S+){0,4}"
_RAISES = r"(?:ne)?(?:zvys|zved|zdvih|navys)\w+"
# Where a message has several, the earliest here wins: its deadline is the likeliest to press.
_SUBJECTS = {
    Situation.LAST_RESORT: words(
        r"posledni\w* instanc\w+|dpi|(?:ne)?z?krach\w*"
        rf"|dodavatel\w*{_NEAR} (?:skoncil|ukoncil|padl|zanikl|v insolvenci)\w*(?! fix| smlouv)"
        r"|(?:skoncil|padl|konci)(?: \w+)? dodavatel|ukoncil\w* (?:cinnost|dodavk\w+)"
    ),
    Situation.RISE: words(
        rf"(?:ne)?zdraz\w+|{_RAISES}{_NEAR} cen\w+|cen\w+{_NEAR} {_RAISES}"
        rf"|(?:oznam|posl|prisel)\w*{_NEAR} (?:nov|vyssi)\w* cen\w+"
    ),
    Situation.SIGNED: words(
        r"(?:ne)?(?:podepsal|uzavrel|sjednal|odsouhlasil|odkyval)\w*|po podpisu|odstoup\w+"
    ),
    Situation.MOVING: words(
        r"(?:ne)?(?:od|vy|pre)?stehu\w+|(?:od|vy|pre)?stehov\w+"
        rf"|(?:prodal|prodav)\w*{_NEAR} (?:byt|dum|domek|barak|chalupu|nemovitost)"
        rf"|s?konc\w*{_NEAR} (?:pod)?najem|(?:pod)?najem{_NEAR} s?konc\w*"
    ),
}
_TOPICS = {
    "last_resort": Situation.LAST_RESORT,
    "price_rise": Situation.RISE,
    "withdrawal": Situation.SIGNED,
}
_THEIRS = words(
    r"mi|nam|mne|(?<!v )me|nas|nase\w*|muj|moje\w*|mame?|js(?:em|me)|chc[iu]|chceme|dopis\w*"
    r"|oznameni|\w*stehuj(?:u|i|eme)|prodavame?|bud(?:u|eme)"
)
SUPPOSED = words(
    r"kdyby\w*|kdyz|az|pokud|jestli\w*|zda|aby|muz(?:e|ou)|mohou|musi|kolik mi|smi|smeji"
    r"|hrozi|bojim\w*|nez"
    r"|co (?:to )?(?:je|znamena)|soused\w*|loni|vloni|kdysi|v roce 20[012]\d"
)
_DENIAL = re.compile(r"\bne(?:zdraz|zvys|zved|navys|podeps|uzavr|sjedn|\w*stehu|z?krach|jsem|jsme)")
_NOT_THE_PRICE = words(r"zaloh\w+|distribuc\w+|regulovan\w+|povolenk\w+|najem\w*|vsechno")
_THE_PRICE_TOO = words(r"(?:cenu|plyn)(?: plynu)? [ia] zaloh\w+|zaloh\w+ [ia] cenu")
_MOVING_IN = words(
    r"(?:prestehoval\w*|stehuj\w+)(?: \w+){0,3} do|(?:teprve|tam|sem)(?: \w+){0,2} (?:pre)?steh\w+"
    r"|steh\w+ (?:se )?(?:tam|sem|teprve)"
)
_NO_SUPPLIER = words(r"nemame?(?: \w+)? (?:nikoho|zadneho|dodavatele)|nikoho nemame?")
_UNDOING = words(
    r"odstoup\w+|zrus\w+|vycouv\w+|couvnout|lituj\w+|rozmyslel\w*|nechc[ie]\w*|naletel\w*|podvod\w*"
    r"|dver\w+|podomni\w*|telefon\w*|prodej[ck]\w+|smejd\w*|zprostredkov\w+|aukc\w+"
)
_HAS_FAILED = words(r"(?:zkrachoval|skoncil|ukoncil|padl|zanikl)\w*")
_HEARSAY = words(r"pry|udajne|(?:za)?slechl\w*|slysel\w*|povida\w*|rika se|soused\w*|tvrdi\w*")
_AFAR = words(r"online|internet\w*|webu?|prave")
# Whoever has signed with a new supplier and speaks of the old one wants to leave the old one.
_THE_OLD_ONE = words(r"vypoved\w*|(?:star|puvodn|dosavadn|stavajic|soucasn)\w+")
_FRESH_DAYS = 45

_UNTIL = re.compile(
    rf"(?:^|, |\b(?:je|to|az|jen|vlastne|ne|ji|mam|pardon) )do (?:\d|konce |{MONTH})"
)

_VENUES = {
    Venue.BRANCH: words(
        r"(?:na|v|z)(?: \w+)? "
        r"(?:poboc\w+|prepazce|kancelari|zakaznick\w+ centr\w+|kontaktnim miste)"
    ),
    Venue.DOOR: words(r"dver\w+|podomni\w*|u vrat|bez pozvani|nepozvan\w*|nevyzadan\w+|zazvonil"),
    Venue.AFAR: words(r"telefon\w*|online|internet\w*|webu?|stanku|pozval\w*"),
}
_NOT_THERE = re.compile(r"\bne(?:bylo?|podeps\w+|jsem)?(?: (?:to|jsem|ji|na|u|po|pres|mezi))* $")
_SUPPLY_AWAITED = words(
    rf"dodav\w+{_NEAR} nezac\w+|nezac\w+{_NEAR} dodav\w+|(?:jeste|zatim) nedodav\w+"
)

_AS = r"(?:jsme|jako|na|pro|za|nase|nasi|nasemu)(?: (?:mal|nas)\w+)?"
_PARTIES = {
    Party.SOLE_TRADER: words(r"(?<!nejsem )(?:osvc|zivnostni\w+)|na zivnost"),
    Party.COMPANY: words(
        rf"{_AS} (?:firm[au]|s\.? ?r\.? ?o|(?:bytove )?druzstvo|spolek|pravnick\w+ osob\w+)"
        r"|(?<!nejsme )(?:svj|spolecenstvi vlastniku)"
    ),
}
_IN_A_TERM = words(
    r"(?:mame?|js(?:em|me))(?: (?!si|vz|dat|zvol|bez|mel|chte|zajem)\w+){0,3} "
    r"(?:fix(?:aci|u)?|(?:za)?fixovan\w+|dobu urcitou)|z fix(?:ace|u)"
    r"|(?<!kdyz )(?<!az )(?:konci (?:mi|nam)|(?:mi|nam) konci) fix\w*|fix\w* (?:mi|nam) konci"
)
_LETTERS = {
    Letter.COMPLAINT: words(r"reklam(?:ac|ov|uj)\w+|stiznost\w*"),
    Letter.OBJECTION: words(
        rf"trv\w+ na{_NEAR} cen\w+|namitk\w+|zdrazeni{_NEAR} (?:neplat|neucinn)\w+"
        rf"|(?:neplatn|neucinn)\w+ zdrazeni|oznam\w+{_NEAR} pozde|pozd\w+ oznam\w+"
        rf"|(?:chc|zachov|ponech|nech)\w+{_NEAR} (?:starou|puvodni|dosavadni) cenu"
    ),
    Letter.RISE: words(r"zdrazeni|zvyseni ceny"),
    Letter.MOVING: words(r"stehovani"),
    Letter.PROLONGATION: words(r"\w*prodl[ou]+z\w+|prolongac\w+"),
    Letter.PENALTY: words(r"vycisl\w+"),
    Letter.WITHDRAWAL: words(r"odstoupeni"),
    Letter.MANDATE: words(r"pln\w+ moci?"),
    Letter.NOTICE: words(r"(?<!nechci )vypoved"),
}
_ORDERS_LETTER = words(
    r"(?:(?:na|se)pis(?:te|es|ete)?|priprav(?:te|is|ite)?|vzor\w*|sablon\w+"
    r"|(?:chci|potrebuj[iu]|muzete|muzes|pomoz\w*)(?: \w+)? (?:na|se)psat)"
    r"(?: \w+){0,3} (?:vypoved|odstoupeni|reklamac|odvolani|odmitnuti|namitk)\w*(?<!vypovedni)"
    r"|(?<!ne)(?:chci|potrebuj[iu])(?: ten)? dopis"
)
_DROPS_REMINDER = words(
    rf"nepripomin\w+|(?:zrus|smaz|nechci)\w*{_NEAR} pripom\w+|pripominku{_NEAR} (?:zrus|nechci)\w*"
)
# Most messages have none of these, and are spared the rules.
_ANY_SIGN = re.compile(
    r"instanc|dpi|krach|dodav|cinnost|zdraz|cen|podep|podpis|uzavr|sjedn|ods[ot]|odkyv|steh|prod"
    r"|najem|osvc|zivnost|firm|r\.? ?o\b|druzs|spol|pravn|svj|reklam|stizn|prolong|vycisl|pripom"
    r"|fix|urcit| moc|vypoved|odvol|odmit|poboc|prepaz|kancel|centr|kontakt|dver|podom|vrat"
    r"|pozv|vyzad|zazvon|telef|online|internet|web|stank|oznam|dopis|namit|dozv|zjist|\bdo "
)


def told_in(message: Message, topic: str | None, today: date, *, asked: bool) -> Told:
    """Where a day was `asked` for, it needs no situation beside it."""
    plain = message.plain
    if not (asked or topic in _TOPICS or _ANY_SIGN.search(plain)):
        return Told()
    situation, denied = _situation(message, topic, today)
    dated = list(days.dated_parts(message, today)) if situation or asked else []
    day = days.day_of(situation, dated, or_bare=True) if situation else days.answer(dated)
    return Told(
        situation=situation,
        day=day,
        supply_from=days.supply_from(dated) if situation is Situation.SIGNED else None,
        denied=denied,
        party=next((party for party, rule in _PARTIES.items() if rule.search(plain)), None),
        in_a_term=bool(_IN_A_TERM.search(plain)),
        letter=next((letter for letter, rule in _LETTERS.items() if rule.search(plain)), None),
        orders_letter=bool(_ORDERS_LETTER.search(plain)),
        drops_reminder=bool(_DROPS_REMINDER.search(plain)),
        venue=_venue(plain),
        announced_on=days.announced_on(message, today),
        until=bool(_UNTIL.search(plain)),
        supply_awaited=bool(_SUPPLY_AWAITED.search(plain)),
    )


def _venue(plain: str) -> Venue | None:
    for venue, rule in _VENUES.items():
        found = rule.search(plain)
        if found and not _NOT_THERE.search(plain, 0, found.start()):
            return None if SUPPOSED.search(plain, *clause_around(plain, *found.span())) else venue
    return None


def _situation(
    message: Message, topic: str | None, today: date
) -> tuple[Situation | None, Situation | None]:
    """The one that is told, and the one that is denied."""
    plain, denied = message.plain, None
    named = [
        (situation, clause_around(plain, *found.span()))
        for situation, rule in _SUBJECTS.items()
        if (found := rule.search(plain))
    ]
    if topic == "other_energy":
        return None, None
    if not named and topic in _TOPICS:
        named = [(_TOPICS[topic], (0, len(plain)))]
    for situation, (start, end) in named:
        if SUPPOSED.search(plain, start, end):
            continue
        if _DENIAL.search(plain, start, end):
            denied = situation if plain[end : end + 1] != "?" else denied
        elif situation is Situation.MOVING and _moves_in(plain, start, end):
            denied = situation
        elif _is_real(message, situation, start, end, today):
            return situation, denied
    return None, denied


def _moves_in(plain: str, start: int, end: int) -> bool:
    leaves = re.search(r"\bz |(?<!prave)(?<!,) ze |smlouv|vypov", plain)
    return bool(_MOVING_IN.search(plain, start, end)) and not leaves


def _is_real(message: Message, situation: Situation, start: int, end: int, today: date) -> bool:
    plain = message.plain
    clause = plain[start:end]
    day = days.day_of(situation, days.dated_parts(message, today), or_bare=True)
    stated = plain[end : end + 1] != "?"
    theirs = bool(_THEIRS.search(plain)) or (stated and day is not None)
    match situation:
        case Situation.RISE:
            other = _NOT_THE_PRICE.search(clause) and not _THE_PRICE_TOO.search(clause)
            only_power = "elektri" in clause and "plyn" not in clause
            return theirs and not (other or only_power)
        case Situation.SIGNED if "odstoup" in clause and not _AFAR.search(plain):
            return theirs and ("fix" not in plain or day is not None)
        case Situation.SIGNED:
            if day and (today - day.past).days > _FRESH_DAYS and "fix" in plain:
                return False
            fresh = (day and (today - day.past).days <= _FRESH_DAYS) or _AFAR.search(plain)
            return bool(_UNDOING.search(plain) or (fresh and not _THE_OLD_ONE.search(plain)))
        case Situation.MOVING:
            others = "stehoval" in clause and not re.search(r"\bjs(?:em|me)\b", clause)
            return theirs and not (others or _NO_SUPPLIER.search(plain))
    told = theirs or (stated and bool(_HAS_FAILED.search(clause)))
    return told and not _HEARSAY.search(plain)
