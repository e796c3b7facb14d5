"""Calls a vectorised function with all the points of a request at once."""

from typing import Any

import numpy as np
from numpy.typing import NDArray

from longshot._binding import Binding
from longshot._errors import ModelError
from longshot._evaluation import BOOLEAN_CURE, CHANCE_CURE, split_outputs
from longshot._failures import Failures
from longshot._model import FunctionModel
from longshot._protocol import Signature
from longshot._repeats import RepeatTolerance, is_due_for_repeat

Rows = NDArray[np.float64]

_AXIS_CURE = "A vector input has one row for each point, so reduce it with axis=1."


class ArrayEvaluator:
    def __init__(self, model: FunctionModel, signature: Signature, failures: Failures) -> None:
        self._model = model
        self._binding = Binding(model, signature)
        self._names = signature.outputs
        self._width = signature.width
        self._failures = failures
        self._batches = 0
        self._tolerance = RepeatTolerance()

    def reply(self, request: bytes) -> tuple[bytes, list[str]]:
        points = np.frombuffer(request, ">f8").reshape(-1, self._width)
        outputs = np.full((len(points), len(self._names)), np.nan)
        raised: dict[int, Exception] = {}
        of_batch = self._fill(outputs, points, 0, len(points), raised)
        if of_batch and not raised and not self._model.costly and not isinstance(of_batch, MemoryError):
            of_batch.add_note(f"The function fails on {len(points)} points together, and on none of them alone.")
            of_batch.add_note("If it takes one point at a time, leave out vectorized=True.")
            raise of_batch
        is_nan = np.isnan(outputs)
        has_failed = is_nan.any(axis=1)
        self._tolerance.note(row.tolist() for row in outputs)
        if len(points) > 1 and not has_failed.all():
            self._batches += 1
            if self._batches == 1 or (is_due_for_repeat(self._batches) and not self._model.costly):
                self._require_same_alone(points[~has_failed], outputs[~has_failed])
        reasons = [
            self._failures.add(raised[row])
            if row in raised
            else f"returned NaN as '{self._names[is_nan[row].argmax()]}'"
            for row in has_failed.nonzero()[0].tolist()
        ]
        return outputs.astype(">f8").tobytes(), reasons

    def _fill(
        self, outputs: Rows, points: Rows, first: int, end: int, raised: dict[int, Exception]
    ) -> Exception | None:
        """Computes some rows, by halves if they fail together. Returns what they raised together."""
        result = self._call(points[first:end])
        if not isinstance(result, Exception):
            outputs[first:end] = result
            return None
        if end - first == 1:
            raised[first] = result
        else:
            middle = (first + end) // 2
            self._fill(outputs, points, first, middle, raised)
            self._fill(outputs, points, middle, end, raised)
        return result

    def _call(self, points: Rows) -> Rows | Exception:
        # Each array is a copy, so the function may change it.
        inputs = {name: points[:, place].astype(np.float64) for name, place in self._binding.inputs}
        try:
            returned = self._model.function(**inputs, **self._binding.constants())
        except Exception as raised:
            return raised
        outputs = np.empty((len(points), len(self._names)))
        for index, value in enumerate(split_outputs(returned, self._names)):
            outputs[:, index] = _column(self._names[index], value, len(points))
        return outputs

    def _require_same_alone(self, points: Rows, outputs: Rows) -> None:
        """A forgotten axis, as in `a + b.max()`, has the right shape and would give a confident wrong answer."""
        for row in (0, len(points) - 1):
            alone = self._call(points[row : row + 1])
            if isinstance(alone, Exception):
                continue
            if self._tolerance.differ(outputs[row].tolist(), alone[0].tolist()):
                raise ModelError(
                    f"the function returned {outputs[row].tolist()} for a point among others, and {alone[0].tolist()} "
                    f"for that point alone. It must not mix points. {_AXIS_CURE} {CHANCE_CURE}"
                )


def _column(name: str, value: Any, count: int) -> NDArray[Any]:
    column = np.asarray(value)
    if column.dtype.kind == "b":
        raise ModelError(f"the function returned booleans as '{name}'. {BOOLEAN_CURE}")
    if column.dtype.kind not in "fiu":
        raise ModelError(f"the function returned {value!r:.80} as '{name}', which must be real numbers.")
    if column.shape != (count,):
        raise ModelError(
            f"the function returned the shape {column.shape} as '{name}', which must be {(count,)}: one number for "
            f"each point. {_AXIS_CURE}"
        )
    return np.where(value.mask, np.nan, column) if isinstance(value, np.ma.MaskedArray) else column
