"""Importing a library without the extras that it loads merely because they are installed."""

import importlib
import sys
from typing import Any


def import_without(library: str, *extras: str) -> None:
    """The extras seem absent meanwhile, and can be imported as usual afterwards."""
    modules: dict[str, Any] = sys.modules
    hidden = [name for name in extras if name not in modules]
    modules.update(dict.fromkeys(hidden))
    try:
        importlib.import_module(library)
    finally:
        for name in hidden:
            del modules[name]
