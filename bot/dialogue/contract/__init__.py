"""What the customer pays now, and a price that they have been offered."""

from bot.chat.messages import Action
from bot.dialogue.contract import interview, slots
from bot.dialogue.contract.interview import advance, begin
from bot.dialogue.contract.keeping import absorb, keep, take_deposit
from bot.dialogue.contract.slots import ADVICE, SLOTS, USUAL_FEE, own_draft, settle
from bot.dialogue.feature import Command, Feature, simply, whole, word
from bot.language import Expecting, Intent
from bot.records import Question

__all__ = [
    "ADVICE",
    "FEATURE",
    "SLOTS",
    "USUAL_FEE",
    "absorb",
    "advance",
    "begin",
    "keep",
    "own_draft",
    "settle",
    "take_deposit",
]

FEATURE = Feature(
    keep=keep,
    wishes={Intent.SAVING: simply(interview.compare)},
    flows=(interview.SAVING, interview.SAVING_IN_FULL, interview.OFFERED),
    slots=(slots.DEPOSIT, slots.TERM_END, interview.NOTED),
    commands={"smlouva": Command(simply(begin), Expecting.CONTRACT, keeps=True)},
    buttons={
        Action.CONTRACT: (begin, word),
        Action.NEW_CONTRACT: (interview.begin_anew,),
        Action.FORGET_CONTRACT: (interview.forget,),
        Action.SUPPLIERS: (interview.show_suppliers, whole),
        Action.SUPPLIER: (interview.choose_supplier, word),
        Action.PRODUCT: (interview.choose_product, word),
        Action.VAT: (interview.choose_vat, whole),
        Action.NO_FEE: (interview.choose_no_fee,),
        Action.NOT_FIXED: (interview.choose_not_fixed,),
        f"{Action.ASK}:{Question.PRICE}": (interview.type_price,),
        f"{Action.ASK}:{Question.DEPOSIT}": (interview.ask_deposit,),
        f"{Action.ASK}:{Question.TERM_END}": (interview.ask_term_end,),
    },
)
