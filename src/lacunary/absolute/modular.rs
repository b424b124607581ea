//! The field of definition of an absolute factor, from the factors modulo one prime.
//!
//! The component through a smooth p-adic point is defined over the p-adic numbers, so its reduction shows its degree. A
//! value of it generates its field, and a lattice finds the minimal polynomial of that value.

use crate::arith::{Field, Int, Number, PrimeField, Ring, WordMod};
use crate::context::Context;
use crate::dense::images::random_point;
use crate::dense::place::Place;
use crate::dense::{self, Lifting, Relations, finite};
use crate::error::{Error, Recover, Result};
use crate::geometry::DegreeBound;
use crate::lacunary::bounded::search::{Class, search};
use crate::poly::{Dense, Euclid, GroundField, Polynomial};

/// From here on a prime seldom splits a component further.
const FIRST_PRIME: u64 = 1 << 20;
/// A value can lie in a smaller field by accident, so this many are tried.
const VALUES_TRIED: i64 = 3;
/// The bits of the first modulus for each unknown coefficient, and the factor by which each later one is longer.
const FIRST_BITS: f64 = 16.0;
const GROWTH: f64 = 1.4;

pub enum Definition {
    /// It is proved that no absolute factor fits the bound.
    Beyond,
    /// A root of `polynomial` likely generates the field, and it is proved that no absolute factor has a total degree
    /// below `least_degree`.
    Likely { polynomial: Vec<Number>, least_degree: Int },
    /// The field of a point will do as well.
    Unknown,
}

/// For an irreducible `f` in characteristic zero.
pub fn definition(
    field: &GroundField,
    f: &Polynomial,
    bound: &DegreeBound,
    context: &Context,
) -> Result<Definition> {
    let smooth = SmoothPoint::of(field, f, context)?;
    let (residues, prime_field) =
        (smooth.place.residues, GroundField::new(&smooth.place.residues.prime(), None));

    let found =
        search(&prime_field, &smooth.reduced.exported(&residues), &Class::All(bound.clone()), context)?;
    for factor in found.factors {
        let g = factor.polynomial.carried(&prime_field, &residues)?;
        let piece = g.specialize(&residues, &residues.carry_all(field, &smooth.point)?, context)?;
        if residues.poly_evaluate(&piece, &smooth.root) == 0 {
            let polynomial =
                smooth.generator(field, &residues.poly_monic(&piece)?, context).if_lucky()?.flatten();
            let likely = |polynomial| Definition::Likely { polynomial, least_degree: g.total_degree() };
            return Ok(polynomial.map_or(Definition::Unknown, likely));
        }
    }
    Ok(if found.omissions.is_empty() { Definition::Beyond } else { Definition::Unknown })
}

/// Integers for all variables but the first, and a prime modulo which that image is separable and has a root.
struct SmoothPoint {
    place: Place,
    /// The polynomial modulo the prime, with all its terms.
    reduced: Polynomial<u64>,
    point: Vec<Number>,
    image: Vec<Number>,
    root: u64,
}

impl SmoothPoint {
    fn of(field: &GroundField, f: &Polynomial, context: &Context) -> Result<Self> {
        let (mut least, mut failures, mut rng) = (FIRST_PRIME, 0, context.rng());
        loop {
            let place = Place::first_from(field, least, context)?;
            let residues = place.residues;
            least = residues.modulus() + 1;
            let values = place.residues_of(field, f.coefficients(), context)?;
            let Some(values) = values.filter(|values| !values.contains(&0)) else { continue };

            let reduced = f.with_coefficients(&residues, values);
            let point = random_point(field, f.arity(), 2 + failures / 4, &mut rng);
            let image = reduced.specialize(&residues, &residues.carry_all(field, &point)?, context)?;
            if image.len() <= f.index(0, 0) || !residues.poly_is_squarefree(&image, context)? {
                failures += 1;
            } else if let Some(linear) =
                finite::small_factors(&residues, &image, 1, &mut rng, context)?.first()
            {
                let image = f.specialize(field, &point, context)?;
                return Ok(Self { root: residues.neg(&linear[0]), place, reduced, point, image });
            }
        }
    }

    /// The minimal polynomial of a value of the p-adic factor above `piece`, if it has one root for each conjugate and
    /// a lower degree than the image.
    fn generator(
        &self,
        field: &GroundField,
        piece: &[u64],
        context: &Context,
    ) -> Result<Option<Vec<Number>>> {
        let (residues, degree) = (&self.place.residues, self.image.len() - 1);
        let conjugates = degree / (piece.len() - 1);
        if conjugates == degree || conjugates == 1 {
            return Ok(None);
        }

        for argument in 1..=VALUES_TRIED {
            let Some(relation) = self.relation(field, piece, argument, conjugates, context)? else {
                continue;
            };
            let value = residues.poly_evaluate(piece, &residues.integer(&argument.into()));
            for (g, _) in dense::factor_dense(field, &relation, context)? {
                let image = self.place.residues_of(field, &g, context)?;
                if g.len() == conjugates + 1 && image.is_some_and(|g| residues.poly_evaluate(&g, &value) == 0)
                {
                    return Ok(Some(g));
                }
            }
        }
        Ok(None)
    }

    /// A polynomial over Z that likely vanishes at the value of the p-adic factor above `piece`.
    fn relation(
        &self,
        field: &GroundField,
        piece: &[u64],
        argument: i64,
        conjugates: usize,
        context: &Context,
    ) -> Result<Option<Vec<Number>>> {
        let residues: WordMod = self.place.residues;
        let image = self.place.residues_of(field, &self.image, context)?.ok_or(Error::NotInvertible)?;
        let cofactor = residues.poly_div(&residues.poly_monic(&image)?, piece)?;
        let mut lifting = Lifting::new(residues, &[piece.to_vec(), cofactor], context)?;

        // The conjugate values multiply to one of the image, which gives a rough cap on the height.
        let count = conjugates * field.degree() + 1;
        let longest = self.image.iter().map(|value| field.bits(value)).max().unwrap_or(0) as usize;
        let most_bits = (count * count * (longest + 4 * self.image.len())) as f64;

        let mut relations = Relations::new(residues.modulus(), count);
        while relations.bits() < most_bits {
            let exponent = relations.exponent_for((GROWTH * relations.bits()).max(FIRST_BITS * count as f64));
            let completion = self.place.completion(exponent, context)?;
            let image: Option<Vec<Int>> = self.image.iter().map(|value| completion.image(value)).collect();
            // The piece has no higher degree than its cofactor, so it comes first.
            let (ring, lifted) = lifting.lift(&image.ok_or(Error::NotInvertible)?, exponent, context)?;

            let value = ring.poly_evaluate(&lifted[0], &argument.into());
            let powers = std::iter::successors(Some(Int::ONE), |power| Some(ring.mul(power, &value)));
            relations.refine(&powers.take(count).collect::<Vec<_>>(), exponent, context)?;
            if relations.is_convincing(&relations.basis[0]) {
                return Ok(Some(relations.basis.swap_remove(0).into_iter().map(Number::from).collect()));
            }
        }
        Ok(None)
    }
}
