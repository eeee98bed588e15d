//! The Kronecker–Weierstrass form of a pencil, in O(n³).

use super::chains::split_off_chains;
use super::{Outcome, Rules};
use crate::field::FiniteField;
use crate::tuple::{Decomposition, Isotypic, Tuple};

impl Rules<'_> {
    pub(super) fn kronecker<F: FiniteField>(self, pencil: &Tuple<F>) -> Outcome<Decomposition<F>> {
        let outer = split_off_chains(pencil);
        self.watch.check()?;
        // In what is left A is injective, so the chains of its transpose are its wide blocks.
        let inner = split_off_chains(&outer.rest.transpose());
        let mut regular = Decomposition::empty();
        if inner.rest.rows() > 0 {
            regular = self
                .by_pivot(&inner.rest)?
                .expect("A is invertible on the regular part");
            regular.include(&inner.left, &inner.right);
        }
        let regular_end_dim = regular.end_dim;
        regular.parts.extend(inner.chains);
        let mut decomposition = regular.transpose();
        self.rewrite_blocks(&mut decomposition, |block| block.rows() == block.cols())?;
        decomposition.include(&outer.left, &outer.right);
        // A square chain has a nilpotent A, and no maps to or from the other square blocks.
        let nilpotent = || outer.chains.iter().filter(|part| is_square(part));
        let pairs = nilpotent().flat_map(|a| nilpotent().map(move |b| (a, b)));
        let nilpotent_end_dim: usize = pairs
            .map(|(a, b)| a.multiplicity * b.multiplicity * a.block.rows().min(b.block.rows()))
            .sum();
        decomposition.parts.extend(outer.chains);
        decomposition.end_dim =
            regular_end_dim + nilpotent_end_dim + singular_hom_dim(&decomposition.parts);
        Ok(decomposition)
    }
}

fn is_square<F: FiniteField>(part: &Isotypic<F>) -> bool {
    part.block.rows() == part.block.cols()
}

/// The dimension of the maps between blocks that are not both square. For those, Hom or Ext is zero,
/// and the Euler form is their difference.
fn singular_hom_dim<F: FiniteField>(parts: &[Isotypic<F>]) -> usize {
    let pairs = parts.iter().flat_map(|a| parts.iter().map(move |b| (a, b)));
    let hom_dim = |(a, b): (&Isotypic<F>, &Isotypic<F>)| {
        let ((r, c), (s, d)) = (a.block.shape(), b.block.shape());
        a.multiplicity * b.multiplicity * (r * s + c * d).saturating_sub(2 * r * d)
    };
    // Between square blocks the Euler form is zero.
    pairs.map(hom_dim).sum()
}
