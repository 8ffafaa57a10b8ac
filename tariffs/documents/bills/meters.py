"""The meter's readings, and the factor that makes kWh of its m³."""

import re
from collections.abc import Iterator
from dataclasses import replace
from decimal import Decimal

from pricing.bill_check import Metered
from tariffs.documents.bills.lines import Figure, Line

CALORIFIC_VALUES = (Decimal("9.5"), Decimal(12))
_COEFFICIENTS = (Decimal("0.85"), Decimal("1.15"))
_CALORIFIC = re.compile(r"spaln\w{1,3} tepl\w")
_COEFFICIENT = re.compile(r"koeficient|prepocet")
_START = re.compile(r"(?:pocatecni|predchozi|minuly|stary) (?:stav|odecet)|stav \w+ na zacatku")
_END = re.compile(r"(?:koncovy|konecny|novy|aktualni) (?:stav|odecet)|stav \w+ na konci")
_VOLUME = re.compile(r"spotreb|rozdil|odber\b|odebran|objem\b")
_METER = re.compile(r"\bstav|odecet|plynomer|meridl|m3")
_PLATE = re.compile(r"\b[qo0] ?max|\bp ?max|\bbk ?-? ?g ?\d")
_COUNTER = re.compile(r"^\W*(\d{5})(?![\d/-])", re.MULTILINE)


def meters_in(lines: list[Line], billed_kwh: Decimal | None) -> tuple[Metered, ...]:
    """`lines` are those that are no charged row."""
    meters: list[Metered] = []
    for index, line in enumerate(lines):
        headed = any(each.says(_METER) for each in lines[max(0, index - 2) : index + 1])
        meter = _in_a_row(line, headed=headed or bool(meters))
        meters += [meter] if meter and meter not in meters else []
    meters = meters or _under_labels(lines)
    coefficient, calorific = labelled_factors(lines)
    if len(meters) == 1 and meters[0].kwh is None:
        meters = [replace(meters[0], kwh=billed_kwh)]
    return tuple(
        meter
        if meter.calorific
        # One factor printed for several stretches may be only their mean.
        else replace(
            meter,
            coefficient=meter.coefficient or coefficient,
            calorific=calorific,
            sure=meter.sure and len(meters) == 1,
        )
        for meter in meters[:40]
    )


def is_meter_row(line: Line) -> bool:
    return _in_a_row(line, headed=False) is not None


def labelled_factors(lines: list[Line]) -> tuple[Decimal | None, Decimal | None]:
    """The volume coefficient and the calorific value. A factor that holds both is the latter."""
    calorific = _labelled(lines, _CALORIFIC, CALORIFIC_VALUES)
    coefficient = _labelled(lines, _COEFFICIENT, _COEFFICIENTS)
    if not calorific and (both := _labelled(lines, _COEFFICIENT, CALORIFIC_VALUES)):
        return coefficient or Decimal(1), both
    return coefficient, calorific


def counter_in(folded: str) -> Decimal | None:
    """The whole m³ in a photo of a meter, or zero where its plate is legible and they are not."""
    if not _PLATE.search(folded) or len(folded) > 600:
        return None
    shown = _COUNTER.findall(folded)
    return Decimal(shown[0] if len(shown) == 1 else 0)


def _labelled(
    lines: list[Line], label: re.Pattern[str], bounds: tuple[Decimal, Decimal]
) -> Decimal | None:
    values = {
        figure.value
        for line in lines
        if line.says(label)
        for figure in line.figures
        if _is_factor(figure, bounds)
    }
    return values.pop() if len(values) == 1 else None


def _is_factor(figure: Figure, bounds: tuple[Decimal, Decimal]) -> bool:
    return (
        figure.unit in ("", "kwh/m3") and figure.places > 1 and bounds[0] < figure.value < bounds[1]
    )


def _under_labels(lines: list[Line]) -> list[Metered]:
    def after(label: re.Pattern[str], units: tuple[str, ...]) -> Decimal | None:
        found = {
            next((f.value for f in line.figures if f.at >= at.end() and f.unit in units), None)
            for line in lines
            if (at := label.search(line.folded)) and "rocn" not in line.folded
        } - {None}
        return found.pop() if len(found) == 1 else None

    start, end = after(_START, ("", "m3")), after(_END, ("", "m3"))
    start, end = (None, None) if start is None or end is None or end <= start else (start, end)
    volume = after(_VOLUME, ("m3",))
    return [Metered(start=start, end=end, volume=volume)] if end or volume else []


def _in_a_row(line: Line, *, headed: bool) -> Metered | None:
    if not 3 <= len(line.figures) <= 14 or any(f.unit.startswith("kc") for f in line.figures):
        return None
    readings = [meter for figures in line.groupings() for meter in _readings(figures)]
    best = max(readings, key=_proofs, default=None)
    if best is None:
        return None
    cubic = sum(figure.unit == "m3" for figure in line.figures)
    proven = _proofs(best) > 0
    if cubic > 2 or (proven and (headed or best.factor)):
        return replace(best, period=line.period, sure=proven or len(line.figures) == cubic)
    return None


def _readings(figures: list[Figure]) -> Iterator[Metered]:
    """The readings and their difference come first, then the factors and then the energy."""
    coefficient = next((f for f in figures if _is_factor(f, _COEFFICIENTS)), None)
    calorific = next((f for f in figures[:-1] if _is_factor(f, CALORIFIC_VALUES)), None)
    factors = [figure for figure in (coefficient, calorific) if figure]
    head = [f for f in figures if all(f.at < each.at for each in factors) and f.unit in ("", "m3")]
    tail = [f for f in figures if all(f.at > each.at for each in factors)]
    energies = [f for f in tail if f.unit in ("kwh", "mwh")] or (tail if factors else [])
    meter = Metered(
        coefficient=coefficient.value if coefficient else None,
        calorific=calorific.value if calorific else None,
    )
    if energies:
        in_mwh = energies[0].unit == "mwh" or (not energies[0].unit and energies[0].places > 2)
        meter = replace(meter, kwh=energies[0].value.scaleb(3 * in_mwh))
    values = [figure.value for figure in head]
    for start, end, volume in reversed(list(zip(values, values[1:], values[2:], strict=False))):
        if 0 <= start <= end and 0 <= volume < 100_000:
            yield replace(meter, start=start, end=end, volume=volume)
    if len(values) > 1 and values[-2] < values[-1]:
        yield replace(meter, start=values[-2], end=values[-1])
    if values and meter.factor:
        yield replace(meter, volume=values[-1])


def _proofs(meter: Metered) -> int:
    """How many of its figures bear each other out."""
    passed = None if meter.start is None or meter.end is None else meter.end - meter.start
    factor, slack = (meter.factor, 500) if meter.factor else (Decimal("10.9"), 12)
    volumes = [volume for volume in (passed, meter.volume) if volume]
    energy = any(abs(v * factor - (meter.kwh or 0)) < v * factor / slack + 1 for v in volumes)
    return (bool(passed) and passed == meter.volume) + energy
