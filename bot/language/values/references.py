"""Words that may point at an offer on show: "ten druhej", "tu tříletou", "u nich"."""

import re
from dataclasses import dataclass
from itertools import islice

from bot.language.text import Message, words

_PLACES = (
    "prvn?|jednick|vitez(?:n|(?=e))|nejlevnejs",
    "druh|druz|dvojk",
    "tret|trojk",
    "ctvrt(?!k)|ctyrk",
    "pat(?!k)|petk",
    r"sest(?!i\b)",
)
_YEARS = (r"(?:jedno)?rocn(?!e\b)|jednolet", "dv[oe]u?let", "tri?i?let|troulet")
_ENDING = r"(?:[aeiouy]|ou|ej|[eiy]ho|[eiy]mu?|[iy]ch|[iy]m[ai]|k(?:[auy]|ou)|ce|iu)"
_THAT = r"(?:t(?:en|a|u|o|e|i|y|oho|omu|om|im|ou|ech|em|ema|emi)(?:hle|to)?|tehle|tihle)"
_WHICH = (
    "|".join(f"(?P<place{i}>(?:{stem}){_ENDING})" for i, stem in enumerate(_PLACES))
    + "|"
    + "|".join(f"(?P<years{i}>(?:{stem}){_ENDING})" for i, stem in enumerate(_YEARS, 1))
    + rf"|(?P<last>posledn{_ENDING}|dole)|(?P<before_last>predposledn{_ENDING})"
    + rf"|(?P<middle>prostredn{_ENDING})"
    + rf"|(?P<longer>(?:nej)?dels{_ENDING})|(?P<shorter>(?:nej)?krats{_ENDING})"
)
_REFERENCE = words(
    rf"(?:{_THAT} )?(?:(?:uplne|tvoj\w+|vas\w+) )?(?:{_WHICH})(?: (?P<count>dve|dva|tri)\b)?"
    rf"|{_THAT} (?P<several>dv[ea]|dvou|dvema|tri|trech|trema)(?! (?:ro|let|mes|tis|st|dn|tyd))"
    r"|(?P<both>ob[ea]|obou|oboje)"
    rf"|{_THAT} (?:(?P<open>bez (?:fix\w*|zavazku))|(?P<fixed>fixovan\w+|s fixaci))"
    rf"|{_THAT} (?:nabid[kc]\w+|firm\w+|dodavatel\w*|levn\w+|tvoj\w+|vas\w+|jejich|nov\w+|nahore"
    r"|vitez|cen[aeu]|smlouv\w+|tarif\w*|produkt\w*)"
    r"|t(?:en|a|u|e|i|y|o|oho|omu|im|ou|ech)(?:hle|to)|tam|toho|nich|nim[ai]?|oni|(?<=na )ne"
)
_COUNTS = {"dv": 2, "tr": 3, "ob": 2}
_MOST_READ = 6


@dataclass(frozen=True, slots=True)
class Reference:
    """Words that point at an offer shown earlier.

    With nothing but its span, it points at the offer last spoken of. `places` count from 0, and -1
    is the last. `months` is a term, with 0 for none.
    """

    start: int
    end: int
    places: tuple[int, ...] = ()
    months: int | None = None
    # "middle", "longer", "shorter" or "fixed".
    quality: str | None = None
    # "ty dva" is 2.
    count: int | None = None


def references_in(message: Message) -> list[Reference]:
    return [_reference(found) for found in islice(_REFERENCE.finditer(message.rest), _MOST_READ)]


def _reference(found: re.Match[str]) -> Reference:
    said = {name: text for name, text in found.groupdict().items() if text}
    count = _COUNTS.get(said.pop("count", "")[:2])
    name = next(iter(said), "")
    if name.startswith("place"):
        first = int(name[-1])
        return Reference(*found.span(), places=tuple(range(first, first + (count or 1))))
    if name == "last":
        return Reference(*found.span(), places=tuple(range(-(count or 1), 0)))
    if name == "before_last":
        return Reference(*found.span(), places=(-2,))
    if name.startswith("years") or name == "open":
        return Reference(*found.span(), months=0 if name == "open" else 12 * int(name[-1]))
    if name in {"several", "both"}:
        return Reference(*found.span(), count=_COUNTS[said[name][:2]])
    return Reference(*found.span(), quality=name or None)
