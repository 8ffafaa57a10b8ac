"""sqlite-utils loads numpy only to know its column types: a fifth of a cold `plynobot quote`."""

from bot.process.memory import import_without

import_without("sqlite_utils", "numpy")
