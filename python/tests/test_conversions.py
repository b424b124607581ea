"""To and from other systems, and a comparison with SymPy's answers."""

import random
import subprocess
import sys
from fractions import Fraction
from typing import Any

import flint
import pytest
import sympy
from sympy.polys.agca.extensions import FiniteExtension

from lacuna import GF, InputError, LimitError, Polynomial

X, Y = sympy.symbols("x y")
N = 10**100


def sparse(rng: random.Random, terms: int, degree: int) -> Polynomial:
    coefficients = [-3, -2, -1, 1, 2, Fraction(5, 3)]
    return Polynomial(
        {(rng.randint(0, degree), rng.randint(0, degree)): rng.choice(coefficients) for _ in range(terms)}, "x y"
    )


@pytest.mark.parametrize("field", ["Q", "GF(101)", "GF(2^127 - 1)"])
def test_huge_degrees_go_there_and_back(field: str) -> None:
    f = Polynomial(sparse(random.Random(1), 300, N), field=field)
    assert Polynomial(f.to_sympy(), field=field) == f
    assert Polynomial(f.to_flint()) == f
    for constant in (f - f, f - f + 3):
        assert Polynomial(constant.to_flint()) == constant == Polynomial(constant.to_sympy_poly())


def test_the_forms_of_sympy() -> None:
    f = Polynomial("x^2*y/2 - 3")
    assert f.to_sympy() == X**2 * Y / 2 - 3 and f.to_sympy_poly() == sympy.Poly(X**2 * Y / 2 - 3)
    assert Polynomial(f.to_sympy_poly()) == f == Polynomial(sympy.Poly(X**2 * Y / 2 - 3, X))
    assert Polynomial((X + 1) ** 2 * Y**N / X + (X**2 - 1) / (X - 1)) == Polynomial(f"(x + 1)^2*y^{N}/x + x + 1")
    assert Polynomial(sympy.Poly(X**2 + 9, modulus=7)) == Polynomial("x^2 + 2", field=GF(7))
    _, u = sympy.ring("u", sympy.QQ)
    assert Polynomial(u**N / 3) == Polynomial(f"u^{N}/3")
    assert Polynomial("(a + 1)*x", field="Q[a]/(a^2 + 1)").to_sympy() == sympy.Symbol("a") * X + X
    assert Polynomial(f"x^{N + 1} + x + 1").factor()[1].factor.to_sympy() == (X ** (N + 1) + X + 1) / (X**2 + X + 1)
    with pytest.raises(LimitError, match="dense"):
        Polynomial(X**N).to_sympy_poly()


@pytest.mark.parametrize("source", [sympy.sqrt(2) * X, sympy.sin(X), X**Y, sympy.I + X, 1 / (X + 1), sympy.oo * X])
def test_what_is_no_polynomial_is_refused(source: Any) -> None:
    with pytest.raises(InputError, match="polynomial"):
        Polynomial(source)


def test_an_expression_is_the_one_that_sympy_would_build() -> None:
    rng, symbols = random.Random(2), sympy.symbols("b x10 x2 y")
    for _ in range(200):
        rows = [tuple(rng.choice([-2, -1, 0, 0, 1, 1, 2, N]) for _ in symbols) for _ in range(rng.randint(0, 4))]
        terms = {row: rng.choice([1, -1, 2, Fraction(-1, 2)]) for row in rows}
        products = (sympy.Mul(number, *map(pow, symbols, row)) for row, number in terms.items())
        assert Polynomial(terms, symbols).to_sympy() == sympy.Add(*products)


def test_the_characteristic_is_that_of_the_innermost_domain() -> None:
    source = sympy.Poly(X**2 * Y + 3, X, domain=sympy.GF(5)[Y])
    assert Polynomial(source) == Polynomial("x^2*y + 3", field=GF(5))
    with pytest.raises(InputError, match="no field"):
        Polynomial(sympy.Poly(X + Y, X, domain=FiniteExtension(sympy.Poly(Y**2 + 1, modulus=3))))


def test_different_symbols_never_become_one_variable() -> None:
    first, second = sympy.symbols("A B", commutative=False)
    with pytest.raises(InputError, match="commute"):
        Polynomial(first * second - second * first)
    for pair in [(sympy.Dummy("x"), X), (sympy.Symbol("x", positive=True), X), sympy.symbols("x₁ x_{1}")]:
        for source in (pair[0] - pair[1], sympy.Poly(pair[0] - pair[1])):
            with pytest.raises(InputError, match="different variables"):
                Polynomial(source)
    assert Polynomial(sympy.Symbol("x_{1}") * sympy.Symbol(r"\alpha")) == Polynomial("x_1*α")
    assert Polynomial(sympy.Symbol("x_{1}") ** 2).degree(sympy.Symbol("x_{1}")) == 2
    with pytest.raises(InputError, match="different variables"):
        Polynomial(flint.fmpz_mpoly_ctx.get(("x", "x")).gen(0))


@pytest.mark.parametrize("source", [0.5 * X, X**2.0, sympy.Poly(X + 0.5), sympy.Float(2)])
def test_the_floats_of_sympy_are_refused(source: Any) -> None:
    with pytest.raises(TypeError, match="Float"):
        Polynomial(source)


def test_the_forms_of_flint() -> None:
    assert Polynomial(flint.fmpz_poly([1, 0, 2])) == Polynomial("2x^2 + 1")
    assert Polynomial(flint.fmpq_poly([1, 3], 2)) == Polynomial("(3x + 1)/2")
    for source in (flint.nmod_poly([1, 9], 7), flint.fmpz_mod_poly_ctx(7)([1, 9])):
        assert Polynomial(source) == Polynomial("2x + 1", field=GF(7))
    with pytest.raises(InputError, match="no field"):
        Polynomial(flint.nmod_poly([1, 1], 9))
    with pytest.raises(InputError, match="ASCII"):
        Polynomial("α + 1").to_flint()


def test_a_dict_may_hold_the_numbers_of_sage() -> None:
    class Rational:
        def numerator(self) -> int:
            return 2

        def denominator(self) -> int:
            return 3

    assert Polynomial({N: Rational(), 0: 1}, "t") == Polynomial(f"2/3*t^{N} + 1")


def test_neither_system_is_imported_unasked() -> None:
    script = "import sys, lacuna; lacuna.Polynomial('x^2 - 1').factor(); print({'sympy', 'flint', 'IPython'} & {*sys.modules})"
    assert (
        subprocess.run([sys.executable, "-c", script], check=True, capture_output=True, text=True).stdout == "set()\n"
    )


@pytest.mark.parametrize("seed", range(25))
def test_answers_agree_with_sympy(seed: int) -> None:
    rng = random.Random(seed)
    a, b, c = (sparse(rng, rng.randint(2, 4), 2) for _ in range(3))
    f, g = a * b**2, b * c

    def monic(expression: Any) -> Any:
        return sympy.Poly(expression, X, Y, domain="QQ").monic()

    expected = {monic(factor): count for factor, count in sympy.factor_list(f.to_sympy())[1]}
    assert {monic(factor.to_sympy()): count for factor, count in f.factor()} == expected
    small = {factor: count for factor, count in expected.items() if factor.total_degree() <= 2}
    assert {monic(factor.to_sympy()): count for factor, count in f.factor(2)} == small
    assert monic(f.gcd(g).to_sympy()) == monic(sympy.gcd(f.to_sympy(), g.to_sympy()))
    assert (f * g - c).to_sympy() == sympy.expand(f.to_sympy() * g.to_sympy() - c.to_sympy())
