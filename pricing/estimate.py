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


# The least, the likely and the most kWh a square metre, on the classes of Czech building practice:
# passive 15, low-energy 50, ordinary 80 to 140, older 200 to 300 (baubiologie.cz/pasivni.html).
_HEATING = {
    Building.PASSIVE: (15, 15, 50),
    Building.NEW: (15, 50, 80),
    Building.INSULATED: (50, 80, 140),
    None: (80, HEATING_KWH_A_M2, 200),
    Building.OLD: (140, 200, 300),
}
# 139 kWh a square metre in large blocks against 157 in houses (co2online's bills of 2019).
_IN_A_FLAT = Decimal("0.9")
# Our own assumptions: habits move cooking and hot water by a quarter, and topping up takes at
# most a quarter of what heating would.
_HABITS = (Decimal("0.75"), Decimal(1), Decimal("1.25"))
_TOPPING_UP = Decimal("0.25")
_LARGE_FAMILY = 4
_LEAST, _LIKELY, _MOST = range(3)


def estimate(home: Home) -> Consumption:
    return _year(home, _LIKELY)


def likely_range(home: Home) -> tuple[Consumption, Consumption]:
    return _year(home, _LEAST), _year(home, _MOST)


def could_burn(home: Home, consumption: Consumption) -> bool:
    """Whether the home could use this much: at most twice the top of its likely range.

    Heating, unless it is ruled out, burns any amount.
    """
    if home.heating is not False or home.tops_up:
        return True
    most = replace(home, hot_water=home.hot_water is not False, people=home.people or _LARGE_FAMILY)
    return consumption.kwh() <= 2 * _year(most, _MOST).amount


def _year(home: Home, case: int) -> Consumption:
    a_person = COOKING_KWH_A_PERSON * bool(home.cooking)
    a_person += HOT_WATER_KWH_A_PERSON * bool(home.hot_water)
    heating = Decimal(_HEATING[home.building][case] * (home.floor_m2 or 0))
    if home.flat:
        heating *= _IN_A_FLAT
    if home.tops_up and (home.heating or case == _MOST):
        heating *= _TOPPING_UP
    elif not home.heating:
        heating = Decimal(0)
    return Consumption(
        Decimal(round(a_person * (home.people or 0) * _HABITS[case] + heating)), Unit.KWH
    )
