//! Matrices and shapes as a file gives them.

use smallvec::SmallVec;

use super::error::refuse;
use super::packed::Packed;
use super::symbols::Code;
use super::{Limits, ReadError};
use crate::Error;

#[derive(Clone, Debug, PartialEq)]
pub(super) struct RawMatrix {
    pub rows: usize,
    pub cols: usize,
    pub codes: Vec<Code>,
    pub layout: Layout,
}

/// Where the entries of a matrix are.
#[derive(Clone, Debug, PartialEq)]
pub(super) enum Layout {
    /// The codes are all of them, row by row.
    Dense,
    /// The row and column of each code. The other entries are zero.
    Sparse(Vec<(usize, usize)>),
    /// They are here, and there are no codes.
    Packed(Packed),
}

impl RawMatrix {
    pub fn dense(rows: usize, cols: usize, codes: Vec<Code>) -> Self {
        debug_assert_eq!(rows * cols, codes.len());
        Self {
            rows,
            cols,
            codes,
            layout: Layout::Dense,
        }
    }

    /// The matrix with these entries (row, column, code), counted from 0.
    pub fn sparse(
        rows: usize,
        cols: usize,
        mut entries: Vec<(usize, usize, Code)>,
    ) -> Result<Self, ReadError> {
        entries.sort_unstable();
        let places: Vec<_> = entries.iter().map(|&(i, j, _)| (i, j)).collect();
        if places.iter().any(|&(i, j)| i >= rows || j >= cols) {
            refuse!("an entry has no place in a {rows}×{cols} matrix");
        }
        // Some programs add such entries, and others keep the last.
        if let Some(pair) = places.windows(2).find(|pair| pair[0] == pair[1]) {
            let (i, j) = (pair[0].0 + 1, pair[0].1 + 1);
            refuse!("the entry in row {i} and column {j} is given twice");
        }
        Ok(Self {
            rows,
            cols,
            codes: entries.into_iter().map(|entry| entry.2).collect(),
            layout: Layout::Sparse(places),
        })
    }

    /// The matrix whose row i has its only 1 in column `images[i]`, with columns counted from 1.
    pub fn with_ones(cols: usize, images: &[Code]) -> Result<Self, ReadError> {
        let one = |(row, &image): (usize, &Code)| match image as usize {
            column @ 1.. if column <= cols => Ok((row, column - 1, 1)),
            _ => refuse!("the image of {} is not between 1 and {cols}", row + 1),
        };
        let ones = images.iter().enumerate().map(one);
        Self::sparse(images.len(), cols, ones.collect::<Result<_, _>>()?)
    }

    /// The matrix of the permutation with these images of 1, 2, …, which acts on rows.
    pub fn permutation(images: &[Code]) -> Result<Self, ReadError> {
        let matrix = Self::with_ones(images.len(), images)?;
        let mut taken = vec![false; images.len() + 1];
        for &image in images {
            if std::mem::replace(&mut taken[image as usize], true) {
                refuse!("this is no permutation: {image} occurs twice");
            }
        }
        Ok(matrix)
    }

    pub fn packed(rows: usize, packed: Packed) -> Self {
        Self {
            rows,
            cols: packed.cols(),
            codes: Vec::new(),
            layout: Layout::Packed(packed),
        }
    }

    /// About how many bytes it takes.
    pub fn size(&self) -> usize {
        let besides = match &self.layout {
            Layout::Dense => 0,
            Layout::Sparse(places) => size_of_val(&places[..]),
            Layout::Packed(packed) => packed.size(),
        };
        size_of_val(&self.codes[..]) + besides
    }

    /// The k for which this is a kn×n matrix, if that is 2 or more.
    pub fn squares(&self) -> Option<usize> {
        let is_stack = self.rows > self.cols && self.rows.is_multiple_of(self.cols);
        is_stack.then(|| self.rows / self.cols)
    }

    /// The square matrices that this one is a stack of, or else itself.
    pub fn into_squares(self) -> Vec<Self> {
        let (Some(count), n) = (self.squares(), self.cols) else {
            return vec![self];
        };
        let square = |k: usize| match &self.layout {
            Layout::Dense => Self::dense(n, n, self.codes[k * n * n..][..n * n].to_vec()),
            Layout::Packed(packed) => Self::packed(n, packed.rows(k * n..(k + 1) * n)),
            Layout::Sparse(places) => {
                let [start, end] = [k, k + 1].map(|k| places.partition_point(|&(i, _)| i < k * n));
                let places = places[start..end].iter().map(|&(i, j)| (i % n, j));
                Self {
                    rows: n,
                    cols: n,
                    codes: self.codes[start..end].to_vec(),
                    layout: Layout::Sparse(places.collect()),
                }
            }
        };
        (0..count).map(square).collect()
    }

    /// Appends a row, as long as the others.
    pub fn push_row(&mut self, codes: impl IntoIterator<Item = Code>) -> Result<(), Error> {
        self.codes.extend(codes);
        self.end_row()
    }

    /// Makes a row of the codes that were pushed since the last.
    pub fn end_row(&mut self) -> Result<(), Error> {
        let found = self.codes.len() - self.rows * self.cols;
        if self.rows > 0 && found != self.cols {
            return Err(Error::RaggedRows {
                row: self.rows,
                expected: self.cols,
                found,
            });
        }
        (self.rows, self.cols) = (self.rows + 1, found);
        Ok(())
    }

    pub fn empty() -> Self {
        Self::dense(0, 0, Vec::new())
    }
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) enum Shape {
    Tuple {
        rows: usize,
        cols: usize,
    },
    Quiver {
        dims: Vec<usize>,
        arrows: Vec<(usize, usize)>,
    },
}

impl Shape {
    /// The dimension at each vertex.
    pub fn dims(&self) -> SmallVec<[usize; 2]> {
        match self {
            Self::Tuple { rows, cols } => [*rows, *cols].into(),
            Self::Quiver { dims, .. } => dims[..].into(),
        }
    }

    pub fn of_member(&self, k: usize) -> (usize, usize) {
        match self {
            Self::Tuple { rows, cols } => (*rows, *cols),
            Self::Quiver { dims, arrows } => (dims[arrows[k].0], dims[arrows[k].1]),
        }
    }

    pub fn check(&self, length: usize, limits: &Limits) -> Result<(), ReadError> {
        let (dims, arrows) = match self {
            Self::Tuple { rows, cols } => return limits.check(*rows, *cols, length),
            Self::Quiver { dims, arrows } => (dims, arrows),
        };
        limits.check_length(dims.len().max(arrows.len()))?;
        limits.check_dim(dims.iter().fold(0, |sum, &dim| dim.saturating_add(sum)))?;
        let mut entries = 0;
        for (arrow, &(from, to)) in arrows.iter().enumerate() {
            let (vertex, vertices) = (from.max(to), dims.len());
            if vertex >= vertices {
                return Err(Error::NoSuchVertex {
                    arrow,
                    vertex,
                    vertices,
                }
                .into());
            }
            entries = dims[from].saturating_mul(dims[to]).saturating_add(entries);
        }
        limits.check_entries(entries)
    }
}
