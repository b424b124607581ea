//! x
#![allow(dead_code)]
mod arith;
mod context;
mod dense;
mod error;
mod geometry;
mod lacunary;
mod limits;
mod poly;
