//! The dimension of the Lie algebra {Z : Z·Aₖ + Aₖ·Zᵀ = 0} of the isometry group.
//!
//! It is the skew part of End(D(A)) under the adjoint. Maps between two different orthogonal
//! summands are exchanged by the adjoint, so half of them are skew. What is left to find is the
//! *excess* of each block M: of the maps from M to its dual, the dimension of the symmetric ones
//! less that of the skew ones.

use super::factor::IsometryType;
use super::family::{Family, is_semisimple};
use crate::field::FiniteField;
use crate::tuple::{Action, Tuple};

/// The dimension, from the families of a form and the dimension of End(D(A)).
pub(crate) fn skew_dim<F: FiniteField>(families: &[Family<F>], end_dim: usize) -> usize {
    if is_semisimple(families, end_dim) {
        return families.iter().map(|family| family.factor.lie_dim()).sum();
    }
    let excess = |family: &Family<F>| family.factor.dim as isize * family_excess(family);
    (end_dim as isize - families.iter().map(excess).sum::<isize>()) as usize / 2
}

/// The excess of M, and in the linear case that of its dual too.
fn family_excess<F: FiniteField>(family: &Family<F>) -> isize {
    let (block, kind) = (&family.block.reduced, family.factor.kind);
    let (rows, cols) = block.shape();
    if rows == 0 || block.length() == 2 || block.length() == 1 {
        return pencil_excess(family, rows, cols);
    }
    let dual = family.block.dual();
    match kind {
        IsometryType::Linear => excess(block, &dual) + excess(&dual, block),
        _ => excess(block, &dual),
    }
}

/// The same for a block with at most two members, or without rows, in closed form.
fn pencil_excess<F: FiniteField>(family: &Family<F>, rows: usize, cols: usize) -> isize {
    let (sign, degree) = (family.block.common_sign(), family.factor.degree);
    // End(M) is F[x]/(fᵏ). With a common sign the adjoint fixes x. Otherwise it moves K, or else f
    // has degree 1 and the adjoint negates f modulo f².
    let fixed = if sign == 0 { rows / degree % 2 } else { rows } as isize;
    match family.factor.kind {
        // The maps of an ε×(ε + 1) block to its dual are the Hankel matrices, of dimension 2ε.
        // Without a common sign the adjoint reverses them, or negates every other diagonal.
        IsometryType::Linear if rows < cols => 2 * sign * rows as isize,
        IsometryType::Linear | IsometryType::Unitary => 0,
        IsometryType::Symplectic => -fixed,
        _ => fixed,
    }
}

/// The adjoint exchanges the X and Y of a map (Yᵀ, X) to the dual.
fn excess<F: FiniteField>(block: &Tuple<F>, dual: &Tuple<F>) -> isize {
    let hom = block
        .hom(dual, Action::LeftRight)
        .expect("a tuple fits its dual");
    let mut symmetric = block[0].zeros_like(0, block.rows() * block.cols());
    for map in hom.basis() {
        symmetric.append_rows(&(map.right() + &map.left().transpose()).flatten());
    }
    2 * symmetric.rank() as isize - hom.dim() as isize
}
