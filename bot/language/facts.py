"""What a message can say. This is all that the dialogue knows about language."""

from dataclasses import dataclass, field
from datetime import date
from decimal import Decimal
from enum import StrEnum

from pricing import Area, Consumption, Term
from pricing.estimate import Home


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


class Emergency(StrEnum):
    GAS = "gas"
    CARBON_MONOXIDE = "carbon_monoxide"


class Intent(StrEnum):
    GREETING = "greeting"
    THANKS = "thanks"
    GOODBYE = "goodbye"
    SMALL_TALK = "small_talk"
    YES = "yes"
    NO = "no"
    DONT_KNOW = "dont_know"
    HELP = "help"
    ABOUT = "about"
    CANCEL = "cancel"
    ELECTRICITY = "electricity"  # about electricity alone
    HUMAN = "human"
    WRONG_PRICE = "wrong_price"
    MY_ID = "my_id"
    MY_DATA = "my_data"
    ERASE = "erase"
    WATCH = "watch"
    UNWATCH = "unwatch"
    MY_CONTRACT = "my_contract"  # "kolik ušetřím?", "moje smlouva"
    MORE_OFFERS = "more_offers"
    CHART = "chart"
    PRICE = "price"  # asks what gas costs, or for a comparison
    COST_OF_M3 = "cost_of_m3"
    WHAT_IS_DISTRIBUTION = "what_is_distribution"
    WHAT_IS_OTE = "what_is_ote"
    WHAT_IS_BAND = "what_is_band"
    WHAT_IS_FIXATION = "what_is_fixation"
    WHAT_IS_FEE = "what_is_fee"
    WHAT_IS_SPOT = "what_is_spot"
    WHAT_IS_DEPOSIT = "what_is_deposit"
    WHAT_IS_EIC = "what_is_eic"
    WHAT_IS_FACTOR = "what_is_factor"
    WHAT_IS_VAT = "what_is_vat"
    WHERE_ON_BILL = "where_on_bill"
    HOW_TO_SWITCH = "how_to_switch"


class Origin(StrEnum):
    STATED = "stated"
    READINGS = "readings"  # the difference of two meter readings, taken as a year
    SCALED = "scaled"  # part of a year, or more than one, brought to a year by season


@dataclass(frozen=True, slots=True)
class Figure:
    """A year's consumption that is safe to quote at once. `days` is the span that was scaled."""

    consumption: Consumption
    origin: Origin = Origin.STATED
    days: int | None = None


class Doubt(StrEnum):
    NO_UNIT = "no_unit"
    MONTHLY = "monthly"
    PART_OF_YEAR = "part_of_year"  # a winter, a quarter, a day, or readings close together
    SINGLE_READING = "single_reading"
    RANGE = "range"
    UNLIKELY = "unlikely"
    NOT_POSITIVE = "not_positive"
    SEVERAL = "several"  # two figures, or digits that split two ways


@dataclass(frozen=True, slots=True)
class DoubtfulFigure:
    """`options` are the likely yearly readings, likeliest first: at most four, maybe none."""

    doubt: Doubt
    options: tuple[Consumption, ...] = ()


@dataclass(frozen=True, slots=True)
class Place:
    """A certain area. `name` is ready to show, in the nominative; None for a distributor."""

    area: Area
    name: str | None = None


class PlaceDoubt(StrEnum):
    NAMESAKES = "namesakes"
    BORDER = "border"  # a border place, or a region or postcode that lies in two areas
    UNKNOWN = "unknown"
    SEVERAL = "several"
    LOCAL_NETWORK = "local_network"
    BAD_EIC = "bad_eic"
    ABROAD = "abroad"


@dataclass(frozen=True, slots=True)
class DoubtfulPlace:
    """`name` is the place in question, if one is known; `options` are at most four candidates."""

    doubt: PlaceDoubt
    name: str | None = None
    options: tuple[Place, ...] = ()


class PriceUnit(StrEnum):
    MWH = "mwh"
    KWH = "kwh"
    M3 = "m3"


@dataclass(frozen=True, slots=True)
class Terms:
    """What a message says about the writer's present contract; None is unsaid."""

    price: Decimal | None = None
    price_unit: PriceUnit | None = None
    fee: Decimal | None = None
    with_vat: bool | None = None
    deposit: Decimal | None = None
    fixed_until: date | None = None


@dataclass(frozen=True, slots=True)
class Facts:
    """Everything understood in one message; None is unsaid."""

    emergency: Emergency | None = None
    figure: Figure | DoubtfulFigure | None = None
    place: Place | DoubtfulPlace | None = None
    intents: frozenset[Intent] = frozenset()
    factor: Decimal | None = None
    ztp: bool | None = None
    business: bool | None = None
    term: Term | None = None
    home: Home = field(default_factory=Home)
    terms: Terms = field(default_factory=Terms)
    # The alert threshold in Kč a year: "hlídat od 500 Kč".
    threshold: Decimal | None = None
    # A unit with no number, answering "m³ or kWh?": one of `pricing.Unit`'s values.
    bare_unit: str | None = None
