"""Deadlines and sections of the law, as every piece of advice writes them."""

from datetime import date

from bot.views import words
from bot.views.czech import NBSP, counted, day
from pricing.advice import Deadline, Delivery, Law, Period, Right

REGULATOR = "Energetický regulační úřad (eru.gov.cz)"
_NEAR = {0: " (dnes)", 1: " (zítra)"}
_WEEKEND = {5: "sobota", 6: "neděle"}
_CIVIL_CODE = (Right.WITHDRAWAL, Right.DOORSTEP_WITHDRAWAL, Right.POST)
_DECREE = (Right.FILING, Right.LAST_RESORT_FILING)


def by(deadline: Deadline, today: date) -> str:
    """The last day; once that has gone by on a day off, the working day to which it moved."""
    last = deadline.day if today <= deadline.day else deadline.open_until
    return f"do {day(last)}{_NEAR.get((last - today).days, '')}"


def posting(deadline: Deadline, today: date) -> str:
    """How to get the letter off in time; empty where its last day says it all."""
    if deadline.letter is Delivery.ARRIVED:
        if today <= deadline.post_by:
            return f"Na poštu jděte nejpozději {day(deadline.post_by)}."
        return "Poštou už dopis nemusí dojít včas, předejte ho na pobočce proti potvrzení."
    if deadline.letter is None or deadline.post_by == deadline.day:
        return ""
    off = _WEEKEND.get(deadline.day.weekday(), "svátek")
    if today > deadline.day:
        return f"Lhůta se posunula z volného dne {day(deadline.day)}, proto neotálejte."
    if today <= deadline.post_by:
        return f"Ten den je {off}, na poštu jděte do {day(deadline.post_by)}."
    return "Pracovní den už do té doby není: najděte otevřenou poštu, nebo užijte datovou schránku."


def section(law: Law, right: Right) -> str:
    return law.rules[right].section.replace(" ", NBSP)


def cited(law: Law, right: Right) -> str:
    """The section with its act."""
    act = "energetického zákona"
    if right in _CIVIL_CODE:
        act = "občanského zákoníku"
    elif right in _DECREE:
        act = "vyhlášky 349/2015 Sb."
    return f"{section(law, right)} {act}"


def days(law: Law, right: Right) -> str:
    return period(Period(days=law[right]))


def period(length: Period) -> str:
    if length.months:
        return words.months(length.months)
    return counted(length.days, "den", "dny", "dnů")


def working_days(count: int) -> str:
    return counted(count, "pracovní den", "pracovní dny", "pracovních dnů")


def sentences(*parts: str | None) -> str:
    return " ".join(filter(None, parts))


def disclaimer(law: Law) -> str:
    return f"Nejde o právní radu. Zákon znám ve znění k{NBSP}{day(law.known_to)}."
