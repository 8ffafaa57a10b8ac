"""Whether a message is about the writer's gas at all."""

import re

from bot.language.amounts.commodities import GAS_WORD
from bot.language.amounts.facts import Doubt, DoubtfulFigure
from bot.language.amounts.quantities import UNIT
from bot.language.contract.facts import Terms
from bot.language.expecting import Expecting
from bot.language.places.distributors import distributors_in
from bot.language.places.facts import DoubtfulPlace, Place
from bot.language.text import Message, words
from bot.language.tongue import Language
from bot.language.values import Numbers
from bot.language.vocabulary import FILLER, only_filler
from pricing.estimate import Home

_ON_TOPIC_ABROAD = words(r"[gh]a[sz]\w{0,2}|suppl\w+|cheap\w*|\w*desev\w*|postac\w+|postavs\w+")
_FOREIGN = (Language.EN, Language.UK, Language.RU)
ON_TOPIC = words(
    r"pl[yi]n\w*|spotreb\w+|odber\w*|distribu\w+|dodavatel\w*|nabid\w+|cen(?:a|y|u|ik\w*)|fix\w*"
    r"|tarif\w*|faktur\w+|vyuctovan\w+|smlouv\w+|zaloh\w*|(?:pro|vy)?top(?:im|ime|eni|ili)"
    r"|spal\w+|kot(?:el|le|lem)|sporak\w*|varime?|(?:nej)?levnej\w+|(?:s|po)rovn\w+"
    r"|(?:s|pre)pocit\w+|usetr\w+|\w+platek|plati(?:m|me)|psc|okres\w*|kraj\w?|bydl\w+"
    r"|byva(?:m|me)|zij(?:u|i|eme|em)|(?:j?sem|j?sme|som) (?:ze?|u)|\w*stehov\w+|\w*stehuj\w+"
    r"|dom(?:ek|ku|e)|dum|barak\w*|byt[eu]?|chalup\w+|chat[aeu]|radovk\w+|rd|obec|vesnic\w+"
    r"|adres\w+|(?:to|by) (?:\w+ )?(?:vyslo|vyjde|vychazi|stalo)"
    r"|(?:kolik|kolko) (?:\w+ )?(?:za)?plat\w+"
)
OFF_TOPIC = words(
    r"pocasi|prs(?:i|et)|snez\w+|vlak\w*|autobus\w*|pizz\w+|restaurac[ei] (?:v|na)|benzin\w*"
    r"|naft\w+|hokej\w*|fotbal\w*|recept\w*|najem|pronajem|hypotek\w+|letenk\w+|dovolen\w+"
    r"|vylet\w*|kin[aoe]|vtip\w*|lpg|cng"
)


def is_on_topic(
    message: Message,
    facts: Numbers,
    place: Place | DoubtfulPlace | None,
    expecting: Expecting | None,
    language: Language | None,
) -> bool:
    """A town or a bare number in idle talk must not change the customer's quote."""
    figure = facts.figure
    if figure is None and place is None:
        return True
    bare = isinstance(figure, DoubtfulFigure) and figure.doubt in {Doubt.NO_UNIT, Doubt.UNLIKELY}
    if figure and (not bare or re.search(rf"[\d ]{UNIT}", message.plain)):
        return True
    if facts.no_gas or _names_a_network(message.plain):
        return True
    if language in _FOREIGN:
        # Foreigners get the main job alone, so whatever states a town or a figure is about it.
        return "?" not in message.plain or bool(figure or _ON_TOPIC_ABROAD.search(message.plain))
    if OFF_TOPIC.search(message.plain) and not GAS_WORD.search(message.plain):
        return False
    if ON_TOPIC.search(message.plain) or only_filler(message.rest):
        return True
    if facts.home != Home() or facts.terms != Terms() or facts.term or facts.ztp is not None:
        return True
    if figure and not place and expecting is not Expecting.CONSUMPTION:
        return False
    if "?" in message.plain or re.search(
        r"\b(?:jak\w*|kdy|kde|kam|kdo|proc|kolik)\b", message.plain
    ):
        return False
    # An address or a short answer has a word or two besides.
    others = [word for word in re.findall(r"[a-z]+", message.rest) if word not in FILLER]
    if expecting in {Expecting.PLACE, Expecting.CONSUMPTION}:
        return len(others) <= 6
    return figure is not None and len(others) <= 2


def _names_a_network(plain: str) -> bool:
    return bool(re.search("27 ?zg", plain)) or any(distributors_in(plain))
