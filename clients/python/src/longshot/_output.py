"""Reads what a finished command printed."""

import json
import os
import re
import sys
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from longshot._display import float_or_decimal
from longshot._errors import InputError, JavaError, LongshotError, ModelError
from longshot._failures import Failures
from longshot._process import Finished

_ERRORS = {1: ModelError, 2: InputError, 3: LongshotError}


@dataclass(frozen=True)
class Output:
    """Its texts do not name the temporary file of an experiment that was given as a dict."""

    finished: Finished
    file: Path
    failures: Failures

    def json(self) -> tuple[dict[str, Any], list[str]]:
        """Returns the object and the notes on standard error, or raises the error that came instead.

        Whatever else was printed, as by a plugin or the JVM, is passed on.
        """
        out, err = self.finished.out, self.finished.err
        start = re.search(r'^\{\s*"formatVersion"', out, re.MULTILINE)
        if start is None or self.finished.code not in (0, 1, 2, 3):
            raise self.error()
        try:
            data, end = json.JSONDecoder(parse_float=float_or_decimal).raw_decode(out, start.start())
        except ValueError:
            raise self.error() from None
        # Standard error ends with the warnings that the object holds too.
        err = re.split(r"^Warning: ", err, maxsplit=1, flags=re.MULTILINE)[0]
        notes = re.findall(r"^Note: (.*)", err, re.MULTILINE)
        rest = out[: start.start()] + out[end:].lstrip() + re.sub(r"^Note: .*\n?", "", err, flags=re.MULTILINE)
        sys.stderr.write(self.cleaned(rest))
        return data, notes

    def error(self) -> Exception:
        """Returns the exception for a command that gave no result."""
        code = self.finished.code
        before, found, message = f"\n{self.finished.err}".partition("\nlongshot: ")
        if not found or code not in _ERRORS:
            ending = f"was killed by signal {-code}" if code < 0 else f"ended with exit code {code} and no result"
            return JavaError(f"Longshot {ending}. {self.cleaned(self.finished.out + self.finished.err)}".strip())
        message = self.cleaned(message.strip())
        error = self.raised_for(message) or _ERRORS[code](message)
        if before.strip():
            error.add_note(self.cleaned(before.strip()))
        return error

    def raised_for(self, message: str) -> Exception | None:
        """Returns the exception of the user's function that a message tells of, with that message as a note."""
        raised = self.failures.named_in(message)
        if raised is not None:
            raised.add_note(f"Longshot: {message}")
        return raised

    def cleaned(self, text: str) -> str:
        for temporary in (f"{self.file}: ", f"{self.file.parent}{os.sep}"):
            text = text.replace(temporary, "")
        return text
