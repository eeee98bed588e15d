//! Decomposing a large module M through a small one, by *condensation*.
//!
//! A *word* w is an element of the algebra that the members generate. For a polynomial g, the vectors
//! that a power of g(w) kills form a summand M·e, where the idempotent e is a polynomial in w. If g
//! has only a few small factors, M·e is small. The elements e·a·e of the algebra act on it, and so do
//! the endomorphisms of M. If e is nonzero on each composition factor, the condensed module M·e has
//! the same endomorphisms as M, and so the same decompositions. Further words make up for factors that
//! the first one misses.
//!
//! None of that is taken on trust: `lift` checks what comes back. The random choices change the time,
//! never the form. `docs/engine.md` has the proof.

mod condenser;
mod lift;

use condenser::{Condenser, TooLarge};
use lift::lift;

use super::linkage::LARGE_ALGEBRA;
use super::standard::StandardBasis;
use super::{Outcome, Rules};
use crate::field::FiniteField;
use crate::linalg::{Matrix, Span, Subspace};
use crate::tuple::{Decomposition, Tuple};

/// After so many words the engine takes over, or after two whose idempotents are too large.
const WORDS: usize = 6;

impl Rules<'_> {
    /// The blocks in their block forms. `None` if the module seems indecomposable, or does not condense.
    pub(super) fn by_condensation<F: FiniteField>(
        self,
        tuple: &Tuple<F>,
    ) -> Outcome<Option<Decomposition<F>>> {
        let n = tuple.rows();
        if n < self.condense_from {
            return Ok(None);
        }
        let mut condenser = Condenser::new(tuple);
        // The submodule U that the images of the idempotents generate.
        let mut generated = Span::new(tuple.field().clone(), n);
        let (mut has_missed, mut seems_decomposable) = (false, false);
        for count in 1..=WORDS {
            self.watch.check()?;
            match condenser.add_word() {
                Ok(vectors) => spin(tuple, vectors, &mut generated),
                // Many composition factors are too small to condense. The word tells them apart.
                Err(TooLarge {
                    factors: LARGE_ALGEBRA..,
                }) => return self.by_word(tuple, condenser.last_word()),
                Err(_) if has_missed => break,
                Err(_) => {
                    has_missed = true;
                    continue;
                }
            }
            if 4 * generated.dim() <= n {
                // Two words that see little suggest blocks over large extension fields.
                if count == 2
                    && let Some(found) = self.by_word(tuple, condenser.last_word())?
                {
                    return Ok(Some(found));
                }
            } else if 4 * generated.dim() <= 3 * n
                && let Some(rest) = unseen_complement(tuple, &condenser, &generated)
            {
                drop(condenser);
                let summands =
                    [generated.into_subspace(), rest].map(|summand| restricted(tuple, summand));
                return self.unrelated_sum(summands.into()).map(Some);
            }
            // Before U is everything, the condensed module serves only to give up early.
            if generated.dim() < n && (seems_decomposable || 2 * generated.dim() <= n) {
                continue;
            }
            let condensed = condenser.condensed();
            let engine = self.run_on_loops(&condensed, None)?;
            let blocks: Vec<_> = engine.blocks().collect();
            seems_decomposable = !matches!(&blocks[..], [block] if block.multiplicity == 1);
            if !seems_decomposable {
                // One summand holds all of U, which is most of the module.
                break;
            }
            if generated.dim() == n
                && let Some(mut found) =
                    lift(tuple, &condenser.basis(), &blocks, engine.homomorphisms())
            {
                drop((condenser, generated));
                found.end_dim += self.rewrite_modules(&mut found)?;
                return Ok(Some(found));
            }
        }
        Ok(None)
    }
}

/// The action on a submodule, and its basis.
fn restricted<F: FiniteField>(tuple: &Tuple<F>, submodule: Subspace<F>) -> (Tuple<F>, Matrix<F>) {
    let restrict = |member: &Matrix<F>| submodule.coordinates(&(submodule.basis() * member));
    (
        tuple.map(submodule.dim(), submodule.dim(), restrict),
        submodule.into_basis(),
    )
}

/// Adds to a submodule what the vectors generate.
fn spin<F: FiniteField>(tuple: &Tuple<F>, vectors: &Matrix<F>, submodule: &mut Span<F>) {
    let missing = tuple.rows() - submodule.dim();
    if missing > 0 {
        let seeds = vectors.select_rows(&submodule.extend(vectors));
        StandardBasis::within(tuple, seeds, missing, submodule);
    }
}

/// The largest submodule W that the idempotents kill, if it is a complement of the submodule U that
/// their images generate. There are then no maps between the two: a map from U kills its generators,
/// and the image of a map from W lies in W.
fn unseen_complement<F: FiniteField>(
    tuple: &Tuple<F>,
    condenser: &Condenser<F>,
    generated: &Span<F>,
) -> Option<Subspace<F>> {
    let mut forms = Span::new(tuple.field().clone(), tuple.rows());
    spin(
        &tuple.transpose(),
        &condenser.projection().transpose(),
        &mut forms,
    );
    let is_dual = forms.dim() == generated.dim()
        && (generated.basis() * &forms.basis().transpose()).rank() == forms.dim();
    is_dual.then(|| forms.into_subspace().annihilator_basis().row_space())
}
