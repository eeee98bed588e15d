//! A homomorphism of tuples or of representations.

use crate::field::FiniteField;
use crate::linalg::Matrix;

/// A homomorphism from A to B: a matrix H_v for each vertex, with A_α·H_v = H_u·B_α for each arrow
/// α from u to v.
///
/// For tuples that is Aₖ·right = left·Bₖ, and under conjugation left = right. An isometry, which
/// is an automorphism under congruence, has right = left⁻ᵀ.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Morphism<F: FiniteField> {
    pub(super) maps: Vec<Matrix<F>>,
}

impl<F: FiniteField> Morphism<F> {
    /// The matrix at each vertex: one under conjugation, and two under the other actions.
    pub fn maps(&self) -> &[Matrix<F>] {
        &self.maps
    }

    /// The matrix at the first vertex, which for a tuple is the row side.
    ///
    /// # Panics
    /// For a quiver without vertices.
    pub fn left(&self) -> &Matrix<F> {
        &self.maps[0]
    }

    /// The matrix at the last vertex, which for a tuple is the column side.
    ///
    /// # Panics
    /// For a quiver without vertices.
    pub fn right(&self) -> &Matrix<F> {
        &self.maps[self.maps.len() - 1]
    }

    pub(super) fn new(maps: impl IntoIterator<Item = Matrix<F>>) -> Self {
        Self {
            maps: maps.into_iter().collect(),
        }
    }

    pub(super) fn zero(field: &F, source: &[usize], target: &[usize]) -> Self {
        let zero = |(&rows, &cols)| Matrix::zeros(field.clone(), rows, cols);
        Self::new(source.iter().zip(target).map(zero))
    }

    pub(super) fn identity(field: &F, dims: &[usize]) -> Self {
        Self::new(dims.iter().map(|&n| Matrix::identity(field.clone(), n)))
    }

    /// This map, then the next.
    pub(super) fn then(&self, next: &Self) -> Self {
        Self::new(self.maps.iter().zip(&next.maps).map(|(f, g)| f * g))
    }

    /// self += factor·other.
    pub(super) fn add_scaled(&mut self, factor: &F::Element, other: &Self) {
        for (sum, term) in self.maps.iter_mut().zip(&other.maps) {
            sum.add_scaled(factor, term);
        }
    }

    /// The combination with a row of coefficients, or `None` if there are no maps.
    pub(super) fn combination(coefficients: &Matrix<F>, maps: &[Self]) -> Option<Self> {
        let zeros = maps.first()?.maps.iter();
        let mut sum = Self::new(zeros.map(|map| map.zeros_like(map.rows(), map.cols())));
        for (coefficient, map) in coefficients.entries().zip(maps) {
            sum.add_scaled(&coefficient, map);
        }
        Some(sum)
    }

    /// The inverse of an isomorphism.
    pub(super) fn inverse(&self) -> Self {
        let invert = |map: &Matrix<F>| map.inverse().expect("a basis is invertible");
        Self::new(self.maps.iter().map(invert))
    }

    pub(super) fn is_injective(&self) -> bool {
        self.maps.iter().all(|map| map.rank() == map.rows())
    }

    /// The restriction to some coordinates of the source.
    pub(super) fn restricted(&self, to: &Window) -> Self {
        Self::new((self.maps.iter().zip(&to.0)).map(|(map, rows)| map.row_range(rows.clone())))
    }

    /// The map followed by the projection onto some coordinates of the target.
    pub(super) fn projected(&self, onto: &Window) -> Self {
        Self::new((self.maps.iter().zip(&onto.0)).map(|(map, cols)| map.col_range(cols.clone())))
    }

    /// Overwrites the part from some coordinates of the source to some of the target.
    pub(super) fn set_part(&mut self, from: &Window, to: &Window, part: &Self) {
        for (vertex, map) in self.maps.iter_mut().enumerate() {
            map.set_block(from.0[vertex].start, to.0[vertex].start, &part.maps[vertex]);
        }
    }

    /// The map on the sum of all vertices.
    pub(super) fn total(&self, field: &F) -> Matrix<F> {
        Matrix::block_diagonal(field.clone(), &self.maps)
    }
}

/// The consecutive coordinates at each vertex that a direct summand takes.
#[derive(Clone, Debug)]
pub(super) struct Window(Vec<std::ops::Range<usize>>);

impl Window {
    /// The empty summand before the first coordinates.
    pub fn start(vertices: usize) -> Self {
        Self(vec![0..0; vertices])
    }

    /// Moves on to the next summand, which has these dimensions.
    pub fn advance(&mut self, dims: impl IntoIterator<Item = usize>) -> Self {
        for (range, dim) in self.0.iter_mut().zip(dims) {
            *range = range.end..range.end + dim;
        }
        self.clone()
    }

    /// The next summands, which are copies of one with these dimensions.
    pub fn copies(&mut self, dims: &[usize], count: usize) -> Vec<Self> {
        (0..count)
            .map(|_| self.advance(dims.iter().copied()))
            .collect()
    }
}
