"""What is added beside a figure gives the right new reading or a question, never the old one."""

from decimal import Decimal

from hypothesis import given, settings
from hypothesis import strategies as st

from pricing import Consumption, Unit
from tests.bot.language.support import consumption_in

seeded = settings(derandomize=True, max_examples=400, deadline=None, database=None)

FIGURES = (
    ("12", "MWh", 12, Unit.MWH),
    ("dvanáct", "megawatthodin", 12, Unit.MWH),
    ("900", "m3", 900, Unit.M3),
    ("1 450", "kubíků", 1450, Unit.M3),
    ("9800", "kWh", 9800, Unit.KWH),
)
FRAMES = (
    "{}, Brno",
    "Tábor, {}",
    "Dobrý den, spálíme {}, bydlíme v Písku. Kolik ušetřím?",
    "Praha, spotřeba {} a jsme u ČEZu",
)
NUMERALS = ("3", "14", "250", "dva", "pět", "třicet", "tisíc", "půl", "2,5", "1/2")
_FRACTIONS = (
    "polovina, půlka, třetina, dvě třetiny, čtvrtina, dvojnásobek, trojnásobek, dvakrát, 2x, "
    "30 %, o 10 % míň, o třetinu víc, o něco míň, krát dva, děleno třemi, a půl, a čtvrt, "
    "minus 2, plus 3, ½"
)
FRACTIONS = _FRACTIONS.split(", ")
CURRENCIES = ("Kč", "korun", "CZK", "eur", "€")
_PERIODS = (
    "měsíčně, za měsíc, týdně, denně, za čtvrt roku, za půl roku, za dva roky, za 18 měsíců, "
    "za 200 dní, za zimu, přes léto, za leden, od září, každý druhý měsíc, za rok a půl, "
    "za sezónu, za kvartál, pět měsíců, ob měsíc, za víkend, per month, in 6 months, "
    "на місяць"
)
PERIODS = _PERIODS.split(", ")
# An addition that makes a number of its own with the figure, or a sum that can be worked out.
NEW_VALUE = {"a půl": Decimal("0.5"), "½": Decimal("0.5"), "a čtvrt": Decimal("0.25")}


def right_readings(digits, value, added, position):
    if added in NEW_VALUE and position != "before":
        yield value + NEW_VALUE[added]
    joined = f"{added} {digits}" if position == "before" else f"{digits} {added}"
    if position != "after" and joined.replace(" ", "").isdigit():
        yield Decimal(joined.replace(" ", ""))
    if added == "tisíc" and position != "after":
        yield value * 1000 if position == "between" else value + 1000


def check(frame, figure, added, position):
    digits, unit_word, value, unit = figure
    assert consumption_in(frame.format(f"{digits} {unit_word}")) == Consumption(value, unit)
    parts = [digits, unit_word]
    parts.insert(("before", "between", "after").index(position), added)
    text = frame.format(" ".join(parts))
    if found := consumption_in(text):
        assert found.unit is unit, text
        assert found.amount in right_readings(digits, value, added, position), text


@seeded
@given(
    st.sampled_from(FRAMES),
    st.sampled_from(FIGURES),
    st.sampled_from((*NUMERALS, *FRACTIONS, *CURRENCIES, *PERIODS)),
    st.sampled_from(("before", "between", "after")),
)
def test_an_addition_beside_a_figure_is_never_ignored(frame, figure, added, position):
    check(frame, figure, added, position)
