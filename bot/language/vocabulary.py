"""Words that say nothing of their own, and words that show a message to be about gas."""

import re

from bot.language.text import words

_FILLER = """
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
ON_TOPIC = words(
    r"pl[yi]n\w*|spotreb\w+|odber\w*|distribu\w+|dodavatel\w*|nabid\w+|cen(?:a|y|u|ik\w*)|fix\w*"
    r"|tarif\w*|faktur\w+|vyuctovan\w+|smlouv\w+|zaloh\w*|(?:pro|vy)?top(?:im|ime|eni|ili)"
    r"|spal\w+|kot(?:el|le|lem)|sporak\w*|varime?|(?:nej)?levnej\w+|(?:s|po)rovn\w+"
    r"|(?:s|pre)pocit\w+|usetr\w+|psc|okres\w*|kraj\w?|bydl\w+|byva(?:m|me)|zij(?:u|i|eme|em)"
    r"|(?:j?sem|j?sme|som) (?:ze?|u)|\w*stehov\w+|\w*stehuj\w+|dom(?:ek|ku|e)|dum|barak\w*"
    r"|byt[eu]?|chalup\w+|chat[aeu]|radovk\w+|rd|obec|vesnic\w+|adres\w+"
    r"|(?:to|by) (?:\w+ )?(?:vyslo|vyjde|vychazi|stalo)|(?:kolik|kolko) (?:\w+ )?(?:za)?plat\w+"
)
OFF_TOPIC = words(
    r"pocasi|prs(?:i|et)|snez\w+|vlak\w*|autobus\w*|pizz\w+|restaurac[ei] (?:v|na)|benzin\w*"
    r"|naft\w+|hokej\w*|fotbal\w*|recept\w*|najem|pronajem|hypotek\w+|letenk\w+|dovolen\w+"
    r"|vylet\w*|kin[aoe]|vtip\w*|lpg|cng"
)
_WORD = re.compile(r"[a-z]+")


def only_filler(rest: str) -> bool:
    return FILLER.issuperset(_WORD.findall(rest))
