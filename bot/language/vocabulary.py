"""Words that say nothing of their own, and words that show a message to be about gas."""

import re

from bot.language.text import words

FILLER = frozenset(
    """
    a aha ahoj ale ano asi az bude budu by bych byl byla bylo byt byte cau cca celkem cely co ctvrt
    dal den dekuji dik diky do dobre dobra dobry doma domek dum hm hmm i ja jak jako je jen jenom
    jeste jo jsem jsme jsi k kdyby kdyz kolem kolik kraj mam mame me mesto mi misto mozna my na nam
    nas ne nebo nejak neco nevim no o obec od ok okolo okres okrese okr pak pardon plyn plynem plynu
    po podle pres pri priblizne pro prosim psc radsi rocne rocni rok roka rovnou s se sem si sme
    sorry spis spotreba spotrebu tak taky tam tady teda tedy ted to topime treba tu u uz v ve vecer
    vlastne z za zdar zdravim ze zhruba zkus zkuste zmen zmenit oprava vsak tisic mesicne lokalita
    oblast adresa region okoli pobliz blizko nedaleko kousek odhadem minus mezi dejme tomu
    """.split()
)
ON_TOPIC = words(
    r"pl[yi]n\w*|spotreb\w+|odber\w*|distribu\w+|dodavatel\w*|nabid\w+|cen(?:a|y|u|ik\w*)|fix\w*|tarif\w*"
    r"|faktur\w+|vyuctovan\w+|smlouv\w+|zaloh\w*|(?:pro|vy)?top(?:im|ime|eni|ili)|spal\w+|kot(?:el|le|lem)"
    r"|sporak\w*|varime?|(?:nej)?levnej\w+|(?:s|po)rovn\w+|(?:s|pre)pocit\w+|usetr\w+|psc|okres\w*|kraj\w?"
    r"|bydl\w+|byva(?:m|me)|zij(?:u|i|eme|em)|(?:j?sem|j?sme|som) (?:ze?|u)|\w*stehov\w+|\w*stehuj\w+"
    r"|dom(?:ek|ku|e)|dum|barak\w*|byt[eu]?|chalup\w+|chat[aeu]|radovk\w+|rd|obec|vesnic\w+|adres\w+"
    r"|(?:to|by) (?:\w+ )?(?:vyslo|vyjde|vychazi|stalo)|(?:kolik|kolko) (?:\w+ )?(?:za)?plat\w+"
)
OFF_TOPIC = words(
    r"pocasi|prs(?:i|et)|snez\w+|vlak\w*|autobus\w*|pizz\w+|restaurac[ei] (?:v|na)|benzin\w*|naft\w+|hokej\w*"
    r"|fotbal\w*|recept\w*|najem|pronajem|hypotek\w+|letenk\w+|dovolen\w+|vylet\w*|kin[aoe]|vtip\w*|lpg|cng"
)
_WORD = re.compile(r"[a-z]+")


def only_filler(rest: str) -> bool:
    return FILLER.issuperset(_WORD.findall(rest))
