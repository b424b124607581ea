//! Points that lie close together.

use crate::arith::Int;

/// The positions of the points, split wherever some coordinate leaves a gap above `reach`, until none does.
pub fn clusters(points: &[&[Int]], reach: &Int) -> Vec<Vec<usize>> {
    let (mut pending, mut clusters) = (vec![Vec::from_iter(0..points.len())], Vec::new());
    'pending: while let Some(mut group) = pending.pop() {
        for axis in 0..points.first().map_or(0, |point| point.len()) {
            let coordinate = |i: usize| &points[i][axis];
            group.sort_by_key(|&i| coordinate(i));
            let parts: Vec<_> =
                group.chunk_by(|&a, &b| coordinate(b) - coordinate(a) <= *reach).map(<[_]>::to_vec).collect();
            if parts.len() > 1 {
                pending.extend(parts);
                continue 'pending;
            }
        }
        group.sort_unstable();
        clusters.push(group);
    }
    clusters
}
