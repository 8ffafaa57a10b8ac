"""Agreeing on a reminder. The reminder itself is a push, in `alerts`."""

from datetime import date

from bot.chat.messages import Action, Message, button, rows
from bot.views import words
from bot.views.advice import exits
from bot.views.czech import day
from pricing.advice import Exit, Ground
from pricing.advice.verdict import sign_from
from pricing.seasons import DAY, add_months

ODD_DAY = "Připomenout se umím nejdřív zítra a nejpozději za tři roky."
DROPPED = "Připomínku jsem zrušil."
NONE = "Žádnou připomínku nastavenou nemáte."
ANOTHER_TIME = Message("Dobře. Až budete vědět, napište třeba <i>připomeň mi to v březnu</i>.")
_NEVER = button("Zrušit připomínku", Action.REMIND, "never")
# Time to choose a supplier, and for it to file the switch.
_AHEAD = (21 * DAY, 7 * DAY, 2 * DAY)


def when(today: date, way: Exit | None, set_on: date | None) -> Message:
    usual = {
        "Za týden": today + 7 * DAY,
        "Za měsíc": add_months(today, 1),
        "Za půl roku": add_months(today, 6),
    }
    text = "<b>Kdy se mám připomenout?</b> Vyberte, nebo napište třeba <i>v březnu</i>."
    if set_on:
        text = f"<b>Připomínku máte na {day(set_on)}.</b> Chcete-li jiný den, vyberte ho."
    if way and way.deadline:
        text += f" Vaše lhůta končí {day(way.deadline.day)}.{exits.guess(way)}"
        usual = {day(each): each for each in _in_time(way, today)} or usual
    choices = (button(label, Action.REMIND, on) for label, on in usual.items())
    return Message(text, rows(*choices, words.CANCEL))


def promised(on: date, before: date | None, way: Exit | None) -> Message:
    lines = [f"<b>Připomenu se {day(on)}</b>, jednou a s cenami, které budou platit."]
    if before and before != on:
        lines.append(f"Připomínku na {day(before)} tím ruším.")
    if way and way.deadline and is_late(on, way):
        lines.append(f"⚠️ <b>To může být pozdě:</b> vaše lhůta končí {day(way.deadline.day)}.")
    return Message("\n".join(lines), rows(button("Jiný den", Action.REMIND), _NEVER))


def is_late(on: date, way: Exit | None) -> bool:
    return bool(way and way.deadline and on >= way.deadline.working_day)


def comes_late(on: date) -> str:
    return f"⚠️ Připomínka na {day(on)} by přišla pozdě. Přesuňte ji: /pripomenout"


def _in_time(way: Exit, today: date) -> list[date]:
    days = [way.deadline.working_day - ahead for ahead in _AHEAD] if way.deadline else []
    if way.ground is Ground.PROLONGATION and way.ends:
        days.insert(0, sign_from((way.earliest_end or way.ends) + DAY))
    return [each for each in days if each > today][:3]
