//! The Essential Extension Algorithm.

use super::extraction::Extraction;
use super::levels::Refinement;
use super::quotient::Quotient;
use super::row_vectors::{RowVectorSum, partial_image};
use super::section::row_submatrix;
use super::tuple_space::TupleSpace;
use crate::field::FiniteField;
use crate::linalg::{Matrix, Subspace};

/// The essential extensions of the IBC-tuples right-equivalent to some B.
#[derive(Debug)]
pub(super) struct EssentialExtensions<F: FiniteField> {
    /// E_{B,A} and its kernel.
    pub space: TupleSpace<F>,
    /// The nonzero rows of (I − Z·Y)·M(C), as maps from E modulo its kernel to W_β. There is none
    /// if B is irrelevant to W_β.
    pub remainders: Vec<Matrix<F>>,
}

/// What one projection φ of one remainder, a map E → Wⱼ, says about E.
#[derive(Debug, PartialEq, Eq)]
pub(super) enum Verdict<F: FiniteField> {
    /// φ is zero, or is an isomorphism from E modulo its kernel.
    Keep,
    /// Step 2(a). Modulo the kernel, φ vanishes on all of E: on the members of the basis less
    /// `corrections` times the members `spent`.
    Avoidable {
        spent: Vec<usize>,
        corrections: Matrix<F>,
    },
    /// Step 2(b). φ vanishes on these members, which are some but not all modulo the kernel.
    SplitsSource(Matrix<F>),
    /// Step 2(c). A proper subspace of Wⱼ.
    SplitsTarget(Subspace<F>),
}

/// The Essential Extension Algorithm, for an IBC space of the quotient before `quotient`. `sum`
/// decomposes the row vectors of the last level.
pub(super) fn essential_extension<F: FiniteField>(
    quotient: &Quotient<'_, F>,
    ibc: &TupleSpace<F>,
    sum: &RowVectorSum<F>,
) -> Result<EssentialExtensions<F>, Refinement<F>> {
    let mut space = all_extensions(quotient, ibc);
    let remainders = remainders(quotient, ibc, &space);
    let spanned_by = |row: usize, rows: &Matrix<F>| Refinement {
        index: ibc.parameters[row],
        subspace: rows.row_space(),
    };

    // The basis of E, in the basis of all extensions.
    let mut basis = Matrix::identity(quotient.field().clone(), space.dim());
    for projection in remainders.iter().flat_map(|map| sum.projections(map)) {
        match judge(&(&basis * &projection), space.top_dim) {
            Verdict::Keep => {}
            Verdict::Avoidable { spent, corrections } => {
                basis.sub_product(&corrections, &basis.select_rows(&spent));
                let kept: Vec<_> = (0..basis.rows()).filter(|i| !spent.contains(i)).collect();
                basis = basis.select_rows(&kept);
            }
            Verdict::SplitsSource(members) => {
                return Err(spanned_by(0, &(&members * &(&basis * &space.rows[0]))));
            }
            Verdict::SplitsTarget(image) => {
                return Err(quotient.refine_top(quotient.last.spaces.start, &image));
            }
        }
    }

    for (i, row) in space.rows.iter_mut().enumerate() {
        *row = &basis * &*row;
        if row.rank() < quotient.dim(ibc.parameters[i]) {
            return Err(spanned_by(i, row)); // step 3
        }
    }
    let tops = basis.row_range(0..space.top_dim);
    let remainders = remainders.iter().map(|map| &tops * map);
    Ok(EssentialExtensions {
        remainders: remainders.filter(|map| !map.is_zero()).collect(),
        space,
    })
}

/// Step 2, for φ in a basis of E whose members from `top_dim` on span the kernel.
pub(super) fn judge<F: FiniteField>(phi: &Matrix<F>, top_dim: usize) -> Verdict<F> {
    if phi.is_zero() {
        return Verdict::Keep;
    }
    let on_kernel = phi.row_range(top_dim..phi.rows());
    let kernel_image = on_kernel.row_space();
    let induced = kernel_image.quotient_coordinates(&phi.row_range(0..top_dim));
    if induced.is_zero() {
        let spent = on_kernel.independent_rows();
        let corrections = on_kernel.select_rows(&spent).solve(phi);
        Verdict::Avoidable {
            spent: spent.iter().map(|place| top_dim + place).collect(),
            corrections: corrections.expect("the kernel has the whole image"),
        }
    } else if induced.rank() < top_dim {
        Verdict::SplitsSource(phi.kernel_basis())
    } else if kernel_image.dim() > 0 {
        Verdict::SplitsTarget(kernel_image)
    } else {
        partial_image(&induced).map_or(Verdict::Keep, Verdict::SplitsTarget)
    }
}

/// Step 1: one extension of each member of the basis, and then the extensions of zero, row by row.
fn all_extensions<F: FiniteField>(
    quotient: &Quotient<'_, F>,
    ibc: &TupleSpace<F>,
) -> TupleSpace<F> {
    let pieces: Vec<_> = (ibc.rows.iter().zip(&ibc.parameters))
        .map(|(row, &index)| quotient.extensions(index, row))
        .collect();
    let dim = ibc.dim() + pieces.iter().map(|(_, free)| free.rows()).sum::<usize>();
    let mut place = ibc.dim();
    let rows = pieces.into_iter().map(|(mut row, free)| {
        row.resize_rows(dim);
        row.set_block(place, 0, &free);
        place += free.rows();
        row
    });
    TupleSpace {
        rows: rows.collect(),
        parameters: ibc.parameters.clone(),
        top_dim: ibc.top_dim,
    }
}

/// The nonzero rows of (I − Z·Y)·M(C), as maps from the extensions C to W_β.
fn remainders<F: FiniteField>(
    quotient: &Quotient<'_, F>,
    ibc: &TupleSpace<F>,
    extensions: &TupleSpace<F>,
) -> Vec<Matrix<F>> {
    let last = quotient.last;
    let before = quotient.block(0..last.rows.start, 0..last.cols.start);
    let extraction = Extraction::new(&row_submatrix(&ibc.member(0), &before));
    // The relations of B hold in the upper levels, so only the columns of W_β can miss them.
    let lowest = quotient.block(0..last.rows.end, last.cols.clone());
    let (dim, cols) = (extensions.dim(), lowest.cols());
    let mut values = Matrix::zeros(quotient.field().clone(), 0, dim * cols);
    for member in lowest.matrices() {
        for row in &extensions.rows {
            values.append_rows(&(row * member).flatten());
        }
    }
    let remainders = extraction.remainders(&values);
    (0..remainders.rows())
        .filter(|&i| !remainders.row_is_zero(i))
        .map(|i| remainders.row(i).reshape(dim, cols))
        .collect()
}
