"""An ISDOC invoice written out as the text of a bill, for the one reader of those."""

import io
import re
import zipfile
from contextlib import suppress
from decimal import Decimal, InvalidOperation
from xml.etree.ElementTree import Element, ParseError

from defusedxml import DefusedXmlException, ElementTree

from tariffs.documents.results import MAX_BYTES, TOO_MUCH_TEXT, Unreadable, UnreadableReason

_BAD_XML = (ParseError, DefusedXmlException, LookupError, ValueError)
_UNITS = {"mwh": "MWh", "kwh": "kWh", "mon": "měs.", "mes": "měs.", "měs": "měs.", "day": "dní"}
_TOTALS = {
    "Celkem bez DPH": ("LegalMonetaryTotal/TaxExclusiveAmount",),
    "DPH": ("TaxTotal/TaxSubTotal/TaxAmount",),
    "Celkem s DPH": ("LegalMonetaryTotal/TaxInclusiveAmount",),
    "Zaplacené zálohy": (
        "LegalMonetaryTotal/AlreadyClaimedTaxInclusiveAmount",
        "LegalMonetaryTotal/PaidDepositsAmount",
    ),
    "K úhradě": ("LegalMonetaryTotal/PayableAmount",),
}
# The document types that are no bill. Each writes its amounts as positive, a credit too.
_NO_BILLS = {
    "2": "a credit note",
    "3": "a debit note",
    "4": "a request for a deposit",
    "5": "a receipt for a deposit",
    "6": "a credit note for a deposit",
}


def isdocx_text(data: bytes) -> str | Unreadable:
    """The document that the manifest names; an archive of the older kind has just one."""
    archive = zipfile.ZipFile(io.BytesIO(data))
    members = {member.filename.lower(): member for member in archive.infolist()}
    if any(m.file_size > MAX_BYTES for n, m in members.items() if n.endswith((".isdoc", ".xml"))):
        return TOO_MUCH_TEXT
    names = [name for name in members if name.endswith(".isdoc")]
    if "manifest.xml" in members:
        with suppress(*_BAD_XML):
            manifest = ElementTree.fromstring(archive.read(members["manifest.xml"]))
            names = [each.get("filename", "").lower() for each in _all(manifest, "maindocument")]
    if len(names) != 1 or names[0] not in members:
        return Unreadable(UnreadableReason.DAMAGED, "the ISDOCX does not name its main document")
    return isdoc_text(archive.read(members[names[0]]))


def isdoc_text(data: bytes) -> str | Unreadable:
    try:
        invoice = ElementTree.fromstring(data.strip())
    except _BAD_XML:
        return Unreadable(UnreadableReason.DAMAGED, "the XML is damaged or cut off")
    if not re.fullmatch(r"\{http://isdoc\.cz/[^}]*\}Invoice", invoice.tag):
        return Unreadable(UnreadableReason.UNSUPPORTED, "it is XML, but not ISDOC", "XML")
    if kind := _NO_BILLS.get("".join(_texts(invoice, "DocumentType")).strip()):
        return Unreadable(UnreadableReason.NOT_GAS_DOCUMENT, f"it is {kind}, not a bill")
    try:
        return "\n".join(_lines(invoice))
    except InvalidOperation:
        return Unreadable(UnreadableReason.DAMAGED, "an amount in the ISDOC is not a number")


def _lines(invoice: Element) -> list[str]:
    lines = ["Faktura", *_texts(invoice, "AccountingSupplierParty/Party/PartyName/Name")]
    lines += [*_texts(invoice, "Note"), "Položka\tMnožství\tCena bez DPH"]
    for row in _all(invoice, "InvoiceLines/InvoiceLine"):
        cells = [" ".join(" ".join(_texts(row, "Item/Description", "Note")).split())]
        for quantity in _all(row, "InvoicedQuantity"):
            unit = quantity.get("unitCode", "")
            cells.append(f"{_czech(quantity.text)} {_UNITS.get(unit.lower()[:3], unit)}")
        cells += [f"{_czech(each)} Kč" for each in _texts(row, "UnitPrice", "LineExtensionAmount")]
        lines.append("\t".join(cells))
    for label, paths in _TOTALS.items():
        if amounts := _texts(invoice, *paths):
            lines.append(f"{label}\t{_czech(str(sum(map(Decimal, amounts))))} Kč")
    return lines


def _all(parent: Element, path: str) -> list[Element]:
    return parent.findall("/".join(f"{{*}}{step}" for step in path.split("/")))


def _texts(parent: Element, *paths: str) -> list[str]:
    return [each.text for path in paths for each in _all(parent, path) if each.text]


def _czech(number: str | None) -> str:
    return str(Decimal(number or 0)).replace(".", ",")
