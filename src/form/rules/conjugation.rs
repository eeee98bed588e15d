//! The block forms under conjugation.

use super::jordan::jordan;
use super::linkage::seems_commutative;
use super::seed::by_seed;
use super::{Outcome, Rules};
use crate::field::FiniteField;
use crate::linalg::Matrix;
use crate::spin::{Engine, SpunBlock};
use crate::tuple::{Decomposition, Isotypic, SHARED_ROWS, Tuple};

impl Rules<'_> {
    /// The blocks in their block forms, in any order.
    pub(super) fn conjugation<F: FiniteField>(self, tuple: &Tuple<F>) -> Outcome<Decomposition<F>> {
        self.watch.check()?;
        let (field, n) = (tuple.field(), tuple.rows());
        if n == 0 {
            return Ok(Decomposition::empty());
        }
        if tuple.matrices().iter().all(Matrix::is_scalar) {
            let block = tuple.map(1, 1, |member| member.block(0..1, 0..1));
            let basis = Matrix::identity(field.clone(), n);
            let part = Isotypic {
                block,
                multiplicity: n,
                degree: 1,
                left: basis.clone(),
                right: basis,
            };
            return Ok(Decomposition {
                parts: vec![part],
                end_dim: n * n,
            });
        }
        if let [matrix] = tuple.matrices() {
            return jordan(matrix, self.watch);
        }
        // What this finds is decomposable or a field, so it has no seed that generates.
        if seems_commutative(tuple)
            && let Some(decomposition) = self.by_linkage(tuple)?
        {
            return Ok(decomposition);
        }
        if let Some(decomposition) = by_seed(tuple, self.words, self.watch)? {
            return Ok(decomposition);
        }
        if let Some(decomposition) = self.by_condensation(tuple)? {
            return Ok(decomposition);
        }
        let mut decomposition = collect(field, self.run_on_loops(tuple, Some(0))?.blocks());
        if !decomposition.is_indecomposable() {
            // The engine's entries can depend on the other blocks.
            self.rewrite_modules(&mut decomposition)?;
        }
        Ok(decomposition)
    }

    /// A run of the engine on one vertex, which may decide an early finish.
    pub(super) fn run_on_loops<F: FiniteField>(
        self,
        tuple: &Tuple<F>,
        deciding: Option<usize>,
    ) -> Outcome<Engine<'_, F>> {
        let loops = tuple.matrices().iter().map(|member| (0, 0, member));
        let mut engine = Engine::new(tuple.field(), &[tuple.rows()], loops, self.candidates);
        engine.run(deciding, self.watch)?;
        Ok(engine)
    }

    /// Puts each block, alone, into its form. Returns the dimension of the maps between copies of
    /// one block.
    pub(super) fn rewrite_modules<F: FiniteField>(
        self,
        decomposition: &mut Decomposition<F>,
    ) -> Outcome<usize> {
        let lines = decomposition
            .parts
            .iter()
            .filter(|part| part.block.rows() == 1);
        let on_lines: usize = lines.map(|part| part.multiplicity.pow(2)).sum();
        let alone = |block: &Tuple<F>| self.for_blocks().conjugation(block);
        Ok(on_lines + decomposition.rewrite_blocks(|block| block.rows() > 1, alone)?)
    }

    /// The blocks of a direct sum with no maps between its summands, each given with its basis.
    pub(super) fn unrelated_sum<F: FiniteField>(
        self,
        mut summands: Vec<(Tuple<F>, Matrix<F>)>,
    ) -> Outcome<Decomposition<F>> {
        let large = summands
            .iter()
            .filter(|(tuple, _)| tuple.rows() >= SHARED_ROWS)
            .count();
        if summands.len() == 1 {
            let (summand, basis) = summands.remove(0);
            let mut decomposition = self.conjugation(&summand)?;
            for part in &mut decomposition.parts {
                part.left = &part.left * &basis;
                part.right = part.left.clone();
            }
            return Ok(decomposition);
        }
        let others = summands.split_off(summands.len() / 2);
        let (whole, rest) = match large {
            2.. => rayon::join(
                || self.unrelated_sum(summands),
                || self.unrelated_sum(others),
            ),
            _ => (self.unrelated_sum(summands), self.unrelated_sum(others)),
        };
        let (mut whole, rest) = (whole?, rest?);
        whole.parts.extend(rest.parts);
        whole.end_dim += rest.end_dim;
        Ok(whole)
    }
}

/// The engine's blocks as tuples. The first vertex holds the rows, and the last the columns.
pub(super) fn collect<F: FiniteField>(
    field: &F,
    blocks: impl Iterator<Item = SpunBlock<F>>,
) -> Decomposition<F> {
    let mut end_dim = 0;
    let parts = blocks.map(|mut block| {
        end_dim += block.multiplicity * block.hom_dim;
        let (rows, cols) = (block.dims[0], block.dims[block.dims.len() - 1]);
        let right = block.bases.pop().expect("there is a vertex");
        Isotypic {
            block: Tuple::from_parts(field.clone(), rows, cols, block.matrices),
            multiplicity: block.multiplicity,
            degree: block.degree,
            left: block.bases.pop().unwrap_or_else(|| right.clone()),
            right,
        }
    });
    Decomposition {
        parts: parts.collect(),
        end_dim,
    }
}
