import io
import random
from decimal import Decimal

import pytest
from PIL import Image

from tariffs.documents import (
    MAX_BYTES,
    MAX_PAGES,
    UnreadableReason,
    read_file,
    read_text,
)
from tariffs.documents.files import read_bytes
from tariffs.documents.photo import has_ocr
from tests.tariffs.documents.composing import BILL, Table, pdf_of, photo_of, price_list

needs_ocr = pytest.mark.skipif(not has_ocr(), reason="Tesseract with Czech is not installed")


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
    assert read_bytes(picture((300, 200)), market).reason is UnreadableReason.NOT_GAS_DOCUMENT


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
        (lambda: picture((9000, 9000), "1"), UnreadableReason.TOO_LARGE),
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
