"""A year's gas for someone with no bill at hand."""

from dataclasses import dataclass, fields, replace
from decimal import Decimal
from enum import StrEnum

from pricing.household import Consumption, Unit

COOKING_KWH_A_PERSON = 200
HOT_WATER_KWH_A_PERSON = 1430
# The middle of 100 to 120 kWh, what an average house needs.
HEATING_KWH_A_M2 = 110


class Building(StrEnum):
    OLD = "old"  # and not insulated
    INSULATED = "insulated"
    NEW = "new"
    PASSIVE = "passive"


@dataclass(frozen=True, slots=True)
class Home:
    """What is known of a home; None is not known."""

    cooking: bool | None = None
    hot_water: bool | None = None
    heating: bool | None = None
    people: int | None = None
    floor_m2: int | None = None
    building: Building | None = None
    flat: bool | None = None
    tops_up: bool | None = None  # gas only tops up another heating

    def updated(self, news: "Home") -> "Home":
        if news == _UNKNOWN:
            return self
        said = {field.name: getattr(news, field.name) for field in fields(news)}
        return replace(self, **{name: value for name, value in said.items() if value is not None})

    @property
    def uses_gas(self) -> bool:
        return bool(self.cooking or self.hot_water or self.heating)

    @property
    def lacks_people(self) -> bool:
        return bool(self.cooking or self.hot_water) and not self.people

    @property
    def lacks_floor_area(self) -> bool:
        return bool(self.heating) and not self.floor_m2


_UNKNOWN = Home()


def estimate(home: Home) -> Consumption:
    a_person = COOKING_KWH_A_PERSON * bool(home.cooking)
    a_person += HOT_WATER_KWH_A_PERSON * bool(home.hot_water)
    heating = HEATING_KWH_A_M2 * (home.floor_m2 or 0) * bool(home.heating)
    return Consumption(Decimal(a_person * (home.people or 0) + heating), Unit.KWH)


def likely_range(home: Home) -> tuple[Consumption, Consumption]:
    middle = estimate(home).amount
    return Consumption(middle * 3 // 4, Unit.KWH), Consumption(middle * 5 // 4, Unit.KWH)
