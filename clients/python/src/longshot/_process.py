"""Runs Longshot as a child process that never outlives the call."""

import contextlib
import os
import signal
import subprocess
import sys
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path

from longshot import _launcher
from longshot._errors import JavaError
from longshot._server import CallbackServer

_GRACE_SECONDS = 5


@dataclass(frozen=True)
class Finished:
    code: int
    out: str
    err: str


def execute(arguments: Sequence[str], folder: Path, server: CallbackServer | None) -> Finished:
    """Waits for one command, and meanwhile answers its calls. Its streams go to files in the folder."""
    out, err = folder / "out", folder / "err"
    with out.open("wb") as out_file, err.open("wb") as err_file:
        command = [*_launcher.command(), *arguments]
        environment = _launcher.environment() | (server.environment() if server else {})
        try:
            # In a session of its own it is stopped the same way whether or not Ctrl-C comes from a terminal.
            process = subprocess.Popen(
                command,
                stdin=subprocess.DEVNULL,
                stdout=out_file,
                stderr=err_file,
                env=environment,
                start_new_session=True,
            )
        except OSError as refusal:
            raise JavaError(f"cannot start {command[0]}: {refusal.strerror}.") from None
    with _stopping(process, folder, server):
        if server:
            server.serve_while(lambda: process.poll() is None)
        while process.poll() is None:
            # An endless wait would not notice an interrupt that comes without a signal.
            with contextlib.suppress(subprocess.TimeoutExpired):
                process.wait(0.1)
    return Finished(process.returncode, out.read_text("utf-8", "replace"), err.read_text("utf-8", "replace"))


@contextlib.contextmanager
def _stopping(process: subprocess.Popen[bytes], folder: Path, server: CallbackServer | None) -> Iterator[None]:
    """Stops the process when the block is left, or this Python is killed."""
    script = Path(__file__).with_name("_watchdog.py")
    with contextlib.ExitStack() as stack:
        try:
            watchdog = subprocess.Popen(
                [sys.executable, "-I", "-S", script, str(os.getpid()), str(process.pid), folder],
                stdin=subprocess.PIPE,
                stdout=subprocess.DEVNULL,
                stderr=subprocess.DEVNULL,
                start_new_session=True,
            )
            stack.enter_context(watchdog)
            stack.callback(watchdog.kill)
            yield
        finally:
            if process.poll() is None:
                _stop(process, server)


def _stop(process: subprocess.Popen[bytes], server: CallbackServer | None) -> None:
    """Lets Longshot close its journal and its programs. A second interrupt does not wait for that."""
    try:
        _signal_group(process, kill=False)
        if server:
            server.close()
        with contextlib.suppress(subprocess.TimeoutExpired):
            process.wait(_GRACE_SECONDS)
    finally:
        _signal_group(process, kill=True)
        process.wait()


def _signal_group(process: subprocess.Popen[bytes], *, kill: bool) -> None:
    if sys.platform == "win32":
        process.kill()
    else:
        with contextlib.suppress(ProcessLookupError, PermissionError):
            os.killpg(process.pid, signal.SIGKILL if kill else signal.SIGTERM)
