//! Generators of the isometry group of a form.
//!
//! There are three kinds: permutations of equal summands, generators of each classical factor, and
//! unipotent ones. Each is made on a window of the form, and then carried to the input.

use super::classical::{classical_generators, window_copies};
use super::family::{Family, is_semisimple};
use super::lie::skew_dim;
use super::unipotent::{skew_radical, unipotent_generators};
use crate::field::FiniteField;
use crate::linalg::Matrix;
use crate::tuple::{Tuple, Witness};

/// The blocks of a form, each with its multiplicity, in the order of the diagonal.
type Blocks<'a, F> = [(&'a Tuple<F>, usize)];

/// An isometry of the form that is the identity outside some coordinates.
struct Local<F: FiniteField> {
    window: Vec<usize>,
    matrix: Matrix<F>,
}

/// Matrices G that generate the group with G·Aₖ·Gᵀ = Aₖ, for the input that `witness` takes to the
/// form with these blocks and families.
pub(crate) fn isometry_generators<'a, F: FiniteField>(
    blocks: &Blocks<F>,
    families: &[Family<F>],
    end_dim: usize,
    witness: &'a Witness<F>,
) -> impl Iterator<Item = Matrix<F>> + use<'a, F> {
    let mut diagonal = Diagonal::new(blocks);
    diagonal.add_permutations();
    for family in families {
        diagonal.add_classical(family, is_semisimple(families, end_dim));
    }
    let classical_dim: usize = families.iter().map(|family| family.factor.lie_dim()).sum();
    diagonal.add_unipotent(skew_dim(families, end_dim) - classical_dim);
    // P⁻¹·G·P = 1 + P⁻¹·(G − 1)·P, and `right` is P⁻ᵀ.
    diagonal
        .generators
        .into_iter()
        .map(|Local { window, mut matrix }| {
            let field = witness.left().field();
            matrix.add_scalar(&field.neg(&field.one()));
            let moved = &matrix * &witness.left().select_rows(&window);
            let mut isometry = &witness.right().select_rows(&window).transpose() * &moved;
            isometry.add_scalar(&field.one());
            isometry
        })
}

struct Diagonal<'a, F: FiniteField> {
    blocks: &'a Blocks<'a, F>,
    /// The first coordinate of each block.
    starts: Vec<usize>,
    generators: Vec<Local<F>>,
}

impl<'a, F: FiniteField> Diagonal<'a, F> {
    fn new(blocks: &'a Blocks<'a, F>) -> Self {
        let sizes = blocks.iter().map(|(block, copies)| block.rows() * copies);
        let starts = sizes.scan(0, |end, size| Some(std::mem::replace(end, *end + size)));
        Self {
            blocks,
            starts: starts.collect(),
            generators: Vec::new(),
        }
    }

    /// Notes isometries of a window, given as blocks with the number of their first copies in it.
    fn add(&mut self, copies: &[(usize, usize)], matrices: impl IntoIterator<Item = Matrix<F>>) {
        let range = |&(block, count): &(usize, usize)| {
            self.starts[block]..self.starts[block] + count * self.blocks[block].0.rows()
        };
        let window: Vec<_> = copies.iter().flat_map(range).collect();
        self.generators
            .extend(matrices.into_iter().map(|matrix| Local {
                window: window.clone(),
                matrix,
            }));
    }

    /// A transposition and a cycle of the copies of each block.
    fn add_permutations(&mut self) {
        for (place, &(block, copies)) in self.blocks.iter().enumerate() {
            let counts = [(copies > 1).then_some(2), (copies > 2).then_some(copies)];
            for count in counts.into_iter().flatten() {
                let n = count * block.rows();
                let shifted: Vec<_> = (0..n).map(|i| (i + block.rows()) % n).collect();
                let cycle = Matrix::identity(block.field().clone(), n).select_rows(&shifted);
                self.add(&[(place, count)], [cycle]);
            }
        }
    }

    fn add_classical(&mut self, family: &Family<F>, is_semisimple: bool) {
        let places = family.factor.blocks();
        let count = |&place: &usize| self.blocks[place].1.min(window_copies(family));
        let counts: Vec<_> = places.iter().map(count).collect();
        let copies: Vec<_> = places.iter().copied().zip(counts.iter().copied()).collect();
        self.add(
            &copies,
            classical_generators(family, &counts, is_semisimple),
        );
    }

    /// Goes through the summands and their pairs until the skew radical, of dimension `missing`,
    /// is accounted for. Small blocks come first, so the large ones are often spared.
    fn add_unipotent(&mut self, mut missing: usize) {
        let mut own_dims = Vec::new();
        for (j, &(second, copies)) in self.blocks.iter().enumerate() {
            if missing == 0 {
                return;
            }
            let own = skew_radical(second);
            self.add(&[(j, 1)], own.iter().flat_map(unipotent_generators));
            missing -= copies * own.len();
            own_dims.push(own.len());
            for (i, &(first, others)) in self.blocks[..=j].iter().enumerate() {
                let (pairs, window) = match i == j {
                    true => (copies * (copies - 1) / 2, vec![(j, 2)]),
                    false => (copies * others, vec![(i, 1), (j, 1)]),
                };
                if pairs == 0 || missing == 0 {
                    continue;
                }
                let both = skew_radical(&first.direct_sum(second).expect("the blocks fit"));
                missing -= pairs * (both.len() - own_dims[i] - own_dims[j]);
                // What stays inside each summand is generated already.
                let (cut, n) = (first.rows(), first.rows() + second.rows());
                let crosses = |skew: &&Matrix<F>| {
                    !(skew.block(0..cut, cut..n).is_zero() && skew.block(cut..n, 0..cut).is_zero())
                };
                self.add(
                    &window,
                    both.iter().filter(crosses).flat_map(unipotent_generators),
                );
            }
        }
    }
}
