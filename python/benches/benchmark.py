"""Times calls from Python beside the same calls in Rust, conversions at two sizes, and Ctrl-C.

Run it with the package installed, and with SymPy and python-flint: python python/benches/benchmark.py
"""

import contextlib
import itertools
import pickle
import random
import signal
import statistics
import subprocess
import threading
import time
import timeit
from collections.abc import Callable
from pathlib import Path
from typing import Any

from lacuna import Polynomial

PACKAGE = Path(__file__).parent.parent
CALLS, ROUNDS, PASSES = 2000, 15, 5
# In seconds: between two calls, and for work that was left behind to stop.
PAUSE, SETTLING = 0.003, 5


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


def after_a_pause() -> None:
    """The thread that computes has gone to sleep by then."""
    f, times = Polynomial("x + y - 1"), []
    for _ in range(CALLS):
        end = time.perf_counter() + PAUSE
        while time.perf_counter() < end:
            pass
        times.append(timeit.timeit(f.degree, number=1))
    print(f"`f.degree()` after {PAUSE * 1e3:.0f} ms without a call: {statistics.median(times) * 1e6:.0f} µs")


def interruptions() -> None:
    """Single products and sorts of several seconds, with Ctrl-C at three moments."""
    f = Polynomial("(x + y + 1)*random(500000, 10^9, seed=1)")
    works: list[Callable[[], object]] = [lambda: Polynomial("x/3 + y/7 + 1") ** 500, lambda: f.gaps(1), f.directions]
    delays = []
    for work, moment in itertools.product(works, (0.1, 0.5, 1.0)):
        threading.Timer(moment, signal.raise_signal, [signal.SIGINT]).start()
        start = time.perf_counter()
        with contextlib.suppress(KeyboardInterrupt):
            while True:
                work()
        delays.append(time.perf_counter() - start - moment)
        time.sleep(SETTLING)
    print(f"the longest wait for KeyboardInterrupt: {max(delays) * 1e3:.0f} ms")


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
    after_a_pause()
    print()
    conversions()
    print()
    interruptions()
