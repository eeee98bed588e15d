//! Fitting's lemma: a square matrix is nilpotent on one summand of the space, and invertible on another.

use super::{Matrix, Subspace};
use crate::field::FiniteField;

/// The summand on which a matrix is nilpotent.
pub(crate) struct NilpotentPart<F: FiniteField> {
    /// A basis, one vector a row.
    pub basis: Matrix<F>,
    /// The projection along the other summand, in coordinates: basis·projection = I.
    pub projection: Matrix<F>,
}

impl<F: FiniteField> Matrix<F> {
    /// The vectors that some power of this square matrix kills, unless they have more than `limit`
    /// dimensions. It costs about one inversion.
    pub(crate) fn nilpotent_part(self, limit: usize) -> Option<NilpotentPart<F>> {
        let n = self.rows();
        let (echelon, mut transform, pivots) = self.echelon_with_transform();
        drop(self);
        if n - pivots.len() > limit {
            return None;
        }
        let kernel = transform.row_range(pivots.len()..n);
        let cokernel = Subspace::from_echelon(echelon, &pivots).annihilator_basis();
        transform.resize_rows(pivots.len());
        let basis = climb(&kernel, &cokernel, limit, |images| {
            &images.select_cols(&pivots) * &transform
        })?;
        // The same for the transpose gives the linear forms that vanish on the other summand.
        let forms = climb(&cokernel, &kernel, limit, |images| {
            let solved = &transform * &images.transpose();
            let mut columns = solved.zeros_like(n, solved.cols());
            for (row, &pivot) in pivots.iter().enumerate() {
                columns.copy_block((pivot, 0), &solved, row..row + 1, 0..solved.cols());
            }
            columns.transpose()
        })?
        .transpose();
        let projection = &forms * &(&basis * &forms).inverse().expect("the summands are dual");
        Some(NilpotentPart { basis, projection })
    }
}

/// A basis of the kernel of a high power of a map. Each step adds preimages of those vectors found
/// so far that have one. The rows of `cokernel` are the linear forms that vanish on the image.
fn climb<F: FiniteField>(
    kernel: &Matrix<F>,
    cokernel: &Matrix<F>,
    limit: usize,
    preimages: impl Fn(&Matrix<F>) -> Matrix<F>,
) -> Option<Matrix<F>> {
    let forms = cokernel.transpose();
    let (mut basis, mut waiting) = (kernel.clone(), kernel.clone());
    while basis.rows() <= limit {
        let obstructions = &waiting * &forms;
        let images = &obstructions.kernel_basis() * &waiting;
        if images.rows() == 0 {
            return Some(basis);
        }
        let new = preimages(&images);
        basis.append_rows(&new);
        waiting = waiting.select_rows(&obstructions.independent_rows());
        waiting.append_rows(&new);
    }
    None
}

#[cfg(test)]
mod tests {
    use rand::{RngExt, SeedableRng, rngs::StdRng};

    use super::*;
    use crate::field::Prime;

    #[test]
    fn the_nilpotent_part_is_the_kernel_of_a_high_power() {
        let rng = &mut StdRng::seed_from_u64(0);
        for (p, n) in [2, 3, 251]
            .into_iter()
            .flat_map(|p| (0..45).map(move |n| (p, n)))
        {
            let field = Prime::new(p).unwrap();
            let sparse = Matrix::from_fn(field, n, n, |_, _| {
                field.random(rng) * u64::from(rng.random_ratio(2, n as u32 + 2))
            });
            let change = Matrix::random_invertible(field, n, rng);
            let matrix = &change * &sparse * &change.inverse().unwrap();
            let power = matrix.pow(&n.into());
            let dim = power.kernel().dim();
            let part = matrix.clone().nilpotent_part(dim).unwrap();
            assert_eq!(part.basis.row_space(), power.kernel());
            assert_eq!(&part.basis * &part.projection, Matrix::identity(field, dim));
            assert!((&power * &part.projection).is_zero());
            assert!(dim == 0 || matrix.nilpotent_part(dim - 1).is_none());
        }
    }
}
