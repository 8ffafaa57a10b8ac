"""What to do and by when: the advice, the letter that does it, and a reminder."""

from datetime import date

from bot.chat.messages import Action
from bot.dialogue.advice import answers, openings, reminders, requests
from bot.dialogue.advice.cases import catch_up
from bot.dialogue.advice.heeding import heed
from bot.dialogue.advice.openings import follow_up, rise_announced, takes_over
from bot.dialogue.advice.requests import asked_for
from bot.dialogue.feature import Command, Feature, maybe, simply, whole, word
from bot.language import Expecting, Intent

__all__ = ["FEATURE", "asked_for", "catch_up", "follow_up", "heed", "rise_announced", "takes_over"]

_DAY = maybe(date.fromisoformat)

FEATURE = Feature(
    keep=heed,
    wishes={
        Intent.ADVICE: openings.advise_as_told,
        Intent.LETTER: openings.write_as_told,
        Intent.REMIND: reminders.request,
    },
    flows=answers.FLOWS,
    slots=(reminders.SLOT,),
    commands={
        "poradit": Command(simply(openings.advise), keeps=True),
        "vypoved": Command(openings.write_as_told, keeps=True),
        "pripomenout": Command(reminders.request, Expecting.DAY),
    },
    buttons={
        Action.ADVICE: (openings.advise, word, word),
        Action.LETTER: (openings.write, word),
        Action.REQUEST: (requests.write, word),
        Action.POSITION: (openings.choose, word, _DAY),
        f"{Action.POSITION}:other": (openings.start_over,),
        Action.NEW_VAT: (openings.choose_vat, whole),
        Action.REMIND: (reminders.set_for, _DAY),
        f"{Action.REMIND}:never": (reminders.drop,),
    },
)
