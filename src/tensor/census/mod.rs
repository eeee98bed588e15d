//! Every orbit of tensors of one shape, once each, by McKay's canonical augmentation.
//!
//! A tensor is *grown* from its *parent*, which is its restriction to a hyperplane of one space.
//! Each class of parents is grown in every way, up to its automorphisms. A child is kept only if
//! that hyperplane is its canonical one, up to the child's automorphisms. So each orbit appears
//! exactly once, and no table of the orbits is needed.

mod admissible;
mod affine;
mod cost;
mod fibre;
mod hyperplane;
mod orbits;
mod shape;
mod step;

use std::ops::ControlFlow;
use std::time::Instant;

use num_bigint::BigUint;
use num_traits::Pow;
use rayon::prelude::*;

pub use shape::Only;
use shape::Shape;
use step::{Parent, Step};

use super::effort::Meter;
use super::points::{Bits, Elements, Vectors};
use super::{CanonicalTensor, Effort, Estimate, Symmetry, Tensor3, TensorError};
use crate::field::FiniteField;

/// So many parents, and then so many of their children, are worked on side by side.
const PARENTS: usize = 16;
const CHILDREN: usize = 1 << 13;

/// The list of all orbits of tensors of one shape under a symmetry.
///
/// ```
/// use std::ops::ControlFlow;
/// use tuplecanon::field::Gf2;
/// use tuplecanon::tensor::{Census, Symmetry};
///
/// let census = Census::new(Gf2, [2, 2, 2], Symmetry::Free);
/// let tally = census.run(|form| {
///     println!("{} {}", form.digest(), form.orbit_size());
///     ControlFlow::Continue(())
/// })?;
/// assert_eq!((tally.orbits, tally.mass), (8, 256u32.into()));
/// # Ok::<(), tuplecanon::tensor::TensorError>(())
/// ```
#[derive(Clone, Debug)]
#[must_use]
pub struct Census<F: FiniteField> {
    field: F,
    shape: Shape,
    min_rank: usize,
    shard: (usize, usize),
    effort: Effort,
}

/// What a census has listed.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Tally {
    /// The number of orbits.
    pub orbits: u64,
    /// The sum of their sizes.
    pub mass: BigUint,
}

impl<F: FiniteField> Census<F> {
    /// The census of all tensors with these dimensions, zero and the degenerate ones included.
    pub fn new(field: F, dims: [usize; 3], symmetry: Symmetry) -> Self {
        Self {
            field,
            shape: Shape {
                dims,
                symmetry,
                only: None,
            },
            min_rank: 0,
            shard: (0, 1),
            effort: Effort::default(),
        }
    }

    /// Keeps only the tensors that are alternating, or symmetric, in the legs that lie in one space.
    pub fn only(mut self, only: Option<Only>) -> Self {
        self.shape.only = only;
        self
    }

    /// Keeps only the tensors in which every combination of the slices along the first leg, but
    /// the trivial one, has at least this rank.
    pub fn min_rank(self, min_rank: usize) -> Self {
        Self { min_rank, ..self }
    }

    /// Lists only one of `count` parts, counted from 0. Together the parts hold each orbit once.
    pub fn shard(self, number: usize, count: usize) -> Self {
        let shard = (number, count);
        Self { shard, ..self }
    }

    /// Sets the limit on time, and the monitor.
    pub fn effort(self, effort: Effort) -> Self {
        Self { effort, ..self }
    }

    /// The number of all tensors of the shape, which is the mass of a whole census without a
    /// least rank.
    pub fn tensor_count(&self) -> BigUint {
        Pow::pow(self.field.order(), self.shape.coordinates().count())
    }

    /// About how long the census takes on one core.
    ///
    /// # Errors
    /// If the shape or the options do not fit the symmetry.
    pub fn estimate(&self) -> Result<Estimate, TensorError> {
        self.shape.check()?;
        if self.shard.0 >= self.shard.1 {
            return Err(TensorError::Census(
                "the number of a shard must be below their count",
            ));
        }
        Ok(Estimate::new(cost::seconds(
            &self.field,
            self.shape,
            self.min_rank,
            self.shard.1,
        )))
    }

    /// Calls `each` with the form of one tensor of each orbit, until it breaks off. The work runs on
    /// rayon's threads, and the order of the orbits does not depend on their number.
    ///
    /// # Errors
    /// As for [`estimate`](Self::estimate), and if the work is beyond reach or cancelled.
    ///
    /// # Panics
    /// A whole census checks its mass. If that is wrong, the library has a fault.
    pub fn run(
        &self,
        mut each: impl FnMut(CanonicalTensor<F>) -> ControlFlow<()>,
    ) -> Result<Tally, TensorError> {
        let meter = Meter::start(&self.effort);
        meter.allow(self.estimate()?.seconds() / rayon::current_num_threads() as f64)?;
        let (mut tally, mut is_whole) = (Tally::default(), self.shard.1 == 1 && self.min_rank == 0);
        let mut count = |(_, form, size): Child<F>| {
            tally.orbits += 1;
            tally.mass += size;
            each(form).map_break(|()| is_whole = false)
        };
        if Bits::suit(&self.field, self.shape.dims) {
            self.list(
                &Bits,
                (self.shape, self.min_rank),
                self.shard,
                &meter,
                &mut count,
            )?;
        } else {
            let vectors = Elements::new(&self.field).ok_or(TensorError::TooManyPoints)?;
            self.list(
                &vectors,
                (self.shape, self.min_rank),
                self.shard,
                &meter,
                &mut count,
            )?;
        }
        assert!(
            !is_whole || tally.mass == self.tensor_count(),
            "the sizes of the orbits do not add up to the number of tensors"
        );
        Ok(tally)
    }

    /// Lists one shard of the orbits of a shape, after listing all their parents.
    fn list<A: Vectors>(
        &self,
        vectors: &A,
        (shape, min_rank): (Shape, usize),
        (shard, shards): (usize, usize),
        meter: &Meter,
        each: &mut dyn FnMut(Child<F>) -> ControlFlow<()>,
    ) -> Result<(), TensorError> {
        let quiet = &meter.silent();
        let zero = Tensor3::from_fn(self.field.clone(), shape.dims, |_| self.field.zero());
        let Some(step) = Step::new(vectors, shape, min_rank) else {
            if shard == 0 && (min_rank == 0 || shape.dims[0] == 0) {
                let form = CanonicalTensor::new(&zero, shape.symmetry, quiet)?;
                let _ = each((zero, form, 1u8.into()));
            }
            return Ok(());
        };
        let mut parents = Vec::new();
        match step.parent_shape() {
            None => {
                let form = CanonicalTensor::new(&zero, shape.symmetry, quiet)?;
                parents.push(Parent::new(zero, &form));
            }
            Some(smaller) => self.list(
                vectors,
                (smaller, step.parent_min_rank()),
                (0, 1),
                quiet,
                &mut |(tensor, form, _)| {
                    parents.push(Parent::new(tensor, &form));
                    ControlFlow::Continue(())
                },
            )?,
        }
        // Many parents are dealt out to the shards. Few are grown by all, and their children dealt.
        let by_parents = parents.len() >= 8 * shards;
        if by_parents {
            parents = parents.into_iter().skip(shard).step_by(shards).collect();
        }
        let (skip, stride) = if by_parents { (0, 1) } else { (shard, shards) };
        meter.expect((parents.len() * CHILDREN) as u64);
        let since = Instant::now();
        for (batch, parents_now) in parents.chunks(PARENTS).enumerate() {
            let grow = |parent| step.grow(parent, quiet);
            let grown: Vec<_> = parents_now.par_iter().map(grow).collect::<Result<_, _>>()?;
            let all = (grown.iter())
                .flat_map(|(parent, codes)| codes.iter().map(move |&code| (parent, code)));
            let candidates: Vec<_> = all.skip(skip).step_by(stride).collect();
            let mut steps = (parents_now.len() * CHILDREN) as u64;
            for (done, now) in (0..).step_by(CHILDREN).zip(candidates.chunks(CHILDREN)) {
                let child =
                    |&(parent, code): &(_, u64)| step.child(parent, code, quiet).transpose();
                let children: Vec<_> =
                    now.par_iter().filter_map(child).collect::<Result<_, _>>()?;
                if children.into_iter().try_for_each(&mut *each).is_break() {
                    return Ok(());
                }
                let share = steps * now.len() as u64 / (candidates.len() - done) as u64;
                steps -= share;
                meter.advance(share)?;
            }
            meter.advance(steps)?;
            let done = batch * PARENTS + parents_now.len();
            meter.keep_pace(since, done, parents.len() - done)?;
        }
        Ok(())
    }
}

/// A tensor with its form and the size of its orbit.
type Child<F> = (Tensor3<F>, CanonicalTensor<F>, BigUint);
