//! The public Rust interface.

use std::collections::HashSet;
use std::hash::{BuildHasher, RandomState};
use std::panic::{RefUnwindSafe, UnwindSafe};
use std::process::Command;
use std::time::Duration;

use lacuna::{
    Answer, BigInt, BigRational, Certainty, Criterion, DirectionSet, Engine, Error, ErrorKind, Expression,
    Factor, FactorKind, Factorization, Interrupter, Irreducibility, Limit, LongFactor, Omission, Polynomial,
    Proof, Rule, Session, Term, Theorem, Warning,
};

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

fn parse(text: &str) -> Polynomial {
    Engine::new().parse(text).unwrap()
}

fn texts(items: impl IntoIterator<Item = impl ToString>) -> Vec<String> {
    items.into_iter().map(|item| item.to_string()).collect()
}

fn vector(entries: &[i64]) -> Vec<BigInt> {
    entries.iter().map(|&entry| entry.into()).collect()
}

#[test]
fn the_types_cross_threads_and_unwinding() {
    fn shared<T: Send + Sync + Unpin>() {}
    fn safe<T: Send + Sync + Unpin + UnwindSafe + RefUnwindSafe>() {}
    safe::<(Engine, Session, Interrupter, Error, Warning)>();
    safe::<(Polynomial, Expression, Term, Factor, LongFactor, Factorization)>();
    shared::<Answer>();

    let hasher = RandomState::new();
    let hashes = ["x + 1", "1 + x", "y + 1", "x + 1 + y - y"].map(|text| hasher.hash_one(parse(text)));
    assert_eq!(HashSet::from(hashes).len(), 2);
}

#[test]
fn arithmetic_needs_no_text() -> Result<(), Error> {
    let engine = Engine::new();
    let (x, y) = (engine.variable("x")?, engine.variable("y")?);
    let (sum, difference) = (engine.add(&x, &y)?, engine.sub(&x, &y)?);
    let f = engine.mul(&sum, &difference)?;

    assert_eq!(f, parse("x^2 - y^2"));
    assert_eq!(engine.div(&f, &sum)?, difference);
    assert_eq!(engine.substitute(&f, &[("x", &y), ("y", &x)])?, engine.neg(&f)?);
    assert_eq!(engine.pow(&x, -BigInt::from(10).pow(30))?, parse("x^-(10^30)"));
    assert_eq!(engine.derivative(&f, "y")?, parse("-2y"));
    assert_eq!(engine.sum::<Polynomial>([])?, engine.integer(0));
    assert_eq!(engine.product::<Polynomial>([])?, engine.integer(1));

    let binary = Engine::over("GF(2)")?;
    assert_eq!(binary.pow(&sum, 2)?, binary.parse("x^2 + y^2")?);
    assert_eq!(binary.gaps(&parse("2x + 4"), 1)?, []);
    Ok(())
}

#[test]
fn expressions_stay_unexpanded() -> Result<(), Error> {
    let (engine, n) = (Engine::new(), BigInt::from(10).pow(30));
    let base = Expression::from(parse("x + 1"));
    let power = engine.pow(&base, n.clone())?;
    let next = engine.pow(&base, &n + 1)?;

    assert_eq!(engine.is_zero(&engine.sub(&engine.mul(&power, &base)?, &next)?)?, Certainty::Proved(true));
    assert_eq!(engine.is_zero(&engine.sub(&power, &next)?)?, Certainty::Proved(false));
    assert_eq!(engine.valuation(&engine.sub(&power, &next)?, "x")?, Certainty::Proved(1.into()));
    assert!(matches!(engine.expand(&power).unwrap_err().kind(), ErrorKind::Limit(_)));

    let found = engine.factor(&parse("x^(10^9 + 7) - 1"))?;
    let long = &found.rest()[0];
    assert_eq!(long.proof, Some(Proof::Cyclotomic));
    assert_eq!(
        engine.mul(&long.expression, &parse("x - 1").into())?.as_polynomial(),
        Some(parse("x^(10^9 + 7) - 1"))
    );
    Ok(())
}

#[test]
fn each_search_finds_its_class() -> Result<(), Error> {
    let engine = Engine::new();
    let f = parse("x*(x*y - 2)^2*(x + y + 1)*(x^2 + y + 1)*(x^(10^20) + y^3 + 7)");

    assert_eq!(texts(engine.linear(&f)?), ["x", "x + y + 1"]);
    assert_eq!(texts(engine.multilinear(&f)?), ["x", "x + y + 1", "(x*y - 2)^2"]);
    assert_eq!(texts(engine.unidimensional(&f, 2)?), ["(x*y - 2)^2"]);
    assert_eq!(texts(engine.multidimensional(&f, 2)?), ["x + y + 1", "x^2 + y + 1"]);
    assert_eq!(texts(engine.multidimensional(&f, [1, 2])?), ["x + y + 1"]);

    let kinds: Vec<_> = engine.multilinear(&f)?.into_iter().map(|factor| factor.kind()).collect();
    assert_eq!(
        kinds,
        [FactorKind::Monomial, FactorKind::Multidimensional, FactorKind::Unidimensional(vector(&[1, 1]))]
    );
    Ok(())
}

#[test]
fn roots_parts_and_absolute_factors() -> Result<(), Error> {
    let engine = Engine::new();
    let roots = engine.roots(&parse("(2x - 3)^2*(x^(10^30) + 5)"))?;
    assert!(roots.is_exhaustive());
    assert_eq!(
        texts(roots.into_iter().map(|root| format!("{} {}", root.value, root.multiplicity))),
        ["3/2 2"]
    );

    let parts = engine.squarefree(&parse("6*(x^2 - 1)^2*(x + 5)"))?;
    assert_eq!((parts.unit(), texts(&parts)), (Some(&engine.integer(6)), texts(["x + 5", "(x^2 - 1)^2"])));

    let norm = parse("(x + 1)^2 - 2*y^2");
    let found = engine.absolute_to_digits(&norm, 1, 10)?;
    let [factor] = found.items() else { panic!("{found:?}") };
    assert_eq!((&factor.norm, factor.numerical.len()), (&norm, 2));
    assert!(Engine::over(&factor.polynomial.field())?.divides(&factor.polynomial, &norm)?);
    let root_of_two = &factor.numerical[0].coefficients[1][0];
    assert_eq!((root_of_two * root_of_two * BigInt::from(1_000_000)).round().to_integer(), 2_000_000.into());
    Ok(())
}

#[test]
fn an_incomplete_answer_says_why() -> Result<(), Error> {
    let found = Engine::over("GF(2^127 - 1)")?.roots(&parse("x^(10^30) + 5*x^(3^40) + x + 7"))?;
    assert!(!found.is_exhaustive());
    assert_eq!(found.omissions(), [Omission::Unidimensional { direction: vector(&[1]) }]);

    let engine = Engine::new();
    assert_eq!(engine.irreducibility(&parse("7"))?, Irreducibility::Constant);
    assert_eq!(engine.irreducibility(&parse("(x + 1)^2"))?.holds(), Some(false));
    assert_eq!(engine.irreducibility_by(&parse("x^2 + 1"), Criterion::Polytope)?.holds(), None);
    Ok(())
}

#[test]
fn the_support_has_a_polytope_projections_and_gaps() -> Result<(), Error> {
    let engine = Engine::new();
    let triangle = engine.newton(&parse("1 + x^2 + y^2"))?;
    assert_eq!(triangle.vertices, [vector(&[0, 0]), vector(&[2, 0]), vector(&[0, 2])]);
    assert_eq!((triangle.convex_size, triangle.dense_size), (Some(6.into()), 9.into()));
    assert_eq!(texts(triangle.edges.iter().map(|edge| &edge.length)), ["2", "2", "2"]);
    assert_eq!(engine.directions(&parse("1 + x + y"), DirectionSet::Joining)?.len(), 3);

    let components = engine.project(&parse("x^2*y^2 - 3"), [-2, -2])?;
    assert_eq!(engine.lift(&components[0].projection, [1, 1], &["x", "y"])?, components[0].polynomial);
    assert!(engine.take_warnings()[0].to_string().contains("normal form"));

    let f = parse("(x + y + 1)*(x^(10^20)*y^(10^20) + 2)");
    let slopes = vec![BigRational::default()];
    for rule in [
        Rule::Sharp(1.into()),
        Rule::Uniform(1.into()),
        Rule::Strip(1.into(), slopes),
        Rule::Linear,
        Rule::Multilinear,
    ] {
        let blocks = engine.partition(&f, &rule)?;
        assert_eq!(
            (blocks.len(), engine.sum(blocks.iter().map(|block| &block.polynomial))?),
            (2, f.clone()),
            "{rule:?}"
        );
    }
    for (rule, theorem) in [(Rule::Height(1), Theorem::Height), (Rule::Integer, Theorem::Integer)] {
        let cut = engine.partition(&parse("x^1000 + 2"), &rule)?[0].cut.clone().unwrap();
        assert_eq!((cut.gap, cut.theorem), (1000.into(), theorem));
    }
    Ok(())
}

#[test]
fn bad_arguments_are_errors() {
    let engine = Engine::new();
    let (f, zero) = (parse("x + y + 1"), engine.integer(0));
    let no_number = || BigRational::new_raw(1.into(), 0.into());
    let errors = [
        engine.variable("2x").err(),
        engine.constant(no_number()).err(),
        engine.div(&f, &zero).err(),
        engine.div(&f, &parse("x + 2")).err(),
        engine.pow(&f, -1).err(),
        engine.pow(&Expression::from(f.clone()), -1).err(),
        engine.pow(&zero, -1).err(),
        engine.substitute(&f, &[("x", &f), ("x", &f)]).err(),
        engine.derivative(&f, "").err(),
        engine.cyclotomic(0, &f).err(),
        engine.random(5, 1, &["x"], 0).err(),
        engine.random(1, 1, &["x", "x"], 0).err(),
        engine.multilinear(&zero).err(),
        engine.unidimensional(&f, [1]).err(),
        engine.factor_partly(&zero).err(),
        engine.squarefree(&zero).err(),
        engine.roots(&f).err(),
        engine.absolute_to_digits(&f, 1, 0).err(),
        engine.multiplicity(&engine.integer(2), &f).err(),
        engine.multiplicity(&f, &zero).err(),
        engine.valuation(&zero, "x").err(),
        engine.wronskian(&[], "x").err(),
        engine.newton(&zero).err(),
        engine.project(&f, [0, 0]).err(),
        engine.project(&f, [1]).err(),
        engine.lift(&f, [1, 1], &["x", "y"]).err(),
        engine.reduce(&parse("x + 1")).err(),
        engine.reduce_by(&f, 3, BigRational::default()).err(),
        engine.partition(&f, &Rule::Integer).err(),
        engine.factor_by(&f, &Rule::Linear).err(),
        engine.partition(&f, &Rule::Strip(1.into(), vec![no_number()])).err(),
    ];
    for (case, error) in errors.into_iter().enumerate() {
        assert_eq!(
            error.map(|error| (error.kind(), error.position())),
            Some((ErrorKind::Input, None)),
            "case {case}"
        );
    }
}

#[test]
fn an_error_has_its_place_in_the_callers_text() {
    let place = |error: Error| error.position().map(|at| (at.line, at.column, at.length));
    assert_eq!(place(Engine::over("GF(10)").unwrap_err()), Some((1, 4, 2)));
    assert_eq!(place(Session::new().run("f = x\nα + roots(x*y)", drop).unwrap_err()), Some((2, 11, 3)));
}

#[test]
fn a_call_takes_the_steps_of_its_command() -> Result<(), Error> {
    let f = parse("(x + y - 1)*(x^50 + y^60 + 2)");
    let (found, steps) = Engine::new().explain(|engine| engine.multilinear(&f))?;
    assert_eq!(texts(found), ["x + y - 1"]);
    assert_eq!(steps[0].blocks(), Some(&[f.clone().into()][..]));

    let typed = Session::new().execute(&format!("explain multilinear({f})"))?.steps();
    assert!(steps.len() > 2);
    assert_eq!(steps[1..], typed[1..]);
    Ok(())
}

#[test]
fn a_session_answers_as_the_program_does() -> Result<(), Error> {
    let script = "f = (x + y - 1)*(x^101*y^101 - 1); explain factor(f, 2); step linear(f); gaps(f, 2); plot(f, 1); \
        latex(f); field GF(7); vars; set terms = 1000; ?gaps; quit; f";
    let (mut text, mut json) = (String::new(), String::new());
    Session::new().run(script, |answer| {
        text += &answer.text();
        json.extend(answer.json().map(|line| line + "\n"));
    })?;

    for (flags, expected) in [(&["-e", script][..], text), (&["--json", "-e", script], json)] {
        let output = Command::new(env!("CARGO_BIN_EXE_lacuna")).args(flags).output().unwrap();
        assert_eq!(String::from_utf8(output.stdout).unwrap(), expected);
    }
    Ok(())
}

#[test]
fn a_session_leaves_files_to_its_caller() -> Result<(), Error> {
    let mut session = Session::new();
    for statement in ["save \"a.lac\"", "load \"a.lac\"", "plot(x + y, file=\"a.svg\")"] {
        let error = session.execute(statement).unwrap_err();
        assert!(error.to_string().contains("files") && error.hint().is_some(), "{error}");
    }
    assert!(session.execute("plot(x + y)")?.svg().unwrap().contains("<svg"));

    session.bind("n", &Engine::new().integer(3))?;
    assert!(session.execute("n = 4; n = 5").is_err());
    assert_eq!(session.execute("x^n")?.expression(), Some(parse("x^3").into()));
    assert_eq!(
        session.execute("factor(x^2 - 1)")?.latex().unwrap(),
        r"\left(x - 1\right) \left(x + 1\right)"
    );
    Ok(())
}

#[test]
fn every_u32_is_a_degree() -> Result<(), Error> {
    let engine = Engine::new();
    assert_eq!(engine.gaps(&parse("(x - 2)*(x^(10^30) + 3)"), u32::MAX)?.len(), 2);
    assert_eq!(engine.factor_up_to(&parse("x^2 - 1"), u32::MAX)?.factors().len(), 2);
    Ok(())
}

#[test]
fn a_session_runs_blocks_as_one_statement() {
    let mut session = lacuna::Session::new();
    assert_eq!(session.execute("for i in 1..2 do n = i; i^2 end").unwrap().text(), "1\n4\n");
    assert!(session.execute("if n == 2 then n = 3; save \"s.lac\" end").is_err());
    assert_eq!(session.value("n").unwrap().to_string(), "2");

    session.execute("Inverse(k) = 1/k").unwrap();
    assert_eq!(session.execute("1 + Inverse(0)").unwrap_err().position().unwrap().column, 5);
}
