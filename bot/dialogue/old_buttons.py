"""The commands for the buttons that releases 1.0 and 1.1 sent, which stay in people's chats.

Their data is an action and its arguments, joined by colons.
"""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from datetime import date

from pydantic import TypeAdapter

from bot.chat.messages import short_key
from bot.dialogue.core.request import Request
from bot.dialogue.core.turn import StaleButtonError, Turn
from bot.dialogue.facts import contract, household
from bot.dialogue.goals.topics import INTENTS
from bot.language import Language
from bot.records import Enquiry
from bot.records.commands import Ask, AtHome, Cancel, Command, Deny, Reference, Scope, Tell, Unknown
from bot.records.values import Day
from bot.store import old_customers
from pricing import Term

Commands = Sequence[Command]

_COMMANDS = TypeAdapter(list[Command])
_FORMER_TOPICS = {
    "what_is_distribution": "distributor",
    "what_is_ote": "market_operator",
    "what_is_band": "band",
    "what_is_fixation": "fix_or_not",
    "what_is_fee": "standing_fee",
    "what_is_spot": "spot",
    "what_is_deposit": "deposit",
    "what_is_eic": "where_on_bill",
}
# What a button under a topic implies of their position, and the letter that it asks for.
_POSITIONS = {
    "price_rise": "rise",
    "withdrawal": "signed",
    "moving": "moving",
    "last_resort": "last_resort",
    "end_of_fix": "term",
    "exit_penalty": "term",
}
_LETTERS = {"price_rise": "rise", "end_of_fix": "prolongation", "exit_penalty": "penalty"}
_REQUESTS = {"debt": "instalments", "deposit_raised": "deposit", "moving": "transfer"}
_USES = {"c": "cooking", "w": "hot_water", "h": "heating"}


@dataclass(frozen=True)
class Press:
    """A button's arguments, of which a missing one is empty."""

    turn: Turn
    arguments: Sequence[str]

    def __getitem__(self, place: int) -> str:
        return self.arguments[place] if place < len(self.arguments) else ""


def read(turn: Turn, data: str) -> Commands:
    action, *arguments = data.split(":")
    try:
        return ACTIONS[action](Press(turn, arguments))
    except (KeyError, ValueError):
        raise StaleButtonError from None


def _ask(goal: str, detail: str = "") -> Ask:
    return Ask(goal=goal, scope=Scope(detail=detail))


def _tell(**facts: object) -> Commands:
    return [Tell(fact=name, value=value) for name, value in facts.items()]


def _quote(press: Press) -> Enquiry:
    """That of the reference in the first argument, which must be their own."""
    saved = press.turn.store.quotes.get(press[0])
    if saved is None or saved.chat != press.turn.chat:
        raise StaleButtonError
    return saved.enquiry


def _about_quote(press: Press, goal: str, *, told: bool = False, **scope: object) -> Commands:
    """At the home that the quote was for. If none is, its household is supposed, or `told`."""
    ask, turn = Ask(goal=goal, scope=Scope.model_validate(scope)), press.turn
    if not press[0]:
        return [ask]
    quoted, customer = _quote(press), turn.customer
    for home in (customer.home_in_hand, *customer.homes):
        known = household.known_enquiry(Request(turn.services, turn.chat, customer, home))
        if known and known.household == quoted.household:
            return [AtHome(home=home.id), ask]
    held, facts = customer.home_in_hand.facts, old_customers.quoted(quoted.model_dump(mode="json"))
    tells = _tell(**{name: None for name in ("factor", "ztp", "party") if name in held} | facts)
    if told or not held:
        return [*tells, ask]
    return [Ask(goal=goal, scope=Scope.model_validate(scope | {"supposed": tells}))]


def _about_offer(press: Press, goal: str) -> Commands:
    """With no offer named, the one that the quote was narrowed to."""
    if press[1] or not press[0]:
        return _about_quote(press, goal, references=[Reference(key=press[1])] * bool(press[1]))
    quoted = _quote(press)
    offers = [quoted.offer] if quoted.offer else []
    return _about_quote(press, goal, offers=offers, suppliers=quoted.suppliers, term=quoted.term)


def _watched(press: Press, *commands: Command) -> Commands:
    """There was only one watch then."""
    watches = press.turn.store.watches.of(press.turn.chat)
    return [AtHome(home=watches[0].home), *commands] if watches else commands


def _change(press: Press) -> Commands:
    if press[1] == "ztp":
        before = _about_quote(press, "quote", told=True)
        kept: list[Command] = [
            each for each in before if not (isinstance(each, Tell) and each.fact == "ztp")
        ]
        return [*kept, *_tell(ztp=not _quote(press).household.ztp)]
    if press[1] == "nothing":
        return _about_offer(Press(press.turn, [press[0]]), "breakdown")
    return _about_quote(press, "edit", told=True, detail=press[1])


def _pick(press: Press) -> Commands:
    """The button repeats what was already known, and only the record has the town's name."""
    customer, facts = press.turn.customer, {}
    gas = {"amount": press[0], "unit": press[1], "source": press[2]}
    request = Request(press.turn.services, press.turn.chat, customer, customer.home_in_hand)
    if press[0]:
        facts["consumption"] = gas
    place = request.known(household.PLACE)
    if press[3] and not (place and place.area == press[3]):
        options = next((each.options for each in customer.doubts if each.fact == "place"), ())
        named = options[int(press[4]) :][:1] if press[4] else ()
        tell = named[0].commands[0] if named else None
        fits = isinstance(tell, Tell) and tell.value.get("area") == press[3]
        facts["place"] = tell.value if fits and isinstance(tell, Tell) else {"area": press[3]}
    return [*_tell(**facts), _ask("quote")]


def _estimate(**facts: object) -> Commands:
    unknown: Commands = [Deny(fact="consumption"), Unknown(fact="consumption")]
    return [*unknown, *_tell(**facts), _ask("quote")]


def _supplier(press: Press) -> Commands:
    names = {short_key(name): name for name in press.turn.market.suppliers}
    return [*_tell(supplier=names[press[0]]), _ask("saving")]


def _product(press: Press) -> Commands:
    offer = {short_key(each.id): each for each in press.turn.market.offers}[press[0]]
    return [*_tell(supplier=offer.supplier.name, product=offer.product), _ask("saving")]


def _of_a_price(press: Press, own: str, offered: str, value: object) -> Commands:
    """The same buttons served their own price and one that they were offered."""
    question = press.turn.customer.question
    if question and question.fact.startswith("offered"):
        return [*_tell(**{offered: value}), _ask("offer_good")]
    return [*_tell(**{own: value}), _ask("saving")]


def _no_contract(*more: str) -> Commands:
    return [Deny(fact=name) for name in (contract.SUPPLIER.name, *contract.SUPPLIER.resets, *more)]


def _position(choice: str, day: str = "") -> Commands:
    if choice in ("open_ended", "term", "spot"):
        return _tell(contract=choice)
    if choice in ("consumer", "sole_trader", "company"):
        return _tell(party=choice)
    if choice in ("", "other"):
        return [Deny(fact="events")] * bool(choice)
    event, dated = (old_customers.SITUATIONS | {"given": ("notice_given", "notice_day")})[choice]
    return _tell(events=[event], **({dated: Day.on(date.fromisoformat(day))} if day else {}))


def _advice(press: Press) -> Commands:
    if press[0] == "watched":
        return _watched(press, _ask("verdict"))
    return [*_about_quote(press, "verdict"), *_position(_POSITIONS.get(press[1], ""))]


def _question(press: Press) -> Commands:
    if press[0] == "sent_list":
        return [Deny(fact="offered_list"), Cancel()]
    if press[0] == "threshold":
        return _watched(press, _ask("watch_limit", "choose"))
    return [_ask("edit", old_customers.QUESTIONS[press[0]][0])]


def _dont_know(press: Press) -> Commands:
    question, fact = press.turn.customer.question, old_customers.QUESTIONS.get(press[0], ("",))[0]
    stands = question is not None and (question.fact in ("", fact) or not fact)
    return [Unknown()] if stands else [Unknown(fact=old_customers.QUESTIONS[press[0]][0])]


def _sent_list(press: Press) -> Commands:
    sent = press.turn.customer.home_in_hand.facts["offered_list"].value
    return _tell(offered_list=sent | {"proven": True, "top_proven": True})


def _bill(press: Press) -> Commands:
    """A yes counts only for the bill that still waits. Release 1.0 put no key in the button."""
    key, choice = ("", press[0]) if len(press.arguments) == 1 else (press[0], press[1])
    if choice == "show":
        return [_ask("bill")]
    if choice == "1":
        return _COMMANDS.validate_python(old_customers.confirming(key))
    return [_ask("bill", "wrong")]


def _topic(press: Press) -> Commands:
    return [_ask("topic", f"{_FORMER_TOPICS.get(press[0], press[0])}/{press[1]}".rstrip("/"))]


ACTIONS: dict[str, Callable[[Press], Commands]] = {
    "help": lambda _: [_ask("help")],
    "about": lambda _: [_ask("info")],
    "cancel": lambda _: [Cancel()],
    "wish": lambda p: [_ask(INTENTS.get(p[0], p[0]))],
    "ask": _question,
    "dontknow": _dont_know,
    "explain": _topic,
    "topic": _topic,
    "topics": lambda p: [_ask("topics", p[0])],
    "teach": lambda p: [_ask("teach", p[0])],
    # The household
    "pick": _pick,
    "estimate": lambda p: _estimate(language=Language(p[0])) if p[0] else _estimate(),
    "uses": lambda p: _estimate(**{fact: key in p[0] for key, fact in _USES.items()}),
    "people": lambda p: _estimate(people=int(p[0])),
    "floor": lambda p: _estimate(floor_area=int(p[0])),
    "building": lambda p: _estimate(building=p[0]),
    "business": lambda p: [*_tell(party="sole_trader" if int(p[0]) else "consumer"), _ask("quote")],
    # Under a quote
    "offers": lambda p: _about_quote(p, "offers", term=Term(p[1])),
    "page": lambda p: _about_quote(p, "offers", term=Term(p[1]), detail=str(int(p[2]))),
    "unranked": lambda p: _about_quote(p, "offers", detail=f"unranked{int(p[1])}"),
    "terms": lambda p: _about_quote(p, "offers", detail="terms0"),
    "offer": lambda p: _about_offer(p, "breakdown"),
    "sign": lambda p: _about_offer(p, "sign"),
    "chart": lambda p: _about_quote(p, "chart"),
    "change": _change,
    "support": lambda p: _about_quote(p, "human"),
    "wrong": lambda p: _about_quote(p, "wrong_price"),
    "leave": lambda _: [_ask("leave")],
    # Their contract
    "contract": lambda p: _about_quote(p, "saving"),
    "recontract": lambda _: [*_no_contract(), _ask("edit", "supplier")],
    "uncontract": lambda _: [*_no_contract("deposit", "total", "events"), _ask("overview")],
    "suppliers": lambda _: [_ask("edit", "supplier")],
    "supplier": _supplier,
    "product": _product,
    "vat": lambda p: _of_a_price(p, "with_vat", "offered_vat", bool(int(p[0]))),
    "nofee": lambda p: _of_a_price(p, "fee", "offered_fee", 0),
    "nofix": lambda _: _tell(contract="open_ended"),
    # Advice
    "advice": _advice,
    "position": lambda p: [*_position(p[0], p[1]), _ask("verdict")],
    "newvat": lambda p: [*_tell(new_vat=bool(int(p[0]))), _ask("verdict")],
    "letter": lambda p: [_ask("letter", _LETTERS.get(p[0], p[0]))],
    "request": lambda p: [_ask("letter", _REQUESTS.get(p[0], p[0]))],
    "remind": lambda p: [_ask("unremind") if p[0] == "never" else _ask("remind", p[0] or "choose")],
    # Papers
    "bill": _bill,
    "list": _sent_list,
    "check": lambda p: [_ask("letter", "complaint") if p[0] == "letter" else _ask("bill_check")],
    # The watch and privacy
    "watch": lambda p: _about_quote(p, "watch", told=True),
    "unwatch": lambda p: _watched(p, _ask("unwatch")),
    "threshold": lambda p: _watched(p, *_tell(threshold=p[0]), Deny(fact="target")),
    "watched": lambda p: _watched(p, _ask("quote")),
    "privacy": lambda _: [_ask("privacy")],
    "data": lambda _: [_ask("my_data")],
    "erase": lambda p: [_ask("erase", {"0": "", "1": "yes", "2": "no"}[p[0]])],
}
