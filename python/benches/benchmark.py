"""Times calls from Python beside the same calls in Rust, and conversions at two sizes.

Run it with the package installed, and with SymPy and python-flint: python python/benches/benchmark.py
"""

import pickle
import random
import subprocess
import time
import timeit
from collections.abc import Callable
from pathlib import Path
from typing import Any

from lacuna import Polynomial

PACKAGE = Path(__file__).parent.parent
CALLS, ROUNDS, PASSES = 2000, 15, 5


def microseconds(statement: str, names: dict[str, Polynomial]) -> float:
    return min(timeit.repeat(statement, globals=names, number=CALLS, repeat=ROUNDS)) * 1e6 / CALLS


def calls() -> None:
    """The statements are those of examples/calls.rs, in its order."""
    names = {"f": Polynomial("(x + y - 1)*(x^(10^100)*y - 3)"), "g": Polynomial("x + y - 1")}
    statements = ["f + g", "f * g", "f.degree()", "g.divides(f)", "f.newton()", "f.gaps(1)", "f.factor(2)"]
    command = ["cargo", "run", "--quiet", "--release", "--example", "calls"]

    # The two sides take turns, so that a slow spell of the machine does not fall on one of them alone.
    in_rust, in_python = [], []
    for _ in range(PASSES):
        printed = subprocess.run(command, cwd=PACKAGE, check=True, stdout=subprocess.PIPE).stdout
        in_rust.append([float(line) for line in printed.split()])
        in_python.append([microseconds(statement, names) for statement in statements])

    print("| call | Rust, µs | Python, µs | more |\n|---|--:|--:|--:|")
    for row, statement in enumerate(statements):
        rust, python = (min(times[row] for times in side) for side in (in_rust, in_python))
        print(f"| `{statement}` | {rust:.1f} | {python:.1f} | {python - rust:.1f} |")


def there_and_back(f: Polynomial, export: Callable[[Polynomial], Any], restore: Callable[[Any], Polynomial]) -> str:
    start = time.perf_counter()
    other = export(f)
    middle = time.perf_counter()
    back = restore(other)
    end = time.perf_counter()
    assert back == f
    return f"{middle - start:.2f} | {end - middle:.2f}"


def conversions() -> None:
    rng = random.Random(1)
    samples = [
        Polynomial({(rng.randrange(10**100), rng.randrange(10**100)): rng.randint(1, 99) for _ in range(terms)}, "x y")
        for terms in (10_000, 100_000)
    ]
    ways: dict[str, tuple[Callable[[Polynomial], Any], Callable[[Any], Polynomial]]] = {
        "dict": (Polynomial.terms, lambda terms: Polynomial(terms, "x y")),
        "pickle": (pickle.dumps, pickle.loads),
        "python-flint": (Polynomial.to_flint, Polynomial),
        "SymPy": (Polynomial.to_sympy, Polynomial),
    }
    print("| seconds | to, 10⁴ terms | from | to, 10⁵ terms | from |\n|---|--:|--:|--:|--:|")
    for name, (export, restore) in ways.items():
        there_and_back(Polynomial("x + y"), export, restore)
        print(f"| {name} | {' | '.join(there_and_back(f, export, restore) for f in samples)} |")


if __name__ == "__main__":
    calls()
    print()
    conversions()
