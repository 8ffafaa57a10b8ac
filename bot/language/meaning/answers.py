"""A yes, a no or a "nevím", with the few words that people add to confirm it."""

import re

from bot.language.expecting import Expecting
from bot.language.meaning.facts import Intent
from bot.language.text import words

_YES = (
    r"ano|jo|jj|jojo|ok|okej|okay|oki|jasne|jiste|urcite|samozrejme|spravne|souhlasim?|suhlasi"
    r"|presne|dobre|plati|sedi|to sedi|to souhlasi|je to|to je ono|yes|hej|potvrzuj[iu]|potvrdit"
    r"|chci|v poradku|yeah|yep|sure|correct|right|da|virno|verno|horoso"
)
_NO = (
    r"ne|nene|nee+|nie|nikoli|nikoliv|nechci|urcite ne|vubec ne|to ne|(?:to )?nesedi"
    r"|(?:to )?nesouhlasim?|nemaz(?:at|te)?|nemaz|ponech(?:at|te|ej)?|nope|ni|net"
)
_NEUTRAL = r"to|je|ty|vse|vsechno|cele|udaje|data|moje|mi|me|opravdu|fakt|klidne|uplne|tam|cisla"
_CONFIRMS = (
    r"(?:s|vy)maz(?:at|te)?|odstran(?:it|te)?|pokrac(?:ovat|uj|ujte)|(?:s)?pocit(?:at|ej|ejte)"
    r"|muze(?:s|te)|odpovida|pravda|dobry|jsem|jisty|jista|ono|udelej(?:te)?"
)
_DECLINES = (
    r"nech(?:at|te|ej|am)?|zachov(?:at|ej|ejte)|byt|nic|spatne|chyba|neni|neodpovida|nemame?"
    r"|nechci (?:\w+ )?(?:s|vy)?mazat|neni (?:to )?(?:spravne|dobre|pravda|ono)|nemazat"
)
# Any other word may be a reservation ("ano, ale ..."), so it leaves the message unanswered.
_AGREES = re.compile(rf"(?:{_YES})(?: ?(?:{_YES})| (?:{_CONFIRMS}|{_NEUTRAL})){{0,8}}")
_REFUSES = re.compile(rf"(?:{_NO})(?: ?(?:{_NO})| (?:{_DECLINES}|{_NEUTRAL})){{0,8}}")
# "chci smazat údaje" asks for erasure; it does not confirm one.
_ONLY_A_WISH = re.compile(r"chci (?!to$)")
_OPENING = re.compile(
    r"(?:(?P<YES>ano|jo|jasne|yes|yeah)|(?P<NO>ne|nie|nope))[,.](?! ?(?:ale|but) )"
)
_HAS_NONE = {
    Expecting.TERM_END: re.compile(
        r"(?:ne )?(?:(?:ja |zadnou |fix\w* )*nemame?(?: zadnou| fix\w*| to| zafix\w+)*|zadn[aou]+"
        r"(?: fixac\w+)?|bez fix\w+|neni(?: to)?(?: fix\w+)?|nikdy|nekonci|nefix\w+"
        r"|(?:(?:mame?|je|to|smlouvu|smlouva|ji|na|dobu|doba) )*neurcit[oua]+)"
    ),
    Expecting.FEE: re.compile(
        r"(?:ne )?(?:(?:zadn[yea]|nic|neplatim\w*|nemame?|neni|bez|staly|staleho|platu?|poplatek"
        r"|poplatku|pausalu?) ?)+(?<!plat)(?<!staly)(?<!poplatek)(?<!pausal)"
        r"|(?:zadny|nemame?|neplatim\w*) (?:zadny )?(?:staly plat|poplatek|pausal)"
    ),
}
_DOES_NOT_KNOW = words(
    r"nevi(?:m|me|em)(?!,? (?:jak|co|jestli|zda|proc|kde|si)\b)|netusi(?:m|me)|nezna(?:m|me)"
    r"|nemam(?:e)? (?:tuseni|poneti|(?:po ruce |u sebe )?(?:faktur|vyuctovan)\w+)|nepamatuj\w+"
    r"|(?:faktur|vyuctovan)\w+ (?:\w+ )?(?:nemame?|nemuzu najit)|odhad(?:nout|ni|nete|nes)|^odhad"
    r"|(?:don'?t|do not) know|no idea|not sure|ne znau|estimate"
)


def does_not_know(plain: str) -> bool:
    return _DOES_NOT_KNOW.search(plain) is not None


def opening_answer(plain: str) -> Intent | None:
    """The yes or no before a comma, where the rest tells more and takes nothing back."""
    found = _OPENING.match(plain)
    return Intent[found.lastgroup] if found and found.lastgroup else None


def answer_in(bare: str, expecting: Expecting | None) -> Intent | None:
    """`bare` is the whole message, with no punctuation or courtesies."""
    has_none = _HAS_NONE.get(expecting) if expecting else None
    if _REFUSES.fullmatch(bare) or (has_none and has_none.fullmatch(bare)):
        return Intent.NO
    return Intent.YES if _AGREES.fullmatch(bare) and not _ONLY_A_WISH.match(bare) else None
