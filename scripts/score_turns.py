"""Score labelled turns through the reader: python -m scripts.score_turns [FILE ...] [--show]

The reader gets the text without its marks, and only what the `after` column says of the context.
With no file the blind sets are scored. `--show` prints each miss, and refuses a blind set.
The last line is JSON with shares from 0 to 1:

wants        Of follow-ups that want something, those whose first choice is one of their labels.
             Talk (`yes`, `thanks`) counts only in a turn that has no request. Details are dropped.
             `wants_answered` leaves out those where that choice is only the first of three buttons.
roles        Of marked values, those given their role. One that no parser found counts as `other`.
wrong_facts  Values that would be stored, unasked, as a fact that they are not, for each marked.
asked        Of marked values, those that get a question.
"""

import json
import sys
from collections import Counter
from collections.abc import Iterator
from dataclasses import replace
from datetime import date
from pathlib import Path

from bot.language.commands.facts import FACTS
from bot.language.commands.message import Interpretation, interpret
from bot.language.models import labels
from bot.language.models.roles import Role
from bot.records.commands import Context, Tell, Unsure
from scripts.training import turns
from scripts.training.turns import Mark, Turn
from tariffs import load_shipped

BLIND = Path(__file__).parents[1] / "tests" / "blind"
TODAY = date(2026, 12, 24)
GOALS = {
    "list": "offers",
    "advice": "verdict",
    "signing": "sign",
    "offer": "offer_good",
    "diary": "readings",
    "forecast": "deposit",
}
ASKED = {
    "use": "consumption",
    "home": "heating",
    "vat": "with_vat",
    "kind": "contract",
    "floor": "floor_area",
    "reading": "readings",
    "remind": "remind_day",
    "offered": "offered_price",
    "day": "rise_day",
}
# The facts that a role may be stored as, where `FACTS` does not say it all.
STORED_AS = {
    "use": {"consumption", "billed_m3", "billed_kwh"},
    "use.part": {"consumption", "billed_m3", "billed_kwh"},
    "reading": {"readings", "consumption", "billed_reading"},
    "reading.billed": {"billed_reading", "consumption"},
    "price.own": {"price", "all_in_price"},
    "price.offered": {"offered_price", "second_price"},
    "fee.offered": {"offered_fee", "second_fee"},
    "offering": {"offered_by", "second_by"},
    "end": {"end", "price_end"},
    "term.wanted": {"term"},
    "product.own": {"product"},
}
# Roles that give the same command.
SAME = {"price.old": "price.own", "deposit.old": "deposit", "use.part": "use"}
# Files with only the early labels have these as `other`, or unmarked, or under a broader role.
EARLY = {
    **dict.fromkeys(
        [
            "power.use",
            "power.price",
            "change.price",
            "rise.share",
            "payments",
            "notice_period",
            "start",
            "supply",
            "notice",
            "billing",
            "stop",
            "instalment",
            "product.own",
            "product.asked",
            "margin",
            "deposit.paid",
        ],
        "other",
    ),
    "reading.billed": "reading",
    "deposit.wanted": "deposit",
    "target": "threshold",
    "term.renewal": "term.offered",
    "offset": "remind",
    "cutoff": "due",
}
# Wants that were split from these early labels.
EARLY_WANTS = {
    "how_to_send": {"topic:notice"},
    "my_data": {"topic:privacy"},
    "hard_winter": {"topic:season"},
    "remind.readings": {"remind"},
}


def context_of(turn: Turn) -> Context:
    """The household is known once anything was answered. `ask:day` is taken at its word."""
    kind, _, which = turn.after.partition(":")
    known = frozenset({"consumption", "place"})
    if kind in {"start", turns.ANY}:
        return Context(today=TODAY)
    if kind != "ask":
        return Context(today=TODAY, goal=GOALS.get(kind, kind), detail=which, known=known)
    asked = ASKED.get(which, which)
    if which in {"day", "fee"}:
        # The column does not say which day or whose fee was asked for; the dialogue would.
        fitting = [m.role for m in turn.marks if m.role in labels.DAY_KINDS or "fee." in m.role]
        facts = (FACTS[role][0] for role in fitting if role in FACTS)
        asked = next((f for f in facts if f.endswith(f"_{which}") and "act" not in f), asked)
    if which in {"use", "place", "home", "people", "floor"}:
        known = frozenset()
    return Context(today=TODAY, goal="quote", asked=asked, known=known)


def first_choice(meant: Interpretation) -> str | None:
    meaning = meant.reading.meaning
    if meaning.wants:
        return labels.broad(max(meaning.wants, key=lambda want: want.score).label)
    order = ("yes", "no", "dont_know", "objection", "later", "thanks", "hello")
    talk = [label for label in order if label in meaning.said]
    ranked = [*meaning.guesses, *talk] if meant.guesses else [*talk, *meaning.guesses]
    return ranked[0] if ranked else None


def _judge_wants(turn: Turn, meant: Interpretation) -> Iterator[tuple[str, bool, str]]:
    given = set(map(labels.broad, turn.labels))
    wanted = given & labels.wants() or given & labels.TALK
    if not _is_full(turn):
        wanted |= {later for later, early in EARLY_WANTS.items() if not wanted.isdisjoint(early)}
    choice, meaning = first_choice(meant), meant.reading.meaning
    if wanted and turn.after != "start":
        yield "wants", choice in wanted, f"{choice} {meaning.guesses}"
        yield "wants_answered", choice in wanted and choice not in meaning.guesses, ""
        offered = {choice, *meaning.guesses, *(labels.broad(w.label) for w in meaning.wants)}
        yield "wants_or_offered", not wanted.isdisjoint(offered), ""
    if given.isdisjoint(labels.wants()):
        yield "needless_wants", bool(meaning.wants), f"{choice}"
    for label in given & labels.STATEMENTS:
        yield "statements", label in meaning.said, label
    if _is_full(turn):
        for label in meaning.said & labels.STATEMENTS:
            yield "false_statements", label not in given, label


def _is_full(turn: Turn) -> bool:
    return turn.known == turns.ALL


def _is_same(role: str, marked: str, turn: Turn) -> bool:
    same = SAME.get(role, role) == SAME.get(marked, marked)
    return same or (not _is_full(turn) and EARLY.get(role) == marked)


def _judge_values(turn: Turn, meant: Interpretation) -> Iterator[tuple[str, bool, str]]:
    message = meant.reading.found.message

    def mark_of(role: Role) -> Mark | None:
        return turns.mark_at(turn, *message.origin(role.value.start, role.value.end))

    for mark in turn.marks:
        found = [role for role in meant.reading.roles if mark_of(role) == mark]
        names = [role.name for role in found if role.name != labels.OTHER] or [labels.OTHER]
        right = any(_is_same(name, mark.role, turn) for name in names)
        right |= any(role.name == turns.role_of(role.value, mark) != "other" for role in found)
        typed = f"[{turn.text[mark.start : mark.end]}]({mark.role})"
        yield "roles", right, f"{typed} {names if found else 'not found'}"
        asked = any(
            isinstance(each.command, Unsure) and mark in map(mark_of, each.roles)
            for each in meant.said
        )
        yield "asked", asked, typed
    for each in meant.said:
        if isinstance(tell := each.command, Tell) and not each.supposed and each.roles:
            marks = [(role, mark_of(role)) for role in each.roles]
            if not any(_may_store(role, mark, tell.fact, turn) for role, mark in marks):
                yield "wrong_facts", True, f"{tell.fact}={tell.value} {marks[0][0].chance:.2f}"


def _may_store(role: Role, mark: Mark | None, fact: str, turn: Turn) -> bool:
    name = mark.role if mark else labels.OTHER
    if not _is_full(turn) and EARLY.get(role.name) == name:
        return True
    facts = STORED_AS.get(name, {FACTS.get(name, ("",))[0]})
    # With no consumption known, one that is supposed overwrites nothing.
    first = turn.after == "start" and fact == "consumption" and mark and mark.mood == "?"
    return mark is not None and fact in facts and (not mark.mood or bool(first))


def score(given: list[Turn], *, show: bool = False) -> dict[str, float]:
    market, seen, hits = load_shipped(), Counter(), Counter()
    for turn in given:
        meant = interpret(turn.text, context_of(turn), market)
        for measure, hit, note in (*_judge_wants(turn, meant), *_judge_values(turn, meant)):
            seen[measure] += 1
            hits[measure] += hit
            if show and note and hit != (measure in {"wants", "roles", "statements"}):
                print(measure, turn.after, turn.text, " ".join(turn.labels), note, sep="\t")
    seen["wrong_facts"] = seen["roles"]
    shares = {measure: round(hits[measure] / count, 4) for measure, count in seen.items() if count}
    return dict(sorted(shares.items())) | {"turns": len(given), "values": seen["roles"]}


def turns_in(path: Path) -> list[Turn]:
    """A file that uses none of the later labels is taken to have only the early ones."""
    given = turns.read(path)
    later = any(mark.role in EARLY for turn in given for mark in turn.marks)
    return given if later else [replace(turn, known=turns.COARSE) for turn in given]


if __name__ == "__main__":
    show = "--show" in sys.argv
    paths = [Path(name) for name in sys.argv[1:] if name != "--show"]
    paths = paths or sorted(BLIND.glob("turns-*.tsv"))
    if show and any(path.resolve().parent == BLIND for path in paths):
        sys.exit("The misses of a blind set are not shown, so that nothing is fitted to them.")
    try:
        everything = [turn for path in paths for turn in turns_in(path)]
    except (OSError, ValueError) as error:
        sys.exit(str(error))
    print(json.dumps(score(everything, show=show)))
