"""The messages of the model `callback`, as docs/formulas.md gives them."""

import socket
import struct
from collections.abc import Sequence
from dataclasses import dataclass

from longshot._errors import JavaError

_VERSION = 1


@dataclass(frozen=True)
class Argument:
    """An input, which has no values, or a constant. The size of a scalar is 0."""

    name: str
    size: int
    is_used_by_formula: bool
    values: tuple[float, ...]


@dataclass(frozen=True)
class Signature:
    inputs: list[Argument]
    constants: list[Argument]
    outputs: list[str]

    @property
    def width(self) -> int:
        """The numbers of one point."""
        return sum(max(1, each.size) for each in self.inputs)


class DisconnectedError(Exception):
    """Longshot has closed the connection. No user's function raises this, as it may an `OSError`."""


class Channel:
    def __init__(self, connection: socket.socket) -> None:
        self._connection = connection

    def read_token(self, length: int) -> bytes:
        return self._read(length) if self._integer() == length else b""

    def read_signature(self) -> Signature:
        if self._integer() != _VERSION:
            raise JavaError("the Longshot that LONGSHOT_LAUNCHER names is of another release than this package.")
        inputs = [self._argument(has_values=False) for _ in range(self._integer())]
        constants = [self._argument(has_values=True) for _ in range(self._integer())]
        return Signature(inputs, constants, [self._text() for _ in range(self._integer())])

    def read_points(self, width: int) -> bytes:
        return self._read(8 * width * self._integer())

    def write_reply(self, outputs: bytes, reasons: Sequence[str]) -> None:
        texts = [reason.encode(errors="replace") for reason in reasons]
        try:
            self._connection.sendall(b"".join([outputs, *(struct.pack(">i", len(text)) + text for text in texts)]))
        except OSError:
            raise DisconnectedError from None

    def _argument(self, *, has_values: bool) -> Argument:
        name, size, is_used = self._text(), self._integer(), self._integer()
        count = max(1, size) if has_values else 0
        return Argument(name, size, bool(is_used), struct.unpack(f">{count}d", self._read(8 * count)))

    def _text(self) -> str:
        return self._read(self._integer()).decode()

    def _integer(self) -> int:
        return int.from_bytes(self._read(4))

    def _read(self, count: int) -> bytes:
        parts = []
        while count > 0:
            try:
                parts.append(self._connection.recv(count))
            except OSError:
                raise DisconnectedError from None
            if not parts[-1]:
                raise DisconnectedError
            count -= len(parts[-1])
        return b"".join(parts)
