//! The tensor type, and its slices.

use rand::Rng;

use super::TensorError;
use super::error::check_length;
use crate::field::FiniteField;
use crate::{Matrix, Tuple};

/// One of the three arguments of a trilinear form.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Leg {
    /// x in T(x, y, z).
    First,
    /// y in T(x, y, z).
    Second,
    /// z in T(x, y, z).
    Third,
}

impl Leg {
    /// The legs in order.
    pub const ALL: [Self; 3] = [Self::First, Self::Second, Self::Third];

    /// The places of this leg and then of the other two, in order.
    pub(super) fn places(self) -> [usize; 3] {
        [[0, 1, 2], [1, 0, 2], [2, 0, 1]][self as usize]
    }
}

/// A trilinear form T on Fˡ × Fᵐ × Fⁿ, with the entries T(eᵢ, eⱼ, eₖ).
///
/// `Tensor3::from(tuple)` is the tensor whose slices along the first leg are the members.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Tensor3<F: FiniteField> {
    pub(super) slices: Tuple<F>,
}

impl<F: FiniteField> From<Tuple<F>> for Tensor3<F> {
    fn from(slices: Tuple<F>) -> Self {
        Self { slices }
    }
}

impl<F: FiniteField> std::hash::Hash for Tensor3<F> {
    fn hash<H: std::hash::Hasher>(&self, state: &mut H) {
        self.slices.hash(state);
    }
}

impl<F: FiniteField> Tensor3<F> {
    /// The tensor with `entry([i, j, k])` at each place, asked for in lexicographic order.
    pub fn from_fn(
        field: F,
        [l, m, n]: [usize; 3],
        mut entry: impl FnMut([usize; 3]) -> F::Element,
    ) -> Self {
        let slice = |i| Matrix::from_fn(field.clone(), m, n, |j, k| entry([i, j, k]));
        let slices = (0..l).map(slice).collect();
        Tuple::from_parts(field, m, n, slices).into()
    }

    /// A uniformly random tensor.
    pub fn random<R: Rng + ?Sized>(field: F, [l, m, n]: [usize; 3], rng: &mut R) -> Self {
        Tuple::random(field, m, n, l, rng).into()
    }

    /// The field of the entries.
    pub fn field(&self) -> &F {
        self.slices.field()
    }

    /// The dimensions of the three legs.
    pub fn dims(&self) -> [usize; 3] {
        [self.slices.length(), self.slices.rows(), self.slices.cols()]
    }

    /// T(eᵢ, eⱼ, eₖ), or `None` outside the tensor.
    pub fn get(&self, [i, j, k]: [usize; 3]) -> Option<F::Element> {
        self.slices.matrices().get(i)?.get(j, k)
    }

    #[inline]
    pub(super) fn at(&self, [i, j, k]: [usize; 3]) -> F::Element {
        self.slices[i].at(j, k)
    }

    /// One matrix for each basis vector of the leg. Its rows belong to the earlier of the other
    /// two legs, and its columns to the later. O(lmn).
    pub fn slices(&self, leg: Leg) -> Tuple<F> {
        self.permuted(leg.places()).slices
    }

    /// The matrix that is left when `point` is put into a leg, laid out like the slices. O(lmn).
    ///
    /// # Errors
    /// If the length of the point is not the dimension of the leg.
    pub fn contract(&self, leg: Leg, point: &[F::Element]) -> Result<Matrix<F>, TensorError> {
        let tensor = self.permuted(leg.places());
        let [l, m, n] = tensor.dims();
        check_length("the point", l, point.len())?;
        let point = Matrix::from_rows(self.field().clone(), &[point])?;
        Ok((&point * &tensor.generator()).reshape(m, n))
    }

    /// The tensor whose legs are those at these places.
    pub(super) fn permuted(&self, places: [usize; 3]) -> Self {
        if places == [0, 1, 2] {
            return self.clone();
        }
        let dims = places.map(|place| self.dims()[place]);
        Self::from_fn(self.field().clone(), dims, |indices| {
            let mut source = [0; 3];
            for (place, index) in places.into_iter().zip(indices) {
                source[place] = index;
            }
            self.at(source)
        })
    }

    /// The matrix with the entries of one slice along this leg in each row.
    pub(super) fn flattened(&self, leg: usize) -> Matrix<F> {
        match leg {
            0 => self.generator(),
            1 => self.slices.side_by_side(),
            _ => self.slices.stacked().transpose(),
        }
    }

    /// The tensor cut down, or padded with zeros, to these dimensions.
    pub(super) fn resized(self, dims: [usize; 3]) -> Self {
        let (field, old) = (self.field(), self.dims());
        if dims == old {
            return self;
        }
        Self::from_fn(field.clone(), dims, |place| {
            self.get(place).unwrap_or_else(|| field.zero())
        })
    }

    /// The indices of the entries in lexicographic order, over a field of fewer than 2⁶⁴ elements.
    pub(super) fn small_indices(&self) -> Vec<u64> {
        let mut indices = Vec::with_capacity(self.dims().iter().product());
        for slice in self.slices.matrices() {
            for j in 0..slice.rows() {
                indices.extend((0..slice.cols()).map(|k| slice.small_index(j, k)));
            }
        }
        indices
    }

    /// The n of an n×n×n tensor.
    pub(super) fn side(&self) -> Result<usize, TensorError> {
        match self.dims() {
            [l, m, n] if l == m && m == n => Ok(n),
            dims => Err(TensorError::NotCubic(dims)),
        }
    }
}

/// All places of a tensor, in lexicographic order.
pub(super) fn places([l, m, n]: [usize; 3]) -> impl Iterator<Item = [usize; 3]> + Clone {
    (0..l).flat_map(move |i| (0..m).flat_map(move |j| (0..n).map(move |k| [i, j, k])))
}
