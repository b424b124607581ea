//! The tests that use Lacuna as its users do: through the program and the public library.

mod closures;
mod common;
mod docs;
mod elimination;
mod explain;
mod factoring;
mod grenet;
mod handouts;
mod identities;
mod imports;
mod input;
mod larger_bounds;
mod library;
mod limits;
mod mistakes;
mod number_fields;
mod papers;
mod program;
mod real;
mod repeats;
mod saving;
mod scripts;
mod serve;
#[cfg(unix)]
mod terminal;
mod typed;
mod whole;
