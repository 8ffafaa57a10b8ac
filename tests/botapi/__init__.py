"""A loopback Bot API, as strict as Telegram, for end-to-end tests and benchmarks.

    async with BotApi() as api:
        ...  # start the bot against api.url with api.token
        user = api.user(101)
        user.say("1200 m3 GasNet")
        reply = await user.next()
        user.press(reply, "Další")
        assert not api.rejected

What a person does is a plain call; only waiting for the bot is awaited.
"""

from tests.botapi.chats import Message
from tests.botapi.files import File
from tests.botapi.keyboard import Button
from tests.botapi.protocol import Rejection
from tests.botapi.server import BotApi
from tests.botapi.user import User

__all__ = ["BotApi", "Button", "File", "Message", "Rejection", "User"]
