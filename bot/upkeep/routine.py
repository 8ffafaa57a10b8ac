"""The weekly message, and what an editor's commands, buttons and figures do."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from datetime import date

from bot.chat.events import Event, Pressed, Written
from bot.chat.messages import Action, Message, short_key
from bot.dialogue import Services
from bot.dialogue.slash import slash_command_in
from bot.prices.checking import BandCountError, read_figures, reports_of, worth_checking
from bot.prices.publishing import PriceState, publish, roll_back, to_roll_back
from bot.process.errors import OperatorError
from bot.store.ledger import AuditRecord
from bot.upkeep.orders import Kind, Order, key_of, on_sale
from bot.views import upkeep as views
from bot.views.upkeep import Step
from bot.watch import count_misled, count_to_tell
from pricing import Offer
from tariffs import CatalogueError
from tariffs.changes import Plan
from tariffs.changes.winners import contests
from tariffs.shortlist import shortlist

_FIGURES = re.compile(r"[\d\s.,/;]+")
_PREFIX = f"{Action.PRICES}:"


def send_weekly(services: Services, editors: Sequence[int]) -> None:
    """Send the editors the offers to check.

    Once in each calendar week, and when an announced list that answers name has begun.
    """
    today, ledger = services.today, services.store.ledger
    for chat in editors:
        last = date.fromisoformat(ledger.mark(f"weekly check {chat}") or str(date.min))
        if last.isocalendar()[:2] != today.isocalendar()[:2] or any(
            max(last, offer.seen_on or last) < offer.valid_from
            for offer in shortlist(services.market, today)
        ):
            ledger.set_mark(f"weekly check {chat}", str(today))
            Editor(services, chat).show_list()


def respond(services: Services, editors: Sequence[int], event: Event) -> bool:
    """False if the event is not about the upkeep of prices, and so is the dialogue's."""
    editor = Editor(services, event.chat)
    match event:
        case Pressed(private=True, data=data) if data.startswith(_PREFIX):
            step, _, argument = data.removeprefix(_PREFIX).partition(":")
        case Written(private=True, text=text) if _is_the_command(text):
            step, argument = Step.LIST, ""
        case Written(private=True) if event.chat in editors:
            return editor.take_figures(event)
        case _:
            return False
    if event.chat in editors:
        editor.press(step, argument)
    else:
        editor.say(views.AGENTS_REPORT if event.chat in services.agents else views.EDITORS_ONLY)
    return True


def _is_the_command(text: str) -> bool:
    command = slash_command_in(text)
    return command is not None and command[0] in views.COMMANDS


@dataclass(frozen=True)
class Editor:
    """Someone who may change prices. They have at most one order pending, kept as a mark."""

    services: Services
    chat: int

    def press(self, step: str, argument: str) -> None:
        """The data comes from the client, and may be anything."""
        offer = on_sale(self.services.market, self.services.today).get(argument)
        pending = self._take_pending()
        if step == Step.LIST:
            self.show_list()
        elif step == Step.CANCEL:
            self.say(views.CANCELLED)
        elif step == Step.OPEN and offer:
            reports = reports_of(self.services.store, self.services.today)
            self.say(views.one_offer(offer, argument, reports, self.services.today))
        elif step in tuple(Kind) and offer:
            self._review(Order(kind=Kind(step), keys=(argument,)))
        elif step == Step.CONFIRM_ALL and (due := self._due()) and argument == key_of(*due):
            self._review(Order(kind=Kind.CONFIRM, keys=tuple(map(key_of, due))))
        elif step == Step.PUBLISH and pending and argument == pending.key:
            self._review(pending)
        elif step in (Step.UNDO, Step.UNDO_ALL) and re.fullmatch("[0-9]{1,18}", argument):
            self._undo(int(argument), several=step == Step.UNDO_ALL)
        else:
            self.say(views.OUTDATED)

    def take_figures(self, event: Written) -> bool:
        """A new price, if one was asked for. Any other message ends the waiting for it."""
        pending = self._pending()
        if pending is None or pending.kind is not Kind.REPRICE:
            return False
        is_ours = not event.reply_to or any(b.startswith(_PREFIX) for b in event.reply_buttons)
        if not (is_ours and _FIGURES.fullmatch(event.text)):
            self._take_pending()
            return False
        try:
            prices, fees = (
                tuple(read_figures(part.split("/") if part.strip() else ()))
                for part in event.text.partition(";")[::2]
            )
        except OperatorError:
            self.say(views.UNREADABLE)
        else:
            self._review(Order(kind=Kind.REPRICE, keys=pending.keys, prices=prices, fees=fees))
        return True

    def show_list(self) -> None:
        due, today = self._due(), self.services.today
        keyed = {key_of(offer): offer for offer in due}
        self.say(
            *views.to_check(keyed, key_of(*due), reports_of(self.services.store, today), today)
        )

    def say(self, *messages: Message) -> None:
        for message in messages:
            self.services.tell(self.chat, message)

    def _due(self) -> list[Offer]:
        """Those worth checking that have not been seen today."""
        market, today = self.services.market, self.services.today
        reports = reports_of(self.services.store, today)
        return [each for each in worth_checking(market, today, reports) if each.seen_on != today]

    def _review(self, order: Order) -> None:
        """Check the order and preview it; publish once its changes are those previewed."""
        store, today = self.services.store, self.services.today
        basis = PriceState.read(store)
        known = on_sale(basis.market, today)
        lists = [known[key] for key in order.keys if key in known]
        if len(lists) < len(order.keys):
            self.say(views.OUTDATED)
        elif order.lacks_figures:
            self._keep(order)
            self.say(views.ask_for_price(lists[0]))
        elif plan := self._checked(order, basis, lists):
            digest = short_key(repr(plan.changes))
            if plan.publication.empty:
                self.say(views.NOTHING_TO_PUBLISH)
            elif order.shown == digest or (order.kind is Kind.CONFIRM and not plan.changes):
                more = f" and {len(lists) - 1} more" if lists[1:] else ""
                self._publish(basis, plan, f"{order.kind} {lists[0].id}{more}")
            else:
                key = self._keep(order.model_copy(update={"shown": digest}))
                to_tell = count_to_tell(store, plan.after, today)
                self.say(*views.preview(plan, lists, contests(plan), to_tell, key))

    def _checked(self, order: Order, basis: PriceState, lists: Sequence[Offer]) -> Plan | None:
        """None, with the reason said, if the checks refuse it."""
        try:
            return order.plan(basis.market, lists, self.services.today)
        except BandCountError as error:
            self.say(views.wrong_count(error.bands))
        except CatalogueError as error:
            key = self._keep(order.model_copy(update={"allow_outliers": True}))
            self.say(views.refused(error.problems, key))
        return None

    def _publish(self, basis: PriceState, plan: Plan, what: str) -> None:
        store, now = self.services.store, self.services.now
        number = publish(store, basis, plan, f"{what} by {self.chat} in Telegram", now)
        self._audit("publish", f"publication {number}, {what}")
        self.say(views.published(number))

    def _undo(self, number: int, *, several: bool) -> None:
        """Later publications go with it, so the editor is asked first if there are any."""
        store = self.services.store
        try:
            publications = to_roll_back(store, number)
        except OperatorError:
            self.say(views.OUTDATED)
            return
        if publications[1:] and not several:
            self.say(views.ask_to_undo(number, len(publications) - 1))
            return
        misled = count_misled(store, number, self.services.today)
        roll_back(store, publications, self.services.now)
        self._audit("roll back", f"publications from {number}")
        self.say(views.undone(len(publications), misled))

    def _audit(self, action: str, subject: str) -> None:
        record = AuditRecord(self.services.stamp, self.chat, action, subject, None)
        self.services.store.ledger.audit(record)

    def _pending(self) -> Order | None:
        kept = self.services.store.ledger.mark(f"price order {self.chat}")
        return Order.model_validate_json(kept) if kept else None

    def _keep(self, order: Order) -> str:
        self.services.store.ledger.set_mark(f"price order {self.chat}", order.model_dump_json())
        return order.key

    def _take_pending(self) -> Order | None:
        pending = self._pending()
        self.services.store.ledger.set_mark(f"price order {self.chat}", "")
        return pending
