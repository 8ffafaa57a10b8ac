"""What a message can say of danger."""

from dataclasses import dataclass
from enum import StrEnum

from bot.language.detection import Language


class Emergency(StrEnum):
    GAS = "gas"
    CARBON_MONOXIDE = "carbon_monoxide"


@dataclass(frozen=True, slots=True)
class Danger:
    """A `sure` one gets the full alarm, any other a line above the ordinary answer."""

    kind: Emergency
    sure: bool
    language: Language
