"""Distributors and suppliers, as a document names them."""

import re
from functools import lru_cache

from pricing import Area, Market
from tariffs.documents.plain import fold
from tariffs.naming import without_legal_form

_NETWORK = r"distribuc\w{1,5}(?: (?:sit|soustav|uzemi|oblast|zon)\w{0,2})?:?(?: spolecnosti)? "
_DISTRIBUTORS = {
    Area.GASNET: re.compile(rf"gas ?net\b|\b(?:smp|jmp|vcp|stp|scp|zcp) net\b|{_NETWORK}rwe"),
    Area.PPD: re.compile(
        rf"prazsk\w{{1,2}}\s+plynarensk\w{{1,2}}\s+distribuc|\bpp ?distribuce\b|\bppd\b"
        rf"|{_NETWORK}prazsk\w{{1,2}} plyn"
    ),
    Area.GASD: re.compile(
        rf"gas distribution|\be\.? ?on,? distribuc|\beg\.d\b|jihocesk\w plynarensk"
        rf"|{_NETWORK}e\.? ?on"
    ),
}
_ROLE = re.compile(r"(?:distribucni uzemi|distributor|provozovatel|distribucni soustav)[^\n]{0,70}")
_TITLE = re.compile(
    r"^cenik(?: (?:zemniho|plynu|dodavky|dodavek|produktu|sdruzenych|sluzeb))*+ "
    r"(?!(?:pro|v|na|od|a|c)\b|platn|domacn|kategor)([\w+ ]{3,40}?)"
    r"(?= (?:pro|v|od|-) | platn|[,\t\n]|  )",
    re.MULTILINE,
)
_HEAD = 400


def areas_named(folded: str) -> list[Area]:
    """Where several are named, as among emergency numbers, those called the distributor."""

    def named(text: str) -> list[Area]:
        return [area for area, names in _DISTRIBUTORS.items() if names.search(text)]

    areas = named(folded)
    return areas if len(areas) < 2 else named("\n".join(_ROLE.findall(folded))) or areas


def supplier_named(folded: str, market: Market) -> str | None:
    """The legal name of the market's supplier that the text names most."""
    for names in _DISTRIBUTORS.values():
        folded = names.sub("#", folded.replace("rwe gasnet", "#"))
    counts = {
        name: 3 * len(legal.findall(folded)) + (len(short.findall(folded)) if short else 0)
        for name, legal, short in _patterns(market)
    }
    best = max(counts, key=counts.__getitem__, default=None)
    return best if best and counts[best] else None


@lru_cache(maxsize=2)
def _patterns(market: Market) -> list[tuple[str, re.Pattern[str], re.Pattern[str] | None]]:
    def pattern(name: str) -> re.Pattern[str]:
        # "Pražské plynárenské" is "Pražská plynárenská" in another case.
        words = (re.sub(r"(?<=sk)a$", "(?:a|e|ou)", re.escape(word)) for word in fold(name).split())
        return re.compile(r"(?<![\w.-])" + r"\s+".join(words) + r"(?![\w-])")

    suppliers = {offer.supplier.name: offer.supplier.short_name for offer in market.offers}
    # "PRE" alone is also the first half of a word that a line break has cut.
    return [
        (name, pattern(without_legal_form(name)), None if short == "PRE" else pattern(short))
        for name, short in suppliers.items()
    ]


def product_named(text: str, folded: str, market: Market, supplier: str | None) -> str | None:
    """A product of the supplier that the text names, else what follows "produkt" or "ceník"."""
    products = {offer.product for offer in market.offers if offer.supplier.name == supplier}
    found = [name for name in products if re.search(rf"\b{re.escape(fold(name))}(?!\w)", folded)]
    labelled = list(
        re.finditer(r"\bprodukt(?:ova rada)?(?::\s{0,3}|[ \t])([^\n\t|,:(]{3,50})", folded)
    )
    for match in reversed(labelled):
        name = text[slice(*match.span(1))].strip(' "„“.')
        if name[:1].isupper():
            within = [product for product in found if fold(product) in fold(name)]
            return max(within, key=len, default=re.split(r"  |[“\"]| (?=\d+[.,])", name)[0])
    return max(sorted(found), key=len, default=None) or _in_the_title(text, folded, supplier)


def _in_the_title(text: str, folded: str, supplier: str | None) -> str | None:
    title = _TITLE.search(folded[:_HEAD])
    if title is None or title[1] in fold(supplier or ""):
        return None
    name = text[slice(*title.span(1))]
    return (name.title() if name.isupper() else name) if name[0].isupper() else None
