"""A script that stops Longshot, and removes its folder, if the Python that started both is killed.

Its arguments are the ids of that Python and of Longshot's process, and the folder. Python ends it after any other run.
"""

import contextlib
import os
import select
import shutil
import signal
import sys
import time

GRACE_SECONDS = 5


def watch(parent: int, child: int) -> None:
    if sys.platform == "win32":
        sys.stdin.read()
        os.kill(child, signal.SIGTERM)
    else:
        # The parent's end of the pipe closes when it dies, unless a process that it has forked lives on.
        while os.getppid() == parent and not select.select([sys.stdin], [], [], 1)[0]:
            pass
        os.killpg(child, signal.SIGTERM)
        for _ in range(10 * GRACE_SECONDS):
            time.sleep(0.1)
            os.killpg(child, 0)
        os.killpg(child, signal.SIGKILL)


if __name__ == "__main__":
    with contextlib.suppress(OSError):
        watch(int(sys.argv[1]), int(sys.argv[2]))
    shutil.rmtree(sys.argv[3], ignore_errors=True)
