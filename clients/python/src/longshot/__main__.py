"""The command line, as `longshot` or `python -m longshot`."""

import os
import subprocess
import sys

from longshot import _launcher
from longshot._errors import JavaError


def main() -> None:
    try:
        command = [*_launcher.command(), *sys.argv[1:]]
    except JavaError as missing:
        sys.exit(f"longshot: {missing}")
    if os.name == "posix":
        os.execve(command[0], command, _launcher.environment())
    sys.exit(subprocess.call(command, env=_launcher.environment()))


if __name__ == "__main__":
    main()
