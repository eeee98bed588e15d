//! The block forms under conjugation.

use super::jordan::jordan;
use super::linkage::seems_commutative;
use super::seed::by_seed;
use super::{Outcome, Rules};
use crate::field::FiniteField;
use crate::linalg::Matrix;
use crate::spin::{Engine, Finish, SpunBlock};
use crate::tuple::{Decomposition, Isotypic, Tuple};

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
            && let Some(decomposition) = self.by_linkage(tuple, 1)?
        {
            return Ok(decomposition);
        }
        if let Some(decomposition) = by_seed(tuple, self.words, self.watch)? {
            return Ok(decomposition);
        }
        let run = |budget| {
            let loops = tuple.matrices().iter().map(|member| (0, 0, member));
            let mut engine = Engine::new(field, &[n], loops, self.candidates);
            engine.limit_joins(budget);
            let finish = engine.run(Some(0), self.watch)?;
            Ok((finish != Finish::OverBudget).then(|| collect(field, engine.blocks())))
        };
        let mut decomposition = match run(self.patience * (n as f64).powi(3))? {
            Some(decomposition) => decomposition,
            None => match self.by_linkage(tuple, 0)? {
                Some(decomposition) => return Ok(decomposition),
                None => run(f64::INFINITY)?.expect("there is no limit"),
            },
        };
        if !decomposition.is_indecomposable() {
            // The engine's entries can depend on the other blocks.
            decomposition
                .rewrite_blocks(|block| block.rows() > 1, |block| self.conjugation(block))?;
        }
        Ok(decomposition)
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
