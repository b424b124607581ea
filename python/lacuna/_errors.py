"""The exceptions and the warnings."""

import os
import sys
import warnings
from types import FrameType

_PACKAGE = os.path.dirname(__file__) + os.sep


class LacunaError(Exception):
    """A call could not be answered. `position` is the line and column, if the fault is in a text."""

    def __init__(self, message: str, hint: str | None = None, position: tuple[int, int] | None = None) -> None:
        super().__init__(message)
        self.message, self.hint, self.position = message, hint, position

    def __str__(self) -> str:
        place = "" if self.position is None else " (line {}, column {})".format(*self.position)
        return self.message + place + ("" if self.hint is None else f"\nhint: {self.hint}")


class InputError(LacunaError, ValueError):
    """The input is malformed, or the question has no answer for it."""


class LimitError(LacunaError):
    """The work is past the limit named `limit`, which `lacuna.limits` raises."""

    def __init__(
        self, message: str, hint: str | None = None, position: tuple[int, int] | None = None, limit: str | None = None
    ) -> None:
        super().__init__(message, hint, position)
        self.limit = limit


class TimeLimitError(LacunaError):
    """The timeout of `lacuna.limits` ran out."""


class LacunaWarning(UserWarning):
    """The base of this package's warnings."""


class UnprovedWarning(LacunaWarning):
    """A part of the answer is not proved."""


class IncompleteWarning(LacunaWarning):
    """A list may lack some of what was asked for."""


class InputWarning(LacunaWarning):
    """The input was read, but was probably meant otherwise."""


def warn(message: str, category: type[LacunaWarning], hint: str | None = None) -> None:
    """Warns at the line that called into the package."""
    frame: FrameType | None = sys._getframe()
    level = 1
    while frame is not None and frame.f_code.co_filename.startswith(_PACKAGE):
        frame, level = frame.f_back, level + 1
    warnings.warn(message if hint is None else f"{message}; {hint}", category, stacklevel=level)
