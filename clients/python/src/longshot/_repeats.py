"""Decides whether a point that is computed again has given the same outputs, apart from rounding."""

import math
import statistics
import struct
from collections.abc import Iterable, Sequence

_TOLERANCE = 1e-4
_SPREADS = 10
_FEWEST_SEEN = 4
_MOST_SEEN = 32
_SINGLE_ROUNDING = 1e-6
_DOUBLE_ROUNDING = 1e-12
_LARGEST_SINGLE = 3e38


def is_due_for_repeat(count: int) -> bool:
    """Says whether to repeat a point of the request with this number. Powers of two keep the repeats few."""
    return count.bit_count() == 1


class RepeatTolerance:
    """Measures a difference by how much the first outputs vary, since a large offset would hide any mistake."""

    def __init__(self) -> None:
        self._seen: list[Sequence[float]] = []

    def note(self, rows: Iterable[Sequence[float]]) -> None:
        for _, row in zip(range(_MOST_SEEN - len(self._seen)), rows, strict=False):
            self._seen.append(row)

    def differ(self, first: Sequence[float], second: Sequence[float]) -> bool:
        """NaN differs from nothing."""
        return any(
            abs(a - b) > self._allowed(index, a, b) for index, (a, b) in enumerate(zip(first, second, strict=True))
        )

    def _allowed(self, index: int, first: float, second: float) -> float:
        seen = [row[index] for row in self._seen if math.isfinite(row[index])] or [0.0]
        centre = statistics.median(seen)
        spread = statistics.median(abs(each - centre) for each in seen)
        size = min(abs(first), abs(second))
        if len(seen) < _FEWEST_SEEN or spread == 0:
            return _TOLERANCE * max(size, *map(abs, seen))
        rounding = _SINGLE_ROUNDING if _is_single(first) and _is_single(second) else _DOUBLE_ROUNDING
        return _TOLERANCE * max(min(abs(first - centre), abs(second - centre)), _SPREADS * spread) + rounding * size


def _is_single(value: float) -> bool:
    return abs(value) < _LARGEST_SINGLE and struct.unpack("f", struct.pack("f", value)) == (value,)
