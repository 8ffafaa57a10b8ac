"""Any number, written in any supported way, reads back as itself."""

from decimal import Decimal

from hypothesis import given, settings
from hypothesis import strategies as st

from bot.language.text import fold
from bot.language.values.numerals import numbers_in
from bot.records.commands import Unsure
from bot.records.values import Gas
from pricing import Consumption, Unit
from tests.bot.language.support import consumption_in, understood

seeded = settings(derandomize=True, max_examples=150, deadline=None, database=None)

ONES = ["", "jedna", "dva", "tři", "čtyři", "pět", "šest", "sedm", "osm", "devět"]
TEENS = ["deset", "jedenáct", "dvanáct", "třináct", "čtrnáct", "patnáct", "šestnáct", "sedmnáct",
         "osmnáct", "devatenáct"]  # fmt: skip
TENS = ["", "", "dvacet", "třicet", "čtyřicet", "padesát", "šedesát", "sedmdesát", "osmdesát",
        "devadesát"]  # fmt: skip
HUNDREDS = ["", "sto", "dvě stě", "tři sta", "čtyři sta", *(f"{word} set" for word in ONES[5:])]
SPELLINGS = {
    Unit.M3: ["m3", "m³", "M3", "kubíků", "kubiku", "metrů krychlových", "m^3"],
    Unit.KWH: ["kWh", "kwh", "KWH", "kilowatthodin", "kW za rok"],
    Unit.MWH: ["MWh", "mwh", "mega", "megawatthodin", "megawatů"],
}


def spelt(number, *, ones_first=False):
    thousands, rest = divmod(number, 1000)
    hundreds, tens, ones = rest // 100, rest // 10 % 10, rest % 10
    if tens == 1:
        tail = [TEENS[ones]]
    elif ones_first and tens and ones:
        tail = [f"{'jedn' if ones == 1 else ONES[ones]}a{TENS[tens]}"]
    else:
        tail = [TENS[tens], ONES[ones]]
    head = [spelt(thousands, ones_first=ones_first), "tisíc"] if thousands else []
    return " ".join(filter(None, [*head, HUNDREDS[hundreds], *tail]))


@seeded
@given(st.integers(1, 99_999), st.booleans(), st.booleans())
def test_words_read_back(number, ones_first, joined):
    text = spelt(number, ones_first=ones_first)
    (found,) = numbers_in(fold(text.replace(" ", "") if joined else text))
    # "tisíc dvě" is 1002 on paper and 1200 in speech, so both are kept.
    assert number == (found.other if number > 1000 and 0 < number % 1000 < 10 else found.value)


@seeded
@given(
    st.one_of(
        st.tuples(st.integers(100, 300_000), st.just(Unit.KWH)),
        st.tuples(st.integers(10, 9_999), st.just(Unit.M3)),
    ),
    st.sampled_from(["", " ", "\u00a0", "\u202f", "\u2009", "."]),
    st.sampled_from(["", " "]),
    st.data(),
)
def test_digits_read_back(amount_and_unit, separator, gap, data):
    amount, unit = amount_and_unit
    digits = f"{amount:,}".replace(",", separator)
    text = f"{digits}{gap}{data.draw(st.sampled_from(SPELLINGS[unit]))}"
    if separator == "." and amount >= 100_000:
        (doubt,) = (each for each in understood(text).commands if isinstance(each, Unsure))
        offered = (Gas.model_validate(option.commands[0].value) for option in doubt.options)
        assert {gas.consumption for gas in offered} == {
            Consumption(amount, unit),
            Consumption(Decimal(digits), unit),
        }
    else:
        assert consumption_in(text) == Consumption(amount, unit)


@seeded
@given(
    st.decimals("0.1", "200", places=3),
    st.sampled_from(",."),
    st.sampled_from(SPELLINGS[Unit.MWH]),
    st.sampled_from(["{}", "asi {} ročně", "Brno, {}", "{} Tábor", "spotřeba: {}."]),
)
def test_decimals_read_back(amount, point, unit, sentence):
    digits = f"{amount.normalize():f}".replace(".", point)
    assert consumption_in(sentence.format(f"{digits} {unit}")) == Consumption(amount, Unit.MWH)


@seeded
@given(st.decimals("1", "99", places=1), st.sampled_from(["k", " tis.", " tisíc", "tis"]))
def test_thousands_read_back(amount, word):
    text = f"{amount}{word} kWh".replace(".", ",", 1)
    assert consumption_in(text) == Consumption(amount * 1000, Unit.KWH)
