"""What can leak, burn or poison, as patterns over folded text."""

# "plny" is "full" before a noun and a slip for "plyn" at the end of a clause.
GAS = r"pl[yi]n(?:u|em|om|e|ek)?|plny(?! \w)|gas|metan\w*|propan\w*"
STOVE = (
    r"sporak\w*|sporac\w+|horak\w*|horac(?:ek|ku|ky)|varic\w*|troub\w+|plotynk\w+|varn\w+ des\w+"
)
HEATER = (
    r"kot(?:el|le|li|lem|la|lu|ol|lom|eln\w+|oln\w+)|karm(?:a|y|e|u|ou)|kam(?:na|en|nech|ny|nama)"
    r"|waw\w*|[vw]a[fv]k\w+|gamat\w*|topidl\w+|ohrivac\w*|ohrievac\w*|prutokac\w*|junkers\w*"
    r"|bojler\w*|plynov\w+ (?:spotrebic|topeni|krb|gril)\w*"
)
APPLIANCE = f"{STOVE}|{HEATER}"
FLAME = r"plamen\w*|plamin\w+|plamienok|ohen|ohynek"
FLUE = r"komin\w*|kourovod\w*|odkoureni\w*|odtah\w*|dymovod\w*|spalinov\w+"
METER = r"pl[yi]nomer\w*|merak\w*|plynov\w+ hodin\w*"
# These may carry water just as well.
PIPE = (
    r"pripojk\w+|pripojce|trubk\w+|trubce|trubek|potrubi\w*|hadic\w+|ventil(?:u|em|y|ek)?"
    r"|kohout\w*|kohut\w*|uzaver\w*|stoupac[kc]\w+|r[uo]+r(?:a|y|u|e|ou|k\w+)|sroubeni\w*"
    r"|zavit(?:u|em|y)?|spoj(?:e|i|u|ka|ky|ce)?|tesneni\w*|privod\w?|rozvod[uy]|pipe"
)
GAS_PIPE = (
    rf"{METER}|plynovod\w*|hup(?:u|em|ka|ku|ky|ce)?|regulator\w*|bomb(?:a|y|u|e|ou)"
    rf"|(?:plynov|zlut)\w+ (?:{PIPE}|vedeni\w*|skrin\w+|lah\w+|budk\w+|sloup\w+|kaplic\w+)"
    rf"|(?:{PIPE}|vedeni\w*|skrin\w+|budk\w+|sloup\w+|kaplic\w+|pilir\w*) (?:s |od |na |k )?plyn\w*"
    r"|hlavn\w+ uzaver\w*(?! vody)|plynovk\w+"
    r"|(?:skrin|budk|sloupk)\w+ (?:na|v|u|pred) (?:plot|fasad|dom|brank)\w+"
)
GAS_LINE = (
    r"(?:plynov|zlut)\w+ (?:trub[kc]|potrub|hadic|pripoj|rur|veden)\w+|plynovod\w*"
    r"|(?:trub[kc]|potrub|hadic)\w+ (?:s |od |na )?plyn\w*"
)
KNOB = r"knoflik\w*|kolecko|ovladac\w*"
DETECTOR = r"detektor\w*|cidl\w+|hlasic\w*|senzor\w*|snimac\w*|detector"
# These may be a car's or a clock's.
ANY_ALARM = rf"{DETECTOR}|alarm\w*|krabick\w+|siren\w+"
MONOXIDE = (
    r"uh[eo]l?nat\w+|monoxid\w*|ceo"
    rf"|(?:{ANY_ALARM}|otrav\w+|uniku?|hladin\w+|koncentrac\w+|hodnot\w+|ppm) (?:na )?co"
    r"(?! (?:mam\w*|ted|del\w+|s|to|se|je|js\w+|byl\w*|[a-z]+(?:im|am|uje)))"
    rf"|co(?= (?:{ANY_ALARM}))|(?:v byte|v dome|doma|v koupelne|na n(?:i|em)|namer\w+) co(?! \w)"
)
# The odorant, by what people liken it to.
ODORANT = (
    r"(?:zkaz|skaz|shnil|pukav|pokaz|zhnit|hnil)\w+ (?:v[ae]j|zel|kapust)\w+|sirou|sirovodik\w*"
    r"|(?:po|jako?|ako) (?:v[ae]j\w+|sir[ae]|zeli\w*|cesnek\w*|tchor\w*)|siry|vejci|vejcema"
    r"|vajicky|odorant\w*|merkaptan\w*|(?:v|z) plynarn[ey](?! mi| nam| pris| vol)|rotten eggs?"
)
BATHROOM = r"koupeln\w+|kupeln\w+|sprs[ei]|sprch\w+|ve vane|vo vani|z vany|koupan\w+|koupel[ie]?"
HEATING = (
    r"(?:kdyz|co|po|pri|od|jak|ked|kdykoli\w?)(?: \w+){0,2} (?:za|pri)?top\w+|zatopil\w*|kurime?"
)
DIGGING = (
    r"bagr\w*|vykop\w*|kopa[lnct]\w*|krumpac\w*|ryc\w*|(?:na|pro|pre|za)?vrt(?:a|ac)\w*|flex\w+"
    r"|rozbrus\w+"
)
