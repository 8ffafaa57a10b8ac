"""The columns of the two layouts, and the headings that people give them."""

import re

from tariffs.naming import folded

PRICES = tuple(f"price_{band}" for band in range(1, 8))
FEES = tuple(f"fee_{band}" for band in range(1, 8))

# Each column's own name is understood too.
_HEADINGS = {
    "supplier": "dodavatel, název dodavatele, obchodník",
    "product": "produkt, název produktu, nabídka, tarif",
    "kind": "druh, typ, typ ceny, druh ceny, typ produktu, typ smlouvy, druh produktu",
    "term_months": "term, fixace, délka, délka fixace, doba fixace, délka smlouvy, závazek, "
    "měsíců, fixace měsíců, fixace měsíce, délka měsíců, počet měsíců, doba",
    "fixed_until": "fixace do, fixováno do, konec fixace",
    "customers": "zákazníci, pro koho, typ zákazníka, zákazník",
    "areas": "area, oblast, oblasti, území, distribuční území, distributor, distribuce",
    "valid_from": "platnost od, platí od, platné od, platný od, od",
    "valid_to": "platnost do, platí do, platné do, platný do, do",
    "seen_on": "viděno, viděno dne, ověřeno, ověřeno dne, zjištěno, zjištěno dne, naposledy viděno",
    "price": "cena, cena za MWh",
    "fee": "plat, stálý plat, měsíční plat, poplatek, měsíční poplatek, paušál, stálá platba",
    "capacity_per_m3": "capacity, capacity_7, kapacita, cena za kapacitu, kapacita za m3",
    "capacity_divisor": "dělitel, dělitel kapacity, koeficient kapacity",
    "market_operator": "OTE, operátor trhu, poplatek OTE, cena OTE",
    "rankable": "řadit, zařadit, hodnotit, porovnávat, do pořadí, v žebříčku, do žebříčku",
    "reason": "důvod",
    "note": "notes, poznámka, poznámky",
    "source": "evidence, zdroj, doklad",
    "web": "url, link, odkaz, ceník",
    "price_list_url": "price_list, odkaz na ceník, adresa ceníku, URL ceníku",
    "phone": "telefon",
    "ztp_discount_with_vat": "ztp_discount, sleva ZTP, sleva ZTP/P",
}
_COLUMNS = {
    folded(heading): column
    for column, headings in _HEADINGS.items()
    for heading in (column, *headings.split(", "))
}
# A unit that is already the column's own. Any other, or "s DPH", leaves the heading unknown.
_UNIT = re.compile(r"(bezdph|v?(kc|czk)(za)?(mwh|mesic|mes|month|m3)?|v?mesicich|mesice|mesicu)+$")
_BANDED = re.compile(r"(.+?)(?:v?pasm[ou]|band)?([1-7])")


def heading_of(text: str) -> str | None:
    if len(text) > 80:
        return None
    plain = folded(text)
    for heading in (plain, _UNIT.sub("", plain)):
        if heading in _COLUMNS:
            return _COLUMNS[heading]
        found = _BANDED.fullmatch(heading)
        if found and (stem := _COLUMNS.get(found[1])) in ("price", "fee"):
            return f"{stem}_{found[2]}"
    return None


def is_unit(text: str) -> bool:
    """Whether the text is only a unit.

    As in a row of units under the header. Kč/kWh is not one, so such a row is refused.
    """
    return len(text) < 40 and _UNIT.fullmatch(folded(text)) is not None
