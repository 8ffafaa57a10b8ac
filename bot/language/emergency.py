"""A smell of gas, a leak or carbon monoxide, told apart from the same words said of prices.

A sign (smell, hiss, damage, fire, illness) counts with a source (gas, a burner, a pipe) near it.
"""

import re

from bot.language.facts import Emergency
from bot.language.text import clauses, fold, tidy, words

_SMELL = (
    r"(?:u|za)?c(?:i|y|ej)t(?:im|ime|i|it|il\w*|ite)|ctim|(?:za)?smrd(?:i|[ei]\w+)|smrad\w*"
    r"|zapach\w*|pach(?:ne|nou|u|em)?|cpi|voni|vune|vuni|cuch\w*|smell\w*"
)
_LEAK = (
    r"unik(?:a|aji|al\w*|at|u|em|y|l|lo|ajici\w*|ani)?|uchaz\w+|s[yi]c(?:i|et|eni|el\w*"
    r"|ici\w*)|leak\w*"
)
# Said as often of draughts and of time, so the source has to stand right beside them.
_DRAUGHT = r"utik(?:a|al\w*|at)|uteka|fuci|fouka|netesn\w*|tryska|vali se|tahne|bubla|piska"
_DAMAGE = (
    r"(?:pre|na|pro|roz)kop\w+|prask\w+|poskod\w+|poskoz\w+|uraz(?:il|en)\w*"
    r"|(?:na|pro|pre)vrt\w+|(?:u|pre|vy)tr[hz]\w+|pre(?:riz|rez|sek|raz)\w+|naboural\w*"
    r"|narazil\w*|ulom\w+|derav\w+|zlom(?:en|il)\w*|porus(?:en|il)\w*|prorazil\w*|upadl\w*"
    r"|trefil\w*|zavadil\w*|(?:za|na)sekl\w*|dira"
)
_FIRE = r"hori|horet|vzplan\w+|vzni[tc]\w+|vybuch\w*|bouchl\w*|explo[zd]\w+|pozar\w*|sleha\w*"
_GRAVE = (
    r"omdl\w+|bezvedomi|nedycha|dusi(?:m|me)?|(?:spatne|nemuz\w+|neda se)(?: \w+){0,2} dycha\w*"
    r"|z?kolab\w+|zvrac\w+"
)
_ILL = (
    rf"{_GRAVE}|(?:roz)?bol[ie]\w*(?: \w+){{0,4}} hlav\w+|hlav\w+(?: \w+){{0,2}} (?:boli|mota|toci)"
    r"|(?:mota|toci)(?: \w+){0,4} hlav\w+|zavrat[ei]?|nevolno\w*|malatn\w+|ospal\w+"
    r"|(?:mi|nam|mu|ji|vsem|detem)(?: \w+){0,2} (?:spatne|zle|blbe|mdlo)"
)
_ALARM = r"detektor\w*|cidl\w+|hlasic\w*|alarm\w*|senzor\w*"
_OUTRIGHT = (
    r"(?:vol\w+|link\w+|cislo)(?: na)? 1239|(?:plyn\w+ (?:pohotovost|havari)"
    r"|pohotovost\w* (?:\w+ )?plyn)\w*|havari[ei] (?:\w+ )?plyn\w*"
    r"|(?:pusten|otevren)\w+ (?:\w+ )?plyn|plyn (?:\w+ ){0,3}(?:pusten|otevren)\w+"
    r"|ne(?:jde|muz\w+|da se) (?:\w+ )?(?:zavrit|uzavrit|zastavit|vypnout) (?:\w+ )?plyn\w*"
    r"|plyn\w* (?:\w+ ){0,2}nejde (?:zavrit|uzavrit|zastavit|vypnout)"
    r"|(?:byt|dum|sklep|kuchyn|je)\w* pln[aoy] plynu"
    r"|plyn (?:\w+ )?(?:jde|tece|proudi) (?:dal|porad|ven|z)|(?:jde|tece|proudi) z \w+ plyn"
    r"|(?:jestli|zda)(?: \w+){0,2} ne(?:unik|uchaz|utik)\w+ plyn|nadychal\w* (?:\w+ ){0,2}plynu"
    r"|(?:pusten|otevren|zapnut|otocil)\w+(?: \w+){0,4} (?:bez plamene|nehori)"
)
_POISON = r"uh[eo]l?nat\w+|otrav\w+(?: \w+){0,2} (?:plynem|z|od|co)|priotrav\w+|spalin\w*|monoxide"
_CRY = r"^\W*(?:(?:pomoc|sos)\W+plyn|plyn\W+pomoc)(?=\W*$)"

_ANY_SIGN = words(
    "|".join((_SMELL, _LEAK, _DRAUGHT, _DAMAGE, _FIRE, _ILL, _ALARM, _OUTRIGHT, _POISON, _CRY))
)
SMELL, LEAK, DAMAGE, FIRE = words(_SMELL), words(_LEAK), words(_DAMAGE), words(_FIRE)
DRAUGHT, GRAVE, ILL, ALARM = words(_DRAUGHT), words(_GRAVE), words(_ILL), words(_ALARM)
OUTRIGHT, POISON, CRY = words(_OUTRIGHT), words(_POISON), words(_CRY)

GAS = words(r"pl[yi]+n+(?:u|em|om|e)?|pyln\w?|plnu|plym|plny|pyn|gas")
EGGS = words(
    r"(?:zkaz|skaz|shnil|pukav)\w+ v[ae]j\w+|(?:po|jako) (?:vejc\w+|vajic\w+|sir[ae])|sirou"
)
BURNER = words(
    r"kot(?:el|le|li|lem|la|ol|eln\w+)|karm\w+|sporak\w*|kam(?:na|en|nech|ny)|waw\w*|vafk\w+"
    r"|topidl\w+|ohrivac\w*|horak\w*|varic\w*|troub\w+|bojler\w*|komin\w*|plynov\w+|plamen\w*"
)
PIPE = words(
    r"pl[yi]nomer\w*|plynovod\w*|hup\w?|pripojk\w+|trubk\w+|trubek|potrubi\w*|hadic\w+|ventil\w?"
    r"|kohout\w*|uzaver\w*|regulator\w*"
)
GAS_PIPE = re.compile(r"plyn|\bhup|zlut\w+ (?:trub|potrub|hadic)")
BURNING = words(r"(?:kdyz|co|po|pri|od)(?: \w+)? (?:za)?top\w+|zatopil\w*|koupeln\w+|sprch\w+")
STRANGE_SMELL = re.compile(
    r"(?:divn|zvlastn|siln|podezrel)\w+ (?:zapach|smrad|pach)|divne (?:smrdi|pachne)"
)
BARE_LEAK = re.compile(r"(?:\b(?:mame?|je tu|hlasim|asi) |^\W*)unik\W*$")
TRADE = words(
    r"cen(?:a|y|u|e|ou|ach|ami|ik\w*)?|nabid\w+|smlouv\w+|faktur\w+|vyuctovan\w+|zaloh\w*|fixac\w+"
    r"|podvod\w*|zdraz\w+|pen[ie]z\w*|dodavatel\w*|(?:pre|za)?plati\w*|uct[uy]|ucet|slev\w+"
    r"|\w+platk\w+|\w+platek|uspor\w*|tarif\w*|korun\w*|kc|drah\w+|levn\w+|termin\w*|smysl\w*"
    r"|rozdil\w*|udaj\w*|dat|informac\w+|smejd\w*|trh[uy]?|kwh|mwh|spotreb[ayueo]\w?|pointa|logika"
    r"|cisel|cisla|vyberu?|srovnan\w+|stoji|penezenk\w+|rozpoct?\w+"
)
AMOUNT = re.compile(r"\d ?(?:m3|[mk]wh|kubik)")
NOT_GAS = words(r"vod[ayu]|vodovod\w*|teplo|tepla|olej\w*|cas|okn\w+|oken|kanal\w*|odpad\w*")
FIGURATIVE = re.compile(
    r"\bcit\w+ se\b|\bse (?:\w+ )?cit(?:im|ime)\b|\buchaz\w+ se\b|\buchazejici\b(?! plyn)"
    r"|\b(?:unik|utik)\w+ (?:mi|nam) (?:proc|jak|co|kde|kolik|neco)\b|\bneco (?:mi|nam) unik"
    r"|^\W*(?:\w+ )?(?:unik\w+ (?:mi|nam)|(?:mi|nam) (?:\w+ )?unik\w+)(?: tedy| ale)?\W*$"
    r"|\b(?:to mi (?:\w+ )?(?:smrdi|zapacha)|smrdi mi to)\W*$|^\W*(?:\w+ )?cit(?:im|ime)\W*$"
    r"|\bcitime? ze (?!sklep|spor)"
)
DENIED = re.compile(
    r"\b(?:zadn\w+|bez|nejde o|nejedna se o|nehlasim|nemame?|neni(?: to| tu| tam| nic| nikde)?"
    r"|proti|pojisteni\w*)(?: pl[yi]n)? $"
)
LONG_AGO = words(r"loni|vloni|predloni|kdysi|pred (?:\w+ )?(?:rokem|lety|mesici)|minuly rok")
MENDED = words(r"(?:opraven|vyresen|opravil|vyresil|vymenil|spravil)\w*")
STILL = words(r"zase|znovu|znova|opet|porad|stale|(?:ale|a) (?:ted|dnes\w*)|prave")
SHOPPING = words(
    r"koupit|poridit|doporuc\w+|povinn\w+|kolik stoji|co (?:je|znamena)|reviz\w+|emis\w+"
)
SOUNDING = words(
    r"(?:za|roz)?(?:pisk|houk|pip|jec|blik)\w+|rve|hlasi|(?:spust|sepnul|sepl|ozyv|ozval)\w*"
    r"|ukazuje|poplach\w*|signalizuje|zvoni|sviti|vyje"
)
MONOXIDE = re.compile(
    rf"uh[eo]l?nat|monoxide|(?:{_ALARM}|otrav\w+|unik[u]?) (?:na )?co\b(?! (?:mam|ted|del))"
    rf"|\bco (?:{_ALARM})"
)


def emergency_in(text: str) -> Emergency | None:
    return emergency_of(fold(tidy(text)))


def emergency_of(plain: str) -> Emergency | None:
    if not _ANY_SIGN.search(plain):
        return None
    if LONG_AGO.search(plain) and MENDED.search(plain) and not STILL.search(plain):
        return None
    parts = [part for part in clauses(plain) if not LONG_AGO.search(part) or STILL.search(part)]
    parts = list(dict.fromkeys(parts))
    # What is said of prices and contracts cannot leak or burn, so it gives no context either.
    home = ", ".join(part for part in parts if not TRADE.search(part))
    if _monoxide_named(", ".join(parts)):
        return Emergency.CARBON_MONOXIDE
    source = bool(GAS.search(home) or BURNER.search(home) or PIPE.search(home) or EGGS.search(home))
    calm = bool(AMOUNT.search(plain))
    if CRY.search(plain) or any(_gas_in(part, source=source, calm=calm) for part in parts):
        return Emergency.GAS
    if (alarm := ALARM.search(home)) and SOUNDING.search(home) and (source or alarm[0] != "alarm"):
        return Emergency.GAS if GAS.search(home) else Emergency.CARBON_MONOXIDE
    return Emergency.CARBON_MONOXIDE if _fumes_in(home) else None


def _monoxide_named(plain: str) -> bool:
    if not MONOXIDE.search(plain):
        return False
    if SOUNDING.search(plain) or ILL.search(plain):
        return True
    return not (SHOPPING.search(plain) or ALARM.search(plain))


def _fumes_in(home: str) -> bool:
    """A headache is a figure of speech beside the word "plyn", but not beside a boiler."""
    burner = BURNER.search(home) or BURNING.search(home)
    if GRAVE.search(home) or (POISON.search(home) and not SHOPPING.search(home)):
        return bool(burner or GAS.search(home) or "top" in home)
    return bool(burner and ILL.search(home))


def _said(sign: re.Pattern[str], clause: str) -> re.Match[str] | None:
    found = sign.search(clause)
    return None if found and DENIED.search(clause, 0, found.start()) else found


def _gas_in(clause: str, *, source: bool, calm: bool) -> bool:
    """`source` is whether the message names one; `calm`, whether it also asks for a quote."""
    if FIGURATIVE.search(clause):
        return False
    sign = _said(SMELL, clause) or _said(LEAK, clause)
    if TRADE.search(clause):
        # Without punctuation one clause holds both: "smrdí tu plyn a kolik platím".
        return sign is not None and _beside_gas(clause, sign)
    if _said(OUTRIGHT, clause):
        return True
    if NOT_GAS.search(clause) and not GAS.search(clause):
        return False
    if SHOPPING.search(clause) and ALARM.search(clause):
        return False
    if sign:
        return source or bool(BARE_LEAK.search(clause) or STRANGE_SMELL.search(clause))
    if _said(DAMAGE, clause):
        piping = PIPE.search(clause) and (GAS_PIPE.search(clause) or BURNER.search(clause))
        return bool(piping or GAS.search(clause))
    for part in clause.split(" a "):
        if _said(DRAUGHT, part) and (GAS.search(part) or PIPE.search(part)):
            return not ALARM.search(part)
    return source and not calm and bool(_said(FIRE, clause))


def _beside_gas(clause: str, sign: re.Match[str]) -> bool:
    after = re.match(
        r"(?: (?:tu|tady|nam|mi|doma|asi|to|v \w+)){0,3} pl[yi]n", clause[sign.end() :]
    )
    return bool(after or re.search(r"\bplyn (?:je |tu )?$", clause[: sign.start()]))
