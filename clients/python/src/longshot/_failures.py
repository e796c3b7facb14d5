"""Keeps what a function raised, since only Longshot can tell which failure ends a run."""

import re
import traceback

_MOST_KEPT = 50_000
_MOST_WITH_LOCALS = 100
_LONGEST_TEXT = 500


class Failures:
    """Numbers each exception, so that a message of Longshot leads back to it."""

    def __init__(self) -> None:
        self._raised: dict[int, Exception] = {}
        self._count = 0

    def add(self, raised: Exception) -> str:
        """Returns the words that complete "the function ..."."""
        self._count += 1
        self._raised[self._count] = raised
        self._raised.pop(self._count - _MOST_KEPT, None)
        if (old := self._raised.get(self._count - _MOST_WITH_LOCALS)) is not None:
            traceback.clear_frames(old.__traceback__)
        text = " ".join(str(raised).split())[:_LONGEST_TEXT]
        return f"raised {type(raised).__name__}{': ' if text else ''}{text} (exception {self._count})"

    def named_in(self, message: str) -> Exception | None:
        numbers = re.findall(r"\(exception (\d+)\), for the input", message)
        return self._raised.get(int(numbers[-1])) if numbers else None
