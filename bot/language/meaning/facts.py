"""What a message can ask for."""

from dataclasses import dataclass, field
from enum import StrEnum


class Intent(StrEnum):
    """A wish that the dialogue acts on. A question that has a written answer is a topic."""

    GREETING = "greeting"
    THANKS = "thanks"
    GOODBYE = "goodbye"
    OFF_FIELD = "off_field"
    YES = "yes"
    NO = "no"
    DONT_KNOW = "dont_know"
    HELP = "help"
    CANCEL = "cancel"
    HUMAN = "human"
    WRONG_PRICE = "wrong_price"
    MY_ID = "my_id"
    MY_DATA = "my_data"
    ERASE = "erase"
    WATCH = "watch"
    UNWATCH = "unwatch"
    REMIND = "remind"
    SAVING = "saving"  # "kolik ušetřím?", "moje smlouva"
    DENY_CONTRACT = "deny_contract"  # "to není moje smlouva"
    PRICE = "price"  # wants a quote or a comparison
    MORE_OFFERS = "more_offers"
    NOT_THIS = "not_this"  # "tuhle firmu nechci"
    ONLY_LARGE = "only_large"
    DEAREST = "dearest"
    CHART = "chart"
    HARD_WINTER = "hard_winter"
    ADVICE = "advice"  # should I switch or stay?
    LETTER = "letter"
    CHECK_BILL = "check_bill"
    SIMPLER = "simpler"
    VERDICT = "verdict"  # "takže?": the gist of what was just shown
    EXPORT = "export"  # by mail, as a PDF
    LATER = "later"  # "rozmyslím si to"
    DISPLEASED = "displeased"


@dataclass(frozen=True, slots=True)
class Meaning:
    """`intents` and `topic` are sure."""

    intents: frozenset[Intent] = frozenset()
    topic: str | None = None
    # The narrower question within the topic.
    detail: str | None = None
    # When unsure: up to three topic ids or values of `Intent`, the likeliest first.
    guesses: tuple[str, ...] = ()
    # The yes or no is all that the message says, so it may confirm what cannot be undone.
    bare: bool = False
    # It surely asks nothing: "aha", "máme i chalupu".
    tells: bool = field(default=False, compare=False)
    # It surely asks about some topic, though we cannot tell which.
    puzzling: bool = field(default=False, compare=False)
    # The question tells of a death.
    grieving: bool = False
