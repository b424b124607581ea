//! Number fields of high degree, where factors are guessed and counted.

use crate::common::assert_values;

#[test]
fn roots_are_found_and_no_others() {
    assert_values(&[
        "field Q[a]/(a^40 - 2); length(roots(x^40 - 2)) => 2",
        "field Q[a]/(a^36 - a - 1); length(roots((3*x - a^7 - 5)^2*(x + a)*(x^500 + x + 3))) => 2",
        // The quadratic factors have roots modulo every prime, so counting alone cannot end the search.
        "field Q[a]/(a^33 - 2); length(roots((x^2 - 3)*(x^2 - 5)*(x^2 - 15)*(x - a))) => 1",
        "field Q[a]/(5*a^2 - 6*a + 5); length(roots((x^400 - a^400)*(x^(10^30) + 3))) => 4",
    ]);
}

#[test]
fn roots_of_unity_are_found_under_any_generator() {
    assert_values(&[
        "field Q[a]/(a^16 + 1); length(roots(x^(32*10^30) - 1)) => 32",
        "field Q[a]/((2*a + 1)^16 + 1); length(roots(x^(32*10^30) - 1)) => 32",
        "field Q[a]/(a^6 + a^3 + 1); length(roots(x^(10^30) - a)) => 2",
        "field Q[a]/(a^16 + 1); length(factor(x^480 - 1)) => 128",
    ]);
}

#[test]
fn absolute_factors_of_high_degree_come_from_a_modular_image() {
    assert_values(&[
        "length(absolute((x^10 + y^9 + x*y + 1)^2 - 2*x^2, 10)) => 1",
        "length(absolute((x^10 + y^9 + x*y + 1)^2 - 2*x^2, 9)) => 0",
        "length(absolute(x^12 + y^12 + x*y + 1, 12)) => 1",
        "length(absolute((x + 1)^20 - 2*y^20, 1)) => 1",
    ]);
}
