"""Matches the inputs and constants of a model to the parameters of its function."""

import inspect
import unicodedata
from collections.abc import Sequence
from typing import Any

from longshot._errors import InputError
from longshot._model import FunctionModel
from longshot._protocol import Argument, Signature

try:
    import numpy
except ImportError:

    def vector(values: Sequence[float]) -> Any:
        return list(values)
else:

    def vector(values: Sequence[float]) -> Any:
        return numpy.array(values)


class Binding:
    """What the function takes.

    Attributes:
        inputs: Each parameter that is an input, with its column in a point, or its columns if it is a vector.
    """

    def __init__(self, model: FunctionModel, signature: Signature) -> None:
        try:
            parameters = inspect.signature(model.function).parameters.values()
        except ValueError:
            raise InputError("the parameters of the function have no names. Wrap it in a def or a lambda.") from None
        self._named = {p.name: p for p in parameters if p.kind in (p.POSITIONAL_OR_KEYWORD, p.KEYWORD_ONLY)}
        self._takes_any = any(p.kind == p.VAR_KEYWORD for p in parameters)
        self._require_all(list(parameters), signature)

        self.inputs: list[tuple[str, int | slice]] = []
        column = 0
        for each in signature.inputs:
            if name := self._parameter_for(each, "inputs"):
                self.inputs.append((name, slice(column, column + each.size) if each.size else column))
            column += max(1, each.size)
        self._scalars: dict[str, Any] = {}
        self._vectors: dict[str, Sequence[float]] = {}
        for each in signature.constants:
            if (name := self._parameter_for(each, "constants")) and each.size:
                self._vectors[name] = each.values
            elif name:
                self._scalars[name] = self._typed(name, each.values[0], model.constants.get(each.name))

    def constants(self) -> dict[str, Any]:
        """Returns fresh arguments, which the function may change."""
        return self._scalars | {name: vector(values) for name, values in self._vectors.items()}

    def _require_all(self, parameters: list[inspect.Parameter], signature: Signature) -> None:
        offered = [_identifier(each.name) for each in (*signature.inputs, *signature.constants)]
        for parameter in parameters:
            if parameter.kind == parameter.POSITIONAL_ONLY or (
                parameter.kind == parameter.VAR_POSITIONAL and not self._takes_any
            ):
                raise InputError("the function must take its arguments by name. Wrap it in a def or a lambda.")
            if parameter.name in self._named and parameter.default is parameter.empty and parameter.name not in offered:
                raise InputError(
                    f"the function's parameter '{parameter.name}' is no input or constant. Those are passed by name: "
                    f"{', '.join(offered)}."
                )

    def _parameter_for(self, argument: Argument, table: str) -> str | None:
        if _identifier(argument.name) in self._named:
            return _identifier(argument.name)
        if self._takes_any:
            return argument.name
        if not argument.is_used_by_formula:
            # Else a misspelt name would leave a parameter at its default, unseen.
            raise InputError(
                f"model.{table}.{argument.name}: no formula uses it, and the function takes only "
                f"({', '.join(self._named)}). Correct the name, or remove it."
            )
        return None

    def _typed(self, name: str, value: float, declared: object) -> float:
        """Longshot has only doubles, but a count or a switch must come back as it was given."""
        parameter = self._named.get(name)
        if declared is None and parameter:
            declared = 0 if parameter.annotation in (int, "int") else parameter.default
        if isinstance(declared, bool) and value in (0, 1):
            return bool(value)
        return int(value) if hasattr(declared, "__index__") and value.is_integer() else value


def _identifier(name: str) -> str:
    """Spells a name as Python does in source code, where the micro sign becomes the Greek letter."""
    return unicodedata.normalize("NFKC", name)
