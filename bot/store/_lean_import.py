"""Import sqlite-utils without numpy.

It loads numpy whenever that is installed, only to know its column types. We have numpy for the
charts and store none of its types, and loading it would add a fifth to a cold `plynobot quote`.
"""

import importlib
import sys
from typing import Any

_modules: dict[str, Any] = sys.modules
if "numpy" not in _modules:
    _modules["numpy"] = None
    try:
        importlib.import_module("sqlite_utils")
    finally:
        del _modules["numpy"]
