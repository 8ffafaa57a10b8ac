"""Turning what was read from a file, and its caption, into commands."""

from collections.abc import Sequence
from datetime import date
from functools import reduce

from bot.dialogue.core.turn import Turn
from bot.dialogue.documents.correcting import asking, corrected_by
from bot.dialogue.facts.bill import BILL, TYPED
from bot.dialogue.facts.offered import OFFERED_LIST, OFFERED_PRICE
from bot.language import DoubtfulPlace, PlaceDoubt, Understood
from bot.records import SentList
from bot.records.bills import SentBill
from bot.records.commands import (
    Ask,
    AtHome,
    Choose,
    Command,
    Deny,
    Origin,
    Tell,
    Unsure,
)
from bot.views.documents import INDEXED, METER
from pricing import Step
from tariffs.documents import Paper, PriceList, Reading, Unreadable, UnreadableReason, WarningKind

_TOPICS_OF_THE_CHECK = ("arrears", "complaint")
_LOCAL_NETWORK = Unsure(fact="place", why=DoubtfulPlace(PlaceDoubt.LOCAL_NETWORK))


def arrived(
    turn: Turn, reading: Reading | None, caption: Understood, *, more_to_come: bool
) -> list[Command]:
    """Nothing until an album's last file, which gives the commands of them all."""
    customer = turn.customer
    if isinstance(reading, Unreadable) and reading.reason is UnreadableReason.ELECTRICITY:
        caption = Understood()
    customer.album += [each for each in caption.commands if not isinstance(each, Choose)]
    customer.album += filter(_asks_for_the_check, caption.guesses[:1])
    customer.album += [_command_for(reading, turn.today)] if reading else []
    if more_to_come:
        return []
    parts, customer.album = customer.album, []
    unread = [each for each in parts if isinstance(each, Ask) and each.goal == "unread"]
    bills, lists = _told(parts, BILL.name), _told(parts, OFFERED_LIST.name)
    said = [each for each in parts if each not in (*unread, *bills, *lists)]
    if not (bills or lists):
        return [*said, *unread[-1:]]
    lost = [asking("unread", f"{each.scope.detail}/{len(unread)}") for each in unread[:1]]
    if bills:
        return [*_for_a_bill(turn, bills, said), *lost]
    best = max(lists, key=lambda tell: tell.value["proven"])
    return [*said, Deny(fact=OFFERED_PRICE.name), best, asking("offer_good"), *lost]


def _command_for(reading: Reading, today: date) -> Tell | Ask:
    if isinstance(reading, Unreadable):
        return asking("unread", f"{reading.reason}/{reading.format or ''}")
    if isinstance(reading, PriceList):
        if any(warning.kind is WarningKind.INDEXED for warning in reading.warnings):
            return asking("unread", f"{INDEXED}/")
        sent = _sent_list(reading, today)
        return Tell(fact=OFFERED_LIST.name, value=sent, origin=Origin.PRICE_LIST)
    if reading.paper is Paper.METER:
        return asking("unread", f"{METER}/")
    return Tell(fact=BILL.name, value=SentBill(pages=(reading,), read_on=today))


def _sent_list(read: PriceList, today: date) -> SentList:
    warned = {warning.kind for warning in read.warnings}
    steps = tuple(
        Step(each.bands, on=each.valid_from, after_months=each.after_months)
        for each in read.later
        if each.valid_from or each.after_months
    )
    begun = [step for step in steps if (step.on or date.max) <= today]
    return SentList(
        bands=begun[-1].bands if begun else read.bands,
        steps=steps[len(begun) :],
        area=read.area,
        valid_from=read.valid_from,
        # With no totals only a column's size says what it is, so the customer checks it.
        proven=read.proven and WarningKind.NO_TOTALS not in warned,
        top_proven=WarningKind.TOP_BAND not in warned,
    )


def _for_a_bill(turn: Turn, pages: Sequence[Tell], said: Sequence[Command]) -> list[Command]:
    """The figures are shown, unless the caption or the last question asked for the check."""
    customer = turn.customer
    sent = reduce(SentBill.followed_by, (SentBill.model_validate(each.value) for each in pages))
    sent = sent.model_copy(update={"corrected": corrected_by(said)})
    awaited = any(s.goal == "bill_check" and s.day == turn.today for s in customer.shown[:1])
    if sent.bill.invoice.checkable and (awaited or any(map(_asks_for_the_check, said))):
        then: Command = asking("bill_check", "file")
    else:
        then = _LOCAL_NETWORK if sent.bill.local_network else asking("bill")
    kept = [
        each
        for each in said
        if not isinstance(each, Ask) or (each.goal == "topic" and not _asks_for_the_check(each))
    ]
    superseded = [Deny(fact=fact.name) for fact in TYPED]
    told = Tell(fact=BILL.name, value=sent, origin=Origin.BILL)
    return [AtHome(home=customer.home), *kept, *superseded, told, then]


def _asks_for_the_check(command: Command) -> bool:
    return isinstance(command, Ask) and (
        command.goal in ("bill_check", "bottom_line", "explain")
        or command.scope.detail.partition("/")[0] in _TOPICS_OF_THE_CHECK
    )


def _told(commands: Sequence[Command], fact: str) -> list[Tell]:
    return [each for each in commands if isinstance(each, Tell) and each.fact == fact]
