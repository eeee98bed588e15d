//! From the blocks of the condensed module back to those of the module.

use crate::field::FiniteField;
use crate::form::rules::standard::StandardBasis;
use crate::linalg::{Matrix, Span};
use crate::spin::SpunBlock;
use crate::tuple::{Decomposition, Isotypic, Tuple};

/// The submodule B that the first copy of a condensed block generates.
struct Lifted<F: FiniteField> {
    basis: StandardBasis<F>,
    action: Tuple<F>,
    /// Those basis vectors of the condensed block that are the seeds of `basis`.
    seeds: Vec<usize>,
    /// All basis vectors of the condensed block, as vectors of B.
    inclusion: Matrix<F>,
    /// The bases of all the copies of B in the module.
    copies: Matrix<F>,
}

/// The decomposition into the submodules that the condensed blocks generate, if it is one. The blocks
/// are not yet in their forms, and `end_dim` counts only the maps between blocks of different types.
///
/// The rows of `basis` are the vectors that the basis of the condensed module stands for. `maps`
/// gives, for each block, a basis of its maps into the condensed module.
pub(super) fn lift<F: FiniteField>(
    tuple: &Tuple<F>,
    basis: &Matrix<F>,
    blocks: &[SpunBlock<F>],
    maps: impl Iterator<Item = Vec<Vec<Matrix<F>>>>,
) -> Option<Decomposition<F>> {
    let (field, n) = (tuple.field(), tuple.rows());
    let (mut lifted, mut room) = (Vec::new(), n);
    for block in blocks {
        let new = Lifted::new(tuple, &(&block.bases[0] * basis), block.multiplicity, room)?;
        room -= new.copies.rows();
        lifted.push(new);
    }
    let mut all = Matrix::vstack(field.clone(), n, lifted.iter().map(|block| &block.copies));
    if room > 0 || all.eliminate(n).len() < n {
        return None;
    }
    drop(all);
    let end_dim = match blocks.len() {
        1 => 0,
        _ => maps_between_types(blocks, &lifted, maps),
    };
    let parts = lifted
        .into_iter()
        .zip(blocks)
        .map(|(lifted, block)| Isotypic {
            block: lifted.action,
            multiplicity: block.multiplicity,
            degree: block.degree,
            left: lifted.copies.clone(),
            right: lifted.copies,
        });
    Some(Decomposition {
        parts: parts.collect(),
        end_dim,
    })
}

impl<F: FiniteField> Lifted<F> {
    /// Takes the bases of the copies of one condensed block, one below the other. `None` if they
    /// generate more than `room` dimensions in all, or submodules that are not alike.
    fn new(
        tuple: &Tuple<F>,
        vectors: &Matrix<F>,
        multiplicity: usize,
        room: usize,
    ) -> Option<Self> {
        let size = vectors.rows() / multiplicity;
        let copy = |k: usize| vectors.row_range(k * size..(k + 1) * size);
        let mut span = Span::new(tuple.field().clone(), tuple.rows());
        let seeds = span.extend(&copy(0));
        let too_many = room / multiplicity + 1;
        let basis = StandardBasis::within(tuple, copy(0).select_rows(&seeds), too_many, &mut span);
        if basis.rows.rows() >= too_many {
            return None;
        }
        let mut pivots = span.pivots().to_vec();
        drop(span);
        pivots.sort_unstable();
        let inverse = basis.rows.select_cols(&pivots).inverse();
        let inverse = inverse.expect("a vector of the span is known by its pivot columns");
        let coordinates = |rows: &Matrix<F>| &rows.select_cols(&pivots) * &inverse;
        let action = basis.action(tuple, coordinates);

        let others: Vec<_> = (1..multiplicity)
            .map(|k| copy(k).select_rows(&seeds))
            .collect();
        let others = basis.replay(tuple, &others);
        if !basis
            .defects(&action, tuple, &others)
            .iter()
            .all(Matrix::is_zero)
        {
            return None;
        }
        let copies = [&basis.rows].into_iter().chain(&others);
        Some(Self {
            copies: Matrix::vstack(tuple.field().clone(), tuple.rows(), copies),
            inclusion: coordinates(&copy(0)),
            basis,
            action,
            seeds,
        })
    }

    /// dim Hom(self, target). The rows of `candidates` are the flattened values on the seeds of a
    /// basis of the condensed maps. Every homomorphism condenses to a combination of those.
    fn hom_dim(&self, target: &Self, candidates: &Matrix<F>) -> usize {
        let (field, n) = (candidates.field(), target.action.rows());
        let values = |t| {
            &candidates
                .row(t)
                .reshape(self.seeds.len(), target.inclusion.rows())
                * &target.inclusion
        };
        let flat: Vec<_> = (0..candidates.rows())
            .map(|t| values(t).flatten())
            .collect();
        let choices = Matrix::vstack(field.clone(), self.seeds.len() * n, &flat).independent_rows();
        let mut failures: Option<Span<F>> = None;
        // A few at a time, so that they take no more memory than the module.
        let batch = (self.copies.cols().pow(2) / (n * self.action.rows())).max(1);
        for batch in choices.chunks(batch) {
            let values: Vec<_> = batch.iter().map(|&t| values(t)).collect();
            let maps = self.basis.replay(&target.action, &values);
            for defect in self.basis.defects(&self.action, &target.action, &maps) {
                if !defect.is_zero() {
                    let defect = defect.flatten();
                    failures
                        .get_or_insert_with(|| Span::new(field.clone(), defect.cols()))
                        .extend(&defect);
                }
            }
        }
        choices.len() - failures.map_or(0, |span| span.dim())
    }
}

/// Σ mᵢ·mⱼ·dim Hom(Bᵢ, Bⱼ) over i ≠ j, where mᵢ is the multiplicity of Bᵢ.
fn maps_between_types<F: FiniteField>(
    blocks: &[SpunBlock<F>],
    lifted: &[Lifted<F>],
    maps: impl Iterator<Item = Vec<Vec<Matrix<F>>>>,
) -> usize {
    let (field, dim) = (blocks[0].bases[0].field(), blocks[0].bases[0].cols());
    let basis = Matrix::vstack(
        field.clone(),
        dim,
        blocks.iter().map(|block| &block.bases[0]),
    );
    let inverse = basis.inverse().expect("the blocks give a basis");
    let mut total = 0;
    for (i, maps) in maps.enumerate() {
        let seeds = &lifted[i].seeds;
        let values: Vec<_> = maps.iter().map(|map| map[0].select_rows(seeds)).collect();
        let values = &Matrix::vstack(field.clone(), dim, &values) * &inverse;
        let mut start = 0;
        for (j, target) in blocks.iter().enumerate() {
            // The maps into the first copy of that block.
            let part = values.col_range(start..start + target.dims[0]);
            start += target.bases[0].rows();
            if i != j && !part.is_zero() {
                let flat = part.reshape(maps.len(), seeds.len() * target.dims[0]);
                let hom_dim = lifted[i].hom_dim(&lifted[j], flat.row_space().basis());
                total += blocks[i].multiplicity * target.multiplicity * hom_dim;
            }
        }
    }
    total
}
