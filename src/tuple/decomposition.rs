//! What an engine finds.

use super::Tuple;
use crate::field::FiniteField;
use crate::linalg::Matrix;

/// Blocks of so many rows take long enough to be worth a thread.
pub(crate) const SHARED_ROWS: usize = 100;

/// A tuple A as a direct sum of indecomposable blocks.
#[derive(Clone, Debug)]
pub(crate) struct Decomposition<F: FiniteField> {
    /// One for each isomorphism type, in the order of the diagonal. Zero rows are 1×0 blocks, and
    /// zero columns 0×1 blocks. Their `left`s together are a basis, and so are their `right`s.
    pub parts: Vec<Isotypic<F>>,
    /// dim End(A).
    pub end_dim: usize,
}

/// All copies of one indecomposable block B: left·Aₖ = diag(Bₖ, …, Bₖ)·right.
#[derive(Clone, Debug)]
pub(crate) struct Isotypic<F: FiniteField> {
    pub block: Tuple<F>,
    pub multiplicity: usize,
    /// The degree of End(B)/rad over the field.
    pub degree: usize,
    /// The row bases of the copies, one after the other.
    pub left: Matrix<F>,
    /// The column bases of the copies. Under conjugation it equals `left`.
    pub right: Matrix<F>,
}

impl<F: FiniteField> Decomposition<F> {
    /// The zero module.
    pub fn empty() -> Self {
        Self {
            parts: Vec::new(),
            end_dim: 0,
        }
    }

    /// An input whose only endomorphisms are scalars.
    pub fn brick(block: Tuple<F>, left: Matrix<F>, right: Matrix<F>) -> Self {
        Self {
            parts: vec![Isotypic {
                block,
                multiplicity: 1,
                degree: 1,
                left,
                right,
            }],
            end_dim: 1,
        }
    }

    pub fn is_indecomposable(&self) -> bool {
        matches!(&self.parts[..], [part] if part.multiplicity == 1)
    }

    /// Puts the blocks into the order of the diagonal: ascending, then zero rows, then zero columns.
    pub fn sort(&mut self) {
        let place = |block: &Tuple<F>| (block.rows() == 0, block.cols() == 0);
        self.parts
            .sort_unstable_by(|a, b| (place(&a.block), &a.block).cmp(&(place(&b.block), &b.block)));
    }

    /// The only part, for an input that is one block.
    pub fn into_only_part(mut self) -> Isotypic<F> {
        debug_assert!(self.is_indecomposable());
        self.parts.pop().expect("a block is not zero")
    }

    /// Turns a decomposition of the summand with these bases into parts of the whole.
    pub fn include(&mut self, left: &Matrix<F>, right: &Matrix<F>) {
        for part in &mut self.parts {
            part.left = &part.left * left;
            part.right = &part.right * right;
        }
    }

    /// Adds the 1×0 and 0×1 blocks of a tuple, given the bases of its zero rows and columns, to a
    /// decomposition of the rest.
    pub fn add_zero_blocks(&mut self, tuple: &Tuple<F>, rows: Matrix<F>, cols: Matrix<F>) {
        // Any row maps to a zero row, and a zero column to any column.
        self.end_dim += rows.rows() * tuple.rows() + cols.rows() * tuple.cols();
        let (no_rows, no_cols) = (rows.row_range(0..0), cols.row_range(0..0));
        for (left, right) in [(rows, no_cols), (no_rows, cols)] {
            let (rows, cols) = (left.rows().min(1), right.rows().min(1));
            if rows + cols > 0 {
                self.parts.push(Isotypic {
                    block: tuple.map(rows, cols, |member| member.zeros_like(rows, cols)),
                    multiplicity: left.rows() + right.rows(),
                    degree: 1,
                    left,
                    right,
                });
            }
        }
    }

    /// Rewrites the chosen blocks in the forms that `alone` gives them. Large blocks share the cores.
    /// Returns Σ multiplicity²·dim End over those blocks.
    pub fn rewrite_blocks<E: Send>(
        &mut self,
        which: impl Fn(&Tuple<F>) -> bool,
        alone: impl Fn(&Tuple<F>) -> Result<Self, E> + Sync,
    ) -> Result<usize, E> {
        let rewrite = |part: &mut Isotypic<F>| {
            let form = alone(&part.block)?;
            let end_dim = part.multiplicity.pow(2) * form.end_dim;
            part.rewrite(form.into_only_part());
            Ok(end_dim)
        };
        let (mut large, mut end_dim) = (Vec::new(), 0);
        for part in self.parts.iter_mut().filter(|part| which(&part.block)) {
            match part.block.rows() {
                ..SHARED_ROWS => end_dim += rewrite(part)?,
                _ => large.push(part),
            }
        }
        Ok(end_dim + sum_in_parallel(&mut large, &rewrite)?)
    }

    /// The decomposition of the transposed input. L·A = B·R gives R⁻ᵀ·Aᵀ = Bᵀ·L⁻ᵀ.
    pub fn transpose(mut self) -> Self {
        let Some(first) = self.parts.first() else {
            return self;
        };
        let dual = |side: fn(&Isotypic<F>) -> &Matrix<F>| {
            let basis = Matrix::vstack(
                first.block.field().clone(),
                side(first).cols(),
                self.parts.iter().map(side),
            );
            basis.inverse().expect("the parts give a basis").transpose()
        };
        let (left, right) = (dual(|part| &part.right), dual(|part| &part.left));
        let (mut rows, mut cols) = (0..0, 0..0);
        for part in &mut self.parts {
            rows = rows.end..rows.end + part.right.rows();
            cols = cols.end..cols.end + part.left.rows();
            part.block = part.block.transpose();
            (part.left, part.right) = (left.row_range(rows.clone()), right.row_range(cols.clone()));
        }
        self
    }
}

impl<F: FiniteField> Isotypic<F> {
    /// Rewrites every copy in the form that the block has alone.
    pub fn rewrite(&mut self, form: Self) {
        let is_conjugate = self.left == self.right && form.left == form.right;
        self.left = self.left.premultiply_bands(&form.left);
        self.right = match is_conjugate {
            true => self.left.clone(),
            false => self.right.premultiply_bands(&form.right),
        };
        (self.block, self.degree) = (form.block, form.degree);
    }
}

fn sum_in_parallel<T: Send, E: Send>(
    items: &mut [&mut T],
    work: &(dyn Fn(&mut T) -> Result<usize, E> + Sync),
) -> Result<usize, E> {
    if items.len() < 2 {
        return items.iter_mut().map(|item| work(item)).sum();
    }
    let (low, high) = items.split_at_mut(items.len() / 2);
    let (low, high) = rayon::join(
        || sum_in_parallel(low, work),
        || sum_in_parallel(high, work),
    );
    Ok(low? + high?)
}
