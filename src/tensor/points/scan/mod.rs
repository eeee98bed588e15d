//! The ranks of the slices at all points of a leg. This is where a random tensor's time goes.
//!
//! A point is named by the code of its vector whose last entry that is not zero is 1. The codes
//! come in *blocks*: those of one block differ only in their low digits. A block's slices are one
//! matrix plus a table that is the same for all blocks, and they are eliminated side by side.

mod bits;
mod residues;

use num_traits::ToPrimitive;
use rayon::prelude::*;

use super::{Echelon, Vectors, View};
use crate::field::FiniteField;
use crate::tensor::TensorError;
use crate::tensor::effort::Meter;

/// The points of low rank that a scan keeps at first, and those that a second scan keeps.
const KEPT: [u64; 2] = [1 << 17, 1 << 22];

/// The points of one job for a thread. Between the batches of jobs a scan can be stopped.
const JOB: u64 = 1 << 13;
const BATCH: usize = 32;

/// Finds the ranks at all vectors whose codes are `block`·size + low.
trait Blocks: Sync {
    /// The number of vectors in a block: a power of q.
    fn size(&self) -> u64;

    /// Calls `found(code, rank)` for those of rank at most `most`.
    fn scan(&self, blocks: &[u64], most: usize, found: &mut dyn FnMut(u64, usize));
}

/// Blocks of one point, for the fields and shapes that have no faster way.
struct Singly<'a, A: Vectors>(&'a A, &'a View<A>);

impl<A: Vectors> Blocks for Singly<'_, A> {
    fn size(&self) -> u64 {
        1
    }

    fn scan(&self, blocks: &[u64], most: usize, found: &mut dyn FnMut(u64, usize)) {
        let Self(vectors, view) = self;
        for &code in blocks {
            let rank = view.rank(vectors, &vectors.decode(view.dims[0], code));
            if rank <= most {
                found(code, rank);
            }
        }
    }
}

/// The codes of the points of a space with so many vectors, ascending.
pub fn point_codes(q: u64, vectors: u64) -> impl Iterator<Item = u64> + Clone {
    let powers = std::iter::successors(Some(1u64), move |power| power.checked_mul(q));
    (powers.take_while(move |&power| power < vectors)).flat_map(|power| power..2 * power)
}

/// About how many seconds it takes on one core to scan the first of these legs, and to colour the
/// points of low rank. The constants are fitted to measurements.
pub fn scan_seconds<F: FiniteField>(field: &F, [l, m, n]: [usize; 3]) -> f64 {
    let q = field.order().to_f64().unwrap_or(f64::INFINITY);
    let (l, m, n) = (l as f64, m as f64, n as f64);
    let (points, elimination) = (q.powf(l - 1.0) / (1.0 - 1.0 / q), m * n * m.min(n));
    // Nanoseconds for one rank, alone and within a block.
    let alone = if q == 2.0 {
        0.5 * m * (l + m)
    } else {
        100.0 + 4.0 * (l * m * n + elimination / 2.0)
    };
    let in_block = match field.small_order() {
        Some(2) => 2.0 + elimination / 300.0,
        Some(q) if q <= residues::LARGEST_PRIME && field.degree() == 1 => 4.0 + elimination / 14.0,
        _ => alone,
    };
    (points * in_block + (points / q).min(1000.0) * 12.0 * alone) * 1e-9
}

/// The points whose slices have rank at most r, for the least r at which they span their leg.
pub fn low_rank_points<A: Vectors>(
    vectors: &A,
    view: &View<A>,
    meter: &Meter,
) -> Result<Vec<u64>, TensorError> {
    let (field, q, dims) = (vectors.field(), vectors.order(), view.dims);
    meter.allow(scan_seconds(field, dims))?;
    let count = (u32::try_from(dims[0]).ok()).and_then(|dim| q.checked_pow(dim));
    let count = (count.filter(|&count| count < 1 << 63)).ok_or(TensorError::TooManyPoints)?;
    let entry = |i, j: usize, k| field.small_index(&vectors.entry(&view.basic_slice(i)[j], k));
    let blocks: Box<dyn Blocks> = match q {
        _ if count / (q - 1) <= 32 => Box::new(Singly(vectors, view)),
        2 => Box::new(bits::Planes::new(dims, &entry)),
        ..=residues::LARGEST_PRIME if field.degree() == 1 => {
            Box::new(residues::Lanes::new(q, dims, &entry))
        }
        _ => Box::new(Singly(vectors, view)),
    };
    for kept in KEPT {
        let (mut span, mut points) = (Echelon::new(dims[0]), Vec::new());
        for class in lowest_classes(&*blocks, q, count, dims[1].min(dims[2]), kept, meter)? {
            for &code in &class {
                if !span.is_full() {
                    span.insert(vectors, &vectors.decode(dims[0], code));
                }
            }
            points.extend(class);
            if span.is_full() {
                return Ok(points);
            }
        }
    }
    Err(TensorError::TooManyPoints)
}

/// The points of rank 0, 1, …, as far as all these together are at most `kept`.
fn lowest_classes(
    blocks: &dyn Blocks,
    q: u64,
    vectors: u64,
    largest_rank: usize,
    kept: u64,
    meter: &Meter,
) -> Result<Vec<Vec<u64>>, TensorError> {
    let size = blocks.size();
    let mut classes = vec![Vec::new(); largest_rank + 1];
    // Block 0 holds all multiples of its points. In the others, the high digits fix the scale.
    blocks.scan(&[0], largest_rank, &mut |code, rank| {
        if code > 0 && code / q.pow(code.ilog(q)) == 1 {
            classes[rank].push(code);
        }
    });
    let mut others = point_codes(q, vectors / size);
    meter.expect((vectors / size - 1) / (q - 1));
    let job = JOB.div_ceil(size) as usize;
    // The points of rank 0 are a subspace. If only they are left, they cannot span.
    while let Some(most @ 1..) = classes.len().checked_sub(1) {
        let batch: Vec<_> = others.by_ref().take(job * BATCH).collect();
        if batch.is_empty() {
            break;
        } else if batch.len() <= job {
            blocks.scan(&batch, most, &mut |code, rank| classes[rank].push(code));
        } else {
            let scan = |job: &[u64]| {
                let mut found = Vec::new();
                blocks.scan(job, most, &mut |code, rank| found.push((code, rank)));
                found
            };
            let found: Vec<_> = batch.par_chunks(job).map(scan).collect();
            (found.into_iter().flatten()).for_each(|(code, rank)| classes[rank].push(code));
        }
        while classes.iter().map(|class| class.len() as u64).sum::<u64>() > kept {
            classes.pop();
        }
        meter.advance(batch.len() as u64)?;
    }
    Ok(classes)
}
