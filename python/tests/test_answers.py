"""The routines, and the objects that they return."""

import pickle
from fractions import Fraction

import pytest

import lacuna
from lacuna import GF, Polynomial, Unexpanded

x, y, t = lacuna.variables("x y t")
F = (x + y - 1) ** 2 * (x**101 * y**101 - 1)
N = 10**100


def test_a_factorization_is_a_sequence_of_pairs() -> None:
    found = F.factor(2)
    assert found == [(x + y - 1, 2), (x * y - 1, 1)] == F.factor([2, 2], rule="strip")
    assert (len(found), found[-1].multiplicity, found[:1], dict(found)[x * y - 1]) == (2, 1, ((x + y - 1, 2),), 1)
    assert found.exhaustive and found.proved and found.unit is None
    assert F.linear() == F.multidimensional(2) == found[:1] and F.unidimensional(2) == found[1:]
    assert F.multilinear() == found
    assert ((x + t**9 * y + 1) * (x**N + t)).factor(1, parameters=[t]) == [(x + t**9 * y + 1, 1)]
    assert (-2 * F).squarefree().unit == -2


def test_a_factor_too_long_to_write_stays_a_quotient() -> None:
    f = x ** (N + 1) + x + 1
    (small, _), (long, _) = f.factor()
    assert isinstance(long, Unexpanded) and long.degree() == N - 1
    assert long.fraction() == (f, small) and f.multiplicity(long) == 1
    assert pickle.loads(pickle.dumps(long)) == long
    with pytest.raises(lacuna.LimitError):
        long.expand()


def test_what_is_not_proved_is_an_attribute_and_a_warning() -> None:
    hard = 17 * x**N + 19 * x ** (3**150) + 23 * x ** (7**70) + 29 * x ** (5**50) + 31 * x**777 + 37
    with pytest.warns(lacuna.UnprovedWarning) as caught:
        found = hard.factor()
    assert not found.proved and found.unproved == ((hard, 1),) and caught[0].filename == __file__

    with pytest.warns(lacuna.UnprovedWarning):
        verdict = hard.is_irreducible()
    assert verdict.value is None and not verdict.proved
    with pytest.raises(lacuna.LacunaError, match="not decided"):
        bool(verdict)

    with pytest.warns(lacuna.IncompleteWarning):
        assert not Polynomial(hard, field=GF(2**61 - 1)).roots().exhaustive


def test_verdicts_roots_and_divisors() -> None:
    assert (x**N - x - 1).is_irreducible().reason == "ljunggren"
    assert (x**N - 2).is_irreducible(by="dumas") and not (x**2 - 1).is_irreducible()
    assert ((2 * x - 3) ** 2 * (x**N + 1)).roots() == [(Fraction(3, 2), 2)]
    low, high, _, _ = (x**2 - 2).real_roots(digits=30)[1]
    assert low**2 < 2 < high**2 and high - low < Fraction(1, 10**29)
    assert (x**1000000007 - 1).gcd(x**998244353 - 1) == x - 1
    assert (x - 1).lcm(x + 1) == x**2 - 1 and (x - 1).divides(x**N - 1)
    assert (x**2 - y).resultant(x - 3, x) == 9 - y and (x**2 - y).discriminant(x) == 4 * y


def test_absolute_factors_have_their_own_fields() -> None:
    (found,) = (x**2 + y**2).absolute()
    assert (str(found.factor.field), found.conjugates) == ("Q[a]/(a^2 + 1)", 2) and found.factor.divides(found.norm)
    f = (x + 1) ** 2 - 2 * y**2
    assert [round(float(one[1][0]), 6) for one in f.absolute(1, digits=9)[0].numerical] == [-1.414214, 1.414214]
    assert [one[1] for one in f.absolute(1, prime=7, digits=3)[0].padic] == [(Fraction(108), 3), (Fraction(235), 3)]


def test_the_support() -> None:
    blocks = F.gaps(2)
    assert sum(block.polynomial for block in blocks) == F and len(blocks) == 2
    assert all(cut is not None and cut.gap > cut.threshold for _, cut in blocks)
    assert F.gaps(rule="linear")[0].polynomial == blocks[0].polynomial
    assert len(F.gaps(1, rule="strip", slopes=[0])) == 2

    polygon = (1 + x**2 + y).newton()
    assert polygon == [(0, 0), (2, 0), (0, 1)]
    assert (polygon.convex_size, polygon.edges[0]) == (4, ((0, 1), (1, 0), 2))
    assert F.directions() == [(1, 1)]
    assert F.project((1, 1))[0].projection.lift((1, 1), "x y") == x**101 * y**101 - 1
    assert (1 + x * y + x**5 * y**2).reduce().polynomial == x**2 * y**2 + x + y


def test_answers_show_as_cards_and_survive_pickling() -> None:
    for found in (F.factor(2), pickle.loads(pickle.dumps(F.factor(2)))):
        assert found == F.factor(2) and repr(found).endswith("degree at most 2 over Q.")
        assert "<table>" in (found._repr_html_() or "")
        derivation = found.explain()
        assert derivation[0].kind == "question" and "<svg" in derivation._repr_html_()
    assert F.plot(2)._repr_svg_().startswith("<svg")


def test_a_session_lasts_and_shares_its_variables() -> None:
    session = lacuna.Session()
    session["f"] = F
    assert session.run("g = f + 1") == []
    assert session["g"] == F + 1
    assert [output.json()["command"] for output in session.run("for d in 1..2 do factor(f, d) end")] == ["factor"] * 2
    with pytest.raises(lacuna.InputError):
        session.run("h = 2; 1/0; h = 3")
    assert session["h"] == 2 == session.run("h")[0].value
    with pytest.raises(ZeroDivisionError), pytest.warns(lacuna.InputWarning):
        session.run("subs(x, y = 1); h = 4", lambda _: 1 / 0)
    assert session["h"] == 2
    with pytest.raises(RuntimeError, match="another script"):
        session.run("1", lambda _: session.run("2"))


def test_binomials_have_their_conjugates_too() -> None:
    f = Polynomial("x^2 - 2y^2")
    assert len(f.absolute(prime=7)[0].padic) == len(f.absolute(digits=5)[0].numerical) == 2


@pytest.mark.parametrize(
    ("script", "category"),
    [
        ("field GF(2); r = factor(x^(10^30) + x^77 + x^3 + x, 40)", lacuna.IncompleteWarning),
        ("r = factor(x^(10^9) + 3x^77 + 5x^3 - 7x + 11)", lacuna.UnprovedWarning),
        ("subs(x, y = 1)", lacuna.InputWarning),
    ],
)
def test_a_session_warns_in_the_same_categories(script: str, category: type[Warning]) -> None:
    with pytest.warns(category):
        lacuna.Session().run(script)


def test_a_hint_is_in_the_language_of_the_call() -> None:
    with pytest.raises(lacuna.LimitError, match=r"lacuna\.limits\(terms=\d+\)"):
        Polynomial("x + y + 1") ** 5000
    with pytest.raises(lacuna.LimitError, match="set terms = "):
        lacuna.Session().run("expand((x + y + 1)^5000)")
    with pytest.raises(lacuna.LacunaError):
        lacuna.GF(2**20000 * 3)
