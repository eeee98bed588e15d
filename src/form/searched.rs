//! The scheme `congruence-even-1`: in characteristic 2 the form under congruence comes from the
//! search for tensors. `docs/tensor-form.md` defines it.

use super::canonical::SearchedGroup;
use super::{CanonicalForm, Method};
use crate::field::FiniteField;
use crate::tensor::{Effort, TensorError};
use crate::tuple::{Action, Decomposition, Isotypic, Tuple};
use crate::{Error, congruence};

const SCHEME: &str = "congruence-even-1";

/// The form of a square tuple. Its blocks are the part without the radical, which is not split
/// further and has the degree 0 to show that, and the 1×1 zero blocks.
pub(super) fn searched_form<F: FiniteField>(
    tuple: &Tuple<F>,
    effort: &Effort,
) -> Result<CanonicalForm<F>, Error> {
    let found = tuple
        .search_congruence(effort)
        .map_err(|error| match error {
            TensorError::BeyondReach(estimate) => Error::BeyondReach { estimate },
            TensorError::TooManyPoints => Error::SearchTooLarge,
            TensorError::Cancelled(cancelled) => cancelled.into(),
            other => unreachable!("a square tuple suits the search: {other}"),
        })?;
    let (kept, n) = (found.concise.rows(), tuple.rows());
    let dual = found
        .basis
        .inverse()
        .expect("a basis is invertible")
        .transpose();
    let zero = tuple.map(1, 1, |member| member.zeros_like(1, 1));
    let parts = [(found.concise, 0..kept, 0), (zero, kept..n, 1)].into_iter();
    let parts = parts
        .filter(|(_, rows, _)| !rows.is_empty())
        .map(|(block, rows, degree)| Isotypic {
            multiplicity: rows.len() / block.rows(),
            block,
            degree,
            left: found.basis.row_range(rows.clone()),
            right: dual.row_range(rows),
        });
    let decomposition = Decomposition {
        parts: parts.collect(),
        end_dim: congruence::adjoint_dim(tuple),
    };
    let mut form = CanonicalForm::assemble(Method::Spin, Action::Congruence, tuple, decomposition);
    form.searched = Some(Box::new(SearchedGroup {
        order: found.order,
        generators: found.generators,
    }));
    Ok(form.with_scheme(SCHEME))
}
