"""Whether a supplier is named as the writer's own, rather than asked about."""

import re

from bot.language.text import clauses, fold, tidy, words

_NOT_A_NAME = (
    r"(?!(?:zajem|dotaz|otazk|rad[aiy]?\b|pocit|dojem|nabid|zkusenost|zkusit|prejit|jit|vzit|zvolit"
    r"|vybrat|podepsat|verit|zustat|ztp|na vyber|v planu|znam|kamarad|doporuc|strach|obav))"
)
_OWN = words(
    r"(?:j?sem|j?sme|som)(?: (?:ted|nyni|zatim|porad|stale|uz|momentalne|aktualne|s plynem|\d+"
    r"|let|roky?|leta|dlouho))* (?:u|pod)|(?:u|od) (?:[\w.]+ ){1,3}(?:j?sem|j?sme"
    r"|mame?)(?! \w+l[aiy]?\b)"
    rf"|(?<!co )(?<!jestli )mame?(?! (?:\w+ )?(?:\d|ztp))(?= {_NOT_A_NAME})"
    r"|mame? [^,]{0,30}\b(?:u|od)(?<!nabidku od)(?<!nabidku u)"
    r"|ber(?:u|eme)|odebirame?|odoberame?|kupuj(?:u|i|eme)|plati(?:m|me)|dodava(?:ji)? (?:nam|mi)"
    r"|(?:nam|mi) (?:\w+ )?(?:dodava|uctuje|fakturuje|zdrazil|zdrazuje|zvedl|zvysil)\w*"
    r"|(?:muj|nas|moj|soucasn\w+|stavajic\w+|aktualni|nynejsi) (?:\w+ )?(?:dodavatel|tarif"
    r"|produkt)\w*"
    r"|dodavatel(?:em)?(?: plynu)?(?= je |:)|j?s(?:em|me) (?:\w+ )?(?:zakazni|klient)\w+"
    r"|(?:moje|nase) smlouva|(?:presl|presel|podepsal|uzavrel)\w* js\w+"
    r"|js(?:em|me) (?:\w+ )?(?:presl|presel|podepsal|uzavrel)\w*"
    r"|(?:odejit|odchazim\w*|utect|pryc|prejit|prechod) od|zust(?:at|anu|avam\w*) u"
)
_NOT_NOW = words(
    r"nejs(?:em|me)|nemame?|neber\w+|neodebir\w+|byla?|byli|mel[ai]?|driv\w*|kdysi|predtim|kdyby\w*"
    r"|soused\w*|kamarad\w*|koleg\w+"
)
_ASKS = words(
    r"a (?:co|u|kolik)|co (?:treba|takhle|ma|nabizi)|kolik (?:\w+ ){0,3}(?:u|od)|nabizi|nabidk\w+"
    r"|cenik\w*|(?:prejit|prechod|jit) ke?|ukaz\w*"
)
# Had, but no supplier.
_BELONGINGS = re.compile(
    r"\bmame? (?:\w+ )?(?:dum|domek|byt|barak|chalupu|chatu|kotel|sporak|karmu|spotrebu|deti)\b"
    r"(?!.*\b(?:u|od) )"
)
_PARTS = re.compile(r" (?=(?:a|ale) (?:co|u|kolik|chci)\b|(?<!a )kolik\b)")


def claims_supplier(text: str) -> bool:
    """True for "jsem u ČEZ, kolik ušetřím?"; false for "kolik bych platil u ČEZ?".

    A text that claims one supplier and asks about another claims none: the caller cannot tell
    which name is which.
    """
    parts = [part for clause in clauses(fold(tidy(text))) for part in _PARTS.split(clause)]
    return any(map(_claims, parts)) and not any(map(_asks_about_one, parts))


def _claims(part: str) -> bool:
    return bool(_OWN.search(part)) and not (_NOT_NOW.search(part) or _BELONGINGS.search(part))


def _asks_about_one(part: str) -> bool:
    if re.search(
        r"\b(?:usetr\w+|jinde|jin\w+|levnej\w+|lepsi|nich|nej|nekoho|konkurenc\w+)\b", part
    ):
        return False
    return bool(_ASKS.search(part)) and not re.search(r"\bplati(?:m|me)\b", part)
