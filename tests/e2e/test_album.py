"""A bill that is photographed page by page."""

import pytest

from bot.telegram import turns
from tests.tariffs.documents.composing import photo_of
from tests.tariffs.documents.test_files import needs_ocr
from tests.tariffs.documents.test_papers import paper


def as_photo(text):
    return "photo", photo_of(text.replace("\t", "    "))


def as_text(text):
    return "document", text.encode()


@pytest.mark.parametrize("file_of", [as_text, pytest.param(as_photo, marks=needs_ocr)])
async def test_three_pages_get_one_reply_across_a_restart(api, site, start, monkeypatch, file_of):
    first, second, third = (file_of(paper(f"page{number}")) for number in (2, 1, 3))
    monkeypatch.setattr(turns, "ALBUM_SECONDS", 600)
    bot, jana = await start(), api.user(101)
    jana.send_file(*first, caption="jsme v Brně", album="1")
    jana.send_file(*second, album="1")
    await api.until(
        lambda: any("page" in str(row) for row in site.query("SELECT state FROM customers")), 120
    )
    await bot.stop()

    monkeypatch.setattr(turns, "ALBUM_SECONDS", 0.5)
    jana.send_file(*third, album="1")
    await start()
    shown = await jana.next(180)
    expected = (
        "3 stránky",
        "18 240 kWh",
        "Brno",
        "E.ON",
        "1 690",
        "139",
        "4 300",
        "31. 3. 2027",
    )
    assert [part for part in expected if part not in shown.words] == []
    jana.press(shown, "Zkontrolovat")
    assert "je vyúčtování v pořádku" in (await jana.next()).words
    assert len(jana.received) == 2
