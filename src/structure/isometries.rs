//! The isometry group of a tuple, from its form under congruence.

use rand::Rng;

use crate::congruence::{IsometryFactor, isometry_generators};
use crate::field::FiniteField;
use crate::tensor::Effort;
use crate::{Action, CanonicalForm, Matrix, Method};

impl<F: FiniteField> CanonicalForm<F> {
    /// Under congruence, the classical groups that make up the isometry group, in the order of their
    /// first blocks. Each block belongs to one. Under the other actions, and in characteristic 2,
    /// there are none.
    ///
    /// ```
    /// use tuplecanon::structure::IsometryType;
    /// use tuplecanon::{Action, Matrix, Tuple, field::Prime};
    ///
    /// // x² + y² has no zeros over GF(3), so its group is O⁻(2, 3), of order 8.
    /// let squares = Tuple::new(vec![Matrix::identity(Prime::new(3)?, 2)])?;
    /// let form = squares.canonical_form(Action::Congruence)?;
    /// assert_eq!(form.isometry_factors()[0].kind(), IsometryType::OrthogonalMinus);
    /// assert_eq!(form.automorphism_count(), 8u8.into());
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn isometry_factors(&self) -> Vec<&IsometryFactor> {
        self.families.iter().map(|family| &family.factor).collect()
    }

    /// For a form under congruence, generators G of the group with G·Aₖ·Gᵀ = Aₖ on its input.
    pub(crate) fn isometry_generators(&self) -> impl Iterator<Item = Matrix<F>> + '_ {
        let searched = self
            .searched
            .iter()
            .flat_map(|group| group.generators.iter().cloned());
        let constructed = self.searched.is_none().then(|| {
            let blocks = self.blocks().iter();
            let blocks: Vec<_> = blocks
                .map(|block| (block.tuple(), block.multiplicity()))
                .collect();
            isometry_generators(&blocks, &self.families, self.end_dim(), self.witness())
        });
        searched.chain(constructed.into_iter().flatten())
    }

    /// For a form under congruence, a uniformly random isometry of its input.
    ///
    /// A random Q takes the form to some tuple, whose witness W leads back. An isometry G of the
    /// form changes neither that tuple nor W when it turns Q into Q·G. So W·Q is uniform.
    pub(super) fn random_isometry<R: Rng + ?Sized>(&self, rng: &mut R) -> Matrix<F> {
        let form = self.tuple();
        let away = Matrix::random_invertible(form.field().clone(), form.rows(), rng);
        let moved = form.sandwich(&away, &away.transpose());
        // The search has come to an end on this class before.
        let effort = Effort {
            max_seconds: f64::INFINITY,
            ..Effort::default()
        };
        let back = moved.canonical_form_within(Action::Congruence, Method::Spin, &effort);
        let back = back.expect("its class has a form");
        &self.right().transpose() * &(&(back.left() * &away) * self.left())
    }
}
