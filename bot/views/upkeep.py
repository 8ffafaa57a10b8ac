"""The weekly check of the offers, as the operator sees it in Telegram."""

from collections.abc import Iterator, Mapping, Sequence
from datetime import date
from enum import StrEnum

from bot.chat.messages import Action, Button, Message, Rows, button, paged, rows
from bot.views import words
from bot.views.answers import lines
from bot.views.czech import counted, crowns, day, difference, escape, listed, number
from pricing import Area, Offer, Standing
from tariffs.changes import Plan
from tariffs.changes.effects import Change, ChangeKind, Effect
from tariffs.changes.slips import OVERRIDE
from tariffs.changes.winners import Contest
from tariffs.format import Problem

COMMANDS = {"ceny": "Týdenní kontrola cen"}
# Telegram takes at most 100 buttons, and links only from the first 100 entities of a message.
_OFFERS_IN_A_MESSAGE = 12
_CHANGES = {
    ChangeKind.CHEAPER: "Zlevní",
    ChangeKind.DEARER: "Zdraží",
    ChangeKind.WITHDRAWN: "Zmizí z nabídky",
}


class Step(StrEnum):
    """What a button does. Buttons stay in chats: never reuse a value."""

    LIST = "list"
    OPEN = "open"
    CONFIRM = "confirm"
    CONFIRM_ALL = "all"
    REPRICE = "reprice"
    WITHDRAW = "withdraw"
    PUBLISH = "publish"
    CANCEL = "cancel"
    UNDO = "undo"
    UNDO_ALL = "undoall"


def _button(label: str, step: Step, argument: object = None) -> Button:
    return button(label, Action.PRICES, step, argument)


_LIST = _button("Co zbývá ověřit", Step.LIST)
_CANCEL = _button("Zrušit", Step.CANCEL)
_HOW_TO_WRITE = (
    "Napište cenu v Kč/MWh <b>bez DPH</b>, třeba <code>1049</code>. Měsíční plat přidejte za "
    "středník: <code>1049; 135</code>. Liší-li se pásma, oddělte je lomítky."
)
EDITORS_ONLY = Message("Ceny může měnit jen provozovatel. Chybnou cenu mu nahlásí /podpora.")
AGENTS_REPORT = Message("Ceny může měnit jen provozovatel. Neplatný ceník mu nahlásí /nahlasit.")
OUTDATED = Message("Tohle tlačítko už neplatí, nic jsem nezměnil.", rows(_LIST))
CANCELLED = Message("Nic jsem nezměnil.", rows(_LIST))
NOTHING_TO_PUBLISH = Message("Tak to už zapsáno je, nic jsem nezměnil.", rows(_LIST))
UNREADABLE = Message(f"Těmto číslům nerozumím. {_HOW_TO_WRITE}", rows(_CANCEL))


def to_check(
    offers: Mapping[str, Offer], key_of_all: str, reports: Mapping[str, int], today: date
) -> list[Message]:
    """The offers that an editor should check.

    `offers` are by their buttons' keys. The last message can confirm them all.
    """
    if not offers:
        return [Message("✅ Nabídky, které doporučuji, jsou dnes ověřené. Ozvu se příští týden.")]
    heading = (
        f"🗓 <b>Týdenní kontrola: {counted(len(offers), 'nabídka', 'nabídky', 'nabídek')}</b>\n"
        "Otevřete odkazy a porovnejte ceny, jsou bez DPH. U nabídky, která nesedí, stiskněte "
        "její číslo. Nakonec potvrďte ostatní."
    )
    numbered = list(enumerate(offers.items(), 1))
    messages = []
    for start in range(0, len(numbered), _OFFERS_IN_A_MESSAGE):
        part = numbered[start : start + _OFFERS_IN_A_MESSAGE]
        entries = [f"\n{n}. {_described(offer, reports, today)}" for n, (_, offer) in part]
        buttons = rows(*(_button(str(n), Step.OPEN, key) for n, (key, _) in part), width=6)
        if part[-1] is numbered[-1]:
            buttons += rows(_button("Ověřeno, všechny platí", Step.CONFIRM_ALL, key_of_all))
        messages += _paged([heading] * (not start) + entries, buttons)
    return messages


def one_offer(offer: Offer, key: str, reports: Mapping[str, int], today: date) -> Message:
    steps = {"Platí": Step.CONFIRM, "Jiná cena": Step.REPRICE, "Neprodává se": Step.WITHDRAW}
    buttons = (_button(label, step, key) for label, step in steps.items())
    return Message(_described(offer, reports, today), rows(*buttons, width=3))


def ask_for_price(offer: Offer) -> Message:
    now = f"<b>{words.name(offer)}</b> má teď {_prices(offer)}."
    return Message(lines(now, _HOW_TO_WRITE), rows(_CANCEL))


def wrong_count(bands: int) -> Message:
    return Message(
        f"Ceník má {counted(bands, 'pásmo', 'pásma', 'pásem')}. Napište jedno číslo pro všechna, "
        "nebo jedno pro každé.",
        rows(_CANCEL),
    )


def refused(problems: Sequence[Problem], key: str) -> Message:
    """The checks give their reasons in English. Only a likely slip can be overruled."""
    slips = all(each.message.endswith(OVERRIDE) for each in problems)
    verdict = "Vypadá to jako překlep" if slips else "Taková cena nemůže být správně"
    reasons = dict.fromkeys(each.message.removesuffix(OVERRIDE).strip() for each in problems)
    return Message(
        lines(
            f"<b>{verdict}</b>, nic jsem nezveřejnil. Zkontrolujte, že píšete Kč/MWh bez DPH, "
            "a pošlete čísla znovu. Kontrola hlásí:",
            *(f"<code>{escape(words.shortened(each, 300))}</code>" for each in list(reasons)[:3]),
        ),
        rows(_button("Je to správně", Step.PUBLISH, key) if slips else None, _CANCEL),
    )


def preview(
    plan: Plan, lists: Sequence[Offer], winners: Sequence[Contest], to_tell: int, key: str
) -> list[Message]:
    """What publishing a plan would change.

    `lists` are those that the plan is about, as they are now.
    """
    before = {(offer.id, offer.areas): offer for offer in lists}
    changed = [
        f"{words.name(new)}: {_prices(old)} → <b>{_prices(new)}</b> bez DPH"
        for new in plan.publication.lists
        if (old := before.get((new.id, new.areas))) and old.bands != new.bands
    ]
    ranked = [words.name(each) for each in lists if each.standing is Standing.UNCONFIRMED]
    is_withdrawal = all(change.kind is ChangeKind.WITHDRAWN for change in plan.changes)
    parts = [
        "<b>Co se změní</b>",
        *changed,
        *map(_change, plan.changes),
        *([f"Nově zařadím do pořadí: {listed(ranked)}."] if ranked and not is_withdrawal else []),
        *_winners(winners),
        f"\nUpozornění dostane hlídajících: {to_tell}.",
    ]
    return _paged(parts, rows(_button("Zveřejnit", Step.PUBLISH, key), _CANCEL))


def published(number_: int) -> Message:
    """Confirm a publication, and offer the list again: other offers may have moved up."""
    return Message(
        f"Zveřejněno jako změna č. {number_}. Podívejte se ještě, co zbývá ověřit.",
        rows(_LIST, _button("Vrátit zpět", Step.UNDO, number_)),
    )


def ask_to_undo(number_: int, later: int) -> Message:
    return Message(
        f"Se změnou č. {number_} vrátím i všechny pozdější, teď jich je {later}. Mám to udělat?",
        rows(_button("Vrátit všechny", Step.UNDO_ALL, number_), _CANCEL),
    )


def undone(count: int, misled: int) -> Message:
    return Message(
        f"Vrátil jsem {counted(count, 'změnu', 'změny', 'změn')}. "
        f"Opravu dostane hlídajících: {misled}.",
        rows(_LIST),
    )


def _paged(parts: Sequence[str], buttons: Rows) -> list[Message]:
    *before, last = paged(parts)
    return [*map(Message, before), Message(last, buttons)]


def _described(offer: Offer, reports: Mapping[str, int], today: date) -> str:
    link = offer.price_list_url or offer.web or offer.supplier.web
    seen = f"naposledy ověřeno {day(offer.seen_on)}" if offer.seen_on else "dosud neověřeno"
    facts = [
        words.term(offer),
        *_areas(offer.areas),
        "ověřeno dnes" if offer.seen_on == today else seen,
    ]
    return lines(
        f"<b>{words.name(offer)}</b>: {_prices(offer)}",
        ", ".join(facts) + ", zatím mimo pořadí" * (offer.standing is Standing.UNCONFIRMED),
        f"⚠️ Hlášení, že neplatí: {reports[offer.id]}" if offer.id in reports else None,
        escape(link) if link else "Odkaz neznám.",
    )


def _areas(areas: Sequence[Area]) -> list[str]:
    return [f"jen {listed([words.AREAS[area] for area in areas])}"] * (len(areas) < len(Area))


def _prices(offer: Offer) -> str:
    """For the bands up to 63 MWh: one figure if they agree, else one for each."""

    def figures(name: str) -> str:
        values = [getattr(band, name) for band in offer.bands[:6]]
        shown = ["–" if each is None else number(each, 2) for each in values]
        return " / ".join(shown if len(set(shown)) > 1 else shown[:1])

    return f"{figures('price')} Kč/MWh a {figures('fee')} Kč měsíčně"


def _change(change: Change) -> str:
    subject = ", ".join([escape(change.subject), *_areas(change.areas)])
    worst = change.worst if change.worst != change.effect else None
    return lines(
        f"{_CHANGES.get(change.kind, 'Upravím')}: {subject}",
        _cost(change.effect) if change.effect.difference else None,
        f"Nejvíc pro {_cost(worst)}" if worst else None,
    )


def _cost(effect: Effect) -> str:
    before, after = (crowns(cost) if cost else "–" for cost in (effect.before, effect.after))
    change = f"{before} → {after} ({difference(effect.difference)})" if before != after else after
    return f"{words.mwh(effect.mwh)} ročně s DPH: {change}"


def _winners(found: Sequence[Contest]) -> Iterator[str]:
    if found:
        yield f"\n<b>Nejlevnější potom</b>, {words.AREAS[found[0].area]}:"
    for each in found:
        name = words.name(each.after) if each.after else "žádná nabídka"
        yield f"{_cost(each.effect)}, {'nově' if each.upset else 'stále'} {name}"
