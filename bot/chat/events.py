"""What can happen in a chat, whichever transport it came through."""

from dataclasses import dataclass

from bot.chat.messages import Attachment
from tariffs.documents import Reading


@dataclass(frozen=True, slots=True, kw_only=True)
class Written:
    """Words, a file with its caption, a location, or with none of them something unreadable.

    `reply_buttons` is the data of the buttons under the message that this one replies to.
    `addressed` is false for talk in a group that was not meant for the bot, alias `bot_name`.
    `reading` is filled in by the transport for a file or text that `App.wants_read`.
    `more_to_come` marks every part of an album but the last, which answers for them all.
    `thread` is the topic that it was written in, where a chat is divided into topics.
    `verbatim` is the text with its hidden links written out, or a shared contact in words:
    what a person should be shown, where that differs from what the bot reads.
    `locale` is the language that the writer's Telegram is set to.
    """

    chat: int
    message_id: int = 0
    text: str = ""
    attachment: Attachment | None = None
    location: tuple[float, float] | None = None
    reply_to: int | None = None
    reply_buttons: tuple[str, ...] = ()
    edited: bool = False
    private: bool = True
    addressed: bool = True
    bot_name: str = ""
    reading: Reading | None = None
    more_to_come: bool = False
    thread: int | None = None
    verbatim: str = ""
    locale: str = ""


@dataclass(frozen=True, slots=True, kw_only=True)
class Pressed:
    """A button. Its data comes from the client and may be anything."""

    chat: int
    data: str
    message_id: int | None = None
    query_id: str = ""
    private: bool = True
    thread: int | None = None


@dataclass(frozen=True, slots=True, kw_only=True)
class InlineQuery:
    """A query typed after the bot's name in any chat.

    `chat` is the asker's own, not the one they are typing in.
    """

    chat: int
    query_id: str
    text: str


@dataclass(frozen=True, slots=True, kw_only=True)
class Blocked:
    chat: int


Event = Written | Pressed | InlineQuery | Blocked
