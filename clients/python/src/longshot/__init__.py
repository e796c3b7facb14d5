"""Estimates very small probabilities, with an error bar that can be trusted.

`run` takes an experiment file, the same tables as a dict, or a `FunctionModel`. `sweep` and `solve` vary a setting.
"""

from longshot._commands import check, run, solve, sweep
from longshot._errors import InputError, JavaError, LongshotError, LongshotWarning, ModelError
from longshot._model import FunctionModel
from longshot._result import Interval, Result
from longshot._sweep import Point, Solution, Sweep

__all__ = [
    "FunctionModel",
    "InputError",
    "Interval",
    "JavaError",
    "LongshotError",
    "LongshotWarning",
    "ModelError",
    "Point",
    "Result",
    "Solution",
    "Sweep",
    "check",
    "run",
    "solve",
    "sweep",
]
