"""Being unsure or lost: offering guesses, counting it, and the message that a customer sends us."""

from bot.chat.messages import short_key
from bot.dialogue.topics.answering import answer
from bot.dialogue.turn import Turn
from bot.language import Facts
from bot.store.ledger import Count
from bot.store.samples import Sample
from bot.views import topics as views


def unsure(turn: Turn, facts: Facts) -> None:
    if facts.terms.with_vat is not None:
        answer(turn, "all_in", facts)
        return
    if facts.meaning.tells:
        turn.preface(views.NOTED)
        return
    key = short_key(f"{turn.chat} {turn.scene.stamp} {turn.text}")
    turn.store.samples.hold(turn.chat, key, Sample(turn.text, turn.scene.stamp))
    guesses = views.offered(facts.meaning.guesses)
    turn.store.ledger.count(Count.UNSURE if guesses else Count.NOT_UNDERSTOOD, turn.today)
    if guesses:
        turn.say(views.unsure(guesses, key))
    else:
        turn.say(views.lost(key, quoted=turn.state.reference is not None))


def teach(turn: Turn, key: str) -> None:
    sample = turn.store.samples.held(turn.chat, key, turn.scene.stamp)
    if sample:
        turn.store.samples.add(turn.chat, sample)
    turn.preface(views.TAUGHT if sample else views.NOT_HELD)
