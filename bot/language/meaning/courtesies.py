"""Greetings, thanks and goodbyes. They come beside anything, so the model never sees them."""

import re

from bot.language.meaning.facts import Intent
from bot.language.text import words

_COURTESY = words(
    r"(?P<GREETING>ahoj\w*|cau\w*|cus|nazdar|zdar|zdravim(?: vas)?|halo|servus"
    r"|hello|hi|hey|good (?:morning|afternoon|evening)|priv[ie]t|vitau|zdravstvuj\w*|dobr[iy]j denj"
    r"|(?:dobr[ye]j?|hezk[ye]|pekn[ye]|krasn[ye]|vesele)"
    r" (?:den|vecer|rano|odpoledne|vanoce|svatky))"
    r"|(?P<THANKS>(?:predem |moc |mockrat )?(?:dik(?:y|es)?|d[ae]kuj\w+|vdaka)"
    r"(?: vam| ti| moc| mockrat| pekne| predem)*(?: za (?:radu|odpoved|pomoc|info\w*))?"
    r"|^(?:super|parada|skvele)|thanks|thank you|thx|dakuu|spasibo)"
    r"|(?P<GOODBYE>na ?shle\w*|s ?bohem|mej(?:te)? se|dobrou noc|pa ?pa|(?:good)?bye|dovidenia)"
    r"|prosim(?: vas| te)?(?! o\b)|s pozdravem|please|budj laska|pozalujsta"
)


def take_courtesies(plain: str) -> tuple[set[Intent], str]:
    """What was found, and the text with blanks in its place."""
    found = set()

    def blank(match: re.Match[str]) -> str:
        if match.lastgroup:
            found.add(Intent[match.lastgroup])
        return " " * len(match[0])

    return found, _COURTESY.sub(blank, plain)
