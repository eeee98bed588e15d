//! The Extension Compression Algorithm and the Compression Matrix Tuple Algorithm.

use super::extension::EssentialExtensions;
use super::levels::Refinement;
use super::quotient::Quotient;
use crate::field::FiniteField;
use crate::linalg::Matrix;
use crate::tuple::Tuple;

/// The compression matrix tuple, as the summands of its one level. The zero coordinates that keep
/// them apart are left out.
#[derive(Debug)]
pub(super) struct Compression<F: FiniteField> {
    /// The Tᵢ of the last level, and then one for each relevant IBC-tuple.
    pub summands: Vec<Tuple<F>>,
    /// For each summand an index i, and its isomorphism onto Tᵢ/Kᵢ.
    origins: Vec<(usize, Matrix<F>)>,
}

impl<F: FiniteField> Compression<F> {
    /// The Compression Matrix Tuple Algorithm.
    pub fn new(quotient: &Quotient<'_, F>, relevant: &[EssentialExtensions<F>]) -> Self {
        let last_level = quotient.last.spaces.clone().map(|index| {
            let space = quotient.last_space(index);
            let identity = Matrix::identity(space.field().clone(), space.rows());
            (space, (index, identity))
        });
        let compressed = relevant.iter().map(|extension| {
            let lead = extension.space.lead();
            let mut tops = extension.space.lead_tops(quotient.top(lead));
            (compress(extension, &tops), (lead, tops.swap_remove(0)))
        });
        let (summands, origins) = last_level.chain(compressed).unzip();
        Self { summands, origins }
    }

    /// The refinement of the quotient that a refinement of a summand stands for.
    pub fn pull_back(&self, quotient: &Quotient<'_, F>, found: &Refinement<F>) -> Refinement<F> {
        let (index, top) = &self.origins[found.index];
        quotient.refine_top(*index, &found.subspace.image(top))
    }
}

/// The Extension Compression Algorithm, on a basis of the extensions modulo their kernel.
///
/// The row tuple of C holds the remainders of every C_g whose first row in T_s is another row of C.
/// That ties each C to the extensions correlated to it, which lie in the same block.
fn compress<F: FiniteField>(
    extension: &EssentialExtensions<F>,
    lead_tops: &[Matrix<F>],
) -> Tuple<F> {
    let back = lead_tops[0].inverse().expect("a top is an isomorphism");
    let mut coordinates = Vec::new();
    for top in lead_tops {
        let correlated = top * &back;
        coordinates.extend(extension.remainders.iter().map(|map| &correlated * map));
    }
    Tuple::new(coordinates).expect("a relevant IBC-tuple has a remainder")
}
