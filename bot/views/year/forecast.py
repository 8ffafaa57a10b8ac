"""The balance to expect at the next bill, and the deposit that would end at zero."""

from dataclasses import dataclass, replace
from datetime import date
from decimal import Decimal

from bot.records.buttons import ask
from bot.views import options, words
from bot.views.answers import Answer
from bot.views.czech import counted, crowns, day
from bot.views.year.questions import m3
from bot.views.year.readings import LIST, REMIND, factor_used
from pricing.diary.forecast import Assumption, Forecast, Point
from pricing.diary.yearly import YearlyGas
from pricing.ranges import Range
from pricing.seasons import DAY

CAPTION = "Zálohy a náklady do příštího vyúčtování"
_ASSUMED = {
    Assumption.REGULATED_CARRIED: "Na další rok beru poslední známé regulované ceny.",
    Assumption.EARLIER_PRICES: "Starší ceny neznám, i na začátek období beru ty pozdější.",
    Assumption.FIXATION_ENDS: "Po konci fixace počítám s ceníkem bez fixace.",
}


@dataclass(frozen=True, slots=True)
class ExpectedBill:
    """A forecast of the next bill, with what is needed to word it.

    `final` is where a change of supplier closes the account before the year's end. `proposed` is a
    deposit that either side has proposed. `rough` marks a price that we only assume, and `contract`
    says where the price came from. `renewed` is the first day of a contract that began within the
    billing year, before which their price is unknown.
    """

    forecast: Forecast
    final: Point | None
    proposed: Decimal | None
    rough: bool
    contract: tuple[str, ...]
    renewed: date | None

    @property
    def closing_point(self) -> Point:
        """The cost and deposits on the day on which the account is settled."""
        return self.final or self.forecast.points[-1]

    @property
    def balance(self) -> Range:
        return self.closing_point.cost.subtracted_from(self.closing_point.paid)

    @property
    def large_arrears(self) -> bool:
        return -self.balance.likely > self.forecast.account.deposit


def answer(expected: ExpectedBill) -> Answer:
    result, end = expected.forecast, expected.closing_point
    so_far = result.today
    return Answer(
        _verdict(expected),
        [
            _range(expected.balance),
            _even_deposit(expected),
            _proposed(expected),
            f"Dnes máte zaplaceno {crowns(so_far.paid)} a odebráno asi za "
            f"{words.roughly(so_far.cost.likely)}."
            if so_far.cost.likely
            else None,
            f"I před {day(expected.renewed)} počítám s nynější cenou, starší nemám."
            if expected.renewed
            else None,
            "Vaši cenu neznám, beru ceník dodavatele. Napište mi ji a odhad zpřesním."
            * expected.rough,
        ],
        _basis(expected),
        [
            ask("Žádost o změnu zálohy", "letter", "deposit") if expected.proposed else None,
            REMIND,
            LIST,
            options.SAVING,
        ],
        steps=[
            f"Zálohy do {day(end.day - DAY)}: {crowns(end.paid)}",
            f"Náklady za stejnou dobu: {crowns(end.cost.likely)}",
            f"Rozdíl: {crowns(expected.balance.likely)}",
        ],
    )


def with_a_reading(reading: Answer, expected: ExpectedBill) -> Answer:
    """The reply to a reading, led by arrears of over a month's deposit."""
    basis = [*reading.basis, *_basis(expected)]
    if not expected.large_arrears:
        line = f"{_bill(expected).capitalize()} čekám {_outcome(expected.balance.likely)}."
        return replace(reading, details=[*reading.details, line], basis=basis)
    plain = reading.verdict.replace("<b>", "").replace("</b>", "")
    details = [_even_deposit(expected), plain, *reading.details]
    return replace(reading, verdict=f"⚠️ {_verdict(expected)}", details=details, basis=basis)


def _verdict(expected: ExpectedBill) -> str:
    balance, deposit = expected.balance, crowns(expected.forecast.account.deposit)
    if balance.low >= 0 or balance.high < 0:
        enough = "stačí" if balance.low >= 0 else "nestačí"
    elif abs(balance.likely) > expected.forecast.account.deposit / 3:
        enough = "nejspíš stačí" if balance.likely > 0 else "nejspíš nestačí"
    else:
        enough = "vychází zhruba akorát"
    return f"<b>Záloha {deposit} {enough}: čekám {_outcome(balance.likely)}</b> {_bill(expected)}."


def _bill(expected: ExpectedBill) -> str:
    which = "v konečném vyúčtování" if expected.final else "ve vyúčtování"
    return f"{which} k {day(expected.closing_point.day - DAY)}"


def _outcome(balance: Decimal) -> str:
    return f"{'přeplatek' if balance >= 0 else 'nedoplatek'} asi {words.roughly(abs(balance))}"


def _range(balance: Range) -> str:
    if balance.low < 0 < balance.high:
        return (
            f"Podle počasí to může být nedoplatek {words.roughly(-balance.low)} "
            f"i přeplatek {words.roughly(balance.high)}."
        )
    least, most = sorted((abs(balance.low), abs(balance.high)))
    return f"Podle počasí to bude {words.span(least, most)}."


def _even_deposit(expected: ExpectedBill) -> str | None:
    result = expected.forecast
    if expected.final:
        unspread = "Se změnou dodavatele se účet uzavře dřív a zbylé zálohy ho už nedorovnají."
        return unspread if expected.large_arrears else None
    if result.even_deposit is None:
        return "Do vyúčtování už žádná záloha nezbývá."
    left = counted(result.deposits_left, "záloha", "zálohy", "záloh")
    if not result.even_deposit:
        return "Co jste zaplatili, by mělo stačit až do vyúčtování."
    return (
        f"Na nulu vyjdete se zálohou <b>{crowns(result.even_deposit)}</b> (do vyúčtování {left})."
    )


def _proposed(expected: ExpectedBill) -> str | None:
    result, proposed = expected.forecast, expected.proposed
    if proposed is None or expected.final or not result.deposits_left:
        return None
    more = (proposed - result.account.deposit) * result.deposits_left
    return f"Se zálohou {crowns(proposed)} by vyšel {_outcome(expected.balance.likely + more)}."


def _basis(expected: ExpectedBill) -> list[str | None]:
    result = expected.forecast
    account = result.account
    source = "odečtů" if isinstance(result.year, YearlyGas) else "odečtů a vaší roční spotřeby"
    return [
        f"Zúčtovací rok beru od {day(account.start)}, se zálohou {crowns(account.deposit)} "
        f"po celou dobu. Podle {source} za něj vyjde asi {m3(result.m3.likely)}.",
        factor_used(result.factor),
        *expected.contract,
        *(text for assumed, text in _ASSUMED.items() if assumed in result.assumptions),
        "Rozpětí má vyjít asi v devíti letech z deseti.",
    ]
