//! Work past a limit is refused before most of it is done, and work within the limits is not.

use crate::common::{run, value};

#[test]
fn a_limit_can_be_raised_as_its_message_says() {
    let question = "terms(sum(x^i, i, 1, 150))";
    let refused = run(&[], &format!("set terms = 100\n{question}"));
    assert!(refused.errors.contains("set terms = 200"), "{}", refused.errors);
    assert!(run(&[], &format!("set terms = 200\n{question}")).out.ends_with("150\n"));
}

#[test]
fn a_result_that_is_heading_past_a_limit_is_refused_on_its_way() {
    for (script, cause) in [
        ("sum(random(1000, 10^9), i, 1, 10^5)", "projected size of the sum is past the limit `terms`"),
        ("sum((x + 1)^i, i, 1, 10^5)", "projected size of the sum is past the limit `terms`"),
        ("sum(1/(10^200 + i), i, 1, 10^5)", "projected size of the sum is past the limit `digits`"),
        ("sum(x/(10^200 + i), i, 1, 10^5)", "projected size of the sum is past the limit `digits`"),
        ("sum(i^i, i, 1, 10^6)", "projected size of the sum is past the limit `digits`"),
        ("sum(random(50000, 10^9), i, 1, 100)", "projected size of the sum"),
        ("prod(1 + q^i, i, 1, 1500)", "projected size of the product"),
        ("prod(x + y + z + i, i, 1, 300)", "projected size of the product"),
        ("prod(1 + 1/i^2, i, 1, 10^6)", "projected size of the product is past the limit `digits`"),
        ("prod(1 - x^i, i, 1, 10^4)", "projected size of the product"),
        ("subs(random(10^4, 4*10^5), x=3)", "projected size of the sum"),
        ("subs(random(10^4, 300), x=u + v + 1)", "projected size of the result"),
        ("random(20000, 3000)*random(20000, 3000)", "estimated size of the product"),
        ("field GF(101)\nexpand((x + y + z + 1)^(101^3 - 1))", "the power is past"),
        ("set terms = 10^9\nexpand((x^(10^30) - 1)/(x - 1))", "the quotient is past"),
        ("set terms = 1000\nnewton(random(1000, 10^9, [x, y, z, u, v]))", "the search for edges"),
    ] {
        let refused = run(&[], script);
        assert!(refused.status == 1 && refused.errors.contains(cause), "{script}\n{}", refused.errors);
    }
}

/// Each of these starts out like one that is far past the limit, which is lowered to keep them short.
#[test]
fn growth_that_will_not_last_is_not_refused() {
    for (f, terms) in [
        ("sum(x^i*row, i, 1, 1500)", 1500 + 300 * 999),
        ("sum(x^i*y^(1500 - i)*y^(10^6)*subs(row, x=x/y), i, 1, 1500)", 1500 + 300 * 999),
        ("sum(row*(y^i - y^(i + 1)), i, 1, 1000)", 2000),
        ("sum((x + y)^(640 - i), i, 1, 640)", 640 * 641 / 2),
        ("prod(1 + x^(400 + i), i, 1, 300)", 164_147),
        ("(x^(150000) - 1)*(x^(10^10) - 1)/((x - 1)*(x^(5*10^9) - 1))", 300_000),
        ("(x^600 - y^600)*(x^600 - z^600)/((x - y)*(x - z))", 360_000),
        ("(x^400000 - 1)/(x - 1)", 400_000),
        ("(row*(1 + x^(10^7)))*sum((-x^300)^i, i, 0, 1999)", 2000),
    ] {
        let script = format!("set terms = 400000\nrow = sum(x^(300*j), j, 0, 999)\nterms({f})");
        assert_eq!(value(&script), terms.to_string(), "{f}");
    }
}

#[test]
fn a_power_in_characteristic_p_is_judged_by_the_room_for_its_terms() {
    let terms = |f: &str| value(&format!("field GF(5)\nterms(({f})^(5^6 - 1))"));
    let plain = terms("x^2 + x + 1");
    for alike in ["x^2 + x*y + y^2", "x^6 + x^3*y + y^2", "x^2000 + x^1000 + 1"] {
        assert_eq!(terms(alike), plain, "{alike}");
    }
}

#[test]
fn unrelated_denominators_are_cleared_only_within_the_limit() {
    let series = "f = sum(x^i/i, i, 1, 3000)\nset terms = 10000";
    let cleared = "the polynomial with its denominators cleared";
    for (command, cause) in [
        ("f*f", "the work of the product"),
        ("expand(f^2)", cleared),
        ("factor(f)", cleared),
        ("roots(f)", cleared),
        ("squarefree(f)", cleared),
        ("gaps(f, 1)", cleared),
        ("gcd(f, f + x^2)", cleared),
        ("divides(f, x^4000 + x)", cleared),
    ] {
        let refused = run(&[], &format!("{series}\n{command}"));
        assert!(refused.errors.contains(cause), "{command}\n{}", refused.errors);
    }
    assert_eq!(value(&format!("{series}\nf*(x^3 + x^2 + x + 1)/(x + 1) - f*(x^2 + 1)")), "0");
}
