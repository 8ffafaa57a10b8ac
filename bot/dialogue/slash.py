"""Slash commands, such as /poradit, as the commands of a conversation."""

import re

from bot.dialogue.core.goal import GOALS, Goal
from bot.language import Understood
from bot.records.commands import Ask, Choose, Command, Scope
from tariffs.naming import slug

_SLASH_COMMAND = re.compile(r"\s*/(\w+)(?:@\w+)?(?:\s+|$)(.*)", re.S)


def slash_command_in(text: str) -> tuple[str, str] | None:
    """The name, without diacritics as the menu has it, and the rest."""
    found = _SLASH_COMMAND.fullmatch(text)
    return (slug(found[1]), found[2].strip()) if found else None


def commands_for(goal: Goal, argument: str, understood: Understood) -> list[Command]:
    """A slash command asks for its goal, in the scope and with the facts of its argument."""
    if goal.verbatim:
        return [Ask(goal=goal.name, scope=Scope(detail=argument))]
    asks = [each for each in understood.commands if isinstance(each, Ask)]
    told = [each for each in understood.commands if not isinstance(each, Ask | Choose)]
    scope = next((each.scope for each in asks if each.goal in ("", goal.name)), Scope())
    if goal.name == "letter" and not scope.detail:
        # "/vypoved reklamace" names the letter by its topic.
        topic = next((each.scope.detail for each in asks if each.goal == "topic"), "")
        scope = scope.model_copy(update={"detail": topic})
    remarks = [each for each in asks if each.goal in GOALS and GOALS[each.goal].remark]
    if argument and goal.acts and goal.expects and not (told or remarks or scope != Scope()):
        remarks = [Ask(goal="unread_argument")]
    return [*told, Ask(goal=goal.name, scope=scope), *remarks]
