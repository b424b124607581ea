//! The arithmetic under the algorithms, each fast form beside its plain one around their threshold.
//!
//! These layers are private to the library, so their sources are compiled in here as well.

#![allow(dead_code, unused_imports)]

#[path = "../src/arith/mod.rs"]
mod arith;
#[path = "../src/context.rs"]
mod context;
#[path = "../src/error.rs"]
mod error;
#[path = "../src/limits.rs"]
mod limits;
#[path = "../src/poly/mod.rs"]
mod poly;
#[path = "../src/random.rs"]
mod random;
#[path = "../src/refusal.rs"]
mod refusal;
#[path = "../src/threads.rs"]
mod threads;

use divan::Bencher;

use crate::arith::{
    FiniteField, Int, Integers, Ring, WideMod, WordMod, convolve, euclid, kernel, schoolbook,
};
use crate::context::Context;
use crate::poly::binary::Binary;
use crate::poly::{Dense, Euclid, Extension, Modulus, TableField};
use crate::random::Rng;

const PRIMES: [u64; 3] = [31, 65_537, (1 << 61) - 1];
const SHORT: [usize; 5] = [16, 32, 64, 128, 256];

fn main() {
    divan::main();
}

fn pair<F: FiniteField>(field: &F, length: usize) -> [Vec<F::Elem>; 2] {
    let mut rng = Rng::with_seed(1);
    [(); 2].map(|()| (1..length).map(|_| field.random(&mut rng)).chain([field.one()]).collect())
}

fn integers(length: usize, bits: u64) -> [Vec<Int>; 2] {
    let mut rng = Rng::with_seed(1);
    [(); 2].map(|()| (0..length).map(|_| Int::random_below(&(&Int::ONE << bits), &mut rng)).collect())
}

#[divan::bench(consts = PRIMES, args = [16, 32, 64, 128, 256, 4096, 1 << 14, 1 << 15, 1 << 18])]
fn residue_product_by_transform<const P: u64>(bencher: Bencher, length: usize) {
    let field = WordMod::new(P);
    let [a, b] = pair(&field, length);
    bencher.bench(|| convolve::residues(&field, &a, &b));
}

#[divan::bench(consts = PRIMES, args = SHORT)]
fn residue_product_directly<const P: u64>(bencher: Bencher, length: usize) {
    let field = WordMod::new(P);
    let [a, b] = pair(&field, length);
    bencher.bench(|| match P >> 28 {
        0 => kernel::convolve_half_words(&a, &b).into_iter().map(|value| field.reduce(value)).collect(),
        _ => schoolbook(&field, &a, &b),
    });
}

#[divan::bench(consts = PRIMES, args = [100, 1000, 10_000])]
fn modular_product<const P: u64>(bencher: Bencher, length: usize) {
    let field = WordMod::new(P);
    let ([a, b], modulus) = (pair(&field, length), Modulus::new(&field, &pair(&field, length + 1)[1]));
    bencher.bench(|| modulus.mul(&a, &b));
}

#[divan::bench(consts = PRIMES, args = [500, 1000, 2000, 4000, 16_000], sample_count = 10)]
fn polynomial_gcd<const P: u64>(bencher: Bencher, length: usize) {
    let field = WordMod::new(P);
    let [a, b] = pair(&field, length);
    bencher.bench(|| field.poly_gcd(&a, &b, &Context::default()));
}

#[divan::bench(consts = [50, 500, 5000], args = [4, 16, 64, 256], sample_count = 20)]
fn integer_product<const BITS: u64>(bencher: Bencher, length: usize) {
    let [a, b] = integers(length, BITS);
    bencher.bench(|| Integers.convolve(&a, &b));
}

#[divan::bench(consts = [50, 500, 5000], args = [4, 16, 64, 256], sample_count = 20)]
fn integer_product_directly<const BITS: u64>(bencher: Bencher, length: usize) {
    let [a, b] = integers(length, BITS);
    bencher.bench(|| schoolbook(&Integers, &a, &b));
}

const LONG_BITS: [u64; 6] = [8000, 16_000, 24_000, 32_000, 64_000, 1_000_000];

#[divan::bench(args = LONG_BITS, sample_count = 20)]
fn long_product_by_transform(bencher: Bencher, bits: u64) {
    let [a, b] = integers(1, bits);
    bencher.bench(|| convolve::long_product(&a[0], &b[0]));
}

#[divan::bench(args = LONG_BITS, sample_count = 20)]
fn long_product_directly(bencher: Bencher, bits: u64) {
    let [a, b] = integers(1, bits);
    bencher.bench(|| &*a[0].big() * &*b[0].big());
}

#[divan::bench(args = [1000, 16_000, 48_000, 200_000], sample_count = 10)]
fn integer_gcd(bencher: Bencher, bits: u64) {
    let [a, b] = integers(1, bits);
    bencher.bench(|| euclid::gcd(&a[0], &b[0]));
}

fn wide_field(bits: u64) -> WideMod<16> {
    WideMod::fitting(&((&Int::ONE << bits) - 1)).expect("an odd modulus of at most 16 words")
}

#[divan::bench(consts = [127, 255, 1023], args = SHORT)]
fn wide_product<const BITS: u64>(bencher: Bencher, length: usize) {
    let field = wide_field(BITS);
    let [a, b] = pair(&field, length);
    bencher.bench(|| field.convolve(&a, &b));
}

#[divan::bench(consts = [127, 255, 1023], args = SHORT)]
fn wide_product_directly<const BITS: u64>(bencher: Bencher, length: usize) {
    let field = wide_field(BITS);
    let [a, b] = pair(&field, length);
    bencher.bench(|| schoolbook(&field, &a, &b));
}

fn small_field() -> TableField {
    TableField::of(&Extension::new(&WordMod::new(3), &[2, 1, 0, 0, 1])).expect("GF(81) has tables")
}

#[divan::bench(args = SHORT)]
fn table_field_product(bencher: Bencher, length: usize) {
    let field = small_field();
    let [a, b] = pair(&field, length);
    bencher.bench(|| field.convolve(&a, &b));
}

#[divan::bench(args = SHORT)]
fn table_field_product_directly(bencher: Bencher, length: usize) {
    let field = small_field();
    let [a, b] = pair(&field, length);
    bencher.bench(|| schoolbook(&field, &a, &b));
}

#[divan::bench(args = [24, 47, 48, 64, 256])]
fn binary_product(bencher: Bencher, words: usize) {
    let [a, b] = pair(&WordMod::new(2), 64 * words).map(|bits| Binary::pack(&WordMod::new(2), &bits));
    bencher.bench(|| a.mul(&b));
}
