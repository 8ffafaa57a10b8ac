"""What each supplier that is named is to the writer: their own, asked about or not wanted."""

import re

from bot.language.facts import Role
from bot.language.text import Message, clause_around, words

_NOT_A_NAME = (
    r"(?!(?:zajem|dotaz|otazk|rad[aiy]?\b|pocit|dojem|nabid|zkusenost|zkusit|prejit|jit|vzit|zvolit"
    r"|vybrat|podepsat|verit|zustat|ztp|na vyber|v planu|znam|kamarad|doporuc|strach|obav))"
)
_SWITCHED = (
    r"(?:presl|presel|podepsal|uzavrel)\w* js\w+"
    r"|js(?:em|me) (?:\w+ )?(?:presl|presel|podepsal|uzavrel)\w*"
)
_OWN = words(
    r"(?:j?sem|j?sme|som)(?: (?:ted|nyni|zatim|porad|stale|uz|momentalne|aktualne|s plynem|\d+"
    r"|let|roky?|leta|dlouho))* (?:u|pod|vo?)|(?:u|od) (?:[\w.]+ ){1,3}(?:j?sem|j?sme"
    r"|mame?)(?! \w+l[aiy]?\b)"
    rf"|(?<!co )(?<!jestli )mame?(?! (?:\w+ )?(?:\d|ztp))(?= {_NOT_A_NAME})"
    r"|mame? [^,]{0,30}\b(?:u|od)(?<!nabidku od)(?<!nabidku u)"
    r"|ber(?:u|eme)|odebirame?|odoberame?|kupuj(?:u|i|eme)|plati(?:m|me)|dodava(?:ji)? (?:nam|mi)"
    r"|(?:nam|mi) (?:\w+ )?(?:dodava|uctuje|fakturuje|zdrazil|zdrazuje|zvedl|zvysil)\w*"
    r"|(?:muj|nas|moj|soucasn\w+|stavajic\w+|aktualni|nynejsi) (?:\w+ )?(?:dodavatel|tarif"
    r"|produkt)\w*"
    r"|dodavatel(?:em)?(?: plynu)?(?= je |:)|j?s(?:em|me) (?:\w+ )?(?:zakazni|klient)\w+"
    rf"|(?:moje|nase) smlouva|{_SWITCHED}"
    r"|(?:odejit|odchazim\w*|utect|pryc|prejit|prechod) od|zust(?:at|anu|avam\w*) u"
    r"|(?:dopis\w*|vyuctovani|faktur\w+|upomink\w+) od|konci (?:\w+ )?(?:fix\w*|smlouva) (?:u|s)"
    r"|(?:fix\w*|smlouva) (?:u|s|od) [\w. ]{1,30} (?:mi|nam) (?:s?konci|vyprsi|bezi|plati)"
    r"|(?:i am|i'm|we are|we're) (?:currently |now |still )?(?:with|(?:a )?customers? of)"
    r"|(?:my|our) (?:current |present |gas )*(?:supplier|provider|contract|bill)"
    r"|(?:i|we|i am|i'm|we are|we're) (?:currently |now )?(?:pay|paying|(?:buy|get) (?:\w+ )?gas)"
)
_NOT_NOW = words(
    r"nejs(?:em|me)|nemame?|neber\w+|neodebir\w+|byla?|byli|mel[ai]?|driv\w*|kdysi|predtim|kdyby\w*"
    r"|soused\w*|kamarad\w*|koleg\w+"
)
_ASKS = words(
    r"a (?:co|u|kolik)|co (?:treba|takhle|ma|nabizi)|kolik (?:\w+ ){0,3}(?:u|od)|nabizi|nabidk\w+"
    r"|cenik\w*|(?:prejit|prechod|jit) ke?|ukaz\w*|(?:po|s)rovn\w+"
    r"|kolik (?:\w+ ){0,2}(?:stoji|chce|vyjde)"
)
_PAYS = words(r"plati(?:m|me)|(?:odejit|odchod|prejit|prechod) od|j?s(?:em|me) u")
# Had, but no supplier.
_BELONGINGS = re.compile(
    r"\bmame? (?:\w+ )?(?:dum|domek|byt|barak|chalupu|chatu|kotel|sporak|karmu|spotrebu|deti)\b"
    r"(?!.*\b(?:u|od) )"
)
_PARTS = re.compile(r" (?=(?:a|ale) (?:co|u|kolik|chci)\b|(?<!a )kolik\b)")
_AVOIDED_BEFORE = re.compile(
    r"(?:\b(?:nechci|nechceme|krome|mimo|jen ne|jin\w+ nez|bez|vynech\w*|neukazuj\w*|except)|^ ?ne)"
    r"(?: (?:uz|nic|od|u|k|ke|dodavatele|firmu|zadn\w+|byt|zustat))* $"
)
_AVOIDED_AFTER = re.compile(r"(?: uz| fakt| urcite)? (?:nechci|nechceme|ne|vynech\w*)\W*$")
_NOT_OWN_BEFORE = re.compile(r"\b(?:nejs(?:em|me)(?: uz)? u|nemame?|neberu od) $")
_NOT_OWN_AFTER = re.compile(r"(?: uz)? (?:nejs(?:em|me)|neni (?:muj|nas))\b")
_TOWARDS = re.compile(r"\b(?:ke?|nez|proti|oproti) $")
_OR_ONLY = re.compile(r"\b(?:nebo|or) (?:jen|jenom|pouze|only|just)(?: od| u| from| of)? $")
_STAYS = words(
    r"zust(?:anu|aneme|avam|avame)|(?:chci|chceme|bych|bychom) (?:\w+ )?zustat"
    r"|kdyby(?:ch|chom) zustal\w*"
    r"|u (?:sveho|meho|naseho|(?:soucasn|stavajic|dosavadn|nynejs)\w+)(?: \w+)? dodavatele"
    r"|(?P<no_change>(?:nechci|nechceme|nebudu|nebudeme) (?:menit|prechazet)(?: dodavatele|(?! \w))"
    r"|dodavatele menit (?:nechci|nechceme|nebudu|nebudeme))"
)
_STAYS_OTHERWISE = re.compile(r" (?:\w+ )?(?:bez|dluz\w+|doma|viset|v|na)\b")
_ONLY_JOINED = re.compile(r"(?:[ ,/]|\b(?:a|ani|i|nebo|ci|vs|versus|u|od|or|and)\b\.?)*")


def take_staying(message: Message) -> bool:
    """That they will not switch is taken out, for it sounds like a question about switching."""
    found = _STAYS.search(message.plain)
    if found is None or _STAYS_OTHERWISE.match(message.plain, found.end()):
        return False
    if found["no_change"]:
        message.take(*found.span())
    return True


def roles_of(plain: str, spans: list[tuple[int, int]]) -> list[Role]:
    """A name in a list has the role of the one before it, though nobody has two suppliers."""
    roles: list[Role] = []
    last_end = 0
    for start, end in spans:
        if roles and roles[-1] is not Role.OWN and _ONLY_JOINED.fullmatch(plain, last_end, start):
            roles.append(roles[-1])
        else:
            role = _role(plain, start, end)
            roles.append(Role.ASKED if role is Role.OWN and role in roles else role)
        last_end = end
    return roles


def _role(plain: str, start: int, end: int) -> Role:
    left, right = clause_around(plain, start, end)
    questioned = plain[right : right + 1] == "?"
    before = _PARTS.split(plain[left:start])[-1]
    after = _PARTS.split(plain[end:right])[0]
    part = before + plain[start:end] + after
    if _NOT_OWN_BEFORE.search(before) or _NOT_OWN_AFTER.match(after):
        return Role.NOT_OWN
    if _AVOIDED_BEFORE.search(before) or _AVOIDED_AFTER.match(after):
        return Role.AVOIDED
    if _OR_ONLY.search(before):
        return Role.ASIDE
    if _STAYS.search(before) and before.endswith(" u "):
        return Role.OWN
    claimed = _OWN.search(part) and not (_NOT_NOW.search(part) or _BELONGINGS.search(part))
    towards = _TOWARDS.search(before) and not re.search(_SWITCHED, part)
    if towards or (_ASKS.search(part) and not _PAYS.search(part)):
        return Role.ASKED
    return Role.OWN if claimed else Role.ASKED if questioned else Role.MENTIONED
