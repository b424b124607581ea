//! Lacuna as a library: `cargo run --example library`.

use lacuna::{Engine, Error, Factorization, Rule, Session};

fn show(heading: &str, found: &Factorization) {
    println!("{heading} (exhaustive: {})", found.is_exhaustive());
    for factor in found {
        println!("  {factor}: {:?}", factor.kind());
    }
}

fn main() -> Result<(), Error> {
    let engine = Engine::new();
    let small = engine.parse("(x + y - 1)^2 * (x^2 + y^2) * (x*y + 2*x + 3)")?;
    let f = engine.mul(&small, &engine.parse("x^(10^100)*y + y^70 - 3")?)?;

    show("multilinear", &engine.multilinear(&f)?);
    show("unidimensional", &engine.unidimensional(&f, 2)?);
    show("multidimensional", &engine.multidimensional(&f, 2)?);

    // The same polynomial has more factors over a larger field.
    show("over Q(i)", &Engine::over("Q[i]/(i^2 + 1)")?.factor_up_to(&f, 2)?);

    for block in engine.partition(&f, &Rule::Multilinear)? {
        let threshold = block.cut.map(|cut| cut.threshold).unwrap_or_default();
        println!(
            "a block of {} terms, beyond a gap of more than {threshold}",
            block.polynomial.terms().len()
        );
    }

    // A session speaks the language of the shell.
    let mut session = Session::from(engine);
    session.bind("f", &f)?;
    println!("{}", session.execute("linear(f)")?);
    Ok(())
}
