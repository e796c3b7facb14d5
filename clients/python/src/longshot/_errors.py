"""The exceptions and the warning of the package."""


class LongshotError(Exception):
    """Longshot gave no result. The message is its own."""

    __module__ = "longshot"


class InputError(LongshotError, ValueError):
    """The experiment or an option is wrong, as with exit code 2."""

    __module__ = "longshot"


class ModelError(LongshotError, RuntimeError):
    """A model or a plugin failed, as with exit code 1."""

    __module__ = "longshot"


class JavaError(LongshotError):
    """Longshot could not be started, or its process was killed."""

    __module__ = "longshot"


class LongshotWarning(UserWarning):
    """A result is incomplete or may be wrong, or a setting may not do what was meant."""

    __module__ = "longshot"
