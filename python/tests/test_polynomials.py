"""Polynomials and fields as Python values."""

import copy
import pickle
from decimal import Decimal
from fractions import Fraction
from typing import Any

import pytest

import lacuna
from lacuna import GF, Field, InputError, Polynomial

x, y = lacuna.variables("x y")
GAUSSIAN = Field("Q[i]/(i^2 + 1)")


def test_operators_agree_with_the_shell() -> None:
    assert (x + 1) * (1 - y) - Fraction(1, 2) * x**3 / 5 == Polynomial("(x + 1)*(1 - y) - x^3/10")
    assert (x**2 - y**2) / (x - y) == x + y
    assert divmod(x**3 + 2, x - 1) == (x**2 + x + 1, Polynomial(3))
    assert x**10**100 % (x**2 + x + 1) == x
    assert 1 / x == x**-1 and -x == 0 - x
    assert (x**2 * y).subs(x=y + 1, y=2) == 2 * (y + 1) ** 2 == (x**2 * y).subs({x: y + 1, "y": 2})
    assert (x**10**30 * y).diff(x) == 10**30 * x ** (10**30 - 1) * y


def test_integers_of_any_size_are_exact() -> None:
    huge = 7**20_000
    f = huge * x**huge - Fraction(1, huge)
    assert f.terms() == {(huge,): huge, (0,): Fraction(-1, huge)}
    assert (f.degree(), f.degree("y"), len(f), f.variables) == (huge, 0, 2, ("x",))


def test_equal_values_have_equal_hashes() -> None:
    assert len({x + y, y + x, x - y}) == 2
    assert {3: "a", Fraction(1, 2): "b", 0: "c"}[x - x + 3] == "a"
    assert hash(Polynomial(Fraction(1, 2))) == hash(Fraction(1, 2)) and hash(x - x) == hash(0)
    assert Polynomial("x", field=GF(7)) != x and x != "x"
    assert not x - x and x


@pytest.mark.parametrize("field", ["Q", "GF(7)", "GF(2^4)", "Q[a]/(3*a^2 - 5)", "Q[a]/(a - 2)"])
def test_pickles_and_terms_give_the_same_polynomial(field: str) -> None:
    for f in (Polynomial("(a*x^(10^100) + a + y^-2/3)^2", field=field), Polynomial(0, field=field)):
        assert pickle.loads(pickle.dumps(f)) == f == copy.deepcopy(f)
        assert Polynomial(f.terms(), f.variables, f.field) == f
        assert f.field == Field(field)


def test_an_operand_is_carried_into_the_larger_field() -> None:
    i = GAUSSIAN.generator
    assert i is not None
    assert (x + i) * (x - i) == (i - i) + x**2 + 1 == Polynomial("x^2 + 1", field=GAUSSIAN)
    assert (x**2).subs(x=i) == -1
    assert Polynomial(x + 8, field=GF(7)) + x == Polynomial("2x + 1", field="GF(7)")
    assert (GF(49).characteristic, lacuna.Q.characteristic) == (7, 0)
    with pytest.raises(InputError, match="no natural image"):
        i + Polynomial("a", field=GF(49))


@pytest.mark.parametrize("number", [0.5, 2.0, 1j, Decimal("1.5")])
def test_floats_are_refused_by_name(number: Any) -> None:
    uses = [
        lambda: x + number,
        lambda: number * x,
        lambda: x**number,
        lambda: Polynomial(number),
        lambda: Polynomial({1: number}, "x"),
        lambda: Polynomial({number: 1}, "x"),
        lambda: x.subs(x=number),
        lambda: x.factor(number),
    ]
    for use in uses:
        with pytest.raises(TypeError, match=f"is a {type(number).__name__}.*no floats"):
            use()  # type: ignore[no-untyped-call]


def test_each_mistake_has_its_exception() -> None:
    with pytest.raises(InputError) as caught:
        Polynomial("x +\n (y")
    assert caught.value.position == (2, 2) and isinstance(caught.value, ValueError)
    assert pickle.loads(pickle.dumps(caught.value)).position == (2, 2)
    with pytest.raises(InputError, match="remainder"):
        (x + 1) / (y + 1)
    with pytest.raises(ZeroDivisionError):
        x / 0
    with pytest.raises(TypeError, match=r"\*\*"):
        x ^ 2
    with pytest.raises(TypeError, match="unsupported operand"):
        x + "y"  # type: ignore[operator]
    with pytest.raises(InputError, match="reducible"):
        Field("Q[a]/(a^2 - 1)")
    with pytest.raises(InputError, match="name of a variable"):
        lacuna.variables("x+y")
    with pytest.warns(lacuna.InputWarning, match="one name"):
        Polynomial("xy + x + y")


def test_limits_hold_for_a_block() -> None:
    with lacuna.limits(terms=10), pytest.raises(lacuna.LimitError) as caught:
        (x + y + 1) ** 9
    assert caught.value.limit == "terms"
    assert len((x + y + 1) ** 9) == 55
    with lacuna.limits(timeout=1e-6), pytest.raises(lacuna.TimeLimitError):
        (x**9001 + 3 * x**5000 + 2 * x**17 + 5 * x + 7).factor()


def test_a_notebook_gets_short_latex() -> None:
    assert (x**10**100 - y)._repr_latex_() == "$x^{10^{100}} - y$"
    assert "(81 terms)" in ((x + 1) ** 100)._repr_latex_()


def test_short_polynomials_may_have_long_coefficients() -> None:
    f = Polynomial("x + 1") * 10**2000
    assert (f * f + f).terms()[(0,)] == 10**4000 + 10**2000
