"""What is kept of a customer's position, for the page of their data."""

from datetime import date

from bot.records.advice import Position
from bot.views import words
from bot.views.czech import NBSP, crowns, day, escape, number
from pricing.advice import Party, Per, Situation, Tie, Venue

_PARTIES = {Party.CONSUMER: "domácnost", Party.SOLE_TRADER: "živnostník", Party.COMPANY: "firma"}
_TIES = {Tie.OPEN_ENDED: "bez fixace", Tie.TERM: "fixace", Tie.SPOT: "spotová cena"}
_PER = {None: "Kč", Per.MONTH: "Kč za měsíc", Per.PERCENT: "%", Per.OTHER: "(sazba)"}
_VENUES = {Venue.DOOR: "u dveří", Venue.AFAR: "mimo pobočku", Venue.BRANCH: "na pobočce"}
_SITUATIONS = {
    Situation.RISE: "zdražení",
    Situation.SIGNED: "podpis nové smlouvy",
    Situation.MOVING: "stěhování",
    Situation.LAST_RESORT: "dodavatel poslední instance",
}


def kept(position: Position | None, reminder: date | None) -> list[str]:
    facts = _facts(position) if position else ""
    return [
        *([f"Pro radu: {facts}"] if facts else []),
        *([f"Připomínka: {day(reminder)}"] if reminder else []),
    ]


def _facts(position: Position) -> str:
    new = position.announced
    parts = (
        position.party and _PARTIES[position.party],
        position.tie and _TIES[position.tie],
        position.penalty is not None
        and f"pokuta {number(position.penalty, 2)}{NBSP}{_PER[position.penalty_per]}",
        _dated("fixace od ", position.term_from),
        position.end_between and _dated("konec fixace nejdřív ", position.end_between[0]),
        position.floating and "bez pevné ceny",
        position.hedging is not None and f"index zajištění {number(position.hedging, 2)}{NBSP}%",
        position.notice_months and f"výpovědní doba {words.months(position.notice_months)}",
        position.notice
        and "podaná výpověď"
        + _dated(" ", position.notice.on)
        + _dated(" k ", position.notice.ends),
        position.situation and _SITUATIONS[position.situation] + _dated(" ", position.day),
        position.signed_with and escape(position.signed_with),
        position.venue and _VENUES[position.venue],
        _dated("oznámeno ", position.announced_on),
        _dated("dodávka od ", position.supply_from),
        new and new.price is not None and f"nová cena {number(new.price, 5)}{NBSP}Kč",
        new and new.fee is not None and f"nový stálý plat {crowns(new.fee)}",
    )
    return ", ".join(part for part in parts if part)


def _dated(before: str, value: date | None) -> str:
    return before + day(value) if value else ""
