"""To and from SymPy and python-flint, term by term. Neither is imported before it is needed."""

import functools
from collections import Counter
from collections.abc import Iterable, Sequence
from typing import Any, NamedTuple

from ._errors import InputError, LimitError
from ._native import Value
from ._numbers import Exact, exact, integer, simplest

# SymPy's `Poly` keeps a list entry for every exponent up to the degree.
_MOST_DENSE_ENTRIES = 10**7

Names = dict[Any, str]


class Terms(NamedTuple):
    """A polynomial with rational coefficients, in which the generator of its field counts as a variable."""

    names: Sequence[str]
    terms: Sequence[tuple[Sequence[int], Exact]]

    @classmethod
    def of(cls, value: Value) -> "Terms":
        names, generator = value.variables(), value.generator()
        if generator is None or not generator.text().isidentifier():
            return cls(names, [(row, simplest(*coordinates[0])) for row, coordinates in value.terms()])
        terms = [
            ([*row, power], simplest(*part))
            for row, coordinates in value.terms()
            for power, part in enumerate(coordinates)
            if part[0]
        ]
        return cls([*names, generator.text()], terms)

    def over(self, field: Value) -> Value:
        return field.with_terms(self.names, self.terms)


def spelled(name: str, field: Value) -> str:
    """The stored spelling of a name such as `x_{1}` or `x₁`."""
    is_typeset = "{" in name or "\\" in name or not name.isascii()
    return field.parse(name, True).text() if is_typeset else name


def refuse_repeats(names: Iterable[str]) -> None:
    for name, count in Counter(names).items():
        if count > 1:
            raise InputError(f"{count} different variables are called {name}", "give each a name of its own")


def comes_from(value: object, package: str) -> bool:
    return any(kind.__module__.partition(".")[0] == package for kind in type(value).__mro__)


def characteristic(source: Any) -> int:
    """That of the field which a polynomial of SymPy or of python-flint names, and else zero."""
    if comes_from(source, "flint"):
        owner = source.context() if hasattr(source, "context") else source
        return int(owner.modulus()) if hasattr(owner, "modulus") else 0
    domain = getattr(getattr(source, "ring", source), "domain", None)
    while getattr(domain, "is_Composite", False):
        domain = domain.domain  # type: ignore[union-attr]
    if getattr(domain, "is_FiniteExtension", False):
        raise InputError(f"SymPy's {domain} is no field of Lacuna's", "pass `as_expr()` with a `field=` that names it")
    return int(domain.characteristic()) if domain is not None and domain.is_FiniteField else 0


def from_flint(source: Any, field: Value) -> Value:
    kind = type(source).__name__
    coefficient = int if "mod" in kind else exact
    pairs: Iterable[tuple[Iterable[Any], Any]]
    if kind in ("fmpz_mpoly", "fmpq_mpoly", "nmod_mpoly", "fmpz_mod_mpoly"):
        names, pairs = source.context().names(), source.terms()
        refuse_repeats(names)
    elif kind in ("fmpz_poly", "fmpq_poly", "nmod_poly", "fmpz_mod_poly"):
        names, pairs = ["x"], (([power], value) for power, value in enumerate(source.coeffs()) if value)
    else:
        raise TypeError(f"python-flint's {kind} is no polynomial over Z, Q or a prime field")
    return Terms(names, [([int(power) for power in row], coefficient(value)) for row, value in pairs]).over(field)


def to_flint(value: Value, prime: int) -> Any:
    import flint

    names, terms = Terms.of(value)
    if any(power < 0 for row, _ in terms for power in row):
        raise InputError("python-flint has no negative exponents")
    for name in names:
        if not name.isascii():
            raise InputError(f"python-flint takes only ASCII names, and not {name}", "`subs` renames a variable")
    ring: Any
    if prime:
        ring = (flint.nmod_mpoly_ctx if prime < 2**64 else flint.fmpz_mod_mpoly_ctx).get(names, modulus=prime)
    elif all(type(number) is int for _, number in terms):
        ring = flint.fmpz_mpoly_ctx.get(names)
    else:
        ring = flint.fmpq_mpoly_ctx.get(names)
        return ring.from_dict({tuple(row): flint.fmpq(number.numerator, number.denominator) for row, number in terms})
    return ring.from_dict({tuple(row): number for row, number in terms})


def from_sympy(source: Any, field: Value) -> Value:
    import sympy

    if isinstance(source, sympy.Poly):
        symbols, domain, pairs = source.gens, source.domain, source.as_dict(native=True).items()
    elif isinstance(source, sympy.polys.rings.PolyElement):
        symbols, domain, pairs = source.ring.symbols, source.ring.domain, source.items()
    elif isinstance(source, sympy.Expr):
        return _from_expression(source, _names_of(source.atoms(sympy.Symbol), field), field)
    else:
        raise TypeError(f"SymPy's {type(source).__name__} is no polynomial")

    if not (domain.is_ZZ or domain.is_QQ or domain.is_FiniteField) or not all(symbol.is_Symbol for symbol in symbols):
        return from_sympy(source.as_expr(), field)
    names = _names_of(symbols, field)
    coefficient = int if domain.is_FiniteField else exact
    return Terms([names[symbol] for symbol in symbols], [(row, coefficient(value)) for row, value in pairs]).over(field)


def _names_of(symbols: Iterable[Any], field: Value) -> Names:
    """The variable for each symbol. To merge two symbols, or to let one commute, would change the polynomial."""
    names = {}
    for symbol in symbols:
        if not symbol.is_commutative:
            raise InputError(f"{symbol} does not commute, as a polynomial's variable must")
        names[symbol] = spelled(symbol.name, field)

    refuse_repeats(names.values())
    return names


def _from_expression(expression: Any, names: Names, field: Value) -> Value:
    """The summands that are single terms are read as such, and only the others take arithmetic."""
    monomials: list[tuple[dict[str, int], Exact]] = []
    others = []
    for summand in expression.args if expression.is_Add else [expression]:
        powers, number, sums = _split_product(summand, names)
        if sums:
            others.append(_product(_from_monomials([(powers, number)], field), sums, names))
        else:
            monomials.append((powers, number))
    return _from_monomials(monomials, field).add_all(others)


def _split_product(product: Any, names: Names) -> tuple[dict[str, int], Exact, list[tuple[Any, int]]]:
    """The powers of symbols, the number, and the powers of anything else."""
    powers: dict[str, int] = {}
    number: Exact = 1
    sums = []
    for factor in product.args if product.is_Mul else [product]:
        base, exponent = factor.args if factor.is_Pow else (factor, 1)
        if factor.is_Rational or factor.is_Float:
            number *= exact(factor)
        elif factor.is_Pow and not (factor.exp.is_Integer or factor.exp.is_Float):
            raise InputError(f"{factor} is no polynomial: its exponent is no integer")
        elif base.is_Symbol:
            powers[names[base]] = powers.get(names[base], 0) + integer(exponent)
        elif base.is_Add or base.is_Mul or base.is_Pow or base.is_Number and base.is_finite:
            sums.append((base, integer(exponent)))
        else:
            raise InputError(f"{base} is no polynomial with rational coefficients", "a `Field` names algebraic numbers")
    return powers, number, sums


def _from_monomials(monomials: list[tuple[dict[str, int], Exact]], field: Value) -> Value:
    names = list({name: None for powers, _ in monomials for name in powers})
    return Terms(names, [([powers.get(name, 0) for name in names], number) for powers, number in monomials]).over(field)


def _product(value: Value, powers: list[tuple[Any, int]], names: Names) -> Value:
    for base, exponent in sorted(powers, key=lambda power: power[1] < 0):
        power = _from_expression(base, names, value).pow(abs(exponent))
        value = value.div(power) if exponent < 0 else value.mul(power)
    return value


def to_sympy(value: Value) -> Any:
    import sympy

    names, terms = Terms.of(value)
    symbols = [sympy.Symbol(name) for name in names]

    in_order = functools.cmp_to_key(sympy.Basic.compare)

    # SymPy would spend five times as long to find that a term does not simplify, so each is given in its final form.
    def term(row: Sequence[int], number: Exact) -> Any:
        pairs = [(symbol, power) for symbol, power in zip(symbols, row, strict=True) if power]
        powers = [symbol if power == 1 else sympy.Pow(symbol, power, evaluate=False) for symbol, power in pairs]
        coefficient = [] if number == 1 else [sympy.Rational(number.numerator, number.denominator)]
        return sympy.Mul(*coefficient, *sorted(powers, key=in_order), evaluate=False)

    return sympy.Add(*(term(row, number) for row, number in terms))


def to_sympy_poly(value: Value, prime: int) -> Any:
    import sympy

    names, terms = Terms.of(value)
    if any(power < 0 for row, _ in terms for power in row):
        raise InputError("SymPy's Poly has no negative exponents")
    if not names:
        names, terms = ["x"], [([0], number) for _, number in terms]
    if _dense_entries([row for row, _ in terms]) > _MOST_DENSE_ENTRIES:
        raise LimitError("SymPy's Poly is a dense list, and the degree is too high for one", "use `to_sympy()`")

    options = {"modulus": prime} if prime else {}
    entries = {tuple(row): sympy.Rational(number.numerator, number.denominator) for row, number in terms}
    return sympy.Poly.from_dict(entries, *map(sympy.Symbol, names), **options)


def _dense_entries(rows: list[Sequence[int]]) -> int:
    """The total length of the nested lists: one for each start of a row, as long as the highest exponent after it."""
    lengths: dict[tuple[int, ...], int] = {}
    for row in rows:
        for variable, power in enumerate(row):
            start = tuple(row[:variable])
            lengths[start] = max(lengths.get(start, 0), power + 1)
    return sum(lengths.values())
