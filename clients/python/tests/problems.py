"""Problems with known answers, and a tolerance that follows from the error."""

import math
from pathlib import Path

from scipy import stats

import longshot

CHECKOUT = Path(__file__).resolve().parents[3]
NORMAL = {"distribution": "normal"}


def gaussian_tail(threshold, **model):
    return {"model": {"name": "formula", "event": f"x >= {threshold}", "inputs": {"x": NORMAL}} | model}


def model_of(function, **options):
    """If the function adds its two inputs, the event lies five standard deviations out."""
    defaults = {"inputs": {"a": stats.norm(0, 3), "b": stats.norm(0, 4)}, "event": "score >= 25"}
    return longshot.FunctionModel(function, **defaults | options)


def assert_tail(result, deviations):
    assert result.complete
    assert result.relative_error < 0.06
    assert abs(result.log10_estimate * math.log(10) - stats.norm.logsf(deviations)) < 4 * result.relative_error
