import csv
import math
import shutil
from pathlib import Path

import numpy as np
import pandas
import pytest
from scipy import stats

import longshot
from problems import CHECKOUT, assert_tail, gaussian_tail, model_of

QUICK = {"algorithm": "importance-sampling", "seed": 1}
TAIL = gaussian_tail("c", constants={"c": 1})


def test_a_grid_of_numbers_and_laws_is_a_data_frame(capsys):
    vary = {"model.constants.c": np.array([8.0, 10.0]), "model.inputs.x": [stats.norm(0, 2), stats.norm(2, 2)]}
    table = longshot.sweep(TAIL, vary, csv="table.csv", **QUICK)
    frame = pandas.DataFrame(table)

    for point, deviations in zip(table.points, [4, 3, 5, 4], strict=True):
        assert_tail(point.result, deviations)
    assert frame["model.constants.c"].tolist() == [8, 8, 10, 10]
    assert frame["complete"].all()
    assert ((frame["low"] < frame["estimate"]) & (frame["estimate"] < frame["high"])).all()
    written = [float(row["estimate"]) for row in csv.DictReader(Path("table.csv").read_text("utf-8-sig").splitlines())]
    assert frame["estimate"].tolist() == pytest.approx(written, rel=1e-9)
    assert table._repr_html_().count("importance-sampling") == 4
    assert not capsys.readouterr().err


def shifted(a, b, shift):
    if shift < 0:
        raise ArithmeticError("negative")
    return a + b + shift


def test_a_function_gets_each_value_and_a_point_that_fails_keeps_its_exception(capsys):
    model = model_of(shifted, constants={"shift": 0}, vectorized=True)
    with pytest.warns(longshot.LongshotWarning, match="incomplete|shift = -1: ArithmeticError: negative") as caught:
        table = longshot.sweep(model, {"model.constants.shift": [0, -1, 5]}, **QUICK)

    assert len(caught) == 2
    assert_tail(table.points[0].result, 5)
    assert_tail(table.points[2].result, 4)
    assert isinstance(table.points[1].error, ArithmeticError)
    assert math.isnan(table[1]["estimate"])
    assert [row["complete"] for row in table] == [True, False, True]
    assert repr(table).startswith("Warning: The sweep is incomplete.")
    assert not capsys.readouterr().err


def test_a_sweep_in_which_every_point_fails_raises():
    with pytest.raises(ArithmeticError):
        longshot.sweep(model_of(shifted, constants={"shift": 0}), {"model.constants.shift": [-1, -2]})
    with pytest.raises(longshot.InputError, match=r"^model\.event"):
        longshot.sweep(TAIL, {"model.event": ["y > 1", 'x, "y":']})
    with pytest.raises(longshot.InputError, match="list of one or more"):
        longshot.sweep(TAIL, {"model.event": "x > 1"})


def test_a_misspelt_key_warns():
    with pytest.warns(longshot.LongshotWarning, match="adds 'd'"):
        longshot.sweep(TAIL, {"model.constants.d": [1]}, **QUICK)


def test_the_file_of_a_dict_can_vary():
    for name in ("a.prism", "b.prism"):
        shutil.copy(CHECKOUT / "examples/backup-power.prism", name)
    model = {"name": "prism", "file": "a.prism", "property": "P=? [ F<=400 first > 0 ]", "constants": {"cells": 1}}

    first, second = longshot.sweep({"model": model}, {"model.file": ["a.prism", Path("b.prism")]})

    assert first["estimate"] == second["estimate"] > 0


def test_solving_finds_the_parameter_of_a_function():
    model = model_of(shifted, constants={"shift": 0}, vectorized=True)
    solution = longshot.solve(model, "model.constants.shift", (0, 10), target=stats.norm.sf(4.3), **QUICK)

    assert solution.interval.low < 3.5 < solution.interval.high < solution.interval.low + 0.3
    assert solution.value == pytest.approx(3.5, abs=0.1)
    assert "model.constants.shift" in repr(solution)


def test_a_count_is_solved_for_in_whole_numbers():
    solution = longshot.solve(TAIL, "model.constants.c", (2, 9), target=1e-7, whole=True, **QUICK)

    assert solution.value == 6


def test_a_target_outside_the_range_gives_no_value_and_warns():
    with pytest.warns(longshot.LongshotWarning):
        solution = longshot.solve(TAIL, "model.constants.c", (2, 3), target=1e-9, **QUICK)

    assert math.isnan(solution.value)
    assert "not found" in solution._repr_html_()
