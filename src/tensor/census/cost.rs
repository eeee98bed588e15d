//! The time of a census, roughly. The constants are fitted to measurements.

use num_traits::ToPrimitive;

use super::shape::Shape;
use crate::field::FiniteField;
use crate::tensor::form::form_seconds;

/// About how many seconds one of so many shards takes on one core.
pub fn seconds<F: FiniteField>(
    field: &F,
    mut shape: Shape,
    min_rank: usize,
    mut shards: usize,
) -> f64 {
    let q = field.order().to_f64().unwrap_or(f64::INFINITY);
    let for_each_point = if q == 2.0 { 3e-8 } else { 2e-7 };
    let mut total = 0.0;
    while total < f64::INFINITY && shape.coordinates().next().is_some() {
        let space = shape.grown_space(min_rank);
        let parent = space.map(|space| shape.without_one_of(space));
        let dim = space.map_or(0, |space| shape.dims[space]) as f64;
        let new = (shape.coordinates().count()
            - parent.map_or(0, |parent| parent.coordinates().count())) as f64;
        // Only a new slice is pruned by the bound on ranks, and its search sees more than is kept.
        let min_rank = if shape.symmetry.legs_of(0).count() == 1 {
            min_rank
        } else {
            0
        };
        let pruning = (q.powf(dim - 1.0) * log_share(q, shape, min_rank) / 2.0).exp();
        // Translations divide each fibre, but that of zero.
        let fibre = q.powf(new.min(new - dim + 1.0)) * pruning;
        let parents = parent.map_or(0.0, |parent| orbits(q, parent, min_rank));
        let growing =
            q.powf(new) * pruning * for_each_point + parents * (1e-3 + fibre * for_each_point);
        // A space that is longer than its slices have entries has a radical, which settles the parent.
        let hyperplanes = q.powf(dim.min(new) - 1.0).max(1.0);
        let for_each_child =
            form_seconds(field, shape.dims, shape.symmetry) + 2e-9 * hyperplanes.powi(2);
        total += (growing + orbits(q, shape, min_rank) * for_each_child)
            / std::mem::replace(&mut shards, 1) as f64;
        match parent {
            Some(parent) => shape = parent,
            None => break,
        }
    }
    total
}

/// The number of tensors over the order of the group, and some orbits with large stabilisers.
fn orbits(q: f64, shape: Shape, min_rank: usize) -> f64 {
    let spaces = shape.symmetry.spaces();
    // Scalars on all spaces but one can be made up for on that one.
    let group = spaces
        .clone()
        .map(|space| shape.dims[space].pow(2) as f64)
        .sum::<f64>()
        - (spaces.count() - 1) as f64;
    let points = (q.powf(shape.dims[0] as f64) - 1.0) / (q - 1.0);
    let admissible = if min_rank == 0 || points == 0.0 {
        0.0
    } else {
        points * log_share(q, shape, min_rank)
    };
    10.0 * ((shape.coordinates().count() as f64 - group) * q.ln() + admissible)
        .max(0.0)
        .exp()
}

/// The logarithm of the share of all matrices of the slices' shape that have at least this rank.
fn log_share(
    q: f64,
    Shape {
        dims: [_, m, n], ..
    }: Shape,
    min_rank: usize,
) -> f64 {
    let missing = |i: usize, dim: usize| 1.0 - q.powf(i as f64 - dim as f64);
    // There are Π (qᵐ − qⁱ)(qⁿ − qⁱ)/(qʳ − qⁱ), over i < r, matrices of rank r.
    let of_rank = |r: usize| {
        let factors = (0..r).map(|i| missing(i, m) * missing(i, n) / missing(i, r));
        factors.product::<f64>() * q.powf(-(((m - r) * (n - r)) as f64))
    };
    let share = if min_rank == 0 {
        1.0
    } else {
        (min_rank..=m.min(n)).map(of_rank).sum()
    };
    share.max(f64::MIN_POSITIVE).ln()
}
