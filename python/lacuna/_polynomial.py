"""Fields and polynomials."""

from __future__ import annotations

import functools
from collections.abc import Callable, Iterable, Mapping, Sequence
from fractions import Fraction
from typing import Any, TypeVar

from . import _convert, _native
from ._answers import (
    AbsoluteFactor,
    Block,
    Component,
    Cut,
    Edge,
    Factor,
    Factorization,
    Found,
    Irreducibility,
    Listing,
    Padic,
    Picture,
    Polytope,
    Question,
    RealRoot,
    Reduction,
    Root,
    Vector,
)
from ._convert import Terms
from ._errors import InputError
from ._native import Value
from ._numbers import Exact, as_exact, exact, integer, simplest

T = TypeVar("T")
Bound = int | Sequence[int]

# A notebook shows a longer polynomial by its ends.
_MOST_SHOWN_TERMS = 60
_END_TERMS = 10


class Field:
    """A field of coefficients: `"Q"`, `"Q[a]/(a^2 + 1)"`, `"GF(101)"`, `"GF(2^4)"` or `"GF(3)[a]/(a^2 + 1)"`."""

    __slots__ = ("_zero",)
    _zero: Value

    def __init__(self, text: str) -> None:
        self._zero = _zero_of(text)

    @property
    def generator(self) -> Polynomial | None:
        """The root that was adjoined, as a constant polynomial."""
        generator = self._zero.generator()
        return None if generator is None else _written(generator)

    @property
    def characteristic(self) -> int:
        text = str(self)
        # Python's own `int` and `str` refuse numbers of more than 4,300 digits.
        return integer(Polynomial(text[3 : text.index(")")])._number()) if text.startswith("GF(") else 0

    def __str__(self) -> str:
        return self._zero.field()

    def __repr__(self) -> str:
        return f"Field({str(self)!r})"

    def __eq__(self, other: object) -> bool:
        return self._zero == other._zero if isinstance(other, Field) else NotImplemented

    def __hash__(self) -> int:
        return hash(str(self))

    def __reduce__(self) -> tuple[object, ...]:
        return Field, (str(self),)


@functools.lru_cache(maxsize=64)
def _zero_of(field: str) -> Value:
    return Value.zero_of(field)


Q = Field("Q")


def GF(order: int) -> Field:
    """The finite field of this order. Where that is no prime, its generator is called `a`."""
    return Field(f"GF({Polynomial(integer(order))})")


def variables(names: str | Iterable[str], field: Field | str = Q) -> tuple[Polynomial, ...]:
    """One polynomial for each name, as in `x, y = variables("x y")`."""
    return tuple(Polynomial({1: 1}, [name], field) for name in _names(names))


class _Shown:
    """What a polynomial offers whether or not it is written out."""

    __slots__ = ("_value",)
    _value: Value

    @property
    def field(self) -> Field:
        field = Field.__new__(Field)
        field._zero = self._value.constant(0)
        return field

    def degree(self, variable: Polynomial | str | None = None) -> int:
        """The total degree, or that in one variable. Zero has none."""
        return self._value.degree(None if variable is None else _name(variable))

    def latex(self) -> str:
        return self._value.latex()

    def __str__(self) -> str:
        return self._value.text()

    __repr__ = __str__


class Unexpanded(_Shown):
    """An exact quotient or a cyclotomic polynomial with too many terms to write out. Two are equal if their forms are."""

    __slots__ = ()

    def fraction(self) -> tuple[Polynomial, Polynomial]:
        """A numerator and a denominator."""
        above, below = self._value.fraction()
        return _written(above), _written(below)

    def expand(self) -> Polynomial:
        return _written(self._value.carried(self._value))

    def to_sympy(self) -> Any:
        """The quotient of the two parts of `fraction()`, which SymPy leaves as it is."""
        above, below = self.fraction()
        return above.to_sympy() / below.to_sympy()

    def __eq__(self, other: object) -> bool:
        return self._value == other._value if isinstance(other, Unexpanded) else NotImplemented

    def __hash__(self) -> int:
        return hash(self._value)

    def __reduce__(self) -> tuple[object, ...]:
        return _read, (str(self), self.field)

    def _repr_latex_(self) -> str:
        return f"${self.latex()}$"


class Polynomial(_Shown):
    """An immutable polynomial with exact coefficients, and exponents of any size and sign.

    `source` is a text in the shell's language, a number, a polynomial of SymPy or python-flint, or a dict from exponents
    to coefficients. A dict needs `variables`. The field is Q unless the source or `field` names another.
    """

    __slots__ = ()

    def __init__(
        self, source: object = 0, variables: str | Iterable[str] | None = None, field: Field | str | None = None
    ) -> None:
        zero = None if field is None else (field if isinstance(field, Field) else Field(field))._zero
        if isinstance(source, Mapping) and not _convert.comes_from(source, "sympy"):
            self._value = _from_dict(source, variables, zero or Q._zero)
        elif variables is not None:
            raise TypeError("`variables` goes with a dict of terms; give a field as `field=`")
        else:
            self._value = _from_object(source, zero)

    # The parts.

    @property
    def variables(self) -> tuple[str, ...]:
        """The names of the variables that occur, in the order of the exponents."""
        return tuple(self._value.variables())

    def terms(self) -> dict[Vector, Exact | Polynomial]:
        """The coefficient for each vector of exponents. One that involves the field's generator is a polynomial."""
        generator = self._value.generator()

        def coefficient(parts: list[tuple[int, int]]) -> Exact | Polynomial:
            if generator is None or len(parts) == 1:
                return simplest(*parts[0])
            powers = [([power], simplest(*part)) for power, part in enumerate(parts)]
            return _written(Terms([generator.text()], powers).over(generator))

        return {row: coefficient(parts) for row, parts in self._value.terms()}

    def __len__(self) -> int:
        """The number of terms."""
        return self._value.length()

    def to_sympy(self) -> Any:
        """A SymPy expression. The field's generator becomes a symbol, and residues become integers."""
        return _convert.to_sympy(self._value)

    def to_sympy_poly(self) -> Any:
        """A SymPy `Poly`. That is a dense list, so a huge degree is refused."""
        return _convert.to_sympy_poly(self._value, self.field.characteristic)

    def to_flint(self) -> Any:
        """A multivariate polynomial of python-flint. The field's generator becomes its last variable."""
        return _convert.to_flint(self._value, self.field.characteristic)

    def _number(self) -> Exact | None:
        """The value, if this is a constant of the prime field."""
        if self._value.variables():
            return None
        parts = self._value.terms()[0][1] if self else [(0, 1)]
        return simplest(*parts[0]) if len(parts) == 1 else None

    def __eq__(self, other: object) -> bool:
        if isinstance(other, Polynomial):
            return self._value == other._value
        return self._number() == other if isinstance(other, int | Fraction) else NotImplemented

    def __hash__(self) -> int:
        number = self._number()
        return hash(self._value if number is None else number)

    def __reduce__(self) -> tuple[object, ...]:
        return _from_terms, (*Terms.of(self._value), self.field)

    def _repr_latex_(self) -> str:
        if len(self) <= _MOST_SHOWN_TERMS:
            return f"${self.latex()}$"
        terms = list(self.terms().items())
        first, last = (
            Polynomial(dict(end), self.variables, self.field) for end in (terms[:_END_TERMS], terms[-_END_TERMS:])
        )
        middle = rf" + \dots\text{{ ({len(self) - 2 * _END_TERMS} terms) }}\dots + "
        return f"${first.latex()}{middle}{last.latex()}$".replace("+ -", "- ")

    # Arithmetic.

    def _operand(self, other: object) -> Value | None:
        if isinstance(other, Polynomial):
            return other._value
        number = as_exact(other)
        return None if number is None else self._value.constant(number)

    def _argument(self, other: object) -> Value:
        value = other._value if isinstance(other, Unexpanded) else self._operand(other)
        if value is None:
            raise TypeError(f"expected a Polynomial or a number, not {type(other).__name__}")
        return value

    def __add__(self, other: Polynomial | Exact) -> Polynomial:
        return _apply(Value.add, self._value, self._operand(other))

    def __sub__(self, other: Polynomial | Exact) -> Polynomial:
        return _apply(Value.sub, self._value, self._operand(other))

    def __rsub__(self, other: Exact) -> Polynomial:
        return _apply(Value.sub, self._operand(other), self._value)

    def __mul__(self, other: Polynomial | Exact) -> Polynomial:
        return _apply(Value.mul, self._value, self._operand(other))

    __radd__, __rmul__ = __add__, __mul__

    def __truediv__(self, other: Polynomial | Exact) -> Polynomial:
        """The exact quotient. A remainder is an error."""
        return _apply(Value.div, self._value, _divisor(self._operand(other)))

    def __rtruediv__(self, other: Exact) -> Polynomial:
        return _apply(Value.div, self._operand(other), _divisor(self._value))

    def __floordiv__(self, other: Polynomial | Exact) -> Polynomial:
        return _apply(Value.quo, self._value, _divisor(self._operand(other)))

    def __mod__(self, other: Polynomial | Exact) -> Polynomial:
        """The remainder, which is found at any degree if it is short."""
        return _apply(Value.rem, self._value, _divisor(self._operand(other)))

    def __divmod__(self, other: Polynomial | Exact) -> tuple[Polynomial, Polynomial]:
        return self // other, self % other

    def __neg__(self) -> Polynomial:
        return self * -1

    def __pos__(self) -> Polynomial:
        return self

    def __pow__(self, exponent: int) -> Polynomial:
        return _written(self._value.pow(integer(exponent)))

    def __xor__(self, _: object) -> Polynomial:
        raise TypeError("in Python a power is written with **, not with ^")

    def subs(
        self, images: Mapping[Any, Polynomial | Exact] | None = None, /, **named: Polynomial | Exact
    ) -> Polynomial:
        """Replaces variables all at once, as in `f.subs(x=2, y=x + 1)` or `f.subs({x: 2})`."""
        pairs = [(_name(variable), self._argument(image)) for variable, image in {**(images or {}), **named}.items()]
        return _written(self._value.substitute(pairs))

    def diff(self, variable: Polynomial | str) -> Polynomial:
        return _written(self._value.derivative(_name(variable)))

    # Divisors.

    def gcd(self, other: Polynomial | Unexpanded | Exact) -> Polynomial | Unexpanded:
        """The gcd, primitive over Q and monic over other fields. It is proved, or else refused with a `LimitError`."""
        return wrap(self._value.gcd(self._argument(other)))

    def lcm(self, other: Polynomial | Exact) -> Polynomial:
        return _written(self._value.lcm(self._argument(other)))

    def divides(self, other: Polynomial | Unexpanded | Exact) -> bool:
        return self._value.divides(self._argument(other))

    def multiplicity(self, divisor: Polynomial | Unexpanded) -> int:
        """How often `divisor` divides this polynomial."""
        return self._value.multiplicity(self._argument(divisor))

    def resultant(self, other: Polynomial, variable: Polynomial | str) -> Polynomial:
        return _written(self._value.resultant(self._argument(other), _name(variable)))

    def discriminant(self, variable: Polynomial | str) -> Polynomial:
        return _written(self._value.discriminant(_name(variable)))

    # Factors.

    def _ask(self, routine: Callable[..., tuple[_native.Card | None, T]], *arguments: object) -> tuple[Question, T]:
        card, result = routine(self._value, False, *arguments)
        return Question(routine, self, arguments, card), result

    def _factors(self, routine: Callable[..., tuple[_native.Card | None, Any]], *arguments: object) -> Factorization:
        question, (pairs, unproved, unit, exhaustive) = self._ask(routine, *arguments)
        factors = [Factor(wrap(factor), multiplicity) for factor, multiplicity in pairs]
        return Factorization(question, factors, unproved, unit and _written(unit), exhaustive)

    def factor(
        self, bound: Bound | None = None, *, rule: str | None = None, parameters: Iterable[Polynomial | str] = ()
    ) -> Factorization:
        """The irreducible factors: all of them, or those within a total degree or a degree for each variable.

        With a bound, `rule` may be `"strip"` or `"uniform"` for Grenet's own algorithms, and `parameters` names
        variables that belong to the field.
        """
        return self._factors(_native.factor, _bound(bound), rule, _names(parameters))

    def linear(self) -> Factorization:
        return self._factors(_native.search, "linear", 1)

    def multilinear(self) -> Factorization:
        """The factors of degree at most 1 in each variable."""
        return self._factors(_native.search, "multilinear", 1)

    def unidimensional(self, bound: Bound) -> Factorization:
        """The factors within the bound whose terms lie on one line, without the monomials."""
        return self._factors(_native.search, "unidimensional", _bound(bound))

    def multidimensional(self, bound: Bound) -> Factorization:
        return self._factors(_native.search, "multidimensional", _bound(bound))

    def squarefree(self) -> Factorization:
        """Coprime parts without repeated factors, one for each multiplicity."""
        return self._factors(_native.search, "squarefree", 0)

    def is_irreducible(self, by: str | None = None) -> Irreducibility:
        """`by` keeps to one criterion: `"polytope"`, `"dumas"` or `"ljunggren"`."""
        question, (value, reason, factor) = self._ask(_native.irreducibility, by)
        return Irreducibility(question, value, reason, factor and wrap(factor))

    def roots(self) -> Found[Root]:
        """The roots in the field, for one variable."""
        question, (roots, exhaustive) = self._ask(_native.roots)
        return Found(question, (Root(_written(root), multiplicity) for root, multiplicity in roots), exhaustive)

    def real_roots(self, digits: int = 6) -> Found[RealRoot]:
        """Exact enclosures of the real roots, whose ends agree to so many digits."""
        question, found = self._ask(_native.real_roots, _small(digits))
        roots = [RealRoot(Fraction(*low), Fraction(*high), count, is_cluster) for low, high, count, is_cluster in found]
        return Found(question, roots, not any(root.is_cluster for root in roots))

    def absolute(
        self, bound: Bound | None = None, *, digits: int | None = None, prime: int | None = None
    ) -> Found[AbsoluteFactor]:
        """The factors over the algebraic closure: all of them, or those within a bound that have three or more terms.

        `digits` adds the complex conjugates, and `prime` those over the p-adic numbers.
        """
        options = (None if digits is None else _small(digits), None if prime is None else integer(prime))
        question, (found, exhaustive) = self._ask(_native.absolute, _bound(bound), *options)
        factors = (
            AbsoluteFactor(
                _written(factor),
                multiplicity,
                conjugates,
                _written(norm),
                [[(Fraction(*real), Fraction(*imaginary)) for real, imaginary in one] for one in numerical],
                [[Padic(Fraction(*value), precision) for value, precision in one] for one in padic],
            )
            for factor, multiplicity, conjugates, norm, numerical, padic in found
        )
        return Found(question, factors, exhaustive)

    # The support.

    def newton(self) -> Polytope:
        question, (vertices, edges, convex_size, dense_size) = self._ask(_native.newton)
        return Polytope(question, vertices, list(map(Edge._make, edges)), convex_size, dense_size)

    def directions(self, set: int = 1) -> Listing[Vector]:
        """Grenet's Δ1, Δ2 or Δ3: the directions in which a unidimensional factor can lie."""
        question, directions = self._ask(_native.directions, _small(set))
        return Listing(question, directions)

    def project(self, direction: Sequence[int]) -> Listing[Component]:
        question, components = self._ask(_native.project, [integer(entry) for entry in direction])
        return Listing(question, (Component(_written(whole), _written(image)) for whole, image in components))

    def lift(self, direction: Sequence[int], variables: Iterable[Polynomial | str]) -> Polynomial:
        """The polynomial in these variables whose projection in this direction is this one."""
        return _written(self._value.lift([integer(entry) for entry in direction], _names(variables)))

    def reduce(self, algorithm: int = 2, eta: Exact = Fraction(1, 4)) -> Reduction:
        """The convex-dense reduction of Berthomieu and Lecerf, for two variables."""
        if algorithm not in (1, 2):
            raise InputError("the algorithm is 1 or 2")
        question, (reduced, matrix, translation) = self._ask(_native.reduce, algorithm, exact(eta))
        return Reduction(question, _written(reduced), matrix, translation)

    def gaps(
        self, bound: Bound | None = None, *, rule: str | None = None, slopes: Iterable[Exact] = ()
    ) -> Listing[Block]:
        """Blocks that add up to this polynomial, each of which has every factor of the rule's class."""
        question, blocks = self._ask(_native.gaps, _bound(bound), rule, [exact(slope) for slope in slopes])
        return Listing(question, (Block(_written(block), cut and Cut(*cut)) for block, cut in blocks))

    def plot(
        self, bound: Bound | None = None, *, rule: str | None = None, variables: Iterable[Polynomial | str] = ()
    ) -> Picture:
        """The support and its polygon, with the blocks of `gaps` if a bound or a rule is given."""
        return Picture(*self._ask(_native.plot, _bound(bound), rule, _names(variables) or self.variables))


def _written(value: Value) -> Polynomial:
    polynomial = Polynomial.__new__(Polynomial)
    polynomial._value = value
    return polynomial


def wrap(value: Value) -> Polynomial | Unexpanded:
    if value.is_written():
        return _written(value)
    unexpanded = Unexpanded.__new__(Unexpanded)
    unexpanded._value = value
    return unexpanded


def _apply(operation: Callable[[Value, Value], Value], left: Value | None, right: Value | None) -> Polynomial:
    if left is None or right is None:
        return NotImplemented  # type: ignore[no-any-return]
    return _written(operation(left, right))


def _divisor(value: Value | None) -> Value | None:
    if value is not None and not value.length():
        raise ZeroDivisionError("division by the zero polynomial")
    return value


def _name(variable: object) -> str:
    """The name of a variable, which may also be given as a polynomial or a SymPy symbol."""
    return _convert.spelled(str(variable), Q._zero)


def _names(names: Iterable[object]) -> list[str]:
    if isinstance(names, str):
        return names.replace(",", " ").split()
    return [_name(names)] if isinstance(names, Polynomial) else [_name(name) for name in names]


def _small(value: int) -> int:
    number = integer(value)
    if not 0 <= number < 2**32:
        raise InputError("a degree bound or a count is at least 0, and below 2**32")
    return number


def _bound(bound: Bound | None) -> int | list[int] | None:
    if bound is None:
        return None
    return [_small(degree) for degree in bound] if isinstance(bound, Sequence) else _small(bound)


def _from_object(source: object, field: Value | None) -> Value:
    if isinstance(source, str):
        return (field or Q._zero).parse(source, True)
    if isinstance(source, Polynomial | Unexpanded):
        return source._value.carried(field or source._value)
    if (number := as_exact(source)) is not None:
        return (field or Q._zero).constant(number)

    for package, convert in (("sympy", _convert.from_sympy), ("flint", _convert.from_flint)):
        if _convert.comes_from(source, package):
            prime = _convert.characteristic(source)
            if not prime:
                return convert(source, field or Q._zero)
            own = convert(source, _prime_field(prime))
            return own if field is None else own.carried(field)
    raise TypeError(f"a Polynomial cannot be made from {type(source).__name__}")


def _prime_field(modulus: int) -> Value:
    zero = GF(modulus)._zero
    if zero.generator() is not None:
        raise InputError(f"the integers modulo {Polynomial(modulus)} are no field")
    return zero


def _from_dict(source: Mapping[Any, object], names: str | Iterable[str] | None, field: Value) -> Value:
    if names is None:
        raise TypeError("a dict of terms needs the names of its variables, as in `Polynomial({(2, 0): 1}, 'x y')`")
    own_names = _names(names)
    _convert.refuse_repeats(own_names)

    terms: list[tuple[Sequence[int], Exact]] = []
    algebraic = []
    for key, coefficient in source.items():
        row = [integer(power) for power in (key if isinstance(key, Iterable) else [key])]
        if isinstance(coefficient, Polynomial):
            algebraic.append(Terms(own_names, [(row, 1)]).over(field).mul(coefficient._value))
        else:
            terms.append((row, exact(coefficient)))
    return Terms(own_names, terms).over(field).add_all(algebraic)


def _from_terms(names: Sequence[str], terms: Sequence[tuple[Sequence[int], Exact]], field: Field) -> Polynomial:
    """Pickles name this function, and the next."""
    return _written(Terms(names, terms).over(field._zero))


def _read(text: str, field: Field) -> Polynomial | Unexpanded:
    return wrap(field._zero.parse(text, False))
