"""Statements of the shell's language, in a session that lasts."""

import json
from collections.abc import Callable
from typing import Any

from . import _native
from ._polynomial import Polynomial, Unexpanded, wrap


class Output:
    """What one statement shows."""

    def __init__(self, card: _native.Card) -> None:
        self._card = card

    @property
    def value(self) -> Polynomial | Unexpanded | None:
        """The statement's value, if that is a number or a polynomial."""
        value = self._card.value()
        return None if value is None else wrap(value)

    def json(self) -> Any:
        """The object that `lacuna --json` prints for the statement."""
        return json.loads(self._card.json() or "null")

    def __repr__(self) -> str:
        return self._card.text()

    def _repr_svg_(self) -> str | None:
        return self._card.svg()

    def _repr_html_(self) -> str | None:
        return None if self._card.svg() else self._card.html()


class Session:
    """A field, limits and variables. `session["f"]` gets or sets a variable that is a number or a polynomial."""

    def __init__(self) -> None:
        self._session = _native.Session()

    def run(self, script: str, receive: Callable[[Output], object] | None = None) -> list[Output]:
        """Runs statements, and returns what they show. `receive` also gets each output as soon as it is known.

        The statements before one that fails keep their effects.
        """
        outputs = []

        def keep(card: _native.Card) -> None:
            if card.shows_something():
                outputs.append(Output(card))
                if receive is not None:
                    receive(outputs[-1])

        self._session.run(script, keep)
        return outputs

    def __getitem__(self, name: str) -> Polynomial | Unexpanded:
        value = self._session.value(name)
        if value is None:
            raise KeyError(f"{name!r} is no number or polynomial of this session")
        return wrap(value)

    def __setitem__(self, name: str, value: object) -> None:
        self._session.bind(name, (value if isinstance(value, Unexpanded) else Polynomial(value))._value)
