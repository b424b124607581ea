//! Prints the microseconds that each call of `benches/benchmark.py` takes in Rust, one to a line.

use std::hint::black_box;
use std::time::Instant;

use lacuna::{Engine, Error, Rule};

const CALLS: u32 = 2000;
const ROUNDS: usize = 15;

fn time<T>(call: impl Fn() -> T) {
    let round = |_| {
        let start = Instant::now();
        (0..CALLS).for_each(|_| drop(black_box(call())));
        start.elapsed().as_secs_f64() * 1e6 / f64::from(CALLS)
    };
    println!("{}", (0..ROUNDS).map(round).fold(f64::INFINITY, f64::min));
}

fn main() -> Result<(), Error> {
    let engine = Engine::new();
    let (f, g) = (engine.parse("(x + y - 1)*(x^(10^100)*y - 3)")?, engine.parse("x + y - 1")?);
    let rule = Rule::Default(1.into());

    time(|| engine.add(&f, &g));
    time(|| engine.mul(&f, &g));
    time(|| engine.degree(&f));
    time(|| engine.divides(&g, &f));
    time(|| engine.newton(&f));
    time(|| engine.partition(&f, &rule));
    time(|| engine.factor_up_to(&f, 2));
    Ok(())
}
