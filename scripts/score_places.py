"""Score the reading of places: python -m scripts.score_places REGISTER [TEXTS ...]

REGISTER is a folder with municipalities.tsv (name, district, population_2025, gas_area_by_rule)
and postcodes.tsv (postcode, gas_areas_by_rule). TEXTS are files of ordinary Czech, a text a line.
"""

import csv
import sys
from collections import Counter, defaultdict
from collections.abc import Iterable
from pathlib import Path

from bot.language.places.codes import take_postcodes
from bot.language.places.facts import DoubtfulPlace, Place, PlaceDoubt
from bot.language.places.reading import find_place, take_codes, take_place
from bot.language.text import Message, fold

Row = dict[str, str]
AROUND_PRAGUE = "gasnet_or_ppd"


def rows(path: Path) -> list[Row]:
    with path.open(encoding="utf-8") as file:
        return list(csv.DictReader(file, delimiter="\t"))


def unasked(text: str) -> Place | DoubtfulPlace | None:
    message = Message(text)
    codes = take_codes(message)
    return take_place(message, codes, take_postcodes(message, ""), asked=False)[0]


def outcome(found: Place | DoubtfulPlace | None, town: Row, namesakes: list[Row]) -> str:
    if not isinstance(found, Place):
        return "asked"
    if found.area == town["gas_area_by_rule"]:
        return "right"
    people = int(town["population_2025"])
    dwarfed = any(
        other["gas_area_by_rule"] == found.area and int(other["population_2025"]) >= 10 * people
        for other in namesakes
    )
    return "a namesake ten times larger" if dwarfed else "WRONG"


def report(title: str, outcomes: Iterable[tuple[str, str]]) -> None:
    outcomes = list(outcomes)
    counts = Counter(kind for kind, _ in outcomes).most_common()
    shares = (f"{kind} {count} ({count / len(outcomes):.1%})" for kind, count in counts)
    print(f"{title}, {len(outcomes)}: {', '.join(shares)}")
    if wrong := [text for kind, text in outcomes if kind == "WRONG"]:
        print("   ", "; ".join(wrong))


def score_municipalities(towns: list[Row]) -> None:
    namesakes = defaultdict(list)
    for town in towns:
        namesakes[town["name"]].append(town)
    shared = {n for n, same in namesakes.items() if len({t["gas_area_by_rule"] for t in same}) > 1}
    for title, wording, chosen in (
        (
            "unshared names",
            "{name}, 12 MWh",
            [same[0] for n, same in namesakes.items() if n not in shared],
        ),
        ("shared names", "{name}, 12 MWh", [town for town in towns if town["name"] in shared]),
        (
            "with the district",
            "{name}, okres {district}, 12 MWh",
            [t for t in towns if t["gas_area_by_rule"] != AROUND_PRAGUE],
        ),
    ):
        texts = [(wording.format(**town), town) for town in chosen]
        for how, typed in (("", str), (" in plain lower case", fold)):
            scored = (
                (outcome(unasked(typed(text)), t, namesakes[t["name"]]), text) for text, t in texts
            )
            report(title + how, scored)


def postcode_outcome(row: Row) -> str:
    found = find_place(row["postcode"])
    areas = set(row["gas_areas_by_rule"].replace("_or_", " ").split())
    if isinstance(found, Place):
        return "right" if areas == {found.area} else "WRONG"
    if found is None or found.doubt is not PlaceDoubt.BORDER:
        return "asked for the town"
    return "asked" if areas <= {option.area for option in found.options} else "WRONG"


def score_texts(path: Path) -> None:
    texts = [line.rpartition("\t")[2] for line in path.read_text(encoding="utf-8").splitlines()]
    report(path.name, ((type(unasked(text)).__name__, text) for text in texts))


def main(register: Path, *texts: Path) -> None:
    score_municipalities(rows(register / "municipalities.tsv"))
    codes = rows(register / "postcodes.tsv")
    report("postcodes", ((postcode_outcome(row), row["postcode"]) for row in codes))
    for path in texts:
        score_texts(path)


if __name__ == "__main__":
    main(*map(Path, sys.argv[1:]))
