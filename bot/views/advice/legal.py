"""Deadlines and paragraphs as every piece of advice writes them."""

from datetime import date

from bot.views.czech import NBSP, counted, day
from pricing.advice import Deadline, Law, Right

_NEAR = {0: "dnes", 1: "zítra"}
_WEEKEND = {5: "sobota", 6: "neděle"}


def by(deadline: Deadline, today: date) -> str:
    """The day, with what helps to meet it."""
    remarks = [_NEAR.get((deadline.day - today).days)]
    if today <= deadline.working_day < deadline.day:
        off = _WEEKEND.get(deadline.day.weekday(), "svátek")
        remarks.append(f"to je {off}, proto raději do {day(deadline.working_day)}")
    elif deadline.working_day < deadline.day:
        remarks.append("pracovní den už do té doby není")
    remark = "; ".join(filter(None, remarks))
    return f"do {day(deadline.day)}" + (f" ({remark})" if remark else "")


def section(law: Law, right: Right) -> str:
    return law.rules[right].section.replace(" ", NBSP)


def days(law: Law, right: Right) -> str:
    return counted(law[right], "den", "dny", "dnů")


def disclaimer(law: Law) -> str:
    return f"<i>Nejde o právní radu. Zákon znám ve znění k{NBSP}{day(law.known_to)}.</i>"
