//! From one quotient to the next: the IBC-tuple Space Algorithm, the Relevant IBC-tuple Space
//! Algorithm and the Single IBC-tuple Construction Algorithm.

use super::compression::Compression;
use super::direct_sum::direct_sum_decomposition;
use super::extension::{EssentialExtensions, essential_extension};
use super::levels::Refinement;
use super::quotient::Quotient;
use super::row_vectors::RowVectorSum;
use super::tuple_space::{TupleSpace, uncorrelated};
use crate::field::FiniteField;
use crate::linalg::Matrix;

/// The IBC-tuple Space Algorithm: the representative IBC-tuple sequence of a quotient, from that of
/// the quotient before. With nothing before, it is the Direct Sum Decomposition Algorithm.
pub(super) fn ibc_spaces<F: FiniteField>(
    quotient: &Quotient<'_, F>,
    before: &[TupleSpace<F>],
) -> Result<Vec<TupleSpace<F>>, Refinement<F>> {
    let sum = RowVectorSum::new(&quotient.last_space(quotient.last.spaces.start))
        .expect("this algorithm has accepted the first space of every level");
    let (mut sequence, mut relevant) = (Vec::new(), Vec::new());
    for ibc in before {
        let extension = essential_extension(quotient, ibc, &sum)?;
        if extension.remainders.is_empty() {
            sequence.push(extension.space);
        } else {
            relevant.push(extension);
        }
    }
    sequence.push(relevant_ibc_space(quotient, &relevant)?);
    Ok(sequence)
}

/// The Relevant IBC-tuple Space Algorithm: the one IBC space that has row vectors in W_β.
fn relevant_ibc_space<F: FiniteField>(
    quotient: &Quotient<'_, F>,
    relevant: &[EssentialExtensions<F>],
) -> Result<TupleSpace<F>, Refinement<F>> {
    let compression = Compression::new(quotient, relevant);
    let rows = direct_sum_decomposition(&compression.summands)
        .map_err(|found| compression.pull_back(quotient, &found))?;
    Ok(construct(quotient, relevant, &rows))
}

/// The Single IBC-tuple Construction Algorithm, for the whole IBC space of the compression tuple at
/// once: its choices are the same for every member, and the rest is linear.
fn construct<F: FiniteField>(
    quotient: &Quotient<'_, F>,
    relevant: &[EssentialExtensions<F>],
    compressed_rows: &[Vec<Matrix<F>>],
) -> TupleSpace<F> {
    let last = quotient.last;
    let (in_last_level, in_extensions) = compressed_rows.split_at(last.spaces.len());
    let top_dim = in_last_level[0][0].rows();

    // Step 2: each chosen row of the compression tuple stands for one copy of an extension.
    let mut copies = Vec::new();
    for (EssentialExtensions { space, .. }, maps) in relevant.iter().zip(in_extensions) {
        let tops = space.lead_tops(quotient.top(space.lead()));
        let chosen = uncorrelated(&tops, maps.iter().map(|map| map.row(0)));
        copies.extend(chosen.into_iter().map(|place| (space, &maps[place])));
    }

    // The kernel is the direct sum of the kernels of the copies.
    let kernel_dims = copies.iter().map(|(space, _)| space.dim() - top_dim);
    let dim = top_dim + kernel_dims.sum::<usize>();
    let blank = Matrix::zeros(quotient.field().clone(), dim, last.rows.end);
    let (mut rows, mut parameters, mut place) = (Vec::new(), Vec::new(), top_dim);
    for (space, map) in copies {
        for source in &space.rows {
            let mut row = blank.clone();
            row.set_block(0, 0, &(map * &source.row_range(0..top_dim)));
            row.copy_block((place, 0), source, top_dim..space.dim(), 0..source.cols());
            rows.push(row);
        }
        parameters.extend(&space.parameters);
        place += space.dim() - top_dim;
    }

    // Step 3: the rows in the last level stand for themselves.
    for (index, maps) in last.spaces.clone().zip(in_last_level) {
        for map in maps {
            let mut row = blank.clone();
            row.set_block(0, quotient.top(index).start, map);
            rows.push(row);
            parameters.push(index);
        }
    }
    TupleSpace {
        rows,
        parameters,
        top_dim,
    }
}
