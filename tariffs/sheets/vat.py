"""Whether the words around a table say that its prices include VAT."""

import re

from tariffs.naming import slug

# The gas tax is another tax, and what is said of it says nothing of VAT.
_TAX = (
    r"(?:(?:vsech|vsemi|vsechny|vesker\w+|platn\w+|zakonn\w+|aktualn\w+|sazb\w+|all|the)-){0,3}"
    r"(?:\d\d-)?(?:dph|vat|(?:dan[ei]?(?:mi)?|tax(?:es)?)(?!-(?:ze?|on)-(?:zemniho-)?(?:plynu|gas)))"
)
_WITH = re.compile(
    rf"\b(?:(?:s|se|vc|vcetne|vcet|zahrnuj\w+|obsahuj\w+|with|inc|incl|includ\w+|inclusive-of)"
    rf"-?{_TAX}"
    r"|(?:dph|vat)-(?:\d\d-)?(?:je-|is-)?(?:v-cene|zahrnut\w*|includ\w+|inclusive)"
    r"|brutto|gross|kon(?:ecne|cove)-ceny)\b"
)
_WITHOUT = re.compile(
    rf"\b(?:(?:bez|without|ex|excl\w*|plus)-?{_TAX}|netto"
    rf"|(?:ne|neni|nejsou|nikoliv?|not)-(?:\w+-){{0,2}}?(?:{_TAX}|zahrnut\w*|included|v-cene))\b"
)


def says_with_vat(text: str) -> bool:
    """A text that speaks of both, as "without VAT, the discount with VAT" does, is no sign."""
    words = slug(text[:500].replace(".", ". "))
    return bool(_WITH.search(words)) and not _WITHOUT.search(words)


def speaks_of_all_prices(heading: str) -> bool:
    """Unlike "Cena s DPH", which heads one more column beside the prices without it."""
    rest = _WITH.sub("", slug(heading[:500].replace(".", ". ")))
    return re.search(r"\b(ceny|cenik|vse|prices|all)\b|^-*$", rest) is not None
