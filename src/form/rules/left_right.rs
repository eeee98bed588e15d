//! The block forms under the left-right action.

use super::conjugation::collect;
use super::shift::shift_form;
use super::{Outcome, Rules};
use crate::field::FiniteField;
use crate::linalg::Matrix;
use crate::spin::{Engine, Finish};
use crate::tuple::{Decomposition, Tuple};

impl Rules<'_> {
    /// The blocks in their block forms, in any order.
    pub(super) fn left_right<F: FiniteField>(self, tuple: &Tuple<F>) -> Outcome<Decomposition<F>> {
        self.watch.check()?;
        // Where one of these rules applies there are no zero rows or columns.
        if let Some(decomposition) = self.by_pivot(tuple)?.or_else(|| shift_form(tuple)) {
            return Ok(decomposition);
        }
        if tuple.length() == 2 {
            return self.kronecker(tuple);
        }
        if tuple.rows() > tuple.cols() {
            let mut decomposition = self.left_right(&tuple.transpose())?.transpose();
            // Only the forms of square blocks fail to commute with transposition.
            self.rewrite_blocks(&mut decomposition, |block| block.rows() == block.cols())?;
            return Ok(decomposition);
        }
        match self.without_zeros(tuple)? {
            Some(decomposition) => Ok(decomposition),
            None => self.by_engine(tuple),
        }
    }

    /// Puts some blocks of a decomposable tuple, alone, into their forms.
    pub(super) fn rewrite_blocks<F: FiniteField>(
        self,
        decomposition: &mut Decomposition<F>,
        which: fn(&Tuple<F>) -> bool,
    ) -> Outcome<()> {
        decomposition.rewrite_blocks(which, |block| self.for_blocks().left_right(block))?;
        Ok(())
    }

    /// Splits off the zero rows and columns, if there are any.
    fn without_zeros<F: FiniteField>(self, tuple: &Tuple<F>) -> Outcome<Option<Decomposition<F>>> {
        if has_full_row_rank(tuple) && has_full_row_rank(&tuple.transpose()) {
            return Ok(None);
        }
        let (kernel, image) = (tuple.side_by_side().kernel(), tuple.stacked().row_space());
        let rows = kernel.free_columns();
        let core = tuple.map(rows.len(), image.dim(), |member| {
            image.coordinates(&member.select_rows(&rows))
        });
        let mut decomposition = self.left_right(&core)?;
        decomposition.include(&kernel.complement_basis(), image.basis());
        decomposition.add_zero_blocks(tuple, kernel.into_basis(), image.complement_basis());
        Ok(Some(decomposition))
    }

    fn by_engine<F: FiniteField>(self, tuple: &Tuple<F>) -> Outcome<Decomposition<F>> {
        let arrows = tuple.matrices().iter().map(|member| (0, 1, member));
        let mut engine = Engine::new(
            tuple.field(),
            &[tuple.rows(), tuple.cols()],
            arrows,
            self.candidates,
        );
        if let Finish::Early(component) = engine.run(Some(1), self.watch)? {
            return Ok(echelon_rows(tuple, engine.settled_basis(component, 1)));
        }
        let mut decomposition = collect(tuple.field(), engine.blocks());
        drop(engine);
        if !decomposition.is_indecomposable() {
            self.rewrite_blocks(&mut decomposition, |_| true)?;
        }
        Ok(decomposition)
    }
}

/// Whether [A₁ | … | A_ℓ] has independent rows. A few members are nearly always enough.
fn has_full_row_rank<F: FiniteField>(tuple: &Tuple<F>) -> bool {
    let few = (tuple.rows() / tuple.cols().max(1) + 2).min(tuple.length());
    let rank = |count| {
        Matrix::hstack(
            tuple.field().clone(),
            tuple.rows(),
            &tuple.matrices()[..count],
        )
        .rank()
    };
    rank(few) == tuple.rows() || (few < tuple.length() && rank(tuple.length()) == tuple.rows())
}

/// The early finish: with the column basis R settled, the row basis is the one that puts
/// [A₁R⁻¹ | … | A_ℓR⁻¹] into reduced row echelon form.
fn echelon_rows<F: FiniteField>(tuple: &Tuple<F>, right: Matrix<F>) -> Decomposition<F> {
    let (rows, cols) = tuple.shape();
    let inverse = right.inverse().expect("the slots give a basis");
    let settled = tuple.map(rows, cols, |member| member * &inverse);
    let transform = |count: usize| {
        let members = &settled.matrices()[..count.min(tuple.length())];
        let (_, transform, pivots) =
            Matrix::hstack(tuple.field().clone(), rows, members).echelon_with_transform();
        (pivots.len() == rows).then_some(transform)
    };
    let left = transform(2)
        .or_else(|| transform(tuple.length()))
        .expect("there are no zero rows");
    Decomposition::brick(
        settled.map(rows, cols, |member| &left * member),
        left,
        right,
    )
}
