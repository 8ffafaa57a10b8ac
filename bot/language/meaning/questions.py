"""The questions that people ask after a quote: what a term means, and where to find things."""

import re

from bot.language.meaning.facts import Intent
from bot.language.text import words

_ASKING = words(
    r"co|proc|jak\w*|kde|kolik|kolko|vysvetl\w+|nerozumim|nechapu|k cemu|kdo|po ?cem|chci|chtel\w*"
    r"|cen[au]|znamena|muzu|mohu|musim|lze|vyplati|je"
)
_EXPLAIN = words(
    r"co (?:\w+ ){0,2}(?:je|jsou|znamena|znamenaji|zahrnuje|obnasi)|proc|jak (?:\w+ )?funguj\w+"
    r"|vysvetl\w+|nerozumim|nechapu|k cemu|za co|jaky je rozdil|jak se (?:\w+ )?(?:pocita|urcuje)"
)
_TERMS = {
    Intent.WHAT_IS_DISTRIBUTION: r"distribu\w+|regulovan\w+",
    Intent.WHAT_IS_OTE: r"ote|operator\w* trhu",
    Intent.WHAT_IS_BAND: r"pasm\w+|pasem",
    Intent.WHAT_IS_FIXATION: r"fix\w*|dob\w+ (?:ne)?urcit\w+",
    Intent.WHAT_IS_FEE: r"stal\w+ (?:mesicni )?(?:plat|poplat)\w*|pausal\w*|mesicni (?:po)?plat\w*",
    Intent.WHAT_IS_SPOT: r"spot|spotu|spotem|spotov\w+",
    Intent.WHAT_IS_DEPOSIT: r"zaloh\w*",
    Intent.WHAT_IS_EIC: r"eic",
    Intent.WHAT_IS_FACTOR: r"koeficient\w*|prepoc(?:et|tu)|spaln\w+ tepl\w+|(?<=je |to )[mk]wh",
    Intent.WHAT_IS_VAT: r"dph",
}
_CUBIC = r"(?:kubik\w*|m3|metr\w* krychlov\w+|krychlov\w+ metr\w*)"
_PHRASES = {
    Intent.COST_OF_M3: (
        r"(?:kol(?:ik|ko) (?:[a-z]+ ){0,3}(?:stoji|vyjde|vychazi|platim|zaplatim|dam)"
        rf"(?: me| nas| ted)?|cen[au]|po ?cem je)(?: za)?(?: jed\w+| 1)? ?{_CUBIC}"
        rf"|kolik (?:je to|to je|to dela) za {_CUBIC}"
    ),
    Intent.WHERE_ON_BILL: (
        r"(?:kde|jak) (?:\w+ ){0,4}(?:najd\w+|zjist\w+|najit|vyct\w+|hledat)"
        r"(?: \w+){0,4} spotreb\w+|kde (?:\w+ ){0,4}(?:faktu\w+|vyuctovani|spotreb[au])"
        r"|kde to (?:najdu|zjistim)|spotrebu (?:\w+ )?(?:najdu|zjistim)"
    ),
    Intent.HOW_TO_SWITCH: (
        r"(?:jak|chci|chtel\w*|muzu|mohu|lze|co)(?: \w+){0,4} (?:zmen\w+(?: \w+)? dodavatel\w+"
        r"|prej(?:it|du|deme)|prechod\w*|prestoup\w+|vypove\w+|odejit|odejdu|uzavr\w+ smlouvu)"
        r"|zmen[auy] dodavatele"
    ),
    Intent.WHAT_IS_EIC: r"kde (?:\w+ ){0,4}eic",
    Intent.WHAT_IS_FACTOR: (
        rf"kolik (?:je |ma )?(?:kwh|kilowat\w+) (?:je |ma )?(?:v )?(?:jed\w+ |1 ?)?{_CUBIC}"
        rf"|jak (?:se )?(?:prepoc|preve|preva)\w+|kolik (?:je|ma) (?:jeden |1 ?)?{_CUBIC} "
        r"(?:v )?kwh"
    ),
    Intent.WHAT_IS_VAT: (
        r"(?:je|jsou) (?:to|ta cena|cena|ty ceny|ceny) (?:uz )?(?:s|vcetne|bez) dph"
    ),
    Intent.WHAT_IS_FIXATION: r"vyplati se (?:\w+ )?(?:za)?fix\w+",
    Intent.WHAT_IS_DISTRIBUTION: (
        r"(?:kdo je|jak\w* (?:\w+ ){1,2})(?: ?muj| ?nas| ?sveho)? ?distribu\w+"
    ),
}
_TERM_RULES = {intent: words(rule) for intent, rule in _TERMS.items()}
_PHRASE_RULES = {intent: words(rule) for intent, rule in _PHRASES.items()}


def questions_in(plain: str) -> set[Intent]:
    if alone := re.fullmatch(r"(?:a )?((?!fix)[a-z]+(?: plat)?) ?\?+", plain):
        return {intent for intent, rule in _TERM_RULES.items() if rule.fullmatch(alone[1])}
    if not _ASKING.search(plain):
        return set()
    found = {intent for intent, rule in _PHRASE_RULES.items() if rule.search(plain)}
    if Intent.WHAT_IS_EIC in found:
        found.discard(Intent.WHERE_ON_BILL)
    if asked := _EXPLAIN.search(plain):
        subject = plain[asked.start() :]
        found.update(intent for intent, rule in _TERM_RULES.items() if rule.search(subject))
    return found
