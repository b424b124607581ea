"""Exact numbers from those of Python and of other systems."""

import numbers
import operator
from decimal import Decimal
from fractions import Fraction
from typing import Any

Exact = int | Fraction


def _refuse_inexact(value: object) -> None:
    is_exact = isinstance(value, numbers.Rational) or not isinstance(value, numbers.Complex | Decimal)
    if not is_exact or getattr(value, "is_Float", False) is True:
        raise TypeError(
            f"{value!r} is a {type(value).__name__}, and Lacuna takes no floats: write an int or a fractions.Fraction"
        )


def integer(value: Any) -> int:
    _refuse_inexact(value)
    return operator.index(value)


def as_exact(value: Any) -> Exact | None:
    """The value as an integer or a fraction; `None` if it is no number. A float is refused."""
    if type(value) is int or type(value) is Fraction:
        return value
    _refuse_inexact(value)
    if hasattr(value, "numerator") and hasattr(value, "denominator"):
        # In Sage these two are methods.
        above, below = (part() if callable(part) else part for part in (value.numerator, value.denominator))
        if hasattr(above, "__index__") and hasattr(below, "__index__"):
            return simplest(operator.index(above), operator.index(below))
    return operator.index(value) if hasattr(value, "__index__") else None


def exact(value: object) -> Exact:
    number = as_exact(value)
    if number is None:
        raise TypeError(f"expected an integer or a fraction, not {type(value).__name__}")
    return number


def simplest(numerator: int, denominator: int) -> Exact:
    return numerator if denominator == 1 else Fraction(numerator, denominator)
