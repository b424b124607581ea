"""The cell magic `%%lacuna` for IPython and Jupyter."""

import sys
from typing import Any

from ._errors import LacunaError
from ._session import Session

notebook_session = Session()
"""The session in which every `%%lacuna` cell runs."""


class CellError(LacunaError):
    """A statement of a cell has failed. IPython shows the statement in place of Python's own traceback."""

    def __init__(self, error: LacunaError, cell: str) -> None:
        super().__init__(error.message, error.hint, error.position)
        self._lines = cell.splitlines()

    def _render_traceback_(self) -> list[str]:
        lines = [f"error: {self.message}"]
        if self.position is not None and self.position[0] <= len(self._lines):
            line, column = self.position
            lines += ["  " + self._lines[line - 1], " " * (column + 1) + "^"]
        return lines + ([] if self.hint is None else [f"hint: {self.hint}"])


def lacuna(line: str, cell: str | None = None) -> None:
    """Runs a line or a cell in the language of Lacuna's shell. `%lacuna help` lists the commands."""
    from IPython.display import display

    script = "\n".join(filter(None, [line.strip(), cell]))
    try:
        notebook_session.run(script, display)
    except LacunaError as error:
        raise CellError(error, script) from None


def load_ipython_extension(shell: Any) -> None:
    """Adds `%lacuna` and `%%lacuna`. Importing the package in IPython does so too."""
    from IPython.core.magic import no_var_expand

    # Otherwise IPython would evaluate the braces of `x^{10^100}` as Python, where `^` is no power.
    shell.register_magic_function(no_var_expand(lacuna), "line_cell")


def register_if_in_ipython() -> None:
    get_shell = getattr(sys.modules.get("IPython"), "get_ipython", None)
    if get_shell is not None and (shell := get_shell()) is not None:
        load_ipython_extension(shell)
