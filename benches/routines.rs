//! The main routines, through the public interface. Each size straddles a threshold or shows a scaling.

use divan::Bencher;
use lacuna::{Engine, Polynomial};

const PLANTED: &str = "(x^2*y + 3*x*y - y^2 + 7)*(x + y + 2)";

fn main() {
    divan::Divan::default().sample_count(5).config_with_args().main();
}

fn input(field: &str, text: &str) -> (Engine, Polynomial) {
    let engine = Engine::over(field).expect("the field is valid");
    let f = engine.parse(text).expect("the input is valid");
    (engine, f)
}

fn bounded(bencher: Bencher, text: String, degree: u32) {
    let (engine, f) = input("Q", &text);
    bencher.bench(|| engine.factor_up_to(&f, degree).expect("the search is within the limits"));
}

fn complete(bencher: Bencher, field: &str, text: String) {
    let (engine, f) = input(field, &text);
    bencher.bench(|| engine.factor(&f).expect("the factorization is within the limits"));
}

#[divan::bench(args = [10_000, 100_000, 1_000_000])]
fn reading(bencher: Bencher, terms: u32) {
    let (engine, f) = input("Q", &format!("random({terms}, 10^18)"));
    // Reversed, so that the terms have to be sorted.
    let text = f.to_string().rsplit(" + ").collect::<Vec<_>>().join(" + ");
    bencher.bench(|| engine.parse(&text));
}

#[divan::bench(args = [10_000, 20_000, 100_000])]
fn reading_long_exponents(bencher: Bencher, digits: u32) {
    let (engine, f) = input("Q", &format!("random(20, 10^{digits})"));
    let text = f.to_string();
    bencher.bench(|| engine.parse(&text));
}

#[divan::bench(args = [10, 20, 40])]
fn product_and_quotient(bencher: Bencher, degree: u32) {
    let text = format!("(x + y + z + 1)^{degree}*(x - y + 2)^{degree}/(x - y + 2)^{degree}");
    bencher.bench(|| Engine::new().parse(&text));
}

#[divan::bench(args = [3, 5, 6, 30])]
fn quotient_over_a_number_field(bencher: Bencher, terms: u32) {
    let (engine, g) = input("Q[a]/(a^4 + 1)", &format!("(7a + 5)*x^9 + (a^3 - 11)/3*random({terms} - 1, 8)"));
    let text = format!("({g})*(a + 2)/5*random(500, 100)/({g})");
    bencher.bench(|| engine.parse(&text));
}

#[divan::bench(args = [100, 1000, 10_000, 100_000])]
fn bounded_by_terms(bencher: Bencher, terms: u32) {
    bounded(bencher, format!("{PLANTED}*random({terms}, 10^18)"), 3);
}

#[divan::bench(args = [10, 100, 1000, 10_000])]
fn bounded_by_digits(bencher: Bencher, digits: u32) {
    bounded(bencher, format!("{PLANTED}*random(1000, 10^{digits})"), 3);
}

#[divan::bench(args = [20, 30, 40, 100, 1000, 10_000])]
fn bounded_without_gaps(bencher: Bencher, degree: u32) {
    bounded(bencher, format!("{PLANTED}*random({}, {degree})", 4 * degree), 3);
}

#[divan::bench(args = [300, 1000, 3000, 10_000, 100_000])]
fn bounded_univariate_without_gaps(bencher: Bencher, degree: u32) {
    bounded(bencher, format!("(2x^3 - x + 5)*(x - 3)*random({}, {degree}, [x])", degree / 20), 5);
}

#[divan::bench(args = [4, 5, 10, 20, 50])]
fn bounded_univariate_by_bound(bencher: Bencher, bound: u32) {
    bounded(bencher, "(2x^3 - x + 5)*(x - 3)*random(1000, 10^5, [x])".into(), bound);
}

#[divan::bench(args = [120, 360, 720])]
fn bounded_among_many_pieces(bencher: Bencher, degree: u32) {
    bounded(bencher, format!("(x + 1)^{degree} - 1"), 20);
}

#[divan::bench(consts = [4, 5, 20], args = [60, 240, 720])]
fn bounded_by_lattice<const BOUND: u32>(bencher: Bencher, order: u32) {
    bounded(bencher, format!("(x^{order} - 2^{order})*random(300, 10^4, [x])"), BOUND);
}

#[divan::bench(args = [2, 6, 24])]
fn bounded_over_number_fields(bencher: Bencher, degree: u32) {
    let text = "(x^2 + a*y + 3)*(random(200, 300) + a*random(200, 300))";
    let (engine, f) = input(&format!("Q[a]/(a^{degree} - a - 1)"), text);
    bencher.bench(|| engine.factor_up_to(&f, 3).expect("the search is within the limits"));
}

#[divan::bench(args = [1, 5, 6, 30])]
fn bounded_by_multiplicity(bencher: Bencher, times: u32) {
    bounded(bencher, format!("(x + y + 2)^{times}*random(200, 100)"), 3);
}

#[divan::bench(args = [50, 200, 800])]
fn complete_univariate(bencher: Bencher, degree: u32) {
    complete(bencher, "Q", format!("prod(random({degree}/2, {degree}/2, [x]), i, 1, 2)"));
}

#[divan::bench(args = [8, 12, 16, 32, 64])]
fn complete_by_modular_factors(bencher: Bencher, count: u32) {
    complete(bencher, "Q", format!("prod((x + i)^4 - 10*(x + i)^2 + 1, i, 1, {count}/2)"));
}

/// The Swinnerton-Dyer polynomial of this many square roots.
#[divan::bench(args = [5, 6, 7, 8])]
fn complete_by_lattice(bencher: Bencher, roots: usize) {
    let adjoin = |f: String, prime: &u32| {
        let text = format!("subs({f}, x=x + t)*subs({f}, x=x - t)");
        input(&format!("Q[t]/(t^2 - {prime})"), &text).1.to_string()
    };
    complete(bencher, "Q", [2, 3, 5, 7, 11, 13, 17, 19][..roots].iter().fold("x".into(), adjoin));
}

#[divan::bench(args = [20, 50, 100])]
fn complete_bivariate(bencher: Bencher, degree: u32) {
    complete(bencher, "Q", format!("prod(random({degree}, {degree}/2), i, 1, 2)"));
}

#[divan::bench(args = [4, 8])]
fn complete_trivariate(bencher: Bencher, degree: u32) {
    complete(bencher, "Q", format!("prod(random({degree}^3/2, {degree}, [x, y, z]), i, 1, 3)"));
}

#[divan::bench(args = [20, 40, 80])]
fn complete_with_cheap_factors(bencher: Bencher, degree: u32) {
    complete(bencher, "Q", format!("{PLANTED}*(x*y^2 - 2)*random(10, {degree})"));
}

#[divan::bench(args = [2000, 8000])]
fn complete_binary(bencher: Bencher, degree: u32) {
    complete(bencher, "GF(2)", format!("random({degree}/2, {degree}, [x])"));
}

#[divan::bench(args = ["GF(3)", "GF(65537)", "GF(2^4)", "GF(2^61 - 1)"])]
fn complete_over_finite_fields(bencher: Bencher, field: &str) {
    complete(bencher, field, "random(300, 600, [x])".into());
}

#[divan::bench(args = ["GF(3)", "GF(65537)", "Q[a]/(a^2 + 1)"])]
fn complete_bivariate_over_fields(bencher: Bencher, field: &str) {
    complete(bencher, field, "prod(random(300, 30), i, 1, 2)".into());
}

#[divan::bench(args = [30, 100, 300, 1000])]
fn whole_by_peeling(bencher: Bencher, terms: u32) {
    complete(bencher, "Q", format!("prod(random({terms}, 10^18), i, 1, 2)"));
}

#[divan::bench(args = [101, 200, 401, 9998, 1_000_000_001])]
fn whole_trinomial(bencher: Bencher, degree: u32) {
    complete(bencher, "Q", format!("x^{degree} + x + 1"));
}

/// Most of the time is that of one gcd over GF(2).
#[divan::bench(args = [10_000, 100_000, 1_000_000])]
fn whole_with_coefficients_one(bencher: Bencher, degree: u32) {
    complete(bencher, "Q", format!("x^{degree} + sum(x^({degree}/10000*(i^4 + i) + i^3), i, 0, 9)"));
}

#[divan::bench(args = [2, 3, 30])]
fn whole_in_eight_variables(bencher: Bencher, degree: u32) {
    complete(bencher, "Q", format!("random(10, {degree}, [a, b, c, d, e, f, g, h])"));
}

fn script(bencher: Bencher, text: &str) {
    bencher.bench(|| lacuna::Session::new().run(text, drop).expect("the script is valid"));
}

#[divan::bench]
fn a_million_turns(bencher: Bencher) {
    script(bencher, "s = 0; for i in 1..10^6 do if i % 3 == 1 then s = s + i^2 else s = s - 1 end end");
}

#[divan::bench]
fn trinomials_by_a_list(bencher: Bencher) {
    script(
        bencher,
        "T(n, k) = x^n + x^k + 1; [length(factor(T(n, k), 4)) for n in 2..199 for k in 1..n - 1]",
    );
}

#[divan::bench]
fn trinomials_by_sums(bencher: Bencher) {
    script(bencher, "sum(sum(length(factor(x^n + x^k + 1, 4)), k, 1, n - 1), n, 2, 199)");
}
