"""What a message can say of danger."""

from enum import StrEnum


class Emergency(StrEnum):
    GAS = "gas"
    CARBON_MONOXIDE = "carbon_monoxide"
