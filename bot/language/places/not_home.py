"""Place names that are not where the gas is burnt: a surname, a firm, a workplace, a past home."""

import re

from bot.language.places.mentions import Mention
from bot.language.text import Message, clause_around, words
from bot.language.values.quantities import UNIT
from tariffs.places.table import SMALL_TOWN, WELL_KNOWN

_FIRST_NAMES = (
    "jan|honza|petr|pavel|jiri|jirka|josef|pepa|tomas|martin|jaroslav|miroslav|zdenek|frantisek"
    "|vaclav|michal|milan|karel|jakub|lukas|david|vladimir|ladislav|ondrej|stanislav|roman|marek"
    "|radek|daniel|antonin|vojtech|filip|adam|matej|ales|libor|ivan|jana|marie|eva|hana|anna|lenka"
    "|katerina|lucie|vera|alena|petra|veronika|tereza|martina|michaela|jitka|helena|ludmila|zuzana"
    "|vlasta|radka|pavla|jarmila|monika|ivana|iveta|dana|irena|dagmar|olga|barbora|marketa|klara"
    "|kristyna|andrea|simona|renata|sarka|marcela|alois|oldrich|rudolf|robert|richard|patrik|dominik"
    "|lubos|lubomir|bohumil|radim|vlastimil|jaromir|miloslav|kamil|stepan|michael|jindrich|vit"
)
_PERSON = re.compile(rf"\b(?:{_FIRST_NAMES}|(?:ing|mgr|bc|mudr|judr|phdr)\.?|prijmeni:?) $")
_SURNAME = re.compile(
    r"(?!orlova|trebova)[a-z]+ova|hruska|hajek|kozel|vrana|zajic|jelen|slavik|havran|smrcek|javurek|chmelik|hlinka"
    r"|kyselka|sobotka|vavrinec|kuklik|kovac|sedivec|syrovatka|opalka|prazak|moravec|kralovec"
    r"|bukovec|drnek|trnavka|vrbka|krupka|sadek|mostek|kamen|bouda"
    r"|(?:bole|bori|doma|rado|vlasti|zby|zde)slav|skala|studena|ostra|mokra|ridky|zelezna"
)
_AFTER_THE_GAS = re.compile(rf"\d ?{UNIT}(?s:.*[,.!\n-])? ?$")
_GREETED = re.compile(r"\bdobry (?:den|vecer),? $")
_INITIAL = re.compile(r"(?:^|[ \n])[A-ZČŘŠŽ]\. ?$")
_SIGNED = re.compile(
    r"\b(?:d[ie]k(?:y|uj[iu]|ujeme)?(?: (?:moc|vam|predem|za \w+))*|pozdravem|zdravi|hezky den"
    r"|mejte se|na ?shledanou|thanks|thank you|regards|dakuu|spasibo)"
    r"[ ,.!\n-]+(?:(?!(?:ve?|ze?|u|na|in|obec) )[a-z]+\.? ?)?$"
)
_INTRODUCED = re.compile(r"\b(?:tady(?: je)?|jsem|i'?m|i am) $")
_FIRM_BEFORE = re.compile(
    r"\b(?:teplarn\w+|plynarn\w+|elektrarn\w+|energetik\w+|(?:u|od|dodavatel\w*) energie"
    r"|(?:od|u) (?:firmy|spolecnosti)|hotelu?|kin[oa]|spart\w+|slavi\w+|banik\w*|viktori\w+"
    r"|fc|hc|sk|radi[oa]|letist\w+|vodarn\w+|viadrus|dakon|mora|pivovar\w*) $"
)
_FIRM_AFTER = re.compile(r" (?:gas|energy|energo|trade|invest|group|s\. ?r\. ?o|a\. ?s)\b(?! ?net)")
_AT = r"(?:ve?|ze?|do|na|u)"
_VISITED = re.compile(
    r"\b(?:sidl\w+|poboc\w+|central\w+|prepaz\w+|prodejc\w+"
    r"|faktur\w+ (?:\w+ )?(?:pri[sc]|chod)\w+|dopis"
    r"|podepsal\w*|podepisoval\w*|zrovna"
    r"|momentalne jsem|praci|prace|zamestnan\w+|delame?|makam"
    r"|jezdime?|skol[ue]|puvodem|pochazim\w*|rodak\w*|rodacka|vyrost\w+|vyrust\w+|na navsteve"
    r"|na dovolene|v nemocnici|trval\w+(?: (?:bydliste|pobyt|adres\w+))?|trvalak|korespondencni \w+"
    r"|(?:byval|minul|predchoz|star(?=\w+ (?:adres|bydlis)))\w+ (?:byt|dum|dom|adres|bydlis)\w*"
    r"|prodal\w*(?: js\w+)? \w+)"
    rf"(?: (?!bydl|zij|dum|dom|byt|plyn|top)[a-z]+){{0,2}} {_AT} $"
)
_LEFT = re.compile(
    r"(?: (?:js\w+|se|uz|jen|jenom|pouze|davno|driv\w*|mam|sice|ted))* "
    r"(?:ne(?:bydli|zij|jsem|jsme)\w*|(?:od|vy|pre)steh\w+(?<!do)|pracuj\w+|studuj\w+|dojizd\w+"
    r"|bydlel\w*|zili?|narodil\w*|za praci|do prace|prodal\w*)\b"
)
_SOMEONE = words(
    r"soused\w*|koleg\w+|kamarad\w*|znam[yai]|dcera|syn|bra(?:tr|cha)|se(?:stra|gra)|svagr\w*"
    r"|vnu[kc]\w*|rodice|mama|tata|teta|stryc|strejda"
)
_TELLS = words(r"doporuc\w+|rikal\w*|rika|tvrd\w+|poradil\w*|psal\w*|poslal\w*|my|ja")
_LIVES = re.compile(rf"\b(?:bydl\w+|zij\w+|js(?:em|me))(?: sice)? {_AT} $")
_SECOND_HOME = words(
    r"(?:jde|jedna se) (?:mi |nam )?o (?:chalup|chat)\w+"
    r"|(?:plyn\w*|je to|to je)(?: \w+){0,2} (?:na|pro) (?:chalup|chat)[eu]"
    r"|(?:na|pro) (?:chalup|chat)[eu](?: \w+){0,2} \d+"
    r"|(?:ale|jenze)(?: \w+){0,4} (?:jinde|na venkove|u rodicu)"
)
# A street or a metro station, as in "na Budějovické".
_STREET = re.compile(r"na \w+[sc]ke\b")


def is_person(message: Message, mention: Mention) -> bool:
    """A name after a first name, a title or "tady", or a signature: "Děkuji, Hájek"."""
    before = message.before(mention.start, 50)
    signed = _SIGNED.search(before) and not re.search(r"\w", message.after(mention.end))
    named = _PERSON.search(before) or _INTRODUCED.search(before)
    signs = [sign for sign in (named, signed, signed and _may_sign(message, mention)) if sign]
    # A town takes both signs: "Jana, Brno" and "díky, Brno" may be giving an address.
    return not mention.is_region and len(signs) > (mention.population >= WELL_KNOWN)


def _may_sign(message: Message, mention: Mention) -> bool:
    """A surname where one is given: "12 MWh, Hruška" and "Dobrý den, Vlčková"."""
    if not _SURNAME.fullmatch(message.plain, mention.start, mention.end):
        return False
    before, last = (
        message.before(mention.start, 200),
        not re.search(r"\w", message.after(mention.end)),
    )
    return bool(_GREETED.search(before) or (last and _AFTER_THE_GAS.search(before)))


def is_not_home(message: Message, mention: Mention, *, alone: bool) -> bool:
    """Whether a place is named for another reason than living there.

    `alone` is whether the message names no other place.
    """
    plain = message.plain
    start, end = clause_around(plain, mention.start, mention.end)
    before = message.before(mention.start, 50)
    if _PERSON.search(before) or _FIRM_BEFORE.search(before) or _VISITED.search(before):
        return True
    if _INITIAL.search(message.raw, max(0, mention.start - 4), mention.start):
        return True
    if mention.population < SMALL_TOWN and _may_sign(message, mention):
        return True
    if before.endswith("jiriho z ") or _FIRM_AFTER.match(plain, mention.end):
        return True
    if mention.start >= 3 and _STREET.fullmatch(plain, mention.start - 3, mention.end):
        return bool(mention.localities) or not alone
    leads = re.search(r"(?:^|[,.] |\ba )(?:ve?|ze?) $|\bjezd\w+ do $", before)
    if leads and _LEFT.match(plain, mention.end) and " i " not in plain[mention.end : end]:
        return True
    if before.endswith("do ") and re.match(r" (?:jen )?(?:dojizd|jezd)", plain[mention.end : end]):
        return True
    if _SOMEONE.search(plain, start, mention.start) and _TELLS.search(plain):
        return not re.search(
            r"\b(?:my|ja|bydlime?|mame?|pisu|pisi|js(?:em|me))\b", plain[start : mention.start]
        )
    if alone and _LIVES.search(before):
        return bool(_SECOND_HOME.search(plain, end))
    return False
