"""How a goal is declared: a pure function from a request to an answer."""

from collections.abc import Callable
from dataclasses import KW_ONLY, dataclass
from enum import Enum, auto
from typing import TYPE_CHECKING

from bot.views.answers import Answer

if TYPE_CHECKING:
    from bot.dialogue.core.request import Request

Run = Callable[["Request"], Answer]


class Role(Enum):
    """The goals that the core turns to by itself."""

    MAIN = auto()  # the main job, which facts with no question ask for
    IDLE = auto()  # the message asked for nothing
    CANCELLED = auto()
    REPEATED = auto()  # the reply would have been the last one again
    REFUSED = auto()  # the prices cannot answer; the scope's detail is the reason
    CORRECT = auto()  # the button under what was noted


@dataclass(eq=False)
class Goal:
    """Something that can be asked for. Used as a decorator, it declares the function as a goal.

    `title` is its button's label. `commands` are its slash commands: their argument is read as
    the answer to the fact that it `expects`, or passed on `verbatim` as the scope's detail.

    An `urgent` goal is answered before the others. A `filler`, such as thanks, is answered only
    if nothing else was said. A `remark` is added to whatever else the message asks for. One that
    `closes` drops the goals that wait.

    An `aside` is about the conversation itself, and follow-ups look past it. A goal that `acts`
    has consequences, so it is never run again unasked. Nor is a `general` one, whose answer hardly
    depends on the facts. A `scoped` one takes follow-ups such as
    "and at another supplier?".
    """

    name: str
    title: str = ""
    _: KW_ONLY
    commands: tuple[str, ...] = ()
    expects: str = ""
    verbatim: bool = False
    urgent: bool = False
    filler: bool = False
    remark: bool = False
    closes: bool = False
    aside: bool = False
    acts: bool = False
    general: bool = False
    scoped: bool = False
    role: Role | None = None

    def __call__(self, run: Run) -> Run:
        if GOALS.setdefault(self.name, self) is not self:
            raise ValueError(f"the goal {self.name} is declared twice")
        self.run = run
        SLASH_COMMANDS.update(dict.fromkeys(self.commands, self))
        if self.role:
            ROLES[self.role] = self
        return run


# Names are stored and sent in buttons, so they never change.
GOALS: dict[str, Goal] = {}
SLASH_COMMANDS: dict[str, Goal] = {}
ROLES: dict[Role, Goal] = {}
