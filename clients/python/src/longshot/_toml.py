"""Writes Python values as TOML, in ASCII so that no locale can garble it."""

import numbers
import os
import re
from collections.abc import Mapping
from decimal import Decimal
from typing import Any, TypeAlias

from longshot._errors import InputError
from longshot._laws import is_scipy_law, law_table

Plain: TypeAlias = bool | int | float | str | list["Plain"] | dict[str, "Plain"]

_DEEPEST = 100


def plain(key: str, value: Any, depth: int = 0) -> Plain:
    """Returns what TOML can hold. In a table, None leaves its key unset."""
    if depth > _DEEPEST:
        raise InputError(f"{key:.60}: tables and lists may be nested {_DEEPEST} deep at most.")
    if is_scipy_law(value):
        value = law_table(key, value)
    elif hasattr(value, "tolist"):
        value = value.tolist()
    if isinstance(value, Mapping):
        return plain_table(key, value, depth)
    if isinstance(value, list | tuple | range):
        return [plain(f"{key}[{index}]", each, depth + 1) for index, each in enumerate(value, 1)]
    if isinstance(value, bool | str):
        return value
    if isinstance(value, os.PathLike):
        return os.fsdecode(value)
    if isinstance(value, numbers.Integral):
        if key.startswith("model.constants") and abs(int(value)) > 2**53:
            raise InputError(f"{key}: {value} has more digits than a float holds. Pass a float, or use a closure.")
        return int(value)
    if isinstance(value, numbers.Real | Decimal):
        return float(value)
    cure = " To make a function the model, use longshot.FunctionModel." if callable(value) else ""
    raise InputError(f"{key}: must be a number, text, a list or a dict, not {type(value).__name__}.{cure}")


def plain_table(key: str, table: Mapping[Any, Any], depth: int = 0) -> dict[str, Plain]:
    given = {name: value for name, value in table.items() if value is not None}
    if is_scipy_law(given.get("distribution")):
        law = law_table(key, given.pop("distribution"))
        if twice := sorted(law.keys() & given.keys()):
            raise InputError(f"{key}.{twice[0]}: the SciPy law sets this already.")
        given = law | given
    for name in given:
        if not isinstance(name, str):
            raise InputError(f"{key or 'experiment'}: the key {name!r} must be text.")
    return {name: plain(f"{key}.{name}" if key else name, value, depth + 1) for name, value in given.items()}


def document(tables: Mapping[str, Plain]) -> str:
    return "".join(f"{_quoted(name)} = {inline(table)}\n" for name, table in tables.items())


def inline(value: Plain) -> str:
    if isinstance(value, dict):
        return "{" + ", ".join(f"{_quoted(name)} = {inline(each)}" for name, each in value.items()) + "}"
    if isinstance(value, list):
        return "[" + ", ".join(map(inline, value)) + "]"
    if isinstance(value, str):
        return _quoted(value)
    return repr(value).lower()


def _quoted(text: str) -> str:
    return '"' + re.sub(r'[^ -~]|["\\]', lambda found: f"\\U{ord(found[0]):08X}", text) + '"'
