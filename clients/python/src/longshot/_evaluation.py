"""Calls a function at the points of a request, and checks what it returns."""

import math
import numbers
import struct
import time
from collections.abc import Callable, Mapping, Sequence
from typing import Any, Protocol

from longshot._binding import Binding, vector
from longshot._errors import ModelError
from longshot._failures import Failures
from longshot._model import FunctionModel
from longshot._protocol import DisconnectedError, Signature
from longshot._repeats import RepeatTolerance, is_due_for_repeat

BOOLEAN_CURE = "Return how near the event is, such as a stress, and compare that in `event`."
CHANCE_CURE = "If it has chance of its own, make that an input."

_POLL_SECONDS = 0.2


class Evaluator(Protocol):
    def reply(self, request: bytes) -> tuple[bytes, list[str]]:
        """Returns the outputs of all points, and a reason for each point whose outputs hold a NaN."""


def split_outputs(returned: Any, names: Sequence[str]) -> Sequence[Any]:
    """Returns one value for each output."""
    if isinstance(returned, Mapping):
        if missing := [name for name in names if name not in returned]:
            raise ModelError(f"the function returned a dict without '{missing[0]}'. `outputs` is {list(names)}.")
        return [returned[name] for name in names]
    if returned is None:
        raise ModelError("the function returned None. Does each of its branches end in a return?")
    if len(names) == 1 and not isinstance(returned, tuple):
        return [returned]
    if not isinstance(returned, tuple | list):
        raise ModelError(
            f"the function must return a tuple or a dict of its outputs {list(names)}, not {type(returned).__name__}."
        )
    if len(returned) != len(names):
        raise ModelError(f"the function returned {len(returned)} values, but `outputs` is {list(names)}.")
    return returned


class PointEvaluator:
    """Calls the function once for each point."""

    def __init__(
        self, model: FunctionModel, signature: Signature, failures: Failures, is_abandoned: Callable[[], bool]
    ) -> None:
        self._model = model
        self._binding = Binding(model, signature)
        self._names = signature.outputs
        self._point = struct.Struct(f">{signature.width}d")
        self._failures = failures
        self._is_abandoned = is_abandoned
        self._requests = 0
        self._tolerance = RepeatTolerance()

    def reply(self, request: bytes) -> tuple[bytes, list[str]]:
        self._requests += 1
        must_repeat = is_due_for_repeat(self._requests) and not self._model.costly
        outputs: list[float] = []
        reasons: list[str] = []
        polled = time.monotonic()
        for point in self._point.iter_unpack(request):
            result = self._call(point)
            if isinstance(result, str):
                reasons.append(result)
                result = [math.nan] * len(self._names)
            elif must_repeat:
                self._require_same(point, result)
                must_repeat = False
            self._tolerance.note([result])
            outputs += result
            if time.monotonic() - polled > _POLL_SECONDS:
                if self._is_abandoned():
                    raise DisconnectedError
                polled = time.monotonic()
        return struct.pack(f">{len(outputs)}d", *outputs), reasons

    def _call(self, point: tuple[float, ...]) -> list[float] | str:
        """Returns the outputs, or why there are none."""
        arguments = self._binding.constants()
        for name, place in self._binding.inputs:
            arguments[name] = point[place] if isinstance(place, int) else vector(point[place])
        try:
            returned = self._model.function(**arguments)
        except Exception as raised:
            return self._failures.add(raised)
        if getattr(returned, "ndim", 0) == 1 and len(self._names) > 1 and not hasattr(returned, "keys"):
            returned = list(returned)
        outputs = []
        for name, value in zip(self._names, split_outputs(returned, self._names), strict=True):
            number = value if type(value) is float else _number(name, value)
            # A negative number to a fractional power is complex in Python, and NaN elsewhere.
            if isinstance(number, complex):
                return f"returned the complex number {number} as '{name}'"
            if math.isnan(number):
                return f"returned NaN as '{name}'"
            outputs.append(number)
        return outputs

    def _require_same(self, point: tuple[float, ...], first: list[float]) -> None:
        second = self._call(point)
        if not isinstance(second, str) and self._tolerance.differ(first, second):
            raise ModelError(f"the function returned {first} and then {second} for the same inputs. {CHANCE_CURE}")


def _number(name: str, value: Any) -> float | complex:
    if shape := tuple(getattr(value, "shape", ())):
        raise ModelError(f"the function returned an array of shape {shape} as '{name}', which must be one number.")
    if hasattr(value, "item"):
        value = math.nan if getattr(value, "mask", False) else value.item()
    if isinstance(value, bool):
        raise ModelError(f"the function returned {value} as '{name}'. {BOOLEAN_CURE}")
    if not isinstance(value, numbers.Number):
        raise ModelError(f"the function returned {value!r:.80} as '{name}', which must be one number.")
    return value if isinstance(value, complex) else float(value)  # type: ignore[arg-type]  # Number lacks __float__.
