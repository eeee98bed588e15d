//! The forms of tuples, and the test for equivalence.

use super::rules::Rules;
use super::searched::searched_form;
use super::{CanonicalForm, Method};
use crate::field::FiniteField;
use crate::linalg::Matrix;
use crate::tensor::Effort;
use crate::tuple::{Action, Decomposition, Tuple, Witness};
use crate::{Error, Monitor, congruence};

impl<F: FiniteField> Tuple<F> {
    /// The canonical form, by the default method. On most input it costs a few matrix products for
    /// each member.
    ///
    /// # Errors
    /// Under conjugation or congruence if the matrices are not square, and under congruence in
    /// characteristic 2 if the search would take more than an hour.
    pub fn canonical_form(&self, action: Action) -> Result<CanonicalForm<F>, Error> {
        // Without a choice of method, a program need not compile the other engine.
        action.check(self)?;
        if action == Action::Congruence {
            return self.congruence_form(&Effort::default());
        }
        let blocks = Rules::SPIN_1.decompose(self, action);
        Ok(CanonicalForm::assemble(Method::Spin, action, self, blocks))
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
        if method == Method::Spin {
            return self.canonical_form(action);
        }
        action.check(self)?;
        let blocks = crate::hierarchy::decompose(self, action)?;
        Ok(CanonicalForm::assemble(method, action, self, blocks))
    }

    /// The canonical form, with a monitor that shows its progress and can cancel it. The expected
    /// number of steps grows as blocks are found. Under congruence for odd q, and with the
    /// hierarchical method, the monitor is asked only at the start.
    ///
    /// # Errors
    /// As for [`canonical_form_with`](Self::canonical_form_with), and if the work is cancelled.
    pub fn canonical_form_monitored(
        &self,
        action: Action,
        method: Method,
        monitor: &Monitor,
    ) -> Result<CanonicalForm<F>, Error> {
        let effort = Effort {
            monitor: monitor.clone(),
            ..Effort::default()
        };
        self.canonical_form_within(action, method, &effort)
    }

    /// The same, with a limit on the time as well. The limit binds only the search for congruence in
    /// characteristic 2, since all other forms take polynomial time.
    ///
    /// # Errors
    /// As for [`canonical_form_monitored`](Self::canonical_form_monitored), with this limit.
    pub fn canonical_form_within(
        &self,
        action: Action,
        method: Method,
        effort: &Effort,
    ) -> Result<CanonicalForm<F>, Error> {
        action.check(self)?;
        effort.monitor.advance(0)?;
        match (method, action) {
            (Method::Spin, Action::Congruence) => self.congruence_form(effort),
            (Method::Spin, _) => {
                let rules = Rules::SPIN_1.watched_by(&effort.monitor);
                Ok(CanonicalForm::assemble(
                    method,
                    action,
                    self,
                    rules.try_decompose(self, action)?,
                ))
            }
            (Method::Hierarchical, _) => self.canonical_form_with(action, method),
        }
    }

    fn congruence_form(&self, effort: &Effort) -> Result<CanonicalForm<F>, Error> {
        if const { F::MAY_BE_EVEN } && !self.field().characteristic().bit(0) {
            return searched_form(self, effort);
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
