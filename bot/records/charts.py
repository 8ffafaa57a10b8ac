"""What a queued chart is drawn from when its turn comes."""

from datetime import date
from typing import Annotated, Literal

from pydantic import Field

from bot.records.enquiries import Enquiry
from bot.records.values import Frozen
from pricing import Household, Market
from pricing.diary.costs import Supply
from pricing.diary.forecast import Account, Forecast, forecast
from pricing.diary.readings import Reading
from pricing.estimate import Home


class ForecastChart(Frozen):
    """Deposits against cost over a billing year."""

    kind: Literal["forecast"]
    household: Household
    home: Home
    supplies: tuple[Supply, ...]
    readings: tuple[Reading, ...]
    account: Account
    on: date

    def worked_out(self, market: Market) -> Forecast:
        return forecast(
            market, self.household, self.home, self.supplies, self.readings, self.account, self.on
        )


class WholesaleChart(Frozen):
    """The exchange's monthly means, beside the household's cheapest fixes."""

    kind: Literal["wholesale"]
    household: Household
    on: date


# The chart of the offers has no `kind`, as releases 1.0 and 1.1 queued it.
Chart = Annotated[ForecastChart | WholesaleChart | Enquiry, Field(union_mode="left_to_right")]
