"""Files that either side has sent, by their ids."""

import io
from dataclasses import dataclass

from tests.botapi.protocol import Upload, bad_request

MB = 1024 * 1024
DOWNLOAD_LIMIT = 20 * MB
UPLOAD_LIMIT = 50 * MB
PHOTO_LIMIT = 10 * MB

_PICTURE = {"width": 512, "height": 512}
# What each kind of attachment must carry besides its id and size.
KINDS = {
    "photo": _PICTURE,
    "document": {},
    "voice": {"duration": 1},
    "audio": {"duration": 1},
    "video": {**_PICTURE, "duration": 1},
    "animation": {**_PICTURE, "duration": 1},
    "video_note": {"length": 240, "duration": 1},
    "sticker": {**_PICTURE, "type": "regular", "is_animated": False, "is_video": False},
}
UNCAPTIONED = {"sticker", "video_note"}


@dataclass(frozen=True, slots=True)
class File:
    id: str
    kind: str
    data: bytes
    name: str
    mime_type: str
    size: int

    def identity(self):
        return {"file_id": self.id, "file_unique_id": f"u{self.id}", "file_size": self.size}


class Files:
    def __init__(self):
        self._files = {}

    def add(self, kind, upload, size=None):
        size = len(upload.data) if size is None else size
        file_id = f"{kind}-{len(self._files) + 1}"
        file = File(file_id, kind, upload.data, upload.name, upload.mime_type, size)
        self._files[file_id] = file
        return file

    def fields(self, file):
        """The part of a message that describes its attachment."""
        body = file.identity() | KINDS[file.kind]
        if file.kind == "photo":
            # Sizes come smallest first, so a bot that takes the first gets only a thumbnail.
            small = self.add("photo", Upload("", file.mime_type, b"thumbnail"))
            return {"photo": [small.identity() | {"width": 90, "height": 90}, body]}
        if file.kind in ("document", "animation"):
            body |= {"file_name": file.name, "mime_type": file.mime_type}
            # An animation is announced as a document too.
            return {"document": body, file.kind: body}
        return {file.kind: body}

    def sent_by_bot(self, kind, params):
        value = params.get(kind)
        if isinstance(value, str) and value.startswith("attach://"):
            value = params.get(value.removeprefix("attach://"))
        if not value:
            raise bad_request(f"there is no {kind} in the request")
        if isinstance(value, Upload):
            _check_upload(kind, value.data)
            return self.add(kind, value)
        file = self._files.get(str(value))
        if file is None:
            raise bad_request("wrong file identifier/HTTP URL specified")
        if file.kind != kind:
            raise bad_request(f"can't use file of type {file.kind} as {kind}")
        return file

    def downloadable(self, file_id):
        file = self._files.get(file_id)
        if file is None:
            raise bad_request("invalid file_id")
        if file.size > DOWNLOAD_LIMIT:
            raise bad_request("file is too big")
        return file


def _check_upload(kind, data):
    if not data:
        raise bad_request("file must be non-empty")
    if len(data) > (PHOTO_LIMIT if kind == "photo" else UPLOAD_LIMIT):
        raise bad_request("file is too big")
    if kind == "photo":
        from PIL import Image

        try:
            short, long = sorted(Image.open(io.BytesIO(data)).size)
        except OSError:
            raise bad_request("IMAGE_PROCESS_FAILED") from None
        if short + long > 10_000 or long > 20 * short:
            raise bad_request("PHOTO_INVALID_DIMENSIONS")
