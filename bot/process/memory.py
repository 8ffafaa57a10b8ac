"""Keeping the process small: no extras imported, and no freed memory held on to."""

import importlib
import sys
from contextlib import suppress
from typing import Any

_M_MMAP_THRESHOLD = -3
_LARGE_BLOCK = 512 * 1024


def import_without(library: str, *extras: str) -> None:
    """Import a library while hiding its optional extras, which stay importable afterwards."""
    modules: dict[str, Any] = sys.modules
    hidden = [name for name in extras if name not in modules]
    modules.update(dict.fromkeys(hidden))
    try:
        importlib.import_module(library)
    finally:
        for name in hidden:
            del modules[name]


def return_large_blocks() -> None:
    """Make glibc give large freed blocks back to the system, as it otherwise stops doing."""
    if sys.platform == "linux":
        import ctypes

        with suppress(AttributeError):
            ctypes.CDLL(None).mallopt(_M_MMAP_THRESHOLD, _LARGE_BLOCK)
