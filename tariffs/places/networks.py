"""The three distributors: the names that they go by, and the EICs that they issue."""

from enum import Enum, auto

from stdnum.eu import eic

from pricing import Area

_DISTRIBUTION = r"distr\w*"
_CALLED = r"distribu\w+(?: [a-z]+){0,3}:? "
_PRAGUE = r"prazsk\w+ plynaren\w+"

# Patterns over lower-case text with no diacritics. A name shared with a supplier counts only
# beside the word "distribuce".
NAMES: dict[Area, tuple[str, ...]] = {
    Area.PPD: (
        "ppd",
        rf"(?:{_PRAGUE}|pp|prazsk\w+)[ ,-]{{1,3}}{_DISTRIBUTION}(?! (?:\w+ )?(?:gas|e\.?on|eg))",
        rf"{_CALLED}{_PRAGUE}",
    ),
    Area.GASD: (
        rf"ga[sz][ -]?{_DISTRIBUTION}",
        "gas ?d",
        r"eg[. ]?d(?:u|em)?",
        rf"e[. -]?on\w{{0,2}} {_DISTRIBUTION}(?! (?:\w+ )?(?:gas|ppd|prazsk))",
        rf"{_CALLED}e[. -]?on\w{{0,2}}",
        r"jihoces\w+ plynar\w+",
        "jcp",
    ),
    Area.GASNET: (
        r"(?:rwe |innogy )?ga[sz]s?[ -]?nett?(?:u|em|e|a)?",
        "gasent|gansnet|gastnet|gsanet",
        rf"(?:rwe|innogy) {_DISTRIBUTION}(?! (?:\w+ )?(?:gas|ppd|prazsk|e\.?on|eg))",
        r"(?:jihomorav|severomorav|vychodoces|zapadoces|severoces|stredoces)\w+ plynaren\w+",
        "(?:jmp|smp|vcp|zcp|scp|stp) net",
    ),
}
_EIC_AREAS = {"1": Area.PPD, "9": Area.GASD} | dict.fromkeys("234567", Area.GASNET)


class NoArea(Enum):
    INVALID = auto()
    LOCAL_NETWORK = auto()


def area_of_eic(code: str) -> Area | NoArea:
    code = "".join(code.split()).upper()
    network = code[4:7]
    if not (
        code.startswith("27ZG") and code.isascii() and network.isdigit() and eic.is_valid(code)
    ):
        return NoArea.INVALID
    if not network.endswith("00"):
        return NoArea.LOCAL_NETWORK
    return _EIC_AREAS.get(network[0], NoArea.LOCAL_NETWORK)
