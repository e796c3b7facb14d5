"""A digest of a function's code and data, by which a journal notices that it has changed."""

import functools
import hashlib
import site
import sys
import sysconfig
import types
from collections.abc import Iterable, Iterator, Mapping
from pathlib import PurePath
from typing import Any

_MOST_PARTS = 1_000_000
_SIMPLE = (type(None), bool, int, float, complex, str, bytes, range, PurePath)


def fingerprint(function: object) -> str:
    """Covers the user's own code that the function reaches, and the values that it reads.

    The code of libraries counts by name. File names, line numbers and comments do not count, so a notebook's cell may
    be run again.
    """
    digest = hashlib.sha256()
    # The objects are kept, so that no other takes the id of one.
    seen: dict[int, object] = {}
    stack = [function]
    for _ in range(_MOST_PARTS):
        if not stack:
            break
        value = stack.pop()
        if isinstance(value, _SIMPLE):
            text = hex(value) if isinstance(value, int) else repr(value)
            digest.update(text.encode(errors="backslashreplace") + b"\0")
        elif isinstance(value, tuple | frozenset) or id(value) not in seen:
            seen[id(value)] = value
            stack += [type(value).__name__, *_parts(value)]
    return digest.hexdigest()[:16]


def _parts(value: Any) -> Iterable[object]:
    if isinstance(value, types.FunctionType):
        return _function_parts(value)
    if isinstance(value, types.CodeType):
        return [value.co_code, value.co_names, value.co_varnames, value.co_consts]
    if isinstance(value, types.MethodType):
        return [value.__func__, value.__self__]
    if isinstance(value, functools.partial):
        return [value.func, value.args, value.keywords]
    if isinstance(value, property):
        return [value.fget]
    if isinstance(value, type):
        members = [item for item in vars(value).items() if not item[0].startswith("__") or item[0] == "__call__"]
        return [value.__name__] if _is_library(value.__module__) else [*members, *value.__bases__]
    if isinstance(value, Mapping):
        return list(value.items())
    if isinstance(value, list | tuple):
        return value
    if isinstance(value, set | frozenset):
        return sorted(each for each in map(repr, value) if " at 0x" not in each)
    if isinstance(value, types.ModuleType):
        return [value.__name__]
    return _object_parts(value)


def _function_parts(function: types.FunctionType) -> Iterator[object]:
    if _is_library(function.__globals__.get("__name__")):
        yield from (function.__qualname__, getattr(function, "__wrapped__", None))
        return
    yield from (function.__code__, function.__defaults__, function.__kwdefaults__)
    names = sorted(_names_in(function.__code__))
    read = [function.__globals__[name] for name in names if name in function.__globals__]
    read += [cell.cell_contents for cell in function.__closure__ or () if cell != types.CellType()]
    for value in read:
        yield value
        if isinstance(value, types.ModuleType) and not _is_library(value.__name__):
            yield from (vars(value)[name] for name in names if name in vars(value))


def _object_parts(value: Any) -> Iterable[object]:
    if hasattr(type(value), "__array__") and (numpy := sys.modules.get("numpy")):
        array = numpy.asarray(value)
        labels = [getattr(value, name, None) for name in ("columns", "index") if hasattr(value, "iloc")]
        data = array.tolist() if array.dtype.hasobject else hashlib.sha256(array.tobytes()).digest()
        return [array.shape, data, *labels]
    attributes = getattr(value, "__dict__", {})
    if _is_library(type(value).__module__):
        return [getattr(value, "__name__", None), getattr(value, "__wrapped__", None), *_state(value, attributes)]
    return [type(value), attributes, [getattr(value, name, None) for name in getattr(type(value), "__slots__", ())]]


def _state(value: Any, attributes: Mapping[str, object]) -> list[object]:
    """Returns what pickle would save of a library's object, such as the knots of a spline."""
    # SciPy's laws hold a generator of chance, whose state is new in every process.
    if type(value).__module__.startswith(("numpy.random", "random")):
        return []
    try:
        recipe = value.__reduce_ex__(4)
    except Exception:
        return [attributes]
    if isinstance(recipe, str):
        return [recipe]
    return [list(part) if index > 1 and isinstance(part, Iterator) else part for index, part in enumerate(recipe[1:])]


def _names_in(code: types.CodeType) -> set[str]:
    return set(code.co_names).union(*(_names_in(each) for each in code.co_consts if isinstance(each, types.CodeType)))


def _is_library(module: str | None) -> bool:
    if module is None or module == "__main__":
        return False
    file = getattr(sys.modules.get(module), "__file__", None) or ""
    folders = (sysconfig.get_path("stdlib"), site.getusersitepackages(), *site.getsitepackages())
    return module.partition(".")[0] in sys.stdlib_module_names or file.startswith(folders)
