"""The label set of the examples. `examples/README.md` says what each label means."""

from functools import cache

from bot.language.finding import Shape
from bot.topics import topics

OTHER = "other"
STATED, SUPPOSED, DENIED = "", "?", "!"

# A role is a kind of value and, for these kinds, whose it is. The two are decided apart.
OWNERS = {
    "price": {name: f"price.{name}" for name in ("own", "offered", "new", "old")},
    "fee": {name: f"fee.{name}" for name in ("own", "offered", "new")},
    "deposit": {"own": "deposit"}
    | {name: f"deposit.{name}" for name in ("new", "old", "wanted", "paid")},
    "term": {name: f"term.{name}" for name in ("own", "offered", "wanted", "unwanted", "renewal")},
    "supplier": {name: name for name in ("own", "asked", "offering", "avoided", "former")},
    "product": {name: f"product.{name}" for name in ("own", "asked")},
    "reading": {"own": "reading", "billed": "reading.billed"},
}
# Kinds that learn their owner together: a fee is whoever's the price beside it is.
OWNER_GROUPS = {"fee": "price", "product": "supplier"}

DAY_KINDS = (
    *("end", "rise", "signed", "moving", "act", "read", "remind", "received", "due"),
    *("start", "supply", "notice", "cutoff", "billing", "stop"),
)
_LENGTHS = ("term", "notice_period", "offset")
_GAS = ("use", "use.part", "reading", "factor", "power.use")
_COUNTS = ("floor", "people", "payments")
_PER_UNIT = ("price", "target", "margin", "power.price")
_MONEY = (
    *_PER_UNIT,
    "fee",
    "deposit",
    "total",
    "arrears",
    "overpayment",
    "penalty",
    "threshold",
    "instalment",
)
# What a value of each shape can be, besides `other`.
KINDS = {
    Shape.GAS: (*_GAS, "price"),
    Shape.MONEY: _MONEY,
    Shape.UNIT_PRICE: (*_PER_UNIT, "penalty"),
    Shape.NUMBER: (*_GAS, *_MONEY, *_COUNTS, "change.price", "ref", *_LENGTHS, *DAY_KINDS),
    Shape.FLOOR: ("floor", "term"),
    Shape.LAYOUT: ("floor",),
    Shape.PEOPLE: ("people",),
    Shape.THINGS: ("payments", "term"),
    Shape.SHARE: ("change", "change.price", "rise.share", "penalty", "threshold", "payments"),
    Shape.LENGTH: (*_LENGTHS, *DAY_KINDS),
    Shape.DAY: DAY_KINDS,
    Shape.SUPPLIER: ("supplier",),
    Shape.PRODUCT: ("product",),
    Shape.REFERENCE: ("ref", "term"),
}
# Each family of shapes learns its kinds apart from the others.
FAMILIES = dict.fromkeys(Shape, "amount") | {
    **dict.fromkeys((Shape.LENGTH, Shape.DAY), "time"),
    **dict.fromkeys((Shape.SUPPLIER, Shape.PRODUCT, Shape.REFERENCE), "name"),
}
# Each role's kind and owner.
ROLES: dict[str, tuple[str, str | None]] = {
    **{kind: (kind, None) for kinds in KINDS.values() for kind in kinds if kind not in OWNERS},
    **{role: (kind, owner) for kind, roles in OWNERS.items() for owner, role in roles.items()},
    OTHER: (OTHER, None),
}


def _set(names: str) -> frozenset[str]:
    return frozenset(names.split())


REQUESTS = _set(
    "cheapest more_offers compare about_offer why_cheapest saving own_cost price_good offer_good"
    " should_switch same_supplier what_to_do when_start deadline leave_early deposit_right"
    " bill_right other_heating how_to_sign overview letter watch unwatch remind human chart"
    " breakdown export erase bottom_line explain what_needed off_field how_to_send readings"
    " reading.remove remind.readings unremind gone not_this dearest hard_winter cancel help my_data"
    " mild_winter my_id wrong_price deny.contract event.accepted"
)
# These come beside a request as often as alone.
TALK = _set("yes no dont_know objection hello thanks later")
HOME = _set(
    "home.heats home.water home.cooks home.no_heat home.no_water home.flat home.house"
    " home.insulated home.uninsulated home.new home.passive home.tops_up home.no_gas home.no_cook"
)
STATEMENTS = HOME | _set(
    "has.open_ended has.fixed has.spot has.prolonged has.default_list has.renews has.no_renewal"
    " has.no_new_terms event.rise event.signed event.switched event.moving_in event.moving_out"
    " event.last_resort event.death event.debt event.broker event.none event.notice_given"
    " event.cutoff event.deposit_raised event.refund_late want.no_fix want.fix want.stay want.large"
    " want.any vat.net vat.gross price.all_in signed.door signed.distance signed.branch is.tenant"
    " is.trader is.company is.household is.ztp is.no_ztp has.no_penalty home.other home.fix"
    " home.own has.new_terms event.dismissed"
)
# Of each of these groups a message says at most one.
EXCLUSIVE = tuple(
    map(
        _set,
        (
            *("yes no dont_know", "vat.net vat.gross", "has.open_ended has.spot"),
            *("has.fixed has.spot", "has.renews has.no_renewal", "want.fix want.no_fix want.any"),
            *("signed.door signed.distance signed.branch", "is.trader is.company is.household"),
            *(
                "home.heats home.no_heat",
                "home.heats home.tops_up",
                "home.water home.no_water",
                "home.flat home.house",
                "home.cooks home.no_cook",
            ),
            *(
                "home.insulated home.uninsulated home.new home.passive",
                "is.ztp is.no_ztp",
                "home.other home.fix home.own",
                "has.new_terms has.no_new_terms",
                "event.dismissed event.notice_given event.last_resort",
            ),
        ),
    )
)
LETTERS = _set(
    "notice rise objection withdrawal prolongation moving transfer penalty mandate complaint refund"
    " deposit instalments end_supply"
)
# The requests that answer a topic's question for the writer's own case.
OWN_CASE = {
    "topic:deposit": {"deposit_right"},
    "topic:deposit_raised": {"deposit_right"},
    "topic:exit_penalty": {"leave_early"},
    "topic:end_of_fix": {"what_to_do", "deadline"},
    "topic:price_rise": {"what_to_do", "deadline", "leave_early"},
    "topic:arrears": {"bill_right"},
    "topic:heating_choice": {"other_heating"},
    "topic:notice": {"how_to_send", "letter", "deadline"},
    "topic:switching": {"when_start", "how_to_sign"},
    "topic:moving": {"what_to_do", "letter"},
    "topic:withdrawal": {"what_to_do", "letter", "deadline"},
    "topic:last_resort": {"what_to_do"},
    "topic:brokers": {"what_to_do", "letter"},
    "topic:debt": {"what_to_do", "letter"},
    "topic:complaint": {"letter"},
    "topic:privacy": {"my_data"},
}
# Labels that get the same answer as another.
MERGED = {"topic:how_to_sign": "how_to_sign"}

ANSWERS = _set(
    "start quote list saving advice deposit signing letter bill overview offer watch diary forecast"
    " heating"
)
QUESTIONS = _set(
    "use place home supplier price fee vat kind end day deposit people floor reading confirm remind"
    " threshold new_price offered penalty"
)


@cache
def wants() -> frozenset[str]:
    """What a message can ask for, of which the likeliest is chosen; topics are among them."""
    return (REQUESTS | {f"topic:{name}" for name in topics()}) - MERGED.keys()


def broad(label: str) -> str:
    """A want without its detail: `letter` for `letter:notice`."""
    label = "letter" if label.startswith("letter:") else label.partition("/")[0]
    return MERGED.get(label, label)
