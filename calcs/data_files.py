"""The values of standards, which lie as TOML files beside the calculations."""

import tomllib
from functools import cache
from importlib.resources import files
from typing import Any


@cache
def data_file(folder: str, name: str) -> dict[str, Any]:
    return tomllib.loads((files(f"{__package__}.{folder}") / f"{name}.toml").read_text("utf-8"))
