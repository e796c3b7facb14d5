"""Turns an experiment and its options into a file and flags."""

import math
import os
from collections.abc import Collection, Mapping, Sequence
from datetime import timedelta
from pathlib import Path
from typing import Any, TypeAlias, TypedDict

from longshot import _toml
from longshot._errors import InputError
from longshot._fingerprint import fingerprint
from longshot._model import FunctionModel, model_table

PathName: TypeAlias = str | os.PathLike[str]
Experiment: TypeAlias = PathName | Mapping[str, Any] | FunctionModel

# Replications on this many threads wait for the function together, and so make batches.
_THREADS_FOR_BATCHES = 64
_FILE_OPTIONS = ("samples", "report", "csv", "save_plan", "journal")


class ModelOptions(TypedDict, total=False):
    set: Mapping[str, Any] | None
    plugins: PathName | Sequence[PathName] | None
    allow_external: bool


class Options(ModelOptions, total=False):
    """The flags of `longshot run`. None leaves one unset."""

    algorithm: str | None
    property: str | int | None
    seed: int | None
    threads: int | None
    relative_error: float | None
    replications: int | None
    time_limit: float | str | timedelta | None
    step_limit: float | None
    path_limit: float | None
    confidence: float | None
    quantile: float | None
    conditional: str | Sequence[str] | None
    time_step_check: bool | None
    samples: PathName | None
    report: PathName | None
    csv: PathName | None
    save_plan: PathName | None
    journal: PathName | None
    executor: str | None


def function_of(experiment: Experiment) -> FunctionModel | None:
    model = experiment.get("model") if isinstance(experiment, Mapping) else experiment
    return model if isinstance(model, FunctionModel) else None


def arguments(
    experiment: Experiment, options: Mapping[str, Any], file: Path, varied: Collection[str], *, is_run: bool
) -> list[str]:
    """Returns the file and the flags. An experiment that is no file is written to the one given."""
    given = {name: value for name, value in options.items() if value is not None}
    changes = dict(given.pop("set", {}))
    if isinstance(experiment, str | os.PathLike):
        name = os.fspath(experiment)
    else:
        name = str(file)
        tables = _tables(experiment, given, changes)
        if is_run and (model := function_of(experiment)) and isinstance(run := tables.setdefault("run", {}), dict):
            run.setdefault("threads", _THREADS_FOR_BATCHES if model.vectorized else 1)
        file.write_text(_toml.document(tables), "ascii")
        changes = {key: path for key, path in _model_files(tables).items() if key not in varied} | changes
    flags = [f"--set={key}={_toml.inline(_toml.plain(key, value))}" for key, value in changes.items()]
    flags += [flag for option, value in given.items() for flag in _flags(option, value)]
    return [*flags, "--", name]


def _tables(experiment: object, options: Mapping[str, Any], changes: Mapping[str, Any]) -> dict[str, _toml.Plain]:
    if isinstance(experiment, FunctionModel):
        experiment = {"model": experiment}
    if not isinstance(experiment, Mapping):
        raise TypeError(f"an experiment is a file name, a dict or a FunctionModel, not {type(experiment).__name__}.")
    model = function_of(experiment)
    if model is None:
        return _toml.plain_table("", experiment)
    table = model_table(model)
    run = experiment.get("run") or {}
    if model.fingerprint is None and ("journal" in options or "journal" in run or "run.journal" in changes):
        table["fingerprint"] = fingerprint(model.function)
    return _toml.plain_table("", {**experiment, "model": table})


def _model_files(tables: Mapping[str, _toml.Plain]) -> dict[str, Any]:
    """Repeats as settings of the user whatever may name a file, since those start from the working directory."""
    model = tables.get("model")
    return {
        f"model.{key}": value
        for key, value in (model.items() if isinstance(model, dict) else ())
        if key not in ("name", "property") and isinstance(value, str) and os.path.exists(value)  # noqa: PTH110
    }


def _flags(option: str, value: Any) -> list[str]:
    flag = "--" + option.replace("_", "-")
    if option == "allow_external":
        if not isinstance(value := _toml.plain(option, value), bool):
            raise InputError(f"allow_external: must be True or False, not {value!r}.")
        return [flag] if value else []
    if isinstance(value, timedelta):
        value = value.total_seconds()
    value = _toml.plain(option, value)
    if option == "time_limit" and isinstance(value, int | float) and math.isfinite(value):
        value = f"{math.ceil(1000 * value)}ms"
    if option in _FILE_OPTIONS and not isinstance(value, str):
        raise InputError(f"{option}: must be a file name, not {value!r}.")
    values = value if isinstance(value, list) and option in ("conditional", "plugins") else [value]
    return [f"{flag}={each if isinstance(each, str) else _toml.inline(each)}" for each in values]
