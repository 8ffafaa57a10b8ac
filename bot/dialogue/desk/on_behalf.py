"""Answers that an agent has the bot work out for a ticket's customer, or for a caller.

The conversation runs on a copy of the record, and its effects are not applied. The agent gets
the answer with a button that sends it into a ticket.
"""

from collections.abc import Sequence
from dataclasses import replace

from bot.chat.messages import Message, paged
from bot.dialogue import quoting
from bot.dialogue.core import homes, record
from bot.dialogue.core.conversation import context_of, converse
from bot.dialogue.core.goal import GOALS, Goal
from bot.dialogue.core.turn import Services, StaleButtonError, Turn
from bot.dialogue.desk import agents
from bot.dialogue.slash import commands_for
from bot.language import Understood, understand
from bot.records import Reply
from bot.records.commands import Ask, AtHome, Command, Unsure
from bot.records.customer import Customer
from bot.store.drafts import Draft
from bot.store.tickets import Entry
from bot.topics import topics
from bot.views import desk, lookups

MOST_TICKETS = 6
# These would show the agent the customer's account, or deal with their personal data.
_PRIVATE_GOALS = frozenset({"my_id", "my_data", "export", "erase"})


def run_command(turn: Turn, goal: Goal) -> None:
    """A customer's slash command, sent by an agent as a reply to a ticket."""
    customer = copy_of_customer(turn)
    context = context_of(customer, turn.services, goal.expects)
    understood = understand(turn.text, context, turn.market) if turn.text else Understood()
    commands: Sequence[Command] = commands_for(goal, turn.text, understood)
    if goal.name == "topic" and turn.text.lower().partition("/")[0] not in topics():
        # Not a topic's id, so a question in words.
        meant = (*understood.commands, *understood.guesses)
        commands = [each for each in meant if isinstance(each, Ask) and each.goal in GOALS][:1]
    goals = [GOALS[each.goal] for each in commands if isinstance(each, Ask)]
    # The answer to a new meter reading says that it was recorded, which here it would not be.
    records = goal.name == "readings" and bool(turn.text)
    if records or any(each.acts or each.name in _PRIVATE_GOALS for each in goals):
        agents.reply(turn, lookups.CUSTOMERS_OWN)
    elif goals:
        noted, rest = take_facts(turn, customer, commands)
        offer_answer(turn, turn.services, customer, rest, noted)
    else:
        for page in paged(lookups.topic_ids(topics().values())):
            agents.reply(turn, Message(page))


def copy_of_customer(turn: Turn) -> Customer:
    """The record of the ticket that was replied to, or an empty one. Nothing in it is pending."""
    stored = turn.store.customers.get(turn.replied.customer) if turn.replied else Customer()
    return Customer(homes=stored.homes, home=stored.home, shown=stored.shown)


def take_facts(
    turn: Turn, customer: Customer, commands: Sequence[Command]
) -> tuple[str, list[Command]]:
    """Put the agent's facts in the copy; returns a line on them, and the commands that are left.

    Left to the conversation, they would be said back to the customer as if they had been kept.
    """
    changes = record.Changes()
    if at := next((each for each in commands if isinstance(each, AtHome)), None):
        homes.enter(customer, at, commands)
    record.apply(customer.home_in_hand, commands, turn.today, changes)
    doubts = [*changes.doubts, *(each for each in commands if isinstance(each, Unsure))]
    refused = [fact.title for fact in changes.refused]
    noted = lookups.worked_out_with(changes.in_order(), refused, in_doubt=bool(doubts))
    return noted, [*doubts, *(each for each in commands if isinstance(each, Ask))]


def offer_answer(
    turn: Turn, services: Services, customer: Customer, commands: Sequence[Command], noted: str = ""
) -> None:
    """Work out the bot's answer and show it to the agent.

    `services` may be those of another day. A quote is kept, so that its reference works.
    """
    outcome = converse(services, owner(turn), customer, commands)
    quotes = [each for each in outcome.effects if isinstance(each, quoting.SaveQuote)]
    if noted:
        agents.reply(turn, Message(noted))
    for reply in outcome.replies:
        quote = next((each for each in quotes if each.reference in reply.html), None)
        html = (
            reply.html
            if services.today == turn.today
            else lookups.for_day(services.today, reply.html)
        )
        offer(turn, reply.model_copy(update={"html": html}), quote)


def offer(turn: Turn, reply: Reply, quote: quoting.SaveQuote | None = None) -> None:
    """Show the agent one message, with a button for each ticket that it may go to."""
    ticket = turn.replied
    if quote:
        key = quote.reference
        quoting.save(turn.services, owner(turn), key, quote.enquiry, reply.html)
    else:
        key = turn.store.drafts.add(Draft(owner(turn), reply, turn.services.stamp))
    about = f"quote {key}" if quote else f"ticket {ticket.id}" if ticket else "a caller"
    agents.audit(turn, "work out", about, ticket.customer if ticket else None)
    buttons = lookups.send_buttons(
        key, [ticket] if ticket else agents.within_reach(turn)[:MOST_TICKETS]
    )
    shown = {"buttons": buttons, "ticket": ticket.id if ticket else None}
    turn.services.queue(turn.chat, reply.model_copy(update=shown))


def owner(turn: Turn) -> int:
    """What rests on a customer's data goes to nobody else, and is erased with them."""
    return turn.replied.customer if turn.replied else turn.chat


def send_into(turn: Turn, key: str, number: int | None) -> None:
    """Send a drafted answer into a ticket.

    Only the agent's own answer or this customer's, so that no customer's reaches another.
    """
    ticket = agents.open_numbered(turn, number)
    if ticket is None:
        return
    now, quote = turn.services.stamp, turn.store.quotes.get(key)
    draft = (
        Draft(quote.chat, Reply(html=quote.html), now) if quote else turn.store.drafts.get(key, now)
    )
    if draft is None or draft.owner not in (turn.chat, ticket.customer):
        raise StaleButtonError
    if not agents.claim(turn, ticket):
        return
    reply = draft.reply
    if quote and quote.chat != ticket.customer:
        # The customer gets a copy under a reference of their own, which they may look up.
        reference = turn.store.quotes.new_reference()
        reply = Reply(html=quote.html.replace(quote.reference, reference))
        copy = replace(quote, reference=reference, chat=ticket.customer, html=reply.html)
        turn.store.quotes.add(copy)
    entry = Entry(True, lookups.as_recorded(reply.html), None, now)
    agents.send(turn, ticket, entry, desk.from_support(reply))
    turn.services.tell(turn.chat, desk.sent(ticket), ticket=ticket.id)


def offer_topic(turn: Turn, topic: str, number: int | None) -> None:
    """Show an agent a topic's answer, for the buttons of releases 1.0 and 1.1."""
    turn.replied = agents.open_numbered(turn, number)
    if turn.replied:
        turn.text = topic
        run_command(turn, GOALS["topic"])
