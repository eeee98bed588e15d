//! The forms of tuples, and the test for equivalence.

use super::rules::Rules;
use super::{CanonicalForm, Method};
use crate::field::FiniteField;
use crate::linalg::Matrix;
use crate::tuple::{Action, Decomposition, Tuple, Witness};
use crate::{Error, congruence};

impl<F: FiniteField> Tuple<F> {
    /// The canonical form, by the default method. On most input it costs a few matrix products for
    /// each member.
    ///
    /// # Errors
    /// Under conjugation or congruence if the matrices are not square, and under congruence in
    /// characteristic 2.
    pub fn canonical_form(&self, action: Action) -> Result<CanonicalForm<F>, Error> {
        self.canonical_form_with(action, Method::Spin)
    }

    /// The canonical form, by the given method.
    ///
    /// # Errors
    /// As for [`canonical_form`](Self::canonical_form), and for the hierarchical method under
    /// congruence.
    pub fn canonical_form_with(
        &self,
        action: Action,
        method: Method,
    ) -> Result<CanonicalForm<F>, Error> {
        action.check(self)?;
        let decomposition = match (method, action) {
            (Method::Spin, Action::Congruence) => return self.congruence_form(),
            (Method::Spin, _) => Rules::SPIN_1.decompose(self, action),
            (Method::Hierarchical, _) => crate::hierarchy::decompose(self, action)?,
        };
        Ok(CanonicalForm::assemble(method, action, self, decomposition))
    }

    fn congruence_form(&self) -> Result<CanonicalForm<F>, Error> {
        if !self.field().characteristic().bit(0) {
            return Err(Error::EvenCharacteristic);
        }
        let (summands, families) = congruence::decompose(self);
        let mut form = CanonicalForm::assemble(Method::Spin, Action::Congruence, self, summands);
        form.families = families;
        Ok(form.with_scheme(congruence::SCHEME))
    }

    /// The left-right blocks in their forms by `spin-1`.
    pub(crate) fn left_right_blocks(&self) -> Decomposition<F> {
        Rules::SPIN_1.decompose(self, Action::LeftRight)
    }

    /// A pair (L, R) with otherₖ = L·selfₖ·R⁻¹, if there is one. It costs two forms.
    ///
    /// # Errors
    /// If the fields differ, or the tuples have no [form](Self::canonical_form) under the action.
    pub fn isomorphism(&self, other: &Self, action: Action) -> Result<Option<Witness<F>>, Error> {
        action.check(self)?;
        action.check(other)?;
        if self.field() != other.field() {
            return Err(Error::MixedFields);
        }
        if (self.shape(), self.length()) != (other.shape(), other.length()) {
            return Ok(None);
        }
        Ok(self
            .canonical_form(action)?
            .isomorphism(&other.canonical_form(action)?))
    }
}

impl<F: FiniteField> CanonicalForm<F> {
    /// If the forms are equal, a change of basis from this form's input to the other's.
    pub fn isomorphism(&self, other: &Self) -> Option<Witness<F>> {
        if self != other {
            return None;
        }
        let left = through(self.left(), other.left());
        let right = match self.action() {
            Action::Conjugation => left.clone(),
            Action::LeftRight | Action::Congruence => through(self.right(), other.right()),
        };
        Some(Witness::from_parts(left, right))
    }
}

/// The change of basis to a form, followed by the way back from it to another input.
pub(super) fn through<F: FiniteField>(there: &Matrix<F>, back: &Matrix<F>) -> Matrix<F> {
    &back.inverse().expect("a basis is invertible") * there
}
