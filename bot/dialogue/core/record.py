"""Changing a home's record, and keeping count of what has to be said back."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from datetime import date
from typing import Any

from bot.dialogue.core.fact import FACTS, Fact, entries_on
from bot.records.commands import Command, Deny, Option, Tell, Unknown, Unsure, as_json
from bot.records.customer import Entry, HomeRecord
from bot.views import answers


@dataclass
class Changes:
    """What one message did to the record.

    `touched` names every fact that was told, denied or declined, and `phrases` says back those
    that changed, some of which `replaced` another value. `refused` were implausible, and
    `doubts` were given two values at once.
    """

    touched: set[str] = field(default_factory=set)
    phrases: dict[str, str] = field(default_factory=dict)
    forgotten: set[str] = field(default_factory=set)
    replaced: set[str] = field(default_factory=set)
    refused: list[Fact[Any]] = field(default_factory=list)
    doubts: list[Unsure] = field(default_factory=list)
    # The message raised a doubt of any kind.
    doubted: bool = False

    def in_order(self, but: Iterable[str] = ()) -> list[str]:
        left_out = set(but) - self.replaced
        return [self.phrases[n] for n in FACTS if n in self.phrases and n not in left_out]


def bring_up_to_date(home: HomeRecord, today: date) -> None:
    home.facts = entries_on(home, today)
    home.coming = [tell for tell in home.coming if tell.from_day and tell.from_day > today]


def is_plausible(tell: Tell, today: date) -> bool:
    fact = FACTS.get(tell.fact)
    value = fact.parse(tell.value) if fact else None
    return fact is not None and value is not None and fact.plausible(value, today)


def holds(home: HomeRecord, tell: Tell) -> bool:
    """Whether the record has this very value already."""
    held = home.facts.get(tell.fact)
    return held is not None and _same(FACTS[tell.fact], held.value, tell.value)


def apply(home: HomeRecord, commands: Sequence[Command], today: date, changes: Changes) -> None:
    """Apply the denials, then the tells, so that their order in a message does not matter."""
    ours = [c for c in commands if isinstance(c, Tell | Deny | Unknown) and c.fact in FACTS]
    before = dict(home.facts)
    for command in ours:
        if isinstance(command, Deny):
            _deny(home, command, today, changes)
        elif isinstance(command, Unknown):
            changes.touched.add(command.fact)
            home.declined = sorted({*home.declined, command.fact})
    tells = [each for each in ours if isinstance(each, Tell)]
    later = [each for each in tells if each.from_day and each.from_day > today]
    for tell in later:
        home.coming = [*(each for each in home.coming if each.fact != tell.fact), tell]
    now = _agreed([each for each in tells if each not in later], today, changes)
    for tell in now:
        earlier = before.get(tell.fact)
        if (
            earlier
            and not FACTS[tell.fact].merge
            and not _same(FACTS[tell.fact], earlier.value, tell.value)
        ):
            _reset(home, FACTS[tell.fact], {each.fact for each in now}, changes)
    for tell in now:
        _tell(home, tell, before.get(tell.fact), today, changes)


def _agreed(tells: Sequence[Tell], today: date, changes: Changes) -> list[Tell]:
    """The plausible ones. Different values for one fact become a doubt, unless it is a list."""
    agreed = []
    for name in sorted({tell.fact for tell in tells}):
        fact, theirs = FACTS[name], [tell for tell in tells if tell.fact == name]
        sound = [tell for tell in theirs if tell.value is None or is_plausible(tell, today)]
        if len(sound) < len(theirs):
            changes.refused.append(fact)
        values = {fact.parse(tell.value): tell for tell in sound}
        distinct = sorted(values.values(), key=lambda tell: str(tell.value))
        if len(distinct) > 1 and not fact.merge:
            options = tuple(Option(commands=(tell,)) for tell in distinct if tell.value is not None)
            changes.doubts.append(Unsure(fact=name, options=options))
        else:
            agreed += distinct
    return agreed


def _tell(home: HomeRecord, tell: Tell, before: Entry | None, today: date, log: Changes) -> None:
    fact = FACTS[tell.fact]
    value = fact.parse(tell.value)
    if value is None:
        _forget(home, fact, log)
        return
    phrase, held = fact.said(value), home.facts.get(fact.name)
    old = fact.parse(before.value) if before else None
    if fact.merge and held and (listed := fact.parse(held.value)) is not None:
        value = fact.merge(listed, value)
    elif old is not None and fact.show(old) != fact.show(value):
        # A phrase such as "you heat with gas" needs no word on what held before.
        phrase = phrase if fact.kind is bool else answers.replaced(phrase, fact.show(old))
        log.replaced.add(fact.name)
    if value != old:
        log.phrases[fact.name] = phrase
    log.touched.add(fact.name)
    log.forgotten.discard(fact.name)
    home.facts[fact.name] = Entry(value=as_json(value), origin=tell.origin, day=today)
    home.declined = [name for name in home.declined if name != fact.name]


def _deny(home: HomeRecord, deny: Deny, today: date, changes: Changes) -> None:
    fact, held = FACTS[deny.fact], home.facts.get(deny.fact)
    if deny.value is None:
        home.coming = [each for each in home.coming if each.fact != fact.name]
    if fact.merge and deny.value is None:
        _reset(home, fact, set(), changes)
    if held is None:
        return
    denied, value = fact.parse(deny.value), fact.parse(held.value)
    if fact.remove and denied is not None and value is not None:
        if rest := fact.remove(value, denied):
            home.facts[fact.name] = Entry(value=as_json(rest), origin=held.origin, day=today)
            changes.touched.add(fact.name)
            changes.phrases[fact.name] = fact.said(rest)
        else:
            _forget(home, fact, changes)
    elif deny.value is None or denied == value:
        _forget(home, fact, changes)


def _reset(home: HomeRecord, fact: Fact[Any], told: set[str], changes: Changes) -> None:
    for name in fact.resets:
        if name not in told:
            _forget(home, FACTS[name], changes)
            home.declined = [each for each in home.declined if each != name]


def _forget(home: HomeRecord, fact: Fact[Any], changes: Changes) -> None:
    if home.facts.pop(fact.name, None):
        changes.touched.add(fact.name)
        changes.forgotten.add(fact.name)
        changes.phrases[fact.name] = answers.forgotten(fact.title)


def _same(fact: Fact[Any], first: object, second: object) -> bool:
    return bool(fact.parse(first) == fact.parse(second))
