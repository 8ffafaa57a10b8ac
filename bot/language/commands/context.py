"""The dialogue's context in the examples' terms, and a command with the words behind it."""

from dataclasses import dataclass

from bot.language.models.roles import Role
from bot.records.commands import Command, Context

_GOALS = {
    "quote": "quote breakdown what_if price_move",
    "list": "offers compare about_offer why same_supplier dearest",
    "saving": "saving own_cost price_good",
    "offer": "offer_good",
    "advice": "verdict deadline when_start leave_early",
    "deposit": "deposit",
    "signing": "sign signed",
    "letter": "letter how_to_send",
    "bill": "bill bill_check",
    "diary": "readings",
    "heating": "heating",
    "overview": "overview",
    "watch": "watch",
}
_QUESTIONS = {
    "ask:use": "consumption",
    "ask:place": "place",
    "ask:home": "heating hot_water cooking flat building",
    "ask:supplier": "supplier product offered_by former_supplier",
    "ask:price": "price all_in_price margin",
    "ask:fee": "fee offered_fee new_fee",
    "ask:vat": "with_vat offered_vat new_vat",
    "ask:kind": "contract",
    "ask:end": "end price_end",
    "ask:day": "rise_day signed_day moving_day received_day due_day cutoff_day notice_day"
    " supply_day start billing_day stop_day",
    "ask:deposit": "deposit new_deposit wanted_deposit deposits_paid",
    "ask:people": "people",
    "ask:floor": "floor_area",
    "ask:reading": "readings billed_reading",
    "ask:confirm": "confirm renews prolonged no_new_terms ztp tenant",
    "ask:remind": "remind_day remind_offset",
    "ask:threshold": "threshold target",
    "ask:new_price": "new_price",
    "ask:offered": "offered_price",
    "ask:penalty": "penalty",
}
_LONGEST_CONFIRMATION = 4
_AFTER_GOAL = {goal: after for after, goals in _GOALS.items() for goal in goals.split()}
_AFTER_QUESTION = {fact: after for after, facts in _QUESTIONS.items() for fact in facts.split()}


def after_of(context: Context, text: str) -> str:
    """What the bot showed last, as the first column of the examples has it.

    Many answers end by offering a yes, and a longer message is about the answer, not the offer.
    """
    passed_over = context.asked == "confirm" and text.count(" ") >= _LONGEST_CONFIRMATION
    if context.asked in _AFTER_QUESTION and not (passed_over and context.goal):
        return _AFTER_QUESTION[context.asked]
    if context.goal == "topic":
        return f"topic:{context.detail.partition('/')[0]}"
    return _AFTER_GOAL.get(context.goal, "quote" if context.goal and context.known else "start")


@dataclass(frozen=True, slots=True)
class Said:
    """A command and the values that it rests on. One that is `supposed` goes into a scope."""

    command: Command
    roles: tuple[Role, ...] = ()
    supposed: bool = False
