"""Telegram's HTML: the text that it displays, or why it is refused.

Telegram lets a bare `>` or `&` through, but its documentation forbids both, and either shows
that some text was not escaped. They are refused here.
"""

import re

from tests.botapi.protocol import bad_request

TEXT_LIMIT = 4096
CAPTION_LIMIT = 1024

STYLES = {"b", "strong", "i", "em", "u", "ins", "s", "strike", "del", "span", "tg-spoiler"}
TAGS = STYLES | {"a", "code", "pre", "blockquote", "tg-emoji"}
NAMED = {"lt": "<", "gt": ">", "amp": "&", "quot": '"'}
TOKEN = re.compile(
    r"""<(?P<end>/?)(?P<tag>[a-zA-Z][\w-]*)"""
    r"""(?P<attributes>(?:\s+[\w-]+(?:=(?:"[^"]*"|'[^']*'|[\w.-]+))?)*)\s*>"""
    r"""|&(?P<entity>lt|gt|amp|quot|\#[0-9]{1,7}|\#x[0-9a-fA-F]{1,6});"""
    r"""|[<>&]"""
)


def utf16_length(text):
    try:
        return len(text.encode("utf-16-le")) // 2
    except UnicodeEncodeError:
        raise bad_request("strings must be encoded in UTF-8") from None


def message_text(source, parse_mode):
    text = _displayed(source, parse_mode)
    if not text:
        raise bad_request("message text is empty")
    if utf16_length(text) > TEXT_LIMIT:
        raise bad_request("message is too long")
    return text


def caption_text(source, parse_mode):
    text = _displayed(source, parse_mode)
    if utf16_length(text) > CAPTION_LIMIT:
        raise bad_request("message caption is too long")
    return text


def _displayed(source, parse_mode):
    if parse_mode and parse_mode.upper() != "HTML":
        raise bad_request("unsupported parse_mode")
    return (_parse_html(source) if parse_mode else source).strip()


def _parse_html(source):
    open_tags = []

    def replace(match):
        if match["entity"]:
            return _character(match["entity"])
        if not match["tag"]:
            raise _unparsable(f'unescaped "{match[0]}" at offset {match.start()}')
        tag = match["tag"].lower()
        if not match["end"]:
            _check_start(tag, match["attributes"], open_tags)
            open_tags.append(tag)
        elif not open_tags or open_tags.pop() != tag or match["attributes"]:
            raise _unparsable(f'unmatched end tag "{tag}" at offset {match.start()}')
        return ""

    text = TOKEN.sub(replace, source)
    if open_tags:
        raise _unparsable(f'can\'t find end tag corresponding to start tag "{open_tags[-1]}"')
    return text


def _check_start(tag, attributes, open_tags):
    if tag not in TAGS:
        raise _unparsable(f'unsupported start tag "{tag}"')
    needed = {"span": "tg-spoiler", "a": "href=", "tg-emoji": "emoji-id="}.get(tag, "")
    if needed not in attributes:
        raise _unparsable(f'tag "{tag}" must have "{needed}"')
    parent = open_tags[-1] if open_tags else None
    in_code = parent == "code" or (parent == "pre" and tag != "code")
    if in_code or (tag not in STYLES and tag in open_tags):
        raise _unparsable(f'tag "{tag}" can\'t be nested here')


def _character(entity):
    if entity in NAMED:
        return NAMED[entity]
    code = int(entity[2:], 16) if entity[1] == "x" else int(entity[1:])
    if not 0 < code <= 0x10FFFF:
        raise _unparsable(f'no such character "&{entity};"')
    return chr(code)


def _unparsable(why):
    return bad_request(f"can't parse entities: {why}")
