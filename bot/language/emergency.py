"""A smell of gas, a leak or carbon monoxide, told apart from the same words said of prices."""

import re

from bot.language.facts import Emergency
from bot.language.text import clauses, fold, tidy, words

_SMELL = (
    r"(?:u|za)?c[iy]t(?:im|ime|i|it|it?s|il\w*|ite)|ctim|(?:za)?smrd\w*|smrad\w*|zapach\w*"
    r"|pach(?:ne|nou|u|em)?|voni|vune|vuni|cuch\w*|smell\w*"
)
_LEAK = (
    r"unik(?:a|aji|al\w*|at|u|em|y|l|lo|ajici\w*|ani)?|utik(?:a|al\w*|at)|uteka|uchaz\w+"
    r"|s[yi]c(?:i|et|eni|el\w*|ici\w*)|fuci|fouka|netesn\w*|leak\w*|tryska|vali se"
)
_DAMAGE = (
    r"(?:pre|na|pro|roz)kop\w+|prask\w+|poskod\w+|poskoz\w+|uraz(?:il|en)\w*|(?:na|pro|pre)vrt\w+"
    r"|(?:u|pre|vy)tr[hz]\w+|pre(?:riz|rez|sek|raz)\w+|naboural\w*|narazil\w*|ulom\w+|derav\w+"
    r"|zlomen\w+|porus(?:en|il)\w*|prorazil\w*|upadl\w*"
)
_FIRE = r"hori|horet|vzplan\w+|vzni[tc]\w+|vybuch\w*|bouchl\w*|explo[zd]\w+|pozar\w*|sleha\w*"
_ILL = (
    r"boli\w*(?: \w+){0,4} hlav\w+|hlav\w+(?: \w+){0,2} (?:boli|mota|toci)|bolest\w* hlavy"
    r"|(?:mota|toci)(?: \w+){0,4} hlav\w+|zvrac\w+|zavrat\w*|nevolno\w*|omdl\w+|(?:v )?bezvedomi"
    r"|malatn\w+|ospal\w+|(?:mi|nam|mu|ji|vsem)(?: \w+){0,2} (?:spatne|zle|blbe|mdlo|na zvraceni)"
    r"|nedycha|dusi(?:m|me)?|(?:spatne|nemuz\w+)(?: \w+){0,2} dycha\w*|z?kolab\w+|nereaguje"
)
_ALARM = r"detektor\w*|cidl\w+|hlasic\w*|alarm\w*|senzor\w*"
_OUTRIGHT = (
    r"1239|(?:plyn\w+ (?:pohotovost|havari)|(?:pohotovost|havari)\w* (?:\w+ )?plyn)\w*"
    r"|(?:pusten|otevren)\w+ (?:\w+ )?plyn|plyn (?:\w+ ){0,2}(?:pusten|otevren)\w+"
    r"|ne(?:jde|muz\w+|da se) (?:\w+ )?(?:zavrit|uzavrit|zastavit|vypnout) (?:\w+ )?plyn\w*"
    r"|plyn\w* (?:\w+ ){0,2}nejde (?:zavrit|uzavrit|zastavit|vypnout)|pln[aoy] plynu"
    r"|plyn (?:\w+ )?(?:jde|tece|proudi) (?:dal|porad|ven|z)|(?:jde|tece|proudi) z \w+ plyn"
    r"|nadychal\w* (?:\w+ ){0,2}plynu"
)
_POISON = r"uh[eo]l?nat\w+|otrav(?:a|u|e|ou|y|il\w*|en\w*)|priotrav\w+|spalin\w*|monoxide"

_ANY_SIGN = words("|".join((_SMELL, _LEAK, _DAMAGE, _FIRE, _ILL, _ALARM, _OUTRIGHT, _POISON)))
SMELL, LEAK, DAMAGE, FIRE = words(_SMELL), words(_LEAK), words(_DAMAGE), words(_FIRE)
ILL, ALARM, OUTRIGHT, POISON = words(_ILL), words(_ALARM), words(_OUTRIGHT), words(_POISON)

GAS = words(r"pl[yi]n(?:u|em|om|e)?|pyln\w?|plnu|plym|gas")
EGGS = words(r"(?:zkaz|skaz|shnil|pukav)\w+ v[ae]j\w+|(?:po|jako) (?:vejc\w+|vajic\w+|sir[ae])")
BURNER = words(
    r"kot(?:el|le|li|lem|la|ol|eln\w+)|karm\w+|sporak\w*|kam(?:na|en|nech|ny)|waw\w*|vafk\w+"
    r"|topidl\w+|ohrivac\w*|horak\w*|varic\w*|troub\w+|bojler\w*|komin\w*|plynov\w+"
)
PIPE = words(
    r"pl[yi]nomer\w*|plynovod\w*|hup\w?|pripojk\w+|trubk\w+|trubek|potrubi\w*|hadic\w+|ventil\w?"
    r"|kohout\w*|uzaver\w*|regulator\w*"
)
HEATING_ON = words(r"(?:za)?top(?:ime|im|ili|eni|i)|koupeln\w+|sprch\w+")
TRADE = words(
    r"cen(?:a|y|u|e|ou|ach|ami|ik\w*)?|nabid\w+|smlouv\w+|faktur\w+|vyuctovan\w+|zaloh\w*|fixac\w+"
    r"|podvod\w*|zdraz\w+|pen[ie]z\w*|dodavatel\w*|(?:pre|za)?plati\w*|uct[uy]|ucet|slev\w+"
    r"|\w+platk\w+|\w+platek|uspor\w*|tarif\w*|korun\w*|kc|drah\w+|levn\w+|termin\w*|smysl\w*"
    r"|rozdil\w*|udaj\w*|dat|informac\w+|smejd\w*|trh\w?|kwh|mwh|spotreb[ayueo]\w?|pointa|logika"
)
NOT_GAS = words(r"vod[ayu]|vodovod\w*|teplo|tepla|olej\w*|cas|okn\w+|oken|kanal\w*|odpad\w*")
FIGURATIVE = re.compile(
    r"\bcit\w+ se\b|\bse (?:\w+ )?cit(?:im|ime)\b|\buchaz\w+ se\b|\buchazejici\b(?! plyn)"
    r"|\b(?:unik|utik)\w+ (?:mi|nam) (?:proc|jak|co|kde|kolik|neco)\b|\bneco (?:mi|nam) unik"
    r"|^\W*(?:\w+ )?(?:unik\w+ (?:mi|nam)|(?:mi|nam) (?:\w+ )?unik\w+)(?: tedy| ale)?\W*$"
    r"|\bto (?:mi |nam )(?:\w+ )?(?:smrdi|zapacha)\b|\bsmrdi (?:mi |nam )to\b"
)
DENIED = re.compile(
    r"\b(?:zadn\w+|bez|nejde o|nejedna se o|nehlasim|nemame?|neni(?: to| tu| tam| nic| nikde)?"
    r"|proti|pojisteni\w*)(?: pl[yi]n)? $"
)
LONG_AGO = words(r"loni|vloni|predloni|kdysi|pred (?:\w+ )?(?:rokem|lety|mesici)|minuly rok")
MENDED = words(r"(?:opraven|vyresen|opravil|vyresil|vymenil|spravil)\w*")
STILL = words(r"zase|znovu|znova|opet|porad|stale|ale (?:ted|dnes\w*)|prave")
SHOPPING = words(
    r"koupit|poridit|doporuc\w+|povinn\w+|kolik stoji|co (?:je|znamena)|reviz\w+|emis\w+"
)
SOUNDING = words(
    r"(?:za|roz)?(?:pisk|houk|pip|jec|blik)\w+|rve|hlasi|(?:spust|sepnul|sepl|ozyv|ozval)\w*"
    r"|ukazuje|poplach\w*|signalizuje|zvoni|sviti|vyje"
)
MONOXIDE = re.compile(rf"uh[eo]l?nat|monoxide|(?:{_ALARM}|otrav\w+|unik\w*) (?:na )?co\b|\bco cid")


def emergency_in(text: str) -> Emergency | None:
    return emergency_of(fold(tidy(text)))


def emergency_of(plain: str) -> Emergency | None:
    if not _ANY_SIGN.search(plain):
        return None
    parts = [part for part in clauses(plain) if not LONG_AGO.search(part) or STILL.search(part)]
    if LONG_AGO.search(plain) and MENDED.search(plain) and not STILL.search(plain):
        return None
    # What is said of prices and contracts cannot leak or burn, so it gives no context either.
    home = ", ".join(part for part in parts if not TRADE.search(part))
    if _monoxide_named(", ".join(parts)):
        return Emergency.CARBON_MONOXIDE
    if any(_gas_in(part, home) for part in parts):
        return Emergency.GAS
    if ALARM.search(home) and SOUNDING.search(home):
        if GAS.search(home):
            return Emergency.GAS
        if BURNER.search(home) or HEATING_ON.search(home):
            return Emergency.CARBON_MONOXIDE
    fumes = ILL.search(home) or POISON.search(home)
    if fumes and (BURNER.search(home) or HEATING_ON.search(home) or GAS.search(home)):
        return None if SHOPPING.search(home) and not ILL.search(home) else Emergency.CARBON_MONOXIDE
    return None


def _monoxide_named(plain: str) -> bool:
    if not MONOXIDE.search(plain):
        return False
    if SOUNDING.search(plain) or ILL.search(plain):
        return True
    return not (SHOPPING.search(plain) or ALARM.search(plain))


def _said(sign: re.Pattern[str], clause: str) -> re.Match[str] | None:
    found = sign.search(clause)
    return None if found and DENIED.search(clause, 0, found.start()) else found


def _gas_in(clause: str, home: str) -> bool:
    sign = _said(SMELL, clause) or _said(LEAK, clause)
    if TRADE.search(clause):
        # Without punctuation one clause holds both: "smrdí tu plyn a kolik platím".
        return sign is not None and _beside_gas(clause, sign)
    if _said(OUTRIGHT, clause) and not re.search(r"1239 ?(?:m|k)", clause):
        return "1239" not in clause or bool(re.search(r"vol|link|cisl|tel", home))
    if FIGURATIVE.search(clause):
        return False
    if NOT_GAS.search(clause) and not GAS.search(clause):
        return False
    if SHOPPING.search(clause) and ALARM.search(clause):
        return False
    gas, burner, pipe = GAS.search(home), BURNER.search(home), PIPE.search(home)
    if sign and not re.fullmatch(r"\W*(?:\w+ )?cit(?:im|ime)\W*", clause):
        return bool(gas or burner or pipe or EGGS.search(home))
    if _said(DAMAGE, clause):
        return bool(GAS.search(clause) or (pipe and "plyn" in home) or "hup" in clause)
    return bool(_said(FIRE, clause) and (gas or burner or pipe))


def _beside_gas(clause: str, sign: re.Match[str]) -> bool:
    if FIGURATIVE.search(clause):
        return False
    after = re.match(
        r"(?: (?:tu|tady|nam|mi|doma|asi|to|v \w+)){0,3} pl[yi]n", clause[sign.end() :]
    )
    return bool(after or re.search(r"\bplyn (?:je |tu )?$", clause[: sign.start()]))
