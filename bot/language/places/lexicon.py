"""Words that look like a place's name and are usually something else."""

import re
from functools import cache
from importlib.resources import files

from bot.language.text import fold
from bot.language.vocabulary import FILLER

# On the Zipf scale, where 3 is once in a million words and 4 ten times as often.
_EVERYDAY = 4.0
NEVER_A_PLACE = re.compile(
    r"cez\w*|eon\w*|innog\w+|centropol\w*|bohemi\w+|armex\w*|tedom\w*|lam[aeyu]|epet\w*"
    r"|e?yell\w+|elimon\w*|prazsk\w+|plynar\w+|energ\w+|cesk\w+|cech\w*|republi\w+|evrop\w+"
    r"|telegram\w*|kc|[mk]wh|dph|eru|ote|vesnic\w*|ulic\w*|domov\w*|rodin\w*|polovin\w*"
    r"|polovic\w*|budov\w*|vetsin\w*|hodin\w*|investic\w*|\w*mesic\w*|dispozic\w*|elektrin\w*"
    r"|plynov\w*|panelov\w*|bytov\w*|cihlov\w*|radov\w*|venkov\w*|celkov\w*|kubik\w*|korun\w*"
    r"|faktur\w*|vyuctovan\w*|vanoc\w*|prosinc\w*|cervenc\w*|\w+ovany|\w+ovanych|spotreb\w*"
    r"|nejvice|entri|quantum|fonergy|corast\w+|virteg\w+|vemex\w*|electree|sworp\w*|hadic\w*"
    r"|silnic\w*|dalnic\w*|stanic\w*|trosku|kousku|nov[aey]|velice|sice|vice|kamnech|letech"
    r"|mestech|datech|cenach|zalohach|novinach|tisic\w*|nemocnic\w*|czech\w*|ceh\w+"
)
FIRST_NAME = re.compile(
    r"(?:martin|jaroslav|miroslav|bohuslav|vladislav|bohumi[lr]|ivan|radim|libus|borek|herman|cech"
    r"|vit|svatoslav|zdislav|sabin|han)[aeuy]?"
)


def _lines(name: str) -> list[list[str]]:
    text = (files("bot.language.places") / name).read_text(encoding="utf-8")
    return [line.split() for line in text.splitlines() if line[:1] != "#"]


def _with_folded(words: list[str]) -> frozenset[str]:
    return frozenset(words) | frozenset(map(fold, words))


@cache
def everyday_words() -> frozenset[str]:
    """Words far more often meant as themselves than as the place that they spell or nearly do."""
    edited = [word for line in _lines("ordinary_words.txt") for word in line]
    counted = _lines("frequent_words.txt")
    return _with_folded(
        edited + [w for zipf, *ws in counted if float(zipf) >= _EVERYDAY for w in ws]
    )


@cache
def rarer_words() -> frozenset[str]:
    """Words and surnames that are a village only where a capital or a preposition says so."""
    counted = _lines("frequent_words.txt")
    return _with_folded([w for zipf, *ws in counted if float(zipf) < _EVERYDAY for w in ws])


def is_everyday(word: str) -> bool:
    listed = word in FILLER or word in everyday_words()
    return listed or bool(NEVER_A_PLACE.fullmatch(word) or FIRST_NAME.fullmatch(word))
