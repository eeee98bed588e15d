//! Congruence of tuples in characteristic 2, as a tensor whose first leg is fixed.

use num_bigint::BigUint;

use super::canonical::solve;
use super::concise::Concise;
use super::problem::{Problem, Solution};
use crate::field::FiniteField;
use crate::tensor::effort::Meter;
use crate::tensor::{Effort, Equivalence, Symmetry, Tensor3, TensorError};
use crate::{Matrix, Tuple};

/// A tuple's form under congruence, with its isometry group.
pub struct SearchedForm<F: FiniteField> {
    /// The form without the radical, whose zero rows and columns come after it.
    pub concise: Tuple<F>,
    /// P, with the form as the tuple of the P·Aₖ·Pᵀ.
    pub basis: Matrix<F>,
    pub order: BigUint,
    pub generators: Vec<Matrix<F>>,
}

impl<F: FiniteField> Tuple<F> {
    /// The form under congruence of a square tuple over a field of characteristic 2.
    pub(crate) fn search_congruence(
        &self,
        effort: &Effort,
    ) -> Result<SearchedForm<F>, TensorError> {
        let concise = Concise::new(&Tensor3::from(self.clone()), Symmetry::Congruence, 1);
        let problem = Problem {
            tensor: &concise.part,
            symmetry: Symmetry::Congruence,
            first_leg_is_fixed: true,
        };
        let solution = match problem.doubled_form(&concise.part.slices).rigid {
            Some(bases) => Solution::at_once(problem.leaf_with(bases)),
            None => solve(&problem, &Meter::start(effort))?,
        };
        let on_the_space = |Equivalence {
                                legs: [_, basis, _],
                            }| basis;
        let inner =
            (solution.automorphisms.into_iter()).map(|map| concise.extend_automorphism(map));
        Ok(SearchedForm {
            concise: solution.least.tensor.slices,
            basis: on_the_space(concise.extend(solution.least.bases)),
            order: solution.order * concise.radical_order(),
            generators: inner
                .chain(concise.radical_generators())
                .map(on_the_space)
                .collect(),
        })
    }
}
