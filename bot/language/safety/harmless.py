"""What makes alarming words harmless: money talk, idioms, denial, the past, another cause."""

import re

from bot.language.safety.things import GAS
from bot.language.text import words

_TRADE = (
    r"cen(?:a|y|u|e|ou|ach|ami|ik\w*)?|nabid\w+|smlouv\w+|smluv|faktur\w+|vyuctovan\w+|zaloh\w*"
    r"|fix\w*|podvod\w*|zdraz\w+|zlevn\w+|pen[ie]z\w*|prachy|dodavatel\w*|(?:pre|za)?plati\w*"
    r"|uct[uy]|ucet|slev\w+|\w+platk\w+|\w+platek|uspor\w*|usetr\w+|tarif\w*|korun\w*|kc|drah\w+"
    r"|(?:nej)?levn\w+|termin\w*|smysl\w*|rozdil\w*|udaj\w*|dat|data|informac\w+|smejd\w*"
    r"|trh[uy]?|burz\w+|[km]wh|m3|kubik\w*|spotreb[ayueo]\w?|pointa|logika|vyberu?|srovnan\w+"
    r"|kolik|penezenk\w+|rozpoct?\w+|reklam[aueo]\w?|prodejc\w+|castk\w+|naklad[yu]|vypoved\w*"
    r"|hesl\w+|inflac\w+|kriz\w+|lhut\w+|vypoc[et]+\w*|kalkulac\w+|tisic\w*"
)
TRADE = words(_TRADE)
COSTLY = words(rf"{_TRADE}|stoji|stal[ao]?|poridit|vybrat|koupit|rekonstru\w+|stehov\w+|papir\w+")
# Gas that is bought and billed cannot leak.
_COMMODITY = (
    rf"(?:(?!kolik|tisic)(?:{_TRADE})(?<!kubiku)(?<!m3)(?<!wh)|zmen\w+|odber\w*) (?:zemniho )?plynu"
    r"|(?:trh|obchod)\w* s plynem"
    r"|(?:za|(?:nej)?levn\w+|drah\w+|(?:smlouv|zaloh|reklam|nabid|fixac|slev)\w+ na) plyn\w?"
    r"|(?:m3|[km]wh|kubik\w+) plynu|(?<!unika )(?<!citit )(?<!citim )(?<!smrdi )(?<!uchazi )"
    r"(?<!unik )plynu?(?=:? (?:je |tak |asi |cca |zase |moc |vlastne |za )*"
    r"(?:\d|drah|levn|nejlevn|zdraz|zlevn|mame? (?:u|od|fix)))"
)
_IDIOMS = (
    r"cit\w+ se(?! (?:\w+ )?(?:plyn|spatne|zle|divne|malatn))|se (?:\w+ )?cit(?:im|ime)(?! plyn)",
    r"cit\w+ (?:to )?(?:v kostech|sanci|prilezitost|potrebu|tlak|krivdu|ulevu|zimu|chlad|pruvan)",
    r"cit(?:im|ime)(?=,? ze (?!sklep|spor|zdi|stoup|skrin|zeme|sacht|spiz|schod|sous))",
    r"uchaz\w+ se|se (?:\w+ )?uchaz\w+|uchazejici(?! plyn)|uchazec\w*",
    r"(?:unik|utik|uchaz)\w+ (?:mi|nam)(?=,? (?:proc|jak|co|kde|kolik|neco|ze (?!s)|jedna)\b)",
    r"(?:mi|nam) (?:\w+ )?unik\w+(?=,? (?:proc|jak|co|kde|kolik)\b(?! mam| del| vol| se to))"
    r"(?<!plyn unika)",
    r"neco (?:mi|nam) (?:\w+ )?unik\w+(?! (?:z|u|od|v|ze|ve) )",
    r"(?:to mi (?:\w+ )?(?:smrdi|zapacha|zavani)|smrdi mi to)(?! \w)",
    r"(?:smrdi|zavani|zapacha)(?: \w+){0,2} "
    r"(?:podvod|podraz|prusvih|malerem|kulisar|levot|smejd|habad|trik|chytak|lumpar|pasti|zlodej"
    r"|korupc)\w*",
    r"proc (?:zemni |vlastne )*plyn (?:vlastne )?(?:smrdi|zapacha|pachne)(?! \w)",
    r"hori (?:\w+ )?(?:termin\w*|koudel|hlava|cas|pod zadkem|za patami)|hlava hori",
    r"b(?:ou|u)ch\w+ (?:\w+ ){0,2}(?:saze|nervy|smichy|do stolu|sampan\w+)|saze b(?:ou|u)ch\w+",
    r"(?:vybuch|explod|prask|bouch)\w+ (?:\w+ )?(?:vzteky|vztekem|smichy|smichu|nervy|hlava)",
    r"(?:manzel|muz|zena|manzelka|tata|otec|sef)\w? (?:\w+ )?vybuchl\w*",
    r"\w+ (?:na )?nord ?stream\w*"
    r"|(?:malem|skoro|div)(?: \w+){0,2} (?:ne)?omdl\w+(?=,? (?:kdyz|z|nad))",
    r"(?:na)?(?:razil|trefil|zavadil)\w*(?: js\w+)? (?:na|o) (?=\w*\s?(?:vas|bota|clanek|web))",
    r"(?:na )?pln[ye]j? plyn|jako? (?:\w+ )?trouba|js(?:em|i) trouba|to je bomba|cenov\w+ bomb\w+",
    r"hori (?:\w+ ){0,2}(?:modre|modrym|normalne|dobre|pekne|krasne|cely den"
    r"|celou zimu|nonstop|rano"
    r"|vecer|v noci|denne|hodin\w*|v zime|malo|obcas|naplno)"
    r"(?! (?:a|ale) (?!vecer|rano))",
    r"(?:utik|unik|utek)\w+ (?:js\w+ )?(?:od|pred) (?:cez|innog|e\.?on|mnd)\w*",
    r"(?:pen[ie]z\w*|prachy|rozpocet|penezenka|uspory|koruny|tisice)(?: \w+){0,2} "
    r"(?:unik|utik|hori|vybuch|explod|prask|lit|let)\w*",
    r"(?:pro|roz|na|pre|z)\w+l\w? (?:\w+ )?(?:rozpocet|penezenku|uspory|strop|rekord|hranici)",
    r"(?:vybuchnu|vybouchnu|bouchnu|exploduj[iu]|omdlim|zkolabuj[iu]|prasknu)(?! (?:v|u) )",
    r"smrdi mi(?=,? ze (?!sklep|spor|zdi))|neco mi (?:na (?:tom|ni|nem|te \w+) )smrdi",
    r"(?:podpora|bot|dodavatel|linka|aplikace|web|nikdo) (?:\w+ )?ne(?:reaguje|odpovida)",
    r"(?:(?<=detektor )|(?<=cidlo )|(?<=hlasic )|(?<=senzor ))(?:na )?uniku?",
    r"vrta (?:\w+ ){0,2}hlavou",
    r"dir[au] (?:do|v) (?:\w+ )?(?:rozpoct|penezen|kaps|uspor)\w+",
    r"(?:v|na) (?:rusku|ukrajine|nemecku|polsku|baltu|televizi|zpravach|novinach)(?: \w+){0,3} "
    r"(?:vybuch|explo|hor|unik|bouch)\w+",
    r"hori(?:c\w+)|(?:po|kvuli) (?:pozaru|vybuchu)(?: js\w+)?(?= \w*(?:rekon|oprav|stav))",
)
_NOT_MEANT = words("|".join(_IDIOMS))
# An amount ends a clause even with no comma: "1200 m3 brno smrdí to u kotle".
_AMOUNT = re.compile(r"(?<=\d) ?(?:m3|[km]wh|kubik\w*)\b")
_AS_COMMODITY = words(_COMMODITY)

DENIED = re.compile(
    r"\b(?:(?:zadn|ziadn)\w+(?: \w+)?|bez|nejde o|nejedna se o|nehlasim|nemame?|nemel\w*(?: js\w+)?"
    r"|ne(?:ni|bylo?)(?: (?:to|tu|tam|tady|nic|nikde|nijak|vubec|uz|doma))*|nie je"
    r"|proti|pojist\w+(?: \w+)?|rizik\w+|(?:strach|obav\w+) z|prevenc\w+|nikoliv?|ani"
    r"|nikdy)(?: pl[yi]n)? $"
)
DENIED_AFTER = re.compile(
    r"(?: plynu?)?(?: (?:to|tu|tam|zadny|nikde|nastesti|js\w+|se|fakt|opravdu|nic))*"
    r" ne(?:ni|mame?|hrozi|byl\w?|nas\w+|zjist\w+|potvrd\w+|hlasim|resim"
    r"|meli)\b(?! (?:videt|kdo|jak))"
)
LONG_AGO = words(
    r"(?<!od )(?:v?loni|predloni|kdysi|davno|minuly rok|vlani|v minulosti|v detstvi|driv|drive"
    r"|tenkrat"
    r"|v roce (?:19|20)\d\d|pred (?:\w+ )?(?:rokem|lety|roky|mesici|casem))(?! (?:\w+ )?\d)"
)
MENDED = words(
    r"(?:opraven|vyresen|opravil|vyresil|spravil|spraven|utesnil|utesnen|odstranen)\w*"
    r"|uz (?:\w+ ){0,2}(?:v poradku|ok|dobry|dobre)|plany poplach|je (?:uz )?klid"
)
STILL = words(
    r"zase|zas|znovu|znova|opet|porad|stale|furt|prave|stejne|presto|(?:ale|a) (?:ted|dnes\w*)"
    r"|(?:ale|jenze) ne\w+"
)
GOING_ON = words(
    r"smrdi|pachne|zapacha|citime?|je (?:\w+ ){0,3}citit|unika|uchazi|utika|syci|hori|pipa|houka"
    r"|piska|boli|mota|zvraci\w*|nedycha|nereaguje|bubla|fouka|netahne|cadi"
)
SHOPPING = words(
    r"koupit|kupovat|poridit|doporuc\w+|povinn\w+|kolik stoji|co (?:to )?(?:je|znamena)|emis\w+"
    r"|vybrat|prodav\w+|umistit|namontovat|instalovat|potrebuj[iu] (?:mit|detektor|hlasic|cidlo)"
)
OTHER_CAUSE = words(
    r"(?<!jarov. )(?<!mydlov. )vod[ayu]|vodou(?<!ovou vodou)|vodovod\w*|vodarn\w+|teplo|tepla"
    r"|olej\w*|cas|okn[oy]|oknem|okny|oken|kanal\w*|odpad(?:u|y|em|ky)?|radiator\w*|chladiv\w+"
    r"|konvic\w+|papinak\w*|listi|drev\w+|uhli|krb\w?|svick\w+|cigaret\w*|ryb\w+|pripal\w+|cukrovi"
    r"|zachod\w*|septik\w*|hnuj|hnojem|barv(?:a|ou)|prack\w+|myck\w+|pneumatik\w*|benzin\w*"
    r"|vymenik\w*|tlak|expanz\w+|kape|zavzdusn\w+|vitr|zima|chlad|smog\w*|(?<=smrdi )vzduch"
    r"|tovarn\w+|lednic\w+"
)
_GAS = words(GAS)


def literal(plain: str) -> str:
    """With idioms struck out, and gas as a thing paid for turned into a price."""
    plain = _AS_COMMODITY.sub("cena", _NOT_MEANT.sub("_", plain))
    return _AMOUNT.sub(", cena, ", plain).replace(". ", ", ")


def has_other_cause(clause: str) -> bool:
    return bool(OTHER_CAUSE.search(clause)) and not _GAS.search(clause)
