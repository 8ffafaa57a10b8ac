"""Button presses and inline queries, each of which can be answered once."""

import asyncio
from dataclasses import dataclass
from itertools import count

from tests.botapi.keyboard import inline_rows
from tests.botapi.markup import message_text, utf16_length
from tests.botapi.protocol import bad_request

TOO_OLD = "query is too old and response timeout expired or query ID is invalid"


@dataclass(frozen=True)
class InlineResult:
    id: str
    title: str
    description: str
    text: str
    html: str
    rows: tuple


class Query:
    """`params` holds the whole of the bot's answer, once there is one."""

    def __init__(self, query_id, kind):
        self.id = query_id
        self.kind = kind
        self.params = None
        self.expired = False
        self._value = None
        self._done = asyncio.Event()

    @property
    def answered(self):
        return self._done.is_set()

    def expire(self):
        self.expired = True

    def settle(self, params, value):
        self.params, self._value = params, value
        self._done.set()

    async def answer(self, timeout=60):  # noqa: ASYNC109 - a test reads better with it inline
        """A press's notice ("" if it has none), or an inline query's results."""
        await asyncio.wait_for(self._done.wait(), timeout)
        return self._value


class Queries:
    def __init__(self):
        self._open = {}
        self._ids = count(1)

    def ask(self, kind):
        query = Query(str(next(self._ids)), kind)
        self._open[query.id] = query
        return query

    def answer_callback(self, params):
        if utf16_length(params.text("text")) > 200:
            raise bad_request("MESSAGE_TOO_LONG")
        return self._settle("callback", params, params.text("text"))

    def answer_inline(self, params):
        results = [_result(result) for result in params.json("results", list) or []]
        if len(results) > 50:
            raise bad_request("RESULTS_TOO_MUCH")
        if len({result.id for result in results}) < len(results):
            raise bad_request("RESULT_ID_DUPLICATE")
        return self._settle("inline", params, results)

    def _settle(self, kind, params, value):
        query = self._open.get(params.text(f"{kind}_query_id"))
        if query is None or query.kind != kind or query.expired:
            raise bad_request(TOO_OLD)
        self._open.pop(query.id).settle(params, value)
        return True


def _result(result):
    if not 0 < len(result.get("id", "").encode()) <= 64:
        raise bad_request("RESULT_ID_INVALID")
    if result.get("type") != "article" or not result.get("title"):
        raise bad_request("can't parse inline query result: an article with a title is expected")
    content = result.get("input_message_content", {})
    html = content.get("message_text", "")
    text = message_text(html, content.get("parse_mode"))
    rows = inline_rows(result.get("reply_markup"))
    description = result.get("description", "")
    return InlineResult(result["id"], result["title"], description, text, html, rows)
