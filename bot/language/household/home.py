"""What gas is used for, by how many people and on how much floor."""

import re
from decimal import Decimal
from itertools import islice

from bot.language.amounts.quantities import Measure, Quantity
from bot.language.expecting import Expecting
from bot.language.household.building import building_in, is_a_flat
from bot.language.text import Message, clause_around, clauses, words
from pricing.estimate import Home

MOST_PEOPLE = 30
_MOST_USES = 8
FLOOR_M2 = range(8, 3001)

_USE = words(
    r"(?P<cooking>(?:ne)?var(?:im|ime|i|eni|enim|enie|it)|sporak\w*|varic\w*|troub[au]"
    r"|varn\w+ desk\w+)|(?P<hot_water>tepl\w+ vod\w+|(?:ne)?ohr[ei]\w+(?: \w+)? vod\w+"
    r"|vod\w (?:ne)?ohriv\w+|ohrev\w*|karm[auoy]u?|bojler\w*|tuv"
    r"|(?:(?<= i )|(?<= a )|(?<=na )|(?<=^ )|^)vod[au](?! ?\d))"
    r"|(?P<heating>(?:ne)?top(?:im|ime|i|eni|enim|it)|podlahovk\w+|(?:ne)?vytap\w+|kuri(?:m|me)"
    r"|kurenie"
    r"|kot(?:el|lem|le)|waw\w*|vafk\w+|kam(?:na|ny|en))"
)
_OTHER_FUEL = words(
    r"ele?ktr\w+|drev\w+|uhli\w*|pelet\w*|cerpadl\w+|dalkov\w+|indukc\w+|teplarn\w+|tuha paliva"
    r"|solar\w*|krb\w*|primotop\w*|klimatiz\w+"
)
_ONLY = words(r"jen|jenom|pouze|akorat|iba|len")
_ADDS = words(r"tak[ye]|jeste|jo|ano")
_EVERYTHING = words(r"(?:na )?(?:vse|vsechno|vsetko)(?: tri| troje)?|vsechny tri")
_GAS_FOR_EVERYTHING = re.compile(
    r"plyn\w*(?: \w+)? na vse|vse(?:chno)? (?:\w+ )?(?:na plyn|plynem)"
)
_PARTS = re.compile(r" (?:a|ale|i) ")
_DENIED = re.compile(r"\b(?:ne|bez|nemame?|nikoliv?) $")
_WE_ARE = re.compile(
    r"\b(?:(?<!i )(?<!y )(?:j?sme|budeme?)(?: tu| tam| doma)?|nas(?: je| tu| tam| bydli| zije)*"
    r"|(?:bydlime|zijeme)(?: tu| tam)?(?: ve?)?|rodina(?: o)?|osob:?|lidi:?)"
    r"(?: (?:uz|ted|jen|jenom|pouze|celkem|vlastne))* $"
)
_FLOOR = re.compile(r"\b(?:ploch\w+|vymer\w+|rozloh\w+)(?: \w+){0,2}:? $")
_LAND = re.compile(r"\b(?:zahrad|pozem|parcel)\w*(?: \w+)?:? $")
_PEOPLE_WORDS = {
    words(r"(?:bydlim|ziju|ziji|jsem)(?: tu| tam)? sama?|^sama?|jen ja"): 1,
    words(r"ve dvou|s (?:manzel|partner|pritel)\w+(?! a)|s (?:zenou|muzem)(?! a)|dvouclen\w+"): 2,
    words(r"ve trech|triclen\w+"): 3,
    words(r"ve ctyrech|ctyrclen\w+"): 4,
    words(r"peticlen\w+"): 5,
    words(r"sesticlen\w+"): 6,
}
_ANY_PEOPLE_WORD = re.compile("|".join(rule.pattern for rule in _PEOPLE_WORDS))
_TOPS_UP = words(r"(?:pri|do)t[ao]p\w+|temper\w+|zalo[zh]ni (?:zdroj|topeni|kotel)")
_NO_GAS = words(
    r"plyn\w*(?: (?!na\b|k\b)\w+){0,4} ne(?:po|vy)?(?:uziva|odebira|spotrebov|bere|beru)\w*"
    r"|ne(?:(?:po|vy)uziva|odebira|spotrebov|spotrebuj|spal|bere|beru)\w*(?: \w+){0,2} (?:plyn|nic)"
    r"|nic ne(?:odebira|spotreb|spal)\w+|(?:nulov|zadn)\w+ (?:spotreb|odber)[auy]?|bez (?:odberu"
    r"|spotreby)"
    r"|(?:spotreb|odber)\w*(?: plynu)?(?: je| mame?)? (?:nulov|zadn)\w+"
)
_ONLY_SOMETIMES = words(
    r"v lete|v zime|pres \w+|skoro|temer|moc|tolik|na (?:topeni|vareni|ohrev|vodu)|nevim|neznam"
    r"|k (?:topeni|vareni)|od \w+|zatim|jeste"
)
_ANY_USE = re.compile(
    r"var|spor|troub|vod|ohr|karm|bojl|tuv|t[oa]p|kur|kot|waw|vaf|kam|vse|podlah|temper|zalo[zh]n"
)
_ANY_PEOPLE = re.compile(r"sam|jen ja|\bve [dtc]|\bs [mpz]|clen")
_UNSAID = Home()
_CHILDREN = re.compile(r"de[tc]|dite")


def take_home(message: Message, quantities: list[Quantity], expecting: Expecting | None) -> Home:
    """What says it is removed from `quantities`."""
    plain = message.plain
    people = _take_people(message, quantities, expecting is Expecting.PEOPLE)
    floor = _take_floor(message, quantities, expecting is Expecting.FLOOR_AREA)
    uses = _uses(plain, expecting is Expecting.USES) if _ANY_USE.search(plain) else {}
    building, flat = building_in(plain), is_a_flat(message)
    if not (uses or people or floor or building) and flat is None:
        return _UNSAID
    return Home(
        people=people,
        floor_m2=floor,
        building=building,
        flat=flat,
        tops_up=uses.get("tops_up"),
        cooking=uses.get("cooking"),
        hot_water=uses.get("hot_water"),
        heating=uses.get("heating"),
    )


def uses_no_gas(plain: str) -> bool:
    if not (found := _NO_GAS.search(plain)):
        return False
    return not _ONLY_SOMETIMES.search(plain, *clause_around(plain, *found.span()))


def _tops_up_with_gas(plain: str) -> bool:
    """Not so in "topíme plynem a přitápíme dřevem"."""
    parts = (part for clause in clauses(plain) for part in _PARTS.split(clause))
    return any(
        _TOPS_UP.search(part) and ("plyn" in part or not _OTHER_FUEL.search(part)) for part in parts
    )


def _uses(plain: str, asked: bool) -> dict[str, bool]:
    uses: dict[str, bool] = {}
    every = ("cooking", "hot_water", "heating")
    if found := (_EVERYTHING if asked else _GAS_FOR_EVERYTHING).search(plain):
        uses = dict.fromkeys(every, True)
        if "krome" in plain[found.end() :]:
            return uses | {str(use.lastgroup): False for use in _USE.finditer(plain)}
    only = asked and not _ADDS.search(plain)
    for clause in clauses(plain):
        for part in _PARTS.split(clause):
            other_fuel = _OTHER_FUEL.search(part) and "plyn" not in part
            for use in islice(_USE.finditer(part), _MOST_USES):
                denied = use[0].startswith("ne") or _DENIED.search(
                    part, max(0, use.start() - 9), use.start()
                )
                on_gas = not (other_fuel or denied or re.search(r" (?:ne|nemame?)\W*$", part))
                uses[str(use.lastgroup)] = on_gas or uses.get(str(use.lastgroup), False)
                only = only or bool(on_gas and _ONLY.search(part, 0, use.start()))
    if _TOPS_UP.search(plain) and _tops_up_with_gas(plain):
        uses |= {"tops_up": True, "heating": False}
    return dict.fromkeys(every, False) | uses if only and any(uses.values()) else uses


def _take_people(message: Message, quantities: list[Quantity], asked: bool) -> int | None:
    counted, totals = [], []
    for quantity in quantities:
        if quantity.measure is Measure.PEOPLE:
            counted.append(quantity)
        elif quantity.measure is Measure.BARE and quantity.value <= MOST_PEOPLE:
            said = asked or _WE_ARE.search(message.before(quantity.start, 25))
            totals += [quantity] if said else []
    plain = message.plain
    if not (counted or totals or _ANY_PEOPLE.search(plain)):
        return None
    quantities[:] = [q for q in quantities if q not in counted and q not in totals]
    kinds = [plain[quantity.number.end : quantity.end] for quantity in counted]
    whole = [
        q for q, kind in zip(counted, kinds, strict=True) if re.search(r"\bos|lid|lud|clen", kind)
    ]
    if whole or (totals and not re.match(r" a (?:\w+ )?d[ei]t", message.after(totals[0].end))):
        count = (whole or totals)[0].value
    elif counted or totals:
        count = sum((q.value for q in totals + counted), Decimal(" a dite" in plain))
        if not totals and all(_CHILDREN.search(kind) for kind in kinds):
            # Children alone do not say how many adults there are.
            count = count + 2 if re.search(r"manzel|partner|rodice", plain) else count * 0
    elif _ANY_PEOPLE_WORD.search(plain):
        return next(people for rule, people in _PEOPLE_WORDS.items() if rule.search(plain))
    else:
        return None
    return int(count) if 1 <= count <= MOST_PEOPLE and count == int(count) else None


def _take_floor(message: Message, quantities: list[Quantity], asked: bool) -> int | None:
    if "x" in message.plain and re.search(r"\d ?x ?\d", message.plain):
        return None
    for quantity in quantities:
        if quantity.measure in {Measure.FLOOR, Measure.BARE}:
            before = message.before(quantity.start, 30)
            if (
                quantity.measure is Measure.FLOOR or asked or _FLOOR.search(before)
            ) and not _LAND.search(before):
                quantities.remove(quantity)
                return round(quantity.value) if round(quantity.value) in FLOOR_M2 else None
    return None
