//! The quotient matrix tuples of a hierarchy.

use std::ops::Range;

use super::levels::{Levels, Refinement};
use super::section::QuotientSpace;
use crate::field::FiniteField;
use crate::linalg::{Matrix, Subspace};
use crate::tuple::Tuple;

/// The tuple in bases that list the levels from the top down, and the rows of a level space by
/// space. In them, every quotient tuple is an upper left corner.
#[derive(Debug)]
pub(super) struct Quotients<F: FiniteField> {
    tuple: Tuple<F>,
    row_basis: Matrix<F>,
    /// The inverse of `row_basis`.
    row_change: Matrix<F>,
    /// The Tᵢ in the new basis.
    spaces: Vec<Subspace<F>>,
    /// The rows that are a basis of Tᵢ/Kᵢ.
    tops: Vec<Range<usize>>,
    extents: Vec<Extent>,
}

/// What belongs to one level.
#[derive(Clone, Debug)]
pub(super) struct Extent {
    pub spaces: Range<usize>,
    pub rows: Range<usize>,
    pub cols: Range<usize>,
}

/// The tuple modulo all that lies below one level, which becomes the last.
#[derive(Debug)]
pub(super) struct Quotient<'a, F: FiniteField> {
    all: &'a Quotients<F>,
    pub last: &'a Extent,
}

impl<F: FiniteField> Quotients<F> {
    pub fn new(tuple: &Tuple<F>, levels: &Levels<F>) -> Self {
        let mut row_basis = Matrix::zeros(tuple.field().clone(), 0, tuple.rows());
        let mut col_basis = Matrix::zeros(tuple.field().clone(), 0, tuple.cols());
        let (mut tops, mut extents) = (Vec::new(), Vec::new());
        for (level, below) in levels.iter() {
            let starts = (tops.len(), row_basis.rows(), col_basis.rows());
            for space in &level.spaces {
                let start = row_basis.rows();
                row_basis.append_rows(QuotientSpace::new(space, &below.row_tuples).lifts());
                tops.push(start..row_basis.rows());
            }
            col_basis.append_rows(
                QuotientSpace::new(&level.whole.row_vectors, &below.row_vectors).lifts(),
            );
            extents.push(Extent {
                spaces: starts.0..tops.len(),
                rows: starts.1..row_basis.rows(),
                cols: starts.2..col_basis.rows(),
            });
        }
        let invert = |basis: &Matrix<F>| basis.inverse().expect("the levels fill the space");
        let row_change = invert(&row_basis);
        let spaces = levels.iter().flat_map(|(level, _)| &level.spaces);
        Self {
            tuple: tuple.sandwich(&row_basis, &invert(&col_basis)),
            spaces: spaces.map(|space| space.image(&row_change)).collect(),
            row_basis,
            row_change,
            tops,
            extents,
        }
    }

    /// Follows the hierarchy when one space has shrunk, and returns how many quotients from the
    /// first on see no difference.
    pub fn shrink(&mut self, refinement: &Refinement<F>) -> usize {
        let smaller = refinement.subspace.image(&self.row_change);
        let larger = std::mem::replace(&mut self.spaces[refinement.index], smaller);
        let kept = self.spaces[refinement.index].pivots();
        let lost = larger.pivots().iter().find(|pivot| !kept.contains(pivot));
        let lost = *lost.expect("the space has shrunk");
        self.extents.partition_point(|level| level.rows.end <= lost)
    }

    /// Q₁, …, Q_{β+1}. The last is the whole tuple.
    pub fn iter(&self) -> impl Iterator<Item = Quotient<'_, F>> {
        self.extents.iter().map(|last| Quotient { all: self, last })
    }

    /// The places in a row of Tᵢ that hold its coordinates modulo Kᵢ.
    pub fn top(&self, index: usize) -> Range<usize> {
        self.tops[index].clone()
    }

    /// The rows of the last quotient, as rows of the tuple.
    pub fn row_basis(&self) -> &Matrix<F> {
        &self.row_basis
    }
}

impl<F: FiniteField> Quotient<'_, F> {
    pub fn field(&self) -> &F {
        self.all.tuple.field()
    }

    /// Some rows and columns of the quotient tuple.
    pub fn block(&self, rows: Range<usize>, cols: Range<usize>) -> Tuple<F> {
        self.all.tuple.map(rows.len(), cols.len(), |member| {
            member.block(rows.clone(), cols.clone())
        })
    }

    /// See [`Quotients::top`].
    pub fn top(&self, index: usize) -> Range<usize> {
        self.all.top(index)
    }

    /// A basis of T_{Q,i} for i in the last level, as row tuples over that level's row vectors.
    pub fn last_space(&self, index: usize) -> Tuple<F> {
        self.block(self.top(index), self.last.cols.clone())
    }

    /// The basis of T_{Q,i} in reduced row echelon form, and its pivots.
    fn basis(&self, index: usize) -> (Matrix<F>, &[usize]) {
        let (space, rows) = (&self.all.spaces[index], self.last.rows.end);
        let dim = space.pivots().partition_point(|&pivot| pivot < rows);
        (space.basis().block(0..dim, 0..rows), &space.pivots()[..dim])
    }

    /// dim T_{Q,i}.
    pub fn dim(&self, index: usize) -> usize {
        self.basis(index).1.len()
    }

    /// An extension in T_{Q,i} of each row of the quotient before this one, and a basis of the
    /// extensions of zero.
    pub fn extensions(&self, index: usize, rows: &Matrix<F>) -> (Matrix<F>, Matrix<F>) {
        let (basis, pivots) = self.basis(index);
        let upper = pivots.partition_point(|&pivot| pivot < self.last.rows.start);
        (
            &rows.select_cols(&pivots[..upper]) * &basis.row_range(0..upper),
            basis.row_range(upper..pivots.len()),
        )
    }

    /// The refinement of T_{Q,i} by a subspace of T_{Q,i}/Kᵢ.
    pub fn refine_top(&self, index: usize, top: &Subspace<F>) -> Refinement<F> {
        let (basis, _) = self.basis(index);
        let inside = top.preimage(&basis.col_range(self.top(index)));
        Refinement {
            index,
            subspace: inside.image(&basis),
        }
    }

    /// The refinement of Tᵢ that a refinement of T_{Q,i} stands for.
    pub fn pull_back(&self, refinement: Refinement<F>) -> Refinement<F> {
        let Refinement { index, subspace } = refinement;
        let basis = self.all.spaces[index].basis();
        let inside = subspace.preimage(&basis.col_range(0..self.last.rows.end));
        Refinement {
            index,
            subspace: inside.image(&(basis * &self.all.row_basis)),
        }
    }
}
