"""Answers Longshot's calls of a function over a loopback socket, on the thread that waits for the run."""

import functools
import secrets
import selectors
import socket
from collections.abc import Callable

from longshot._evaluation import Evaluator, PointEvaluator
from longshot._failures import Failures
from longshot._model import FunctionModel
from longshot._protocol import Channel, DisconnectedError

_POLL_SECONDS = 0.02
_TOKEN_SECONDS = 10


class CallbackServer:
    """Each build of the model, and so each point of a sweep, makes a connection of its own."""

    def __init__(self, model: FunctionModel) -> None:
        self.failures = Failures()
        self._model = model
        self._token = secrets.token_hex(16)
        self._listener = socket.create_server(("127.0.0.1", 0))
        self._connections: list[socket.socket] = []
        self._selector = selectors.DefaultSelector()
        self._selector.register(self._listener, selectors.EVENT_READ, self._accept)

    def environment(self) -> dict[str, str]:
        return {"LONGSHOT_CALLBACK": f"{self._listener.getsockname()[1]}:{self._token}"}

    def serve_while(self, is_running: Callable[[], bool]) -> None:
        while (ready := self._selector.select(_POLL_SECONDS)) or is_running():
            for key, _ in ready:
                try:
                    key.data(key.fileobj)
                except DisconnectedError:
                    self._drop(key.fd)

    def close(self) -> None:
        self._selector.close()
        for each in (self._listener, *self._connections):
            each.close()

    def _accept(self, listener: socket.socket) -> None:
        connection, _ = listener.accept()
        self._connections.append(connection)
        connection.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
        self._selector.register(connection, selectors.EVENT_READ, self._greet)

    def _drop(self, descriptor: int) -> None:
        self._selector.unregister(descriptor)
        connection = next(each for each in self._connections if each.fileno() == descriptor)
        self._connections.remove(connection)
        connection.close()

    def _greet(self, connection: socket.socket) -> None:
        channel = Channel(connection)
        connection.settimeout(_TOKEN_SECONDS)
        if not secrets.compare_digest(channel.read_token(len(self._token)), self._token.encode()):
            raise DisconnectedError
        connection.settimeout(None)
        signature = channel.read_signature()
        evaluator: Evaluator
        if self._model.vectorized:
            from longshot._vectorized import ArrayEvaluator  # It alone needs NumPy.

            evaluator = ArrayEvaluator(self._model, signature, self.failures)
        else:
            is_abandoned = functools.partial(self._is_readable, connection)
            evaluator = PointEvaluator(self._model, signature, self.failures, is_abandoned)

        def answer(_: socket.socket) -> None:
            channel.write_reply(*evaluator.reply(channel.read_points(signature.width)))

        self._selector.modify(connection, selectors.EVENT_READ, answer)

    def _is_readable(self, connection: socket.socket) -> bool:
        """While Longshot waits for a reply, that means that it has hung up."""
        return any(key.fileobj is connection for key, _ in self._selector.select(0))
