"""A deadline or a term in one line, for an answer that is about something else."""

from bot.views.advice import closed, exits
from bot.views.advice.legal import by
from bot.views.advice.position import Position
from bot.views.czech import day
from pricing.advice import Ground


def line(at: Position) -> str | None:
    way, term = at.route.exit, at.route.term
    renewal = at.route.missed_exit(Ground.PROLONGATION)
    if renewal and renewal.ends and renewal.deadline and not at.fixed_price_raised:
        return (
            f"⚠️ <b>Vaše cena platí jen do {day(renewal.ends)}</b>, pak bude jiná. Lhůta k "
            "odmítnutí "
            f"prodloužení uplynula {day(renewal.deadline.day)}."
        )
    if at.fixed_price_raised or at.announced_late or at.route.missed:
        return closed.lines(at)[0]
    if way and way.ground is Ground.RISE and way.deadline:
        news = closed.listed_rise(at) or f"Od {day(at.case.day or at.today)} vám zdražují."
        return (
            f"⚠️ {news} <b>Bez pokuty odejdete výpovědí odeslanou {by(way.deadline, at.today)}.</b>"
        )
    if way and way.ground not in (Ground.NOTICE, Ground.SPOT, Ground.PROLONGATION):
        return exits.opening(at, way)
    if term is None:
        return None
    if way is None or way.ends is None or way.deadline is None:
        return "Váže vás ale fixace a za dřívější odchod bývá pokuta."
    until = "" if way.earliest_end else f" do {day(way.ends)}"
    refuse = (
        "Odmítnutí prodloužení musí dojít "
        f"{'raději ' * bool(way.earliest_end)}{by(way.deadline, at.today)}."
    )
    return f"Fixace vás váže{until}, za dřívější odchod bývá pokuta. " + (
        f"<b>{refuse}</b>" if at.is_urgent else refuse
    )
