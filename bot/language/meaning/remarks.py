"""What people say around a quote and a contract, looked for only once the dialogue is there."""

from enum import StrEnum

from bot.language.text import fold, tidy, words


class Remark(StrEnum):
    OFFERED = "offered"  # a price that is someone else's, or only on offer
    ALL_IN = "all_in"  # a price with distribution in it
    SHARED_DEPOSIT = "shared_deposit"  # one deposit for gas and electricity
    NOT_FIXED = "not_fixed"
    AVOIDS = "avoids"  # the supplier named is not wanted
    SECOND = "second"
    THIRD = "third"
    WORTH_IT = "worth_it"
    A_MONTH = "a_month"
    HOW_TO_SIGN = "how_to_sign"
    UNCONFIRMED = "unconfirmed"
    RELIABLE = "reliable"
    PENALTY = "penalty"
    FORECAST = "forecast"
    COVERAGE = "coverage"
    METHOD = "method"


_GAP = r"(?: \w+){0,3}"
_RULES = {
    Remark.OFFERED: (
        r"nabiz\w+|nabid[ln]\w+|nabid(?:k[au]|ce)|soused\w*|kamarad\w*|koleg\w+|znam[ya]|brach\w+"
        r"|bratr|sestra|obchodnik\w*|prodejce|by (?:mi|nam) dal\w*|slibuj\w+|kdyby\w*"
    ),
    Remark.ALL_IN: (
        r"(?:s|vcetne|vc\.?) (?:dph a )?distribuc\w+|se vsim(?: vsudy)?|vcetne vseho"
        r"|(?:celkov|konecn)\w+ cen\w+|(?:kwh|mwh|kc) celkem"
    ),
    Remark.SHARED_DEPOSIT: (
        r"plyn\w* (?:i|a|s) (?:za )?(?:elektr\w+|proud\w*)|za (?:oboje|oboji|energie)"
        r"|(?:elektr\w+|proud\w*) (?:i|a|s) (?:za )?plyn\w*"
    ),
    Remark.NOT_FIXED: (
        rf"nemame?{_GAP} (?:za)?fix\w*|fix\w*{_GAP} (?:nemame?|skoncil\w*|vyprsel\w*)"
        rf"|(?:skoncil|vyprsel)\w*{_GAP} fix\w*|(?:jsem|jsme|mame?)(?: to| uz)? bez fix\w*"
    ),
    Remark.AVOIDS: r"nechci|nechceme|krome|mimo|jen ne|jin\w+ nez|bez(?! (?:fix|dph|zavaz))|^ne",
    Remark.SECOND: r"(?:t[aue]n?|tou|co) druh[ayu]u?|druh\w+ (?:nabidk|mist|v poradi)\w*",
    Remark.THIRD: r"(?:t[aue]n?|tou|co) treti|treti (?:nabidk|mist|v poradi)\w*",
    Remark.WORTH_IT: rf"vyplati se(?!{_GAP} (?:za)?fix)|ma (?:to )?(?:smysl|cenu)|je to vyhodn\w+",
    Remark.A_MONTH: rf"kolik{_GAP} (?:mesicne|za mesic|na mesic)",
    Remark.HOW_TO_SIGN: (
        rf"telefon\w*|kontakt\w*|odkaz|(?:chci|beru|jak|kde){_GAP} (?:smlouvu|sjedn\w+|podep\w+"
        r"|objedn\w+)|(?:to|tu|ji|tuhle|tohle) (?:beru|chci)|beru (?:to|ji)"
    ),
    Remark.UNCONFIRMED: r"nepotvrzen\w+",
    Remark.RELIABLE: r"(?:ne)?spolehliv\w+|seriozn\w+|duveryhodn\w+|(?:ne|z)+krachuj\w+|recenz\w+",
    Remark.PENALTY: r"pokut\w+|sankc\w+|penale",
    Remark.FORECAST: (
        rf"(?:bud(?:e|ou)|pujd(?:e|ou)){_GAP} (?:zdraz\w+|zlevn\w+|drazsi|levnejsi|nahoru|dolu|rust"
        r"|klesat)|vyvoj cen\w*|predpoved\w*|mam (?:jeste )?pockat"
    ),
    Remark.COVERAGE: (rf"(?:dodav(?:a|aji)|pusobi){_GAP} (?:i|taky?|take) (?:v|ve|u|do|na|mimo)"),
    Remark.METHOD: rf"jak{_GAP} (?:(?:s|vy)pocital|pocitat?e|dose?l)\w*|z ceho{_GAP} sklada",
}
_PATTERNS = {remark: words(rule) for remark, rule in _RULES.items()}
_PERIODS = {
    3: words(r"ctvrtletn\w+|kvartal\w*|(?:za|kazde|po) (?:ctvrt ?rok\w*|(?:3|tri|trech) mesic\w+)"),
    6: words(r"pololetn\w+|pulrocn\w+|(?:za|kazdeho|po) pul ?ro[kc]\w+"),
    12: words(r"rocni zaloh\w+|(?:kc|korun|000|tisic) (?:rocne|za rok)"),
}


def remarks_in(text: str) -> frozenset[Remark]:
    plain = fold(tidy(text))
    return frozenset(remark for remark, rule in _PATTERNS.items() if rule.search(plain))


def months_paid_for(text: str) -> int:
    """How many months one deposit covers."""
    plain = fold(tidy(text))
    if "mesicn" in plain:
        return 1
    return next((months for months, rule in _PERIODS.items() if rule.search(plain)), 1)
