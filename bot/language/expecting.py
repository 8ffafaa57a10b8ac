"""The kinds of answer that a question can wait for."""

from enum import StrEnum


class Expecting(StrEnum):
    """The question just asked, which decides what a bare answer means."""

    CONSUMPTION = "consumption"
    PLACE = "place"  # a bare "39001" is a postcode, and a lower-case "lhota" a village
    USES = "uses"
    PEOPLE = "people"
    FLOOR_AREA = "floor_area"
    CONTRACT = "contract"  # bare numbers are a price and a fee
    FEE = "fee"
    DEPOSIT = "deposit"
    TERM_END = "term_end"
    THRESHOLD = "threshold"
    DAY = "day"  # a bare date or month is the answer
    SUM = "sum"  # a bare number is crowns
