#!/usr/bin/env python3
"""Times Lacuna beside FLINT (python-flint) and PARI/GP, where they are installed, and prints a table.

Usage: benches/compare.py [--only TEXT] [--patience SECONDS]

It builds the release binary, which also expands the inputs. Lacuna is timed as a whole process that
reads the expanded text, a peer on its call alone. The degrees of the factors must agree.
"""

from __future__ import annotations

import argparse
import importlib.util
import json
import re
import shutil
import subprocess
import sys
import time
from collections.abc import Callable
from dataclasses import dataclass
from functools import partial
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
PLANTED = "(x^2*y + 3*x*y - y^2 + 7)*(x + y + 2)"
Timing = tuple[float, list[int]]


@dataclass
class Row:
    name: str
    definition: str
    bound: int | None = None
    prime: int = 0
    is_for_peers: bool = True


def sum_of_roots(primes: list[int]) -> str:
    steps = (f"field Q[t]/(t^2 - {p}); f = subs(f, x=x + t)*subs(f, x=x - t)" for p in primes)
    return f"f = x; {'; '.join(steps)}; field Q; f"


def convex_family(n: int) -> str:
    parts = ((f"x^{n + 1}", "i"), (f"y^{n + 1}", f"({n} - i)"), (f"(x*y)^{n // 2 - 1}", "1"))
    return "*".join(f"({apex} + sum({weight}*x^i*y^({n} - i), i, 0, {n}))" for apex, weight in parts)


def product(parts: int, terms: int, degree: int, names: str) -> str:
    return f"prod(random({terms}, {degree}, [{', '.join(names)}]) + 1, i, 1, {parts})"


ROWS = [
    Row("12 terms, degree 10^100, d = 3", "(x + y - 1)*(x*y - 2)*(x^(10^100)*y^3 + 5*y^(10^100))", 3, 0, False),
    Row("10^5 terms, exponents to 10^18, d = 3", f"{PLANTED}*random(10^4, 10^18)", 3, 0, False),
    Row("10^6 terms, exponents to 10^18, d = 3", f"{PLANTED}*random(10^5, 10^18)", 3, 0, False),
    Row("10^5 terms, exponents to 10^100, d = 3", f"{PLANTED}*random(10^4, 10^100)", 3, 0, False),
    Row("10^5 terms, exponents to 10^18, d = 50", f"{PLANTED}*random(10^4, 10^18)", 50, 0, False),
    Row("10^5 terms, exponents to 10^4 (no gap), d = 3", f"{PLANTED}*random(10^4, 10^4)", 3, 0, False),
    Row("one variable, degree 10^6 (no gap), d = 10", "(2x^3 - x + 5)*random(10^4, 10^6, [x])", 10, 0, False),
    Row("one variable, degree 10^5 (no gap), d = 50", "(2x^3 - x + 5)*random(1000, 10^5, [x])", 50, 0, False),
    Row("two factors, 10^6 terms, exponents to 10^18", product(2, 999, 10**18, "xy"), None, 0, False),
    Row("irreducible, 10^5 terms in three variables", product(1, 10**5, 10**18, "xyz"), None, 0, False),
    Row("x^(10^100) - x - 1", "x^(10^100) - x - 1", None, 0, False),
    Row("x^2000 - x - 1", "x^2000 - x - 1"),
    Row("10 terms, three variables, degree 100", product(1, 9, 100, "xyz")),
    Row("200 terms, two variables, degree 300, d = 3", f"{PLANTED}*random(20, 150)", 3),
    Row("200 terms, one variable, degree 2000, d = 3", "(2x^3 - x + 5)*(x - 3)*random(40, 2000, [x])", 3),
    Row("convex family, n = 128", convex_family(128)),
    Row("Swinnerton-Dyer, degree 256", sum_of_roots([2, 3, 5, 7, 11, 13, 17, 19])),
    Row("200 linear factors", "prod(x - i, i, 1, 200)"),
    Row("random, one variable, degree 40", product(2, 20, 20, "x")),
    Row("random, one variable, degree 1000", product(2, 490, 500, "x")),
    Row("random, two variables, degree 60", product(2, 850, 30, "xy")),
    Row("random, three variables, degree 24", product(3, 250, 8, "xyz")),
    Row("random, five variables, degree 36", product(3, 30, 12, "vwxyz")),
    Row("GF(2), degree 8000", product(2, 2000, 4000, "x"), None, 2),
    Row("GF(65537), degree 2000", product(2, 990, 1000, "x"), None, 65537),
    Row("GF(3), two variables, degree 120", product(2, 1400, 60, "xy"), None, 3),
]

FLINT = """
import sys, time, flint
text, p, names = sys.stdin.read(), int(sys.argv[1]), sys.argv[2:]
terms = flint.fmpz_mpoly(text, flint.fmpz_mpoly_ctx.get(names, "lex")).to_dict()
if len(names) == 1:
    dense = [terms.get((i,), 0) for i in range(max(terms)[0] + 1)]
    f = flint.nmod_poly(dense, p) if p else flint.fmpz_poly(dense)
else:
    ring = flint.nmod_mpoly_ctx.get(names, modulus=p) if p else flint.fmpz_mpoly_ctx.get(names, "lex")
    f = ring.from_dict(terms)
start = time.perf_counter()
factors = f.factor()[1]
seconds = time.perf_counter() - start
print(seconds, *(g.degree() if len(names) == 1 else g.total_degree() for g, m in factors for _ in range(m)))
"""
PARI = """f = vecsum([{terms}]); n = 0; t = getwalltime(); until(getwalltime() - t > 200, r = {call}; n++);\
print1(strprintf("%f", (getwalltime() - t)/1000./n)); for(i = 1, #r~, for(j = 1, r[i, 2], print1(" ", poldegree(r[i, 1]))))
"""


def output(command: list[str], text: str, patience: float | None = None) -> str:
    return subprocess.run(command, input=text, capture_output=True, text=True, timeout=patience, check=True).stdout


def total_degree(polynomial: str) -> int:
    terms = re.split(" [+-] ", polynomial)
    return max(sum(int(exponent or 1) for exponent in re.findall(r"[a-z](?:\^(\d+))?", term)) for term in terms)


def lacuna(command: list[str], script: str) -> Timing:
    start = time.perf_counter()
    lines = output(command, script).splitlines()
    seconds, factors = time.perf_counter() - start, json.loads(lines[-1]).get("factors", [])
    return seconds, [total_degree(g["factor"]) for g in factors for _ in range(min(int(g["multiplicity"]), 1000))]


def peer(command: list[str], text: str, patience: float) -> Timing:
    seconds, *degrees = output(command, text, patience).split()
    return float(seconds), [int(degree) for degree in degrees]


def best(measure: Callable[[], Timing]) -> Timing:
    """The fastest of up to five runs."""
    runs = [measure()]
    while len(runs) < 5 and sum(seconds for seconds, _ in runs) < 2:
        runs.append(measure())
    return min(runs)


def compare(row: Row, binary: str, patience: float) -> list[str]:
    field = f"field GF({row.prime})\n" if row.prime else ""
    text = json.loads(output([binary, "--json"], field + row.definition).splitlines()[-1])["value"]
    names, start = sorted(set(re.findall("[a-z]", text))), f"{field}f = {text}\n"
    question = "factor(f)" if row.bound is None else f"factor(f, {row.bound})"
    reading, alone, together = (
        best(partial(lacuna, [binary, "--json", *flags], start + ask))
        for flags, ask in (([], "terms(f)"), (["--threads", "1"], question), ([], question))
    )
    call = f"factormod(f, {row.prime})" if row.prime else "factor(f)"
    gp_script = PARI.format(terms=text.replace(" + ", ",").replace(" - ", ",-"), call=call)
    peers = (
        (importlib.util.find_spec("flint"), [sys.executable, "-c", FLINT, str(row.prime), *names], text),
        (len(names) == 1 and shutil.which("gp"), ["gp", "-qf", "-s", "2G", "-D", "nbthreads=1"], gp_script),
    )
    cells = [f"{1000 * seconds:.1f}" for seconds, _ in (reading, alone, together)]
    for is_present, command, source in peers:
        if not (is_present and row.is_for_peers):
            cells.append("")
            continue
        try:
            seconds, degrees = best(partial(peer, command, source, patience))
        except subprocess.TimeoutExpired:
            cells.append(f"> {1000 * patience:.0f}")
            continue
        if sorted(d for d in degrees if row.bound is None or d <= row.bound) != sorted(together[1]):
            sys.exit(f"{row.name}: {command[0]} finds the degrees {degrees}, and Lacuna {together[1]}")
        cells.append(f"{1000 * seconds:.1f}")
    return cells


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--only", default="")
    parser.add_argument("--patience", type=float, default=30)
    arguments = parser.parse_args()
    build = ["cargo", "build", "--release", "--message-format=json", "--manifest-path", str(ROOT / "Cargo.toml")]
    binary = [path for line in output(build, "").splitlines() if (path := json.loads(line).get("executable"))][-1]
    print("| input (times in ms) | reading | one thread | all threads | FLINT | PARI/GP |\n|---|--:|--:|--:|--:|--:|")
    for row in ROWS:
        if arguments.only in row.name:
            print("|", " | ".join([row.name, *compare(row, binary, arguments.patience)]), "|", flush=True)


if __name__ == "__main__":
    main()
