//! Lacuna as a library: `cargo run --example library`.

use lacuna::{Engine, Error};

fn main() -> Result<(), Error> {
    let engine = Engine::new();
    let f = engine.parse("(x + y - 1)^2 * (x^2 + y^2) * (x^(10^100)*y + y^7 - 3)")?;
    println!("{} terms in {} blocks", f.terms().len(), engine.gaps(&f, 2)?.len());

    // The same polynomial has more factors over a larger field.
    for engine in [engine, Engine::over("Q[i]/(i^2 + 1)")?] {
        let found = engine.factor_up_to(&f, 2)?;
        for factor in found.factors() {
            println!("{:?}, multiplicity {}", factor.polynomial, factor.multiplicity);
        }
        println!("exhaustive: {}", found.is_exhaustive());
    }
    Ok(())
}
