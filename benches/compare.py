#!/usr/bin/env python3
"""Times Lacuna beside FLINT (python-flint) and PARI/GP, where they are installed, and prints two tables.

Usage: benches/compare.py [--only PATTERN] [--patience SECONDS]

It builds the release binary, which also expands the inputs. In the table of factorizations Lacuna is
timed as a whole process that reads the expanded text, and in that of other operations on its call alone, as a peer
always is. The answers must agree: in the degrees of the factors, the number of roots or factors, or the sum of the coefficients.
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


@dataclass
class Operation:
    """`inputs` is a list in Lacuna's language, and each call is on its entries, which are `v` to a peer."""

    name: str
    inputs: str
    call: str
    flint: str = ""
    pari: str = ""
    field: str = "Q"


def dense(degree: int, names: str = "x") -> str:
    return f"random({(degree + 1) ** len(names) * 9 // 10}, {degree}, [{', '.join(names)}])"


def resultant(name: str, inputs: str, field: str = "Q") -> Operation:
    flint = "v[0].resultant(v[1], *(['x'] if len(names) > 1 else []))"
    return Operation(
        f"resultant, {name}", inputs, "resultant(v[1], v[2], x)", flint, "polresultant(v[1], v[2], x)", field
    )


def discriminant(name: str, f: str) -> Operation:
    flint = "v[0].discriminant(*(['x'] if len(names) > 1 else []))"
    return Operation(f"discriminant, {name}", f"[{f}]", "discriminant(v[1], x)", flint, "poldisc(v[1], x)")


def determinant(name: str, size: int, entry: str, flint: str = "") -> Operation:
    return Operation(
        f"determinant, {name}",
        f"[{entry} for i in 1..{size} for j in 1..{size}]",
        f"det([[v[{size}*i + j] for j in 1..{size}] for i in 0..{size - 1}])",
        flint,
        f"matdet(matrix({size}, {size}, i, j, v[{size}*(i - 1) + j]))",
    )


def real_roots(name: str, f: str) -> Operation:
    return Operation(f"real roots, {name}", f"[{f}]", "length(realroots(v[1]))", pari="#polrootsreal(v[1])")


def factor_count(name: str, inputs: str, field: str) -> Operation:
    return Operation(f"factors, {name}", inputs, "length(factor(v[1]))", pari="#factor(v[1])~", field=field)


def of_products(name: str, parts: list[str], inputs: str, call: str, flint: str) -> Operation:
    """In `inputs`, `u` is the list of the parts."""
    return Operation(name, f"[g for u in [[{', '.join(parts)}]] for g in {inputs}]", call, flint)


POWER = "(1 + w + x + y + z)^16"
SPARSE = "random(200, 20, [s, t, w, x, y, z]) + 1"
OPERATIONS = [
    Operation("product, four variables, 4,845 terms each", f"[{POWER}, {POWER} + 1]", "v[1]*v[2]", "v[0]*v[1]"),
    Operation("its quotient", f"[{POWER}*({POWER} + 1), {POWER}]", "v[1]/v[2]", "v[0]/v[1]"),
    Operation(
        "sparse product, five variables, 1.6 million terms",
        "[(1 + x + y^5 + z^4 + t^40 + u^50)^8, (1 + x^9 + y^2 + z^11 + t^7 + u^27)^8]",
        "v[1]*v[2]",
        "v[0]*v[1]",
    ),
    of_products(
        "gcd, six variables, 40,000 terms",
        [f"x^21 + {SPARSE}"] * 3,
        "[u[1]*u[2], u[1]*u[3]]",
        "gcd(v[1], v[2])",
        "v[0].gcd(v[1])",
    ),
    Operation(
        "roots of x^100 - 2 in its own field",
        "[x^100 - 2]",
        "length(roots(v[1]))",
        pari="#nfroots(a^100 - 2, v[1])",
        field="Q[a]/(a^100 - 2)",
    ),
    factor_count("GF(2^255 - 19), degree 256", f"[x^256 + {dense(255)}]", field=f"GF({2**255 - 19})"),
    factor_count("GF(2), x^19937 + x^881 + 1", "[x^19937 + x^881 + 1]", field="GF(2)"),
    Operation(
        "factors up to degree 10, with x^840 - 2^840",
        "[(x^840 - 2^840)*(x^1001 + x^500 + 3)]",
        "length(factor(v[1], 10))",
        "sum(g.degree() <= 10 for g, _ in v[0].factor()[1])",
        "#select(g -> poldegree(g) <= 10, factor(v[1])[, 1])",
    ),
    Operation(
        "factors of a typed (x + 2)^2000*(x^2 - 1)",
        "[x + 2, x^2 - 1]",
        "length(factor(v[1]^2000*v[2]))",
        "len((v[0]**2000*v[1]).factor()[1])",
        "#factor(v[1]^2000*v[2])~",
    ),
    resultant("degree 300, long coefficients", "[(x + 1)^300 + 2, (x - 2)^240 + x]"),
    resultant("degree 1000", f"[{dense(1000)}, {dense(1000)}]"),
    resultant("GF(65537), degree 10000", f"[{dense(10000)}, {dense(10000)}]", "GF(65537)"),
    resultant("two variables, degree 20", f"[{dense(20, 'xy')}, {dense(20, 'xy')}]"),
    resultant("three variables, degree 5", f"[{dense(5, 'xyz')}, {dense(5, 'xyz')}]"),
    resultant("five variables, 8 terms", "[random(8, 4, [t, u, x, y, z]) + 1, random(8, 4, [t, u, x, y, z]) + 1]"),
    discriminant("degree 1000", dense(1000)),
    discriminant("general, degree 7", "x^7 + a*x^6 + b*x^5 + c*x^4 + d*x^3 + e*x^2 + g*x + h"),
    determinant(
        "200 by 200 integers", 200, "coeff(random(1, 0, [x]), 1)", "flint.fmpz_mat(200, 200, [g[0] for g in v]).det()"
    ),
    determinant("30 by 30, degree 10", 30, dense(10)),
    determinant("Vandermonde, 7 by 7", 7, "[a, b, c, d, e, g, h][i]^(j - 1)"),
    determinant("Toeplitz, 8 by 8", 8, "[a, b, c, d, e, g, h, k][max(i - j, j - i) + 1]"),
    real_roots("random, degree 1000", dense(1000)),
    real_roots(
        "Chebyshev, degree 1000", "sum((-1)^k*1000/(1000 - k)*binomial(1000 - k, k)*(2x)^(1000 - 2k), k, 0, 500)"
    ),
    real_roots("Laguerre, degree 300", "factorial(300)*sum(binomial(300, k)*(-x)^k/factorial(k), k, 0, 300)"),
]

# Defines `names`, and `v`: the polynomials on standard input, one a line.
FLINT_INPUT = """
import sys, time, flint
sys.set_int_max_str_digits(0)
p, names = int(sys.argv[1]), sys.argv[2:]
def read(text):
    terms = flint.fmpz_mpoly(text, flint.fmpz_mpoly_ctx.get(names, "lex")).to_dict()
    if len(names) > 1:
        ring = flint.nmod_mpoly_ctx.get(names, modulus=p) if p else flint.fmpz_mpoly_ctx.get(names, "lex")
        return ring.from_dict(terms)
    dense = [terms.get((i,), 0) for i in range(max(terms)[0] + 1)]
    return flint.nmod_poly(dense, p) if p else flint.fmpz_poly(dense)
v = [read(line) for line in sys.stdin.read().splitlines()]
start = time.perf_counter()
"""
CHECK_MODULUS = 65537
FLINT_OPERATION = """
r = {call}
seconds = time.perf_counter() - start
print(seconds, sum(map(int, r.coeffs() if hasattr(r, "coeffs") else [r])) % (p or {modulus}))
"""
PARI_OPERATION = """v = [{inputs}]*{one}; n = 0; t = getwalltime(); until(getwalltime() - t > 200, r = {call}; n++);\
print1(strprintf("%f ", (getwalltime() - t)/1000./n)); r = lift(r); w = variables(r);\
print(simplify(substvec(r, w, vector(#w, i, 1))) % {modulus})
"""
GP = ["gp", "-qf", "-s", "2G", "-D", "nbthreads=1"]
FLINT = """
factors = v[0].factor()[1]
seconds = time.perf_counter() - start
print(seconds, *(g.degree() if len(names) == 1 else g.total_degree() for g, m in factors for _ in range(m)))
"""
PARI = """f = vecsum([{terms}]); n = 0; t = getwalltime(); until(getwalltime() - t > 200, r = {call}; n++);\
print1(strprintf("%f", (getwalltime() - t)/1000./n)); for(i = 1, #r~, for(j = 1, r[i, 2], print1(" ", poldegree(r[i, 1]))))
"""


def output(command: list[str], text: str, patience: float | None = None) -> str:
    return subprocess.run(command, input=text, capture_output=True, text=True, timeout=patience, check=True).stdout


def as_list(polynomial: str) -> str:
    """Its terms with commas between them, since PARI/GP cannot read a long sum."""
    return polynomial.replace(" + ", ",").replace(" - ", ",-")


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


def peer_cell(
    name: str, command: list[str], source: str, patience: float, expected: list[int], most: int | None = None
) -> str:
    """A peer's time. Those numbers of its answer that are at most `most` must be the expected ones."""
    try:
        seconds, found = best(partial(peer, command, source, patience))
    except subprocess.TimeoutExpired:
        return f"> {1000 * patience:.0f}"
    if sorted(number for number in found if most is None or number <= most) != sorted(expected):
        sys.exit(f"{name}: {command[0]} finds {found}, and Lacuna {expected}")
    return f"{1000 * seconds:.1f}"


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
    gp_script = PARI.format(terms=as_list(text), call=call)
    peers = (
        (importlib.util.find_spec("flint"), [sys.executable, "-c", FLINT_INPUT + FLINT, str(row.prime), *names], text),
        (len(names) == 1 and shutil.which("gp"), GP, gp_script),
    )
    cells = [f"{1000 * seconds:.1f}" for seconds, _ in (reading, alone, together)]
    for is_present, command, source in peers:
        is_due = is_present and row.is_for_peers
        cells.append(peer_cell(row.name, command, source, patience, together[1], row.bound) if is_due else "")
    return cells


def operate(operation: Operation, binary: str, patience: float) -> list[str]:
    start = f"field {operation.field}\nv = {operation.inputs}\n"
    texts = json.loads(output([binary, "--json"], start + "v").splitlines()[-1])["value"][1:-1].split(", ")
    names = sorted(set(re.findall("[a-z]", "".join(texts)))) or ["x"]
    prime = int("".join(re.findall(r"^GF\((\d+)\)$", operation.field)) or 0)

    def ours() -> Timing:
        script = f"{start}time r = {operation.call}\nsum(coefficients(r))" + ("" if prime else f" % {CHECK_MODULUS}")
        *_, timed, total = map(json.loads, output([binary, "--json", "--threads", "1"], script).splitlines())
        return timed["seconds"], [int(total["value"])]

    seconds, expected = best(ours)
    flint_script = FLINT_INPUT + FLINT_OPERATION.format(call=operation.flint, modulus=CHECK_MODULUS)
    gp_script = PARI_OPERATION.format(
        inputs=",".join(f"vecsum([{as_list(text)}])" for text in texts),
        one=f"Mod(1, {prime})" if prime else 1,
        call=operation.pari,
        modulus=prime or CHECK_MODULUS,
    )
    peers = (
        (
            operation.flint and importlib.util.find_spec("flint"),
            [sys.executable, "-c", flint_script, str(prime), *names],
            "\n".join(texts),
        ),
        (operation.pari and shutil.which("gp"), GP, gp_script),
    )
    cells = [f"{1000 * seconds:.1f}"]
    for is_present, command, source in peers:
        cells.append(peer_cell(operation.name, command, source, patience, expected) if is_present else "")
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
        if re.search(arguments.only, row.name):
            print("|", " | ".join([row.name, *compare(row, binary, arguments.patience)]), "|", flush=True)
    print("\n| operation (times in ms) | Lacuna | FLINT | PARI/GP |\n|---|--:|--:|--:|")
    for operation in OPERATIONS:
        if re.search(arguments.only, operation.name):
            print("|", " | ".join([operation.name, *operate(operation, binary, arguments.patience)]), "|", flush=True)


if __name__ == "__main__":
    main()
