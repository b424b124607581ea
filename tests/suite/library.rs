//! The public Rust interface.

use std::time::Duration;

use lacuna::{BigInt, Engine, ErrorKind, Limit};

use crate::common::checked_factors;

#[test]
fn terms_rebuild_their_polynomial() {
    let engine = Engine::new();
    let f = engine.parse("y^(10^30)*x10/3 - x2^-1").unwrap();
    let variables: Vec<&str> = f.variables().collect();
    assert_eq!(variables, ["x2", "x10", "y"]);
    assert_eq!(f.degree(), Some(BigInt::from(10).pow(30) + 1));
    let terms = f.terms().map(|term| (term.exponents, term.coefficient[0].clone()));
    assert_eq!(engine.polynomial(&variables, terms).unwrap(), f);
    assert_eq!(engine.polynomial(&["x y"], []).unwrap_err().kind(), ErrorKind::Input);
}

#[test]
fn factors_gaps_and_gcd() {
    let (rationals, finite) = (Engine::new(), Engine::over("GF(5)").unwrap());
    let f = rationals.parse("3x^2 + 3").unwrap();
    assert_eq!(rationals.factor(&f).unwrap().unit().unwrap().to_string(), "3");
    for (found, bound) in [(finite.factor(&f), None), (finite.factor_up_to(&f, 1), Some("1"))] {
        let powers: Vec<_> = found
            .unwrap()
            .factors()
            .iter()
            .map(|g| format!("({})^{}", g.polynomial, g.multiplicity))
            .collect();
        assert_eq!((powers.len(), powers), (2, checked_factors("GF(5)", "3x^2 + 3", bound)));
    }
    assert_eq!(finite.gcd(&f, &finite.parse("x*y + 2y").unwrap()).unwrap().to_string(), "x + 2");
    let lacunary = rationals.parse("(x + y + 1)*(x^100*y^100 + 2)").unwrap();
    assert_eq!(rationals.gaps(&lacunary, 1).unwrap()[1].to_string(), "2*x + 2*y + 2");
}

#[test]
fn failures_have_their_kinds() {
    let mut engine = Engine::new();
    let kind = |engine: &Engine, text: &str| engine.parse(text).unwrap_err().kind();
    for text in ["x +", "f = x", "x; y", "save \"file\"", ""] {
        assert_eq!(kind(&engine, text), ErrorKind::Input, "{text}");
    }
    assert!(Engine::over("GF(6)").is_err());
    engine.set_limit(Limit::Terms, 10);
    assert_eq!(kind(&engine, "(x + 1)^20"), ErrorKind::Limit(Limit::Terms));
    engine.interrupter().interrupt();
    assert_eq!(kind(&engine, "x^2"), ErrorKind::Interrupted);
    engine.interrupter().resume();
    engine.set_timeout(Some(Duration::ZERO));
    assert_eq!(kind(&engine, "x^2"), ErrorKind::TimedOut);
}

#[test]
fn a_complete_factorization_succeeds_at_any_degree() {
    let engine = Engine::new();
    let factor = |text: &str| engine.factor(&engine.parse(text).unwrap());
    let written = factor("x^(4*10^30) + 4").unwrap();
    assert!(written.is_exhaustive() && written.factors().len() == 2 && written.rest().is_empty());

    let long = factor("x^(10^9 + 7) - 1").unwrap();
    assert!(!long.is_exhaustive());
    assert_eq!(
        (long.rest()[0].to_string().as_str(), &long.rest()[0].degree),
        ("cyclotomic(1000000007, x)", &1_000_000_006.into())
    );

    let open = factor("47*x^(10^12) + 43*x^987654321987 - 31*x^123456789123 + 38*x^31415926535 + 9");
    assert_eq!(open.unwrap_err().kind(), ErrorKind::Limit(Limit::Dense));
}

#[test]
fn warnings_reach_the_caller_once() {
    let engine = Engine::new();
    engine.parse("x^2 // (x - 1)").and(engine.parse("x + I")).unwrap();
    let hints: Vec<_> =
        engine.take_warnings().iter().map(|warning| warning.hint().unwrap().to_owned()).collect();
    assert!(
        matches!(&hints[..], [comment, unit] if comment.contains("`/`") && unit.contains("field")),
        "{hints:?}"
    );
    assert_eq!(engine.take_warnings(), []);
}
