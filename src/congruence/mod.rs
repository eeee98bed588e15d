//! The scheme `congruence-1`: canonical forms under Aₖ ↦ P·Aₖ·Pᵀ, for odd q.
//!
//! `docs/congruence.md` defines the form and proves it canonical. The steps are:
//!
//! 1. Decompose the doubled tuple (Aₖ; Aₖᵀ) under the left-right action (`doubled`).
//! 2. Make the copies of its blocks orthogonal to each other, by Gram–Schmidt (`split`).
//! 3. Rescale each copy until it has a Gram matrix that depends on the block alone (`normal`).
//!
//! The isometry group is read from the result: its dimension in `lie`, its generators in
//! `classical` and `unipotent`.

mod classical;
mod doubled;
mod factor;
mod family;
mod generators;
mod jordan;
mod lie;
mod normal;
mod piece;
mod residue;
mod ring;
mod split;
mod symmetric;
mod unipotent;

pub use factor::{IsometryFactor, IsometryType};
pub(crate) use family::Family;
pub(crate) use generators::isometry_generators;
pub(crate) use lie::skew_dim;

use crate::field::FiniteField;
use crate::tuple::{Decomposition, Isotypic, Tuple};
use doubled::Doubled;

/// The name under which the form and the digest never change.
pub(crate) const SCHEME: &str = "congruence-1";

/// The orthogonal summands of a square tuple over a field of odd order, in their forms and in the
/// order of the diagonal, and the families that they make up.
pub(crate) fn decompose<F: FiniteField>(tuple: &Tuple<F>) -> (Decomposition<F>, Vec<Family<F>>) {
    let (types, end_dim) = Doubled::of(tuple).blocks();
    let mut families = Vec::new();
    // Each summand, with its family and its place in that family's list.
    let mut summands: Vec<(Isotypic<F>, usize, usize)> = Vec::new();
    for component in split::orthogonal_components(types, end_dim) {
        let (family, parts) = normal::normal_form(component);
        let number = families.len();
        summands.extend((parts.into_iter().enumerate()).map(|(place, part)| (part, number, place)));
        families.push(family);
    }
    let is_zero = |block: &Tuple<F>| block.matrices().iter().all(|member| member.is_zero());
    summands.sort_unstable_by(|(a, ..), (b, ..)| {
        (is_zero(&a.block), &a.block).cmp(&(is_zero(&b.block), &b.block))
    });
    for (block, &(_, number, place)) in summands.iter().enumerate() {
        families[number].factor.blocks[place] = block;
    }
    families.sort_unstable_by_key(|family| family.factor.blocks.iter().copied().min());
    let parts = summands.into_iter().map(|(part, ..)| part).collect();
    (Decomposition { parts, end_dim }, families)
}

/// The dimension of the adjoint algebra End(D(A)), in any characteristic.
pub(crate) fn adjoint_dim<F: FiniteField>(tuple: &Tuple<F>) -> usize {
    Doubled::of(tuple).reduced.left_right_blocks().end_dim
}
