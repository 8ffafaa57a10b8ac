"""Values → facts. A sure role is told, and one in doubt becomes a choice between its readings."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from decimal import Decimal
from math import prod
from typing import Any

from bot.language.commands import converting as to
from bot.language.commands.context import Said
from bot.language.consumption.likelihood import plainly
from bot.language.finding import Shape
from bot.language.models.labels import DAY_KINDS, DENIED, KINDS, OTHER, ROLES, STATED, SUPPOSED
from bot.language.models.roles import Role
from bot.language.reading import Reading
from bot.language.values.durations import Duration
from bot.language.vocabulary import FILLER
from bot.records.commands import Context, Deny, Option, Tell, Unsure
from bot.records.values import Day

# Each role's fact, and how its value is made. Gas, readings and products have modules of their own.
FACTS: dict[str, tuple[str, to.Converter]] = {
    "factor": ("factor", to.factor),
    "people": ("people", to.count),
    "floor": ("floor_area", to.count),
    "own": ("supplier", to.supplier),
    "offering": ("offered_by", to.supplier),
    "former": ("former_supplier", to.supplier),
    "avoided": ("avoided", lambda source: (to.supplier(source),)),
    "price.own": ("price", to.per_mwh),
    "price.old": ("price", to.per_mwh),
    "price.offered": ("offered_price", to.per_mwh),
    "price.new": ("new_price", to.per_mwh),
    "fee.own": ("fee", to.monthly),
    "fee.offered": ("offered_fee", to.monthly),
    "fee.new": ("new_fee", to.monthly),
    "margin": ("margin", to.per_mwh),
    "rise.share": ("rise_share", to.percent),
    "deposit": ("deposit", to.monthly),
    "deposit.old": ("deposit", to.monthly),
    "deposit.new": ("new_deposit", to.monthly),
    "deposit.wanted": ("wanted_deposit", to.monthly),
    "deposit.paid": ("deposits_paid", to.crowns),
    "instalment": ("instalment", to.monthly),
    "total": ("total", to.yearly),
    "arrears": ("arrears", to.crowns),
    "overpayment": ("overpayment", to.crowns),
    "payments": ("payments", to.count),
    "penalty": ("penalty", to.penalty),
    "threshold": ("threshold", to.threshold),
    "target": ("target", to.target),
    "reading.billed": ("billed_reading", to.number),
    "power.use": ("power_use", to.megawatt_hours),
    "power.price": ("power_price", to.per_mwh),
    "term.own": ("length", to.length),
    "term.offered": ("offered_term", to.length),
    "term.renewal": ("renewal", to.length),
    "term.unwanted": ("term", to.unwanted_term),
    "notice_period": ("notice_period", to.notice_period),
    "end": ("end", to.coming_day),
    "rise": ("rise_day", to.near_day),
    "moving": ("moving_day", to.near_day),
    "cutoff": ("cutoff_day", to.near_day),
    "stop": ("stop_day", to.near_day),
    "supply": ("supply_day", to.coming_day),
    "billing": ("billing_day", to.future_day),
    "due": ("due_day", to.nearest_day),
    "start": ("start", to.past_day),
    "signed": ("signed_day", to.past_day),
    "received": ("received_day", to.past_day),
    "notice": ("notice_day", to.past_day),
    "change": ("use_change", to.multiplier),
    "change.price": ("price_move", to.multiplier),
    "act": ("act_day", to.future_day),
    "remind": ("remind_day", to.reminder_day),
    "offset": ("remind_offset", to.length),
}
ALWAYS_SUPPOSED = {"use_change", "price_move", "act_day", "remind_day", "remind_offset"}
# The role that a bare answer has, by the fact that was asked for.
_ANSWERS = {fact: role for role, (fact, _) in reversed(FACTS.items())} | {
    "price_end": "end",
    "all_in_price": "price.own",
    "readings": "reading",
    "consumption": "use",
    "product": "product.own",
}
# A former price or deposit is the present one only beside a new one, or beside a bill.
_UNTIL_RAISED = {
    "price.old": {"price.new", "rise.share", "event.rise"},
    "deposit.old": {"deposit.new", "event.deposit_raised", "arrears", "overpayment"},
}
_AROUND_AN_ANSWER = FILLER | {"myslim", "ze", "bez", "dph", "vcetne", "mesic", "?", "mwh", "kc"}
# How likely a fact must be to be stored unasked, and another reading to be offered beside it.
SURE, _WORTH_OFFERING = 0.8, 0.15
_TOO_LIKELY_TO_DROP, _EXPECTED_ENOUGH = 0.6, 0.35
# Whose price or supplier it is has no default, and a mistake there changes every answer.
_SURE_OF_AN_OWNER = 0.9
# These seldom change an answer, so in doubt they are dropped and not asked about.
_MINOR = {"former_supplier", "received_day", "due_day", "billing_day", "offered_by", "start"}
_MINOR |= {"offered_term", "length", "renewal", "notice_day", "avoided"}
_FEE_OF = {"price": "fee.own", "offered_price": "fee.offered", "new_price": "fee.new"}
_OF_A_SECOND_OFFER = {
    "offered_price": "second_price",
    "offered_fee": "second_fee",
    "offered_by": "second_by",
}
_VAT_OF = {"price": "with_vat", "offered_price": "offered_vat", "new_price": "new_vat"}
_VAT_OF |= {"fee": "with_vat", "offered_fee": "offered_vat", "new_fee": "new_vat"}
_VAT_OF |= {"all_in_price": "with_vat", **{fact: fact for fact in _VAT_OF.values()}}


def as_answered(reading: Reading, asked: str) -> list[Role]:
    """The roles, with the value that answers our question given exactly that fact's role."""
    if (name := _ANSWERS.get(asked)) is None:
        return reading.roles
    kind = ROLES[name][0]
    words = {token.word for token in reading.tokens if not token.value}
    # The "před" of "před týdnem" belongs to the value.
    words -= {r.value.parsed.lead for r in reading.roles if isinstance(r.value.parsed, Duration)}
    bare = len(reading.roles) == 1 and words <= _AROUND_AN_ANSWER

    def answers(role: Role) -> bool:
        if bare:
            shape = role.value.shape
            return kind in KINDS[shape] and (shape is not Shape.GAS or kind != "price")
        # The model knows that we asked for a fee or a day, but not for which.
        its_kind = ROLES[role.name][0]
        alike = its_kind == kind or {its_kind, kind} <= set(DAY_KINDS) - {"end"}
        return alike and (role.chance < 0.9 or role.name == "fee.own")

    fitting = [role for role in reading.roles if answers(role)]
    # "Nevím, zeptám se ve středu" has a day, but no answer.
    declines = "dont_know" in reading.meaning.said
    if len(fitting) != 1 or ((fitting[0].mood or declines) and not bare):
        return reading.roles
    settled = replace(fitting[0], chances={name: 1.0}, mood=STATED)
    return [settled if role is fitting[0] else role for role in reading.roles]


def vat_spoken_of(context: Context) -> str:
    """The fact that a bare "bez DPH" tells: the one asked about, else that of a price we hold."""
    if context.asked in _VAT_OF:
        return _VAT_OF[context.asked]
    if context.goal == "offer_good":
        return "offered_vat"
    return next(iter(vat_not_said(context)), "with_vat")


def vat_not_said(context: Context) -> list[str]:
    """The VAT facts that are missing for the prices that we hold."""
    held = (_VAT_OF[price] for price in _FEE_OF if price in context.known)
    return [fact for fact in held if fact not in context.known]


def as_expected(roles: list[Role], known: frozenset[str]) -> list[Role]:
    """The roles, with one in doubt read as the fact that the conversation still lacks."""
    names = {role.name for role in roles}
    lacking = {
        "fee.offered": "offered_price" in known and known.isdisjoint({"offered_fee", "price"}),
        "price.new": "rise_day" in known and "new_price" not in known,
        "instalment": {"arrears", "events"} <= known,
        "own": "supplier" not in known and "offered_price" not in known,
    }
    lacking["fee.offered"] &= "price.own" not in names
    lacking["own"] &= "price.own" in names and "price.offered" not in names

    def settled(role: Role) -> Role:
        expected = [
            name
            for name, lacks in lacking.items()
            if lacks and role.chances.get(name, 0) >= _EXPECTED_ENOUGH
        ]
        return replace(role, chances={expected[0]: 1.0}) if expected else role

    return [settled(role) for role in roles]


def asked_if_unsure(role: Role) -> Role:
    """A supplier that may be theirs or only asked about is asked about, which stores nothing."""
    torn = role.chance < _SURE_OF_AN_OWNER and role.chances.get("asked", 0) >= _WORTH_OFFERING
    return replace(role, chances={"asked": 1.0}) if role.name == "own" and torn else role


@dataclass(frozen=True, slots=True)
class Teller:
    """Makes the commands for the values of one message."""

    reading: Reading
    roles: Sequence[Role]
    context: Context

    def source(self, role: Role) -> to.Source:
        message, said = self.reading.found.message, self.reading.meaning.said
        return to.Source(role.value, message, self.context.today, said)

    def said(self) -> list[Said]:
        with_a_fact = [role for role in self.roles if role.name in FACTS]
        found: list[Said] = []
        for role in with_a_fact:
            if not any(role in each.roles for each in found):
                found += self._of(role)
        # A fee that came before its price is asked about with it, and not also told.
        in_doubt = [r for each in found if len(each.roles) > 1 for r in each.roles]
        found = [each for each in found if len(each.roles) > 1 or each.roles[0] not in in_doubt]
        found = list(_one_for_each_fact(found))
        return found + self._vat(found)

    def _tell(self, role: Role, name: str) -> Tell | None:
        if name not in FACTS:
            return None
        fact, convert = FACTS[name]
        source = self.source(role)
        if fact == "supply_day" and "event.last_resort" in source.said:
            convert = to.past_day
        elif fact == "supply_day" and self.context.known & {"events", "end"} == {"events"}:
            convert = to.near_day  # Only the end of a term puts a new supply far ahead.
        value = convert(source)
        if name == "price.own" and (value is None or "price.all_in" in source.said):
            fact, value = "all_in_price", to.unit_price(source)
        open_ended = "has.open_ended" in source.said and "has.fixed" in source.said
        if fact == "end" and (open_ended or self.context.asked == "price_end"):
            fact = "price_end"
        return None if value is None else Tell(fact=fact, value=value)

    def _of(self, role: Role) -> list[Said]:
        present = self.reading.meaning.said | {each.name for each in self.roles}
        present |= self.context.known & {"arrears", "overpayment"}
        is_past = role.name in _UNTIL_RAISED and present.isdisjoint(_UNTIL_RAISED[role.name])
        if is_past or (tell := self._tell(role, role.name)) is None:
            return []
        if tell.fact in ALWAYS_SUPPOSED or role.mood == SUPPOSED:
            return [Said(tell, (role,), supposed=True)] if role.mood != DENIED else []
        if role.mood == DENIED and tell.fact not in {"avoided", "term"}:
            return [Said(Deny(fact=tell.fact, value=tell.value), (role,))]
        fact = FACTS[role.name][0]
        chance = sum(p for name, p in role.chances.items() if FACTS.get(name, ("",))[0] == fact)
        if chance >= (_SURE_OF_AN_OWNER if fact in {*_FEE_OF, "supplier"} else SURE):
            return [Said(tell, (role,))]
        return self._in_doubt(role, tell)

    def _in_doubt(self, role: Role, likeliest: Tell) -> list[Said]:
        names = [name for name, chance in role.chances.items() if chance >= _WORTH_OFFERING]
        if likeliest.fact in _FEE_OF:
            names += ["price.own", "price.offered"] * (len(set(names) - {OTHER}) < 2)
        tells = {t.fact: t for name in names if (t := self._tell(role, name))}
        tells = {fact: tell for fact, tell in tells.items() if fact not in ALWAYS_SUPPOSED}
        # The dialogue asks for a day or a count when it needs one, but a sum may be the point.
        is_a_sum = ROLES[role.name][0] in KINDS[Shape.MONEY] and role.value.shape is not Shape.SHARE
        if role.value.shape is Shape.NUMBER and any(each.name == "use" for each in self.roles):
            # Beside a consumption it may be a house number, and must not hold up the quote.
            is_a_sum = False
        likely = role.chance >= _TOO_LIKELY_TO_DROP and likeliest.fact not in {"supplier", "people"}
        # With their supplier known, a name in doubt is one that is being talked about.
        if tells.keys() <= _MINOR | (self.context.known & {"supplier"}) or not (
            len(tells) > 1 or is_a_sum or likely
        ):
            return []
        fees = [each for each in self.roles if ROLES[each.name][0] == "fee" and not each.mood]
        prices = [each for each in self.roles if ROLES[each.name][0] == "price"]
        fee = fees[0] if len(fees) == 1 and prices == [role] else None
        options = []
        for fact, tell in list(tells.items())[:3]:
            its_fee = self._tell(fee, _FEE_OF.get(fact, "")) if fee else None
            together = [tell, its_fee, self._vat_of(fact)]
            options.append(Option(commands=tuple(filter(None, together))))
        return [Said(Unsure(options=tuple(options)), (role, fee) if fee else (role,))]

    def _vat_of(self, fact: str) -> Tell | None:
        said = self.reading.meaning.said & {"vat.net", "vat.gross"}
        if not said or fact not in _VAT_OF:
            return None
        return Tell(fact=_VAT_OF[fact], value="vat.gross" in said)

    def _vat(self, found: list[Said]) -> list[Said]:
        """It holds for every price of the message; with none, for the one being spoken of."""
        told = [(each.command, each.supposed) for each in found]
        prices = {c.fact: supposed for c, supposed in told if isinstance(c, Tell)}
        prices = {_VAT_OF[fact]: supposed for fact, supposed in prices.items() if fact in _VAT_OF}
        if not any(ROLES[role.name][0] in {"price", "fee", "target"} for role in self.roles):
            prices = {vat_spoken_of(self.context): False}
        return [
            Said(tell, supposed=supposed)
            for fact, supposed in prices.items()
            if (tell := self._vat_of(fact))
        ]


def _one_for_each_fact(found: list[Said]) -> Iterator[Said]:
    """Several values of one fact are joined where they can be, and else asked about."""
    groups: dict[object, list[Said]] = {}
    for each in found:
        told = (each.command.fact, each.supposed) if isinstance(each.command, Tell) else id(each)
        groups.setdefault(told, []).append(each)
    for group in groups.values():
        group = [each for each in group if each.roles[0].name not in _UNTIL_RAISED] or group[-1:]
        first = group[0].command
        if not isinstance(first, Tell):
            yield group[0]
            continue
        values = [each.command.value for each in group if isinstance(each.command, Tell)]
        roles = tuple(role for each in group for role in each.roles)
        options = [Tell(fact=first.fact, value=v) for v in _joined(first.fact, values, roles)]
        if len(options) == 1 or (options and group[0].supposed):
            yield Said(options[-1], roles, group[0].supposed)
        elif len(options) == 2 and first.fact in _OF_A_SECOND_OFFER:
            yield Said(options[0], roles)
            yield Said(Tell(fact=_OF_A_SECOND_OFFER[first.fact], value=options[1].value), roles)
        elif options and first.fact not in _MINOR:
            yield Said(Unsure(options=tuple(Option(commands=(o,)) for o in options[:4])), roles)


def _joined(fact: str, values: list[Any], roles: tuple[Role, ...]) -> list[Any]:
    """The values that remain possible. They are JSON, as a `Tell` holds them."""
    distinct = [value for i, value in enumerate(values) if value not in values[:i]]
    if fact == "avoided":
        return [[name for names in distinct for name in names]]
    if fact == "factor":
        # A bill gives it in two halves, and the one near 1 is nothing alone.
        large = [Decimal(value) for value in distinct if Decimal(value) > 2]
        halves = [Decimal(value) for value in distinct if Decimal(value) <= 2]
        return [plainly(round(each * prod(halves), 4)) for each in large]
    if fact == "people" and len(values) > 1:
        whole = roles[0].value.shape is Shape.NUMBER and len(values) > 2
        whole = whole and values[0] == sum(values[1:])
        return [values[0] if whole else sum(values)]
    if len(distinct) > 1 and isinstance(distinct[0], dict) and "first" in distinct[0]:
        # "za týden (31. 12.)" says one day twice.
        days = sorted(map(Day.model_validate, distinct), key=lambda day: day.last - day.first)
        if all(day.first <= days[0].first <= day.last for day in days):
            return [days[0]]
    return distinct
