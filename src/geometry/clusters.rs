//! Points that lie close together.

use crate::arith::Int;

/// The positions of the points, split wherever some coordinate leaves a gap above `reach`, until none does.
pub fn clusters(points: &[&[Int]], reach: &Int) -> Vec<Vec<usize>> {
    let dimension = points.first().map_or(0, |point| point.len());
    let (mut pending, mut clusters) = (vec![Vec::from_iter(0..points.len())], Vec::new());
    while let Some(mut group) = pending.pop() {
        let mut along_each = (0..dimension).map(|axis| split(&mut group, |i| &points[i][axis], reach));
        match along_each.find(|parts| parts.len() > 1) {
            Some(parts) => pending.extend(parts),
            None => {
                group.sort_unstable();
                clusters.push(group);
            }
        }
    }
    clusters
}

fn split<'a>(group: &mut [usize], coordinate: impl Fn(usize) -> &'a Int, reach: &Int) -> Vec<Vec<usize>> {
    group.sort_by_key(|&i| coordinate(i));
    group.chunk_by(|&a, &b| coordinate(b) - coordinate(a) <= *reach).map(<[_]>::to_vec).collect()
}
