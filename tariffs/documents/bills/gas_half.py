"""The gas half of a bill for both gas and electricity."""

import re

from tariffs.documents.bills.lines import Line

_GAS = re.compile(r"\bplyn(?:u|em)?\b|plynomer|27zg|spalne teplo")
_ELECTRICITY = re.compile(r"elektrin|elektrick\w{1,2} energi|elektromer|\b8591824\d{11}")
_ELECTRIC_ROW = re.compile(
    r"jistic|\b(?:vysok|nizk)\w{1,2} tarif|\b[vn]t\b|systemov\w+ sluzb|poze\b"
)
_CODE = re.compile(r"27zg|\b8591824\d{11}")


def gas_half(lines: list[Line]) -> list[Line] | None:
    """The gas lines of a bill for both gas and electricity.

    None unless both are billed; an advertisement has no code and no quantity.
    """
    if not (_is_billed(lines, _GAS) and _is_billed(lines, _ELECTRICITY, _ELECTRIC_ROW)):
        return None
    kept = []
    # None where the lines are common to both, as at the top.
    in_gas: bool | None = None
    for line in lines:
        gas, electricity = line.says(_GAS), line.says(_ELECTRICITY) or line.says(_ELECTRIC_ROW)
        if (gas or electricity) and (_has_quantity(line) or not line.sums):
            in_gas = None if gas and electricity else gas
        figures = line.sums or _has_quantity(line)
        if not electricity and (gas or in_gas or (in_gas is None and not figures)):
            kept.append(line)
        elif gas and not figures:
            kept.append(Line(_ELECTRICITY.sub("", line.folded)))
    return kept


def _is_billed(lines: list[Line], *words: re.Pattern[str]) -> bool:
    return any(
        line.says(_CODE) or _has_quantity(line) for line in lines if any(map(line.says, words))
    )


def _has_quantity(line: Line) -> bool:
    return bool(line.figures) and re.search(r"(?<!/)\b(?:[mk]wh|m3)\b", line.folded) is not None
