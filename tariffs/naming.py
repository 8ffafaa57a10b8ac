"""Ids and short names for offers that arrive with only a supplier, a product and a term."""

import re
import unicodedata

_LEGAL_FORM = re.compile(r"[,\s]+(spol\.\s*s\s*r\.\s*o|s\.\s*r\.\s*o|a\.\s*s|k\.\s*s)\.?$", re.I)


def slug(text: str) -> str:
    plain = unicodedata.normalize("NFKD", text.replace("+", " plus ")).encode("ascii", "ignore")
    return re.sub(r"[^a-z0-9]+", "-", plain.decode().lower().replace(".", "")).strip("-")


def without_legal_form(name: str) -> str:
    return _LEGAL_FORM.sub("", name.strip()) or name


def offer_id(short_name: str, product: str, term_months: int | None) -> str:
    return slug(f"{short_name} {product} {f'{term_months}m' if term_months else ''}")
