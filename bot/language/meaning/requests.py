"""Plain requests for what has consequences. Each must be a whole clause, or the whole message.

These rules stay narrow on purpose: any other wording is the model's, whose guess offers a button.
"""

import re

from bot.language.meaning.facts import Intent

_WANT = r"(?:(?:chci|chtela?|chceme?|potrebuj[iu]|muzu|mohu|muzete|muzes) )"
_ME = r"(?: (?:me|mne|mi|nas|nam))?"
_PERSON = (
    r"(?:(?:ziv|skutecn|nejak|vas)\w+ )*"
    r"(?:clovek(?:a|em)?|operator(?:a|em|ku|kou)?|podpor(?:a|u|ou))"
)
_ALERTS = r"(?:hlidani|sledovani|upozorneni|notifikace)(?: cen)?"
_PRICES = r"(?: (?:to|cen[uy]|nabidky|zmeny cen)(?: plynu)?)"
_LIMIT = r"(?: (?:od|nad|pri|az|kdyz|pokud|o|\d+)\b.*)?"
_TELL_ME = (
    rf"{_WANT}?(?:mi |me )?(?:upozorn(?:i|ete|it)|(?:dej|dejte|dat){_ME} vedet|ozv(?:i|ete) se"
    rf"|napis(?:te)?){_ME}"
)
_WHEN_CHEAPER = r"(?:az|kdyz) (?:\w+ ){0,3}(?:zlevni|levnejsi(?: plyn| nabidka)?|zmeni cen[ay])"
_ABOUT_ME = r"o (?:mne|me|nas)"
_HELD = rf"(?:co|ktere|ktera) (?:{_ABOUT_ME} )(?:ma|vi|eviduje)(?:s|te)(?: ulozen[eoy])?"
_DATA = (
    r"(?:(?:vsechn[ay]|moje|me|ma|sv[ae]|svoje|osobni) )*(?:udaje|data|informace)"
    rf"(?: {_ABOUT_ME}| {_HELD})?|(?:vse|vsechno) (?:{_ABOUT_ME}|{_HELD})|{_HELD}"
    rf"|{_ABOUT_ME} (?:vse|vsechno|vsechny udaje|vsechna data)"
)
_ERASE = r"(?:s|vy)maz(?:at|te)?"

_CLAUSES = {
    Intent.HUMAN: (
        rf"{_WANT}?(?:mluvit|spojit) (?:s|se) (?:{_PERSON}|nekym zivym)|{_WANT}{_PERSON}"
        rf"|{_WANT}?{_ME}? ?(?:spoj|prepoj|predej|dej)(?:te|it)?{_ME} (?:s |se |na )?{_PERSON}"
        r"|prepojte me"
        r"|i (?:want|need) (?:to (?:talk|speak) (?:to|with) )?an? (?:human|person|agent)"
        r"|(?:hocu|potribn\w+|nuz\w+) (?:(?:po)?hovorit\w+ [sz] )?(?:ludin|celovek|operator)\w*"
    ),
    Intent.WATCH: (
        rf"(?:po)?(?:hlidej|sleduj)(?:te)?{_ME}{_PRICES}{_LIMIT}"
        rf"|{_WANT}(?:mi )?(?:po)?(?:hlidat|sledovat){_PRICES}{_LIMIT}"
        rf"|(?:zapn(?:i|ete|out)|nastav(?:te|it)?|chci){_ME} hlidani(?: cen)?{_LIMIT}"
        rf"|{_TELL_ME} {_WHEN_CHEAPER}"
    ),
    Intent.UNWATCH: (
        rf"{_WANT}?(?:zrus(?:it|te)?|vypn(?:i|ete|out)|nechci){_ME} {_ALERTS}"
        rf"|(?:prestan(?:te)?|prestat|nechci) (?:hlidat|sledovat){_PRICES}?"
        rf"|nehlid(?:at|ej|ejte){_ME}{_PRICES}?"
    ),
    Intent.ERASE: rf"{_WANT}?(?:{_ERASE}|odstran(?:it|te)?) (?:{_DATA})|zapomen(?:te)? na me",
}
# Too few words to be a request inside a longer message.
_MESSAGES = {
    Intent.HUMAN: rf"{_PERSON}|human|support",
    Intent.WATCH: (
        rf"(?:ano )?{_WANT}?(?:hlidat|hlidej(?:te)?|hlidani(?: cen)?){_PRICES}?{_LIMIT}"
        rf"|{_TELL_ME} (?:{_WHEN_CHEAPER}|pri zmene\b.*)"
    ),
    Intent.UNWATCH: rf"{_WANT}?odhlas(?:it|te)?(?: me| se)?|ne(?:pis|posilej)(?:te)? mi(?: nic)?",
    Intent.ERASE: rf"{_WANT}?{_ERASE}(?: to| vse| vsechno)?",
    Intent.WRONG_PRICE: rf"(?:ta|tahle|vase) cena ne(?:sedi|plati)|{_WANT}?nahlasit chybu",
    Intent.CANCEL: (
        rf"{_WANT}?(?:zrus(?:it|te)?|storno|stop|konec|cancel|reset|restart|zpet"
        r"|nech(?:te)? to(?: byt)?|(?:zacit |zacneme |zacni )?(?:znovu|znova|od zacatku))(?: to)?"
    ),
    Intent.HELP: r"pomoc|help|menu|start|info|navod",
    Intent.MORE_OFFERS: r"(?:a )?(?:dalsi|vic|vice|dal|ostatni)",
    Intent.SAVING: r"smlouva|uspora",
}


def _one_of(rules: dict[Intent, str]) -> re.Pattern[str]:
    return re.compile("|".join(f"(?P<{intent.name}>{rule})" for intent, rule in rules.items()))


_A_CLAUSE, _A_MESSAGE = _one_of(_CLAUSES), _one_of(_MESSAGES)


def request_in(bare: str, *, whole: bool) -> Intent | None:
    """`bare` is a clause, or the `whole` message, with no punctuation or courtesies."""
    found = (whole and _A_MESSAGE.fullmatch(bare)) or _A_CLAUSE.fullmatch(bare)
    return Intent[found.lastgroup] if found and found.lastgroup else None
