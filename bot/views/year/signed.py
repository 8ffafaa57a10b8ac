"""What was signed, and what comes next and when."""

from dataclasses import dataclass
from datetime import date

from bot.records.buttons import ask
from bot.views import options, words
from bot.views.advice.legal import by, cited
from bot.views.advice.position import Position
from bot.views.answers import Answer
from bot.views.czech import day, escape
from bot.views.year.readings import REMIND
from pricing import Quote
from pricing.advice import Deadline, Delivery, Period, Right
from pricing.advice.exits import MONTHLY, NEED_NO_LETTER
from pricing.contract import Contract
from pricing.seasons import DAY
from tariffs.law import law_on


@dataclass(frozen=True, slots=True)
class Deal:
    """The signed prices without VAT. `year` is the catalogue's offer that they were taken from."""

    contract: Contract
    months: int | None
    year: Quote | None = None

    def is_like(self, other: "Deal") -> bool:
        """The same product, whatever its list says by now; with no product, the same price."""
        ours, theirs = self.contract, other.contract
        if (ours.supplier, ours.product) != (theirs.supplier, theirs.product):
            return False
        return ours.product is not None or ours.price == theirs.price


@dataclass(frozen=True, slots=True)
class Signing:
    """A signed contract and its dates.

    `start` is `estimated` until they tell it. Someone who `stays` changes only the product.
    `leaving` is the way out of the old contract, while that is still to come.
    """

    deal: Deal
    start: date
    estimated: bool
    stays: bool
    signed_on: date
    today: date
    withdrawal: Deadline | None
    new_supply_exit: Deadline | None
    leaving: Position | None
    assumes_open_ended: bool

    @property
    def end(self) -> date | None:
        months = self.deal.months
        return Period(months).last_day(self.start) if months else self.deal.contract.fixed_until


def which_contract() -> Answer:
    return Answer(
        "<b>Rád si novou smlouvu poznamenám.</b> Napište dodavatele, cenu a konec fixace.",
        ["Pokud si podpis rozmýšlíte, poradím, dokdy jde odstoupit."],
        options=[options.topic("Jak odstoupit", "withdrawal"), options.QUOTE],
    )


def nothing_coming() -> Answer:
    return Answer(
        "<b>Žádnou smlouvu, která by teprve měla začít, u vás nemám.</b>",
        options=[options.OVERVIEW, options.CORRECT],
    )


def dropped() -> Answer:
    return Answer(
        "<b>Novou smlouvu jsem smazal</b> a dál počítám s dosavadní.",
        ["Je-li podepsaná, musíte od ní odstoupit u dodavatele; to za vás udělat nemohu."],
        options=[options.topic("Jak odstoupit", "withdrawal"), options.QUOTE],
    )


def answer(signing: Signing) -> Answer:
    deal, terms = signing.deal, signing.deal.contract
    names = (words.supplier(terms.supplier or ""), escape(words.shortened(terms.product or "")))
    name = " · ".join(filter(None, names))
    price = words.prices(terms.price, terms.fee) if terms.price else "cena podle ceníku"
    since = f"{'Asi od' if signing.estimated else 'Od'} {day(signing.start)}"
    ahead = signing.start > signing.today
    steps = words.steps(deal.year.offer, deal.year.mwh, signing.start) if deal.year else ""
    return Answer(
        f"<b>{since} počítám s novou smlouvou</b>{', do té doby s dosavadní' * ahead}.",
        [
            ": ".join(filter(None, (name, price))) + ".",
            f"{steps}. Až se změní, napište mi novou." if steps else None,
            _too_soon(signing),
            *(f"• {line}" for line in _next(signing) if line),
        ],
        _basis(signing),
        [
            REMIND,
            options.LETTER if _needs_a_letter(signing) else None,
            ask("Smlouva neplatí", "unsigned") if ahead else options.DEPOSIT,
        ],
        offers=[deal.year.offer] if deal.year else [],
    )


def _needs_a_letter(signing: Signing) -> bool:
    return signing.leaving is not None and signing.leaving.ground not in (None, *NEED_NO_LETTER)


def _too_soon(signing: Signing) -> str | None:
    """Where the day that they gave falls before the old contract can end."""
    way = signing.leaving.route.exit if signing.leaving else None
    ends = way and (way.earliest_end or way.ends)
    if not ends or ends < signing.start or signing.assumes_open_ended:
        return None
    return (
        f"⚠️ Dosavadní smlouva může podle mých údajů skončit nejdřív {day(ends)}. Ověřte si "
        "termín u obou dodavatelů, dřívější odchod může stát pokutu."
    )


def _next(signing: Signing) -> list[str | None]:
    ahead, end, today = signing.start > signing.today, signing.end, signing.today
    withdrawal, exit_ = signing.withdrawal, signing.new_supply_exit
    return [
        _notice(signing),
        f"{_until(withdrawal, today)} můžete od nové odstoupit, pokud jste ji "
        "neuzavřeli na pobočce."
        if withdrawal and not withdrawal.has_passed(today)
        else None,
        f"<b>{day(signing.start)}</b> si vyfoťte plynoměr a stav nahlaste dodavateli."
        if ahead
        else None,
        None
        if signing.stays
        else f"Dosavadní dodavatel pošle konečné vyúčtování k {day(signing.start - DAY)}; "
        "zálohy mu plaťte jen do toho dne.",
        f"{_until(exit_, today)} jde nová smlouva ještě vypovědět bez pokuty, pokud "
        "nevznikla na pobočce."
        if exit_ and not exit_.has_passed(today)
        else None,
        f"<b>{day(end)}</b> končí fixace." if end else None,
    ]


def _until(deadline: Deadline, today: date) -> str:
    return f"<b>{by(deadline, today).capitalize()}</b>"


def _notice(signing: Signing) -> str | None:
    way = signing.leaving.route.exit if signing.leaving else None
    if not (_needs_a_letter(signing) and way):
        return None
    check = "ověřte si u nového dodavatele, že to zařídí za vás."
    if signing.assumes_open_ended:
        check += " Počítám, že je na dobu neurčitou; za odchod z fixace bývá pokuta."
    # A monthly deadline is theirs only if supply starts as soon as that month's notice allows.
    soonest = way.ends is not None and way.ends + DAY >= signing.start
    if way.deadline and (soonest or way.ground not in MONTHLY):
        must = "dojít" if way.deadline.letter is Delivery.ARRIVED else "odejít"
        return (
            f"{_until(way.deadline, signing.today)} musí {must} výpověď dosavadní smlouvy; {check}"
        )
    return f"Dosavadní smlouvu je třeba včas vypovědět; {check}"


def _basis(signing: Signing) -> list[str | None]:
    law = law_on(signing.today)
    return [
        f"Beru podpis k {day(signing.signed_on)}. Liší-li se cena ve smlouvě, platí smlouva.",
        "Sjednanou cenu už podle pozdějších ceníků neměním." * bool(signing.deal.contract.price),
        f"Odstoupení: {cited(law, Right.WITHDRAWAL)}." * bool(signing.withdrawal),
        f"Výpověď po zahájení: {cited(law, Right.NEW_SUPPLY_EXIT)}."
        * bool(signing.new_supply_exit),
    ]
