//! The matrix type: construction, entries and order.

use std::cmp::Ordering;
use std::fmt;
use std::hash::{Hash, Hasher};
use std::ops::Range;

use num_bigint::BigUint;
use rand::Rng;

use crate::Error;
use crate::field::FiniteField;
use crate::kernel::Grid;

/// A dense matrix over a finite field. Either dimension may be zero.
///
/// Matrices are ordered by rows, columns, and then the indices of their entries, row by row.
#[derive(Clone, PartialEq, Eq)]
pub struct Matrix<F: FiniteField> {
    pub(super) field: F,
    pub(super) grid: Grid,
}

impl<F: FiniteField> Matrix<F> {
    /// The zero matrix.
    #[inline]
    pub fn zeros(field: F, rows: usize, cols: usize) -> Self {
        let bits = field.kernel().bits();
        Self {
            field,
            grid: Grid::zeros(rows, cols, bits),
        }
    }

    /// The n×n identity.
    pub fn identity(field: F, n: usize) -> Self {
        let mut identity = Self::zeros(field, n, n);
        identity.add_scalar(&identity.field.one());
        identity
    }

    /// The matrix with `entry(i, j)` in row i and column j, asked for row by row.
    ///
    /// ```
    /// # use tuplecanon::{Matrix, field::Prime};
    /// let a = Matrix::from_fn(Prime::new(7)?, 2, 2, |i, j| (2 * i + j) as u64);
    /// assert_eq!(a.to_rows(), [[0, 1], [2, 3]]);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn from_fn(
        field: F,
        rows: usize,
        cols: usize,
        mut entry: impl FnMut(usize, usize) -> F::Element,
    ) -> Self {
        let mut matrix = Self::zeros(field, rows, cols);
        for i in 0..rows {
            if matrix.grid.bits() <= 64 {
                let field = &matrix.field;
                matrix.grid.fill_row(i, |j| word(field, &entry(i, j)));
            } else {
                (0..cols).for_each(|j| matrix.set(i, j, &entry(i, j)));
            }
        }
        matrix
    }

    /// The matrix with these rows of elements.
    ///
    /// ```
    /// # use tuplecanon::{Matrix, field::Gf2};
    /// let a = Matrix::from_rows(Gf2, &[[true, false], [false, true]])?;
    /// assert_eq!(a, Matrix::identity(Gf2, 2));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    /// If the rows differ in length.
    pub fn from_rows(field: F, rows: &[impl AsRef<[F::Element]>]) -> Result<Self, Error> {
        let cols = common_length(rows)?;
        Ok(Self::from_fn(field, rows.len(), cols, |i, j| {
            rows[i].as_ref()[j].clone()
        }))
    }

    /// The matrix whose entries have these indices.
    ///
    /// ```
    /// # use tuplecanon::{Matrix, field::Gf2};
    /// assert_eq!(Matrix::from_indices(Gf2, &[[1, 0, 1]])?.shape(), (1, 3));
    /// assert!(Matrix::from_indices(Gf2, &[[2]]).is_err());
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    /// If the rows differ in length, or an index is not below the order of the field.
    pub fn from_indices(field: F, rows: &[impl AsRef<[u64]>]) -> Result<Self, Error> {
        let order = field.small_order();
        let mut matrix = Self::zeros(field, rows.len(), common_length(rows)?);
        for (row, indices) in rows.iter().enumerate() {
            for (col, &index) in indices.as_ref().iter().enumerate() {
                if order.is_some_and(|order| index >= order) {
                    let order = matrix.field.order();
                    return Err(Error::IndexOutsideField {
                        row,
                        col,
                        index: index.into(),
                        order,
                    });
                }
                matrix.set(row, col, &matrix.field.wrapping_element(index));
            }
        }
        Ok(matrix)
    }

    /// A uniformly random matrix.
    pub fn random<R: Rng + ?Sized>(field: F, rows: usize, cols: usize, rng: &mut R) -> Self {
        Self::from_fn(field.clone(), rows, cols, |_, _| field.random(rng))
    }

    /// A uniformly random invertible n×n matrix.
    ///
    /// ```
    /// # use tuplecanon::{Matrix, field::Gf2};
    /// let a = Matrix::random_invertible(Gf2, 10, &mut tuplecanon::rand::rng());
    /// assert_eq!(a.rank(), 10);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn random_invertible<R: Rng + ?Sized>(field: F, n: usize, rng: &mut R) -> Self {
        loop {
            let candidate = Self::random(field.clone(), n, n, rng);
            if candidate.rank() == n {
                return candidate;
            }
        }
    }

    /// The zero matrix of another shape over the same field.
    #[inline]
    pub(crate) fn zeros_like(&self, rows: usize, cols: usize) -> Self {
        self.with_grid(Grid::zeros(rows, cols, self.grid.bits()))
    }

    #[inline]
    pub(super) fn with_grid(&self, grid: Grid) -> Self {
        Self {
            field: self.field.clone(),
            grid,
        }
    }

    /// The field of the entries.
    #[inline]
    pub fn field(&self) -> &F {
        &self.field
    }

    /// The number of rows.
    #[inline]
    pub fn rows(&self) -> usize {
        self.grid.rows()
    }

    /// The number of columns.
    #[inline]
    pub fn cols(&self) -> usize {
        self.grid.cols()
    }

    /// (rows, columns).
    #[inline]
    pub fn shape(&self) -> (usize, usize) {
        (self.rows(), self.cols())
    }

    /// The entry in row i and column j, or `None` outside the matrix.
    pub fn get(&self, i: usize, j: usize) -> Option<F::Element> {
        (i < self.rows() && j < self.cols()).then(|| self.at(i, j))
    }

    /// Overwrites the entry in row i and column j.
    ///
    /// ```
    /// # use tuplecanon::{Matrix, field::Prime};
    /// let mut a = Matrix::zeros(Prime::new(7)?, 1, 2);
    /// a.set_entry(0, 1, 5)?;
    /// assert_eq!(a.get(0, 1), Some(5));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    /// If the place is outside the matrix.
    pub fn set_entry(&mut self, i: usize, j: usize, entry: F::Element) -> Result<(), Error> {
        if i >= self.rows() || j >= self.cols() {
            return Err(Error::OutsideMatrix {
                row: i,
                col: j,
                shape: self.shape(),
            });
        }
        self.set(i, j, &entry);
        Ok(())
    }

    /// The rows, as lists of elements.
    ///
    /// ```
    /// # use tuplecanon::{Matrix, field::Prime};
    /// let a = Matrix::identity(Prime::new(7)?, 2);
    /// assert_eq!(a.to_rows(), [[1, 0], [0, 1]]);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn to_rows(&self) -> Vec<Vec<F::Element>> {
        let row = |i| (0..self.cols()).map(|j| self.at(i, j)).collect();
        (0..self.rows()).map(row).collect()
    }

    /// The entries, row by row.
    pub fn entries(&self) -> impl Iterator<Item = F::Element> + '_ {
        (0..self.rows()).flat_map(move |i| (0..self.cols()).map(move |j| self.at(i, j)))
    }

    #[inline]
    pub(crate) fn at(&self, i: usize, j: usize) -> F::Element {
        debug_assert!(i < self.rows() && j < self.cols());
        match self.grid.bits() {
            ..=64 => self.field.read_words(&[self.grid.lane(i, j)]),
            bits => self
                .field
                .read_words(&self.grid.row(i)[j * bits / 64..][..bits / 64]),
        }
    }

    #[inline]
    pub(crate) fn set(&mut self, i: usize, j: usize, entry: &F::Element) {
        debug_assert!(i < self.rows() && j < self.cols());
        match self.grid.bits() {
            ..=64 => self.grid.set_lane(i, j, word(&self.field, entry)),
            bits => self.field.write_words(
                entry,
                &mut self.grid.row_mut(i)[j * bits / 64..][..bits / 64],
            ),
        }
    }

    /// The index of an entry, over a field of fewer than 2⁶⁴ elements.
    #[inline]
    pub(crate) fn small_index(&self, i: usize, j: usize) -> u64 {
        match self.grid.bits() {
            ..=64 => self.field.kernel().small_index(&[self.grid.lane(i, j)]),
            bits => self
                .field
                .kernel()
                .small_index(&self.grid.row(i)[j * bits / 64..][..bits / 64]),
        }
    }

    /// Appends the indices of the entries of some rows, each as `width` little-endian bytes.
    pub(crate) fn write_indices(&self, rows: Range<usize>, width: usize, bytes: &mut Vec<u8>) {
        self.field
            .kernel()
            .write_indices(&self.grid, rows, width, bytes);
    }

    /// Whether every entry is zero.
    #[inline]
    pub fn is_zero(&self) -> bool {
        self.grid.words().iter().all(|&word| word == 0)
    }

    /// The first column from `start` on in which row i is not zero.
    #[inline]
    pub(crate) fn leading(&self, i: usize, start: usize) -> Option<usize> {
        self.grid.leading(i, start)
    }

    /// The first column from `start` on that is not zero.
    #[inline]
    pub(crate) fn leading_column(&self, start: usize) -> Option<usize> {
        (0..self.rows())
            .filter_map(|i| self.leading(i, start))
            .min()
    }
}

/// The stored pattern of an element that takes one word.
#[inline]
fn word<F: FiniteField>(field: &F, element: &F::Element) -> u64 {
    let mut words = [0];
    field.write_words(element, &mut words);
    words[0]
}

fn common_length<T>(rows: &[impl AsRef<[T]>]) -> Result<usize, Error> {
    let expected = rows.first().map_or(0, |row| row.as_ref().len());
    match rows
        .iter()
        .map(|row| row.as_ref().len())
        .enumerate()
        .find(|&(_, found)| found != expected)
    {
        Some((row, found)) => Err(Error::RaggedRows {
            row,
            expected,
            found,
        }),
        None => Ok(expected),
    }
}

impl<F: FiniteField> Ord for Matrix<F> {
    fn cmp(&self, other: &Self) -> Ordering {
        if self.field != other.field {
            let name = |field: &F| (field.characteristic(), field.moduli());
            return name(&self.field).cmp(&name(&other.field));
        }
        self.shape().cmp(&other.shape()).then_with(|| {
            let Some(i) = (0..self.rows()).find(|&i| self.grid.row(i) != other.grid.row(i)) else {
                return Ordering::Equal;
            };
            let mut orders =
                (0..self.cols()).map(|j| self.field.compare(&self.at(i, j), &other.at(i, j)));
            orders
                .find(|order| order.is_ne())
                .unwrap_or(Ordering::Equal)
        })
    }
}

impl<F: FiniteField> PartialOrd for Matrix<F> {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl<F: FiniteField> Hash for Matrix<F> {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.grid.hash(state);
    }
}

/// One line a row, with the indices of the entries.
impl<F: FiniteField> fmt::Display for Matrix<F> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let indices: Vec<BigUint> = self
            .entries()
            .map(|entry| self.field.index(&entry))
            .collect();
        let width = indices
            .iter()
            .max()
            .map_or(0, |index| index.to_string().len());
        for i in 0..self.rows() {
            let row = &indices[i * self.cols()..][..self.cols()];
            let row: Vec<String> = row.iter().map(|index| format!("{index:>width$}")).collect();
            write!(f, "{}[{}]", if i > 0 { "\n" } else { "" }, row.join(" "))?;
        }
        Ok(())
    }
}

impl<F: FiniteField> fmt::Debug for Matrix<F> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        writeln!(
            f,
            "{}×{} over GF({})\n{self}",
            self.rows(),
            self.cols(),
            self.field.order()
        )
    }
}
