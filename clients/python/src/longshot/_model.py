"""A Python function as a model."""

import importlib.util
from collections.abc import Callable, Mapping, Sequence
from dataclasses import KW_ONLY, dataclass, field
from typing import Any, Literal

from longshot._errors import InputError


@dataclass(frozen=True)
class FunctionModel:
    """Random inputs, a function of them, and an event stated in its outputs.

    The function is called on the thread that runs the experiment. It gets the inputs and constants that it names as
    parameters, and must give the same outputs for the same inputs.

    Attributes:
        function: Returns a number; for several outputs, a tuple in their order or a dict by their names.
        inputs: The law of each input, as a frozen law of `scipy.stats` or a table of an experiment file.
        event: A formula such as "stress >= 355".
        outputs: The name of the output, or of each.
        vectorized: Whether each input is a NumPy array with one row for each point, and so is each output.
        costly: Whether a call takes so long that a surrogate should spare calls, and a journal record each.
        constants: Numbers, lists and formulas by name, which `set`, `sweep` and `solve` can change.
        define: Names for sub-formulas.
        correlations: The tables that make inputs depend on each other.
        retries: How often a costly call that fails is tried again.
        on_failure: Whether a costly call that fails on every try stops the run, or counts as the event or as safe.
        fingerprint: Stands for the function in a journal. By default it is a digest of its code and data.
    """

    function: Callable[..., Any]
    _: KW_ONLY
    inputs: Mapping[str, Any]
    event: str
    outputs: str | Sequence[str] = "score"
    vectorized: bool = False
    costly: bool = False
    constants: Mapping[str, Any] = field(default_factory=dict)
    define: Mapping[str, Any] = field(default_factory=dict)
    correlations: Sequence[Mapping[str, Any]] = ()
    retries: int = 0
    on_failure: Literal["stop", "event", "safe"] = "stop"
    fingerprint: str | None = None

    def __post_init__(self) -> None:
        if not callable(self.function):
            raise InputError(f"the model must be a function, not {type(self.function).__name__}.")
        if self.vectorized and importlib.util.find_spec("numpy") is None:
            raise InputError("a vectorized function needs NumPy, which is not installed.")


def model_table(model: FunctionModel) -> dict[str, Any]:
    """Returns the `[model]` table that stands for it."""
    return {
        "name": "callback",
        "event": model.event,
        "outputs": [model.outputs] if isinstance(model.outputs, str) else model.outputs,
        "costly": model.costly,
        "retries": model.retries,
        "on-failure": model.on_failure,
        "fingerprint": model.fingerprint,
        "inputs": model.inputs,
        "constants": model.constants or None,
        "define": model.define or None,
        "correlations": model.correlations or None,
    }
