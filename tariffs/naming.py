"""Ids and short names for offers that arrive with only a supplier, a product and a term."""

import re
import unicodedata
from functools import lru_cache

_LEGAL_FORM = re.compile(
    r"[,\s](spol\.?\s*s\s*r\.?\s*o|s\.?\s*r\.?\s*o|[ak]\.?\s*s|v\.\s*o\.\s*s)\.?$", re.I
)

# A supplier, a product and a term, as far as they tell one offer from another.
Key = tuple[str, str, int | None]


def slug(text: str) -> str:
    plain = unicodedata.normalize("NFKD", text.replace("+", " plus ")).encode("ascii", "ignore")
    return re.sub(r"[^a-z0-9]+", "-", plain.decode().lower().replace(".", "")).strip("-")


def without_legal_form(name: str) -> str:
    return _LEGAL_FORM.sub("", name.strip()).rstrip(", ") or name


def offer_id(short_name: str, product: str, term_months: int | None) -> str:
    return slug(f"{short_name} {product} {f'{term_months}m' if term_months else ''}")


@lru_cache(maxsize=4096)
def folded(text: str) -> str:
    """The text without case, accents, spaces or punctuation."""
    letters = unicodedata.normalize("NFKD", text.casefold())
    return "".join(letter for letter in letters if letter.isalnum() or letter == "+")


def supplier_key(name: str) -> str:
    return folded(without_legal_form(name))


def offer_key(supplier: str, product: str, term_months: int | None) -> Key:
    return supplier_key(supplier), folded(product), term_months
