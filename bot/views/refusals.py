"""Telling a customer why a year cannot be priced."""

from bot.views import words
from pricing import RefusalReason
from pricing.household import FACTOR_RANGE


def why_refused(reason: RefusalReason) -> str:
    low, high = FACTOR_RANGE
    return {
        RefusalReason.BAD_CONSUMPTION: "Takovou spotřebu spočítat nedokážu.",
        RefusalReason.BAD_FACTOR: f"Přepočet musí být mezi {low} a {high} kWh na m³.",
        RefusalReason.NO_REGULATED_PRICES: "Pro ten den neznám regulované ceny a hádat je nechci.",
        RefusalReason.NO_REGULATED_BAND: "Pro tuto spotřebu neznám cenu distribuce ve vašem "
        "území a hádat ji nechci.",
        RefusalReason.NO_OFFER_BAND: "U této nabídky neznám cenu pro vaši spotřebu.",
        RefusalReason.NOT_IN_AREA: "Tato nabídka ve vašem území neplatí.",
        RefusalReason.NOT_ON_SALE: "Tato nabídka už není v prodeji.",
        RefusalReason.NO_OFFERS: "Pro tuto spotřebu a území teď neznám žádnou nabídku.",
    }[reason]


def refused(reason: RefusalReason) -> str:
    return (
        f"{why_refused(reason)} Můžete napsat jinou spotřebu nebo místo, případně hledat "
        f"ve {words.COMPARATOR}."
    )
