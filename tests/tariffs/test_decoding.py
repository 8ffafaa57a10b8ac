import pytest

from tariffs.decoding import decode

CZECH = "Pražská plynárenská; Svěží měsíc; ČEZ; žádný závazek"


@pytest.mark.parametrize(
    "encoding", ["utf-8", "utf-8-sig", "utf-16", "cp1250", "iso8859-2", "cp852"]
)
def test_czech_in_any_encoding(encoding):
    assert decode(CZECH.encode(encoding)) == CZECH


@pytest.mark.parametrize("words", ["Example", CZECH, "Fix – „online“…"])
def test_excels_thousands_do_not_outvote_the_letters(words):
    text = words + ";1\u00a0050,00\u00a0Kč" * 500
    assert decode(text.encode("cp1250")) == text
