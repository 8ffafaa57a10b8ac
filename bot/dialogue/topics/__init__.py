"""Questions that have a written answer, and what happens when the bot is unsure of one."""

from bot.chat.messages import Action
from bot.dialogue.feature import Command, Feature, maybe, simply, word
from bot.dialogue.topics import answering, learning
from bot.dialogue.topics.answering import answer
from bot.dialogue.topics.learning import unsure
from bot.dialogue.topics.working import for_a_ticket
from bot.language import Intent
from bot.topics import Group

__all__ = ["FEATURE", "answer", "for_a_ticket", "unsure"]

FEATURE = Feature(
    keep=answering.keep,
    wishes={Intent.SIMPLER: simply(answering.simplify)},
    commands={"temata": Command(simply(answering.browse))},
    buttons={
        Action.TOPIC: (answering.pressed, word, maybe(word)),
        Action.EXPLAIN: (answering.pressed, word),
        Action.TOPICS: (answering.browse_pressed, maybe(Group), word),
        Action.TEACH: (learning.teach, word),
    },
)
