//! Which factors of `f(x, 0)` belong together: Algorithm 4.3 of Belabas, van Hoeij, Klüners and Steel.

use super::lifting::{lift_divisor, series_product};
use super::{Columns, Series, height, polynomial_of, transpose};
use crate::arith::linear::{Kernel, classes};
use crate::arith::{FiniteField, Int, Ring};
use crate::context::Context;
use crate::dense::Step;
use crate::error::Result;
use crate::geometry::plane::convex_hull;
use crate::poly::{Coefficients, Dense};
use crate::threads;

/// From this many coefficients in a node, its branches are lifted side by side (`routines` bench).
const PARALLEL_COEFFICIENTS: usize = 20_000;

/// The lifted factors of a monic series, on a tree that also yields their cofactors.
enum Tree<R: Ring> {
    Leaf,
    Split(Box<[(Series<R>, Self); 2]>),
}

impl<R: Ring> Tree<R> {
    fn new(field: &R, f: &Series<R>, factors: &[Coefficients<R>], context: &Context) -> Result<Self> {
        if factors.len() == 1 {
            return Ok(Self::Leaf);
        }
        let (left, right) = factors.split_at(factors.len() / 2);
        let [g, h] = lift_divisor(field, f, &field.poly_product(left), f.len(), context)?;
        let branches = || Self::new(field, &g, left, context);
        let (low, high) = match f.len() * f[0].len() < PARALLEL_COEFFICIENTS {
            true => (branches(), Self::new(field, &h, right, context)),
            false => threads::join(branches, || Self::new(field, &h, right, context)),
        };
        Ok(Self::Split(Box::new([(g, low?), (h, high?)])))
    }

    fn leaves<'a>(&'a self, whole: &'a Series<R>) -> Vec<&'a Series<R>> {
        match self {
            Self::Leaf => vec![whole],
            Self::Split(branches) => branches.iter().flat_map(|(part, tree)| tree.leaves(part)).collect(),
        }
    }

    /// `outside · whole · g'/g` for each leaf `g`.
    fn logarithmic_derivatives(
        &self,
        ring: &R,
        whole: &Series<R>,
        outside: &Series<R>,
        context: &Context,
    ) -> Result<Vec<Series<R>>> {
        context.check()?;
        let Self::Split(branches) = self else {
            return Ok(vec![series_product(
                ring,
                &whole.iter().map(|row| ring.poly_derivative(row)).collect(),
                outside,
            )]);
        };
        let side = |i: usize| {
            let outside = series_product(ring, &branches[1 - i].0, outside);
            branches[i].1.logarithmic_derivatives(ring, &branches[i].0, &outside, context)
        };
        Ok([side(0)?, side(1)?].concat())
    }
}

/// Lemma 4.2: for a true factor `g`, coefficient `i` of `f·g'/g` has degree at most entry `i`, the
/// height of the Newton polygon of `f` above `x^(i+1)`.
fn polygon_bounds<R: Ring>(f: &Columns<R>) -> Vec<usize> {
    let tops = f
        .iter()
        .enumerate()
        .filter(|(_, column)| !column.is_empty())
        .map(|(i, column)| [i, column.len() - 1]);
    let points: Vec<[Int; 2]> = tops.chain([[0, 0]]).map(|point| point.map(Int::from)).collect();
    let hull = convex_hull(points.iter().map(<[Int; 2]>::each_ref).collect());
    let mut bounds = vec![0; f.len()];
    for (i, from) in hull.iter().enumerate() {
        let [[x0, y0], [x1, y1]] =
            [from, &hull[(i + 1) % hull.len()]].map(|p| p.each_ref().map(|c| c.bit_field(0, 62) as usize));
        for x in (x1..=x0).filter(|_| x1 < x0) {
            bounds[x] = (y1 * (x0 - x) + y0 * (x - x1)) / (x0 - x1);
        }
    }
    bounds.split_off(1)
}

/// A factor of `f`, with the positions of its factors at `t = 0`.
pub struct Group<R: Ring> {
    pub members: Vec<usize>,
    pub factor: Columns<R>,
}

/// The irreducible factors of `f(x, t)` that involve `x`, given the monic factors of `f(x, 0)`, which is
/// squarefree and of full degree. Where there is only one, it keeps the content of `f`.
///
/// The equations are taken over the prime field (section 4.5). Every true factor satisfies them, so
/// groups that all give divisors give irreducible ones.
pub fn recombine<F: FiniteField>(
    field: &F,
    f: &Columns<F>,
    factors: &[Coefficients<F>],
    context: &Context,
) -> Result<Vec<Group<F>>> {
    let (lead, bounds, full) = (&f[f.len() - 1], polygon_bounds::<F>(f), height::<F>(f) + 1);
    let mut kernel = Kernel::whole_space(field.prime_field(), factors.len());
    // A low first precision often proves irreducibility, where the polygon allows equations that early.
    let early = 2 * (bounds[..bounds.len() - 1].iter().min().unwrap_or(&0) + 4);
    let (mut precision, mut rounds) = (if 4 * early < full { early } else { full }, Vec::new());
    loop {
        context.limits.allow_terms(
            (precision * f.len() * factors.len()) as f64 / 16.0,
            1.0,
            "the lifted factors",
        )?;
        let inverse = field.series_inverse(lead, precision)?;
        let mut monic = transpose(
            field,
            &f.iter().map(|c| field.poly_mul_low(c, &inverse, precision)).collect::<Vec<_>>(),
        );
        monic.resize(precision, Vec::new());
        let tree = Tree::new(field, &monic, factors, context)?;
        let outside = transpose(field, &[lead[..lead.len().min(precision)].to_vec()]);
        let derivatives = tree.logarithmic_derivatives(field, &monic, &outside, context)?;
        constrain(field, &mut kernel, &derivatives, &bounds, context)?;
        rounds.push((precision, kernel.basis.len()));

        let groups =
            classes(factors.len(), |i| kernel.basis.iter().map(|vector| &vector[i]).collect::<Vec<_>>());
        let found = match &groups[..] {
            [all] => Some(vec![Group { members: all.clone(), factor: f.clone() }]),
            _ if precision < full => None,
            _ => divisors(field, f, &tree.leaves(&monic), groups, context)?,
        };
        if let Some(found) = found {
            context.record(|| Step::Recombined { bounds, rounds, factors: found.len() });
            return Ok(found);
        }
        precision = if precision < full { full } else { 2 * precision };
    }
}

fn constrain<F: FiniteField>(
    field: &F,
    kernel: &mut Kernel<<F::Prime as Ring>::Elem>,
    derivatives: &[Series<F>],
    bounds: &[usize],
    context: &Context,
) -> Result<()> {
    let (zero, mut flat) = (field.zero(), Vec::new());
    for (i, bound) in bounds.iter().enumerate().rev() {
        for k in bound + 1..derivatives[0].len() {
            context.tick(k)?;
            flat.clear();
            derivatives.iter().for_each(|series| field.flatten(series[k].get(i).unwrap_or(&zero), &mut flat));
            for coordinate in 0..field.dimension() {
                let equation: Vec<_> =
                    flat.iter().skip(coordinate).step_by(field.dimension()).cloned().collect();
                kernel.constrain(field.prime_field(), &equation)?;
            }
            if kernel.basis.len() == 1 {
                return Ok(());
            }
        }
    }
    Ok(())
}

/// The divisor that each group gives, if they all give one (Lemma 3.4).
///
/// Their product times the content agrees with `f` as a series, so it is `f` when its degree fits.
fn divisors<R: Ring>(
    field: &R,
    f: &Columns<R>,
    lifted: &[&Series<R>],
    groups: Vec<Vec<usize>>,
    context: &Context,
) -> Result<Option<Vec<Group<R>>>> {
    let (lead, length) = (&f[f.len() - 1], height::<R>(f) + 1);
    let (mut found, mut content, mut degree) = (Vec::new(), lead.clone(), 0);
    for members in groups {
        let first = lifted[members[0]][..length].to_vec();
        let monic = members[1..]
            .iter()
            .fold(first, |sum, &i| series_product(field, &sum, &lifted[i][..length].to_vec()));
        let Some(factor) = polynomial_of(field, &monic, lead, context)? else { return Ok(None) };
        let (quotient, rest) = field.poly_div_rem(&content, &factor[factor.len() - 1])?;
        if !rest.is_empty() {
            return Ok(None);
        }
        (content, degree) = (quotient, degree + height::<R>(&factor) - 1);
        found.push(Group { members, factor });
    }
    Ok((degree + content.len() < length).then_some(found))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::arith::WordMod;
    use crate::dense::finite;

    fn columns(terms: &[(usize, usize, u64)]) -> Columns<WordMod> {
        let mut columns = vec![Vec::new(); terms.iter().map(|term| term.0 + 1).max().unwrap()];
        terms.iter().for_each(|&(i, j, c)| WordMod::new(1 << 20).poly_add_at(&mut columns[i], &[c], j));
        columns
    }

    fn rounds(prime: u64, f: &Columns<WordMod>) -> Vec<(usize, usize)> {
        let (field, context) = (WordMod::new(prime), Context::default().traced());
        let image = field.poly_monic(&transpose(&field, f)[0]).unwrap();
        let groups =
            recombine(&field, f, &finite::factor(&field, &image, &context).unwrap(), &context).unwrap();
        assert_eq!(groups.len(), 1);
        match context.take_trace().pop().unwrap().downcast_ref() {
            Some(Step::Recombined { rounds, .. }) => rounds.clone(),
            _ => panic!("the last step is the recombination"),
        }
    }

    #[test]
    fn the_papers_example_over_gf41_has_its_polygon_bounds() {
        let f = columns(&[(10, 0, 1), (8, 2, 1), (5, 1, 1), (0, 0, 1)]);
        assert_eq!(polygon_bounds::<WordMod>(&f), [0, 0, 0, 1, 1, 1, 1, 2, 1, 0]);
        assert_eq!(rounds(41, &f), [(4, 1)]);
    }

    #[test]
    fn the_papers_example_over_gf13_is_irreducible() {
        assert_eq!(
            rounds(13, &columns(&[(10, 10, 1), (10, 0, 12), (2, 1, 1), (0, 0, 1)])).last().unwrap().1,
            1
        );
    }

    /// Section 4.6: a false vector stays in the kernel until the precision passes `p·(p - 1)`.
    #[test]
    fn the_sharp_precision_family_needs_quadratic_precision() {
        for p in [5, 7, 13] {
            let f =
                columns(&[(p, 0, 1), (1, 0, p as u64 - 1), (0, p, 1), (0, p - 1, 1), (0, 1, p as u64 - 1)]);
            assert!(
                rounds(p as u64, &f)
                    .iter()
                    .all(|&(precision, left)| (left == 1) == (precision > p * (p - 1)))
            );
        }
    }
}
