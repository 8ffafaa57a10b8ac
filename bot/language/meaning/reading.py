"""What is left of a message, once its values are taken → what it asks."""

from bot.language.expecting import Expecting
from bot.language.meaning.facts import Intent, Meaning
from bot.language.meaning.intents import intents_in
from bot.language.text import Message

_RENAMED = {Intent.SMALL_TALK: Intent.OFF_FIELD, Intent.MY_CONTRACT: Intent.SAVING}
_TOPICS = {
    Intent.ABOUT: "about",
    Intent.COST_OF_M3: "unit_price",
    Intent.WHAT_IS_DISTRIBUTION: "distributor",
    Intent.WHAT_IS_OTE: "market_operator",
    Intent.WHAT_IS_BAND: "band",
    Intent.WHAT_IS_FIXATION: "fix_or_not",
    Intent.WHAT_IS_FEE: "standing_fee",
    Intent.WHAT_IS_SPOT: "spot",
    Intent.WHAT_IS_DEPOSIT: "deposit",
    Intent.WHAT_IS_EIC: "where_on_bill",
    Intent.WHAT_IS_FACTOR: "conversion",
    Intent.WHAT_IS_VAT: "all_in",
    Intent.WHERE_ON_BILL: "where_on_bill",
    Intent.HOW_TO_SWITCH: "switching",
}


def meaning_of(message: Message, expecting: Expecting | None, *, recent: str | None) -> Meaning:
    """`recent` is the topic last asked or answered, on which a short follow-up leans."""
    found = {_RENAMED.get(intent, intent) for intent in intents_in(message.plain, expecting)}
    topic = next((topic for intent, topic in _TOPICS.items() if intent in found), None)
    bare = bool(found & {Intent.YES, Intent.NO})
    return Meaning(frozenset(found - _TOPICS.keys()), topic, bare=bare)


def warm_up() -> None:
    """Load what reading needs now, so that no customer waits for it."""
    meaning_of(Message("co je spot?"), None, recent=None)
