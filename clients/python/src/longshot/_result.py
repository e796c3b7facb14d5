"""The result of one run."""

import math
from collections.abc import Mapping, Sequence
from decimal import ROUND_CEILING, ROUND_FLOOR, Context, Decimal
from typing import Any, NamedTuple

from longshot._display import Page, digits_for, float_or_decimal, number, percent

_ROUTES_SHOWN = 5
_INPUTS_SHOWN = 10


class Interval(NamedTuple):
    low: float
    high: float


class Result:
    """What `longshot run --json` prints. A number that is unknown is NaN.

    Attributes:
        estimate: The probability, steady state or mean time. Below about 1e-308 use `log10_estimate`.
        interval: The confidence interval, or the certain bounds if the answer was solved.
        complete: False if a limit came first or the event was never reached.
        warnings: Why the result may be wrong.
        notes: Other remarks.
        algorithm: The name of the algorithm that was used.
        importance_factors: How much each input matters, if the algorithm finds routes.
        data: The whole JSON object. A number beyond the range of a float is a `Decimal` there.
    """

    def __init__(self, data: Mapping[str, Any], notes: Sequence[str] = ()) -> None:
        self.data = data
        ends = data["interval"]["low"], data["interval"]["high"]
        self.estimate: float = _real(data["estimate"])
        self.log10_estimate: float = (
            _log10(data["estimate"]) if data["log10Estimate"] is None else float(data["log10Estimate"])
        )
        self.interval: Interval = Interval(*map(_real, ends))
        self.log10_interval: Interval = Interval(*map(_log10, ends))
        self.relative_error: float = _real(data["relativeError"])
        self.reliability_index: float = _real(data["reliabilityIndex"])
        self.complete: bool = data["status"] == "complete"
        self.algorithm: str = data.get("algorithm", {}).get("name", "auto")
        self.seed: int = data["seed"]
        self.steps: int = data["steps"]
        self.importance_factors: dict[str, float] = data.get("importanceFactors", {})
        self.warnings: list[str] = list(data["warnings"])
        self.notes: list[str] = [*notes, *data["notes"]]

    def __repr__(self) -> str:
        return page_of(self).text()

    def _repr_html_(self) -> str:
        return page_of(self).html()


def alerts_of(result: Result) -> list[str]:
    """Returns what the user must not overlook."""
    alerts = list(result.warnings)
    if not result.complete:
        rough = " Its estimate and interval are rough." if result.data["rough"] else ""
        alerts = [" ".join([f"The result is incomplete.{rough}", *alerts])]
    if isinstance(result.data["estimate"], Decimal):
        alerts.append(f"A float cannot hold the estimate {number(result.data['estimate'], 3)}. Use log10_estimate.")
    return alerts


def estimate_text(answer: Mapping[str, Any]) -> str:
    """Spells the estimate of a result's JSON, or of its complement."""
    if answer.get("complement", {}).get("estimate"):
        return f"1 - {estimate_text(answer['complement'])}"
    return number(answer["estimate"], digits_for(_real(answer["relativeError"])))


def interval_text(answer: Mapping[str, Any]) -> str:
    if answer.get("complement", {}).get("estimate"):
        return f"1 - ({interval_text(answer['complement'])})"
    return _range(answer["interval"], digits_for(_real(answer["relativeError"])))


def page_of(result: Result) -> Page:
    data = result.data
    answer = estimate_text(data) + ("" if result.complete else " (incomplete)")
    facts = [(data["measure"].replace("-", " ").capitalize(), answer)]
    if data["solved"]:
        facts.append(("Certain bounds", f"{interval_text(data)} (solved, not sampled)"))
    else:
        level = f"{100 * data['interval']['level']:.10g}%"
        error = percent(_real(data.get("complement", data)["relativeError"]))
        facts.append((f"{level} interval", f"{interval_text(data)} (relative error {error})"))
    if math.isfinite(result.reliability_index):
        facts.append(("Reliability index", number(result.reliability_index)))
    if quantile := data.get("quantile"):
        exceeded = f" is exceeded with probability {number(quantile['probability'])}"
        facts.append(("Quantile", _with_range(quantile, "value") + exceeded))
    facts += [(f"Mean {name}", _with_range(mean, "mean")) for name, mean in data.get("conditional", {}).items()]
    if halved := data.get("timeStep"):
        facts.append(("At half the step", f"{_with_range(halved, 'ratio')} times the estimate"))
    facts.append(("Method", f"{result.algorithm}, seed {result.seed}"))
    facts.append(("Cost", f"{result.steps} steps in {data['wallSeconds']:.1f} s"))
    if calls := data.get("calls"):
        kinds = {"fromJournal": "from the journal", "failed": "failed"}
        counts = [f"{calls[key]} {words}" for key, words in kinds.items() if calls[key]]
        facts.append(("Calls", ", ".join([str(calls["made"]), *counts])))
    return Page(alerts_of(result), facts, _routes(result), result.notes)


def _routes(result: Result) -> list[list[str]]:
    """Returns the share and the design point of the likeliest routes, for the inputs that matter most."""
    routes = result.data.get("routes", [])[:_ROUTES_SHOWN]
    if not routes or not result.importance_factors:
        return []
    return [
        ["input", "importance", *(f"route {index}" for index in range(1, len(routes) + 1))],
        ["(share)", "", *(percent(_real(route["share"])) for route in routes)],
        *(
            [name, f"{factor:.1%}", *(_design_value(route, name) for route in routes)]
            for name, factor in list(result.importance_factors.items())[:_INPUTS_SHOWN]
        ),
    ]


def _design_value(route: Mapping[str, Any], name: str) -> str:
    return number(route["designPoint"][name]) if name in route["designPoint"] else "median"


def _range(ends: Mapping[str, Any], digits: int) -> str:
    """Rounds outward, so that certain bounds still hold."""
    low, high = (
        None if ends[key] is None else float_or_decimal(Context(digits, way).create_decimal(str(ends[key])))
        for key, way in (("low", ROUND_FLOOR), ("high", ROUND_CEILING))
    )
    return f"{number(low, digits)} to {number(high, digits)}"


def _with_range(answer: Mapping[str, Any], key: str) -> str:
    return f"{number(answer[key], 5)} ({_range(answer, 5)})"


def _real(value: float | Decimal | None) -> float:
    return math.nan if value is None else float(value)


def _log10(value: float | Decimal | None) -> float:
    return math.nan if value is None else float(Decimal(value).log10())
