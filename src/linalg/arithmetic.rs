//! Sums, products and row operations.

use std::ops::{Add, Mul, Neg, Range, Sub};

use num_bigint::BigUint;

use super::Matrix;
use crate::Error;
use crate::field::FiniteField;
use crate::kernel::{Multiplier, Sign};

/// Calls `work` with the words that store an element.
#[inline(always)]
fn with_words<F: FiniteField>(field: &F, element: &F::Element, work: impl FnOnce(&[u64])) {
    let (mut one, mut many);
    let words: &mut [u64] = match field.words_per_element() {
        1 => {
            one = [0];
            &mut one
        }
        words => {
            many = vec![0; words];
            &mut many
        }
    };
    field.write_words(element, words);
    work(words);
}

/// target += factor·source, on stored rows.
#[inline]
fn add_scaled_words<F: FiniteField>(
    field: &F,
    target: &mut [u64],
    factor: &F::Element,
    source: &[u64],
) {
    with_words(field, factor, |factor| {
        field.kernel().add_scaled(target, factor, source)
    });
}

#[inline]
fn scale_words<F: FiniteField>(field: &F, target: &mut [u64], factor: &F::Element) {
    with_words(field, factor, |factor| field.kernel().scale(target, factor));
}

impl<F: FiniteField> Matrix<F> {
    /// The product, where the operator `*` would panic on operands that do not fit.
    ///
    /// ```
    /// # use tuplecanon::{Matrix, field::Gf2};
    /// let row = Matrix::zeros(Gf2, 1, 3);
    /// assert!(row.checked_mul(&row).is_err());
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    /// If the fields differ or the shapes do not fit.
    pub fn checked_mul(&self, other: &Self) -> Result<Self, Error> {
        if self.field != other.field {
            Err(Error::MixedFields)
        } else if self.cols() != other.rows() {
            Err(Error::ShapeMismatch {
                left: self.shape(),
                right: other.shape(),
            })
        } else {
            Ok(self * other)
        }
    }

    /// factor·self.
    ///
    /// ```
    /// # use tuplecanon::{Matrix, field::Prime};
    /// let a = Matrix::from_indices(Prime::new(7)?, &[[1, 2], [2, 4]])?;
    /// assert_eq!(a.scaled(&2), &a + &a);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    #[must_use]
    pub fn scaled(&self, factor: &F::Element) -> Self {
        let mut scaled = self.clone();
        scale_words(&self.field, scaled.grid.words_mut(), factor);
        scaled
    }

    /// self += factor·other.
    #[inline]
    pub(crate) fn add_scaled(&mut self, factor: &F::Element, other: &Self) {
        assert!(
            self.shape() == other.shape() && self.field == other.field,
            "the summands differ in shape or field"
        );
        add_scaled_words(
            &self.field,
            self.grid.words_mut(),
            factor,
            other.grid.words(),
        );
    }

    /// self += scalar·I.
    pub(crate) fn add_scalar(&mut self, scalar: &F::Element) {
        for i in 0..self.rows().min(self.cols()) {
            self.set(i, i, &self.field.add(&self.at(i, i), scalar));
        }
    }

    /// self += left·right.
    #[inline]
    pub(crate) fn add_product(&mut self, left: &Self, right: &Self) {
        self.accumulate(Sign::Plus, left, right);
    }

    /// self −= left·right.
    #[inline]
    pub(crate) fn sub_product(&mut self, left: &Self, right: &Self) {
        self.accumulate(Sign::Minus, left, right);
    }

    #[inline]
    fn accumulate(&mut self, sign: Sign, left: &Self, right: &Self) {
        assert!(
            left.cols() == right.rows()
                && self.shape() == (left.rows(), right.cols())
                && left.field == right.field,
            "the factors do not fit in shape or field"
        );
        self.field
            .kernel()
            .product(&mut self.grid, sign, &left.grid, &right.grid);
    }

    /// Adds left·R to the columns from `col` on, where R is as many rows of `right`, from `row` on, as
    /// `left` has columns. `col` must be [aligned](Self::aligned). R may be narrower than those columns,
    /// or wider if it is zero there.
    #[inline]
    pub(crate) fn add_product_at(&mut self, col: usize, left: &Self, right: &Self, row: usize) {
        assert!(left.rows() == self.rows() && row + left.cols() <= right.rows());
        debug_assert!((col * self.grid.bits()).is_multiple_of(64));
        let kernel = self.field.kernel();
        kernel.product_at(&mut self.grid, col, &left.grid, &right.grid, row);
    }

    /// The same for one row i, and the first row of `other`: adds factor·other from `col` on.
    #[inline]
    pub(crate) fn add_scaled_row_at(
        &mut self,
        (i, col): (usize, usize),
        factor: &F::Element,
        other: &Self,
    ) {
        if !self.field.is_zero(factor) {
            let (start, source) = (col * self.grid.bits() / 64, other.grid.row(0));
            let target = &mut self.grid.row_mut(i)[start..];
            let width = target.len().min(source.len());
            add_scaled_words(&self.field, &mut target[..width], factor, &source[..width]);
        }
    }

    /// Rows from `target` on += factor·the rows `sources` of `other`.
    #[inline]
    pub(crate) fn add_scaled_rows_of(
        &mut self,
        target: usize,
        factor: &F::Element,
        other: &Self,
        sources: Range<usize>,
    ) {
        debug_assert_eq!(self.cols(), other.cols());
        let targets = self.grid.rows_mut(target..target + sources.len());
        add_scaled_words(&self.field, targets, factor, other.grid.row_run(sources));
    }

    /// This matrix as the right factor of many products.
    #[inline]
    pub(super) fn multiplier(&self) -> Multiplier<'_> {
        Multiplier::new(self.field.kernel(), &self.grid)
    }

    #[inline]
    pub(crate) fn scale_row(&mut self, i: usize, factor: &F::Element) {
        scale_words(&self.field, self.grid.row_mut(i), factor);
    }

    /// Row `target` += factor·row `source` of `other`.
    #[inline]
    pub(crate) fn add_scaled_row_of(
        &mut self,
        target: usize,
        factor: &F::Element,
        other: &Self,
        source: usize,
    ) {
        self.add_scaled_rows_of(target, factor, other, source..source + 1);
    }

    /// The rows of self, self·step, …, self·step^(length−1), one below the other.
    pub(crate) fn orbit(&self, step: &Self, length: usize) -> Self {
        let mut orbit = self.zeros_like(0, self.cols());
        assert!(
            step.shape() == (self.cols(), self.cols()) || length <= 1,
            "the factors do not fit"
        );
        let (mut rows, step) = (self.clone(), step.multiplier());
        for done in 1..=length {
            orbit.append_rows(&rows);
            if done < length {
                let mut next = self.zeros_like(self.rows(), self.cols());
                step.add_product(&mut next.grid, &rows.grid);
                rows = next;
            }
        }
        orbit
    }

    /// A power of a square matrix.
    pub(crate) fn pow(&self, exponent: &BigUint) -> Self {
        let Some(top) = exponent.bits().checked_sub(1) else {
            return Self::identity(self.field.clone(), self.rows());
        };
        (0..top).rev().fold(self.clone(), |power, bit| {
            let square = &power * &power;
            drop(power);
            match exponent.bit(bit) {
                true => &square * self,
                false => square,
            }
        })
    }
}

/// Panics if the fields differ or the shapes do not fit; see [`Matrix::checked_mul`].
impl<F: FiniteField> Mul for &Matrix<F> {
    type Output = Matrix<F>;

    #[inline]
    fn mul(self, other: Self) -> Matrix<F> {
        let mut product = self.zeros_like(self.rows(), other.cols());
        product.add_product(self, other);
        product
    }
}

/// Panics if the fields or the shapes differ.
impl<F: FiniteField> Add for &Matrix<F> {
    type Output = Matrix<F>;

    fn add(self, other: Self) -> Matrix<F> {
        let mut sum = self.clone();
        sum.add_scaled(&self.field.one(), other);
        sum
    }
}

/// Panics if the fields or the shapes differ.
impl<F: FiniteField> Sub for &Matrix<F> {
    type Output = Matrix<F>;

    fn sub(self, other: Self) -> Matrix<F> {
        let mut difference = self.clone();
        difference.add_scaled(&self.field.neg(&self.field.one()), other);
        difference
    }
}

impl<F: FiniteField> Neg for &Matrix<F> {
    type Output = Matrix<F>;

    fn neg(self) -> Matrix<F> {
        self.scaled(&self.field.neg(&self.field.one()))
    }
}
