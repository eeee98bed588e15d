//! A tensor seen from each of its legs.

use super::vectors::{Rows, Vectors};
use crate::field::FiniteField;
use crate::tensor::{Symmetry, Tensor3};

/// The orders of the three legs.
const ORDERS: [[usize; 3]; 6] = [
    [0, 1, 2],
    [0, 2, 1],
    [1, 0, 2],
    [1, 2, 0],
    [2, 0, 1],
    [2, 1, 0],
];

/// The tensor with its legs in the order (a, b, c). A vector x of leg a has the *slice* T(x, ·, ·),
/// whose rows belong to leg b and whose columns belong to leg c.
pub struct View<A: Vectors> {
    pub legs: [usize; 3],
    pub dims: [usize; 3],
    /// The rows of the slices at the basis vectors, slice after slice.
    rows: Vec<A::Vector>,
    /// Whether it is an earlier view, up to sign, whose legs lie in the same spaces. Symmetric and
    /// alternating tensors have such views, which tell nothing new.
    repeats: bool,
}

/// The six views of a tensor.
pub struct Views<'a, A: Vectors> {
    pub vectors: &'a A,
    pub symmetry: Symmetry,
    all: Vec<View<A>>,
}

impl<A: Vectors> View<A> {
    /// The view of one order of the legs, of the tensor with these indices of entries.
    pub fn new(vectors: &A, dims: [usize; 3], indices: &[u64], legs: [usize; 3]) -> Self {
        let steps = legs.map(|leg| [dims[1] * dims[2], dims[2], 1][leg]);
        let dims = legs.map(|leg| dims[leg]);
        let mut rows = Vec::with_capacity(dims[0] * dims[1]);
        for i in 0..dims[0] {
            rows.extend((0..dims[1]).map(|j| {
                let start = i * steps[0] + j * steps[1];
                let entry = |k| (vectors.field()).wrapping_element(indices[start + k * steps[2]]);
                vectors.vector(dims[2], entry)
            }));
        }
        Self {
            legs,
            dims,
            rows,
            repeats: false,
        }
    }

    /// The slice at the basis vector i.
    #[inline]
    pub fn basic_slice(&self, i: usize) -> &[A::Vector] {
        &self.rows[i * self.dims[1]..][..self.dims[1]]
    }

    #[inline]
    pub fn slice(&self, vectors: &A, x: &A::Vector) -> Rows<A> {
        let mut slice = Rows::<A>::from_elem(vectors.zero(self.dims[2]), self.dims[1]);
        for i in 0..self.dims[0] {
            let factor = vectors.entry(x, i);
            for (row, basic) in slice.iter_mut().zip(self.basic_slice(i)) {
                vectors.add_scaled(row, &factor, basic);
            }
        }
        slice
    }

    #[inline]
    pub fn rank(&self, vectors: &A, x: &A::Vector) -> usize {
        vectors.rank(&mut self.slice(vectors, x))
    }

    /// A basis of the y in leg b with T(x, y, ·) = 0.
    #[inline]
    pub fn kernel(&self, vectors: &A, x: &A::Vector) -> Rows<A> {
        vectors.kernel(&mut self.slice(vectors, x))
    }
}

impl<'a, A: Vectors> Views<'a, A> {
    pub fn new<F: FiniteField>(vectors: &'a A, tensor: &Tensor3<F>, symmetry: Symmetry) -> Self {
        Self::of_indices(vectors, tensor.dims(), &tensor.small_indices(), symmetry)
    }

    pub fn of_indices(
        vectors: &'a A,
        dims: [usize; 3],
        indices: &[u64],
        symmetry: Symmetry,
    ) -> Self {
        let minus = vectors.field().neg(&vectors.field().one());
        let ties = |view: &View<A>| view.legs.map(|leg| symmetry.ties()[leg]);
        let mut all: Vec<View<A>> = Vec::with_capacity(ORDERS.len());
        for legs in ORDERS {
            let mut view = View::new(vectors, dims, indices, legs);
            let negated = view.rows.iter().map(|row| vectors.scaled(row, &minus));
            view.repeats = all.iter().any(|earlier| {
                ties(earlier) == ties(&view)
                    && (earlier.rows == view.rows
                        || negated.clone().eq(earlier.rows.iter().cloned()))
            });
            all.push(view);
        }
        Self {
            vectors,
            symmetry,
            all,
        }
    }

    /// The view (a, b, c), where c is the third leg.
    #[inline]
    pub fn get(&self, a: usize, b: usize) -> &View<A> {
        &self.all[2 * a + usize::from(b > 3 - a - b)]
    }

    /// The view that starts with this leg, and has the other two in their order.
    #[inline]
    pub fn main(&self, leg: usize) -> &View<A> {
        &self.all[2 * leg]
    }

    /// The views whose first leg lies in the space, and that repeat no other.
    pub fn of_space(&self, space: usize) -> impl Iterator<Item = &View<A>> {
        (self.all.iter()).filter(move |view| !view.repeats && self.lies_in(view.legs[0], space))
    }

    /// Whether the leg lies in the space itself, and not in its dual.
    #[inline]
    pub fn lies_in(&self, leg: usize, space: usize) -> bool {
        let tie = self.symmetry.ties()[leg];
        tie.space == space && !tie.dual
    }
}
