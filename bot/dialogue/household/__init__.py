"""The main job: gathering the consumption and the area, in any order, and giving the quote."""

from bot.chat.messages import Action
from bot.dialogue.feature import Feature, amount, maybe, whole, word
from bot.dialogue.household import estimating, flow, sent_lists, slots, unusual
from bot.dialogue.household.drafts import (
    absorb,
    concerns,
    draft_of,
    enquiry_of,
    known,
    set_consumption,
    set_place,
)
from bot.dialogue.household.flow import QUOTE, advance, go_on, quote_in_passing, recall, wait_for
from bot.dialogue.household.keeping import keep
from bot.dialogue.household.slots import SLOTS
from bot.language import Language
from bot.records import Question, Source
from pricing import Area, Unit
from pricing.estimate import Building

__all__ = [
    "FEATURE",
    "QUOTE",
    "SLOTS",
    "absorb",
    "advance",
    "concerns",
    "draft_of",
    "enquiry_of",
    "go_on",
    "keep",
    "known",
    "quote_in_passing",
    "recall",
    "set_consumption",
    "set_place",
    "wait_for",
]

FEATURE = Feature(
    keep=keep,
    flows=(QUOTE, flow.RECALL, unusual.NO_GAS),
    buttons={
        Action.PICK: (flow.pick, maybe(amount), maybe(Unit), Source, maybe(Area), maybe(whole)),
        Action.ESTIMATE: (flow.answering(estimating.start), maybe(Language)),
        Action.USES: (flow.answering(estimating.choose_uses), word),
        Action.PEOPLE: (flow.answering(estimating.choose_people), whole),
        Action.FLOOR_AREA: (flow.answering(estimating.choose_floor_area), whole),
        Action.BUSINESS: (flow.answering(slots.choose_business), whole),
        Action.BUILDING: (flow.answering(estimating.choose_building), Building),
        Action.SENT_LIST: (flow.answering(sent_lists.confirm), word),
        f"{Action.ASK}:{Question.SENT_LIST}": (sent_lists.drop,),
    },
)
