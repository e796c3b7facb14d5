"""Runs the examples of the manual, and holds its lists to the code."""

import re
import shutil
import subprocess
import sys

import numpy as np
import pytest
from scipy import stats

from longshot import _experiment, _laws
from problems import CHECKOUT, assert_tail

MANUAL = CHECKOUT / "docs/python.md"


def run_examples(page):
    names = {"__name__": "__main__"}
    for code in re.findall(r"```python\n(.*?)```", page.read_text("utf-8"), re.DOTALL):
        exec(code, names)
    return names


def beam_by_quadrature(span):
    nodes, weights = np.polynomial.hermite_e.hermegauss(80)
    strength, dead = 400e3 * np.exp(0.07 * nodes[:, None]), 4 + 0.4 * nodes
    scale = 0.6 * np.sqrt(6) / np.pi
    heaviest = stats.gumbel_r(1.2 - np.euler_gamma * scale + scale * np.log(10), scale)
    return weights @ heaviest.sf(strength * 0.804e-3 * 8 / (3 * span**2) - dead) @ weights / (2 * np.pi)


def test_the_examples_of_the_manual_give_right_answers():
    shutil.copytree(CHECKOUT / "examples", "examples")
    names = run_examples(MANUAL)

    assert_tail(names["tail"], 6)
    assert_tail(names["result"], stats.norm.isf(beam_by_quadrature(7.2)))
    for row in names["frame"].to_dict("records"):
        truth = beam_by_quadrature(row["model.constants.span"])
        assert row["estimate"] == pytest.approx(truth, rel=4 * row["relative_error"], abs=0)
    assert 6.7 < names["longest"].value < 6.8


def test_the_example_of_the_readme_gives_the_right_answer():
    assert_tail(run_examples(CHECKOUT / "clients/python/README.md")["result"], 8 / 2**0.5)


def test_the_manual_lists_every_law():
    assert _laws._LAWS.keys() <= set(re.findall(r"`(\w+)`", MANUAL.read_text("utf-8")))


def test_every_flag_of_run_is_a_keyword():
    usage = subprocess.check_output([sys.executable, "-m", "longshot", "run", "--help"], text=True)
    flags = {flag.replace("-", "_") for flag in re.findall(r"^ +(?:-\w, )?--([\w-]+)", usage, re.MULTILINE)}
    assert flags - {"help", "version", "json", "details"} == _experiment.Options.__annotations__.keys()
