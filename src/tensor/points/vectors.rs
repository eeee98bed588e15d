//! Short vectors and tiny matrices, of which a search handles millions.

use smallvec::SmallVec;

use super::hash::mix;
use crate::Matrix;
use crate::field::{FiniteField, Gf2};

/// A matrix as the list of its rows.
pub type Rows<A> = SmallVec<[<A as Vectors>::Vector; 16]>;

pub type Scalar<A> = <<A as Vectors>::Field as FiniteField>::Element;

/// Arithmetic on vectors over a field with q < 2⁶⁴ elements. No result depends on the model.
///
/// The *code* of a vector v is Σ index(vᵢ)·qⁱ modulo 2⁶⁴.
pub trait Vectors: Sync + Sized {
    type Field: FiniteField;
    type Vector: Clone + PartialEq + Send + Sync;

    fn field(&self) -> &Self::Field;

    fn order(&self) -> u64;

    fn vector(&self, n: usize, entry: impl FnMut(usize) -> Scalar<Self>) -> Self::Vector;

    fn zero(&self, n: usize) -> Self::Vector;

    fn code(&self, vector: &Self::Vector) -> u64;

    fn decode(&self, n: usize, code: u64) -> Self::Vector;

    fn entry(&self, vector: &Self::Vector, i: usize) -> Scalar<Self>;

    /// The place of the first entry that is not zero.
    fn leading(&self, vector: &Self::Vector) -> Option<usize>;

    /// target += factor·source.
    fn add_scaled(&self, target: &mut Self::Vector, factor: &Scalar<Self>, source: &Self::Vector);

    fn scaled(&self, vector: &Self::Vector, factor: &Scalar<Self>) -> Self::Vector;

    fn dot(&self, a: &Self::Vector, b: &Self::Vector) -> Scalar<Self>;

    #[inline]
    fn unit(&self, n: usize, place: usize) -> Self::Vector {
        let field = self.field();
        self.vector(n, |i| {
            if i == place {
                field.one()
            } else {
                field.zero()
            }
        })
    }

    #[inline]
    fn sum(&self, a: &Self::Vector, b: &Self::Vector) -> Self::Vector {
        let mut sum = a.clone();
        self.add_scaled(&mut sum, &self.field().one(), b);
        sum
    }

    /// The product of a vector and a matrix with so many columns.
    #[inline]
    fn times(&self, vector: &Self::Vector, rows: &[Self::Vector], cols: usize) -> Self::Vector {
        let mut product = self.zero(cols);
        for (i, row) in rows.iter().enumerate() {
            self.add_scaled(&mut product, &self.entry(vector, i), row);
        }
        product
    }

    /// The rank of the rows, which are overwritten.
    #[inline]
    fn rank(&self, mut rows: &mut [Self::Vector]) -> usize {
        let (field, mut rank) = (self.field(), 0);
        while let [pivot, rest @ ..] = rows {
            if let Some(place) = self.leading(pivot) {
                rank += 1;
                let inverse = field.neg(&self.leading_inverse(pivot, place));
                for row in rest.iter_mut() {
                    self.add_scaled(row, &field.mul(&self.entry(row, place), &inverse), pivot);
                }
            }
            rows = rest;
        }
        rank
    }

    /// A basis of the vectors that the matrix takes to zero.
    #[inline]
    fn kernel(&self, rows: &mut [Self::Vector]) -> Rows<Self> {
        let (field, n) = (self.field(), rows.len());
        let mut combinations: Rows<Self> = (0..n).map(|i| self.unit(n, i)).collect();
        let mut kernel = Rows::<Self>::new();
        let mut remaining = (rows, &mut combinations[..]);
        while let ([pivot, rest @ ..], [combination, others @ ..]) = remaining {
            if let Some(place) = self.leading(pivot) {
                let inverse = field.neg(&self.leading_inverse(pivot, place));
                for (row, other) in rest.iter_mut().zip(others.iter_mut()) {
                    let factor = field.mul(&self.entry(row, place), &inverse);
                    self.add_scaled(row, &factor, pivot);
                    self.add_scaled(other, &factor, combination);
                }
            } else {
                kernel.push(combination.clone());
            }
            remaining = (rest, others);
        }
        kernel
    }

    /// The inverse of the entry at the leading place.
    #[inline]
    fn leading_inverse(&self, vector: &Self::Vector, place: usize) -> Scalar<Self> {
        let inverse = self.field().inv(&self.entry(vector, place));
        inverse.expect("a leading entry is not zero")
    }

    /// The hash of the coefficients of a square matrix's characteristic polynomial, from the
    /// constant term up.
    fn characteristic_colour(&self, rows: &[Self::Vector]) -> u64 {
        let field = self.field();
        let entry = |i: usize, j| self.entry(&rows[i], j);
        let matrix = Matrix::from_fn(field.clone(), rows.len(), rows.len(), entry);
        let coefficients = matrix.characteristic_coefficients();
        (coefficients.iter()).fold(0, |hash, c| mix(hash, field.small_index(c)))
    }

    /// The rows of a matrix over another model of the field.
    fn import<F: FiniteField>(&self, matrix: &Matrix<F>) -> Rows<Self> {
        let entry = |i, j| self.field().wrapping_element(matrix.small_index(i, j));
        (0..matrix.rows())
            .map(|i| self.vector(matrix.cols(), |j| entry(i, j)))
            .collect()
    }

    /// The inverse of `import`.
    fn export<F: FiniteField>(&self, field: &F, rows: &[Self::Vector], cols: usize) -> Matrix<F> {
        Matrix::from_fn(field.clone(), rows.len(), cols, |i, j| {
            field.wrapping_element(self.field().small_index(&self.entry(&rows[i], j)))
        })
    }
}

/// Vectors over GF(2) with up to 64 entries, each in one word.
pub struct Bits;

impl Bits {
    /// Whether the vectors of a tensor with these dimensions fit.
    pub fn suit<F: FiniteField>(field: &F, dims: [usize; 3]) -> bool {
        field.small_order() == Some(2) && dims.iter().all(|&dim| dim <= 64)
    }
}

impl Vectors for Bits {
    type Field = Gf2;
    type Vector = u64;

    #[inline]
    fn field(&self) -> &Gf2 {
        &Gf2
    }
    #[inline]
    fn order(&self) -> u64 {
        2
    }
    #[inline]
    fn vector(&self, n: usize, mut entry: impl FnMut(usize) -> bool) -> u64 {
        (0..n).fold(0, |word, i| word | u64::from(entry(i)) << i)
    }
    #[inline]
    fn zero(&self, _: usize) -> u64 {
        0
    }
    #[inline]
    fn unit(&self, _: usize, place: usize) -> u64 {
        1 << place
    }
    #[inline]
    fn code(&self, vector: &u64) -> u64 {
        *vector
    }
    #[inline]
    fn decode(&self, _: usize, code: u64) -> u64 {
        code
    }
    #[inline]
    fn entry(&self, vector: &u64, i: usize) -> bool {
        vector >> i & 1 == 1
    }
    #[inline]
    fn leading(&self, vector: &u64) -> Option<usize> {
        (*vector != 0).then(|| vector.trailing_zeros() as usize)
    }
    #[inline]
    fn leading_inverse(&self, _: &u64, _: usize) -> bool {
        true
    }
    #[inline]
    fn add_scaled(&self, target: &mut u64, factor: &bool, source: &u64) {
        *target ^= self.scaled(source, factor);
    }
    #[inline]
    fn scaled(&self, vector: &u64, factor: &bool) -> u64 {
        vector & u64::from(*factor).wrapping_neg()
    }
    #[inline]
    fn dot(&self, a: &u64, b: &u64) -> bool {
        (a & b).count_ones() & 1 == 1
    }
}

/// Vectors over any field, entry by entry.
pub struct Elements<F> {
    field: F,
    order: u64,
}

impl<F: FiniteField> Elements<F> {
    /// `None` for a field of 2⁶⁴ elements or more.
    pub fn new(field: &F) -> Option<Self> {
        let order = field.small_order()?;
        Some(Self {
            field: field.clone(),
            order,
        })
    }
}

impl<F: FiniteField> Vectors for Elements<F> {
    type Field = F;
    type Vector = SmallVec<[F::Element; 10]>;

    fn field(&self) -> &F {
        &self.field
    }
    fn order(&self) -> u64 {
        self.order
    }
    fn vector(&self, n: usize, entry: impl FnMut(usize) -> F::Element) -> Self::Vector {
        (0..n).map(entry).collect()
    }
    fn zero(&self, n: usize) -> Self::Vector {
        SmallVec::from_elem(self.field.zero(), n)
    }
    fn code(&self, vector: &Self::Vector) -> u64 {
        vector.iter().rev().fold(0u64, |code, entry| {
            (code.wrapping_mul(self.order)).wrapping_add(self.field.small_index(entry))
        })
    }
    fn decode(&self, n: usize, mut code: u64) -> Self::Vector {
        self.vector(n, |_| {
            let digit = self.field.wrapping_element(code);
            code /= self.order;
            digit
        })
    }
    fn entry(&self, vector: &Self::Vector, i: usize) -> F::Element {
        vector[i].clone()
    }
    fn leading(&self, vector: &Self::Vector) -> Option<usize> {
        vector.iter().position(|entry| !self.field.is_zero(entry))
    }
    fn add_scaled(&self, target: &mut Self::Vector, factor: &F::Element, source: &Self::Vector) {
        if !self.field.is_zero(factor) {
            for (t, s) in target.iter_mut().zip(source) {
                *t = self.field.add(t, &self.field.mul(factor, s));
            }
        }
    }
    fn scaled(&self, vector: &Self::Vector, factor: &F::Element) -> Self::Vector {
        (vector.iter().map(|entry| self.field.mul(entry, factor))).collect()
    }
    fn dot(&self, a: &Self::Vector, b: &Self::Vector) -> F::Element {
        self.field.dot(a, b)
    }
}
