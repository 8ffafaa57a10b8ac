"""The conversations that releases 1.0 and 1.1 stored, as a customer's record.

This belongs to a migration, so it works on plain JSON and imports no model that could change.
"""

from decimal import Decimal
from typing import Any

Json = dict[str, Any]

_HOME = ("cooking", "hot_water", "heating", "people", "building", "flat", "tops_up")
_UNITS = {"m3": "m³", "kwh": "kWh", "mwh": "MWh", "gj": "GJ"}
_AREAS = {"gasnet": "GasNet", "ppd": "Pražská plynárenská Distribuce", "gasd": "Gas Distribution"}
# A situation's event, and the fact that its day becomes.
SITUATIONS = {
    "rise": ("rise", "rise_day"),
    "signed": ("signed", "signed_day"),
    "moving": ("moving_out", "moving_day"),
    "last_resort": ("last_resort", "supply_day"),
}
_ESTIMATING = ("uses", "hot_water", "people", "floor_area")
# A question's fact, and the goal that its answer leads to.
QUESTIONS = {
    **{name: (name, "quote") for name in ("consumption", "place", *_ESTIMATING)},
    **{name: (name, "saving") for name in ("supplier", "product", "price", "fee")},
    **{name: (name, "verdict") for name in ("party", "notice_day", "new_price", "new_vat")},
    "uses": ("heating", "quote"),
    "vat": ("with_vat", "saving"),
    "deposit": ("deposit", "deposit"),
    "term_end": ("end", "saving"),
    "threshold": ("threshold", "watch_limit"),
    "tie": ("contract", "verdict"),
    "supply_from": ("supply_day", "verdict"),
    "last_day": ("end", "verdict"),
    "term_from": ("start", "verdict"),
    "reminder": ("remind_day", "remind"),
}
_NO_KEY = "1.0"
_OFFERED = {"price": "offered_price", "fee": "offered_fee", "with_vat": "offered_vat"}
_ANNOUNCED = {"price": "new_price", "fee": "new_fee", "with_vat": "new_vat"}
# The goals of the flows and of the wishes that waited for a household.
_GOALS = {
    "saving": "saving",
    "offered": "offer_good",
    "advice": "verdict",
    "letter": "letter",
    "watch": "watch",
    "chart": "chart",
    "saving_in_full": "saving",
    "dates": "deadline",
    **{f"verdict_by_{each}": "verdict" for each in ("household", "sequel", "price", "new_price")},
    "more_offers": "offers",
}


def customer(state: Json, watched: Json | None, day: str) -> Json:
    """Convert a customer's state from an earlier release.

    `day` is that of their last message. The watched home is the last one. A watch stayed with its
    household through later quotes, so it may need a home of its own.
    """
    if (state.get("contract_draft") or {}).get("offered"):
        state = {**state, "offer_draft": state["contract_draft"], "contract_draft": None}
        state["flow"] = "offered"
    draft, position = state.get("draft", {}), state.get("position") or {}
    shared = _entries(_own_contract(state) | _payments(state) | _clauses(position, state), day)
    shared |= _events(position, day)
    facts = _entries(household(draft) | _wishes(state) | _papers(state), day) | shared
    facts |= _entries(_bill(state, day), day)
    estimating = state.get("question") in _ESTIMATING or draft.get("estimating")
    homes: list[Json] = [
        {"id": 1, "facts": facts, "declined": ["consumption"] if estimating else []}
    ]
    if watched:
        enquiry = watched["enquiry"]
        if _priced(enquiry["household"]) != _priced(draft):
            homes.append({"id": 2, "facts": _entries(quoted(enquiry), day) | shared})
    homes[-1]["facts"] |= _entries(_limits(state, watched or {}), day)
    kept = {name: state[name] for name in ("reference", "language", "alarm") if state.get(name)}
    return {"homes": homes, **kept, **_conversation(state, day)}


def subject(watched: Json) -> Json:
    """A watch, with its term's end and its target where they now belong."""
    end = (watched["enquiry"].get("contract") or {}).get("fixed_until") or watched.get("term_end")
    said = watched.get("target") and {"amount": watched["target"]}
    return _present({**watched, "term_end": end, "target_as_said": said})


def quoted(enquiry: Json) -> Json:
    """The facts of the household of a stored quote."""
    return household(enquiry | enquiry["household"])


def household(draft: Json) -> Json:
    gas, home = draft.get("consumption"), draft.get("home") or {}
    about = _present({"source": draft.get("source"), "days": draft.get("days")})
    return _present(
        {
            "consumption": gas and gas | about,
            "place": draft.get("area")
            and _place(draft["area"], draft.get("place"), draft.get("other_areas")),
            "factor": draft.get("factor"),
            "ztp": draft.get("ztp") or None,
            "party": "sole_trader" if draft.get("business") else None,
            "floor_area": home.get("floor_m2"),
            **{name: home.get(name) for name in _HOME},
        }
    )


def confirming(key: str | None) -> list[Json]:
    """The commands that accept the figures read from a bill. Release 1.0 gave it no key."""
    return [_ask("bill_confirmed", key or _NO_KEY), _ask("from_bill")]


def _own_contract(state: Json) -> Json:
    """A draft adds to the contract, unless it has another supplier or a price of its own."""
    signed, given = state.get("contract") or {}, state.get("contract_as_given") or {}
    as_given = _prices(given) if signed.get("price") else {}
    facts = _contract({**signed, "with_vat": False if signed.get("price") else None})
    if "price" in as_given:
        facts = {name: value for name, value in facts.items() if name not in _OFFERED} | as_given
    draft = _contract(state.get("contract_draft") or {})
    other = "supplier" in facts and draft.get("supplier", facts["supplier"]) != facts["supplier"]
    if "price" in draft:
        facts = {name: value for name, value in facts.items() if name not in _OFFERED}
    return draft if other else facts | draft


def _contract(draft: Json) -> Json:
    kind = "term" if draft.get("fixed") else "open_ended" if draft.get("open_ended") else None
    names = {name: draft.get(name) for name in ("supplier", "product")}
    return _present({**names, "contract": kind, "end": _day(draft.get("fixed_until"))}) | _prices(
        draft
    )


def _prices(draft: Json) -> Json:
    """What was only assumed is left for the defaults, which say so."""
    price, unit = draft.get("price"), draft.get("price_unit")
    if price and unit == "m3":
        return {"all_in_price": {"amount": price, "per": unit}}
    return _present(
        {
            "price": str(Decimal(price) * 1000) if price and unit == "kwh" else price,
            "fee": None if draft.get("fee_assumed") else draft.get("fee"),
            "with_vat": None if draft.get("vat_assumed") else draft.get("with_vat"),
        }
    )


def _payments(state: Json) -> Json:
    return _renamed(state, {"deposit": "deposit", "payments": "payments", "yearly_total": "total"})


def _clauses(position: Json, state: Json) -> Json:
    tie, months, between = map(position.get, ("tie", "notice_months", "end_between"))
    facts = {
        "party": position.get("party"),
        "contract": tie,
        "penalty": position.get("penalty")
        and _present({"amount": position["penalty"], "per": position.get("penalty_per")}),
        "start": _day(position.get("term_from")),
        "floating": position.get("floating") or None,
        "hedging": position.get("hedging"),
        "notice_period": months and {"months": months},
    }
    end = _own_contract(state).get("end")
    if end and between and between[1] == end["last"]:
        facts["end"] = end = {"first": between[0], "last": between[1]}
    if tie == "open_ended":
        facts["price_end"] = end
    return _present(facts)


def _events(position: Json, day: str) -> Json:
    """Entries, because an event is news only for a time after it was told."""
    event, dated = SITUATIONS.get(position.get("situation") or "", (None, ""))
    notice, venue = position.get("notice") or {}, position.get("venue")
    raised = position.get("raised") and {**position["raised"], "with_vat": False}
    prices = _prices(position.get("announced") or {})
    facts = {
        "events": [each for each in (notice and "notice_given", event) if each] or None,
        "supply_day": _day(position.get("supply_from")),
        "signed_at": "distance" if venue == "afar" else venue,
        "received_day": _day(position.get("announced_on")),
        "offered_by": position.get("signed_with"),
        **_renamed(prices if "price" in prices else _prices(raised or {}), _ANNOUNCED),
    }
    if event and position.get("day"):
        facts[dated] = _day(position["day"])
    given = _present({"notice_day": _day(notice.get("ends") or notice.get("on"))})
    told_on = notice.get("told_on") or day
    return _entries(_present(facts), position.get("told_on") or told_on) | _entries(given, told_on)


def _wishes(state: Json) -> Json:
    narrowing, term = state.get("narrowing") or {}, state.get("draft", {}).get("term")
    wishes = {
        "term": None if term == "any" else term,
        "avoided": narrowing.get("shunned") or None,
        "only_large": narrowing.get("only_large") or None,
    }
    return _present(wishes)


def _papers(state: Json) -> Json:
    offer = state.get("offer_draft") or {}
    offered = _renamed(_prices(offer), _OFFERED) | _renamed(offer, {"supplier": "offered_by"})
    return offered | _renamed(state, {"sent_list": "offered_list"})


def _bill(state: Json, day: str) -> Json:
    """Its pages, and what the customer had corrected while its figures waited for their yes."""
    kept, waiting = state.get("bill_check") or {}, state.get("bill")
    pages = kept.get("pages") or ([_page(waiting)] if waiting else [])
    if not pages:
        return {}
    stage = "shown" if waiting else "confirmed" if kept.get("accepted") else "read"
    said = _corrections(waiting, pages) if waiting else {}
    sent = {"pages": pages, "read_on": kept.get("read_on") or day, "stage": stage}
    key = (waiting.get("key") or _NO_KEY) if waiting else ""
    return said | {"bill": sent | {"corrected": sorted(said), "old_key": key}}


def _page(waiting: Json) -> Json:
    """Release 1.0 kept only the figures to confirm."""
    home, terms = waiting["household"], waiting["contract"]
    return _present(
        {name: home.get(name) for name in ("consumption", "area", "factor")}
        | {name: terms.get(name) for name in ("supplier", "product", "price", "fee", "fixed_until")}
        | {"deposit": waiting.get("deposit")}
    )


def _corrections(waiting: Json, pages: list[Json]) -> Json:
    said, terms = household(waiting["household"]), waiting["contract"]
    said.pop("factor", None)
    if waiting["household"].get("source") == "bill":
        said.pop("consumption", None)
    if not waiting["household"].get("place"):
        said.pop("place", None)
    printed = [each.get("price") for page in pages for each in (page, page.get("change") or {})]
    if terms.get("price") and (terms["price"] not in printed or terms.get("with_vat")):
        said |= _prices(terms)
    return said


def _limits(state: Json, watched: Json) -> Json:
    threshold = watched.get("threshold") or state.get("threshold") or 200
    target = {"amount": watched["target"]} if watched.get("target") else state.get("target")
    return _present(
        {"threshold": None if Decimal(threshold) == 200 else threshold, "target": target}
    )


def _conversation(state: Json, day: str) -> Json:
    """The question that stands, with what a yes, a no or a choice in words would pick."""
    asked, doubts = state.get("question"), _doubts(state.get("draft", {}))
    if asked == "erase":
        yes = {**_option("Ano, smazat", _ask("erase", "yes")), "means": "yes", "consent": True}
        return {"options": [yes, {**_option("Ne, ponechat", _ask("erase", "no")), "means": "no"}]}
    if asked == "bill" and state.get("bill"):
        yes = {**_option("Ano, souhlasí", *confirming(state["bill"].get("key"))), "means": "yes"}
        no = {**_option("Opravit", _ask("bill", "wrong")), "means": "no"}
        return {
            "options": [yes, no],
            "shown": [{"number": 1, "home": 1, "day": day, "goal": "bill"}],
        }
    if doubts and doubts[0]["fact"] == asked:
        return {"doubts": doubts, "question": {}, "options": doubts[0]["options"]}
    fact, goal = QUESTIONS.get(asked or "", ("", "verdict"))
    if asked == "day":
        fact = SITUATIONS.get((state.get("position") or {}).get("situation") or "", ("", ""))[1]
    goal = _GOALS.get(state.get("held") or "") or _GOALS.get(state.get("flow") or "", goal)
    if goal == "offer_good":
        fact = _OFFERED.get(fact, fact)
    elif goal == "quote" and state.get("sent_list"):
        goal = "offer_good"
    options = [
        {**_option(label, _tell(fact, means == "yes")), "means": means}
        for means, label in (("yes", "Ano"), ("no", "Ne"))
        if fact == "hot_water"
    ]
    question = {"fact": fact, "then": _ask(goal)} if fact else None
    return _present({"doubts": doubts, "question": question, "options": options})


def _doubts(draft: Json) -> list[Json]:
    doubts = []
    if figure := draft.get("figure_doubt"):
        options = [
            _option(f"{gas['amount']} {_UNITS[gas['unit']]}", _tell("consumption", gas))
            for gas in figure.get("options", ())
        ]
        doubts.append({"fact": "consumption", "why": figure["doubt"], "options": options})
    if place := draft.get("place_doubt"):
        options = [
            _option(each.get("name") or _AREAS[each["area"]], _tell("place", each))
            for each in place.get("options", ())
        ]
        likeliest, others = place.get("likeliest"), [*filter(None, [place.get("other")])]
        fallback = [_tell("place", likeliest | {"others": others})] if likeliest else []
        doubts.append({"fact": "place", "why": place, "options": options, "fallback": fallback})
    return doubts


def _priced(household: Json) -> list[object]:
    """What a household's price depends on."""
    return [household.get(n) or None for n in ("consumption", "area", "factor", "ztp", "business")]


def _place(area: str, name: str | None, others: list[str] | None) -> Json:
    return _present({"area": area, "name": name, "others": others or []})


def _day(day: str | None) -> Json | None:
    return {"first": day, "last": day} if day else None


def _tell(fact: str, value: object) -> Json:
    return {"kind": "tell", "fact": fact, "value": value}


def _ask(goal: str, detail: str = "") -> Json:
    return {"kind": "ask", "goal": goal, "scope": {"detail": detail}}


def _option(label: str, *commands: Json) -> Json:
    return {"label": label, "commands": commands}


def _entries(facts: Json, day: str) -> Json:
    return {name: {"value": value, "day": day} for name, value in facts.items()}


def _renamed(values: Json, names: dict[str, str]) -> Json:
    return _present({new: values.get(old) for old, new in names.items()})


def _present(values: Json) -> Json:
    return {name: value for name, value in values.items() if value is not None}
