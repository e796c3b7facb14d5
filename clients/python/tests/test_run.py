import math
import os
import shutil
import subprocess
import sys
from datetime import timedelta
from importlib import metadata, resources
from pathlib import Path

import numpy as np
import pytest
from scipy import stats

import longshot
from problems import CHECKOUT, NORMAL, assert_tail, gaussian_tail

QUICK = {"algorithm": "importance-sampling", "seed": 1}


def python(code, **environment):
    return subprocess.run(
        [sys.executable, "-c", code], env=os.environ | environment, capture_output=True, encoding="utf-8", check=False
    )


def test_a_file_takes_options_and_settings():
    Path("-tail.toml").write_text(
        "[model]\nname='formula'\nevent='x >= c'\nconstants.c=1\ninputs.x.distribution='normal'"
    )
    result = longshot.run(
        "-tail.toml",
        set={"model.constants.c": np.float32(5)},
        seed=np.int64(2**62 + 1),
        algorithm="importance-sampling",
        conditional="x",
        confidence=0.99,
        time_limit=timedelta(minutes=1),
        report=Path("a b.html"),
        journal=None,
    )

    assert_tail(result, 5)
    assert result.seed == 2**62 + 1
    assert result.interval.low < result.estimate < result.interval.high
    assert result.data["conditional"]["x"]["mean"] == pytest.approx(stats.truncnorm(5, np.inf).mean(), abs=0.02)
    assert "99% interval" in repr(result)
    assert "Mean x" in result._repr_html_()
    assert Path("a b.html").exists()


def test_a_probability_below_every_float_keeps_its_logarithm():
    with pytest.warns(longshot.LongshotWarning, match="Use log10_estimate"):
        result = longshot.run(gaussian_tail(39), **QUICK)

    assert_tail(result, 39)
    assert result.log10_interval.low < result.log10_estimate < result.log10_interval.high < -330
    assert "e-333" in repr(result)


def test_a_model_file_in_a_dict_is_found_from_the_working_directory():
    shutil.copy(CHECKOUT / "examples/backup-power.prism", "modèle.prism")
    model = {"name": "prism", "file": Path("modèle.prism"), "property": "P=? [ F<=400 first > 0 ]"}

    result = longshot.run({"model": model | {"constants": {"cells": 1}}})

    assert "solved, not sampled" in repr(result)
    with pytest.raises(longshot.InputError, match=r"^missing\.prism"):
        longshot.run({"model": model | {"file": "missing.prism"}})


def test_names_in_any_script_survive_the_c_locale():
    code = """
import longshot, pathlib
beta, face = "\\u03b2", "\\U0001f600"
inputs = {"x": {"distribution": "normal"}}
model = {"name": "formula", "event": f"x >= {beta}", "constants": {beta: 9}, "inputs": inputs}
result = longshot.run({"model": model}, set={f"model.constants.{beta}": 0}, report=f"{face}.html", seed=1)
print(round(result.estimate, 1), pathlib.Path(f"{face}.html").exists())
"""
    finished = python(code, LC_ALL="C")
    assert finished.stdout == "0.5 True\n", finished.stderr


def test_bad_input_has_longshots_message_and_no_temporary_path():
    with pytest.raises(longshot.InputError, match=r"^model\.event: unknown name 'y'") as caught:
        longshot.run(gaussian_tail(1, event="y > 1"))
    assert "experiment.toml" not in str(caught.value)


def test_a_failed_model_is_a_model_error():
    with pytest.raises(longshot.ModelError, match="NaN"):
        longshot.run(gaussian_tail(1, event="sqrt(x) > 3"))


@pytest.mark.parametrize(
    ("experiment", "options", "error", "message"),
    [
        ({}, {"relative_eror": 0.1}, TypeError, "Did you mean 'relative_error'"),
        (len, {}, TypeError, "FunctionModel"),
        ({"model": {"function": len}}, {}, longshot.InputError, "model.function: .*FunctionModel"),
        ({"model": {1: 2}}, {}, longshot.InputError, "must be text"),
        ({"model": {"a": [1, None]}}, {}, longshot.InputError, r"model.a\[2\]"),
        ({}, {"allow_external": "no"}, longshot.InputError, "True or False"),
        ({}, {"report": True}, longshot.InputError, "file name"),
    ],
)
def test_mistakes_in_python_are_named(experiment, options, error, message):
    with pytest.raises(error, match=message):
        longshot.run(experiment, **options)


def test_a_program_runs_only_if_it_is_allowed():
    command = [sys.executable, "-uc", "import sys\nfor line in sys.stdin: print(line, end='')"]
    experiment = gaussian_tail(0, name="external", command=command, event="score >= 5")

    with pytest.raises(longshot.InputError, match="allow-external"):
        longshot.run(experiment, allow_external=False)
    assert_tail(longshot.run(experiment, allow_external=True, seed=1), 5)


def test_an_incomplete_result_warns_and_says_so_first():
    with pytest.warns(longshot.LongshotWarning, match="incomplete") as caught:
        result = longshot.run(gaussian_tail(8), algorithm="crude", step_limit=1e4)

    assert caught[0].filename == __file__
    assert not result.complete
    assert not result.estimate > 0
    assert repr(result).startswith("Warning: The result is incomplete.")
    assert "<b>Warning:</b> The result is incomplete." in result._repr_html_()


def test_a_note_on_a_misspelt_setting_is_a_warning():
    with pytest.warns(longshot.LongshotWarning, match="adds 'other'"):
        result = longshot.run(gaussian_tail(1, constants={"c": 1}), set={"model.constants.other": 2}, **QUICK)
    assert "adds 'other'" in repr(result)


def test_a_users_text_stays_text_in_html():
    data = dict(longshot.run(gaussian_tail(4, inputs={"x": NORMAL}), **QUICK).data)
    markup = "<img src=x onerror=alert(1)>"
    data |= {"warnings": [markup], "notes": [markup], "importanceFactors": {markup: 1.0}}
    data["conditional"] = {markup: {"mean": 1, "low": None, "high": None}}
    result = longshot.Result(data)
    points = [longshot.Point({markup: markup}, None, ValueError(markup)), longshot.Point({markup: 1}, result, None)]
    sweep = longshot.Sweep(data, points, [markup])

    for shown in (result, sweep, longshot.Solution(markup, 1, math.nan, longshot.Interval(0, 1), sweep)):
        assert "<img" not in shown._repr_html_()
        assert shown._repr_html_().count("&lt;img") >= 4


def test_missing_and_old_javas_are_named(monkeypatch):
    monkeypatch.setenv("JAVA_HOME", str(Path.cwd()))
    with pytest.raises(longshot.JavaError, match=r"cannot find .*bin/java\. Install Java 17"):
        longshot.run("any.toml")

    Path("bin").mkdir()
    Path("bin/java").write_text("#!/bin/sh\necho 'java version \"1.8.0_402\"' >&2\n")
    Path("bin/java").chmod(0o755)
    with pytest.raises(longshot.JavaError, match="is Java 8, which is too old"):
        longshot.run("any.toml")


def test_java_opts_reach_the_jvm(monkeypatch):
    monkeypatch.setenv("JAVA_OPTS", "-XX:+UseG1GC -XX:+NoSuchOption")
    with pytest.raises(longshot.JavaError, match="NoSuchOption"):
        longshot.run("any.toml")


def test_another_launcher_can_be_named(monkeypatch):
    Path("launcher").write_text('#!/bin/sh\necho "longshot: it was $1" >&2; exit 2\n')
    Path("launcher").chmod(0o755)
    monkeypatch.setenv("LONGSHOT_LAUNCHER", "./launcher")
    with pytest.raises(longshot.InputError, match="it was run"):
        longshot.run("any.toml")


def test_the_command_line_is_installed_with_the_same_version_and_its_notices():
    script = Path(sys.executable).with_name("longshot")
    assert subprocess.check_output([script, "--version"], text=True).split()[1] == metadata.version("longshot")
    assert subprocess.run([sys.executable, "-m", "longshot", "run", "none.toml"], check=False).returncode == 2
    assert "picocli" in (resources.files("longshot") / "runtime/legal/THIRD-PARTY.txt").read_text("utf-8")
    assert (resources.files("longshot") / "py.typed").is_file()


def test_nothing_but_the_standard_library_is_needed():
    code = """
import sys
sys.modules.update(numpy=None, scipy=None, pandas=None)
import longshot
inputs = {"z": {"distribution": "normal", "size": 2}}
model = longshot.FunctionModel(lambda z: z.pop() + z.pop(), inputs=inputs, event="score >= 0")
print(round(longshot.run(model, seed=1).estimate, 1))
"""
    finished = python(code)
    assert finished.stdout == "0.5\n", finished.stderr
