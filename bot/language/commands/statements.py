"""What a message tells in words → facts."""

from collections.abc import Iterator

from bot.language.commands.context import Said
from bot.language.commands.converting import wanted_term
from bot.language.commands.facts import SURE, Teller
from bot.language.finding import Shape
from bot.language.models.labels import STATED
from bot.language.models.roles import Role
from bot.language.values.products import ProductName, best_named
from bot.records.commands import Command, Deny, Option, Tell, Unsure
from bot.records.values import Gas, Money
from pricing import Market, Term, Unit
from pricing.estimate import Building

# Where two give the same fact, the later one counts.
_TELLS: dict[str, tuple[str, object]] = {
    "has.fixed": ("contract", "term"),
    "has.open_ended": ("contract", "open_ended"),
    "has.spot": ("contract", "spot"),
    "has.prolonged": ("prolonged", True),
    "has.default_list": ("product", "standard"),
    "has.renews": ("renews", True),
    "has.no_renewal": ("renews", False),
    "has.new_terms": ("no_new_terms", False),
    "has.no_new_terms": ("no_new_terms", True),
    "want.no_fix": ("term", Term.NONE),
    "want.fix": ("term", Term.FIXED),
    "want.stay": ("stays", True),
    "want.large": ("only_large", True),
    "signed.door": ("signed_at", "door"),
    "signed.distance": ("signed_at", "distance"),
    "signed.branch": ("signed_at", "branch"),
    "is.tenant": ("tenant", True),
    "is.household": ("party", "consumer"),
    "is.trader": ("party", "sole_trader"),
    "is.company": ("party", "company"),
    "is.ztp": ("ztp", True),
    "is.no_ztp": ("ztp", False),
    "has.no_penalty": ("penalty", Money.model_validate({"amount": 0})),
    "home.tops_up": ("tops_up", True),
    "home.passive": ("building", Building.PASSIVE),
    "home.heats": ("heating", True),
    "home.no_heat": ("heating", False),
    "home.water": ("hot_water", True),
    "home.no_water": ("hot_water", False),
    "home.cooks": ("cooking", True),
    "home.no_cook": ("cooking", False),
    "home.flat": ("flat", True),
    "home.house": ("flat", False),
    "home.insulated": ("building", Building.INSULATED),
    "home.uninsulated": ("building", Building.OLD),
    "home.new": ("building", Building.NEW),
    "home.no_gas": ("consumption", Gas.model_validate({"amount": 0, "unit": Unit.MWH})),
}
_DENIALS = {
    "event.none": ("events",),
    "want.any": ("term", "avoided", "only_large"),
    "deny.contract": ("price", "fee", "supplier"),
}
_NONE_IS_ZERO: dict[str, object] = dict.fromkeys(("fee", "offered_fee", "new_fee"), "0")
_NONE_IS_ZERO["penalty"] = {"amount": "0"}
_USES = {"cooking", "hot_water"}
_STANDARD = {"standard", "plyn"}
_OF_A_CONTRACT = {"term.wanted", "term.offered", "term.own", "price.offered"}
_MOST_OPTIONS = 4


def statements(teller: Teller, market: Market, already: set[str]) -> Iterator[Said]:
    """`already` are the facts that the message's values give, which count for more."""
    meaning = teller.reading.meaning
    labels = meaning.said | {want.label for want in meaning.wants}
    for label, facts in _DENIALS.items():
        yield from (Said(Deny(fact=fact)) for fact in facts if label in labels)
    of_values = [*_wanted_term(teller), *_product(teller, market)]
    yield from of_values
    already = already | {getattr(each.command, "fact", "") for each in of_values}
    told = {fact: value for label, (fact, value) in _TELLS.items() if label in meaning.said}
    # A fixed price beside a length or a price of a contract is that contract's, and no wish.
    if any(role.name in _OF_A_CONTRACT for role in teller.roles) and told.get("term") is Term.FIXED:
        told.pop("term", None)
    if told.get("term") is Term.NONE and told.get("contract") in {"spot", "open_ended"}:
        # "bez fixace" is then said of what they have.
        del told["term"]
    if any(role.value.shape is Shape.LAYOUT for role in teller.roles):
        told.setdefault("flat", True)
    told = _implied(teller, told) | told
    # The last one leads, and the answer to moving in also speaks of moving out.
    in_order = sorted(meaning.said, key=lambda label: (label == "event.moving_in", label))
    events = [label.removeprefix("event.") for label in in_order if label.startswith("event.")]
    if events := [event for event in events if event != "none"]:
        told["events"] = events
    for fact, value in told.items():
        if fact not in already:
            yield Said(Tell(fact=fact, value=value))


def _implied(teller: Teller, told: dict[str, object]) -> dict[str, object]:
    """What an answer says by its question: "žádný" to a fee, or a list of uses with no heating."""
    asked, said = teller.context.asked, teller.reading.meaning.said
    if "no" in said and asked in _NONE_IS_ZERO and not teller.roles:
        return {asked: _NONE_IS_ZERO[asked]}
    if "has.prolonged" in said and "contract" not in teller.context.known:
        return {"contract": "term"}
    listed = asked == "heating" and "yes" not in said and not told.keys().isdisjoint(_USES)
    return {"heating": False} if listed or "home.tops_up" in said else {}


def _wanted_term(teller: Teller) -> Iterator[Said]:
    """A term is a lasting wish only where the message says that they want a fixed price."""
    wanted = [role for role in teller.roles if role.name == "term.wanted" and role.mood == STATED]
    wish = "want.fix" in teller.reading.meaning.said or teller.context.asked == "term"
    if wish and len(wanted) == 1 and (term := wanted_term(teller.source(wanted[0]))):
        yield Said(Tell(fact="term", value=term), (wanted[0],))


def products_named(role: Role, teller: Teller, market: Market) -> list[str]:
    """Those of the suppliers that the message names, else of those just shown, else of all."""
    if not isinstance(said := role.value.parsed, ProductName):
        return []
    named = {each.value.parsed for each in teller.roles if each.value.shape is Shape.SUPPLIER}
    # What was shown says nothing of which product is their own.
    ids = () if role.name == "product.own" else teller.context.offers
    shown = [offer for offer in market.offers if offer.id in ids]
    beside = {offer.supplier.name for offer in shown}
    for offers in (
        [offer for offer in market.offers if offer.supplier.name in named],
        shown,
        [offer for offer in market.offers if offer.supplier.name in beside],
        market.offers,
    ):
        if products := best_named(said, sorted({offer.product for offer in offers})):
            return products
    return []


def _product(teller: Teller, market: Market) -> Iterator[Said]:
    if any(want.label == "event.accepted" for want in teller.reading.meaning.wants):
        return
    for role in teller.roles:
        said = role.value.parsed
        if role.name != "product.own" or role.mood or not isinstance(said, ProductName):
            continue
        names = ["standard"] if said.stems <= _STANDARD else products_named(role, teller, market)
        tells = [Tell(fact="product", value=name) for name in names]
        if 0 < len(tells) <= _MOST_OPTIONS and role.chance >= SURE:
            doubt: Command = Unsure(options=tuple(Option(commands=(tell,)) for tell in tells))
            yield Said(tells[0] if len(tells) == 1 else doubt, (role,))
            return
