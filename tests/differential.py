#!/usr/bin/env python3
"""Compares Lacuna with FLINT on random and awkward inputs. Needs `pip install python-flint`.

FLINT itself never returns from a few inputs over tiny primes; if a run stalls, take another seed.

With --criteria it tests the criteria of irreducibility instead. They do not depend on size, so each is forced on inputs
that FLINT can judge: by `by=`, or by a limit that keeps the dense engine out.

Usage: tests/differential.py target/release/lacuna [--criteria] [--cases N] [--seed N]
"""

from __future__ import annotations

import argparse
import contextlib
import json
import math
import random
import subprocess
import sys
from collections import Counter
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

import flint

Polynomial = Any
Factors = Counter[str]
PRIMES = (0, 0, 0, 0, 0, 0, 2, 3, 5, 7, 101, 65537, 2**31 - 1, 2**61 - 1)
ARITIES = (1, 1, 2, 2, 2, 2, 3, 3, 4)
PRIMORIAL = math.prod(n for n in range(2, 130) if all(n % d for d in range(2, n)))
BATCH = 100
# What a refusal says under the limits that keep the dense engine out.
LOW_LIMITS = ("`degree` of 10\n", "`degree` of 200\n", "`dense` of 3000\n")
USUAL_LIMITS = "set dense = 4000000, degree = 10000"


class Ring:
    """Polynomials in a few variables over Z or a prime field, and ways to draw them."""

    def __init__(
        self, rng: random.Random, primes: tuple[int, ...] = PRIMES, arities: tuple[int, ...] = ARITIES
    ) -> None:
        self.rng = rng
        self.prime = rng.choice(primes)
        self.names = ("w", "x", "y", "z")[-rng.choice(arities) :]
        self.integers: Any = flint.fmpz_mpoly_ctx.get(self.names, "lex")
        self.context: Any = flint.nmod_mpoly_ctx.get(self.names, modulus=self.prime) if self.prime else self.integers
        self.statement = f"field GF({self.prime})" if self.prime else "field Q"
        self.variables: tuple[Polynomial, ...] = self.context.gens()

    def of(self, terms: dict[tuple[int, ...], int]) -> Polynomial:
        return self.context.from_dict({row: c % self.prime if self.prime else c for row, c in terms.items()})

    def parse(self, text: str) -> Polynomial:
        return self.of({row: int(c) for row, c in flint.fmpz_mpoly(text, self.integers).to_dict().items()})

    def constant(self, value: int) -> Polynomial:
        return self.of({(0,) * len(self.names): value})

    def sparse(self, terms: int, degree: int, height: int = 9) -> Polynomial:
        """A polynomial that is not zero, of at most this degree in each variable."""
        while True:
            rows = (tuple(self.rng.randint(0, degree) for _ in self.names) for _ in range(terms))
            if (f := self.of({row: self.rng.randint(-height, height) for row in rows})) != 0:
                return f

    def small(self, height: int = 3) -> Polynomial:
        return self.sparse(self.rng.randint(2, 4), self.rng.choice((1, 1, 2, 2, 3)), height)

    def without_gaps(self) -> Polynomial:
        degree = {1: 400, 2: 70, 3: 45, 4: 40}[len(self.names)]
        return self.sparse(self.rng.randint(3, 60), self.rng.randint(degree // 2, degree), self.rng.choice((1, 9)))


def tiny(ring: Ring) -> list[Polynomial]:
    return [ring.sparse(ring.rng.randint(2, 5), ring.rng.randint(1, 6), 1) for _ in range(ring.rng.randint(1, 4))]


def repeated(ring: Ring) -> list[Polynomial]:
    return [ring.small()] * ring.rng.randint(2, 5) + [ring.small()] * ring.rng.randint(1, 2) + [ring.sparse(3, 20)]


def shared_edges(ring: Ring) -> list[Polynomial]:
    g = ring.small()
    return [g, g + ring.sparse(1, 1), g + ring.constant(1), g * ring.sparse(1, 12) + ring.sparse(2, 2)]


def unlucky_primes(ring: Ring) -> list[Polynomial]:
    g, multiple = ring.small(), ring.constant(PRIMORIAL)
    other = ring.rng.choice((g + multiple * ring.sparse(1, 2), multiple * g + ring.constant(1)))
    return [g, other, ring.without_gaps() if ring.rng.random() < 0.3 else ring.sparse(3, 30)]


def near_a_threshold(ring: Ring) -> list[Polynomial]:
    """Two blocks at every small distance, which share a factor."""
    return [ring.small(), ring.small() + ring.sparse(1, ring.rng.randint(1, 40)) * ring.small()]


def across_a_gap(ring: Ring) -> list[Polynomial]:
    """A factor that divides no block: a monomial less its remainder, as far off as cancellation allows."""
    variable = ring.rng.choice(ring.variables)
    g = variable ** ring.rng.randint(1, 3) + ring.sparse(ring.rng.randint(1, 3), 1, 2)
    high = ring.sparse(ring.rng.randint(1, 2), ring.rng.randint(2, 60 // len(ring.names) ** 2 + 2))
    return [high - high % g if g != 0 else high, ring.small()]


def no_gap(ring: Ring) -> list[Polynomial]:
    return (
        [ring.small(9) for _ in range(ring.rng.randint(0, 2))]
        + [ring.small()] * ring.rng.randint(1, 3)
        + [ring.without_gaps()]
    )


def along_lines(ring: Ring) -> list[Polynomial]:
    a, b, power = ring.sparse(1, 2, 1), ring.sparse(1, 1, 2), ring.rng.randint(1, 24)
    return [a**power - b**power, a * a + a * b + b * b, ring.sparse(3, 25)]


def in_a_power(ring: Ring) -> list[Polynomial]:
    """The norm of x^n - u, where u is a power or -4 times a fourth power, so that Capelli's theorem is at its edge."""
    rng, z = ring.rng, ring.variables[0] ** ring.rng.choice((2, 4, 6, 8, 12, 18))
    trace, norm, scale = rng.randint(-3, 3), rng.choice((-2, -1, 1, 2)), rng.choice((1, 1, -1, -4))
    traces = [2, trace]
    for _ in range(5):
        traces.append(trace * traces[-1] - norm * traces[-2])
    power = rng.choice((1, 2, 3, 4, 6))
    return [z * z - ring.constant(scale * traces[power]) * z + ring.constant(scale**2 * norm**power), ring.small()]


def far_apart(ring: Ring) -> list[Polynomial]:
    """Small factors times a last part of huge degree, irreducible over Q by Eisenstein's criterion."""
    huge = 10 ** ring.rng.choice((4, 6, 9, 30))
    top = ring.variables[0] ** (huge + 1)
    return [ring.small(), ring.small(), top + 4 * ring.sparse(ring.rng.randint(1, 30), huge) + 2]


def tiny_primes(ring: Ring) -> list[Polynomial]:
    """Factors that collide or lose roots modulo tiny primes, times a long last part without gaps (Eisenstein again)."""
    rng, degree = ring.rng, ring.rng.choice((100, 1000, 6000)) // len(ring.names) ** 2
    first, smooth = ring.variables[0], [rng.choice((1, 1, 2, 3, 4, 6, 8, 9, 30)) for _ in range(4)]
    most = 12 if len(ring.names) == 1 else 3
    g = smooth[0] * first ** rng.randint(1, most) + smooth[1] * ring.sparse(rng.randint(1, 4), most - 1, 3) + smooth[2]
    last = smooth[3] * first ** (degree + 1) + 101 * first * ring.sparse(300, degree - 1) + 101 * rng.choice((1, 2, 12))
    twin = rng.choice((g, g + 2 * ring.sparse(1, 2), g + 6 * ring.sparse(1, 2), ring.small()))
    return [g, twin, ring.small(), last]


def crowds(ring: Ring) -> list[Polynomial]:
    """Differences of smooth powers, whose images fall into many small pieces."""
    rng, (first, last) = ring.rng, (ring.variables[0], ring.variables[-1])
    most = 3 if len(ring.names) == 1 else 1
    powers = [rng.choice((12, 24, 30, 36, 60) + (120, 180) * (most > 1)) for _ in range(rng.randint(1, most))]
    bases = (ring.constant(1), ring.constant(1), ring.constant(2), last + ring.constant(1), 2 * last)
    differences = [first**n + rng.choice((-1, -1, 1)) * rng.choice(bases) ** n for n in powers]
    return [*differences, ring.small(), rng.choice((ring.small, ring.without_gaps))()]


# The last part of these is irreducible over Q, and too large for FLINT.
BY_CONSTRUCTION = (far_apart, tiny_primes)
FAMILIES: tuple[Callable[[Ring], list[Polynomial]], ...] = (
    tiny, repeated, shared_edges, unlucky_primes, near_a_threshold, across_a_gap, no_gap, along_lines, in_a_power,
    crowds, *BY_CONSTRUCTION,
)  # fmt: skip


def canonical(f: Polynomial, prime: int) -> str:
    if prime:
        return str(f * pow(int(f.leading_coefficient()), -1, prime))
    return str(f.primitive()[1] * (1 if f.leading_coefficient() > 0 else -1))


def dimension(f: Polynomial) -> int:
    """That of the Newton polytope, with 2 for any more."""
    rows = f.monoms()
    return int(min(2, flint.fmpz_mat([[a - b for a, b in zip(row, rows[0], strict=True)] for row in rows]).rank()))


@dataclass
class Case:
    family: str
    command: str
    ring: Ring
    script: str
    expected: Factors

    def found(self, answer: dict[str, Any]) -> Factors:
        entries = answer.get("factors", [{"factor": answer.get("value"), "multiplicity": 1}])
        return Counter(
            {canonical(self.ring.parse(e["factor"]), self.ring.prime): int(e["multiplicity"]) for e in entries}
        )

    def is_right(self, answer: dict[str, Any]) -> bool:
        found = self.found(answer)
        if answer.get("exhaustive") is False:
            return self.ring.prime > 0 and all(self.expected[factor] == times for factor, times in found.items())
        return found == self.expected

    def remark(self, answer: dict[str, Any]) -> str:
        return "not exhaustive" if answer.get("exhaustive") is False else "exhaustive"


def draw(rng: random.Random) -> Case:
    while True:
        ring, family = Ring(rng), rng.choice(FAMILIES)
        parts = [] if family in BY_CONSTRUCTION and ring.prime else family(ring)
        if parts and (f := math.prod(parts)) != 0:
            # python-flint overflows when it sorts factors that differ only in large coefficients.
            with contextlib.suppress(OverflowError):
                small_parts = parts[:-1] if family in BY_CONSTRUCTION else parts
                factors = [pair for part in small_parts for pair in part.factor()[1]]
                break
    is_deep = family in (tiny_primes, crowds) and len(ring.names) == 1
    d = rng.choice((1, 2, 3, 5, 8, 12, 16) if is_deep else (1, 2, 2, 3, 3, 4, 6))
    each = [rng.randint(0, 3) for _ in ring.names]
    listed = [bound for bound, degree in zip(each, f.degrees(), strict=True) if degree > 0]
    questions: list[tuple[str, Callable[[Polynomial], bool]]] = [
        *[(f"factor(f, {d})", lambda g: bool(g.total_degree() <= d))] * 5,
        (f"factor(f, {listed})", lambda g: all(a <= b for a, b in zip(g.degrees(), each, strict=True))),
        ("linear(f)", lambda g: bool(g.total_degree() == 1)),
        ("multilinear(f)", lambda g: bool(max(g.degrees()) == 1)),
        (f"unidimensional(f, {d})", lambda g: g.total_degree() <= d and dimension(g) == 1),
        (f"multidimensional(f, {d})", lambda g: g.total_degree() <= d and dimension(g) == 2),
    ]
    if family not in (crowds, *BY_CONSTRUCTION):
        questions += [("factor(f)", lambda _: True)] * 5 + [("squarefree(f)", lambda _: True), ("gcd", lambda _: True)]
    command, wanted = rng.choice(questions)
    expected: Factors = Counter()
    for factor, times in factors:
        expected[canonical(factor, ring.prime)] += int(times) * wanted(factor)
    expected = +expected
    if command == "gcd":
        other = math.prod(part for part in parts if rng.random() < 0.5) * ring.small() * ring.sparse(3, 6)
        if f.is_constant() and other.is_constant():
            other *= ring.variables[0]
        command, expected = f"gcd(f, {other})", Counter({canonical(f.gcd(other), ring.prime): 1})
    elif command == "squarefree(f)":
        layers = {
            times: math.prod(ring.parse(g) for g, m in expected.items() if m == times) for times in expected.values()
        }
        expected = Counter({canonical(layer, ring.prime): times for times, layer in layers.items()})
    script = f"{ring.statement}\nf = {f}\n{command}\n"
    name = "factor(f)" if command == "factor(f)" else command.split("(")[0]
    return Case(family.__name__, name, ring, script, expected)


class Verdict(Case):
    """`isirreducible` by one criterion, which may say that it does not know."""

    def is_right(self, answer: dict[str, Any]) -> bool:
        return answer["value"] in ("unknown", "true" if self.expected.total() == 1 else "false")

    def remark(self, answer: dict[str, Any]) -> str:
        return f"{self.command} {answer.get('value')}"


class Pieces(Case):
    """`factor` without the dense engine: the pieces make up the input, and each one called irreducible is so."""

    def is_right(self, answer: dict[str, Any]) -> bool:
        found: Factors = Counter()
        for entry in answer["factors"] + answer.get("rest", []):
            parts = factors_of(self.ring.parse(entry["factor"]), self.ring)
            is_claimed = entry.get("irreducible", True)
            has_small = any(self.ring.parse(part).total_degree() <= 3 for part in parts)
            if parts.total() != 1 if is_claimed else has_small and answer["exhaustive"]:
                return False
            found.update({part: times * int(entry["multiplicity"]) for part, times in parts.items()})
        return found == self.expected

    def remark(self, answer: dict[str, Any]) -> str:
        reasons = {entry["reason"] for entry in answer.get("factors", []) + answer.get("rest", [])}
        return "factor by Capelli" if "Capelli" in reasons else f"factor complete {answer.get('complete')}"


def factors_of(f: Polynomial, ring: Ring) -> Factors:
    return Counter({canonical(factor, ring.prime): int(times) for factor, times in f.factor()[1]})


def suited(ring: Ring, criterion: str, share: int) -> Polynomial:
    """A polynomial without monomial content of the kind that a criterion decides, at this share of the full size."""
    rng, arity = ring.rng, len(ring.names)
    degree = max(2, rng.choice({1: (8, 24, 60, 160), 2: (4, 10, 24), 3: (3, 6, 10), 4: (2, 4)}[arity]) // share)
    rows = [tuple(rng.randint(0, degree) for _ in ring.names) for _ in range(rng.randint(2, 7 // share + 1))]
    rows += [(0,) * arity] * rng.choice((0, 0, 1))
    values: tuple[int, ...] = rng.choice(((1,), (1, -1), (1, -1), (1, -1, 2), (1, 1, -1, 2, -2, 3, -4, 9)))
    if criterion == "dumas":
        prime = rng.choice((2, 2, 3, 5))
        values = (1, -1, 7, *(sign * prime**power for sign in (1, -1, 3) for power in (1, 1, 1, 2, 3)))
    low = [min(column) for column in zip(*rows, strict=True)]
    return ring.of({tuple(a - b for a, b in zip(row, low, strict=True)): rng.choice(values) for row in rows})


def in_powers(f: Polynomial, ring: Ring, powers: list[int], signs: tuple[int, ...] = ()) -> Polynomial:
    """`f` in these powers of the variables, which may be negative, with the signs of these variables changed."""
    terms = {
        tuple(e * power for e, power in zip(row, powers, strict=True)): int(c) * (-1) ** sum(row[i] for i in signs)
        for row, c in f.to_dict().items()
    }
    low = [min(column) for column in zip(*terms, strict=True)]
    return ring.of({tuple(a - b for a, b in zip(row, low, strict=True)): c for row, c in terms.items()})


def awkward(ring: Ring, criterion: str) -> tuple[str, Polynomial]:
    """Half are plain, and the others products, inflated, reciprocal or repeated."""
    rng, ones = ring.rng, [1] * len(ring.names)
    if rng.random() < 0.5:
        return "plain", suited(ring, criterion, 1)
    g, h, tiny = (suited(ring, criterion, share) for share in (2, 2, 3))
    if g == 0 or tiny == 0:
        return "plain", g
    reverse, powers = in_powers(g, ring, [-1] * len(ones)), [rng.choice((1, 2, 2, 3, 4, 6)) for _ in ones]
    line = ring.variables[0] ** rng.randint(1, 6) + rng.choice((1, -1))
    first, last = ring.variables[0], ring.variables[-1]

    def between_parallel_edges() -> Polynomial:
        low, high = (1 + rng.choice((1, 2, 3)) * first ** rng.randint(1, 3) * last ** rng.randint(0, 1) for _ in "ab")
        return low + ring.variables[1 % len(ones)] ** rng.randint(17, 40) * high + ring.sparse(1, 3)

    def long_lines() -> Polynomial:
        low, high = (1 + sum(rng.choice((1, -1)) * first ** rng.randint(1, 9000) for _ in range(6)) for _ in "ab")
        return (rng.randint(0, 3) * first + rng.randint(1, 6)) * (low + last * high)

    has_long_lines = criterion == "polytope" and not ring.prime and rng.random() < 0.2
    shapes: dict[str, Callable[[], Polynomial]] = {
        "parallel edges": lambda: between_parallel_edges() * between_parallel_edges(),
        "long lines": long_lines if has_long_lines else lambda: g * h,
        "product": lambda: g * h,
        "product with a binomial": lambda: g * line,
        "binomial with a long cofactor": lambda: g * line + h * (ring.variables[0] ** 60 - 1),
        "inflated": lambda: in_powers(rng.choice((g, tiny)), ring, powers),
        "inflated conjugates": lambda: in_powers(tiny * in_powers(tiny, ring, ones, (0,)), ring, powers),
        "inflated fourth powers": lambda: in_powers(tiny**2 + 4 * ring.sparse(1, 1, 1) ** 4, ring, powers),
        "reciprocal": lambda: g * reverse,
        "reciprocal factor": lambda: (g + rng.choice((1, -1)) * reverse) * h,
        "repeated": lambda: tiny ** rng.randint(2, 3) * rng.choice((ring.constant(1), h)),
    }
    name = rng.choice(list(shapes))
    return name, shapes[name]()


def draw_for_a_criterion(rng: random.Random) -> Case:
    criterion = rng.choice(("polytope", "dumas", "ljunggren", "factor", "gcd"))
    primes, arities = {
        "polytope": (PRIMES, (2, 2, 3, 4)),
        "dumas": ((0,), (1, 1, 1, 2, 3)),
        "ljunggren": ((0,), (1,)),
    }.get(criterion, (PRIMES, (1, 1, 1, 2, 2, 3)))
    while True:
        ring = Ring(rng, primes, arities)
        shape, f = awkward(ring, criterion)
        if not f.is_constant():
            with contextlib.suppress(OverflowError):
                expected = factors_of(f, ring)
                break
    start = f"{ring.statement}\nf = {f}\n"
    if criterion == "factor":
        return Pieces(shape, criterion, ring, f"{start}set degree = 10\nfactor(f)\n{USUAL_LIMITS}\n", expected)
    if criterion == "gcd":
        return Stretched.of(shape, ring, f)
    return Verdict(shape, criterion, ring, f"{start}isirreducible(f, by={criterion})\n", expected)


class Stretched(Case):
    """`gcd` at a degree that is too high for the dense gcd under a low limit, so that it may be refused."""

    @classmethod
    def of(cls, shape: str, ring: Ring, f: Polynomial) -> Case:
        rng, stretch = ring.rng, 6000 if len(ring.names) == 1 else 60
        common = rng.choice((f, ring.constant(1), ring.variables[0] ** rng.randint(1, 12) - 1))
        left, right = (common * (1 + ring.sparse(rng.randint(1, 3), stretch, rng.choice((1, 1, 3)))) for _ in range(2))
        left, right = left + ring.constant(left == 0), rng.choice((right, right, right + left)) * ring.variables[0]
        expected = Counter({canonical(left.gcd(right), ring.prime): 1})
        script = f"set dense = 3000, degree = 200\n{ring.statement}\ngcd({left}, {right})\n{USUAL_LIMITS}\n"
        return cls(shape, "gcd", ring, script, expected)

    def remark(self, answer: dict[str, Any]) -> str:
        return "gcd proved"


def answers(binary: str, cases: list[Case], seed: int) -> list[dict[str, Any]]:
    """The answer to each case; one that fails gets its error message."""
    results: list[dict[str, Any]] = []
    while len(results) < len(cases):
        script = "".join(case.script for case in cases[len(results) :])
        flags = ["--json", "--timeout", "10", "--seed", str(seed)]
        done = subprocess.run([binary, *flags], input=script, capture_output=True, text=True, check=False)
        printed = map(json.loads, done.stdout.splitlines())
        results += [answer for answer in printed if answer["command"] not in ("field", "set")]
        if done.returncode:
            results.append({"error": done.stderr[:3000]})
    return results


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("binary")
    parser.add_argument("--criteria", action="store_true")
    parser.add_argument("--cases", type=int, default=20_000)
    parser.add_argument("--seed", type=int, default=1)
    arguments = parser.parse_args()
    tally: Counter[str] = Counter()
    for start in range(0, arguments.cases, BATCH):
        numbers = range(start, min(start + BATCH, arguments.cases))
        drawn = draw_for_a_criterion if arguments.criteria else draw
        cases = [drawn(random.Random(f"{arguments.seed} {number}")) for number in numbers]
        for number, case, answer in zip(numbers, cases, answers(arguments.binary, cases, start), strict=True):
            if any(limit in answer.get("error", "") for limit in LOW_LIMITS):
                tally["past a low limit"] += 1
                continue
            outcome = "refused" if "error" in answer else "agree" if case.is_right(answer) else "differ"
            tally.update([outcome, case.family, case.command, "prime fields" if case.ring.prime else "Q"])
            tally[case.remark(answer)] += 1
            if outcome != "agree":
                print(f"# case {number} ({case.family}, --seed {start}): {outcome}\n# expected {dict(case.expected)}")
                print(f"# got {answer}\n{case.script}", flush=True)
    print(", ".join(f"{name}: {count}" for name, count in sorted(tally.items())))
    print(f"{tally['agree']} agree, {tally['differ']} differ, {tally['refused']} refused")
    return int(tally["differ"] + tally["refused"] > 0)


if __name__ == "__main__":
    sys.exit(main())
