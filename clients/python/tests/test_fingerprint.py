import os
import subprocess
import sys

import pytest

from longshot._fingerprint import fingerprint

CELL = """
import functools, numpy as np
from scipy import stats
LIMIT = 3
TABLE = np.zeros(5000)
LAW = stats.norm(1, 2)
def helper(x):
    return x + 1
class Solver:
    def __init__(self, mesh):
        self._mesh = mesh
    def solve(self, x):
        return x * self._mesh
def build(factor):
    solver = Solver(10)
    def model(x, shift=0.5, mode="a"):
        inner = [helper(y) for y in x if mode in {"a", "b", "c"}]
        return factor * min(inner, LIMIT) + TABLE[0] + solver.solve(x) + shift + LAW.cdf(x)
    return functools.partial(model, mode="b")
model = build(2)
"""


def digest(cell):
    names = {"__name__": "__main__"}
    exec(cell, names)
    return fingerprint(names["model"])


@pytest.mark.parametrize(
    ("old", "new"),
    [
        ("LIMIT = 3", "LIMIT = 4"),
        ("np.zeros(5000)", "np.zeros(5000); TABLE[2500] = 1e-9"),
        ("norm(1, 2)", "norm(1, 3)"),
        ("x + 1", "x - 1"),
        ("x * self", "x / self"),
        ("Solver(10)", "Solver(11)"),
        ("shift=0.5", "shift=0.6"),
        ("min(inner", "max(inner"),
        ('mode="b"', 'mode="c"'),
        ("build(2)", "build(3)"),
    ],
)
def test_it_changes_with_the_code_and_the_data(old, new):
    assert digest(CELL.replace(old, new)) != digest(CELL)


@pytest.mark.parametrize(
    "value",
    [
        "interpolate.UnivariateSpline(range(6), [0, 1, 2, 3, 4, {}], s=0)",
        "interpolate.CubicSpline(range(6), [0, 1, 2, 3, 4, {}])",
        "interpolate.make_interp_spline(range(6), [0, 1, 2, 3, 4, {}])",
        "interpolate.RegularGridInterpolator([[0, 1]], np.array([0, {}.0]))",
        "decimal.Decimal({})",
        "datetime.timedelta({})",
        "collections.deque([1, {}])",
        "pandas.DataFrame([[1, 2]], columns=['a', 'b{}'])",
    ],
)
def test_it_changes_with_the_data_inside_an_object_of_a_library(value):
    cell = "import collections, datetime, decimal, pandas, numpy as np\nfrom scipy import interpolate\n"
    cell += f"DATA = {value}\nmodel = lambda x: DATA"

    assert digest(cell.format(5)) == digest(cell.format(5)) != digest(cell.format(6))


def test_it_is_the_same_in_another_process_and_with_other_comments():
    code = f"# A comment\n\n{CELL}\nfrom longshot._fingerprint import fingerprint\nprint(fingerprint(model))"
    printed = subprocess.check_output([sys.executable, "-c", code], env=os.environ | {"PYTHONHASHSEED": "7"}, text=True)
    assert printed.strip() == digest(CELL)
