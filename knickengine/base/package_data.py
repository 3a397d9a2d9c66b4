"""The data files that a package ships."""

import os
import sys
from functools import cache
from typing import Any

import tomli

from knickengine.base.text import translator


@cache
def read_data(module: str, file: str) -> dict[str, Any]:
    """The TOML file `data/<file>` beside the module. It is read once, so leave it unchanged.

    A table `{ tr = "English" }` becomes a text with its German from the package's `de.po`.
    """
    text = translator(module)

    def with_texts(value: Any) -> Any:
        if isinstance(value, list):
            return [with_texts(entry) for entry in value]
        if not isinstance(value, dict):
            return value
        if value.keys() == {"tr"}:
            return text(value["tr"])
        return {key: with_texts(entry) for key, entry in value.items()}

    folder = os.path.dirname(sys.modules[module].__file__ or "")
    with open(os.path.join(folder, "data", file), "rb") as stream:
        return dict(with_texts(tomli.load(stream)))
