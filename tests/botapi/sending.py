"""The methods by which a bot writes into a chat."""

import time
from dataclasses import replace

from tests.botapi.chats import Message
from tests.botapi.files import UNCAPTIONED
from tests.botapi.keyboard import inline_rows
from tests.botapi.markup import caption_text, message_text
from tests.botapi.protocol import ApiError, bad_request

NOT_MODIFIED = (
    "message is not modified: specified new message content and reply markup are exactly "
    "the same as a current content and reply markup of the message"
)
MEDIA = ("photo", "video", "voice", "document", "video_note")
ACTIONS = {"typing", "choose_sticker", "find_location"}
ACTIONS |= {f"upload_{kind}" for kind in MEDIA}
ACTIONS |= {"record_video", "record_voice", "record_video_note"}


def send_message(api, params):
    chat = _chat(api, params)
    html = params.text("text")
    text = message_text(html, params.text("parse_mode"))
    return _send(api, chat, params, {"text": text}, text=text, html=html)


def send_file(kind, api, params):
    chat = _chat(api, params)
    html = "" if kind in UNCAPTIONED else params.text("caption")
    text = caption_text(html, params.text("parse_mode"))
    file = api.files.sent_by_bot(kind, params)
    fields = api.files.fields(file) | ({"caption": text} if text else {})
    return _send(api, chat, params, fields, text=text, html=html, file=file)


def send_location(api, params):
    chat = _chat(api, params)
    try:
        place = {name: float(params.text(name)) for name in ("latitude", "longitude")}
    except ValueError:
        raise bad_request("wrong location specified") from None
    if not (abs(place["latitude"]) <= 90 and abs(place["longitude"]) <= 180):
        raise bad_request("wrong location specified")
    return _send(api, chat, params, {"location": place})


def send_chat_action(api, params):
    chat = _chat(api, params)
    if params.text("action") not in ACTIONS:
        raise bad_request("wrong parameter action in request")
    _thread(chat, params)
    if chat.keep:
        chat.actions.append(params.text("action"))
    return True


def edit_message_text(api, params):
    chat, old = _editable(api, params)
    if "text" not in old.raw:
        raise bad_request("there is no text in the message to edit")
    html = params.text("text")
    text = message_text(html, params.text("parse_mode"))
    new = replace(old, raw=old.raw | {"text": text}, text=text, html=html)
    return _edit(api, chat, params, old, new)


def edit_message_reply_markup(api, params):
    chat, old = _editable(api, params)
    return _edit(api, chat, params, old, old)


def _chat(api, params):
    if not params.text("chat_id"):
        raise bad_request("chat_id is empty")
    chat = api.chats.get(params.integer("chat_id"))
    if chat is None or not chat.known:
        raise bad_request("chat not found")
    if chat.blocked:
        why = "blocked by the user" if chat.id > 0 else "kicked from the group chat"
        raise ApiError(403, f"Forbidden: bot was {why}")
    return chat


def _thread(chat, params):
    thread = params.integer("message_thread_id")
    if thread and thread not in chat.threads:
        raise bad_request("message thread not found")
    if thread in chat.closed_threads:
        raise bad_request("TOPIC_CLOSED")
    return thread


def _keyboard(params):
    markup = params.json("reply_markup", dict)
    rows = inline_rows(markup)
    return rows, {"reply_markup": markup} if rows else {}


def _replied_to(chat, params):
    reply = params.json("reply_parameters", dict) or {}
    message_id = reply.get("message_id") or params.integer("reply_to_message_id")
    if message_id in chat.messages:
        return {"reply_to_message": chat.messages[message_id].quoted()}
    optional = reply.get("allow_sending_without_reply")
    if message_id and chat.keep and not (optional or params.flag("allow_sending_without_reply")):
        raise bad_request("message to be replied not found")
    return {}


def _send(api, chat, params, fields, **content):
    rows, markup = _keyboard(params)
    reply, thread = _replied_to(chat, params), _thread(chat, params)
    if api.limits:
        api.limits.spend(chat.id)
    raw = chat.envelope(api.me, thread) | fields | markup | reply
    api.deliver(chat, Message(raw, rows=rows, **content))
    return raw


def _editable(api, params):
    chat = _chat(api, params)
    message_id = params.integer("message_id", 0)
    old = chat.messages.get(message_id)
    if not chat.keep and 0 < message_id <= chat.last_id:
        # With nothing kept, any id that was given out is taken for a text of the bot's.
        raw = {"message_id": message_id, "date": 1, "chat": chat.raw, "from": api.me, "text": ""}
        old = Message(raw)
    if old is None:
        raise bad_request("message to edit not found")
    if old.raw["from"] != api.me:
        raise bad_request("message can't be edited")
    return chat, old


def _edit(api, chat, params, old, new):
    rows, markup = _keyboard(params)
    if chat.keep and (new.text, new.html.strip(), rows) == (old.text, old.html.strip(), old.rows):
        raise bad_request(NOT_MODIFIED)
    if api.limits:
        api.limits.spend(chat.id)
    # An edit that names no keyboard removes the one that was there.
    raw = {key: value for key, value in new.raw.items() if key != "reply_markup"}
    raw |= markup | {"edit_date": int(time.time())}
    api.deliver(chat, replace(new, raw=raw, rows=rows, edited=True, at=time.perf_counter()))
    return raw
