"""Each test starts a Python whose run would never end, and stops it as a user might."""

import os
import signal
import subprocess
import sys
import time
from pathlib import Path

import pytest

pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="It finds processes in /proc.")

SCRIPT = """
import _thread, os, signal, sys, time, longshot
signal.signal(signal.SIGINT, signal.default_int_handler)
inputs = {"x": {"distribution": "normal"}}
def stuck(x):
    open("running", "w").close()
    time.sleep(1000)
program = [sys.executable, "-c", "import time; open('running', 'w'); time.sleep(1000)"]
experiment = {
    "function": longshot.FunctionModel(stuck, inputs=inputs, event="score > 9"),
    "program": {"model": {"name": "external", "command": program, "inputs": inputs, "event": "score > 9"}},
}[sys.argv[1]]
try:
    longshot.run(experiment, allow_external=True)
except KeyboardInterrupt:
    print("interrupted", flush=True)
    sys.stdin.read()
"""


def processes_in(folder):
    found = set()
    for process in Path("/proc").glob("[0-9]*"):
        try:
            if (process / "cwd").readlink() == folder:
                found.add(int(process.name))
        except OSError:
            continue
    return found - {os.getpid()}


def wait_until(condition):
    deadline = time.monotonic() + 60
    while not condition():
        assert time.monotonic() < deadline
        time.sleep(0.05)


@pytest.fixture(params=["function", "program"])
def python(request, tmp_path):
    (tmp_path / "temporary").mkdir()
    with subprocess.Popen(
        [sys.executable, "-c", SCRIPT, request.param],
        stdin=subprocess.PIPE,
        stdout=subprocess.PIPE,
        env=os.environ | {"TMPDIR": str(tmp_path / "temporary")},
        text=True,
    ) as process:
        wait_until(Path("running").exists)
        assert len(processes_in(tmp_path)) >= 3
        yield process
        process.kill()


def test_an_interrupt_of_python_alone_stops_everything_else(python, tmp_path):
    python.send_signal(signal.SIGINT)

    assert python.stdout.readline() == "interrupted\n"
    wait_until(lambda: processes_in(tmp_path) == {python.pid})
    assert not list(tmp_path.glob("temporary/*"))


def test_a_killed_python_leaves_nothing_behind(python, tmp_path):
    python.kill()

    wait_until(lambda: not processes_in(tmp_path))
    assert not list(tmp_path.glob("temporary/*"))
