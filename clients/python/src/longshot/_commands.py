"""The functions that stand for Longshot's commands."""

import contextlib
import difflib
import math
import tempfile
import warnings
from collections.abc import Collection, Iterable, Mapping, Sequence
from pathlib import Path
from typing import Any, Unpack

from longshot import _process, _toml
from longshot._errors import InputError, LongshotError, LongshotWarning, ModelError
from longshot._experiment import Experiment, ModelOptions, Options, arguments, function_of
from longshot._failures import Failures
from longshot._output import Output
from longshot._result import Interval, Result, alerts_of
from longshot._server import CallbackServer
from longshot._sweep import Point, Solution, Sweep, sweep_alerts


def run(experiment: Experiment, **options: Unpack[Options]) -> Result:
    """Estimates a probability, as `longshot run` does.

    Args:
        experiment: A file, its tables as a dict, or a `FunctionModel`, which may also be the "model" of a dict.
        **options: The flags, such as `seed=1`, `relative_error=0.01`, `time_limit=30` or `allow_external=True`.
            `set` takes a dict of dotted keys, as in `set={"model.threshold": 40}`.

    Returns:
        The result. One that is incomplete or may be wrong also gives a `LongshotWarning`.

    Raises:
        InputError: The experiment or an option is wrong.
        ModelError: The model failed. What a Python function raises is raised as it is.
    """
    _require_known(options, Options)
    output = _execute(["run", "--json"], experiment, options)
    data, notes = output.json()
    result = Result(data, notes)
    if not result.complete and (raised := output.raised_for(" ".join(result.warnings))):
        raise raised
    _warn([*notes, *alerts_of(result)])
    return result


def sweep(
    experiment: Experiment,
    vary: Mapping[str, Iterable[Any]],
    **options: Unpack[Options],
) -> Sweep:
    """Runs an experiment at every combination of some settings, as `longshot sweep` does.

    Args:
        experiment: As for `run`.
        vary: The values of each dotted key, as in `{"model.constants.span": [6, 7, 8]}`.
        **options: As for `run`.

    Returns:
        The table. A point that fails gives a `LongshotWarning` and a row with its error, unless all points fail.
    """
    _require_known(options, Options)
    if not isinstance(vary, Mapping) or not vary:
        raise InputError('vary: must be a dict of keys and their values, as in {"model.threshold": [10, 20]}.')
    flags = [f"--vary={key}={_listed(key, values)}" for key, values in vary.items()]
    table, _, notes = _read_sweep(_execute(["sweep", "--json", *flags], experiment, options, varied=vary.keys()))
    _warn([*notes, *sweep_alerts(table)])
    return table


def solve(
    experiment: Experiment,
    key: str,
    between: tuple[float, float],
    *,
    target: float,
    whole: bool = False,
    **options: Unpack[Options],
) -> Solution:
    """Finds the value of a setting at which the answer meets a target, as `longshot sweep --solve` does.

    Args:
        experiment: As for `run`.
        key: A dotted key, such as "model.constants.span".
        between: The least and the greatest value to try.
        target: The probability, or the other answer, that is wanted.
        whole: Whether the setting is a count, so that only whole numbers are tried.
        **options: As for `run`.

    Returns:
        The solution. If none was found, its value is NaN and a `LongshotWarning` says why.
    """
    _require_known(options, Options)
    if len(between) != 2:
        raise InputError("between: must be the least and the greatest value, as in (5, 9).")
    low, high, wanted = (_toml.inline(_toml.plain(key, number)) for number in (*between, target))
    command = ["sweep", "--json", f"--solve={key}={low}:{high}{':whole' if whole else ''}", f"--target={wanted}"]
    table, data, notes = _read_sweep(_execute(command, experiment, options))
    found = data.get("solution") or {}
    errors = [point.error for point in table.points if point.error]
    if errors and not found:
        raise errors[-1]
    value, *ends = (math.nan if found.get(name) is None else float(found[name]) for name in ("value", "low", "high"))
    # Longshot warns of the runs that a solution rests on. Those far from it do not matter.
    _warn([*notes, *(table.warnings if found else sweep_alerts(table))])
    return Solution(key, target, value, Interval(*ends), table)


def check(experiment: Experiment, **options: Unpack[ModelOptions]) -> str:
    """Returns what `longshot check` prints: the inputs as they were understood, and tests of the model.

    Raises:
        ModelError: A test failed.
    """
    _require_known(options, ModelOptions)
    output = _execute(["check"], experiment, options)
    text = output.cleaned(output.finished.out + output.finished.err)
    if output.finished.code == 1 and "longshot: " not in output.finished.err and output.finished.out:
        raise output.raised_for(text) or ModelError(text)
    if output.finished.code != 0:
        raise output.error()
    return text


def _execute(
    command: Sequence[str], experiment: Experiment, options: Mapping[str, Any], varied: Collection[str] = ()
) -> Output:
    with contextlib.ExitStack() as stack:
        folder = Path(stack.enter_context(tempfile.TemporaryDirectory(prefix="longshot-")))
        file = folder / "experiment.toml"
        words = [*command, *arguments(experiment, options, file, varied, is_run=command[0] != "check")]
        model = function_of(experiment)
        server = stack.enter_context(contextlib.closing(CallbackServer(model))) if model else None
        return Output(_process.execute(words, folder, server), file, server.failures if server else Failures())


def _read_sweep(output: Output) -> tuple[Sweep, Mapping[str, Any], list[str]]:
    data, notes = output.json()
    points = [_read_point(point, output) for point in data["points"]]
    errors = [point.error for point in points if point.error]
    if errors and len(errors) == len(points):
        raise ModelError(*errors[0].args) if type(errors[0]) is LongshotError else errors[0]
    # A misspelt key would give a flat curve.
    new_keys = [note for note in data["notes"] if "which the file does not have" in note]
    return Sweep(data, points, notes), data, notes + new_keys


def _read_point(point: Mapping[str, Any], output: Output) -> Point:
    if point["result"] is not None:
        return Point(point["settings"], Result(point["result"]), None)
    message = output.cleaned(point["error"])
    kind = InputError if output.finished.code == 2 else LongshotError
    return Point(point["settings"], None, output.raised_for(message) or kind(message))


def _listed(key: str, values: Iterable[Any]) -> str:
    if isinstance(values, str | Mapping) or not isinstance(values, Iterable) or not (listed := list(values)):
        raise InputError(f"{key}: needs a list of one or more values to vary.")
    return ",".join(_toml.inline(_toml.plain(key, value)) for value in listed)


def _require_known(options: Iterable[str], known: type[ModelOptions]) -> None:
    names = sorted(known.__annotations__)
    for name in options:
        if name not in names:
            similar = difflib.get_close_matches(name, names, 1)
            cure = f"Did you mean '{similar[0]}'?" if similar else f"The options are {', '.join(names)}."
            raise TypeError(f"unknown option '{name}'. {cure}")


def _warn(texts: Iterable[str]) -> None:
    for text in texts:
        warnings.warn(text, LongshotWarning, stacklevel=3)
