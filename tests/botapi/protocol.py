"""A call's parameters, however they were encoded, and the ways it is refused."""

import json
from dataclasses import dataclass


class ApiError(Exception):
    def __init__(self, status, description, retry_after=None):
        super().__init__(description)
        self.status = status
        self.description = description
        self.retry_after = retry_after

    def body(self):
        body = {"ok": False, "error_code": self.status, "description": self.description}
        if self.retry_after is not None:
            body["parameters"] = {"retry_after": self.retry_after}
        return body


def bad_request(why):
    return ApiError(400, f"Bad Request: {why}")


def too_many_requests(retry_after):
    return ApiError(429, f"Too Many Requests: retry after {retry_after}", retry_after)


@dataclass(frozen=True)
class Rejection:
    method: str
    status: int
    description: str
    params: dict


@dataclass(frozen=True)
class Upload:
    name: str
    mime_type: str
    data: bytes


class Params(dict):
    """A form carries numbers and objects as text, where a JSON body has them as they are."""

    @classmethod
    async def read(cls, request):
        params = cls(request.query)
        try:
            if request.content_type == "application/json":
                params.update(json.loads(await request.read() or b"{}"))
            else:
                for name, value in (await request.post()).items():
                    params[name] = value if isinstance(value, str) else _upload(value)
        except (ValueError, TypeError):
            raise bad_request("can't parse the request's body") from None
        return params

    def text(self, name):
        value = self.get(name)
        return "" if value is None else str(value)

    def integer(self, name, default=None):
        if not self.text(name):
            return default
        try:
            return int(self[name])
        except (ValueError, TypeError):
            raise bad_request(f"{name} must be an integer") from None

    def flag(self, name):
        return self.text(name).lower() in ("true", "1")

    def json(self, name, shape):
        value = self.get(name)
        if value is None or value == "":
            return None
        try:
            value = json.loads(value) if isinstance(value, str) else value
        except ValueError:
            value = None
        if not isinstance(value, shape):
            raise bad_request(f"can't parse {name} JSON object")
        return value


def _upload(field):
    if isinstance(field, bytes | bytearray):
        return Upload("", "application/octet-stream", bytes(field))
    with field.file as stream:
        return Upload(field.filename, field.content_type, stream.read())
