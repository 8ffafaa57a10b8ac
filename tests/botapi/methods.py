"""Every method that is served, by name, and those that concern the bot rather than a chat."""

import re
from functools import partial

from tests.botapi import sending
from tests.botapi.files import KINDS
from tests.botapi.protocol import ApiError, bad_request
from tests.botapi.webhook import Webhook, check_loopback

WEBHOOK_ACTIVE = (
    "Conflict: can't use getUpdates method while webhook is active; "
    "use deleteWebhook to delete the webhook first"
)
SCOPES = {"default", "all_private_chats", "all_group_chats", "all_chat_administrators"}
CHAT_SCOPES = {"chat", "chat_administrators", "chat_member"}


async def get_updates(api, params):
    if api.webhook:
        raise ApiError(409, WEBHOOK_ACTIVE)
    api.updates.allow(params.json("allowed_updates", list))
    offset, limit = params.integer("offset", 0), params.integer("limit", 100)
    return await api.updates.poll(offset, limit, params.integer("timeout", 0))


async def set_webhook(api, params):
    url, secret = params.text("url"), params.text("secret_token")
    if not url:
        return await delete_webhook(api, params)
    target = api.webhook_target or url
    check_loopback(target)
    if not re.fullmatch(r"[A-Za-z0-9_-]{0,256}", secret):
        raise bad_request("secret token contains unallowed characters")
    connections = min(max(params.integer("max_connections", 40), 1), 100)
    api.updates.allow(params.json("allowed_updates", list))
    await delete_webhook(api, params)
    api.updates.end_poll(ApiError(409, "Conflict: terminated by setWebhook request"))
    api.webhook = Webhook(
        api.updates, api.reachable, url=url, target=target, secret=secret, connections=connections
    )
    return True


async def delete_webhook(api, params):
    if api.webhook:
        await api.webhook.close()
        api.webhook = None
    if params.flag("drop_pending_updates"):
        api.updates.pending.clear()
    return True


def get_webhook_info(api, params):
    info = {"url": "", "has_custom_certificate": False, "pending_update_count": api.pending}
    if api.updates.allowed:
        info["allowed_updates"] = api.updates.allowed
    return info | (api.webhook.info if api.webhook else {})


def set_my_commands(api, params):
    commands = params.json("commands", list) or []
    if len(commands) > 100:
        raise bad_request("BOT_COMMANDS_TOO_MUCH")
    for command in commands:
        if not re.fullmatch(r"[a-z0-9_]{1,32}", command.get("command", "")):
            raise bad_request("BOT_COMMAND_INVALID")
        if not 0 < len(command.get("description", "").strip()) <= 256:
            raise bad_request("BOT_COMMAND_DESCRIPTION_INVALID")
    api.commands[_scope(api, params)] = {c["command"]: c["description"] for c in commands}
    return True


def get_my_commands(api, params):
    commands = api.commands.get(_scope(api, params), {})
    return [{"command": name, "description": text} for name, text in commands.items()]


def delete_my_commands(api, params):
    api.commands.pop(_scope(api, params), None)
    return True


def set_description(field, limit, api, params):
    if len(params.text(field)) > limit:
        raise bad_request(f"{field} is too long")
    api.descriptions[field] = params.text(field)
    return True


def _scope(api, params):
    """The scope's type or its chat's id, paired with the language if one is named."""
    scope = params.json("scope", dict) or {"type": "default"}
    key = scope.get("type")
    if key in CHAT_SCOPES:
        key = int(scope.get("chat_id", 0))
        if key not in api.chats or not api.chats[key].known:
            raise bad_request("chat not found")
    elif key not in SCOPES:
        raise bad_request("can't parse BotCommandScope: unsupported type specified")
    language = params.text("language_code")
    return (key, language) if language else key


def get_file(api, params):
    file = api.files.downloadable(params.text("file_id"))
    if api.local_folder is None:
        return file.identity() | {"file_path": f"files/{file.id}"}
    path = api.local_folder / file.id
    path.write_bytes(file.data)
    return file.identity() | {"file_path": str(path)}


def get_user_profile_photos(api, params):
    own = api.portrait and params.integer("user_id") == api.me["id"]
    photos = [api.files.fields(api.portrait)["photo"]] if own else []
    return {"total_count": len(photos), "photos": photos}


_METHODS = {
    "getMe": lambda api, params: api.me | {"supports_inline_queries": True},
    "getUpdates": get_updates,
    "setWebhook": set_webhook,
    "deleteWebhook": delete_webhook,
    "getWebhookInfo": get_webhook_info,
    "setMyCommands": set_my_commands,
    "getMyCommands": get_my_commands,
    "deleteMyCommands": delete_my_commands,
    "setMyDescription": partial(set_description, "description", 512),
    "setMyShortDescription": partial(set_description, "short_description", 120),
    "getFile": get_file,
    "getUserProfilePhotos": get_user_profile_photos,
    "sendMessage": sending.send_message,
    "sendLocation": sending.send_location,
    "sendChatAction": sending.send_chat_action,
    "editMessageText": sending.edit_message_text,
    "editMessageReplyMarkup": sending.edit_message_reply_markup,
    "answerCallbackQuery": lambda api, params: api.queries.answer_callback(params),
    "answerInlineQuery": lambda api, params: api.queries.answer_inline(params),
    **{f"send{kind.replace('_', '')}": partial(sending.send_file, kind) for kind in KINDS},
}
# Telegram ignores the case of a method's name.
METHODS = {name.lower(): method for name, method in _METHODS.items()}
