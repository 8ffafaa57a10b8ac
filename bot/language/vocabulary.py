"""Words that several parsers look for, with no diacritics: filler, fuels and corrections."""

import re

from bot.language.text import words

_FILLER = """
centrum centru centra okraj okraji stred sever jih vychod zapad cr cesko cesku ulice ul hele nazdar
cirka circa priklad napriklad napr kdybych kdybychom bychom bysme tedka nyni aktualne prece jasne
a adresa aha ahoj ale ano asi az blizko bude budu by bych byl byla bylo byt byte cau cca celkem cely
co ctvrt dal dejme dekuji den dik diky do dobra dobre dobry doma domek dum hm hmm i ja jak jako je
jen jenom jeste jo jsem jsi jsme k kdyby kdyz kolem kolik kousek kraj lokalita mam mame me mesicne
meste mesto mezi mi minus misto mozna my na nam namesti nas navsi ne nebo neco nedaleko nejak nevim
no o obci obec oblast od odhadem ok okoli okolo okr okres okrese oprava pak pardon plyn plynem plynu
po pobliz podle pres pri priblizne pro prosim psc radsi region rocne rocni rok roka rovnou s se sem
si sme sorry spis spotreba spotrebu tady tak taky tam ted teda tedy teple tisic to tomu topime treba
tu u uz v ve vecer vlastne vsak z za zdar zdravim ze zhruba zkus zkuste zmen zmenit
"""
FILLER = frozenset(_FILLER.split())
ELECTRICITY = (
    r"ele?kt?r[iy]n\w*|elektri[kc][aueyo]u?|elektrick\w+ energi\w+|elektro|elektromer\w*"
    r"|el\.? ?en\w*|proud\w?|elin[auy]|ee|el(?=\.? ?\d)|fotovolt\w+|fve|cerpadl\w+"
    r"|svetlo|solar\w*|electricity|elektro(?:kot|mob|aut)\w+|primotop\w*|akumulack\w+|nabiji\w+"
)
GAS = r"pl[yi]n(?:u|em|om|e|ov\w+|omer\w*)?|zp"
GAS_WORD, ELECTRICITY_WORD = words(GAS), words(ELECTRICITY)
SORRY = (
    r"pardon|vlastne|teda|oprava|opravuj[iu]|sorry|omlouvam se|promin\w*|prepsal\w*|spletl\w*"
    r"|preklep|chci rict|chtela? jsem \w+|myslel\w* jsem|spravne|respektive|resp"
    r"|(?<!\w )ne(?=[,.!])|(?<!nebo )spise?|ehm|blbost|kecam|pockat|pockej(?:te)?|moment"
)
CORRECTS = words(SORRY)
_WORD = re.compile(r"[a-z]+")


def only_filler(rest: str) -> bool:
    return FILLER.issuperset(_WORD.findall(rest))
