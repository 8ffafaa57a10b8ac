"""The meter's stretches, found by their equations: end − start = m³, and m³ × factor = kWh."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import replace
from decimal import Decimal
from itertools import combinations

from pricing.bill_check import USUAL_FACTORS, Days, Metered
from tariffs.documents.bills.entries import FORMER, column_above, groups_in
from tariffs.documents.bills.lines import Figure, Line, is_bare, period_above

_CALORIFIC_VALUES = (Decimal("9.5"), Decimal(13))
_COEFFICIENTS = (Decimal("0.85"), Decimal("1.15"))
_CALORIFIC = re.compile(r"spaln\w{1,3} tepl\w")
_COEFFICIENT = re.compile(r"koeficient|prepocet")
_START = re.compile(
    r"(?:pocatecni|predchozi|minuly|stary) (?:stav|odecet)|stav (?:\w+ )?(?:na zacatku|pocat)"
)
_END = re.compile(
    r"(?:koncovy|konecny|novy|aktualni) (?:stav|odecet)|stav (?:\w+ )?(?:na konci|kon[ec])"
)
_VOLUME = re.compile(
    r"^(?!.*(?:rocn|/ ?m3))(?=.*\bm3?\b).*(?:spotreb|rozdil|odber\b|odebran|objem\b)"
)
_ENERGY = re.compile(
    r"^(?!.*(?:rocn|pasm|/|\bkc\b))(?=.*[mk]wh).*(?:spotreb|dodan|energi|mnozstvi|odber)"
)
_METER = re.compile(r"\bstav|odecet|plynomer|meridl|m3")
_ESTIMATED = re.compile(r"odhad|dopoc|vypoctem")
_PLATE = re.compile(r"\b[qo0] ?max|\bp ?max|\bbk ?-? ?g ?\d")
_COUNTER = re.compile(r"^\W*(\d{5})(?![\d/-])", re.MULTILINE)
_MOST = 40


def meters_in(lines: Sequence[Line], billed: Days | None) -> tuple[Metered, ...]:
    """`lines` are those that are no charged row."""
    in_rows: list[Metered] = []
    for index, line in enumerate(lines):
        headed = any(each.says(_METER) for each in lines[max(0, index - 5) : index + 1]) or bool(
            in_rows
        )
        meter = None if line.prose else _in_a_row(line, headed=headed)
        in_rows += [meter] if meter and meter not in in_rows else []
    meters = max(
        in_rows,
        _in_columns(lines),
        key=lambda found: (sum(_proofs(m)[0] for m in found), len(found)),
    )
    if billed:
        meters = [
            m
            for m in meters
            if not m.period or (billed[0] < m.period[1] and m.period[0] < billed[1])
        ]
    read = [meter for meter in meters if meter.end is not None]
    return tuple((read or meters)[:_MOST])


def is_meter_row(line: Line) -> bool:
    return _in_a_row(line, headed=False) is not None


def with_stated(
    meters: Sequence[Metered], entries: Sequence[Line], kwh: Decimal | None
) -> tuple[Metered, ...]:
    """Completed by the factors and the energy that are printed apart, where these fit."""
    coefficient, calorific = labelled_factors(entries)
    completed = []
    for meter in meters:
        whole = replace(
            meter,
            coefficient=meter.coefficient or coefficient,
            calorific=meter.calorific or calorific,
            kwh=meter.kwh or (kwh if len(meters) == 1 else None),
        )
        completed.append(whole if whole.gives_energy or not whole.factor else meter)
    return tuple(completed)


def labelled_factors(entries: Sequence[Line]) -> tuple[Decimal | None, Decimal | None]:
    """The volume coefficient and the calorific value. A factor that holds both is the latter."""
    calorific = _labelled(entries, _CALORIFIC, _CALORIFIC_VALUES)
    coefficient = _labelled(entries, _COEFFICIENT, _COEFFICIENTS)
    if not calorific and (both := _labelled(entries, _COEFFICIENT, _CALORIFIC_VALUES)):
        return coefficient or Decimal(1), both
    return coefficient, calorific


def counter_in(folded: str) -> Decimal | None:
    """The whole m³ in a photo of a meter, or zero where its plate is legible and they are not."""
    if not _PLATE.search(folded) or len(folded) > 600:
        return None
    shown = _COUNTER.findall(folded)
    return Decimal(shown[0] if len(shown) == 1 else 0)


def _labelled(
    lines: Sequence[Line], label: re.Pattern[str], bounds: tuple[Decimal, Decimal]
) -> Decimal | None:
    values = {
        f.value for line in lines if line.says(label) for f in line.figures if _is_factor(f, bounds)
    }
    return values.pop() if len(values) == 1 else None


def _is_factor(figure: Figure, bounds: tuple[Decimal, Decimal]) -> bool:
    return (
        figure.unit in ("", "kwh/m3") and figure.places > 1 and bounds[0] < figure.value < bounds[1]
    )


def _in_columns(lines: Sequence[Line]) -> list[Metered]:
    """Each figure under its label, one column for each stretch."""
    labels = {
        "start": _START,
        "end": _END,
        "coefficient": _COEFFICIENT,
        "calorific": _CALORIFIC,
        "volume": _VOLUME,
        "kwh": _ENERGY,
    }
    columns: dict[str, list[Decimal]] = {}
    periods: list[Days | None] = []
    for at, line in enumerate(lines):
        for label, values in groups_in(line) if not line.prose else ():
            cells = [cell for cell in values if cell.figures] or (
                [label] if label and label.figures else []
            )
            said = Line(f"{label.text if label else ''} {cells[0].text}") if cells else None
            name = next((n for n, words in labels.items() if said and said.says(words)), None)
            if (
                said is None
                or name is None
                or name in columns
                or (name == "kwh" and "end" not in columns)
            ):
                continue
            if (said.says(FORMER) and name != "start") or len(cells[0].figures) > 1:
                continue
            in_mwh = name == "kwh" and "mwh" in said.folded
            columns[name] = [cell.figures[0].value.scaleb(3 * in_mwh) for cell in cells]
            if name == "start":
                periods = [
                    period_above([c for _, c in column_above(lines, at, cell)]) for cell in cells
                ]
    count = len(columns.get("end") or columns.get("volume", [])[:1])
    meters = []
    for index in range(count):
        own = {
            n: values[index]
            for n, values in columns.items()
            if len(values) - count in (0, count > 1)
        }
        meter = Metered(start=own.get("start"), end=own.get("end"), volume=own.get("volume"))
        whole = replace(
            meter,
            coefficient=own.get("coefficient"),
            calorific=own.get("calorific"),
            kwh=own.get("kwh"),
        )
        days = periods[index] if count > 1 and index < len(periods) else None
        meters.append(replace(whole if whole.gives_energy else meter, period=days))
    return meters


def _in_a_row(line: Line, *, headed: bool) -> Metered | None:
    """Of all the ways to read a line's figures, the one that closes the most equations."""
    line = Line(
        "\t".join(cell.text for cell in line.parts if cell.is_value or len(cell.figures) > 2)
    )
    if not 3 <= len(line.figures) <= 14 or any(f.unit.startswith("kc") for f in line.figures):
        return None
    readings = (
        _as_one_factor(meter)
        for figures in line.groupings()
        # A last figure near 1 is the coefficient, or about one MWh.
        for among in (figures, figures[:-1])
        for meter in _readings(figures, next(_coefficients(among), None))
    )
    best = max(readings, key=_proofs, default=None)
    # Among the numbers of an address, some difference closes by chance.
    worded = not is_bare(line.folded[line.figures[-3].at : line.figures[-1].at])
    headed = headed and (line.says(_METER) or not worded)
    if best is None or not _proofs(best)[0] or not (headed or best.factor):
        return None
    return replace(best, period=line.period, estimated=line.says(_ESTIMATED))


def _as_one_factor(meter: Metered) -> Metered:
    """A factor that alone turns the readings into the energy holds the coefficient too."""
    whole = replace(meter, coefficient=meter.coefficient or Decimal(1))
    return whole if whole.gives_volume and whole.gives_energy else meter


def _coefficients(figures: list[Figure]) -> Iterator[Figure]:
    return (figure for figure in figures if _is_factor(figure, _COEFFICIENTS))


def _readings(figures: list[Figure], coefficient: Figure | None) -> Iterator[Metered]:
    """The readings and their difference come first, then the factors and then the energy."""
    calorific = next(
        (f for f in figures[:-1] if _is_factor(f, _CALORIFIC_VALUES) and f.places > 2), None
    )
    factors = [f for f in (coefficient, calorific) if f]
    counts = [
        f
        for f in figures
        if f.unit in ("", "m3") and f not in factors and f.value >= 0 and f.places < 4
    ]
    counts = [f for f in counts if not factors or f.at < factors[0].at]
    meter = Metered(
        coefficient=coefficient.value if coefficient else None,
        calorific=calorific.value if calorific else None,
    )
    for last in range(len(counts)):
        after = [
            f
            for f in figures
            if f.at > (factors or counts[last : last + 1])[-1].at and f.unit in ("", "kwh", "mwh")
        ]
        kwh = next(
            (
                f.value.scaleb(3 * (f.unit == "mwh" or (not f.unit and f.places > 2)))
                for f in after
                if f.unit or f.places or factors
            ),
            None,
        )
        values, own = [f.value for f in counts[: last + 1]], replace(meter, kwh=kwh)
        if factors and last < len(counts) - 1:
            continue
        for start, end in combinations(values[-4:-1], 2):
            yield replace(own, start=start, end=end, volume=values[-1])
        if factors and len(values) > 1:
            yield replace(own, start=values[-2], end=values[-1])
        if factors:
            yield replace(own, volume=values[-1])


def _proofs(meter: Metered) -> tuple[int, bool, bool]:
    """How many equations close; then whether the readings nearly fit, and the m³ give the kWh."""
    volume = meter.volume or meter.passed or Decimal(0)
    energy = meter.gives_energy
    if not meter.factor and meter.kwh and meter.gives_volume:
        energy = USUAL_FACTORS[0] * volume < meter.kwh < USUAL_FACTORS[1] * volume
    passed = meter.passed
    near = passed is not None and meter.volume is not None and abs(passed - volume) < 100
    return (volume >= 1 and meter.gives_volume) + energy, near, meter.end is None
