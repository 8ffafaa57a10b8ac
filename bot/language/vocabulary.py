"""Words that say nothing of their own, with no diacritics."""

import re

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
_WORD = re.compile(r"[a-z]+")


def only_filler(rest: str) -> bool:
    return FILLER.issuperset(_WORD.findall(rest))
