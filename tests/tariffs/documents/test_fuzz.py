"""Damaged documents must give a reading or a refusal, and never a proven wrong price."""

import random
import re

import pytest

from pricing import band_for
from tariffs.documents import Bill, PriceList, Unreadable, looks_like_document, read_text
from tests.tariffs.documents.composing import (
    BILL,
    BILL_IN_KWH,
    BILL_IN_ROWS,
    LAYOUTS,
    Table,
    price_list,
    random_list,
)

SCRAPS = (
    *("0", "0,00", "-", "x", "99999999", "1,000001", "٣", "²", "İ", "\0", "\n", "\t", "|", "%"),
    *("do 0", "nad 63", "do 630", "63 - 630", "nad 7,56", "Kč/kWh", "MWh", "m3", "s DPH", "měs."),
    *("31. 2. 2026", "1. 1. 2000 - 31. 12. 2099", "od 1. 1. 2027", "27ZG200Z12345679"),
)
TOP_ROW = "nad 63 do 630 1 199,00 45,00 168,37 201,56 4,06 1 371,43 246,56"


def damaged(text, seed):
    dice = random.Random(seed)
    pieces = re.split(r"(\s+)", text)
    for _ in range(dice.choice((1, 3, 10, 40))):
        at = dice.randrange(len(pieces) + 1)
        span = slice(at, at + dice.choice((1, 1, 2, 30)))
        other = dice.choice(pieces or SCRAPS)
        pieces[span] = dice.choice(([], pieces[span] * 2, [dice.choice(SCRAPS)], [other]))
    return "".join(pieces)


def sample(seed):
    if seed % 2:
        return (BILL, BILL_IN_ROWS, BILL_IN_KWH)[seed % 3]
    return price_list(*random_list(seed), after=TOP_ROW)


def check(reading):
    assert isinstance(reading, Bill | PriceList | Unreadable)
    if isinstance(reading, Bill):
        assert reading.consumption is None or reading.consumption.amount > 0
        assert (reading.consumption is None) == (reading.basis is None)
    if isinstance(reading, PriceList):
        reached = 0
        for band in reading.bands:
            assert reached is not None
            assert reached <= band.over < (band.up_to or 1000)
            assert band.price is None or band.price > 0
            assert band.fee is None or band.fee >= 0
            reached = band.up_to


def test_damaged_texts_give_a_sound_result(market):
    for seed in range(200):
        text = damaged(sample(seed), seed)
        looks_like_document(text)
        check(read_text(text, market))


@pytest.mark.parametrize("layout", LAYOUTS)
def test_one_wrong_digit_never_changes_a_proven_price(market, layout):
    text, dice = price_list(layout=layout), random.Random(layout)
    places = [digit.start() for digit in re.finditer(r"\d", text)]
    for at in dice.sample(places, 4):
        draft = read_text(f"{text[:at]}{(int(text[at]) + 3) % 10}{text[at + 1 :]}", market)
        if isinstance(draft, PriceList) and draft.proven:
            for mwh, price, fee in Table().expected():
                band = band_for(draft.bands, mwh)
                assert (band.price, band.fee) == (price, fee), at
