"""The figures that an operator steers by, worked out from the daily counts."""

from collections.abc import Mapping
from dataclasses import dataclass
from decimal import Decimal

from bot.store.ledger import Count


@dataclass(frozen=True, slots=True)
class Statistics:
    """The counts of one period, and what follows from them."""

    counts: Mapping[Count, int]

    @property
    def percent_not_understood(self) -> Decimal | None:
        """The share of typed messages that the bot missed or could only guess at."""
        missed = self.counts[Count.NOT_UNDERSTOOD] + self.counts[Count.UNSURE]
        # Releases 1.0 and 1.1 counted the misses, but not the messages.
        messages = max(self.counts[Count.MESSAGES], missed)
        return Decimal(100 * missed) / messages if self.counts[Count.MESSAGES] else None

    @property
    def minutes_to_first_answer(self) -> Decimal | None:
        """The mean over the tickets that got their first answer in the period."""
        answered = self.counts[Count.FIRST_ANSWERS]
        seconds = Decimal(self.counts[Count.SECONDS_TO_FIRST_ANSWER])
        return seconds / 60 / answered if answered else None
