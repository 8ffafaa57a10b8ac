"""Every figure that the five reference lists print, reproduced from a quote's lines.

printed.csv has the figures as printed. One Energy's top band is missing from it: that list has
no capacity price there, so the band is refused.
"""

import csv
from datetime import date
from decimal import ROUND_HALF_UP, Decimal
from pathlib import Path

import pytest

from pricing import LineKind, Refusal, RefusalReason, Unit, quote
from tests.scenes import household

PRINTED = list(csv.DictReader((Path(__file__).parent / "printed.csv").read_text().splitlines()))
DAYS = {
    "carbounion-havelka-2016": date(2016, 5, 1),
    "carbounion-standard-12-2021": date(2021, 3, 1),
    "rwe-standard-2013": date(2015, 1, 1),
    "one-energy-2018": date(2018, 1, 1),
    "karlovarska-komplet-2020": date(2020, 1, 1),
}
# The lowest and the highest consumption of each band, so both sides of every edge.
EDGES = ["0", "1.89", "7.56", "15", "25", "45", "63", "700"]
MISPRINT = ("carbounion-standard-12-2021", "3", "total fee vat")
PARTS = {
    "supply": ("supply",),
    "distribution": ("distribution",),
    "ote": ("market",),
    "tax": ("gas",),
    "regulated": ("distribution", "market"),
    "total": ("supply", "distribution", "market", "gas"),
}
SCALES = {
    "price": {"mwh": 1},
    "price/kwh": {"mwh": Decimal("0.001")},
    "fee": {"months": 1},
    "capacity": {"capacity": 1},
    "capacity/1000m3": {"capacity": 1000},
    "fee+capacity/1000m3": {"months": 1, "capacity": 1000},
}


def priced(market, offer_id, amount, unit=Unit.MWH, **more):
    [offer] = [each for each in market.offers if each.id == offer_id]
    return quote(market, offer, household(amount, unit, offer.areas[0], **more), DAYS[offer_id])


def figure(result, name, like):
    part, what, *vat = name.split()
    value = sum(
        line.unit_price * SCALES[what].get(line.kind.basis, 0)
        for line in result.lines
        if line.kind.startswith(PARTS[part])
    )
    return (value * (1 + result.vat_percent / 100 * len(vat))).quantize(like, ROUND_HALF_UP)


@pytest.mark.parametrize("offer_id", DAYS)
@pytest.mark.parametrize("band", range(1, 7 + 1))
def test_every_printed_figure_at_both_ends_of_its_band(market, offer_id, band):
    rows = [row for row in PRINTED if (row["offer"], row["band"]) == (offer_id, str(band))]
    for mwh in (Decimal(EDGES[band - 1]) + Decimal("0.000001"), EDGES[band]):
        if (offer_id, band) == ("one-energy-2018", 7):
            with pytest.raises(Refusal) as refused:
                priced(market, offer_id, mwh)
            assert refused.value.reason is RefusalReason.NO_REGULATED_BAND
            continue
        # Karlovarská's totals include the gas tax, which only a business pays.
        result = priced(market, offer_id, mwh, business=offer_id.startswith("karlovarska"))
        sound = [row for row in rows if (offer_id, row["band"], row["figure"]) != MISPRINT]
        assert len(sound) >= 8
        for row in sound:
            printed = Decimal(row["printed"])
            like = min(Decimal(1).scaleb(printed.as_tuple().exponent), Decimal("0.01"))
            assert figure(result, row["figure"], like) == printed, row


def test_the_misprint_is_a_misprint(market):
    [row] = [row for row in PRINTED if (row["offer"], row["band"], row["figure"]) == MISPRINT]
    assert row["printed"] == "283.16"
    assert figure(priced(market, MISPRINT[0], 10), MISPRINT[2], Decimal("0.01")) == Decimal(
        "268.16"
    )


@pytest.mark.parametrize(
    ("offer_id", "amount", "unit", "more", "net", "total"),
    [
        # 6040 + 600 + 3120 + 1489.32 + 26.20
        ("carbounion-havelka-2016", 10, Unit.MWH, {}, "11275.52", "13643.38"),
        # 116.05 MWh and 100 m³ a day: 70094.20 + 7000 + 23862.20 + 13299.69 + 304.05
        ("carbounion-havelka-2016", 11000, Unit.M3, {}, "114560.14", "138617.77"),
        # 10.62 MWh: 7858.80 + 1320 + 2487.10 + 1339.44 + 25.91
        ("carbounion-standard-12-2021", 1000, Unit.M3, {}, "13031.25", "15767.81"),
        # 9940.10 + 1274.40 + 2096.90 + 1290.12 + 21.60
        ("rwe-standard-2013", 10000, Unit.KWH, {}, "14623.12", "17693.98"),
        # less 10 × 20 ÷ 1.21 = 165.29
        ("rwe-standard-2013", 10, Unit.MWH, {"ztp": True}, "14457.83", "17493.97"),
        # plus 306
        ("rwe-standard-2013", 10, Unit.MWH, {"business": True}, "14929.12", "18064.24"),
        # 9400 + 1140 + 3308.50 + 1498.08, with no line for the market operator
        ("one-energy-2018", 10, Unit.MWH, {}, "15346.58", "18569.36"),
        # 122.935 MWh and 100 m³ a day: 92201.25 + 1548 + 13633.49 + 11548.02 + 296.27
        ("karlovarska-komplet-2020", 11500, Unit.M3, {}, "119227.03", "144264.71"),
        # The customer's factor wins, 11 MWh: 8250 + 1188 + 2510.20 + 1376.40 + 26.51
        (
            "karlovarska-komplet-2020",
            1000,
            Unit.M3,
            {"factor": Decimal(11)},
            "13351.11",
            "16154.84",
        ),
    ],
)
def test_a_year_worked_out_by_the_lists_own_procedure(
    market, offer_id, amount, unit, more, net, total
):
    result = priced(market, offer_id, amount, unit, **more)
    assert (result.net, result.total) == (Decimal(net), Decimal(total))


def test_a_household_pays_no_gas_tax(market):
    assert priced(market, "karlovarska-komplet-2020", 10).amount(LineKind.GAS_TAX) == 0
