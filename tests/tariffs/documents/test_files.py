import csv
import io
import random
import re
import zipfile
from decimal import Decimal

import docx
import openpyxl
import pypdfium2
import pytest
from PIL import Image

from tariffs.documents import (
    MAX_BYTES,
    MAX_PAGES,
    Bill,
    UnreadableReason,
    read_file,
    read_text,
)
from tariffs.documents.files import read_bytes
from tariffs.documents.formats.photo import has_ocr
from tests.tariffs.documents.composing import BILL, Table, pdf_of, photo_of, price_list
from tests.tariffs.documents.test_papers import PAPERS
from tests.tariffs.documents.typesetting import prices

needs_ocr = pytest.mark.skipif(not has_ocr(), reason="Tesseract with Czech is not installed")


TERMS = "Všeobecné obchodní podmínky\n" + "Vyúčtování plynu a fakturu pošleme jednou ročně.\n" * 9


def saved(document):
    file = io.BytesIO()
    document.save(file)
    return file.getvalue()


def docx_of(text):
    document = docx.Document()
    for line in text.splitlines():
        if "\t" not in line:
            document.add_paragraph(line)
            continue
        cells = line.split("\t")
        table = document.tables[0] if document.tables else document.add_table(0, len(cells))
        for cell, words in zip(table.add_row().cells, cells, strict=True):
            cell.text = words
    return saved(document)


def xlsx_of(text):
    """With the figures as numbers, which a workbook stores without their zeros."""
    book = openpyxl.Workbook()
    for label, *figures in (line.split("\t") for line in text.splitlines()):
        book.active.append([label, *(float(f.replace(" ", "").replace(",", ".")) for f in figures)])
    return saved(book)


def csv_of(text):
    file = io.StringIO()
    for label, *figures in (line.split("\t") for line in text.splitlines()):
        csv.writer(file).writerow([label, *(f.replace(" ", "").replace(",", ".") for f in figures)])
    return file.getvalue().encode()


def zipped(members):
    file = io.BytesIO()
    with zipfile.ZipFile(file, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, text in members.items():
            archive.writestr(name, text)
    return file.getvalue()


def picture(size, mode="L"):
    file = io.BytesIO()
    Image.new(mode, size, "white").save(file, "PNG")
    return file.getvalue()


@pytest.mark.parametrize("text", [BILL, price_list()], ids=["bill", "list"])
def test_a_pdf_reads_as_its_text_does_and_leaves_no_file(market, text, tmp_path):
    assert read_file(pdf_of(text), market) == read_text(text, market)
    assert not list(tmp_path.iterdir())


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-16-le", "cp1250"])
def test_encodings_and_line_ends_read_the_same(market, encoding):
    data = BILL.replace("\n", "\r\n").encode(encoding)
    assert read_bytes(data, market) == read_text(BILL, market)


@pytest.mark.parametrize("make", [docx_of, xlsx_of, csv_of])
@pytest.mark.parametrize("table", [Table(), Table(kwh=True)], ids=["MWh", "kWh"])
def test_a_list_in_a_document_or_a_sheet(market, make, table):
    draft = read_bytes(make(price_list(table)), market)
    assert [(band.up_to, band.price, band.fee) for band in draft.bands] == table.expected()
    assert draft.warnings == ()


@pytest.mark.parametrize(
    ("data", "name"),
    [
        (zipped({"cenik.pdf": ""}), "ZIP"),
        (zipped({"content.xml": ""}), "ODT/ODS"),
        (b"\xd0\xcf\x11\xe0" + bytes(99), "DOC/XLS"),
        (b"\0\0\0\x18ftypmp42" + bytes(99), "MP4"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_other_formats_are_refused_by_name(market, data, name):
    refusal = read_bytes(data, market)
    assert (refusal.reason, refusal.format) == (UnreadableReason.UNSUPPORTED, name)


def word(body):
    namespace = 'xmlns:w="http://schemas.openxmlformats.org/wordprocessingml/2006/main"'
    return zipped({"word/document.xml": f"<w:document {namespace}>{body}</w:document>"})


@pytest.mark.parametrize(
    "wrapping",
    [
        "<w:sdt><w:sdtContent><w:p>{}</w:p></w:sdtContent></w:sdt>",
        "<w:p><w:del><w:r><w:t>Plyn 9</w:t></w:r></w:del><w:ins>{}</w:ins></w:p>",
        "<w:p><w:r><w:txbxContent><w:p>{0}</w:p></w:txbxContent>"
        "<w:Fallback><w:p>{0}</w:p></w:Fallback></w:r></w:p>",
        "<w:tbl><w:tr><w:tc><w:tbl><w:tr><w:tc><w:p>{}</w:p></w:tc></w:tr></w:tbl>"
        "</w:tc></w:tr></w:tbl>",
    ],
    ids=["control", "tracked change", "text box", "nested table"],
)
def test_all_of_a_word_documents_text_is_read(market, wrapping):
    body = "".join(wrapping.format(f"<w:r><w:t>{line}</w:t></w:r>") for line in BILL.splitlines())
    assert read_bytes(word(body), market) == read_text(BILL, market)


def isdoc(kind):
    text = (PAPERS / "bill.isdoc").read_text(encoding="utf-8")
    return re.sub(
        r"(<Invoice[^>]*>)(?:\s*<DocumentType>\d</DocumentType>)?",
        rf"\1<DocumentType>{kind}</DocumentType>",
        text,
        count=1,
    )


@pytest.mark.parametrize("kind", range(1, 8))
def test_only_two_of_isdocs_types_are_bills(market, kind):
    assert isinstance(read_bytes(isdoc(kind).encode(), market), Bill) is (kind in (1, 7))


def test_an_isdocx_is_read_by_its_manifest(market):
    manifest = '<manifest><maindocument filename="F.ISDOC"/></manifest>'
    members = {"zaloha.isdoc": isdoc(5), "F.ISDOC": isdoc(1)}
    assert read_bytes(zipped({"manifest.xml": manifest, **members}), market).price == 1690
    assert read_bytes(zipped(members), market).reason is UnreadableReason.DAMAGED


def test_print_that_is_set_twice_for_bold_is_read_once(market):
    assert read_bytes(pdf_of(BILL, bold=True), market) == read_text(BILL, market)


@needs_ocr
@pytest.mark.parametrize("kind", ["PNG", "TIFF"])
def test_a_16_bit_picture_and_a_tiffs_second_page(market, kind):
    page = pypdfium2.PdfDocument(pdf_of(BILL))[0].render(scale=2).to_pil().convert("L")
    file = io.BytesIO()
    if kind == "PNG":
        page.convert("I").point(lambda grey: grey * 240 + 3000).convert("I;16").save(file, kind)
    else:
        Image.new("L", (80, 80), 255).save(file, kind, save_all=True, append_images=[page])
    assert read_bytes(file.getvalue(), market).price == Decimal("1310.50")


def test_terms_of_supply_are_refused_before_a_page_is_laid_out(market, monkeypatch):
    monkeypatch.delattr("tariffs.documents.formats.pdf.page_text")
    assert read_bytes(pdf_of(TERMS), market).reason is UnreadableReason.TERMS


@needs_ocr
def test_a_picture_of_a_list_with_steps_from_an_iphone(market):
    printed = [prices("Prvních 12 měsíců", 1700), prices("Druhých 12 měsíců", 1200)]
    draft = read_file((PAPERS / "list-with-steps.heic").read_bytes(), market, seconds=300)
    [later] = draft.later
    read = [[(band.price, band.fee) for band in bands] for bands in (draft.bands, later.bands)]
    assert (read, later.after_months) == ([one.expected() for one in printed], 12)


def test_a_picture_whose_digits_do_not_add_up_is_refused(market):
    text = price_list().replace("1 299,00", "1 229,00")
    assert read_text(text, market, scanned=True).reason is UnreadableReason.ILLEGIBLE


def test_a_misread_digit_that_changes_no_price_is_not_blamed_on_the_list(market):
    text = price_list().replace("1 632,29", "1 682,29")
    assert read_text(text, market).warnings
    assert read_text(text, market, scanned=True) == read_text(price_list(), market)


@needs_ocr
def test_a_photo_of_a_bill(market):
    bill = read_file(photo_of(BILL), market)
    assert (bill.price, bill.fee) == (Decimal("1310.50"), 129)


@needs_ocr
def test_a_scanned_price_list(market):
    table = Table(twins="none")
    draft = read_bytes(photo_of(price_list(table, "spaces"), "PDF"), market)
    assert [(band.up_to, band.price, band.fee) for band in draft.bands] == table.expected()


@needs_ocr
def test_a_picture_of_something_else(market):
    refusal = read_bytes(picture((300, 200)), market)
    assert (refusal.reason, refusal.format) == (UnreadableReason.NOT_GAS_DOCUMENT, "picture")


def test_without_tesseract_a_picture_is_refused(market, monkeypatch, tmp_path):
    monkeypatch.setenv("PATH", str(tmp_path))
    assert read_file(picture((300, 200)), market).reason is UnreadableReason.NO_OCR


@pytest.mark.parametrize(
    ("make", "reason"),
    [
        (lambda: pdf_of(BILL, password="tajné"), UnreadableReason.PASSWORD),
        (lambda: pdf_of(BILL, pages=MAX_PAGES + 1), UnreadableReason.TOO_MANY_PAGES),
        (lambda: pdf_of(BILL)[:900], UnreadableReason.DAMAGED),
        (lambda: pdf_of(""), UnreadableReason.EMPTY),
        (lambda: picture((300, 200))[:80], UnreadableReason.DAMAGED),
        (lambda: picture((9000, 9000), "1"), UnreadableReason.TOO_MANY_PIXELS),
        (lambda: word("<w:p/>" * 2_000_000), UnreadableReason.TOO_MUCH_TEXT),
        (lambda: BILL.encode("utf-16")[:-1], UnreadableReason.DAMAGED),
        (lambda: b"PK\x03\x04" + BILL.encode(), UnreadableReason.DAMAGED),
        (lambda: random.Random(0).randbytes(5000), UnreadableReason.UNSUPPORTED),
    ],
)
def test_bad_files_are_refused_with_the_reason(market, make, reason):
    assert read_bytes(make(), market).reason is reason


@pytest.mark.parametrize(
    ("size", "reason"), [(0, UnreadableReason.EMPTY), (MAX_BYTES + 1, UnreadableReason.TOO_LARGE)]
)
def test_size_is_refused_before_a_process_starts(market, monkeypatch, size, reason):
    monkeypatch.setattr("sys.executable", "no-such-python")
    assert read_file(b"x" * size, market).reason is reason


def test_a_reader_that_overruns_is_stopped(market):
    assert read_file(BILL.encode(), market, seconds=0.001).reason is UnreadableReason.TOO_SLOW


def test_a_reader_that_dies_is_a_refusal(market, monkeypatch):
    monkeypatch.setattr("sys.executable", "false")
    assert read_file(BILL.encode(), market).reason is UnreadableReason.DAMAGED
