"""What to do with a bill, a letter or a price list once it has been read."""

from bot.chat.messages import Action
from bot.dialogue.documents import checking, confirming
from bot.dialogue.documents.arrival import take
from bot.dialogue.feature import Command, Feature, simply, whole, word
from bot.language import Intent

__all__ = ["FEATURE", "take"]

FEATURE = Feature(
    wishes={Intent.CHECK_BILL: simply(checking.begin)},
    flows=(checking.CHECK,),
    slots=(confirming.SLOT,),
    commands={"kontrola": Command(simply(checking.begin))},
    buttons={
        Action.BILL: (confirming.confirm, word, whole),
        f"{Action.BILL}:show": (confirming.show_again,),
        Action.CHECK: (checking.press, word, word),
        f"{Action.CHECK}:letter": (checking.complain,),
    },
)
