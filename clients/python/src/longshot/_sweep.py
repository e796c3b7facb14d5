"""The results of a sweep, and of the search for a setting."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from longshot._display import Page, number, percent
from longshot._result import Interval, Result, alerts_of, estimate_text, interval_text

_NOTES_SHOWN = 5


@dataclass(frozen=True)
class Point:
    """One run of a sweep. It has a result, or else an error: the function's own exception, if that was the cause."""

    settings: dict[str, Any]
    result: Result | None
    error: Exception | None


class Sweep(list[dict[str, Any]]):
    """A list with a dict for each point, which `pandas.DataFrame` takes as it is.

    Each has the varied keys, and `estimate`, `low`, `high`, `relative_error`, `log10_estimate`, `complete`,
    `algorithm`, `steps`, `warnings` and `error`. The last two are text, and empty if all is well.

    Attributes:
        points: The same points, each with its whole result.
        complete: Whether every point has a complete result.
        warnings: Those of the sweep as a whole.
    """

    def __init__(self, data: Mapping[str, Any], points: Sequence[Point], notes: Sequence[str]) -> None:
        super().__init__(map(_row, points))
        self.points: list[Point] = list(points)
        self.complete: bool = data["status"] == "complete"
        self.seed: int = data["seed"]
        self.warnings: list[str] = list(data["warnings"])
        self.notes: list[str] = [*notes, *data["notes"]]

    def __repr__(self) -> str:
        return _page(self, []).text()

    def _repr_html_(self) -> str:
        return _page(self, []).html()


@dataclass(frozen=True, repr=False)
class Solution:
    """The value of a setting at which the answer meets a target.

    Attributes:
        value: NaN if none was found.
        interval: The confidence interval of that value.
        sweep: The runs that the search made, with its warnings.
    """

    key: str
    target: float
    value: float
    interval: Interval
    sweep: Sweep

    def __repr__(self) -> str:
        return self._page().text()

    def _repr_html_(self) -> str:
        return self._page().html()

    def _page(self) -> Page:
        found = f"{number(self.value, 6)} ({number(self.interval.low, 6)} to {number(self.interval.high, 6)})"
        facts = [(self.key, "not found" if math.isnan(self.value) else found), ("Target", number(self.target))]
        return _page(self.sweep, facts)


def sweep_alerts(sweep: Sweep) -> list[str]:
    """Returns what the user must not overlook, of the whole and of each point."""
    alerts = ([] if sweep.complete else ["The sweep is incomplete."]) + sweep.warnings
    for point in sweep.points:
        texts = alerts_of(point.result) if point.result else [_error_text(point)]
        place = ", ".join(f"{key} = {_setting(value)}" for key, value in point.settings.items())
        alerts += [f"At {place}: {text}" for text in texts if not any(text in whole for whole in sweep.warnings)]
    return alerts


def _row(point: Point) -> dict[str, Any]:
    result = point.result
    return point.settings | {
        "estimate": result.estimate if result else math.nan,
        "low": result.interval.low if result else math.nan,
        "high": result.interval.high if result else math.nan,
        "relative_error": result.relative_error if result else math.nan,
        "log10_estimate": result.log10_estimate if result else math.nan,
        "complete": result is not None and result.complete,
        "algorithm": result.algorithm if result else "",
        "steps": result.steps if result else 0,
        "warnings": " ".join(result.warnings) if result else "",
        "error": _error_text(point),
    }


def _error_text(point: Point) -> str:
    return "" if point.error is None else f"{type(point.error).__name__}: {point.error}"


def _page(sweep: Sweep, facts: Sequence[Sequence[str]]) -> Page:
    keys = list(sweep.points[0].settings) if sweep.points else []
    table = [[*keys, "estimate", "interval", "relative error", "algorithm", "status"]]
    table += [[*(_setting(point.settings[key]) for key in keys), *_cells(point.result)] for point in sweep.points]
    notes = list(dict.fromkeys(note for point in sweep.points if point.result for note in point.result.notes))
    shown = [f"At some points: {note}" for note in notes[:_NOTES_SHOWN]]
    if len(notes) > _NOTES_SHOWN:
        shown.append("The results in `points` have more notes.")
    return Page(sweep_alerts(sweep), facts, table, sweep.notes + shown)


def _cells(result: Result | None) -> list[str]:
    if result is None:
        return ["", "", "", "", "failed"]
    status = "incomplete" if not result.complete else "warning" if result.warnings else "complete"
    error = percent(result.relative_error)
    return [estimate_text(result.data), interval_text(result.data), error, result.algorithm, status]


def _setting(value: Any) -> str:
    return number(value, 10) if isinstance(value, float) else str(value)
